"""Conversions that can't be right, on a value that no later line needs in a particular unit."""

from __future__ import annotations

from mypy.nodes import Expression, OpExpr

from sitypes._algebra.unit import Unit
from sitypes._notation.unit_text import parse_unit

from ...algebra import conversions, known_numbers, terms
from ...algebra.conversions import Factors
from ...algebra.equations import Role, unknowns_in
from ...algebra.known_numbers import is_close
from ...diagnostics import conversion_messages
from ...diagnostics.mismatch import Mismatch
from ..model.flow import Frame
from ..model.shapes import Number, Shape

_TIME = parse_unit("s").exponents
_STEPS_OF_TIME = (24, 60, 1440, 3600, 86400)
_SECONDS_IN_A_UNIT = (1, 60, 3600, 86400)


def note(frame: Frame, shape: Shape, source: Expression | None) -> None:
    is_product = frame.flow.infers and isinstance(source, OpExpr)
    if source and is_product and isinstance(shape, Number) and shape.factors:
        frame.clues.converted.append((shape, source))


def report(frame: Frame) -> None:
    """A line that needs the unit has the better message, so this is for a function with none."""
    if not frame.clues.converted or any(finding.frame is frame for finding in frame.flow.findings):
        return
    for number, place in frame.clues.converted:
        if number.unit is None or number.constant is not None or number.marks & terms.PLAIN_FACTOR:
            continue
        if any(
            frame.equations.unknowns[b].role is not Role.KNOWN for b in unknowns_in(number.unit)
        ):
            continue
        unit, factors = frame.equations.likely(number.unit), number.factors
        if mismatch := _of_time(unit, factors) or _of_telltale(unit, factors):
            frame.fail(mismatch, place)
            return


def _of_time(unit: Unit, factors: Factors) -> Mismatch | None:
    """As `seconds / 60 / 24`. One such divisor alone may be a count."""
    steps = [f for f in factors if any(is_close(1 / f.value, size) for size in _STEPS_OF_TIME)]
    if unit.exponents != _TIME or len(steps) < 2 or len(steps) < len(factors):
        return None
    seconds = float(unit.scale) / conversions.product(steps)
    is_unit = float(unit.scale) < 1 or any(is_close(seconds, s) for s in _SECONDS_IN_A_UNIT)
    return None if is_unit else conversion_messages.no_unit_of_time(unit, steps)


def _of_telltale(unit: Unit, factors: Factors) -> Mismatch | None:
    """As `metres * 0.0254`, or `metres / 0.0254 / 0.0254`."""
    written = [factor for factor in factors if known_numbers.is_conversion(factor.value)]
    found = {known_numbers.telltale(factor.value) for factor in written}
    conversion = found.pop() if len(found) == 1 else None
    if conversion is None or not conversions.misapplied(factors, unit):
        return None
    if unit is conversion.target:
        return conversion_messages.needless_factor(written[0], unit)
    if unit is not conversion.source or len(written) == 1:
        return None
    return conversion_messages.wrong_factor(
        unit, conversion.target, conversion.exact, written, None
    )
