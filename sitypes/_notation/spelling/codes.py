"""Packs a unit's exponents into the 16-bit fields of integers, so that a product is a sum."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from sitypes._algebra.formula import Exponent, Factors, read_factors
from sitypes._algebra.unit import LEVEL_BASE, Unit
from sitypes._catalogue.lookup import unit_named

BASES = ("kg", "m", "s", "A", "mol", "K", "cd", LEVEL_BASE)
LARGEST_EXPONENT = 500
_FIELD = 16
_BASE_WEIGHTS = {base: 1 << (_FIELD * place) for place, base in enumerate(BASES)}

_prime_weights: dict[int, int] = {}


class Code(NamedTuple):
    dimension: int
    scale: int


@cache
def code_of(unit: Unit) -> Code:
    scale = 0
    for prime, exponent in unit.scale.powers:
        weight = _prime_weights.setdefault(prime, 1 << (_FIELD * len(_prime_weights)))
        scale += weight * exponent.numerator
    return Code(dimension_code(unit), scale)


def dimension_code(unit: Unit) -> int:
    return sum(_BASE_WEIGHTS[base] * exponent.numerator for base, exponent in unit.exponents)


def unpack(dimension: int) -> dict[str, Exponent]:
    half = 1 << (_FIELD - 1)
    powers: dict[str, Exponent] = {}
    for base in BASES:
        dimension, field = divmod(dimension + half, 2 * half)
        if field != half:
            powers[base] = field - half
    return powers


def has_known_primes(unit: Unit) -> bool:
    """No table built so far can hold a unit with another prime."""
    return all(prime in _prime_weights for prime, _ in unit.scale.powers)


def tens_of(unit: Unit) -> int | None:
    """The power of ten that the unit's scale is, if it is one."""
    match unit.scale.powers:
        case ((2, twos), (5, fives)) if twos == fives and twos.denominator == 1:
            return twos.numerator
    return None


@cache
def table_of(spellings: str) -> dict[Code, Factors]:
    table: dict[Code, Factors] = {}
    for spelling in spellings.split():
        factors = read_factors(spelling)
        codes = [(code_of(unit_named(symbol)), int(power)) for symbol, power in factors]
        dimension = sum(code.dimension * power for code, power in codes)
        scale = sum(code.scale * power for code, power in codes)
        table.setdefault(Code(dimension, scale), factors)
    return table


def look_up(code: Code, table: dict[Code, Factors]) -> Factors | None:
    if code in table:
        return table[code]
    inverse = table.get(Code(-code.dimension, -code.scale))
    return inverse and [(symbol, -power) for symbol, power in inverse]
