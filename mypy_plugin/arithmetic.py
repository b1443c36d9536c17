"""The rules of arithmetic on units. Nothing here knows of mypy's types.

A unit of None is unknown. A rule that is broken raises a `messages.Mismatch`.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import Protocol

from sitypes._algebra import ONE, Unit
from sitypes._unit_text import parse_unit

from . import messages, point_messages

TOLERANCE = 1e-3
TEMPERATURE = parse_unit("K").exponents
_POINT_SCALES = (parse_unit("degC"), parse_unit("degF"))
# The only kinds that a factor converts: one cycle is 2π radians.
_RADIANS_PER = {"frequency": math.tau, "angular velocity": 1.0}
# What is often folded into a conversion factor, as in `radius = diameter / 2000`.
_HALVINGS = (0.25, 0.5, 2, 4)


class Term(Protocol):
    """An operand, as far as the rules need to know it."""

    @property
    def unit(self) -> Unit | None: ...
    @property
    def constant(self) -> float | None:
        """The value of a plain constant."""

    @property
    def magnitude(self) -> float | None:
        """The number in a constant quantity."""

    @property
    def factors(self) -> Sequence[float]:
        """The constant factors of a product."""

    @property
    def unread_factor(self) -> str | None:
        """The name of a factor whose value can't be known."""

    @property
    def units_due(self) -> Sequence[Unit]:
        """Those that would fit where the result of the operation stands."""

    @property
    def fits_any_unit(self) -> bool:
        """Whether it is a plain zero, infinity or NaN."""

    @property
    def is_literal(self) -> bool: ...
    @property
    def has_offset_added(self) -> bool:
        """Whether it is a temperature point plus the offset of its scale."""


def is_close(written: float, exact: float) -> bool:
    return abs(written - exact) <= TOLERANCE * abs(exact) < math.inf


def is_among(exact: float, factors: Sequence[float]) -> bool:
    return any(is_close(written, exact) for written in factors)


def fits(given: Unit, due: Unit) -> bool:
    """Whether the units are equal, but for a kind that one of them lacks."""
    return given is due or (
        not (given.kind and due.kind) and given.with_kind(None) is due.with_kind(None)
    )


def conversion_factor(given: Unit, due: Unit) -> float | None:
    """What a number in the given unit must be multiplied by; None where no factor will do."""
    if given.exponents != due.exponents or given.offset or due.offset:
        return None
    factor = float(given.scale.over(due.scale))
    if given.kind and due.kind and given.kind != due.kind:
        if given.kind not in _RADIANS_PER or due.kind not in _RADIANS_PER:
            return None
        factor *= _RADIANS_PER[given.kind] / _RADIANS_PER[due.kind]
    return factor if 0 < factor < math.inf else None


def converts(term: Term, due: Unit) -> bool:
    """Whether a term holds the hand-written factor that takes it to the unit that is due."""
    factor = term.unit and conversion_factor(term.unit, due)
    return bool(factor and is_among(factor, term.factors))


@cache
def telltale_factor(unit: Unit) -> float | None:
    """The factor to the coherent unit, if it can hardly be a coefficient: 0.3048, but not 60."""
    factor = conversion_factor(unit, unit.coherent)
    if factor is None or not 1e-300 < factor < 1e300:
        return None
    is_round = any(math.isclose(n, round(float(f"{n:.2g}"))) for n in (factor, 1 / factor))
    return None if is_round else factor


def refuse_inverted(term: Term, due: Unit) -> None:
    """Name the cause, where a term was meant to be converted and isn't known to be."""
    factor = term.unit and conversion_factor(term.unit, due)
    if term.unit and factor and is_among(1 / factor, term.factors):
        raise messages.inverted_factor(term.unit, due, factor)
    if not (term.unit and factor) or factor == 1:
        return
    if name := term.unread_factor:
        raise messages.unread_factor(name, term.unit, due, factor)
    if factor not in _HALVINGS and any(is_among(factor * n, term.factors) for n in _HALVINGS):
        raise messages.merged_factor(term.unit, due, factor)


