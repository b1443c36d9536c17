"""Linear equations over the exponents of units. Nothing here knows of mypy."""

from __future__ import annotations

from collections.abc import Iterable

from sitypes._algebra.unit import Unit

from .arithmetic import fits

# Marks the callee's variables, since a recursive call has the same ones among its arguments.
_UNKNOWN = "?"


class Solver:
    """Solves for the given bases. A solution of None is the unknown unit."""

    def __init__(self, variables: Iterable[str]) -> None:
        self._variables = frozenset(variables)
        self._solutions: dict[str, Unit | None] = {}

    def variables_in(self, pattern: Unit) -> list[str]:
        return [base for base, _ in pattern.exponents if base in self._variables]

    def is_open(self, pattern: Unit) -> bool:
        """Whether the equations so far leave a pattern undecided."""
        reduced = self._reduced(pattern)
        return reduced is not None and _first_unknown(reduced) is not None

    def value(self, pattern: Unit) -> Unit | None:
        return None if self.is_open(pattern) else self._reduced(pattern)

    def equate(self, pattern: Unit, unit: Unit | None) -> bool:
        """Add an equation. False if it contradicts the earlier ones."""
        reduced = self._reduced(pattern)
        if reduced is None:
            return True
        if unit is None:
            self._solutions |= {base: None for base, _ in reduced.exponents if base[0] == _UNKNOWN}
            return True
        unknown = _first_unknown(reduced)
        if unknown is None and not fits(unit, reduced):
            return False
        if unknown is not None:
            alone = Unit.base(unknown)
            exponent = dict(reduced.exponents)[unknown]
            rest = reduced / alone**exponent
            self._solutions[unknown] = (unit / rest) ** (1 / exponent)
        # A variable that stands alone takes the kind as well.
        for base in self.variables_in(pattern):
            if unit.kind and pattern is Unit.base(base):
                self._solutions[_UNKNOWN + base] = unit
        return True

    def give_up(self) -> None:
        self._solutions = {_UNKNOWN + base: None for base in self._variables}

    def _reduced(self, pattern: Unit) -> Unit | None:
        unit: Unit | None = pattern
        for base in self.variables_in(pattern):
            unit = unit and _replaced(unit, base, Unit.base(_UNKNOWN + base))
        while unit and (solved := [b for b, _ in unit.exponents if b in self._solutions]):
            solution = self._solutions[solved[0]]
            unit = solution and _replaced(unit, solved[0], solution)
        return unit


def _first_unknown(unit: Unit) -> str | None:
    return next((base for base, _ in unit.exponents if base[0] == _UNKNOWN), None)


def _replaced(unit: Unit, base: str, replacement: Unit) -> Unit:
    alone = Unit.base(base)
    if unit is alone:
        return replacement
    return unit * (replacement / alone) ** dict(unit.exponents)[base]
