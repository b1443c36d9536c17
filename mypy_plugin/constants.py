"""The values of constant expressions."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from fractions import Fraction

from mypy.nodes import (
    AssignmentStmt,
    CallExpr,
    ComplexExpr,
    Expression,
    FloatExpr,
    FuncItem,
    IntExpr,
    ListExpr,
    MemberExpr,
    MypyFile,
    OperatorAssignmentStmt,
    OpExpr,
    RefExpr,
    Statement,
    StrExpr,
    TupleExpr,
    UnaryExpr,
    Var,
)
from mypy.types import Instance, LiteralType, get_proper_type

from .internals import Checker
from .names import UNITS, package_of
from .syntax import NAMED_CONSTANTS, Assignments, assignments_in, refers_to, source_of, unwrap
from .type_tree import mentions_quantity

Number = Fraction | float | complex

_CONSTANT_MODULES = ("math", "cmath", "numpy", "scipy.constants._constants")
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
        self._followed: dict[tuple[Var, bool], Number | None] = {}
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

    def value(self, expression: Expression, *, by_convention: bool = False) -> Number | None:
        """The value of literals, `Final` names and `math`'s constants, and arithmetic on them.

        `by_convention` also trusts a name that this module assigns once.
        """
        expression = unwrap(expression)
        if isinstance(expression, IntExpr | FloatExpr | ComplexExpr):
            return _exact(expression.value)
        if isinstance(expression, UnaryExpr) and expression.op in ("+", "-"):
            operand = self.value(expression.expr, by_convention=by_convention)
            return operand if operand is None or expression.op == "+" else -operand
        if isinstance(expression, OpExpr) and expression.op in _OPERATORS:
            # Long expressions lean left, so the right operand is the quicker to rule out.
            right = self.value(expression.right, by_convention=by_convention)
            if right is None:
                return None
            left = self.value(expression.left, by_convention=by_convention)
            return None if left is None else _apply(expression.op, left, right)
        if isinstance(expression, RefExpr):
            return self._named_value(expression, by_convention)
        return _spelled_float(expression) if isinstance(expression, CallExpr) else None

    def real(self, expression: Expression, *, by_convention: bool = False) -> float | None:
        value = self.value(expression, by_convention=by_convention)
        if value is None or isinstance(value, complex):
            return None
        try:
            return float(value)
        except OverflowError:
            return None

    def magnitude(self, expression: Expression) -> float | None:
        """The number in a constant quantity, such as a `Final` one or `273.15 * u.K`."""
        expression = unwrap(expression)
        if isinstance(expression, OpExpr) and expression.op == "*":
            pairs = ((expression.left, expression.right), (expression.right, expression.left))
            for number, unit in pairs:
                if isinstance(unit, RefExpr) and unit.fullname.startswith("sitypes.units."):
                    return self.real(number, by_convention=True)
        if isinstance(expression, RefExpr) and isinstance(expression.node, Var):
            final = expression.node.final_value
            if isinstance(final, int | float):
                return float(final)
            definition = self.definition(expression.node)
            if definition is not None and not isinstance(unwrap(definition), RefExpr):
                return self.real(definition) or self.magnitude(definition)
        return None

    def unread_factor(self, product: Expression) -> str | None:
        """The name of a factor that is another module's or a class's variable, so unknown."""
        product = unwrap(product)
        while isinstance(product, OpExpr) and product.op in ("*", "/"):
            for name in (product.right, product.left):
                if isinstance(name, RefExpr) and self._is_unread(name):
                    return getattr(name, "name", None)
            product = product.left
        return None

    def _is_unread(self, name: RefExpr) -> bool:
        typ = self._checker.known_type(name)
        if typ is None or mentions_quantity(typ) or self.value(name):
            return False
        if not isinstance(name.node, Var) or name.node.info:
            return isinstance(name, MemberExpr) and name.name.isupper()
        return name.fullname.rpartition(".")[0] not in ("", self._checker.module.fullname, UNITS)

    def _named_value(self, name: RefExpr, by_convention: bool) -> Number | None:
        module, _, short_name = name.fullname.rpartition(".")
        if module in _CONSTANT_MODULES and short_name in NAMED_CONSTANTS:
            return NAMED_CONSTANTS[short_name]
        variable = name.node if isinstance(name.node, Var) else None
        typ = get_proper_type(variable.type if variable else self._checker.known_type(name))
        if typ is not None and mentions_quantity(typ):
            return None
        if variable and variable.is_final and isinstance(variable.final_value, int | float):
            return _exact(variable.final_value)
        literal = typ.last_known_value if isinstance(typ, Instance) else typ
        if isinstance(literal, LiteralType) and isinstance(literal.value, int | float):
            return _exact(literal.value)
        if variable is None or not (variable.is_final or by_convention):
            return None
        key = (variable, by_convention)
        if key not in self._followed:
            # Stands while the definition is read, in case that names the variable itself.
            self._followed[key] = None
            definition = self.definition(variable) if self._depth < LONGEST_CHAIN else None
            self._depth += 1
            if definition is not None:
                self._followed[key] = self.value(definition, by_convention=by_convention)
            self._depth -= 1
        return self._followed[key]

    def rebinding(self, name: RefExpr) -> Expression | None:
        """What a name has for good after a line such as `bore = bore / 1000` or `bore /= 1000`."""
        function = self._checker.function
        if function is None or not isinstance(name.node, Var):
            return None
        assignments = self.assignments_to(name.node, function)
        last = assignments[-1][0] if assignments else None
        if last not in function.body.body or name.line <= (last.end_line or last.line):
            return None
        if isinstance(last, OperatorAssignmentStmt):
            return OpExpr(last.op, last.lvalue, last.rvalue)
        if isinstance(last, AssignmentStmt) and last.lvalues == [assignments[-1][1]]:
            return last.rvalue if refers_to(last.rvalue, name.node) else None
        return None

    def sources(self, variable: Var) -> list[Expression]:
        """Each value that is assigned or added to an undeclared local; none if any is hidden."""
        assignments = self.assignments_to(variable, self._checker.body)
        is_local = self._checker.function is None or "." not in variable.fullname
        if not (assignments and is_local and variable.is_inferred and not variable.info):
            return []
        if not getattr(assignments[0][1], "is_new_def", False):
            return []
        sources = []
        for statement, target in assignments:
            source = source_of(statement, target)
            if isinstance(statement, OperatorAssignmentStmt) and target is statement.lvalue:
                is_sum = statement.op in ("+", "-")
                source = (
                    statement.rvalue if is_sum else OpExpr(statement.op, target, statement.rvalue)
                )
            if source is None:
                return []
            sources.append(_new_part(source, variable))
        return sources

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


def _new_part(source: Expression, variable: Var) -> Expression:
    """The `step` of `total + step`."""
    if isinstance(source, OpExpr) and source.op in ("+", "-"):
        return source.right if getattr(source.left, "node", None) is variable else source
    return source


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


def as_exponent(value: Number | None) -> Fraction | None:
    """The fraction that a constant stands for: 0.3333333333333333 is a third."""
    if value is None or isinstance(value, complex):
        return None
    if isinstance(value, float) and not math.isfinite(value):
        return None
    exact = Fraction(value)
    return exact if exact.denominator <= 10**9 else exact.limit_denominator(10**6)


def _exact(number: complex) -> Number:
    if isinstance(number, complex) or (isinstance(number, float) and not math.isfinite(number)):
        return number
    return Fraction(number if isinstance(number, int) else repr(number))


def _apply(symbol: str, left: Number, right: Number) -> Number | None:
    try:
        if isinstance(left, Fraction):
            size = max(left.numerator.bit_length(), left.denominator.bit_length())
            times = abs(complex(right)) if symbol == "**" else 1
            if size * times > _LONGEST_EXACT_BITS:
                left = float(left)
        return _OPERATORS[symbol](left, right)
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
