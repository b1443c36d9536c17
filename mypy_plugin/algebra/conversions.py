"""Conversions by hand: whether the constant factors on a value take it to another unit."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations
from typing import NamedTuple

from sitypes._algebra.scale import PI
from sitypes._algebra.unit import Unit
from sitypes._notation.unit_text import parse_unit

from . import known_numbers
from .known_numbers import is_close

# The only kinds that a factor converts: one cycle is 2π radians.
_RADIANS_PER = {"frequency": math.tau, "angular velocity": 1.0}
# What is often merged with a conversion factor, as in `radius = diameter / 2000`.
_MERGED = (2, 1 / 2, 4, 1 / 4)
# And in `speed = 0.4085 * gallons_a_minute / inches**2`.
_OF_A_CIRCLE = (math.pi / 4, 4 / math.pi)
# Conversion factors that are as often counts.
_SMALL = (10, 100, 1e4, 1e5, 12, 24, 1.8)
# A conversion may be written in parts, as `* 2 * math.pi / 60` is.
_MOST_PARTS = 4
_DEGREE = math.pi / 180
_SPEED = parse_unit("m/s").exponents
_MOST_FACTORS = 10
_NEAR_MISS = 0.2
_NAMES_A_CONVERSION = re.compile(
    r"(?i)per|(^|_)to(_|$)|[a-z]2[a-z]|kilo|milli|mega|micro|nano|^(minute|hour|day|[kmg]i?b)$"
)


class Factor(NamedTuple):
    """A positive constant that a value was multiplied by.

    `node` is where it is written or, for a library's factor, the unit that it converts to.
    """

    value: float
    name: str = ""
    node: object = None


Factors = tuple[Factor, ...]


def conversion_factor(given: Unit, due: Unit) -> float | None:
    """What a number in the given unit must be multiplied by; None where no factor will do."""
    if given.exponents != due.exponents or given.offset or due.offset:
        return None
    factor = float(given.scale.over(due.scale))
    if given.kind and due.kind and given.kind != due.kind:
        if given.kind not in _RADIANS_PER or due.kind not in _RADIANS_PER:
            return None
        factor *= _RADIANS_PER[given.kind] / _RADIANS_PER[due.kind]
    return factor if 0 < factor < math.inf else None


def product(factors: Sequence[Factor]) -> float:
    return math.prod(factor.value for factor in factors)


def raised(factors: Factors, exponent: float) -> Factors:
    if not factors:
        return factors
    if exponent == 2:
        return times(factors, factors)
    try:
        powers = [Factor(value**exponent, name, node) for value, name, node in factors]
    except ArithmeticError:
        return ()
    powers = [factor for factor in powers if 0 < factor.value < math.inf]
    if 6 * exponent % 1:
        # Only by chance is 4 to the power of 0.857 the number of feet in a metre.
        powers = [factor for factor in powers if not known_numbers.telltale(factor.value)]
    return tuple(powers)


def times(first: Factors, second: Factors) -> Factors:
    """The factors of a product. Two that undo each other are left out."""
    if not (first and second):
        return first or second
    kept = list(first)
    for factor in second:
        undone = next((own for own in kept if is_close(own.value * factor.value, 1, 1e-9)), None)
        if undone is None:
            kept.append(factor)
        else:
            kept.remove(undone)
    if len(kept) > _MOST_FACTORS:
        kept.sort(key=lambda factor: known_numbers.is_conversion(factor.value))
    return tuple(kept[-_MOST_FACTORS:])


def common(first: Factors, second: Factors) -> Factors:
    """The factors that two values share."""
    if first is second or not (first and second):
        return first and second
    if is_close(product(first), product(second)):
        return first
    first, second = _unmerged(first), _unmerged(second)
    if len(first) == len(second) == 1:
        return ()
    shared: list[Factor] = []
    for part, _ in _splits(first):
        found = split_off(second, product(part)) if not set(part) & set(shared) else None
        if found is not None:
            shared += part
            second = found
    return tuple(shared)


def _unmerged(factors: Factors) -> Factors:
    """2000 as 1000 and 2."""
    parts: list[Factor] = []
    for factor in factors:
        number = next((n for n in _MERGED if known_numbers.round_conversion(factor.value / n)), 1)
        parts += [factor] if number == 1 else [Factor(factor.value / number), Factor(number)]
    return tuple(parts)


def usual_conversion(number: float) -> float | None:
    """The round factor that a number is, or holds as 2000 holds 1000."""
    small = (size for whole in _SMALL for size in (whole, 1 / whole))
    merged = (known_numbers.round_conversion(number / simple) for simple in _MERGED)
    return (
        known_numbers.round_conversion(number)
        or next((size for size in small if is_close(number, size, 1e-9)), None)
        or next((size for size in merged if size and _may_be_merged(size)), None)
    )


def _may_be_merged(conversion: float) -> bool:
    """Half of a small factor, such as 3.6 or 8, is as likely a mistake."""
    return not 0.05 < conversion < 20


def split_off(factors: Factors, conversion: float) -> Factors | None:
    """The factors that are left once some have made this conversion. None if none make it."""
    # Nearly always no choice of the factors comes close, and their products show that sooner.
    products = [1.0]
    for factor in factors:
        products += [each * factor.value for each in products]
    margin = 2 * known_numbers.TOLERANCE * conversion
    if not any(abs(each - conversion) <= margin for each in products[1:]):
        return None
    rests = [rest for part, rest in _splits(factors) if is_close(product(part), conversion)]
    return min(rests, key=lambda rest: (len(stray(rest, factors)), len(rest)), default=None)


def after_converting(factors: Factors, given: Unit, due: Unit) -> Factors | None:
    """As `split_off`, for two units. The factor may be merged with a simple number."""
    conversion = conversion_factor(given, due) if factors else None
    if conversion is None or conversion == 1:
        return None
    rest = split_off(factors, conversion)
    # Half of a turn's 2π, or of a factor such as 8, is as likely a mistake.
    is_turning = (given.kind or due.kind) and (
        given.kind != due.kind
        and given.kind
        and due.kind
        or any(base == PI for base, _ in given.scale.over(due.scale).powers)
    )
    if rest is not None or is_turning:
        return rest
    numbers = [*_OF_A_CIRCLE]
    if _may_be_merged(conversion):
        numbers += _MERGED
        if _is_power_of_ten(conversion):
            # An 8 belongs to a beam's moment, and elsewhere may turn bits into bytes.
            has_mass = any(base == "kg" for base, _ in given.exponents)
            numbers += (3, 1 / 3, 1 / 8) if has_mass else (3, 1 / 3)
    for number in numbers:
        if (rest := split_off(factors, conversion * number)) is not None:
            return (*rest, Factor(number))
    return None


def stray(rest: Factors, factors: Factors, unit: Unit | None = None) -> Factors:
    """The conversion factors among those left over. A named 60 or 1000 may be a count."""
    repeated = [factor.name for factor in factors if factor.name]
    found = tuple(
        factor
        for factor in _with_angles_whole(rest)
        if (_is_for(factor, unit) if unit else known_numbers.telltale(factor.value))
        or _is_used_already(factor, rest, factors)
        or (
            known_numbers.round_conversion(factor.value)
            and (
                not factor.name
                or repeated.count(factor.name) > 1
                or _NAMES_A_CONVERSION.search(factor.name)
            )
        )
    )
    return () if is_close(product(found), 1) else found


def _is_used_already(factor: Factor, rest: Factors, factors: Factors) -> bool:
    """Whether a factor such as 0.4536 is left over, though its twin has made the conversion."""
    if known_numbers.telltale(factor.value) is None:
        return False
    left, written = (sum(is_close(f.value, factor.value) for f in fs) for fs in (rest, factors))
    return written > left


def attempted(factors: Factors, exact: float) -> Factors:
    """The factors that seem meant as a conversion whose right factor is `exact`."""
    return tuple(
        factor
        for factor in _with_angles_whole(factors)
        if known_numbers.is_conversion(factor.value)
        or (exact != 1 and is_close(factor.value, exact, _NEAR_MISS))
        or (_is_power_of_ten(exact) and _is_power_of_ten(factor.value))
    )


def _is_exact(number: float) -> bool:
    found = known_numbers.telltale(number)
    return found is not None and is_close(number, found.exact, 1e-9)


def _is_power_of_ten(number: float) -> bool:
    return number != 1 and is_close(number, 10 ** round(math.log10(number)), 1e-9)


def telltales(factors: Factors) -> Factors:
    found = tuple(f for f in _with_angles_whole(factors) if known_numbers.telltale(f.value))
    if not found and len(factors) > 1 and _is_exact(product(factors)):
        return (Factor(product(factors)),)
    return () if is_close(product(found), 1) else found


def misapplied(factors: Factors, unit: Unit) -> Factor | None:
    """A factor that can only be a conversion, on a value that needs none."""
    for factor in factors if unit.exponents == _SPEED else ():
        if is_close(max(factor.value, 1 / factor.value), 3.6, 1e-4):
            return factor
    return next((factor for factor in telltales(factors) if _is_for(factor, unit)), None)


def _is_for(factor: Factor, unit: Unit) -> bool:
    """Whether a number is a conversion for such a unit. Elsewhere it may be a coefficient."""
    found = known_numbers.telltale(factor.value)
    if found is None:
        return False
    bases = {base for base, _ in found.source.exponents}
    if bases <= {"s"}:
        return any(base == PI for base, _ in unit.scale.powers) or unit.kind in _RADIANS_PER
    exact = found.exact
    if is_close(factor.value, exact, 2e-5) and not 1 < max(exact, 1 / exact) < 3:
        return bases <= {base for base, _ in unit.exponents}
    return found.source.exponents == unit.exponents


@cache
def to_coherent(unit: Unit) -> float | None:
    """The factor to the coherent unit, if it can hardly be a coefficient: 0.3048, but not 60."""
    factor = conversion_factor(unit, unit.coherent)
    if factor is None or not 1e-300 < factor < 1e300:
        return None
    is_round = any(math.isclose(n, round(float(f"{n:.2g}"))) for n in (factor, 1 / factor))
    return None if is_round else factor


def _with_angles_whole(factors: Factors) -> Factors:
    """`* math.pi / 180` as one factor."""
    for first, second in combinations(factors, 2):
        whole = first.value * second.value
        has_pi = any(
            is_close(f.value, math.pi) or is_close(1 / f.value, math.pi) for f in (first, second)
        )
        if has_pi and _is_exact(whole) | any(
            is_close(whole, n, 1e-3) for n in (_DEGREE, 1 / _DEGREE)
        ):
            rest = list(factors)
            rest.remove(first)
            rest.remove(second)
            return (Factor(whole), *_with_angles_whole(tuple(rest)))
    return factors


def _splits(factors: Factors) -> Iterator[tuple[Factors, Factors]]:
    """Each way to take a few of the factors, or all, with those that are left."""
    count = len(factors)
    for size in sorted({*range(1, min(count, _MOST_PARTS) + 1), count} - {0}):
        for chosen in combinations(range(count), size):
            rest = tuple(factor for index, factor in enumerate(factors) if index not in chosen)
            yield tuple(factors[index] for index in chosen), rest
