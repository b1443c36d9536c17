"""Rules for searches, which compare a value with the items of a collection."""

from __future__ import annotations

from itertools import product

from mypy.nodes import ComparisonExpr
from mypy.types import Type

from sitypes._algebra.unit import ONE

from ...algebra import arithmetic
from ...diagnostics import messages
from ...diagnostics.reporting import Past
from ...operands.call import Call, NoRule
from ...operands.operand import Operand
from ..common import table


def _compare(sought: Operand, items: list[Operand] | None) -> None:
    numbers, items = (
        [each for each in operands or () if not each.is_none]
        for operands in (sought.alternatives(), items)
    )
    if not (numbers and items and all(each.value for each in (*numbers, *items))):
        raise NoRule
    for pair in product(numbers, items):
        arithmetic.common_unit(pair, messages.COMPARE)


def _bisect(call: Call) -> Type | None:
    if call.argument(None, "key") is not None:
        return None
    _compare(call.given(1, "x"), call.items(0, "a"))
    call.require(call.argument(2, "lo"), ONE, "lo")
    call.require(call.argument(3, "hi"), ONE, "hi")
    return call.types.named("builtins.int")


def _contains(call: Call) -> Type:
    sought, collection = call.given(0), call.receiver
    written = call.context.operands if isinstance(call.context, ComparisonExpr) else []
    if collection is not None and sought.expression in written[:-1]:
        text = written[written.index(sought.expression) + 1]
        collection = Operand(call.scope, collection.type, text)
    try:
        _compare(sought, collection.items() if collection else None)
    except messages.Mismatch as mismatch:
        # mypy drops the errors of `__contains__`, and tries iteration instead.
        call.scope.report(mismatch, call.context, Past.OVERLOADS)
    return call.types.named("builtins.bool")


_BISECT = {"bisect bisect_left bisect_right": _bisect}
_COLLECTIONS = "list tuple set frozenset dict"
RULES = (
    table("bisect", _BISECT)
    | table("_bisect", _BISECT)
    | {f"builtins.{name}.__contains__": _contains for name in _COLLECTIONS.split()}
    | {f"typing.{name}.__contains__": _contains for name in ("Sequence", "Collection", "Mapping")}
)
