"""The rule for each of Python's operator methods."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from mypy.nodes import Context, RefExpr

from sitypes._algebra.unit import ONE, Unit
from sitypes._catalogue.lookup import POINT_NAMES

from .. import names
from ..algebra import arithmetic
from ..bridge import syntax
from ..diagnostics import messages, point_messages
from ..operands.operand import Operand


def _compare(left: Operand, right: Operand) -> Unit | None:
    return arithmetic.common_unit((left, right), messages.COMPARE)


def _power(base: Operand, exponent: Operand) -> Unit | None:
    arithmetic.require(exponent, ONE, "An exponent")
    return ONE if base.unit is ONE else arithmetic.power(base.unit, exponent.exponent)


class Operator(NamedTuple):
    rule: Callable[[Operand, Operand], Unit | None]
    symbol: str
    is_reflected: bool = False
    is_in_place: bool = False

    @property
    def is_comparison(self) -> bool:
        return self.rule is _compare


_ARITHMETIC = {
    "add": Operator(arithmetic.add, "+"),
    "sub": Operator(arithmetic.subtract, "-"),
    "mul": Operator(arithmetic.multiply, "*"),
    "matmul": Operator(arithmetic.multiply, "@"),
    "truediv": Operator(arithmetic.divide, "/"),
    "floordiv": Operator(arithmetic.floor_divide, "//"),
    "mod": Operator(arithmetic.remainder, "%"),
    "divmod": Operator(arithmetic.remainder, "divmod"),
    "pow": Operator(_power, "**"),
}
_COMPARISONS = {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "==", "ne": "!="}
OPERATORS = (
    {f"__{name}__": operator for name, operator in _ARITHMETIC.items()}
    | {f"__r{name}__": op._replace(is_reflected=True) for name, op in _ARITHMETIC.items()}
    | {f"__i{name}__": op._replace(is_in_place=True) for name, op in _ARITHMETIC.items()}
    | {f"__{name}__": Operator(_compare, symbol) for name, symbol in _COMPARISONS.items()}
)
FOR_REALS = frozenset({"<", "<=", ">", ">=", "//", "%", "divmod"})
BY_SYMBOL = {op.symbol: op for op in OPERATORS.values() if not (op.is_reflected or op.is_in_place)}


def refuse_number_of_degrees(left: Operand, right: Operand, place: Context) -> None:
    """`20 * u.degC` is 20 K, unless it goes on into a compound unit."""
    for number, unit in ((left, right), (right, left)):
        name = unit.text if number.unit is ONE else None
        if isinstance(name, RefExpr) and name.fullname.startswith(names.UNITS):
            short_name = name.fullname.rpartition(".")[2]
            if short_name in POINT_NAMES and not syntax.is_factor(place, left.scope.body):
                raise point_messages.number_of_degrees(short_name)
