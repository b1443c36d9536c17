"""Carries factors and soft units through a library's rule, which knows only of units."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from sitypes._algebra.unit import ONE, Unit

from ...algebra import conversions, terms
from ...algebra.equations import unknowns_in
from ...diagnostics.mismatch import Mismatch
from ..model import merging
from ..model.flow import Frame
from ..model.shapes import Function, Number, Shape, numbers_in, rebuilt

_Run = Callable[[Sequence[Shape]], Shape | None]
_CARRIED = (
    terms.RADIANS | terms.DIFFERENCE | terms.PLAIN_FACTOR | terms.OFFSET_ADDED | terms.COMPUTED
)
_KEPT_BY_A_POWER = terms.PLAIN_FACTOR | terms.COMPUTED | terms.DIFFERENCE
_DEEPEST = 1001


def carried(
    frame: Frame, run: _Run, result: Shape, given: Sequence[Shape], numbers: list[Number]
) -> Shape:
    """Run the rule again with a tracer on each unit, to see what it does to a factor."""
    flow = frame.flow
    telling = [n for n in numbers if n.constant is None and n.unit is not None]
    outcomes = list(numbers_in(result))
    if any(n.soft for n in numbers) and all(n.is_soft or n.unit is ONE for n in numbers):
        for outcome in outcomes:
            outcome.soft = outcome.unit if outcome.unit is not ONE else None
    if not any(n.factors or n.marks & _CARRIED for n in telling):
        return result
    if any(isinstance(shape, Function) for shape in given):
        # A root, say, is in the scale of its bounds.
        if isinstance(result, Number) and not result.factors:
            unit = flow.current(result).unit
            alike = [number for number in telling if number.unit is unit]
            result.factors = merging.shared(frame, alike, unit).factors if alike else ()
        return result
    tracers: dict[str, Number] = {}

    def traced(part: Shape) -> Shape | None:
        number = flow.current(part) if isinstance(part, Number) else None
        if (
            number is None
            or number.constant is not None
            or number.unit is None
            or number.unit.offset
        ):
            return None
        if not (number.factors or number.marks & _CARRIED):
            return None
        tracer = frame.new_unit("tracer", _DEEPEST)
        tracers[tracer.exponents[0][0]] = number
        return Number(number.value._replace(unit=number.unit * tracer))

    with flow.aside():
        try:
            again = run([rebuilt(shape, traced) for shape in given])
        except Mismatch:
            again = None
        resolved = frame.equations.resolved
        groups: dict[str, list[Number]] = {}
        for base, number in tracers.items():
            leader = [b for b in unknowns_in(resolved(Unit.base(base))) if b in tracers]
            groups.setdefault(leader[0] if len(leader) == 1 else "", []).append(number)
        twins = list(numbers_in(again)) if again else []
        for outcome, twin in (
            zip(outcomes, twins, strict=False) if len(twins) == len(outcomes) else ()
        ):
            powers = [
                (b, e)
                for b, e in (resolved(twin.unit).exponents if twin.unit else ())
                if b in groups
            ]
            _carry(frame, outcome, [(groups[base], float(power)) for base, power in powers])
    return result


def _carry(frame: Frame, outcome: Number, groups: list[tuple[list[Number], float]]) -> None:
    # A number that the rule has handed on untouched has its own factors.
    outcome.factors = () if groups else outcome.factors
    for numbers, power in groups:
        unit = numbers[0].unit
        together = merging.shared(frame, numbers, unit)
        outcome.factors = conversions.times(
            outcome.factors, conversions.raised(together.factors, power)
        )
        is_kept = power == 1 and len(groups) == 1
        is_root = len(groups) == 1 and together.marks & terms.COMPUTED
        kept = _CARRIED if is_kept else _KEPT_BY_A_POWER if is_root else terms.PLAIN_FACTOR
        outcome.marks |= together.marks & kept
