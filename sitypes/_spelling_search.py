"""Finds a short product of familiar units that equals a given unit exactly.

The search packs a unit's exponents into the 16-bit fields of one integer, so that a product
of units is a sum. Its tables are built on first use, and results depend on the unit alone.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from sitypes import _spelling_choices as choices
from sitypes._algebra import LEVEL_BASE, Unit
from sitypes._catalogue import PREFIXES, unit_named
from sitypes._formula import Exponent, Factors, read_factors

_BASES = ("kg", "m", "s", "A", "mol", "K", "cd", LEVEL_BASE)
_FIELD = 16
_LARGEST_EXPONENT = 500
_BASE_WEIGHTS = {base: 1 << (_FIELD * place) for place, base in enumerate(_BASES)}
_PREFIX_BY_TENS = {
    int(prefix.factor[2:]): symbol
    for symbol, prefix in PREFIXES.items()
    if prefix.factor.startswith("1e")
}

# A symbol costs 100. A spelling must cost less than a numeric factor would.
_SYMBOL_COST = 100
_POWER_COST = 15
_SHORT_NUMBER_COST = 260
_LONG_NUMBER_COST = 500

_prime_weights: dict[int, int] = {}


class _Code(NamedTuple):
    dimension: int
    scale: int


class _Block(NamedTuple):
    cost: int
    symbol: str
    power: int
    dimension: int
    scale: int


def coherent_factors(unit: Unit) -> Factors:
    """The unit's dimension in coherent units."""
    if all(_is_small_integer(exponent) for _, exponent in unit.exponents):
        return _coherent(_dimension_code(unit))
    powers: dict[str, Exponent] = dict(unit.exponents)
    if all(max(abs(p.numerator), p.denominator) <= _LARGEST_EXPONENT for p in powers.values()):
        return _with_derived_unit(powers)
    return _in_base_units(powers)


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
    if any(max(abs(e.numerator), e.denominator) > _LARGEST_EXPONENT for e in exponents):
        return None
    denominator = math.lcm(*(exponent.denominator for exponent in exponents))
    if denominator == 1 and (factors := _whole_factors(unit, number_is_short)):
        return factors
    # A power of a simpler unit, as are ft⁷ and MPa·m^(1/2).
    power = Fraction(math.gcd(*(exponent.numerator for exponent in exponents)), denominator)
    if (
        power == 1
        or not unit.exponents
        or any(abs(e / power) > _LARGEST_EXPONENT for e in exponents)
    ):
        return None
    root = _whole_factors(unit ** (1 / power), number_is_short)
    return root and [(symbol, exponent * power) for symbol, exponent in root]


def _whole_factors(unit: Unit, number_is_short: bool) -> Factors | None:
    familiar, blocks = _familiar(choices.SCALED), _blocks_by_scale()
    if any(prime not in _prime_weights for prime, _ in unit.scale.powers):
        return None
    code = _code(unit)
    factors = _look_up(code, familiar) or _prefixed(unit, choices.PREFIXED.split())
    if factors or (not unit.exponents and _tens(unit) is not None):
        return factors
    number_cost = _SHORT_NUMBER_COST if number_is_short else _LONG_NUMBER_COST
    limit = number_cost + _coherent_cost(code.dimension)
    found = _search(code, blocks, limit)
    if found is None and not number_is_short:
        found = _search_with_extra(code, blocks, limit)
    if found is None:
        return None
    chosen = found[1]
    rest = _coherent(code.dimension - sum(block.dimension for block in chosen))
    factors = [(block.symbol, block.power) for block in chosen]
    return sorted(factors + rest, key=lambda factor: _writing_order(factor[0]))


def _search(
    code: _Code, blocks: dict[int, list[_Block]], limit: int
) -> tuple[int, list[_Block]] | None:
    """The cheapest one or two blocks with the scale; coherent units make up the dimension."""
    best = None
    for block in blocks.get(code.scale, ()):
        cost = block.cost + _coherent_cost(code.dimension - block.dimension)
        if cost < limit:
            limit, best = cost, [block]
    for first in _blocks():
        if 2 * first.cost >= limit:
            break
        for second in blocks.get(code.scale - first.scale, ()):
            cost = first.cost + second.cost
            if cost >= limit:
                break
            if second.cost >= first.cost and second.symbol != first.symbol:
                cost += _coherent_cost(code.dimension - first.dimension - second.dimension)
                if cost < limit:
                    limit, best = cost, [first, second]
    return None if best is None else (limit, best)


def _search_with_extra(
    code: _Code, blocks: dict[int, list[_Block]], limit: int
) -> tuple[int, list[_Block]] | None:
    best = None
    extras = choices.EXTRA_BLOCKS.split()
    for extra in _blocks():
        if extra.symbol in extras and abs(extra.power) == 1:
            rest = _Code(code.dimension - extra.dimension, code.scale - extra.scale)
            found = _search(rest, blocks, limit - extra.cost)
            if found and all(block.symbol != extra.symbol for block in found[1]):
                limit = found[0] + extra.cost
                best = limit, [*found[1], extra]
    return best


