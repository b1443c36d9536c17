"""Spells a dimension in coherent units."""

from __future__ import annotations

from fractions import Fraction
from functools import cache

from sitypes._algebra.formula import Exponent, Factors
from sitypes._algebra.unit import Unit
from sitypes._catalogue.lookup import unit_named
from sitypes._notation.spelling import choices
from sitypes._notation.spelling.codes import (
    BASES,
    LARGEST_EXPONENT,
    Code,
    dimension_code,
    look_up,
    table_of,
    unpack,
)


def coherent_factors(unit: Unit) -> Factors:
    """The unit's dimension in coherent units."""
    if all(_is_small_integer(exponent) for _, exponent in unit.exponents):
        return dimension_factors(dimension_code(unit))
    powers: dict[str, Exponent] = dict(unit.exponents)
    if all(max(abs(p.numerator), p.denominator) <= LARGEST_EXPONENT for p in powers.values()):
        return _with_derived_unit(powers)
    return _in_base_units(powers)


@cache
def dimension_factors(dimension: int) -> Factors:
    familiar = look_up(Code(dimension, 0), table_of(choices.COHERENT))
    return familiar or _with_derived_unit(unpack(dimension))


def _with_derived_unit(powers: dict[str, Exponent]) -> Factors:
    """Base units, or one derived unit and base units if that takes fewer symbols.

    It must not raise the exponents, as `Pa·s³` for `kg·s/m` would.
    """
    best = _in_base_units(powers)
    if len(best) < 3:
        return best
    lowest: tuple[int, Exponent] = (len(best), 0)
    height = sum(max(power, -power) for _, power in best)
    for symbol, sign, own in _derived_units():
        rest = {base: power for base in BASES if (power := powers.get(base, 0) - own.get(base, 0))}
        cost = (len(rest) + 1, sum(max(power, -power) for power in rest.values()))
        if cost < lowest and cost[1] < height:
            lowest, best = cost, [(symbol, sign), *rest.items()]
    return best


@cache
def _derived_units() -> list[tuple[str, int, dict[str, int]]]:
    return [
        (symbol, sign, {base: sign * int(power) for base, power in unit_named(symbol).exponents})
        for sign in (1, -1)
        for symbol in choices.DERIVED.split()
    ]


def _in_base_units(powers: dict[str, Exponent]) -> Factors:
    return [(base, powers[base]) for base in BASES if base in powers]


def _is_small_integer(exponent: Fraction) -> bool:
    return exponent.denominator == 1 and abs(exponent.numerator) <= LARGEST_EXPONENT
