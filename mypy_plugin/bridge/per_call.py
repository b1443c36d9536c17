"""mypy runs a signature hook once for each overload. One answer serves them all."""

from __future__ import annotations

from collections.abc import Callable
from typing import Generic, TypeVar

from mypy.nodes import CallExpr
from mypy.plugin import FunctionSigContext, MethodSigContext
from mypy.types import CallableType

SigContext = FunctionSigContext | MethodSigContext
_Answer = TypeVar("_Answer")


class PerCall(Generic[_Answer]):
    def __init__(self, work_out: Callable[[str, SigContext], _Answer]) -> None:
        self._work_out = work_out
        self._latest: tuple[object, CallableType, _Answer] | None = None

    def __call__(self, fullname: str, ctx: SigContext) -> _Answer:
        """The answer stands until the first overload comes again."""
        call = (ctx.context, fullname, getattr(ctx, "type", None))
        is_written = isinstance(ctx.context, CallExpr) or any(ctx.args)
        latest = self._latest
        if (
            not is_written
            or latest is None
            or latest[0] != call
            or latest[1] == ctx.default_signature
        ):
            latest = self._latest = (call, ctx.default_signature, self._work_out(fullname, ctx))
        return latest[2]
