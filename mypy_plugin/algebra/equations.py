"""The unknown units of a module, and the linear equations between them.

An unknown is a base of `Unit` whose name begins with a question mark. An equation is solved as it
comes, for its most local unknown. So an outer unknown never depends on an inner one, and what is
left open in a function's signature may differ from call to call.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from enum import Enum
from fractions import Fraction
from functools import cache
from itertools import islice, product
from typing import NamedTuple

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from ..names import ATOM_MARK, UNKNOWN_MARK
from .known_numbers import is_close

MODULE_LEVEL, CLASS_LEVEL, FUNCTION_LEVEL = 0, 1, 2
DEGREE = parse_unit("deg")
_MOST_READINGS = 64


class Role(Enum):
    """All but the first are the units of constant factors, which are plain unless need be."""

    OPEN = "open"
    NAMED = "named"  # any one unit
    FITTED = "fitted"  # the same, with a note
    KNOWN = "known"  # one of its options


_RANKS = (Role.KNOWN, Role.NAMED, Role.FITTED, Role.OPEN)


class Unknown(NamedTuple):
    """`source` is the place in the code that it stands for.

    `annotation` is "int" or "float" where the code says that it is a number, and "factor" where
    its values, such as 0.9, show that it converts no unit. A slope is the
    coefficient of a term that has a constant added to it. A reference, as the 10 in `exp(-t / 10)`,
    is a short number that may have a dimension, and that doesn't make its function a fit.
    Slack is what a factor such as 1000 does to a unit, which a later line will tell.
    """

    name: str
    level: int
    role: Role = Role.OPEN
    options: tuple[Unit, ...] = ()
    source: object = None
    annotation: str = ""
    is_slope: bool = False
    is_reference: bool = False
    is_slack: bool = False


class Equations:
    def __init__(self) -> None:
        self.unknowns: dict[str, Unknown] = {}
        self.line = 0
        # Counts the steps that mypy's types could not have taken.
        self.insights = 0
        self._solutions: dict[str, tuple[Unit, int]] = {}
        self._order: dict[str, int] = {}
        # How far each unit has been resolved, and the order of that work, for a trial to undo.
        self._resolved: dict[Unit, Unit] = {}
        self._lately_resolved: list[Unit] = []

    def new(self, unknown: Unknown) -> Unit:
        base = f"{UNKNOWN_MARK}{unknown.name}{ATOM_MARK}{len(self.unknowns)}"
        self._order[base] = len(self.unknowns)
        self.unknowns[base] = unknown
        return Unit.base(base)

    def resolved(self, unit: Unit) -> Unit:
        """The unit with all that is known put in."""
        if not self._solutions or not unknowns_in(unit):
            return unit
        solutions = self._solutions
        known = start = self._resolved.get(unit, unit)
        while not solutions.keys().isdisjoint(bases := unknowns_in(known)):
            known = substituted(known, {b: solutions[b][0] for b in bases if b in solutions})
        if known is not start:
            self._resolved[unit] = known
            self._lately_resolved.append(unit)
        return known

    def is_open(self, unit: Unit) -> bool:
        """Whether it has an unknown other than that of a constant factor."""
        return any(self.unknowns[b].role is Role.OPEN for b in unknowns_in(self.resolved(unit)))

    def is_fitted(self, unit: Unit) -> bool:
        """Whether it is made of the units of fitted coefficients alone."""
        parts = [self.unknowns.get(base) for base, _ in unit.exponents]
        return bool(parts) and all(
            part and part.role is Role.FITTED and not part.is_reference for part in parts
        )

    def has_coefficient(self, unit: Unit) -> bool:
        return any(self.is_fitted(Unit.base(base)) for base in unknowns_in(unit))

    def mark_slopes(self, unit: Unit) -> None:
        """A fitted line, as `0.012 * zenith - 0.04`, may give any unit, and so any scale."""
        for base in unknowns_in(self.resolved(unit)):
            if self.unknowns[base].role is Role.FITTED:
                self.unknowns[base] = self.unknowns[base]._replace(is_slope=True)

    def mark_as_factor(self, unit: Unit) -> None:
        """It may have any unit that is more than a scale."""
        for base in unknowns_in(self.resolved(unit)) if is_one_base(self.resolved(unit)) else ():
            self.unknowns[base] = self.unknowns[base]._replace(annotation="factor")

    def allow_any_scale(self, unit: Unit) -> None:
        """A `float` that the code converts is more than a count or a plain factor."""
        for base in unknowns_in(unit):
            self.unknowns[base] = self.unknowns[base]._replace(annotation="")

    def likely(self, unit: Unit) -> Unit:
        """The unit, if each constant factor that is still free turns out a plain number."""
        unit = self.resolved(unit)
        if not unknowns_in(unit):
            return unit
        free = {b: ONE for b in unknowns_in(unit) if self.unknowns[b].role is not Role.OPEN}
        return substituted(unit, free) if free else unit

    def read_constants(self, first: Unit, second: Unit) -> None:
        """Give well-known constants their units, if two units then differ only in scale."""
        if first.offset is second.offset is None and not self.is_open(first / second):
            with self.trial() as trial:
                self.relate(first, second)
                if not self.likely(first / second).exponents:
                    trial.keep()

    def for_message(self, first: Unit, second: Unit) -> tuple[Unit, Unit]:
        """Two units that can't be made equal, with the unknowns that don't cancel left out."""
        first, second = self.likely(first), self.likely(second)
        plain = dict.fromkeys(unknowns_in(first / second), ONE)
        shown = substituted(first, plain), substituted(second, plain)
        return (first, second) if fits(*shown) else shown

    def line_of(self, unit: Unit) -> int | None:
        """The last of the lines that gave a unit its unknown parts."""
        lines, pending, seen = [], [*unknowns_in(unit)], set()
        while pending:
            base = pending.pop()
            if base in self._solutions and base not in seen:
                seen.add(base)
                solution, line = self._solutions[base]
                lines.append(line)
                pending += unknowns_in(solution)
        return max(lines, default=None)

    def relate(self, first: Unit, second: Unit, *, is_forced: bool = False) -> None:
        """Make two units equal, as far as their unknowns allow. The caller then compares them.

        `is_forced` lets the unit of a constant be anything, as it may where it is no factor.
        """
        if not (unknowns_in(first) or unknowns_in(second)):
            return
        self.insights += 1
        first, second = self.resolved(first), self.resolved(second)
        ratio = first / second
        bases = unknowns_in(ratio)
        if not bases:
            return
        if not (is_forced or self.is_open(ratio)):
            self._settle_factors(first, second)
            return
        if not is_forced and self._would_be_mere_scale(first, second):
            for base in bases:
                self._solve(base, ONE)
            return
        base = max(bases, key=self._precedence)
        if is_forced and (own := [each for each in unknowns_in(first) if each in bases]):
            first_choice = max(own, key=self._precedence)
            is_as_local = self.unknowns[first_choice].level == self.unknowns[base].level
            base = first_choice if is_as_local or not self.is_open(ratio) else base
        # An unknown that stands alone takes a kind and a zero point as well.
        alone = Unit.base(base)
        other = second if first is alone else first if second is alone else None
        is_whole = other is not None and base not in unknowns_in(other)
        self._solve(base, other if other and is_whole else _solved_for(base, ratio))

    def is_equal(self, first: Unit, second: Unit) -> bool:
        """Relate two units if that makes them equal, and else leave all as it was."""
        with self.trial() as trial:
            self.relate(first, second)
            is_equal = fits(self.resolved(first), self.resolved(second))
            if is_equal:
                trial.keep()
        return is_equal

    def trial(self) -> Trial:
        """What is solved within is forgotten, unless it is kept."""
        return Trial(self._undo, len(self._solutions), len(self._lately_resolved))

    def _undo(self, solved: int, resolved: int) -> None:
        if len(self._solutions) > solved:
            while len(self._solutions) > solved:
                self._solutions.popitem()
            while len(self._lately_resolved) > resolved:
                self._resolved.pop(self._lately_resolved.pop(), None)

    def is_free(self, first: Unit, second: Unit) -> bool:
        """Whether an unknown can make two units equal, whatever their factors are."""
        first, second = self.resolved(first), self.resolved(second)
        return self.is_open(first / second) and not self._would_be_mere_scale(first, second)

    def _would_be_mere_scale(self, first: Unit, second: Unit) -> bool:
        """A count, or one plain parameter, doesn't turn milliseconds into seconds."""
        ratio = first / second
        bases = unknowns_in(ratio)
        if not ratio.scale.powers or len(bases) != len(ratio.exponents):
            return False
        if len(bases) == 1 and _solved_for(bases[0], ratio) is DEGREE:
            return False
        has_dimension = len(first.exponents) > len(unknowns_in(first))
        unknowns = (self.unknowns[base] for base in bases)
        kinds = [unknown.annotation for unknown in unknowns if unknown.role is Role.OPEN]
        return has_dimension and "" not in kinds and kinds.count("float") <= 1

    def _settle_factors(self, first: Unit, second: Unit) -> None:
        """Only constant factors are free. None of them may stand for a mere change of scale."""
        ratio = self._with_twins_joined(first / second)
        free = [base for base in unknowns_in(ratio) if self.unknowns[base].role is not Role.KNOWN]
        plain = dict.fromkeys(free, ONE)
        pairs = self._readings(ratio)
        reading = next((r for r, rest in pairs if rest is ONE), None)
        if reading is None:
            reading = self._with_rounded_factor(pairs, ratio)
        if reading is None:
            reading = next((r for r, rest in pairs if not rest.exponents), None)
        if reading is None and not free:
            return
        is_explained = reading is not None
        is_plain = not is_explained or pairs[0][1] is ONE
        if is_plain and free and len(pairs) > 1 and unknowns_in(first) and unknowns_in(second):
            # In `m * cp * rise + m * latent` only a later line can tell what `cp` is.
            base = max(unknowns_in(ratio), key=self._precedence)
            if base in free:
                self._solve(base, _solved_for(base, ratio))
                return
        if reading is None:
            # The one that leaves the coefficients least to make up for.
            reading = min(pairs, key=lambda pair: len(pair[1].exponents))[0]
        for base, unit in reading.items():
            self._solve(base, unit)
        ratio = self.resolved(ratio)
        # In `23.45 * sin(x)` the coefficient is itself the angle, and rescales no quantity.
        sides = [side for side in (first, second) if not set(free).isdisjoint(unknowns_in(side))]
        is_whole = any(self.likely(side) is ONE for side in sides)
        # Nor does a polynomial in degrees or per cent, each of whose terms has a coefficient.
        # But millimetres over metres are a forgotten conversion.
        is_per_mille = float(ratio.scale) in (1e3, 1e-3)
        is_whole |= len(sides) == 2 and not self.likely(first).exponents and not is_per_mille
        is_whole &= not all(self.unknowns[base].is_reference for base in free)
        is_whole |= any(self.unknowns[base].is_slope for base in free)
        is_whole |= any(power.denominator != 1 for _, power in ratio.scale.powers)
        if is_explained and not is_whole and substituted(ratio, plain) is not ONE:
            for base in free:
                self._solve(base, ONE)
        elif free:
            base = max(free, key=self._precedence)
            self._solve(base, _solved_for(base, ratio))

    def _readings(self, ratio: Unit) -> list[tuple[dict[str, Unit], Unit]]:
        """Each choice of units for the well-known constants, and what it leaves of the ratio."""
        plain = dict.fromkeys(unknowns_in(ratio), ONE)
        known = [base for base in plain if self.unknowns[base].role is Role.KNOWN]
        choices = islice(product(*(self.unknowns[b].options for b in known)), _MOST_READINGS)
        readings = (dict(zip(known, units, strict=True)) for units in choices)
        return [(reading, substituted(ratio, plain | reading)) for reading in readings]

    def _with_rounded_factor(
        self, pairs: list[tuple[dict[str, Unit], Unit]], ratio: Unit
    ) -> dict[str, Unit] | None:
        """A reading that is right but for the rounding of a written factor, as of 3412 Btu/kWh."""
        for reading, rest in pairs:
            used = [b for b in reading if self.unknowns[b].is_slack and reading[b] is not ONE]
            if used and not rest.exponents and is_close(float(rest.scale), 1):
                error = rest ** (1 / Fraction(dict(ratio.exponents)[used[0]]))
                return reading | {used[0]: reading[used[0]] / error}
        return None

    def _with_twins_joined(self, ratio: Unit) -> Unit:
        """In `a * 9.81 + b * 9.81` both constants have one unit, and the sum doesn't say which."""
        twins: dict[str, Unit] = {}
        waiting: dict[tuple[tuple[Unit, ...], Fraction], str] = {}
        powers = dict(ratio.exponents)
        for base in sorted(unknowns_in(ratio), key=self._precedence):
            options = self.unknowns[base].options
            if options and (twin := waiting.pop((options, -powers[base]), None)):
                twins[base] = Unit.base(twin)
            else:
                waiting[options, powers[base]] = base
        joined = substituted(ratio, twins) if twins else ratio
        if joined is ratio or all(rest is not ONE for _, rest in self._readings(joined)):
            return ratio
        for base, twin_unit in twins.items():
            self._solve(base, twin_unit)
        return joined

    def _precedence(self, base: str) -> tuple[int, int, int]:
        unknown = self.unknowns[base]
        return unknown.level, _RANKS.index(unknown.role), self._order[base]

    def _solve(self, base: str, unit: Unit) -> None:
        self._solutions[base] = (unit, self.line)


