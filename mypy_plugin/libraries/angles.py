"""Conversions between degrees and radians, of angles and of their rates."""

from __future__ import annotations

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from ..algebra import terms
from ..algebra.equations import DEGREE as DEGREE
from ..algebra.equations import unknowns_in
from ..algebra.values import Value
from ..diagnostics import conversion_messages
from ..operands.call import Call
from ..operands.operand import Operand, combined

_TRIGONOMETRIC = frozenset({"sin", "cos", "tan", "sincos", "rect"})
GIVING_RADIANS = frozenset(
    {"radians", "deg2rad", "phase", "angle", "atan2", "arctan2"}
    | {f"{prefix}{name}" for prefix in ("a", "arc") for name in ("sin", "cos", "tan")}
)
_RATE_SCALES = [parse_unit(text) for text in ("1/s", "1/min", "1/h", "1/d", "1/s^2", "1/s^3")]
_ANGULAR = parse_unit("rad/s").kind


def to_radians(call: Call, angle: Operand) -> Value:
    unit = angle.unit
    if unit is ONE and angle.marks & terms.RADIANS and call.scope.minds_angles:
        angle.equations.insights += 1
        raise conversion_messages.radians_again()
    if unit is not None and unknowns_in(unit):
        # A number such as 15 or 360 may turn hours or days into degrees.
        if (
            not angle.factors
            and angle.constant is None
            and len(unit.exponents) == 1
            or not angle.equations.is_open(unit)
            and angle.equations.likely(unit) is not ONE
        ):
            call.require(angle, DEGREE)
        return combined([angle], ONE)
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
    if angle.unit is not None and _is_rate(angle.unit):
        return combined([angle], (angle.unit * DEGREE).with_kind(angle.unit.kind))
    call.require(angle, ONE)
    return combined([angle], DEGREE)._replace(is_soft=True)


def _is_rate(unit: Unit) -> bool:
    return unit.kind in (None, _ANGULAR) and unit.with_kind(None) in _RATE_SCALES


def minds_degrees(function: str) -> bool:
    """Whether a soft angle in degrees is wrong for it, though a plain number would do."""
    return function in _TRIGONOMETRIC or function in ("degrees", "rad2deg")


def gives_plain(function: str) -> bool:
    return function in _TRIGONOMETRIC or function in GIVING_RADIANS
