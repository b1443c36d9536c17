"""Tells an empirical formula by the numbers that are written in it."""

from __future__ import annotations

import math

from mypy.nodes import (
    Expression,
    FloatExpr,
    IntExpr,
    OpExpr,
    UnaryExpr,
)

from ...algebra import known_numbers
from ...bridge import syntax
from ..model.flow import Frame

_SUMS, _PRODUCTS = ("+", "-"), ("*", "/")
_LONGEST_CHAIN = 12
_FEWEST_IN_A_LONG_FIT = 3


def is_in_fit(frame: Frame) -> bool:
    """Whether the statement has a fitted coefficient, or a line such as `0.07 * t - 1.3`."""
    statement = frame.statement
    if statement is not None and statement not in frame.fits:
        operations = [p for p in syntax.expressions_in(statement) if type(p) is OpExpr]
        frame.fits[statement] = any(
            any(map(known_numbers.is_fitted, _floats(_operands_of(each, _PRODUCTS))))
            if each.op in _PRODUCTS
            else _is_line(each)
            for each in operations
        )
    return statement is not None and frame.fits[statement]


def is_in_long_fit(frame: Frame) -> bool:
    """Where so many terms have coefficients, one may be near a physical constant by chance."""
    if not (frame.flow.infers and frame.statement and is_in_fit(frame)):
        return False
    if frame.statement not in frame.long_fits:
        parts = syntax.expressions_in(frame.statement)
        terms = next(filter(None, map(addends, parts)), [])
        frame.long_fits[frame.statement] = sum(map(_has_fitted, terms)) >= _FEWEST_IN_A_LONG_FIT
    return frame.long_fits[frame.statement]


def _has_fitted(term: Expression) -> bool:
    return any(map(known_numbers.is_fitted, _floats([term, *syntax.expressions_in(term)])))


def _is_line(operation: OpExpr) -> bool:
    """As `0.07 * t - 1.3`, `1 + 0.34 * wind` or `t + 0.33 * vapour - 0.7 * wind - 4`."""
    terms = _operands_of(operation, _SUMS) if operation.op in _SUMS else []
    starts = [each.value for each in terms if isinstance(each, IntExpr | FloatExpr)]
    slopes = sum(
        any(map(known_numbers.may_be_fitted, _floats(_operands_of(each, _PRODUCTS))))
        for each in terms
        if isinstance(each, OpExpr)
    )
    is_telling = 1 in starts or any(map(known_numbers.may_be_fitted, _floats(terms)))
    return slopes >= (1 if is_telling else 2) and any(starts)


def addends(text: Expression) -> list[Expression]:
    """The terms of a sum, with their signs; none if it is no sum."""
    text = syntax.unwrap(text)
    found = []
    while isinstance(text, OpExpr) and text.op in _SUMS:
        found.append(text.right)
        text = syntax.unwrap(text.left)
    return [*found, text] if found else []


def _operands_of(chain: Expression, symbols: tuple[str, ...]) -> list[Expression]:
    """The terms of a sum or the factors of a product, without their signs."""
    found, pending = list[Expression](), [chain]
    while pending and len(found) < _LONGEST_CHAIN:
        part = syntax.unwrap(pending.pop())
        if isinstance(part, UnaryExpr):
            pending.append(part.expr)
        elif isinstance(part, OpExpr) and part.op in symbols:
            pending += (part.left, part.right)
        else:
            found.append(part)
    return found


def _floats(parts: list[Expression]) -> list[float]:
    return [p.value for p in parts if isinstance(p, FloatExpr) and 0 < p.value < math.inf]
