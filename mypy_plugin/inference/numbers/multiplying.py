"""Products, quotients and powers, with the conversions that their factors make."""

from __future__ import annotations

import math

from mypy.nodes import Context

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from ...algebra import agreement, arithmetic, conversions, known_numbers, terms
from ...algebra.equations import DEGREE, Role, unknowns_in
from ...algebra.values import BOOLEAN, INTEGER, Form, broadcast
from ...diagnostics import codes, conversion_messages
from ...diagnostics.mismatch import Mismatch
from ...expressions.operator_table import BY_SYMBOL, refuse_number_of_degrees
from ..model.flow import Frame, Texts
from ..model.rule_scope import Known
from ..model.shapes import Number
from . import constants, fits, groups, inversions, literal_factors, pending, variable_powers

_PERCENT, _SECOND = parse_unit("%"), parse_unit("s")
_PARTS_OF_A_SECOND = ((1e6, parse_unit("µs")), (1e3, parse_unit("ms")))
_KEPT_BY_A_CONSTANT = terms.RADIANS | terms.DIFFERENCE | terms.COMPUTED


def product_of(
    frame: Frame, symbol: str, left: Number, right: Number, texts: Texts, place: Context
) -> Number:
    flow = frame.flow
    left, right = _given_its_unit(left, right, symbol), _given_its_unit(right, left, symbol)
    if flow.infers and any(
        a.value.dtype == BOOLEAN and b.marks & terms.UNBOUND
        for a, b in ((left, right), (right, left))
    ):
        return Number(broadcast((left.value, right.value), frame.new_unit("value")).floating)
    if flow.infers and symbol != "@":
        for this, other in ((left, right), (right, left)):
            if this.marks & terms.SHARE and this.unit and other.constant is None:
                frame.equations.is_equal(this.unit, ONE)
        left = (
            literal_factors.beside(frame, left, right, symbol, texts[1]) if symbol == "*" else left
        )
        right = literal_factors.beside(frame, right, left, symbol, texts[0])
    if symbol == "/" and left.unit is DEGREE and right.constant == 360 and right.unit:
        # Degrees over a whole turn.
        frame.equations.is_equal(right.unit, DEGREE)
    first, second = Known(flow, left, texts[0]), Known(flow, right, texts[1])
    unit = BY_SYMBOL[symbol].rule(first, second)
    if symbol == "*" and unit is not None and unit.exponents == arithmetic.TEMPERATURE:
        refuse_number_of_degrees(first, second, place)
    value = broadcast((left.value, right.value), unit)
    if symbol != "*":
        value = value._replace(form=Form.EITHER) if symbol == "@" else value.floating
    divisors = conversions.raised(right.factors, -1) if symbol == "/" else right.factors
    result = Number(value, None, conversions.times(left.factors, divisors))
    if unit is None:
        return result
    in_any = left.marks | right.marks
    result.marks = (
        in_any & (terms.PLAIN_FACTOR | terms.DROPPABLE) | left.marks & right.marks & terms.UNIT_NAME
    )
    for this, other in ((left, right), (right, left)):
        is_wrong_already = (
            other.factors
            and other.unit
            and not other.marks & terms.PLAIN_FACTOR
            and other.constant is None
            and conversions.misapplied(other.factors, other.unit)
        )
        # A count is in no unit, and under `infer` a number in feet is no plain one.
        may_have_unit = this.unit is ONE and this.value.dtype != INTEGER and not flow.infers
        if this.marks & terms.UNIT_NAME or (
            may_have_unit and this.constant is None and not is_wrong_already
        ):
            result.marks |= terms.PLAIN_FACTOR
        if frame.has_fit and (symbol == "*" or this is left) and _may_be_in_celsius(this):
            result.marks |= terms.OFFSET_TAKEN
        if other.constant is not None and other.soft is None and (symbol == "*" or this is left):
            result.marks |= this.marks & _KEPT_BY_A_CONSTANT
            if (
                other.is_zero
                and symbol == "*"
                and this.unit is ONE
                and this.value.form is Form.ARRAY
            ):
                return frame.blank(value)
    if unknowns_in(unit) and (left.constant is None or right.constant is None):
        result.marks |= terms.COMPUTED
    if left.soft is not None or right.soft is not None:
        own, others = left.soft or ONE, right.soft or ONE
        soft = own / others if symbol == "/" else own * others
        result.soft = None if soft is ONE else soft
        result.marks |= terms.DROPPABLE if in_any & terms.UNIT_NAME else 0
    if left.constant is not None and right.constant is not None and symbol != "@":
        return constants.folded(frame, symbol, left, right, result)
    if symbol == "*" and in_any & terms.UNIT_NAME and unit.exponents == arithmetic.TEMPERATURE:
        number = right if left.marks & terms.UNIT_NAME else left
        # The size matters only in an offset, as in `273.15 * u.K`.
        if any(arithmetic.is_offset(constants.real(number), p) for p in arithmetic.POINT_SCALES):
            result.constant, result.factors = number.constant, ()
    if (
        flow.infers
        and in_any & terms.LOGARITHM
        and any(known_numbers.gives_decibels(constants.real(n) or 0) for n in (left, right))
        and symbol == "*"
    ):
        return Number(value._replace(unit=arithmetic.DECIBEL), soft=arithmetic.DECIBEL)
    if flow.infers and (rate := literal_factors.rate_of_turning(frame, result, (left, right))):
        return result.in_unit(unit * rate)
    return _converted(frame, result, unit) if result.factors else result


