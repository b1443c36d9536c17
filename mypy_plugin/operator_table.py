"""The rule for each of Python's operator methods."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from sitypes._algebra import ONE, Unit

from . import arithmetic, messages
from .operands import Operand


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
IN_ONE_UNIT = frozenset({"+", "-", *_COMPARISONS.values()})
