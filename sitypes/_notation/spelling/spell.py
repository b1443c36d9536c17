"""Writes a unit as an engineer would, exactly, and reads that text back."""

from __future__ import annotations

import re
from decimal import Decimal
from fractions import Fraction
from functools import cache

from sitypes._algebra.errors import UnitError
from sitypes._algebra.formula import IRRATIONALS, Factors, evaluate, is_number, write_factors
from sitypes._algebra.scale import Scale
from sitypes._algebra.unit import Unit
from sitypes._catalogue.dimensions import quantity_name
from sitypes._catalogue.lookup import unit_named
from sitypes._notation.pressure_marks import as_gauge
from sitypes._notation.spelling.coherent import coherent_factors
from sitypes._notation.spelling.further_bases import with_further_bases
from sitypes._notation.spelling.powers import intricacy, power_factors
from sitypes._notation.spelling.scaled import kind_factors, scaled_factors

_POINTS = ("°C", "°F", "Pag", "kPag", "MPag", "barg", "mbarg", "psig")
_ONLY_FAHRENHEIT = re.compile(r"°F[²³⁴⁵⁶⁷⁸⁹]?")
_GAUGE = " gauge"
_ZERO_SIGN = " @ "
_IRRATIONAL_SYMBOLS = {key: symbol for symbol, key in IRRATIONALS.items()}
# Longer numbers are hard to read, and slow to factorise when they are read back.
_LONGEST_NUMBER = 10**13
_SHORT_NUMBER = 4
# Without its name this is as often the square of a speed.
_BESIDE_A_NAME = {"m²/s²": "J/kg = m²/s²"}


@cache
def spell(unit: Unit) -> str:
    """Such as `W/(m·K)`, `lbf·s` or `°C`. Bases outside the SI appear as they are."""
    if unit.offset is not None:
        points = [symbol for symbol in _POINTS if unit_named(symbol) is unit]
        zero = _GAUGE if unit is as_gauge(unit) else f"{_ZERO_SIGN}{unit.offset}"
        return points[0] if points else spell(unit.interval) + zero
    text = write_factors(with_further_bases(unit, _factors))
    # Alone, °F would be a point, and a power of a temperature counts from absolute zero.
    return text.replace("°F", "°R") if _ONLY_FAHRENHEIT.fullmatch(text) else text


def spell_with_name(unit: Unit) -> str:
    """Such as "speed (m/s)", or the spelling alone if the quantity has no name."""
    name, text = quantity_name(unit), spell(unit)
    return f"{name} ({_BESIDE_A_NAME.get(text, text)})" if name else text


def canonical_text(unit: Unit) -> str:
    """The one text for a unit on the catalogue's bases, without its kind."""
    return spell(unit.with_kind(None))


@cache
def read_canonical(text: str) -> Unit:
    """The inverse of `canonical_text`. Raises KeyError for a symbol that it never writes."""
    if text in _POINTS:
        return unit_named(text)
    if text.endswith(_GAUGE):
        return as_gauge(read_canonical(text.removesuffix(_GAUGE)))
    formula, _, zero = text.partition(_ZERO_SIGN)
    unit = evaluate(formula, unit_named)
    return Unit(unit.exponents, unit.scale, None, Fraction(zero)) if zero else unit


@cache
def is_canonical(text: str) -> bool:
    """`read_canonical` trusts its input, and would misread a user's `m/s^2`."""
    try:
        return canonical_text(read_canonical(text)) == text
    except (ValueError, LookupError, ArithmeticError):
        return False


def _factors(unit: Unit) -> Factors:
    if unit.kind and (factors := kind_factors(unit)):
        return factors
    if not unit.scale.powers:
        return coherent_factors(unit)
    number = _number_factors(unit.scale)
    is_short = len(number) == 1 and len(number[0][0]) <= _SHORT_NUMBER
    factors = scaled_factors(unit, is_short) or number + coherent_factors(unit)
    is_fractional = any(exponent.denominator != 1 for _, exponent in unit.scale.powers)
    if len(factors) > 2 and (is_fractional or is_number(factors[2][0])):
        return min(factors, _as_powers(unit) or factors, key=intricacy)
    return factors


def _as_powers(unit: Unit) -> Factors | None:
    try:
        return power_factors(unit)
    except UnitError:  # The exponents are at their limit already.
        return None


def _number_factors(scale: Scale) -> Factors:
    """A decimal or a fraction where that is short, and else powers of primes."""
    whole = Scale(tuple(pair for pair in scale.powers if pair[0] > 0 and pair[1].denominator == 1))
    rational = _short_rational(whole)
    rest = dict(pair for pair in scale.powers if rational is None or pair not in whole.powers)
    if 2 in rest and rest[2] == rest.get(5):
        rest[10] = rest.pop(2)
        del rest[5]
    powers: Factors = [(_IRRATIONAL_SYMBOLS.get(base, str(base)), rest[base]) for base in rest]
    return (rational or []) + powers


def _short_rational(scale: Scale) -> Factors | None:
    value = scale.as_fraction()
    if value is None:
        return None
    if value == 1:
        return []
    powers = dict(scale.powers)
    tens = int(min(powers.get(2, 0), powers.get(5, 0)))
    digits = value / Fraction(10) ** tens
    if digits.denominator == 1 and digits < _LONGEST_NUMBER:
        decimal = Decimal(f"{digits}e{tens}")
        style = "f" if -5 < decimal.adjusted() < 6 else "e"
        return [(format(decimal, style).replace("+", ""), 1)]
    if max(value.numerator, value.denominator) < _LONGEST_NUMBER:
        above: Factors = [(str(value.numerator), 1)] if value.numerator > 1 else []
        return [*above, (str(value.denominator), -1)]
    return None