def _may_be_in_celsius(number: Number) -> bool:
    """A fit's constant that was added to a temperature, as in the formula for the dew point."""
    if number.constant is None:
        return bool(number.marks & terms.OFFSET_TAKEN) and not number.marks & terms.SUBTRACTED
    is_temperature = number.unit is not None and number.unit.exponents == arithmetic.TEMPERATURE
    return is_temperature and bool(number.marks & terms.FREE) and not constants.is_offset(number)


def _given_its_unit(number: Number, other: Number, symbol: str) -> Number:
    """In `time.time() * u.s` the code gives the unit, so the soft one no longer counts."""
    if number.soft is None or other.unit is None:
        return number
    is_named = other.marks & terms.UNIT_NAME and other.unit.exponents == number.soft.exponents
    if (is_named and symbol == "*") or number.soft.offset is not None:
        return number.having(marks=number.marks | terms.DROPPABLE).hardened() or number
    return number


def _converted(frame: Frame, number: Number, unit: Unit) -> Number:
    """`feet * 0.3048` is in metres wherever it stands, and `x * 180 / pi` in degrees."""
    factors = number.factors
    unit = frame.equations.likely(unit) if unknowns_in(unit) else unit
    if unit is ONE:
        if (rest := conversions.split_off(factors, 180 / math.pi)) is not None:
            frame.flow.touch()
            return Number(number.value._replace(unit=DEGREE), None, rest, 0, DEGREE)
        if (rest := conversions.split_off(factors, math.pi / 180)) is not None:
            if number.marks & terms.RADIANS and frame.flow.uses_units:
                frame.flow.touch()
                raise conversion_messages.radians_again()
            return Number(number.value, None, rest, terms.RADIANS | terms.PLAIN_FACTOR)
        if number.marks & terms.RADIANS and not all(
            known_numbers.is_simple(f.value) for f in factors
        ):
            number.marks &= ~terms.RADIANS
        return number
    if frame.flow.infers and frame.equations.is_open(unit):
        return _as_radians(frame, number)
    for size, smaller in _PARTS_OF_A_SECOND if unit is number.soft is _SECOND else ():
        # Nobody counts a thousand readings of a clock.
        if (rest := conversions.split_off(factors, size)) is not None:
            return Number(number.value._replace(unit=smaller), None, rest, number.marks, smaller)
    rest = conversions.split_off(factors, 0.01) if unit is _PERCENT else None
    if rest is not None and number.unit and unknowns_in(number.unit):
        # Or else a coefficient beside it would take on the per cent.
        return Number(number.value._replace(unit=number.unit / unit), None, rest)
    exact = conversions.to_coherent(unit) if unit.scale.powers and not unknowns_in(unit) else None
    rest = None if exact is None else conversions.split_off(factors, exact)
    if rest is None or number.unit is None:
        return number
    frame.flow.touch()
    converted = number.in_unit(
        unit.coherent if number.unit is unit else number.unit * unit.coherent / unit
    )
    converted.factors = rest
    converted.soft = converted.unit if number.is_soft and converted.unit is not ONE else None
    converted.marks |= terms.RADIANS if unit is DEGREE else 0
    return converted


