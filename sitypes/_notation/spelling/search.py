"""Finds a short product of familiar units that equals a given unit exactly.

Its tables are built on first use, and results depend on the unit alone.
"""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from sitypes._algebra.formula import Factors
from sitypes._algebra.unit import Unit
from sitypes._catalogue.lookup import unit_named
from sitypes._notation.spelling import choices
from sitypes._notation.spelling.codes import (
    BASES,
    Code,
    code_of,
    has_known_primes,
    look_up,
    table_of,
    tens_of,
    unpack,
)
from sitypes._notation.spelling.coherent import dimension_factors

# A symbol costs 100. A spelling must cost less than a numeric factor would.
_SYMBOL_COST = 100
_POWER_COST = 15
_POWER_OF_TEN_COST = 200
_SHORT_NUMBER_COST = 260
_LONG_NUMBER_COST = 500


class _Block(NamedTuple):
    cost: int
    symbol: str
    power: int
    dimension: int
    scale: int


def product_factors(unit: Unit, number_is_short: bool) -> Factors | None:
    blocks = _blocks_by_scale()
    if not has_known_primes(unit):
        return None
    code = code_of(unit)
    number_cost = _SHORT_NUMBER_COST if number_is_short else _LONG_NUMBER_COST
    if tens_of(unit) is not None:
        number_cost = _POWER_OF_TEN_COST
    limit = number_cost + _coherent_cost(code.dimension)
    found = _search(code, blocks, limit)
    if found is None and not number_is_short:
        found = _search_with_extra(code, blocks, limit)
    return found and _completed(code, found[1])


def _completed(code: Code, chosen: list[_Block]) -> Factors:
    """The blocks, and the coherent units that make up the dimension."""
    rest = dimension_factors(code.dimension - sum(block.dimension for block in chosen))
    factors = [(block.symbol, block.power) for block in chosen]
    return sorted(factors + rest, key=lambda factor: _writing_order(factor[0]))


def _is_contrived(factors: Factors) -> bool:
    """Whether it makes a power of ten from two metric units of one dimension, as km/m does."""
    above: dict[object, bool] = {}
    for symbol, power in factors:
        unit = unit_named(symbol)
        if not unit.scale.powers or tens_of(unit) is not None:
            # Any powers of one base cancel, as litres do against metres.
            key = unit.exponents[0][0] if len(unit.exponents) == 1 else unit.exponents
            if above.setdefault(key, power > 0) != (power > 0):
                return True
    return False


def _search(
    code: Code, blocks: dict[int, list[_Block]], limit: int
) -> tuple[int, list[_Block]] | None:
    """The cheapest one or two blocks with the scale; coherent units make up the dimension."""
    best = None
    for block in blocks.get(code.scale, ()):
        cost = block.cost + _coherent_cost(code.dimension - block.dimension)
        if cost < limit and not _is_contrived(_completed(code, [block])):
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
                if cost < limit and not _is_contrived(_completed(code, [first, second])):
                    limit, best = cost, [first, second]
    return None if best is None else (limit, best)


def _search_with_extra(
    code: Code, blocks: dict[int, list[_Block]], limit: int
) -> tuple[int, list[_Block]] | None:
    best = None
    extras = choices.EXTRA_BLOCKS.split()
    for extra in _blocks():
        if extra.symbol in extras and abs(extra.power) == 1:
            rest = Code(code.dimension - extra.dimension, code.scale - extra.scale)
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
        dimension, scale = code_of(unit)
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
def _coherent_cost(dimension: int) -> int:
    """Close to the cost of `dimension_factors`'s result, and far quicker to find."""
    familiar = look_up(Code(dimension, 0), table_of(choices.COHERENT))
    powers = [power for _, power in familiar] if familiar else unpack(dimension).values()
    # A derived unit is a little dearer than a base unit: km·m reads better than kN·m²/N.
    return sum(_SYMBOL_COST + _POWER_COST * (abs(int(p)) - 1) for p in powers) + 20 * bool(familiar)


@cache
def _writing_order(symbol: str) -> tuple[int, bool]:
    """Derived units, then mass, length, time and so on; coherent units last among equals."""
    unit = unit_named(symbol)
    place = BASES.index(unit.exponents[0][0]) if len(unit.exponents) == 1 else -1
    return place, not unit.scale.powers
