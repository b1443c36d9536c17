"""A point, such as a temperature in °C, where `infer` has worked out which unit is expected."""

from __future__ import annotations

from sitypes._algebra.unit import ONE, Unit

from ...algebra import terms
from ...algebra.equations import is_one_base
from .flow import Flow, Frame
from .shapes import Number


def unit_needed(flow: Flow, point: Unit, parameter: Number, unit: Unit) -> Unit | None:
    """`unit` is the parameter's. None if the parameter takes the point as it is."""
    equations = flow.equations
    if parameter.marks & terms.ABSOLUTE:
        equations.relate(unit, point.interval)
        return point.interval if equations.likely(unit) in (ONE, point.interval) else unit
    is_subtracted = parameter.marks & terms.SUBTRACTED
    if is_subtracted and unit is point.interval:
        return None
    # Only a difference of it counts, or it is the `t` of `1 + alpha * t` with any `alpha`.
    may_take_step = is_subtracted or (flow.infers and equations.is_open(unit))
    if may_take_step and not is_one_base(unit) and equations.is_equal(point.interval, unit):
        return None
    has_coefficient = parameter.marks & terms.IN_FIT and equations.has_coefficient(unit)
    # A fit may use a temperature as a number.
    return None if flow.infers and (has_coefficient or is_of_fit(flow, parameter, unit)) else unit


def is_of_fit(flow: Flow, parameter: Number, unit: Unit) -> bool:
    return flow.equations.is_fitted(unit) or bool(unit is ONE and parameter.marks & terms.IN_FIT)


def may_be_fitted(frame: Frame, given: Number, point: Unit) -> bool:
    """As the wind chill, whose terms all have coefficients, and one a temperature in °C."""
    equations, unit = frame.equations, given.unit or ONE
    has_point = any(f.may_be_fit and f.frame is frame for f in frame.flow.findings)
    is_other = equations.likely(unit).exponents != point.exponents
    return equations.has_coefficient(unit) and has_point and is_other
