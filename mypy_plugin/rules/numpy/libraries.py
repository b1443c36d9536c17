"""Handing quantities to a library function that has no rule.

Stubs often spell "array-like" as `ndarray` or a sequence of floats, which no quantity fits. Such a
parameter becomes `Any`, and `leaks` then makes the numbers in the result unknown.
"""

from __future__ import annotations

from mypy.erasetype import erase_typevars
from mypy.nodes import Expression, LambdaExpr
from mypy.plugin import FunctionSigContext, MethodSigContext
from mypy.subtypes import is_subtype
from mypy.types import CallableType, Instance, Type, TypedDictType, TypeVarType, get_proper_type

from sitypes._algebra import ONE

from ... import names, type_tree
from ...operands import Operand
from ...scope import Scope
from ...unit_types import ANY
from ...values import Form

# These compute with, or hold, whatever they are given: scalars and functions of quantities too.
_TAKE_EVERYTHING = frozenset({"scipy", "pandas", "polars", "xarray"})


def taking_arrays(
    scope: Scope, package: str, ctx: FunctionSigContext | MethodSigContext
) -> CallableType:
    """The signature with `Any` for each parameter that refuses its argument only for the unit."""
    signature, is_open = ctx.default_signature, package in _TAKE_EVERYTHING
    formals = [
        ANY if any(_is_handed_over(scope, item, formal, is_open) for item in given) else formal
        for formal, given in zip(signature.arg_types, ctx.args, strict=True)
    ]
    if formals == signature.arg_types:
        return signature
    return signature.copy_modified(
        formals, unpack_kwargs=signature.unpack_kwargs and formals[-1] is not ANY
    )


def _is_handed_over(scope: Scope, argument: Expression, formal: Type, is_open: bool) -> bool:
    if isinstance(argument, LambdaExpr):
        return is_open and scope.touches_quantities(argument)
    operand = Operand(scope, scope.checker.infer_quietly(argument), argument)
    if not operand.holds_quantity:
        return False
    formal = erase_typevars(formal)
    may_be_scalar = operand.value is not None and operand.value.form is not Form.ARRAY
    # A quantity is no `float`, unless an array would do as well.
    if may_be_scalar and not (is_open or is_subtype(scope.types.ndarray(ANY), formal)):
        return False
    is_option = is_open and isinstance(get_proper_type(formal), TypedDictType)
    return is_option or is_subtype(_without_units(scope, operand), formal)


def _without_units(scope: Scope, operand: Operand) -> Type:
    def plain(typ: Instance | TypeVarType) -> Type | None:
        is_checked = isinstance(typ, Instance) and typ.type.fullname in names.CHECKED_CLASSES
        value = scope.types.value_of(typ) if is_checked else None
        return value and scope.types.type_of(value._replace(unit=ONE))

    function = get_proper_type(operand.type)
    if isinstance(function, CallableType):
        return function.copy_modified([ANY] * len(function.arg_types), ret_type=ANY)
    if scope.types.mentions_quantity(operand.type):
        return type_tree.rebuild(operand.type, plain)
    # A display whose items mypy has joined, as it does those of different units.
    return type_tree.rebuild(
        operand.type, lambda typ: ANY if type_tree.is_instance(typ, "builtins.object") else None
    )
