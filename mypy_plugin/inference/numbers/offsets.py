"""The 273.15 between °C and K, and the 459.67 between °F and °R, as code writes them."""

from __future__ import annotations

from sitypes._algebra.unit import Unit

from ...algebra import arithmetic, terms
from ...diagnostics import point_messages
from ..model.flow import Frame
from ..model.shapes import Number, Shape
from . import constants


def _scale_with(size: float | None) -> Unit | None:
    return next((p for p in arithmetic.POINT_SCALES if arithmetic.is_offset(size, p)), None)


def made_positive(
    frame: Frame, symbol: str, left: Shape, right: Shape
) -> tuple[str, Shape, Number] | None:
    """`t - ABSOLUTE_ZERO` as `t + 273.15`, and `-273.15 + kelvins` as `kelvins - 273.15`."""
    for value, number in ((left, right), (right, left))[: 2 if symbol == "+" else 1]:
        if not isinstance(number, Number) or number.constant is None:
            continue
        size = constants.real(number) or 0
        if size < 0 and _scale_with(-size) and constants.is_plain_constant(frame, number):
            frame.flow.touch()
            return "-" if symbol == "+" else "+", value, number.having(constant=-number.constant)
    return None


def before_offset(number: Shape, other: Shape) -> Shape:
    """What may be in °C is in °C where 273.15 is added to it, as in `t + rise + 273.15`."""
    if not (isinstance(number, Number) and number.marks & terms.OFFSET_TAKEN):
        return number
    size = constants.real(other) if isinstance(other, Number) else None
    for point in arithmetic.POINT_SCALES:
        if number.unit is point.interval and arithmetic.is_offset(size, point):
            return number.in_unit(point).having(marks=number.marks & ~terms.OFFSET_TAKEN)
    return number


def applied(frame: Frame, symbol: str, left: Number, right: Number) -> float:
    """The offset that a sum adds. A second one is wrong, whatever the unit of the value is."""
    size = constants.real(right) if constants.is_plain_constant(frame, right) else None
    point = _scale_with(size)
    if size is None or point is None or size % 1 == 0:
        return 0
    offset = size if symbol == "+" else -size
    if offset in (left.offset, constants.real(left)):
        raise point_messages.second_offset(point)
    return offset
