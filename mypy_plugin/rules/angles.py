"""Conversions between degrees and radians, of angles and of their rates."""

from __future__ import annotations

from sitypes._algebra import ONE, Unit
from sitypes._unit_text import parse_unit

from .. import arithmetic, messages
from ..calls import Call
from ..operands import Operand, combined
from ..values import Value

DEGREE = parse_unit("deg")
_RATE_SCALES = [parse_unit(text) for text in ("1/s", "1/min", "1/h", "1/d", "1/s^2", "1/s^3")]
_ANGULAR = parse_unit("rad/s").kind


def to_radians(call: Call, angle: Operand) -> Value:
    unit = angle.unit
    was_converted = unit is ONE and angle.text and call.scope.factors.was_converted(angle.text)
    if was_converted or (unit is DEGREE and arithmetic.converts(angle, ONE)):
        raise messages.converted_twice(call.name)
    if unit is None or unit is ONE:
        return combined([angle], ONE)
    result = unit / DEGREE if unit.offset is None else unit
    if result in _RATE_SCALES:
        result = result.with_kind(unit.kind)
    else:
        call.require(angle, DEGREE)
        result = ONE
    return combined([angle], result)


def to_degrees(call: Call, angle: Operand) -> Value:
    """An angle gives a plain number, which `factors` knows to be degrees where those are due."""
    if angle.unit is not None and _is_rate(angle.unit):
        return combined([angle], (angle.unit * DEGREE).with_kind(angle.unit.kind))
    call.require(angle, ONE)
    return combined([angle], ONE)


def _is_rate(unit: Unit) -> bool:
    return unit.kind in (None, _ANGULAR) and unit.with_kind(None) in _RATE_SCALES
