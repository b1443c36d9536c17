"""Spells a unit that has a scale or a kind: from a list, by a prefix, by a search or by name."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import cache

from sitypes._algebra.formula import Factors, read_factors
from sitypes._algebra.unit import Exponents, Unit
from sitypes._catalogue.lookup import PREFIXES, ROWS, Entry, find, unit_named, words
from sitypes._catalogue.row import Row
from sitypes._notation.spelling import choices
from sitypes._notation.spelling.codes import (
    LARGEST_EXPONENT,
    code_of,
    has_known_primes,
    look_up,
    table_of,
    tens_of,
)
from sitypes._notation.spelling.coherent import coherent_factors
from sitypes._notation.spelling.search import product_factors

_PREFIX_BY_TENS = {
    int(prefix.factor[2:]): symbol
    for symbol, prefix in PREFIXES.items()
    if prefix.factor.startswith("1e")
}
_PREFIXED = choices.PREFIXED.split()


def kind_factors(unit: Unit) -> Factors | None:
    """A spelling that shows the unit's kind, if there is one."""
    spellings = choices.BY_KIND.get(unit.kind or "", "").split()
    for spelling in spellings:
        factors = read_factors(spelling)
        product = math.prod((unit_named(s) ** power for s, power in factors), start=Unit())
        if product is unit.with_kind(None):
            return factors
    return _prefixed(unit, [spelling for spelling in spellings[:1] if spelling.isalpha()])


def scaled_factors(unit: Unit, number_is_short: bool) -> Factors | None:
    """A spelling without a numeric factor, unless a number would be plainer."""
    exponents = [exponent for _, exponent in (*unit.exponents, *unit.scale.powers)]
    if any(max(abs(e.numerator), e.denominator) > LARGEST_EXPONENT for e in exponents):
        return None
    denominator = math.lcm(*(exponent.denominator for exponent in exponents))
    factors = _whole_factors(unit, number_is_short) if denominator == 1 else _with_prefix(unit)
    if factors:
        return factors
    # A power of a simpler unit, as are ft⁷ and MPa·m^(1/2).
    power = Fraction(math.gcd(*(exponent.numerator for exponent in exponents)), denominator)
    if (
        power == 1
        or not unit.exponents
        or any(abs(e / power) > LARGEST_EXPONENT for e in exponents)
    ):
        return None
    root = _whole_factors(unit ** (1 / power), number_is_short)
    return root and [(symbol, exponent * power) for symbol, exponent in root]


def _whole_factors(unit: Unit, number_is_short: bool) -> Factors | None:
    if factors := _listed(unit, choices.LEVELS):
        return factors
    factors = _listed(unit, choices.SCALED) or _prefixed(unit, _PREFIXED)
    if factors or (not unit.exponents and tens_of(unit) is not None):
        return factors
    if factors := _listed(unit, choices.SPECIAL) or _with_prefix(unit):
        return factors
    factors = product_factors(unit, number_is_short)
    is_plain = number_is_short if factors is None else len(factors) <= 2
    return factors if is_plain else _named(unit) or factors


def _listed(unit: Unit, spellings: str) -> Factors | None:
    table = table_of(spellings)
    return look_up(code_of(unit), table) if has_known_primes(unit) else None


def _prefixed(unit: Unit, symbols: Iterable[str]) -> Factors | None:
    prefix = _PREFIX_BY_TENS.get(tens_of(unit) or 0)
    if prefix:
        for symbol in symbols:
            if unit_named(symbol).exponents == unit.exponents:
                return [(prefix + symbol, 1)]
    return None


def _with_prefix(unit: Unit) -> Factors | None:
    """The scale as a prefix on the first symbol, as in `kW/(m²·K)`."""
    prefix, coherent = _PREFIX_BY_TENS.get(tens_of(unit) or 0), coherent_factors(unit)
    first = next(((symbol, power) for symbol, power in coherent if power > 0), ("", 0))
    if not prefix or (tens_of(unit) or 0) % 3 or first[1] != 1 or first[0] not in _PREFIXED:
        return None
    return [(prefix + first[0], 1), *(each for each in coherent if each != first)]


def _named(unit: Unit) -> Factors | None:
    """One unit of the catalogue, with a prefix or without."""
    for row in _rows_by_dimension().get(unit.exponents, ()):
        for prefix in ("", *row.prefixes.split()) if row.symbols else ("",):
            entry = Entry(row, prefix)
            if entry.unit.scale == unit.scale:
                names = (prefix + word for word in words(f"{row.symbols} {row.names}"))
                name = next((name for name in names if find(name) == entry), None)
                return [(name, 1)] if name else None
    return None


@cache
def _rows_by_dimension() -> dict[Exponents, list[Row]]:
    index: dict[Exponents, list[Row]] = {}
    for row in ROWS:
        if not row.zero:
            index.setdefault(Entry(row).unit.exponents, []).append(row)
    return index
