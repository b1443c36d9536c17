"""Exact positive numbers, closed under products and rational powers."""

from __future__ import annotations

import math
from collections.abc import Iterable
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from typing import NamedTuple, TypeVar

from sitypes._algebra.errors import UnitError
from sitypes._algebra.primes import prime_factors

# The irrational factors sit among the primes under keys that no prime has.
PI = -1
LN_10 = -2
MAX_EXPONENT_TERM = 10**12

_DIGITS = Context(prec=60, Emax=MAX_EMAX, Emin=MIN_EMIN, traps=[])
_IRRATIONAL = {
    PI: Decimal("3.14159265358979323846264338327950288419716939937510582097494"),
    LN_10: Decimal("2.30258509299404568401799145468436420760110148862877297603333"),
}
_LARGEST_EXACT_BITS = 20_000

Base = TypeVar("Base", int, str)


def collect(powers: Iterable[tuple[Base, Fraction]]) -> tuple[tuple[Base, Fraction], ...]:
    """Add up the exponents of equal bases, drop the zeros and sort."""
    totals: dict[Base, Fraction] = {}
    for base, exponent in powers:
        totals[base] = totals[base] + exponent if base in totals else exponent
    for exponent in totals.values():
        if max(abs(exponent.numerator), exponent.denominator) > MAX_EXPONENT_TERM:
            raise UnitError("an exponent has more than 12 digits above or below its fraction bar")
    return tuple(sorted(item for item in totals.items() if item[1]))


class Scale(NamedTuple):
    """A product of primes, π and ln 10, each to a rational power."""

    powers: tuple[tuple[int, Fraction], ...] = ()

    @staticmethod
    def of(number: Fraction | int) -> Scale:
        """The scale of a positive rational number."""
        if number <= 0:
            raise UnitError("a unit's factor must be positive")
        above = [(prime, Fraction(1)) for prime in prime_factors(number.numerator)]
        below = [(prime, Fraction(-1)) for prime in prime_factors(number.denominator)]
        return Scale(collect(above + below))

    def times(self, other: Scale) -> Scale:
        if not (self.powers and other.powers):
            return self if self.powers else other
        return Scale(collect(self.powers + other.powers))

    def over(self, other: Scale) -> Scale:
        return self.times(other.power(Fraction(-1)))

    def power(self, exponent: Fraction) -> Scale:
        return Scale(collect((base, own * exponent) for base, own in self.powers))

    def as_fraction(self) -> Fraction | None:
        """The exact value, or None where it is irrational or too long to write out."""
        if any(base < 0 or exponent.denominator != 1 for base, exponent in self.powers):
            return None
        bits = sum(abs(exponent) * base.bit_length() for base, exponent in self.powers)
        if bits > _LARGEST_EXACT_BITS:
            return None
        exact = (Fraction(base) ** exponent.numerator for base, exponent in self.powers)
        return math.prod(exact, start=Fraction(1))

    def __float__(self) -> float:
        """The nearest float; 0.0 or inf beyond the range of floats."""
        exact = self.as_fraction()
        if exact is not None:
            try:
                return float(exact)
            except OverflowError:
                return math.inf
        logarithm = Decimal(0)
        for base, exponent in self.powers:
            ratio = _DIGITS.divide(exponent.numerator, exponent.denominator)
            logarithm = _DIGITS.fma(_DIGITS.ln(_IRRATIONAL.get(base, base)), ratio, logarithm)
        return float(_DIGITS.exp(logarithm))


UNITY = Scale()