def common_unit(terms: Sequence[Term], action: messages.Action) -> Unit | None:
    """The unit that all terms must share."""
    known = [(t, t.unit) for t in terms if t.unit is not None and not t.fits_any_unit]
    units = list(dict.fromkeys(unit for _, unit in known))
    if len(units) <= 1:
        unit = units[0] if units else ONE
        # An unknown beside a plain number may be anything: the number may be a bare one.
        return None if unit is ONE and any(term.unit is None for term in terms) else unit
    for due in sorted(units, key=lambda unit: unit.kind is None):
        if all(fits(unit, due) or converts(term, due) for term, unit in known):
            kinds = {unit.kind for unit in units if fits(unit, due)} - {None}
            if len(kinds) <= 1:
                return due
    # Every term may have been converted, to a unit that none of them had.
    for due in (*terms[0].units_due, *(unit.coherent for unit in units)):
        if all(converts(term, due) for term, _ in known):
            return due
    first, due = known[0]
    for term, unit in known[1:]:
        if fits(unit, due):
            first, due = (term, unit) if unit.kind else (first, due)
        elif not converts(term, due):
            refuse_inverted(term, due)
            refuse_inverted(first, unit)
            is_bare = any(t.unit is ONE and t.constant is not None for t in (first, term))
            if is_bare and unit.exponents == due.exponents:
                raise messages.bare_beside(action, due, unit)
            raise messages.disagreement(action, due, unit, conversion_factor(unit, due))
    raise AssertionError("units that neither agree nor disagree")


def add(left: Term, right: Term) -> Unit | None:
    if not (_is_temperature(left) or _is_temperature(right)):
        return common_unit((left, right), messages.ADD)
    if _is_point(left) and _is_point(right):
        raise point_messages.sum_of_points(_known(left))
    is_reversed = _is_point(right) or not _is_temperature(left)
    first, second = (right, left) if is_reversed else (left, right)
    if not _is_point(first):
        _refuse_offset(first, second)
        _refuse_second_offset(left, right)
        _refuse_second_offset(right, left)
        return _sum_of_intervals(left, right, messages.ADD)
    point = _known(first)
    number = second.constant if second.unit is ONE else second.magnitude
    if second.unit in (ONE, point.interval) and is_offset(number, point):
        return point.interval
    return _move(first, second, messages.ADD)


def subtract(left: Term, right: Term) -> Unit | None:
    if not (_is_temperature(left) or _is_temperature(right)):
        return common_unit((left, right), messages.SUBTRACT)
    if _is_point(right):
        if left.unit is not None and left.unit is not right.unit:
            raise messages.disagreement(messages.SUBTRACT, left.unit, _known(right), None)
        return _known(right).interval
    if _is_point(left):
        return None if right.unit is None else _move(left, right, messages.SUBTRACT)
    for point in _POINT_SCALES:
        if left.unit is point.interval and is_offset(right.constant, point):
            return point
    _refuse_offset(left, right)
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


def require(term: Term, due: Unit, needer: str) -> None:
    """Check a term where one particular unit is due."""
    if term.unit is None or fits(term.unit, due) or term.fits_any_unit or converts(term, due):
        return
    refuse_inverted(term, due)
    raise messages.wrong_unit(needer, term.unit, due, conversion_factor(term.unit, due))


def without_offset(unit: Unit | None, verb: str) -> Unit | None:
    """The unit, unless it is a point on a temperature scale."""
    if unit is not None and unit.offset is not None:
        raise point_messages.misused_point(verb, unit)
    return unit


def _move(point: Term, step: Term, action: messages.Action) -> Unit:
    """A point plus or minus an interval."""
    unit = _known(point)
    _refuse_offset(point, step)
    interval = unit.interval
    if step.unit in (None, interval) or step.fits_any_unit or converts(step, interval):
        return unit
    refuse_inverted(step, interval)
    raise point_messages.wrong_step(
        action, unit, _known(step), conversion_factor(_known(step), interval)
    )


def _sum_of_intervals(left: Term, right: Term, action: messages.Action) -> Unit | None:
    # An unknown operand may be a point, and then so is the result.
    if left.unit is None or right.unit is None:
        return None
    return common_unit((left, right), action)


def _refuse_offset(temperature: Term, number: Term) -> None:
    if _is_temperature(temperature) and number.constant is not None:
        for point in _POINT_SCALES:
            if is_offset(abs(number.constant), point):
                raise point_messages.misplaced_offset(_known(temperature), point)


def _refuse_second_offset(temperature: Term, step: Term) -> None:
    """273.15 K may be added to a difference, but not to what has had it already."""
    for point in _POINT_SCALES:
        is_again = step.unit is point.interval and is_offset(step.magnitude, point)
        if is_again and temperature.unit is point.interval and temperature.has_offset_added:
            raise point_messages.misplaced_offset(point.interval, point)


def is_offset(number: float | None, point: Unit) -> bool:
    return number is not None and is_close(number, point_messages.offset_of(point))


def _is_temperature(term: Term) -> bool:
    return term.unit is not None and term.unit.exponents == TEMPERATURE


def _is_point(term: Term) -> bool:
    return term.unit is not None and term.unit.offset is not None


def _known(term: Term) -> Unit:
    assert term.unit is not None
    return term.unit
