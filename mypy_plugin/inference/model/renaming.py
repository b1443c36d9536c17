"""Gives a shape other unknowns, for another call, instance or lifetime."""

from __future__ import annotations

from collections.abc import Callable

from mypy.nodes import Context

from sitypes._algebra.unit import Unit

from ...algebra.equations import Role, Unknown, substituted, unknowns_in
from .flow import Frame
from .shapes import (
    Items,
    Number,
    Shape,
    Table,
    Thing,
    children,
    numbers_in,
    rebuilt,
)


def lifted(frame: Frame, shape: Shape, level: int) -> Shape:
    """The shape as it is kept by something that outlasts the function in hand."""
    for number in numbers_in(shape) if level < frame.level else ():
        if number.unit:
            lift(frame, number.unit, level)
    pending, seen = [shape], set[Shape]()
    while pending:
        part = pending.pop()
        if isinstance(part, Items | Table) and part not in seen:
            seen.add(part)
            part.level = min(part.level, level)
            pending += children(part)
    return shape


def lift(frame: Frame, unit: Unit, level: int) -> None:
    equations = frame.equations
    for base in unknowns_in(equations.resolved(unit)):
        unknown = equations.unknowns[base]
        if unknown.level > level:
            outer = equations.new(unknown._replace(level=level))
            equations.relate(Unit.base(base), outer, is_forced=True)


def renamed(
    frame: Frame,
    shape: Shape,
    rename: Callable[[str, Unknown], Unit | None],
    done: dict[Shape, Shape],
) -> Shape:
    """A copy with other unknowns, for one call of a function or one instance of a class."""
    equations = frame.equations

    def new(unit: Unit) -> Unit:
        unit = equations.resolved(unit)
        units = {b: u for b in unknowns_in(unit) if (u := rename(b, equations.unknowns[b]))}
        return substituted(unit, units) if units else unit

    def change(part: Shape) -> Shape | None:
        if isinstance(part, Number) and part.unit is not None:
            now = frame.flow.current(part)
            return now.in_unit(now.unit and new(now.unit))
        if isinstance(part, Thing) and part.units:
            return Thing(part.type, {base: new(unit) for base, unit in part.units.items()})
        return None

    return rebuilt(shape, change, done)


def fresh_like(frame: Frame, unknown: Unknown, place: Context | None) -> Unit:
    if unknown.role is Role.OPEN:
        return frame.new_unit(unknown.name, None, None, unknown.annotation)
    if unknown.is_slack:
        return frame.equations.new(unknown._replace(level=frame.level, source=place))
    if unknown.is_reference:
        unit = frame.new_coefficient(unknown.name, place)
    else:
        unit = frame.new_factor_unit(unknown.name, unknown.role, unknown.options, place)
    if unknown.is_slope:
        frame.equations.mark_slopes(unit)
    return unit
