"""Handing an array to a library whose stubs spell "array-like" as `ndarray` or a sequence."""

from __future__ import annotations

from mypy.erasetype import erase_typevars
from mypy.nodes import Expression, LambdaExpr
from mypy.plugin import FunctionSigContext, MethodSigContext
from mypy.subtypes import is_subtype
from mypy.types import CallableType, Instance, Type, TypeVarType

from ... import names, type_tree
from ...scope import Scope
from ...translate import ANY

_ARRAYS = frozenset({names.QUANTITY_ARRAY, names.QUANTITY_OR_ARRAY})


def taking_arrays(scope: Scope, ctx: FunctionSigContext | MethodSigContext) -> CallableType:
    """The signature with `Any` for each parameter that refuses its argument only for the unit."""
    signature = ctx.default_signature
    formals = [
        ANY if any(_fits_without_unit(scope, argument, formal) for argument in given) else formal
        for formal, given in zip(signature.arg_types, ctx.args, strict=True)
    ]
    return signature if formals == signature.arg_types else signature.copy_modified(formals)


def _fits_without_unit(scope: Scope, argument: Expression, formal: Type) -> bool:
    def plain(typ: Instance | TypeVarType) -> Type | None:
        if isinstance(typ, Instance) and typ.type.fullname in _ARRAYS:
            return scope.types.ndarray(typ.args[1])
        return None

    if isinstance(argument, LambdaExpr):
        return False
    given = scope.checker.infer_quietly(argument)
    if not scope.types.mentions_quantity(given):
        return False
    formal = erase_typevars(formal)
    return not is_subtype(given, formal) and is_subtype(type_tree.rebuild(given, plain), formal)
