"""The constant factors of an expression, any of which may be a hand-written conversion."""

from __future__ import annotations

import math

from mypy.nodes import (
    ARG_POS,
    CallExpr,
    ConditionalExpr,
    Expression,
    GeneratorExpr,
    ListComprehension,
    OpExpr,
    RefExpr,
    UnaryExpr,
)

from .arithmetic import is_close
from .constants import Constants
from .syntax import unwrap

_POWERS = {"sqrt": 1 / 2, "cbrt": 1 / 3, "square": 2.0}
# A factor of the first argument, or one common to all of them, is a factor of the result.
_KEEP_FIRST = {"abs", "fabs", "round", "sum", "fsum", "mean", "fmean", "median"}
_KEEP_COMMON = {"max", "min", "hypot", "maximum", "minimum"}
_TO_DEGREES = {"degrees", "rad2deg"}
_PACKAGES = {"builtins", "math", "statistics", "numpy"}


def factors_of(expression: Expression, constants: Constants) -> list[float]:
    """Each constant factor, and the product of all of those in each part of the expression."""
    if constants.real(expression, by_convention=True) is not None:
        return []
    factors, _ = _Factoring(constants).visit(expression)
    return factors


class _Factoring:
    def __init__(self, constants: Constants) -> None:
        self._constants = constants

    def visit(self, expression: Expression) -> tuple[list[float], float]:
        """The candidates, and the product of all constant factors."""
        expression = unwrap(expression)
        if isinstance(expression, OpExpr) and expression.op in ("*", "/"):
            left, left_total = self.visit(expression.left)
            right, right_total = self.visit(expression.right)
            if expression.op == "/":
                right, right_total = _raised(right, right_total, -1)
            if not (left and right):
                return left or right, left_total * right_total
            left += [*right, left_total * right_total]
            return left, left_total * right_total
        value = self._constants.real(expression, by_convention=True)
        if value is not None:
            return ([abs(value)], abs(value)) if 0 < abs(value) < math.inf else ([], 1.0)
        if isinstance(expression, OpExpr):
            return self._visit_operation(expression)
        if isinstance(expression, UnaryExpr):
            return self.visit(expression.expr)
        if isinstance(expression, ConditionalExpr):
            return self._common([expression.if_expr, expression.else_expr])
        if isinstance(expression, ListComprehension):
            expression = expression.generator
        if isinstance(expression, GeneratorExpr):
            return self.visit(expression.left_expr)
        return self._visit_call(expression) if isinstance(expression, CallExpr) else ([], 1.0)

    def _visit_operation(self, operation: OpExpr) -> tuple[list[float], float]:
        if operation.op in ("+", "-", "%"):
            return self._common([operation.right, operation.left])
        exponent = self._constants.real(operation.right) if operation.op == "**" else None
        return ([], 1.0) if exponent is None else _raised(*self.visit(operation.left), exponent)

    def _visit_call(self, call: CallExpr) -> tuple[list[float], float]:
        fullname = call.callee.fullname if isinstance(call.callee, RefExpr) else ""
        name = fullname.rpartition(".")[2]
        given = [
            arg for arg, kind in zip(call.args, call.arg_kinds, strict=True) if kind == ARG_POS
        ]
        if not given or fullname.partition(".")[0] not in _PACKAGES:
            return [], 1.0
        if name in _TO_DEGREES:
            return [180 / math.pi], 180 / math.pi
        if name in _POWERS:
            return _raised(*self.visit(given[0]), _POWERS[name])
        if name in _KEEP_FIRST:
            return self.visit(given[0])
        return self._common(given) if name in _KEEP_COMMON else ([], 1.0)

    def _common(self, terms: list[Expression]) -> tuple[list[float], float]:
        """The factors that all terms share. A constant term is already in the unit that is due."""
        common: list[float] | None = None
        for term in terms:
            if self._constants.real(term, by_convention=True) is None:
                own, _ = self.visit(term)
                common = own if common is None else [a for a in common if _among(a, own)]
                if not common:
                    break
        return (common, common[-1]) if common else ([], 1.0)


def _among(factor: float, others: list[float]) -> bool:
    return any(is_close(factor, other) for other in others)


def _raised(factors: list[float], total: float, exponent: float) -> tuple[list[float], float]:
    try:
        return [factor**exponent for factor in factors], total**exponent
    except ArithmeticError:
        return [], 1.0
