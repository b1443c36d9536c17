"""Undoes a side effect of signature hooks on code that has no quantities.

For an overloaded method of an `NDArray[Any]` or the like, newer mypys see that several overloads
fit, and give `Any`. After any signature hook they forget that, and take the first.
"""

from __future__ import annotations

from mypy.nodes import LambdaExpr
from mypy.plugin import MethodSigContext
from mypy.subtypes import find_member
from mypy.types import AnyType, CallableType, Instance, Overloaded, Type, get_proper_type

from . import type_tree
from .internals import depends_on_receiver
from .rule_calls import written_call
from .scope import Scope


class VagueReceivers:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._methods: dict[tuple[str, Type], Overloaded | None] = {}
        # mypy asks once for each overload.
        self._latest: tuple[object, Type | None] = (None, None)

    def signature(self, fullname: str, ctx: MethodSigContext) -> CallableType:
        """The overload, with the result that mypy would give the call if there were no hook."""
        key = (fullname, ctx.type)
        if key not in self._methods:
            self._methods[key] = _vague_method(fullname.rpartition(".")[2], ctx.type)
        method = self._methods[key]
        if method is not None and self._latest[0] != (key, ctx.context):
            self._latest = ((key, ctx.context), self._ambiguous_result(method, fullname, ctx))
        result = method and self._latest[1]
        signature = ctx.default_signature
        return signature if result is None else signature.copy_modified(ret_type=result)

    def _ambiguous_result(
        self, method: Overloaded, fullname: str, ctx: MethodSigContext
    ) -> Type | None:
        checker, call = self._scope.checker, written_call(fullname, ctx)
        arguments = call.args if call else [item for given in ctx.args for item in given]
        if any(isinstance(argument, LambdaExpr) for argument in arguments):
            return None
        types = [checker.infer_quietly(argument) for argument in arguments]
        if any(map(self._scope.types.mentions_quantity, types)):
            return None
        alone, hooked = (
            checker.result_without_hooks(callee, types, call, ctx.context)
            for callee in (method, Overloaded(method.items))
        )
        return None if alone == hooked else alone


def _vague_method(name: str, receiver: Type) -> Overloaded | None:
    if not isinstance(receiver, Instance) or type_tree.mentions_quantity(receiver):
        return None
    if not any(isinstance(part, AnyType) for part in type_tree.walk(receiver)):
        return None
    method = get_proper_type(find_member(name, receiver, receiver))
    return method if isinstance(method, Overloaded) and depends_on_receiver(method) else None
