"""Literal factors whose unit depends on what they stand beside."""

from __future__ import annotations

from mypy.nodes import (
    CallExpr,
    Expression,
    FloatExpr,
    IndexExpr,
    IntExpr,
    MemberExpr,
    NameExpr,
    OpExpr,
    UnaryExpr,
)

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from ...algebra import known_numbers, terms
from ...algebra.equations import DEGREE, Role, unknowns_in
from ...bridge import syntax
from ..model.flow import Frame
from ..model.shapes import Number
from . import constants, fits

_MINUTE = parse_unit("min")


def as_reference(frame: Frame, quotient: OpExpr, divisor: Number) -> Number:
    """The 8000 in `height / 8000` may be a length, which the 48 in `load * span / 48` is not."""
    value, size = syntax.unwrap(quotient.left), constants.real(divisor)
    if isinstance(value, UnaryExpr):
        value = value.expr
    if isinstance(value, OpExpr) and value.op in ("+", "-"):
        value = value.left if isinstance(value.right, IntExpr | FloatExpr) else value
    is_single = isinstance(value, NameExpr | MemberExpr | IndexExpr)
    is_written = isinstance(quotient.right, IntExpr | FloatExpr) and divisor.unit is ONE
    if not (is_single and is_written and size and known_numbers.may_be_reference(size)):
        return divisor
    return divisor.in_unit(frame.new_factor_unit(f"{size:g}", Role.FITTED, (), quotient.right))


def beside(
    frame: Frame, number: Number, other: Number, symbol: str, text: Expression | None
) -> Number:
    """A literal factor, in the light of the other factor, which is written as `text`."""
    size = abs(constants.real(number) or 0)
    if size and other.marks & terms.UNIT_NAME and number.marks & terms.LITERAL:
        # In `4.25 * u.m` the code has said what the unit is.
        return number.in_unit(ONE) if constants.is_plain_constant(frame, number) else number
    if number.unit is not ONE or not number.marks & terms.LITERAL or other.constant is not None:
        return number
    if size == 4 and other.unit is (DEGREE if symbol == "*" else _MINUTE):
        # The Earth turns by a degree in four minutes.
        return number.in_unit(frame.new_factor_unit("4", Role.KNOWN, (ONE, _MINUTE / DEGREE)))
    is_wave = isinstance(text, CallExpr) and getattr(text.callee, "name", "") in ("sin", "cos")
    if is_wave and frame.has_fit and size % 1 and size != 0.5 and number.factors:
        # One more term of a fitted series.
        node = number.factors[0].node
        return number.in_unit(frame.new_factor_unit(f"{size:g}", Role.FITTED, (), node))
    return number


def coefficient_of_power(frame: Frame, base: Number, text: Expression | None) -> Unit:
    """A fitted power of one quantity, as in `55 * q**0.67`, shows a short number to be fitted."""
    statement, unit = frame.statement, frame.equations.likely(base.unit or ONE)
    is_product = isinstance(text, OpExpr) and text.op in ("*", "/")
    if statement is None or is_product or unit is ONE or unknowns_in(unit) or fits.is_in_fit(frame):
        return ONE
    for part in syntax.expressions_in(statement):
        if isinstance(part, OpExpr) and part.op == "*":
            number = syntax.unwrap(part.left)
            size = number.value if isinstance(number, IntExpr | FloatExpr) else 0
            if 0 < size < 1e300 and known_numbers.may_be_fitted(float(size), above=12):
                return frame.new_factor_unit(f"{size:g}", Role.FITTED, (), number)
    return ONE
