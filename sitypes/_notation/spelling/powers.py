"""Spells a scale that has fractional exponents as powers of units, as in `ft^(63/100)/h`."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations

from sitypes._algebra.formula import Factors
from sitypes._algebra.scale import PI, Scale
from sitypes._algebra.unit import Unit
from sitypes._catalogue.lookup import unit_named
from sitypes._notation.spelling import choices
from sitypes._notation.spelling.coherent import coherent_factors

_MOST_STAND_INS = 2


def power_factors(unit: Unit) -> Factors | None:
    """The plainest product of a few scaled units, to any powers, and of coherent ones."""
    angle = dict(unit.scale.powers).get(PI, 0)
    rest = unit / unit_named("deg") ** angle
    degrees: Factors = [("deg", angle)] if angle else []
    if not rest.scale.powers:
        return degrees + coherent_factors(rest)
    spellings = (_completed(rest, factors) for factors in _scale_factors(rest))
    best = min(spellings, key=intricacy, default=None)
    return best and degrees + best


def intricacy(factors: Factors) -> tuple[int, int]:
    return len(factors), sum(power.denominator != 1 for _, power in factors)


def _completed(unit: Unit, factors: Factors) -> Factors:
    for symbol, power in factors:
        unit /= unit_named(symbol) ** power
    return factors + coherent_factors(unit)


def _scale_factors(unit: Unit) -> Iterator[Factors]:
    """Products that have the unit's scale.

    Each has some units that stand in for a base unit, with its exponent, and one whose exponent is
    whatever the scale still needs.
    """
    exponents, primes = dict(unit.exponents), {prime for prime, _ in unit.scale.powers}
    usable = [
        symbol
        for symbol, (bases, own_primes) in _ingredients().items()
        if bases <= exponents.keys() and own_primes <= primes
    ]
    by_direction: dict[Scale, list[str]] = {}
    for symbol in usable:
        by_direction.setdefault(_direction(unit_named(symbol).scale), []).append(symbol)
    stand_ins = [
        (symbol, exponents[own[0][0]])
        for symbol in usable
        if len(own := unit_named(symbol).exponents) == 1
    ]
    for count in range(_MOST_STAND_INS + 1):
        is_found = False
        for chosen in combinations(stand_ins, count):
            scale = unit.scale
            for symbol, power in chosen:
                scale = scale.times(unit_named(symbol).scale.power(-power))
            for last in by_direction.get(_direction(scale), ()):
                symbols = [last, *(symbol for symbol, _ in chosen)]
                if len({unit_named(symbol).exponents for symbol in symbols}) == len(symbols):
                    is_found = True
                    yield [*chosen, (last, _lead(scale) / _lead(unit_named(last).scale))]
        if is_found:
            return


@cache
def _ingredients() -> dict[str, tuple[set[str], set[int]]]:
    """Each unit's bases, and those of its primes that other units are unlikely to cancel."""
    units = {symbol: unit_named(symbol) for symbol in choices.RAISED.split()}
    return {
        symbol: ({base for base, _ in unit.exponents}, {p for p, _ in unit.scale.powers if p > 5})
        for symbol, unit in units.items()
    }


def _lead(scale: Scale) -> Fraction:
    return scale.powers[0][1] if scale.powers else Fraction(1)


def _direction(scale: Scale) -> Scale:
    """What all the powers of a scale have in common."""
    return scale.power(1 / _lead(scale))
