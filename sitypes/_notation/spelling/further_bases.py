"""Spells a unit that has bases outside the SI: money, gas volumes, users' dimensions."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from sitypes._algebra.formula import Factors, is_number
from sitypes._algebra.unit import LEVEL_BASE, SI_BASES, Unit
from sitypes._catalogue.lookup import ROWS, Entry, find, unit_named, words

_OWN_BASES = frozenset((*SI_BASES, LEVEL_BASE))
_USUAL_PREFIXES = "kMGcmµ"


def with_further_bases(unit: Unit, si_factors: Callable[[Unit], Factors]) -> Factors:
    """`si_factors` spells the rest. The scale goes to the base if that is plainer: `cEUR/kWh`."""
    further = [pair for pair in unit.exponents if pair[0] not in _OWN_BASES]
    if not further:
        return si_factors(unit)
    own = tuple(pair for pair in unit.exponents if pair[0] in _OWN_BASES)
    rest = Unit(own, unit.scale)
    best: Factors = [*further, *si_factors(rest)]
    if _has_number(best):
        # A price is per some unit that has a name: USD/MMBtu.
        per_unit: Factors = [(symbol, -power) for symbol, power in si_factors(rest**-1)]
        best = best if _has_number(per_unit) else [*further, *per_unit]
    base, power = further[0]
    if rest.scale.powers and abs(power) == 1 and _length(best) > len(further) + bool(own):
        for symbol in _multiples(base):
            left = rest / (unit_named(symbol) / Unit.base(base)) ** power
            factors: Factors = [(symbol, power), *further[1:], *si_factors(left)]
            best = best if _has_number(factors) else min(best, factors, key=_length)
    return best


def _has_number(factors: Factors) -> bool:
    return any(is_number(symbol) for symbol, _ in factors)


def _length(factors: Factors) -> int:
    return len(factors) + _has_number(factors)


@cache
def _multiples(base: str) -> list[str]:
    """The other units on a base of the catalogue's. A user's dimension has none."""
    entry = find(base)
    if entry is None or entry.unit is not Unit.base(base):
        return []
    rows = [row for row in ROWS if row.symbols and base in dict(Entry(row).unit.exponents)]
    named = [words(row.symbols)[0] for row in rows if row != entry.row]
    prefixes = [each for each in _USUAL_PREFIXES if find(each + base) == Entry(entry.row, each)]
    return named + [prefix + base for prefix in prefixes]
