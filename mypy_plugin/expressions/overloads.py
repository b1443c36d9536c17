"""Undoes a side effect of signature hooks on code that has no quantities.

For an overloaded method of an `NDArray[Any]` or the like, newer mypys see that several overloads
fit, and give `Any`. After any signature hook they forget that, and take the first.
"""

from __future__ import annotations

from mypy.nodes import LambdaExpr
from mypy.plugin import MethodSigContext
from mypy.subtypes import find_member
from mypy.types import (
    AnyType,
    CallableType,
    Instance,
    Overloaded,
    Type,
    UninhabitedType,
    get_proper_type,
)

from ..bridge.per_call import PerCall, SigContext
from ..bridge.private_api import depends_on_receiver
from ..checked_types import type_tree
from ..operands.scope import Scope
from .rule_calls import arguments_of, written_call


class VagueReceivers:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._methods: dict[tuple[str, Type], Overloaded | None] = {}
        self._result = PerCall(self._ambiguous_result)

    def signature(self, fullname: str, ctx: SigContext) -> CallableType:
        """The overload, with the result that mypy would give the call if there were no hook."""
        result = self._result(fullname, ctx) if self._method(fullname, ctx) else None
        signature = ctx.default_signature
        return signature if result is None else signature.copy_modified(ret_type=result)

    def _method(self, fullname: str, ctx: SigContext) -> Overloaded | None:
        if not isinstance(ctx, MethodSigContext):
            return None
        key = (fullname, ctx.type)
        if key not in self._methods:
            self._methods[key] = _vague_method(fullname.rpartition(".")[2], ctx.type)
        return self._methods[key]

    def _ambiguous_result(self, fullname: str, ctx: SigContext) -> Type | None:
        checker, call = self._scope.checker, written_call(fullname, ctx)
        method, arguments = self._method(fullname, ctx), arguments_of(fullname, ctx)
        if method is None or any(isinstance(argument, LambdaExpr) for argument in arguments):
            return None
        types = [checker.infer_quietly(argument) for argument in arguments]
        if any(map(self._scope.types.mentions_quantity, types)):
            return None
        alone, hooked = (
            checker.result_without_hooks(callee, types, call, ctx.context)
            for callee in (method, Overloaded(method.items))
        )
        # Never stands for a type variable that the call's surroundings were to settle.
        is_open = any(isinstance(part, UninhabitedType) for part in type_tree.walk(alone))
        return None if alone == hooked or is_open else alone


def _vague_method(name: str, receiver: Type) -> Overloaded | None:
    if not isinstance(receiver, Instance) or type_tree.mentions_quantity(receiver):
        return None
    if not any(isinstance(part, AnyType) for part in type_tree.walk(receiver)):
        return None
    method = get_proper_type(find_member(name, receiver, receiver))
    return method if isinstance(method, Overloaded) and depends_on_receiver(method) else None
