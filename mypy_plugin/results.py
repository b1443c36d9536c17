"""Corrections to what mypy has inferred for a call."""

from __future__ import annotations

from mypy.plugin import FunctionContext, MethodContext
from mypy.types import AnyType, Instance, Type, TypeType, get_proper_type

from sitypes._algebra import ONE

from . import leaks, names, type_tree
from .operands import Operand, combined
from .operators import OPERATORS
from .rule_calls import RuleCalls
from .scope import Scope
from .values import Form, Value

# The run-time classes that a quantity is an instance of, and the checked class for each.
_AT_RUN_TIME = {
    "builtins.float": names.QUANTITY,
    "numbers.Real": names.QUANTITY,
    "numbers.Complex": names.COMPLEX_QUANTITY,
    "numbers.Number": names.COMPLEX_QUANTITY,
    "builtins.complex": names.COMPLEX_QUANTITY,
    names.NDARRAY: names.QUANTITY_ARRAY,
}


def narrow_like_float(scope: Scope, ctx: FunctionContext) -> Type:
    """Make `isinstance(length, float)` true for mypy, as it is at run time."""
    if [len(given) for given in ctx.args] == [1, 1]:
        subject, classes = ctx.arg_types[0][0], ctx.arg_types[1][0]
        if type_tree.mentions(leaks.QUANTITIES, subject):
            tested = {
                part.type.fullname for part in type_tree.walk(classes) if type(part) is Instance
            }
            checked = {_AT_RUN_TIME[name] for name in tested & _AT_RUN_TIME.keys()}
            if not scope.types.is_loaded(names.CHECKED_ARRAYS):
                checked.discard(names.QUANTITY_ARRAY)
            extra = [TypeType(scope.types.instance(name)) for name in sorted(checked)]
            if extra:
                scope.checker.set_known_type(ctx.args[1][0], scope.types.tuple_of(*extra, classes))
    return ctx.default_return_type


def sharpen(
    scope: Scope, rules: RuleCalls, fullname: str, ctx: FunctionContext | MethodContext
) -> Type:
    """A plain number for the `Any` that stubs give for `x**y`, which would swallow any unit."""
    declared = ctx.default_return_type
    if not isinstance(get_proper_type(declared), AnyType) or not scope.touches_quantities(
        ctx.context
    ):
        return declared
    operator = OPERATORS.get(fullname.rpartition(".")[2])
    if operator is None or not isinstance(ctx, MethodContext):
        return rules.sharpen(fullname, ctx) or declared
    types = [ctx.type, *(typ for given in ctx.arg_types for typ in given)]
    operands = [Operand(scope, typ) for typ in types]
    if operator.is_comparison or not all(operand.unit is ONE for operand in operands):
        return declared
    if all(type_tree.is_instance(typ, "builtins.int") for typ in types):
        return ctx.type if not isinstance(ctx.type, Instance) else scope.types.named("builtins.int")
    value = combined(operands, ONE)
    if value.form is not Form.SCALAR and not scope.types.is_loaded(names.CHECKED_ARRAYS):
        return declared
    return scope.types.type_of(
        value._replace(form=Form.EITHER) if operator.symbol == "@" else value
    )


def blur_partial(scope: Scope, ctx: MethodContext) -> Type:
    """The result of a `functools.partial` object that was given a quantity it has no unit for."""
    result = scope.types.normalise(ctx.default_return_type)
    value = scope.types.value_of(result)
    given = [typ for types in ctx.arg_types for typ in types]
    extra = ctx.type.extra_attrs if isinstance(ctx.type, Instance) else None
    signature = extra.attrs.get("__mypy_partial") if extra else None
    if signature is not None and scope.types.mentions_quantity(signature):
        return result
    if value is None or not value.is_plain or not type_tree.mentions(leaks.QUANTITIES, *given):
        return result
    scope.report_unchecked("partial", ctx.context)
    return scope.types.type_of(Value(None, value.form, value.is_complex))
