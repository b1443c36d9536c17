"""Functions under `functools.cache`, whose stub would let them take arguments in any unit."""

from __future__ import annotations

from mypy.nodes import CallExpr, Decorator, MemberExpr, RefExpr
from mypy.plugin import FunctionSigContext, MethodSigContext
from mypy.subtypes import is_same_type
from mypy.typeops import bind_self
from mypy.types import CallableType, Instance, get_proper_type

from ..operands.scope import Scope

CACHED_CALL = "functools._lru_cache_wrapper.__call__"


def own_signature(scope: Scope, ctx: FunctionSigContext | MethodSigContext) -> CallableType | None:
    """The signature of the function in the cache, if it has quantities."""
    callee = ctx.context.callee if isinstance(ctx.context, CallExpr) else None
    node = callee.node if isinstance(callee, RefExpr) else None
    owner = None
    if node is None and isinstance(callee, MemberExpr):
        owner = get_proper_type(scope.checker.known_type(callee.expr))
        symbol = owner.type.get(callee.name) if isinstance(owner, Instance) else None
        node = symbol.node if symbol else None
    signature = node.func.type if isinstance(node, Decorator) else None
    if not isinstance(node, Decorator) or not isinstance(signature, CallableType):
        return None
    # Another result means that a second decorator has had a say.
    if signature.variables or not is_same_type(signature.ret_type, ctx.default_signature.ret_type):
        return None
    if owner is not None and not node.func.is_static:
        signature = bind_self(signature, owner, is_classmethod=node.func.is_class)
    is_generic = isinstance(owner, Instance) and bool(owner.args)
    return signature if scope.types.mentions_quantity(signature) and not is_generic else None