class Trial:
    is_kept = False

    def __init__(self, undo: Callable[[int, int], None], solved: int, resolved: int) -> None:
        self._undo = undo
        self._counts = solved, resolved

    def __enter__(self) -> Trial:
        return self

    def __exit__(self, *failure: object) -> None:
        if not self.is_kept:
            self._undo(*self._counts)

    def keep(self) -> None:
        self.is_kept = True


def fits(given: Unit, due: Unit) -> bool:
    """Whether the units are equal, but for a kind that one of them lacks."""
    return given is due or (
        not (given.kind and due.kind) and given.with_kind(None) is due.with_kind(None)
    )


@cache
def unknowns_in(unit: Unit) -> tuple[str, ...]:
    return tuple(base for base, _ in unit.exponents if base[0] == UNKNOWN_MARK)


def is_one_base(unit: Unit) -> bool:
    return len(unit.exponents) == 1 and unit is Unit.base(unit.exponents[0][0])


def substituted(unit: Unit, units: Mapping[str, Unit]) -> Unit:
    exponents = unit.exponents
    if is_one_base(unit) and exponents[0][0] in units:
        return units[exponents[0][0]]
    result = Unit(tuple(item for item in exponents if item[0] not in units), unit.scale)
    if len(result.exponents) == len(exponents):
        return unit
    for base, exponent in exponents:
        if base in units:
            result = result * (units[base] if exponent == 1 else units[base] ** exponent)
    return result


def _solved_for(base: str, ratio: Unit) -> Unit:
    """What the unknown must be for the ratio to be one."""
    exponent = dict(ratio.exponents)[base]
    rest = Unit(tuple(item for item in ratio.exponents if item[0] != base), ratio.scale)
    return rest ** (Fraction(-1) / exponent)
