"""Rules for `operator`, `functools` and `itertools`."""

from __future__ import annotations

from mypy.nodes import ComparisonExpr, Expression, OpExpr, TempNode, UnaryExpr
from mypy.operators import op_methods
from mypy.subtypes import is_subtype
from mypy.typeops import make_simplified_union
from mypy.types import TupleType, Type, get_proper_type

from ...algebra.values import Value
from ...operands.call import Call, NoRule, Rule
from ...operands.operand import Operand
from ..common import table, total
from .builtin import RULES as BUILTIN_RULES

_COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")


def _as_written(symbol: str, count: int) -> Rule:
    """`operator.add(a, b)` is checked as `a + b`."""

    def rule(call: Call) -> Type:
        operands = [_expression(call, call.given(position)) for position in range(count)]
        written: Expression
        if count == 1:
            written = UnaryExpr(symbol, operands[0])
        elif symbol in _COMPARISONS:
            written = ComparisonExpr([symbol], operands)
        else:
            written = OpExpr(symbol, operands[0], operands[1])
        written.set_line(call.context)
        return call.scope.checker.infer(written)

    return rule


def _expression(call: Call, operand: Operand) -> Expression:
    return operand.expression or TempNode(operand.type, context=call.context)


def _folded(call: Call, function: Operand, items: list[Operand], start: Operand | None) -> Type:
    """The result of applying a function over and over: unknown, unless it keeps the unit."""
    if function.expression is None or not all(item.value for item in items):
        raise NoRule
    item = call.types.type_of(call.share(items))
    state = item if start is None or start.fits_any_unit else start.type
    if call.types.value_of(state) is None:
        raise NoRule
    call.take_as_checked(function.expression)
    result = call.scope.result_of_calling(function.expression, [state, item])
    if call.types.value_of(result) is not None and is_subtype(result, state):
        return result
    call.report_unchecked()
    return call.types.type_of(Value(None))


def _reduce(call: Call) -> Type:
    return _folded(call, call.given(0), call.items(1), call.argument(2, "initial"))


def _accumulate(call: Call) -> Type:
    items, function = call.items(0, "iterable"), call.argument(1, "func")
    start = call.argument(None, "initial")
    start = None if start is None or start.is_none else start
    if function is None or function.is_none:
        result = call.types.type_of(total(call, items if start is None else [start, *items]))
    else:
        result = _folded(call, function, items, start)
    return call.types.named("itertools.accumulate", result)


def _chain(call: Call) -> Type | None:
    """mypy would join different units to a type that hides them all."""
    items = [item for operand in call.positionals for item in operand.items() or [operand]]
    if not all(item.value for item in items) or len({item.unit for item in items}) < 2:
        return None
    return call.types.named("itertools.chain", make_simplified_union([i.type for i in items]))


def _count(call: Call) -> Type:
    value = total(call, [call.given(0, "start"), call.given(1, "step")])
    return call.types.named("typing.Iterator", call.types.type_of(value))


def _map_spread(call: Call) -> Type | None:
    function, rows = call.given(0).expression, call.items(1)
    row = get_proper_type(rows[0].type) if len({row.type for row in rows}) == 1 else None
    if function is None or not isinstance(row, TupleType):
        return None
    call.take_as_checked(function)
    return call.types.named("itertools.starmap", call.scope.result_of_calling(function, row.items))


_OPERATORS: dict[str, Rule] = {
    "neg __neg__": _as_written("-", 1),
    "pos __pos__": _as_written("+", 1),
    "abs __abs__": BUILTIN_RULES["builtins.abs"],
} | {
    f"{method} {method.strip('_')} i{method.strip('_')}": _as_written(symbol, 2)
    for symbol, method in op_methods.items()
    if symbol not in ("divmod", "in")
}

RULES = (
    table("operator", _OPERATORS)
    | table("_operator", _OPERATORS)
    | table("functools", {"reduce": _reduce})
    | table(
        "itertools",
        {"accumulate": _accumulate, "chain": _chain, "count": _count, "starmap": _map_spread},
    )
)
