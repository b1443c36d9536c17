"""The rules of arithmetic on units. A rule that is broken raises a `Mismatch`."""

from __future__ import annotations

from fractions import Fraction

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from ..diagnostics import conversion_messages, messages, point_messages
from . import terms
from .agreement import accepts as accepts
from .agreement import common_unit as common_unit
from .agreement import converts as converts
from .agreement import faulty_conversion as faulty_conversion
from .agreement import require as require
from .conversions import conversion_factor as conversion_factor
from .equations import fits as fits
from .known_numbers import is_close
from .terms import Term

TEMPERATURE = parse_unit("K").exponents
POINT_SCALES = (parse_unit("degC"), parse_unit("degF"))
DECIBEL = parse_unit("dB")
_PRESSURE = parse_unit("Pa").exponents
_ATMOSPHERE = Fraction(101_325)


def add(left: Term, right: Term) -> Unit | None:
    if not (_may_have_offset(left) or _may_have_offset(right)):
        return common_unit((left, right), messages.ADD)
    if _is_point(left) and _is_point(right):
        raise point_messages.sum_of_points(_known(left))
    is_reversed = _is_point(right) or not _may_have_offset(left)
    first, second = (right, left) if is_reversed else (left, right)
    if not _is_point(first):
        _refuse_offset(first, second)
        _refuse_second_offset(left, right)
        _refuse_second_offset(right, left)
        return _sum_of_intervals(left, right, messages.ADD)
    point = _known(first)
    is_plain = second.constant is not None or second.unit is point.interval
    if is_plain and is_offset(second.magnitude, point):
        second.equations.insights += not second.is_literal
        return point.interval
    return _move(first, second, messages.ADD)


def subtract(left: Term, right: Term) -> Unit | None:
    if _is_point(right):
        point = _known(right)
        if left.fits_any_unit or not accepts(left, point):
            raise messages.disagreement(messages.SUBTRACT, _known(left), point, None)
        return point.interval
    if _is_point(left):
        return None if right.unit is None else _move(left, right, messages.SUBTRACT)
    if reached := _reached_point(left, right):
        return reached
    if not (_may_have_offset(left) or _may_have_offset(right)):
        return common_unit((left, right), messages.SUBTRACT)
    _refuse_offset(left, right)
    # Under `infer`, `273.15 - kelvins` is how far the temperature is below freezing.
    if not left.marks & terms.FREE:
        _refuse_offset(right, left)
    return _sum_of_intervals(left, right, messages.SUBTRACT)


def remainder(left: Term, right: Term) -> Unit | None:
    return without_offset(common_unit((left, right), messages.REMAINDER), "take the remainder of")


def floor_divide(left: Term, right: Term) -> Unit | None:
    unit = without_offset(common_unit((left, right), messages.FLOOR_DIVIDE), "divide")
    # An unknown divisor may well be a count.
    return None if unit is None else ONE


def multiply(left: Term, right: Term) -> Unit | None:
    first, second = without_offset(left.unit, "multiply"), without_offset(right.unit, "multiply")
    if first is None or second is None:
        return None
    if first.kind and second is ONE and right.is_literal:
        return first
    if second.kind and first is ONE and left.is_literal:
        return second
    return first * second


def divide(left: Term, right: Term) -> Unit | None:
    first, second = without_offset(left.unit, "divide"), without_offset(right.unit, "divide by")
    if first is None or second is None:
        return None
    return first if first.kind and second is ONE and right.is_literal else first / second


def power(base: Unit | None, exponent: Fraction | int | None) -> Unit | None:
    """`exponent` is None where it isn't constant."""
    without_offset(base, "take a power of")
    if base is None or base is ONE:
        return base
    if exponent is None:
        raise messages.variable_exponent(base)
    return base**exponent


def without_offset(unit: Unit | None, verb: str) -> Unit | None:
    """The unit, unless it is a point on a scale whose zero is not the true one."""
    if unit is not None and unit.offset is not None:
        raise point_messages.misused_point(verb, unit)
    return unit


def is_offset(number: float | None, point: Unit) -> bool:
    return number is not None and is_close(number, point_messages.offset_of(point))


def points_like(unit: Unit) -> tuple[Unit, ...]:
    """The scales of a unit's dimension whose zero is not the true one."""
    if unit.exponents == _PRESSURE and unit.kind is None:
        return (Unit(_PRESSURE, unit.scale, None, _ATMOSPHERE),)
    return POINT_SCALES if unit.exponents == TEMPERATURE else ()


def _reached_point(absolute: Term, number: Term) -> Unit | None:
    """The point that `kelvins - 273.15` is."""
    unit, constant = absolute.unit, number.constant
    if unit is None or constant is None or absolute.magnitude is not None and unit is ONE:
        return None
    unit = absolute.equations.likely(unit)
    # Under `infer`, a pressure less the atmosphere is as likely a difference.
    if unit.exponents == _PRESSURE and number.marks & terms.FREE:
        return None
    for point in points_like(unit):
        if is_offset(constant, point) and (
            unit is point.interval or converts(absolute, point.interval)
        ):
            if absolute.marks & terms.DIFFERENCE:
                absolute.equations.insights += 1
                raise conversion_messages.difference_as_point(point)
            number.equations.insights += not number.is_literal
            return point
    return None


def _move(point: Term, step: Term, action: messages.Action) -> Unit:
    """A point plus or minus an interval."""
    unit = _known(point)
    _refuse_offset(point, step)
    is_taken_off = action is messages.SUBTRACT and step.marks & terms.FREE
    if is_taken_off and is_offset(step.constant, unit):
        raise point_messages.misplaced_offset(unit, unit)
    if accepts(step, unit.interval):
        return unit
    given = _known(step)
    mismatch = point_messages.wrong_step(
        action, unit, given, conversion_factor(given, unit.interval)
    )
    raise faulty_conversion(step, unit.interval, mismatch) or mismatch


def _sum_of_intervals(left: Term, right: Term, action: messages.Action) -> Unit | None:
    # An unknown operand may be a point, and then so is the result.
    if left.unit is None or right.unit is None:
        return None
    return common_unit((left, right), action)


def _refuse_offset(temperature: Term, number: Term) -> None:
    if number.constant is not None and _is_temperature(temperature):
        for point in POINT_SCALES:
            if is_offset(abs(number.constant), point):
                raise point_messages.misplaced_offset(_known(temperature), point)


def _refuse_second_offset(temperature: Term, step: Term) -> None:
    """273.15 K may be added to a difference, but not to what has had it already."""
    for point in POINT_SCALES if temperature.marks & terms.OFFSET_ADDED else ():
        if step.unit is temperature.unit is point.interval and is_offset(step.magnitude, point):
            temperature.equations.insights += 1
            raise point_messages.misplaced_offset(point.interval, point)


def _is_temperature(term: Term) -> bool:
    return term.unit is not None and term.unit.exponents == TEMPERATURE


def _may_have_offset(term: Term) -> bool:
    return _is_temperature(term) or _is_point(term)


def _is_point(term: Term) -> bool:
    return term.unit is not None and term.unit.offset is not None


def _known(term: Term) -> Unit:
    assert term.unit is not None
    return term.equations.likely(term.unit)