@cache
def _blocks() -> list[_Block]:
    blocks = []
    for rank, symbol in enumerate(choices.BUILDING_BLOCKS.split()):
        unit = unit_named(symbol)
        dimension, scale = _code(unit)
        highest = 4 if unit.exponents == unit_named("m").exponents else 2
        for power in range(1, highest + 1):
            cost = _SYMBOL_COST + rank + _POWER_COST * (power - 1)
            blocks.append(_Block(cost, symbol, power, dimension * power, scale * power))
            blocks.append(_Block(cost + 1, symbol, -power, -dimension * power, -scale * power))
    return sorted(blocks)


@cache
def _blocks_by_scale() -> dict[int, list[_Block]]:
    index: dict[int, list[_Block]] = {}
    for block in _blocks():
        index.setdefault(block.scale, []).append(block)
    return index


@cache
def _familiar(spellings: str) -> dict[_Code, Factors]:
    table: dict[_Code, Factors] = {}
    for spelling in spellings.split():
        factors = read_factors(spelling)
        codes = [(_code(unit_named(symbol)), int(power)) for symbol, power in factors]
        dimension = sum(code.dimension * power for code, power in codes)
        scale = sum(code.scale * power for code, power in codes)
        table.setdefault(_Code(dimension, scale), factors)
    return table


def _look_up(code: _Code, table: dict[_Code, Factors]) -> Factors | None:
    if code in table:
        return table[code]
    inverse = table.get(_Code(-code.dimension, -code.scale))
    return inverse and [(symbol, -power) for symbol, power in inverse]


def _prefixed(unit: Unit, symbols: Iterable[str]) -> Factors | None:
    prefix = _PREFIX_BY_TENS.get(_tens(unit) or 0)
    if prefix:
        for symbol in symbols:
            if unit_named(symbol).exponents == unit.exponents:
                return [(prefix + symbol, 1)]
    return None


def _tens(unit: Unit) -> int | None:
    """The power of ten that the unit's scale is, if it is one."""
    match unit.scale.powers:
        case ((2, twos), (5, fives)) if twos == fives and twos.denominator == 1:
            return twos.numerator
    return None


@cache
def _coherent(dimension: int) -> Factors:
    familiar = _look_up(_Code(dimension, 0), _familiar(choices.COHERENT))
    return familiar or _with_derived_unit(_unpack(dimension))


@cache
def _coherent_cost(dimension: int) -> int:
    """Close to the cost of `_coherent`'s result, and far quicker to find."""
    familiar = _look_up(_Code(dimension, 0), _familiar(choices.COHERENT))
    powers = [power for _, power in familiar] if familiar else _unpack(dimension).values()
    # A derived unit is a little dearer than a base unit: km·m reads better than kN·m²/N.
    return sum(_SYMBOL_COST + _POWER_COST * (abs(int(p)) - 1) for p in powers) + 20 * bool(familiar)


def _with_derived_unit(powers: dict[str, Exponent]) -> Factors:
    """Base units, or one derived unit and base units if that takes fewer symbols."""
    best = _in_base_units(powers)
    if len(best) < 3:
        return best
    lowest: tuple[int, Exponent] = (len(best), 0)
    for symbol, sign, own in _derived_units():
        rest = {base: power for base in _BASES if (power := powers.get(base, 0) - own.get(base, 0))}
        cost = (len(rest) + 1, sum(abs(power) for power in rest.values()))
        if cost < lowest:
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
    return [(base, powers[base]) for base in _BASES if base in powers]


@cache
def _writing_order(symbol: str) -> tuple[int, bool]:
    """Derived units, then mass, length, time and so on; coherent units last among equals."""
    unit = unit_named(symbol)
    place = _BASES.index(unit.exponents[0][0]) if len(unit.exponents) == 1 else -1
    return place, not unit.scale.powers


def _is_small_integer(exponent: Fraction) -> bool:
    return exponent.denominator == 1 and abs(exponent.numerator) <= _LARGEST_EXPONENT


def _dimension_code(unit: Unit) -> int:
    return sum(_BASE_WEIGHTS[base] * exponent.numerator for base, exponent in unit.exponents)


@cache
def _code(unit: Unit) -> _Code:
    scale = 0
    for prime, exponent in unit.scale.powers:
        weight = _prime_weights.setdefault(prime, 1 << (_FIELD * len(_prime_weights)))
        scale += weight * exponent.numerator
    return _Code(_dimension_code(unit), scale)


def _unpack(dimension: int) -> dict[str, Exponent]:
    half = 1 << (_FIELD - 1)
    powers: dict[str, Exponent] = {}
    for base in _BASES:
        dimension, field = divmod(dimension + half, 2 * half)
        if field != half:
            powers[base] = field - half
    return powers
