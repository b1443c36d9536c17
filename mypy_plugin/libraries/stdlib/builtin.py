"""Rules for the built-in functions."""

from __future__ import annotations

from mypy.nodes import LambdaExpr
from mypy.types import Type, UnionType

from sitypes._algebra.unit import ONE

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ...checked_types import type_tree
from ...operands.call import Call, NoRule
from ...operands.operand import Operand, combined
from ..common import plain_to, raised, table, total


def _absolute(call: Call) -> Value:
    operand = call.number(0)
    unit = arithmetic.without_offset(operand.unit, "take the magnitude of")
    value = combined([operand], unit)
    return value._replace(is_complex=False, dtype=None) if value.is_complex else value


def _extreme(call: Call) -> Value | Type | None:
    if call.argument(None, "key") is not None:
        return None
    is_spread = len(call.operands) > 1 or call.given(0) is not call.operands[0]
    default = call.argument(None, "default")
    operands = call.positionals if is_spread and default is None else call.items(0)
    if default is not None and default.value is None:
        return UnionType([call.types.type_of(_ordered(call, operands)), default.type])
    return _ordered(call, [*operands, default] if default else operands)


def _ordered(call: Call, operands: list[Operand]) -> Value:
    """The unit that operands share. mypy itself refuses to order complex numbers."""
    value = call.share(operands)
    if value.is_complex or any(operand.is_none for operand in operands):
        raise NoRule
    # Only scalars can be ordered, so that is what the items of an array are here.
    is_whole = value.unit is ONE and value.dtype is not None and value.form is Form.EITHER
    return value if is_whole else Value(value.unit)


def _sort(call: Call) -> Type | None:
    if call.argument(None, "key") is not None:
        return None
    return call.types.named("builtins.list", call.types.type_of(_ordered(call, call.items(0))))


def _sum(call: Call) -> Value:
    items, start = call.items(0), call.argument(1, "start")
    value = total(call, items)
    if start is None:
        return value
    terms = [start, Operand(call.scope, call.types.type_of(value))]
    if start.unit is not None and start.unit.offset is not None:
        return combined(terms, arithmetic.add(*terms))
    return total(call, [start, *items])


def _round(call: Call) -> Value | Type:
    operand, digits = call.number(0, "number"), call.argument(1, "ndigits")
    if digits is None or digits.is_none:
        call.require(operand, ONE)
        return call.types.named("builtins.int")
    call.require(digits, ONE, "ndigits")
    return Value(operand.unit)


def _power(call: Call) -> Value:
    if call.argument(2, "mod") is not None:
        call.require(call.given(0, "base"), ONE)
    return raised(call, call.number(0, "base"), call.number(1, "exp"))


def _drop_unit(call: Call) -> Type | None:
    operand = call.given(0)
    values = [alternative.value for alternative in operand.alternatives()]
    is_real = all(value and not value.is_complex for value in values)
    return call.types.named("builtins.float") if is_real else None


def _complex(call: Call) -> Value:
    parts = [call.argument(0, "real"), call.argument(1, "imag")]
    unit = arithmetic.without_offset(call.share(parts).unit, "make a complex number of")
    return Value(unit, Form.SCALAR, is_complex=True)


def _map(call: Call) -> Type | None:
    function = call.given(0).expression
    items = [type_tree.item_type(operand.type) for operand in call.positionals[1:]]
    if function is None or not items or None in items:
        return None
    call.take_as_checked(function)
    result = call.scope.result_of_calling(function, [item for item in items if item])
    return call.types.named("builtins.map", result)


def _filter(call: Call) -> Type | None:
    """Among mypy's overloads, an error in the lambda would be lost or obscured."""
    test, item = call.given(0).expression, type_tree.item_type(call.given(1).type)
    if not isinstance(test, LambdaExpr) or item is None or not call.types.value_of(item):
        return None
    call.take_as_checked(test)
    call.scope.result_of_calling(test, [item])
    return call.types.named("builtins.filter", item)


RULES = table(
    "builtins",
    {
        "abs": _absolute,
        "max min": _extreme,
        "sorted": _sort,
        "sum": _sum,
        "round": _round,
        "pow": _power,
        "int": plain_to("builtins.int"),
        "float": _drop_unit,
        "complex": _complex,
        "map": _map,
        "filter": _filter,
    },
)
