"""The strict notation that sitypes itself writes: factors above and below one solidus.

Catalogue definitions and canonical text use it. It trusts its input and has no limits;
users' text goes through `_unit_text` instead.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from sitypes._algebra.scale import LN_10, PI, Scale, collect
from sitypes._algebra.unit import Unit

Exponent = Fraction | int
Factors = list[tuple[str, Exponent]]

_PLAIN, _RAISED = "-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
TO_SUPERSCRIPT = str.maketrans(_PLAIN, _RAISED)
FROM_SUPERSCRIPT = str.maketrans(_RAISED + "⁺", _PLAIN + "+")
IRRATIONALS = {"π": PI, "ln10": LN_10}

_FACTOR = re.compile(rf"(/|[^ ·/()^{_RAISED}]+)(?:([{_RAISED}]+)|\^\(([-0-9/]+)\))?")


def read_factors(formula: str) -> Factors:
    """Split `5 W/(m²·K)`. Whatever follows the solidus divides."""
    factors: Factors = []
    sign = 1
    for symbol, raised, fraction in _FACTOR.findall(formula):
        if symbol == "/":
            sign = -1
        elif fraction:
            factors.append((symbol, sign * Fraction(fraction)))
        elif symbol != "1":
            factors.append((symbol, sign * int(raised.translate(FROM_SUPERSCRIPT) or 1)))
    return factors


def write_factors(factors: Factors) -> str:
    above = [write_power(symbol, power) for symbol, power in factors if power > 0]
    below = [write_power(symbol, -power) for symbol, power in factors if power < 0]
    numbers = [text for text in above if is_number(text)]
    symbols = [text for text in above if not is_number(text)]
    top = f"{'·'.join(numbers)} {'·'.join(symbols)}".strip() or "1"
    if len(below) > 1:
        return f"{top}/({'·'.join(below)})"
    return f"{top}/{below[0]}" if below else top


def write_power(symbol: str, power: Exponent) -> str:
    if power.denominator != 1:
        return f"{symbol}^({power})"
    return symbol if power == 1 else symbol + str(power).translate(TO_SUPERSCRIPT)


def is_number(symbol: str) -> bool:
    return symbol[0].isdigit() or symbol.startswith(tuple(IRRATIONALS))


@lru_cache(maxsize=4096)
def number_unit(number: str) -> Unit:
    """A positive decimal, π or ln10 as a unit of dimension one."""
    if number in IRRATIONALS:
        return Unit((), Scale(((IRRATIONALS[number], Fraction(1)),)))
    mantissa, _, exponent = number.lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    digits = (whole + decimals).rstrip("0")
    tens = Fraction(int(exponent or 0) + len(whole) - len(digits))
    return Unit((), Scale.of(int(digits or 0)).times(Scale(collect([(2, tens), (5, tens)]))))


def evaluate(formula: str, unit_of: Callable[[str], Unit]) -> Unit:
    """The product of a formula's factors, which has no kind and is no point."""
    bases: list[tuple[str, Fraction]] = []
    primes: list[tuple[int, Fraction]] = []
    for symbol, power in read_factors(formula):
        unit = number_unit(symbol) if is_number(symbol) else unit_of(symbol)
        if power != 1:
            unit **= power
        bases += unit.exponents
        primes += unit.scale.powers
    return Unit(collect(bases), Scale(collect(primes)))
