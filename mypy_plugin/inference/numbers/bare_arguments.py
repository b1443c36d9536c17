"""Bare numbers that a helper gets as arguments or defaults, and uses as factors.

As the 0.9 of `def output(power, time, efficiency=0.9)`, each may have a unit. But like a named
constant, it doesn't make up for a missing conversion.
"""

from __future__ import annotations

import math

from sitypes._algebra.unit import ONE

from ...algebra import known_numbers, terms
from ...algebra.equations import Role, is_one_base, unknowns_in
from ..model.flow import Frame
from ..model.shapes import Number, Shape
from . import constants


def size_of(frame: Frame, shape: Shape) -> float | None:
    """The size of a bare number, unless it may well be a conversion factor."""
    if not (isinstance(shape, Number) and shape.marks & terms.FREE):
        return None
    size = abs(constants.real(shape) or 0) if constants.is_plain_constant(frame, shape) else 0
    if not 0 < size < math.inf or known_numbers.is_conversion(size):
        return None
    return None if size != 1 and math.log10(size).is_integer() else size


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
    is_constant = is_default and size not in known_numbers.ROUND_CONSTANTS
    options = known_numbers.physical_units(size) if is_constant else ()
    role = Role.KNOWN if options else Role.NAMED
    own = frame.new_factor_unit(f"{size:g}", role, (ONE, *options) if options else ())
    equations.relate(unit, own)
    result.marks |= terms.OFFSET_TAKEN * (role is Role.NAMED)
