"""Bare numbers that a helper gets as arguments or defaults, and uses as factors.

As the 0.9 of `def output(power, time, efficiency=0.9)`, each may have a unit. But like a named
constant, it doesn't make up for a missing conversion.
"""

from __future__ import annotations

import math

from mypy.nodes import NameExpr

from sitypes._algebra.scale import PI
from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from ...algebra import known_numbers, terms
from ...algebra.equations import Role, is_one_base, unknowns_in
from ...bridge import syntax
from ...diagnostics import flow_messages
from ..model.flow import Frame
from ..model.shapes import Number, Shape
from . import constants

_PERCENT = parse_unit("%")


def size_of(frame: Frame, shape: Shape) -> float | None:
    """The size of a bare number, unless it may well be a conversion factor."""
    if not (isinstance(shape, Number) and shape.marks & terms.FREE):
        return None
    size = abs(constants.real(shape) or 0) if constants.is_plain_constant(frame, shape) else 0
    return size if 0 < size < math.inf and not known_numbers.may_convert(size) else None


def _units_of_default(size: float) -> tuple[Unit, ...]:
    """A default of 9.81 is g, but one of 287 may be anything."""
    return () if size % 1 == 0 and size < 1e4 else known_numbers.physical_units(size)


def report_misused_constant(frame: Frame) -> None:
    """A parameter such as `g=9.81`, which the function's own formula needs in another unit."""
    for index, size in frame.defaults:
        parameter, options = frame.open_parameters.get(index), _units_of_default(size)
        if not (options and isinstance(parameter, Number) and parameter.unit and frame.function):
            continue
        unit, argument = frame.equations.resolved(parameter.unit), frame.function.arguments[index]
        if unknowns_in(unit) or unit.offset or unit.with_kind(None) in (ONE, *options):
            continue
        mismatch = flow_messages.misused_constant(argument.variable.name, size, options[0], unit)
        line = frame.equations.line_of(parameter.unit)
        place = line and syntax.statement_at(frame.function, line)
        frame.fail(mismatch, place or argument)


def let_convert(frame: Frame, parameter: Shape, argument: Shape) -> None:
    """A parameter that is given 0.001, say, may be a conversion, whatever its default is."""
    size = constants.real(argument) if isinstance(argument, Number) else None
    unit = parameter.unit if isinstance(parameter, Number) else None
    if size and unit and known_numbers.may_convert(abs(size)):
        frame.equations.allow_any_scale(frame.equations.resolved(unit))


def hold(frame: Frame, parameter: Shape, result: Shape, size: float, *, is_default: bool) -> None:
    """Narrow down the unit of the parameter, if the other arguments have left it open."""
    if not (isinstance(parameter, Number) and parameter.unit and isinstance(result, Number)):
        return
    equations = frame.equations
    unit, whole = equations.resolved(parameter.unit), equations.resolved(result.unit or ONE)
    if not (is_one_base(unit) and equations.is_open(unit)) or len(whole.exponents) < 2:
        return
    base = unknowns_in(unit)[0]
    if base not in unknowns_in(whole):
        return
    options = _units_of_default(size) if is_default else ()
    role = Role.KNOWN if options else Role.NAMED
    own = frame.new_factor_unit(f"{size:g}", role, (ONE, *options) if options else ())
    equations.relate(unit, own)
    result.marks |= terms.OFFSET_TAKEN * (role is Role.NAMED)


def note_converting_parameters(frame: Frame) -> None:
    """In `kilowatts * minutes * share` as kWh, the share has had to be the missing conversion."""
    factors = (part for product in frame.products for part in syntax.expressions_in(product))
    suspects = {
        shape
        for shape in frame.open_parameters.values()
        if isinstance(shape, Number) and shape.unit and _is_mere_scale(frame, shape.unit)
    }
    for part in factors if suspects else ():
        shape = frame.flow.shapes.get(part)
        if shape in suspects and isinstance(shape, Number) and isinstance(part, NameExpr):
            scale = float(frame.equations.resolved(shape.unit or ONE).scale)
            frame.assumptions.append((part, flow_messages.converting_parameter(part.name, scale)))
            suspects.remove(shape)


def _is_mere_scale(frame: Frame, unit: Unit) -> bool:
    unit = frame.equations.resolved(unit)
    is_named = unit in (ONE, _PERCENT) or any(base == PI for base, _ in unit.scale.powers)
    return not (unit.exponents or is_named)
