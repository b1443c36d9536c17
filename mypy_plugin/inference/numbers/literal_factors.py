"""Literal factors whose unit depends on what they stand beside."""

from __future__ import annotations

import math

from mypy.nodes import (
    CallExpr,
    Context,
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

from ...algebra import arithmetic, conversions, known_numbers, terms
from ...algebra.equations import DEGREE, Role, unknowns_in
from ...bridge import syntax
from ..model.flow import Frame
from ..model.shapes import Number
from . import constants, fits
from .expansion import Expansion

_MINUTE = parse_unit("min")
_STEEPEST = 0.05
_WAVES = frozenset({"sin", "cos"})
_PATTERNS = frozenset({"random", "rand", "randn", "standard_normal", "arange", "sign"})
_TURNS = ((math.tau / 24, parse_unit("1/h")), (math.tau / 365.25, parse_unit("1/d")))


def as_reference(frame: Frame, quotient: OpExpr, divisor: Number) -> Number:
    """The 8000 in `height / 8000` may be a length, which the 48 in `load * span / 48` is not."""
    value, size = syntax.unwrap(quotient.left), constants.real(divisor)
    if isinstance(value, UnaryExpr):
        value = value.expr
    if isinstance(value, OpExpr) and value.op in ("+", "-"):
        if size and _is_span(frame, value, divisor):
            return divisor.in_unit(frame.new_coefficient(f"{size:g}", quotient.right))
        value = value.left if isinstance(value.right, IntExpr | FloatExpr) else value
    is_single = isinstance(value, NameExpr | MemberExpr | IndexExpr)
    is_written = isinstance(quotient.right, IntExpr | FloatExpr) and divisor.unit is ONE
    if not (is_single and is_written and size and known_numbers.may_be_reference(size)):
        return divisor
    return divisor.in_unit(frame.new_factor_unit(f"{size:g}", Role.FITTED, (), quotient.right))


def _is_span(frame: Frame, shifted: OpExpr, divisor: Number) -> bool:
    """As the 16 in `(current - 4) / 16`, but not the 9 in `(fahrenheit - 32) / 9`."""
    sides = map(frame.flow.shapes.get, (shifted.left, shifted.right))
    starts = [side for side in sides if isinstance(side, Number) and side.constant is not None]
    size = abs(constants.real(divisor) or 0)
    return (
        len(starts) == 1
        and not constants.is_offset(starts[0])
        and divisor.unit is ONE
        and bool(divisor.marks & terms.LITERAL)
        and 4 < size <= 24
        and not known_numbers.is_simple(size)
    )


def where_plain(
    frame: Frame, number: Number, text: Expression | None, *, is_angle: bool = False
) -> Number:
    """Where a plain number is needed, a literal may cancel the unit of the one quantity beside it.

    As in `exp(-t / 10)`, `(height / 10) ** 0.14` and `sin(2 * pi * 50 * t)`.
    """
    return _with_coefficient(frame, number, text, is_angle)


def with_slope(frame: Frame, term: Number, text: Expression | None, start: Number) -> Number:
    """A small literal in a line that starts from a number or a temperature, as `t - 0.006 * z`."""
    if not (term.factors and term.unit and start.unit) or term.constant is not None:
        return term
    own, other = (frame.equations.likely(unit).exponents for unit in (term.unit, start.unit))
    is_start = other == arithmetic.TEMPERATURE or (start.constant and start.marks & terms.LITERAL)
    is_small = conversions.product(term.factors) < _STEEPEST
    if not (is_start and is_small and own != other) or frame.equations.is_open(term.unit):
        return term
    has_digits = any(not math.log10(factor.value).is_integer() for factor in term.factors)
    return _with_coefficient(frame, term, text, False) if has_digits else term


def _with_coefficient(
    frame: Frame, number: Number, text: Expression | None, is_angle: bool
) -> Number:
    equations, unit = frame.equations, frame.flow.current(number).unit
    if not (frame.flow.infers and text and unit and number.factors and number.constant is None):
        return number
    roles = {equations.unknowns[base].role for base in unknowns_in(unit)}
    if roles & {Role.FITTED, Role.NAMED} or not equations.likely(unit).exponents:
        return number
    literals, quantities, has_turns = [], 0, False
    expansion = Expansion(frame, text)
    for leaf in expansion.leaves:
        shape = frame.flow.shapes.get(leaf)
        if isinstance(shape, Number) and shape.marks & terms.UNIT_NAME:
            # The code gives its numbers their units.
            return number
        if isinstance(shape, Number) and shape.constant is None:
            quantities += bool(equations.likely(shape.unit or ONE).exponents)
        elif isinstance(leaf, IntExpr | FloatExpr):
            is_fitted = isinstance(shape, Number) and equations.is_fitted(shape.unit or ONE)
            literals += [leaf] * (0 < leaf.value < 1e300 and not is_fitted)
        elif isinstance(shape, Number):
            has_turns |= constants.real(shape) in (math.pi, math.tau)
    is_open = Role.OPEN in roles
    if quantities != 1 or (is_angle and is_open and not has_turns):
        return number
    for literal in literals:
        if _may_cancel_a_unit(float(literal.value), has_turns, is_open):
            own = frame.new_coefficient(f"{literal.value:g}", literal)
            return number.in_unit(unit * own ** expansion.powers[literal])
    return number


def _may_cancel_a_unit(size: float, has_turns: bool, is_open: bool) -> bool:
    if known_numbers.is_simple(size) or size == 180 or (is_open and size in (100, 0.01)):
        return False
    # 60 Hz, or a period of 86400 s.
    is_period = has_turns and not is_open and size in (60, 1440, 3600, 86400)
    return is_period or not known_numbers.is_conversion(size)


def beside(
    frame: Frame, number: Number, other: Number, symbol: str, text: Expression | None
) -> Number:
    """A literal factor, in the light of the other factor, which is written as `text`."""
    size = abs(constants.real(number) or 0)
    if size and other.marks & terms.UNIT_NAME and number.marks & terms.LITERAL:
        # In `4.25 * u.m` the code has said what the unit is.
        return number.in_unit(ONE) if constants.is_plain_constant(frame, number) else number
    if number.unit is not ONE or not number.marks & terms.LITERAL:
        return number
    if other.constant is not None:
        # A named rate at some height or time, as in `lapse * 11000`.
        is_named = other.unit is not ONE and not other.marks & terms.LITERAL
        if not (is_named and size > 100 and known_numbers.may_be_reference(size)):
            return number
        node = number.factors[0].node if number.factors else None
        return number.in_unit(frame.new_coefficient(f"{size:g}", node))
    if size == 4 and other.unit is (DEGREE if symbol == "*" else _MINUTE):
        # The Earth turns by a degree in four minutes.
        return number.in_unit(frame.new_factor_unit("4", Role.KNOWN, (ONE, _MINUTE / DEGREE)))
    if number.factors and _is_amplitude(frame, size, other, text):
        node = number.factors[0].node
        return number.in_unit(frame.new_coefficient(f"{size:g}", node, is_reference=False))
    return number


def _is_amplitude(frame: Frame, size: float, other: Number, text: Expression | None) -> bool:
    """As in `5 * sin(x)`, `0.1 * randn()` and `arange(n) * 0.02`."""
    name = getattr(text.callee, "name", "") if isinstance(text, CallExpr) else ""
    if name not in _WAVES | _PATTERNS or known_numbers.is_conversion(size):
        return False
    if name in _PATTERNS:
        return frame.equations.likely(other.unit or ONE) is ONE and size not in (100, 180, 360)
    is_term_of_series = frame.has_fit and size % 1 and size != 0.5
    return bool(is_term_of_series) or size == 0.1 or known_numbers.may_be_fitted(size, above=4)


def rate_of_turning(frame: Frame, product: Number, operands: tuple[Number, Number]) -> Unit | None:
    """The unit that π/12 has beside hours, and 2π/365 beside days: one turn of a day or a year."""
    if len(product.factors) < 2 or product.unit is None:
        return None
    rate = _rate_in(product)
    has_constant = any(frame.equations.unknowns[b].options for b in unknowns_in(product.unit))
    if rate is None or has_constant or any(n.constant is None and _rate_in(n) for n in operands):
        return None
    return frame.new_factor_unit("a turn", Role.KNOWN, (ONE, rate))


def _rate_in(number: Number) -> Unit | None:
    size = conversions.product(number.factors)
    return next((unit for rate, unit in _TURNS if known_numbers.is_close(size, rate)), None)


def coefficient_of_power(frame: Frame, base: Number, text: Expression | None) -> Unit:
    """A fitted power of one quantity, as in `55 * q**0.67`, shows a short number to be fitted."""
    statement, unit = frame.statement, frame.equations.likely(base.unit or ONE)
    is_product = isinstance(text, OpExpr) and text.op in ("*", "/")
    if base.marks & terms.UNIT_NAME:
        return ONE
    if statement is None or is_product or unit is ONE or unknowns_in(unit) or fits.is_in_fit(frame):
        return ONE
    for part in syntax.expressions_in(statement):
        if isinstance(part, OpExpr) and part.op == "*":
            number = syntax.unwrap(part.left)
            size = number.value if isinstance(number, IntExpr | FloatExpr) else 0
            if 0 < size < 1e300 and known_numbers.may_be_fitted(float(size), above=12):
                return frame.new_factor_unit(f"{size:g}", Role.FITTED, (), number)
    return ONE


def allow_slope(frame: Frame, exponent: Number) -> None:
    """In `exp(-0.0375 * sweep)` the coefficient is per degree: radians would mean nothing there."""
    if exponent.unit and frame.equations.likely(exponent.unit) is DEGREE:
        frame.equations.mark_slopes(exponent.unit)


def in_exponent(frame: Frame, text: Expression, call: Context) -> Unit | None:
    """A fit of a logarithm, as `exp(77.3 - 7235 / t)` or `exp(a + b * v)`, hides a unit there."""
    addends = fits.addends(frame.sources.get(text) or text)
    has_slope = any(isinstance(term, OpExpr) and term.op in ("*", "/") for term in addends)
    for term in addends:
        shape = frame.flow.shapes.get(term)
        size = constants.real(shape) if isinstance(shape, Number) else None
        name = f"{size:g}" if size and known_numbers.is_fitted(abs(size)) else None
        if has_slope and shape in frame.open_parameters.values():
            name = syntax.dotted_name(term)
        if name:
            unit = frame.new_factor_unit(f"exp({name})", Role.FITTED, (), call)
            frame.equations.mark_slopes(unit)
            return unit
    if not fits.is_in_fit(frame):
        return None
    frame.fitted.append(frame.new_factor_unit("in the exponent", Role.NAMED, (), call))
    return frame.fitted[-1]
