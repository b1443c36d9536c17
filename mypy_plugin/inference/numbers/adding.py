"""What a sum shows about temperatures, and about unknowns that may be temperatures."""

from __future__ import annotations

from mypy.nodes import FloatExpr, IntExpr

from sitypes._algebra.unit import Unit

from ...algebra import arithmetic, conversions, known_numbers, terms
from ...algebra.equations import MODULE_LEVEL, is_one_base
from ...algebra.known_numbers import is_close
from ...algebra.values import broadcast
from ...bridge import syntax
from ...diagnostics import conversion_messages
from ..model.flow import Frame
from ..model.shapes import Number, Shape
from . import constants


def with_unknown(frame: Frame, symbol: str, left: Number, right: Number) -> Number | None:
    """Beside a point, an unknown may be a point or a step. Beside an offset, it is one of them."""
    equations = frame.equations
    for this, other in ((left, right), (right, left)):
        if (
            this.unit is None
            or other.unit is None
            or this.constant is not None
            or not equations.is_open(this.unit)
        ):
            continue
        if other.unit.offset is not None:
            value = broadcast((left.value, right.value), frame.new_unit("temperature"))
            return Number(value, marks=terms.OFFSET_TAKEN * (symbol == "+"))
        size = constants.real(other) if constants.is_plain_constant(frame, other) else None
        is_bare = (
            not this.factors and len(this.unit.exponents) == 1 and (symbol == "+" or this is left)
        )
        for point in arithmetic.POINT_SCALES if size and is_bare and not frame.switches else ():
            if arithmetic.is_offset(size, point) and not this.marks & terms.COMPUTED:
                equations.relate(this.unit, point if symbol == "+" else point.interval)
                return None
        if size == 32 and is_one_base(this.unit) and not frame.switches:
            celsius, fahrenheit = arithmetic.POINT_SCALES
            if symbol == "+" and this.factors and is_close(conversions.product(this.factors), 1.8):
                equations.relate(this.unit, celsius)
                return Number(broadcast((left.value, right.value), fahrenheit))
            if symbol == "-" and is_bare and not this.marks & terms.COMPUTED and _has_ninths(frame):
                equations.relate(this.unit, fahrenheit)
                return None
        if size in (32, 273.15, 273, 459.67):
            return Number(broadcast((left.value, right.value), frame.new_unit("temperature")))
    return None


def refuse_fahrenheit_offset(frame: Frame, difference: Number, number: Number) -> None:
    """`(hot - cold - 32) / 1.8` takes a difference for a temperature."""
    fahrenheit = arithmetic.POINT_SCALES[1]
    is_difference = difference.marks & terms.DIFFERENCE and difference.unit is fahrenheit.interval
    if is_difference and number.constant == 32 and _has_ninths(frame):
        raise conversion_messages.difference_with_offset()


def _has_ninths(frame: Frame) -> bool:
    """Whether the statement holds the factor between °F and °C."""
    parts = syntax.expressions_in(frame.statement) if frame.statement else ()
    numbers = {part.value for part in parts if isinstance(part, IntExpr | FloatExpr)}
    return 1.8 in numbers or numbers >= {5, 9}


def maybe_point(frame: Frame, symbol: str, left: Number, right: Number) -> Number | None:
    """The unknown in `t + rise`, which may be in °C though the rise is in kelvins."""
    pairs = {"+": ((left, right), (right, left)), "-": ((left, right),)}
    for this, step in pairs.get(symbol, ()):
        if this.unit is None or step.unit is None or this.marks & terms.BLANK:
            continue
        is_undeclared = this.marks & terms.SUBTRACTED or frame.equations.is_open(this.unit)
        if step.unit.exponents == arithmetic.TEMPERATURE and is_undeclared:
            return this
    return None


def as_point(frame: Frame, number: Shape, other: Shape) -> Shape:
    """What may be a point is one, where it is compared with a point or has one taken off."""
    if not (isinstance(number, Number) and isinstance(other, Number) and other.unit):
        return number
    if other.unit.offset is None or number.unit is None:
        return number
    equations, step = frame.equations, other.unit.interval
    is_worked_out = not is_one_base(number.unit) and equations.is_open(number.unit)
    if is_worked_out and equations.is_equal(number.unit, step):
        # As `(25 - intercept) / slope` is.
        number.marks |= terms.OFFSET_TAKEN
    is_alike = equations.resolved(number.unit) is step
    return number.in_unit(other.unit) if is_alike and number.marks & terms.OFFSET_TAKEN else number


def mark(
    frame: Frame, symbol: str, left: Number, right: Number, result: Number, unit: Unit
) -> None:
    equations = frame.equations
    first, second = (n.unit and equations.resolved(n.unit) for n in (left, right))
    size = constants.real(right if right.constant is not None else left)
    is_open = equations.is_open(unit)
    if frame.flow.infers and not (symbol == "-" and right.marks & terms.OFFSET_TAKEN):
        result.marks |= (left.marks | right.marks) & terms.OFFSET_TAKEN
        result.marks |= terms.OFFSET_TAKEN * (is_open and symbol == "+" and size is None)
        # In `15 + 5 * sin(x)` the 15 may be a temperature in °C.
        result.marks |= terms.OFFSET_TAKEN * (size is not None and equations.is_fitted(unit))
    if is_open:
        is_between = symbol == "-" and size is None
        if size is None:
            result.marks = (
                result.marks & ~terms.DIFFERENCE | terms.COMPUTED | terms.DIFFERENCE * is_between
            )
        for number in (left, right):
            number.marks |= terms.SUBTRACTED * is_between
            if number.marks & terms.LITERAL and size and not known_numbers.is_tolerance(size):
                # A literal is right in one unit only, so the function serves no other.
                equations.relate(unit, frame.new_unit(f"{size:g}", MODULE_LEVEL))
                if size == 1:
                    # A count, or a share as in `1 - loss`.
                    equations.mark_as_factor(unit)
                    is_share = symbol == "-" and number is left and not right.factors
                    result.marks |= terms.SHARE * is_share
        return
    if size == 1 and frame.flow.infers and equations.is_fitted(unit):
        # As a factor, `1 + 0.05 * noise` is a plain number.
        result.marks |= terms.SHARE
    points = [each for each in (first, second) if each is not None and each.offset is not None]
    if unit.offset is not None:
        result.factors = ()
        is_step = (
            bool(points) and size is not None and any(n.marks & terms.FREE for n in (left, right))
        )
        result.shift = (
            left.shift + right.shift + (size or 0) * is_step * (1 if symbol == "+" else -1)
        )
    elif len(points) == 2 or (symbol == "-" and left.marks & right.marks & terms.OFFSET_ADDED):
        result.marks = result.marks & ~terms.OFFSET_ADDED | terms.DIFFERENCE * (
            unit.exponents == arithmetic.TEMPERATURE
        )
    elif points:
        result.marks |= terms.OFFSET_ADDED
    elif size is not None and (scales := arithmetic.points_like(unit)):
        is_offset = any(arithmetic.is_offset(size, point) for point in scales)
        result.marks &= ~(terms.DIFFERENCE | terms.OFFSET_ADDED) if is_offset else ~0
        if (
            symbol == "-"
            and is_offset
            and right.constant is not None
            and not left.marks & terms.DIFFERENCE
        ):
            result.marks |= terms.OFFSET_TAKEN