def _as_radians(frame: Frame, number: Number) -> Number:
    """π/180 takes the degrees out of a value, whatever else its unit turns out to hold."""
    rest = conversions.split_off(number.factors, math.pi / 180)
    if rest is None or number.unit is None or number.marks & terms.PLAIN_FACTOR:
        return number
    frame.equations.allow_any_scale(number.unit)
    return Number(number.value._replace(unit=number.unit / DEGREE), None, rest, terms.RADIANS)


def plain_if_converted(frame: Frame, number: Number) -> Number:
    """`rate / 100` for a rate in per cent, and `milliseconds * hertz / 1000`."""
    term = Known(frame.flow, number)
    if not (number.factors and term.unit and agreement.converts(term, ONE)):
        return number
    frame.equations.relate(term.unit, frame.equations.likely(term.unit))
    return Number(number.value._replace(unit=ONE), None, agreement.factors_in(term, ONE) or ())


def _require_plain_exponent(frame: Frame, base: Number, exponent: Known, place: Context) -> None:
    try:
        agreement.require(exponent, ONE, "An exponent")
    except Mismatch as mismatch:
        # A rate of growth for each unit, as in `1.047 ** (t - 20)`.
        is_rate = base.marks & terms.FREE and 0.5 < (constants.real(base) or 0) < 1.5
        if not is_rate or mismatch.code is codes.UNIT_SCALE:
            raise
        frame.has_fit = True
        pending.fault(frame, mismatch, place)


def power_of(frame: Frame, base: Number, exponent: Number, texts: Texts, place: Context) -> Number:
    flow = frame.flow
    term = Known(flow, literal_factors.where_plain(frame, exponent, texts[1]), texts[1])
    if exponent.constant is None:
        _require_plain_exponent(frame, base, term, place)
    elif not exponent.marks & terms.LITERAL:
        flow.touch()
    power = term.exponent
    value = broadcast((base.value, exponent.value), None).floating
    if base.constant is None and (power is None or power.denominator > 2):
        frame.has_fitted_exponent |= flow.infers
        base = literal_factors.where_plain(frame, plain_if_converted(frame, base), texts[0])
    unit = base.unit
    is_exponential = flow.infers and power is None and base.constant is not None
    if is_exponential and (base.marks & terms.UNBOUND or fits.is_in_fit(frame)):
        # As `10 ** (a - b / t)` is a pressure.
        if base.constant == 10 or fits.is_in_fit(frame):
            return Number(value._replace(unit=frame.new_unit("power")))
        return Number(value._replace(unit=frame.new_factor_unit("power", Role.NAMED)))
    if flow.infers and exponent.constant is None and unit is not None:
        if unknowns_in(unit) and not frame.equations.is_open(unit):
            frame.equations.relate(unit, ONE)
        if raised := variable_powers.raised(frame, unit, texts, place):
            groups.doubt_power(frame, base, texts[0], place)
            return Number(value._replace(unit=raised))
    if power is None and unit is not None and unknowns_in(unit):
        if frame.equations.is_open(unit) and flow.infers:
            return Number(value._replace(unit=variable_powers.of_unknown(frame, unit, texts[1])))
        frame.equations.relate(unit, ONE)
        unit = frame.equations.likely(unit)
    if flow.infers and (power is None or power.denominator > 4):
        groups.doubt_power(frame, base, texts[0], place)
    if flow.infers and power is None and unit and not unit.exponents:
        agreement.require(Known(flow, base), ONE, "The base of a power")
    unit = arithmetic.power(unit, power)
    is_odd = power and (power.denominator > 4 or (unit and inversions.is_artefact(frame, unit)))
    if flow.infers and unit and is_odd and base.constant is None:
        unit *= literal_factors.coefficient_of_power(frame, base, texts[0])
    result = Number(
        value._replace(unit=unit),
        None,
        conversions.raised(base.factors, float(power)) if power else (),
    )
    result.marks = base.marks & (terms.PLAIN_FACTOR | terms.UNIT_NAME | terms.DROPPABLE)
    if unit and unknowns_in(unit) and base.constant is None:
        # Its root may be in the unit of a point, and is none.
        is_difference = base.marks & terms.COMPUTED and base.marks & terms.DIFFERENCE
        result.marks |= terms.COMPUTED | terms.DIFFERENCE * bool(is_difference)
    if base.soft is not None and power is not None:
        result.soft = base.soft**power
    if base.constant is not None and exponent.constant is not None:
        return constants.folded(frame, "**", base, exponent, result)
    return result
