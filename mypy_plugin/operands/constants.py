"""The values of constant expressions."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from mypy.nodes import (
    CallExpr,
    ComplexExpr,
    Expression,
    FloatExpr,
    FuncItem,
    IntExpr,
    ListExpr,
    MemberExpr,
    MypyFile,
    OpExpr,
    RefExpr,
    Statement,
    StrExpr,
    TupleExpr,
    UnaryExpr,
    Var,
)
from mypy.types import Instance, LiteralType, get_proper_type

from ..bridge.private_api import Checker
from ..bridge.syntax import (
    NAMED_CONSTANTS,
    Assignments,
    assignments_in,
    source_of,
    unwrap,
)
from ..checked_types.type_tree import mentions_quantity
from ..names import package_of

Number = Fraction | float | complex

CONSTANT_MODULES = ("math", "cmath", "numpy", "scipy.constants._constants")
_OPERATORS: dict[str, Callable[[Number, Number], Number]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
}
_LONGEST_EXACT_BITS = 2048
# Of names defined by one another; more would overflow the stack.
LONGEST_CHAIN = 50


class Constants:
    """Folds expressions, exactly where it can: `1/3` is a third, and `0.63` is 63/100."""

    def __init__(self, checker: Checker) -> None:
        self._checker = checker
        self._followed: dict[Var, Number | None] = {}
        self._assignments: dict[MypyFile | FuncItem, Assignments] = {}
        self._depth = 0

    def assignments_to(
        self, variable: Var, scope: MypyFile | FuncItem
    ) -> list[tuple[Statement, Expression]]:
        if scope not in self._assignments:
            self._assignments[scope] = assignments_in(scope)
        return self._assignments[scope].get(variable, [])

    def fit_any_unit(self, expression: Expression) -> bool:
        """Whether it is zero, an infinity or NaN, or a display of nothing else."""
        expression = unwrap(expression)
        if isinstance(expression, ListExpr | TupleExpr):
            return all(map(self.fit_any_unit, expression.items))
        if isinstance(expression, OpExpr) and isinstance(expression.left, ListExpr):
            return expression.op == "*" and self.fit_any_unit(expression.left)
        if isinstance(expression, CallExpr) and isinstance(expression.callee, RefExpr):
            if isinstance(expression.callee, MemberExpr) and expression.callee.name == "reshape":
                return self.fit_any_unit(expression.callee.expr)
            fullname = expression.callee.fullname
            if package_of(fullname) == "numpy" and fullname.endswith((".zeros", ".empty")):
                return True
        return fits_any_unit(self.value(expression))

    def value(self, expression: Expression) -> Number | None:
        """The value of literals, `Final` names and `math`'s constants, and arithmetic on them."""
        expression = unwrap(expression)
        if isinstance(expression, IntExpr | FloatExpr | ComplexExpr):
            return exact(expression.value)
        if isinstance(expression, UnaryExpr) and expression.op in ("+", "-"):
            operand = self.value(expression.expr)
            return operand if operand is None or expression.op == "+" else -operand
        if isinstance(expression, OpExpr) and expression.op in _OPERATORS:
            # Long expressions lean left, so the right operand is the quicker to rule out.
            right = self.value(expression.right)
            if right is None:
                return None
            left = self.value(expression.left)
            return None if left is None else apply(expression.op, left, right)
        if isinstance(expression, RefExpr):
            return self._named_value(expression)
        return _spelled_float(expression) if isinstance(expression, CallExpr) else None

    def real(self, expression: Expression) -> float | None:
        return as_real(self.value(expression))

    def _named_value(self, name: RefExpr) -> Number | None:
        module, _, short_name = name.fullname.rpartition(".")
        if module in CONSTANT_MODULES and short_name in NAMED_CONSTANTS:
            return NAMED_CONSTANTS[short_name]
        variable = name.node if isinstance(name.node, Var) else None
        typ = get_proper_type(variable.type if variable else self._checker.known_type(name))
        if typ is not None and mentions_quantity(typ):
            return None
        if variable and variable.is_final and isinstance(variable.final_value, int | float):
            return exact(variable.final_value)
        literal = typ.last_known_value if isinstance(typ, Instance) else typ
        if isinstance(literal, LiteralType) and isinstance(literal.value, int | float):
            return exact(literal.value)
        if variable is None or not variable.is_final:
            return None
        if variable not in self._followed:
            # Stands while the definition is read, in case that names the variable itself.
            self._followed[variable] = None
            definition = self.definition(variable) if self._depth < LONGEST_CHAIN else None
            self._depth += 1
            if definition is not None:
                self._followed[variable] = self.value(definition)
            self._depth -= 1
        return self._followed[variable]

    def definition(self, variable: Var) -> Expression | None:
        """What this module assigns to a name, if only once. mypy's cache has no other's code."""
        module = self._checker.module
        owner = variable.fullname.rpartition(".")[0]
        if owner and not f"{owner}.".startswith(f"{module.fullname}."):
            return None
        assignments = self.assignments_to(variable, module if owner else self._checker.body)
        if len(assignments) != 1:
            return None
        statement, target = assignments[0]
        # A parameter has had another value before.
        if not (isinstance(target, RefExpr) and target.is_new_def):
            return None
        # An attribute may be set through any instance, unless it is final.
        is_fixed = variable.is_final or owner in ("", module.fullname)
        return source_of(statement, target) if is_fixed else None


def is_literal(expression: Expression) -> bool:
    """Whether an expression is made of written numbers alone, with no name such as `pi`."""
    expression = unwrap(expression)
    if isinstance(expression, UnaryExpr):
        return is_literal(expression.expr)
    if isinstance(expression, OpExpr):
        return is_literal(expression.right) and is_literal(expression.left)
    return isinstance(expression, IntExpr | FloatExpr | ComplexExpr)


def fits_any_unit(value: Number | None) -> bool:
    """Zero, the infinities and NaN are the same number in every unit."""
    return value == 0 or (isinstance(value, float) and not math.isfinite(value))


def as_real(value: Number | None) -> float | None:
    if value is None or isinstance(value, complex):
        return None
    try:
        return float(value)
    except OverflowError:
        return None


def as_exponent(value: Number | None) -> Fraction | None:
    """The fraction that a constant stands for: 0.3333333333333333 is a third."""
    if value is None or isinstance(value, complex):
        return None
    if isinstance(value, float) and not math.isfinite(value):
        return None
    ratio = Fraction(value)
    return ratio if ratio.denominator <= 10**9 else ratio.limit_denominator(10**6)


@lru_cache(maxsize=4096, typed=True)
def exact(number: complex) -> Number:
    if isinstance(number, complex) or (isinstance(number, float) and not math.isfinite(number)):
        return number
    return Fraction(number if isinstance(number, int) else repr(number))


def apply(symbol: str, left: Number, right: Number) -> Number | None:
    try:
        if isinstance(left, Fraction):
            size = max(left.numerator.bit_length(), left.denominator.bit_length())
            times = abs(complex(right)) if symbol == "**" else 1
            if size * times > _LONGEST_EXACT_BITS:
                left = float(left)
        return _OPERATORS[symbol](left, right) if symbol in _OPERATORS else None
    except ArithmeticError:
        return None


def _spelled_float(call: CallExpr) -> float | None:
    """The value of `float("inf")` and its like."""
    is_float = isinstance(call.callee, RefExpr) and call.callee.fullname == "builtins.float"
    if not is_float or len(call.args) != 1 or not isinstance(call.args[0], StrExpr):
        return None
    try:
        return float(call.args[0].value)
    except ValueError:
        return None
