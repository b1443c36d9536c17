"""Finding a name's hook. mypy runs only the first plugin's, so ours runs the next one's too."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, cast

from mypy.argmap import map_actuals_to_formals
from mypy.nodes import CallExpr
from mypy.plugin import AnalyzeTypeContext, FunctionSigContext, MethodSigContext, Plugin
from mypy.types import CallableType

from .private_api import Checker, replaced

Hook = Callable[[Any], Any]


class LookUp(dict[str, Hook | None]):
    """Hooks by full name. `choose` gives a name's hook, and whether that will always be so."""

    def __init__(self, choose: Callable[[str], tuple[Hook | None, bool]]) -> None:
        self._choose = choose

    def __missing__(self, fullname: str) -> Hook | None:
        hook, is_lasting = self._choose(fullname)
        if is_lasting:
            self[fullname] = hook
        return hook


def plugins_before(plugin: Plugin, ctx: AnalyzeTypeContext) -> list[Plugin]:
    chain: list[Plugin] = cast(Any, ctx.api).plugin._plugins
    return chain[: chain.index(plugin)]


def after_others(
    later: list[Plugin],
    kind: str,
    choose: Callable[[str], Hook | None],
    is_due: Callable[[str], bool],
) -> LookUp:
    """Our hooks of one kind, each of which first runs that of a later plugin."""

    def chained(fullname: str) -> tuple[Hook | None, bool]:
        if not is_due(fullname):
            return None, False
        own = choose(fullname)
        if own is None:
            return None, True
        other = next(filter(None, (getattr(plugin, kind)(fullname) for plugin in later)), None)
        # Only mypy's own plugin, the last, is known to answer by the name alone.
        is_lasting = len(later) == 1 or fullname.startswith(("builtins.", "sitypes."))
        return partial(_one_after_another, other, own) if other else own, is_lasting

    return LookUp(chained)


def _one_after_another(first: Hook, second: Hook, ctx: Any) -> Any:
    answer = first(ctx)
    if not isinstance(ctx, FunctionSigContext | MethodSigContext):
        return second(replaced(ctx, answer))
    if not isinstance(answer, CallableType):
        return answer
    default, call = ctx.default_signature, ctx.context
    if (answer.arg_kinds, answer.arg_names) == (default.arg_kinds, default.arg_names):
        return second(replaced(ctx, answer))
    if not isinstance(call, CallExpr):
        return answer
    # With other parameters, as `dataclasses.replace` gets, the arguments belong elsewhere.
    positions = map_actuals_to_formals(
        call.arg_kinds,
        call.arg_names,
        answer.arg_kinds,
        answer.arg_names,
        lambda index: Checker(ctx.api).infer(call.args[index]),
    )
    args = [[call.args[index] for index in given] for given in positions]
    return second(replaced(ctx, answer, args=args))
