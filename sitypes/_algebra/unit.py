"""The canonical form of a unit, and its products and powers."""

from __future__ import annotations

from fractions import Fraction
from functools import cache
from typing import ClassVar, Self

from sitypes._algebra.scale import UNITY, Scale, collect

SI_BASES = ("m", "kg", "s", "A", "K", "mol", "cd")
# Levels get a base of their own, the bel, so that they never pass as plain ratios.
LEVEL_BASE = "B"

Exponents = tuple[tuple[str, Fraction], ...]


class Unit:
    """Exponents of base dimensions, an exact scale, a kind and a zero point.

    Units are interned: equal units are one object, and compare with `is`. A base is any
    string, which leaves room for users' dimensions and for type variables. `kind` is a
    lower-case name such as "angular velocity". `offset` marks a point on a scale such
    as °C or barg, and is that scale's zero in the coherent unit. Products and powers have no
    kind, and take a point as the interval of the same size.
    """

    __slots__ = ("_powers", "_products", "_quotients", "exponents", "kind", "offset", "scale")
    _interned: ClassVar[dict[object, Self]] = {}

    exponents: Exponents
    scale: Scale
    kind: str | None
    offset: Fraction | None
    _products: dict[Unit, Unit]
    _quotients: dict[Unit, Unit]
    _powers: dict[Fraction | int, Unit]

    def __new__(
        cls,
        exponents: Exponents = (),
        scale: Scale = UNITY,
        kind: str | None = None,
        offset: Fraction | None = None,
    ) -> Self:
        """`exponents` must be sorted and free of zeros, as `collect` leaves them."""
        key = (exponents, scale, kind, offset)
        known = cls._interned.get(key)
        if known is not None:
            return known
        unit = super().__new__(cls)
        unit.exponents, unit.scale, unit.kind, unit.offset = key
        unit._products, unit._quotients, unit._powers = {}, {}, {}
        return cls._interned.setdefault(key, unit)

    @staticmethod
    @cache
    def base(name: str) -> Unit:
        return Unit(((name, Fraction(1)),))

    def __mul__(self, other: Unit) -> Unit:
        product = self._products.get(other)
        if product is None:
            exponents = collect(self.exponents + other.exponents)
            product = self._products[other] = Unit(exponents, self.scale.times(other.scale))
        return product

    def __truediv__(self, other: Unit) -> Unit:
        quotient = self._quotients.get(other)
        if quotient is None:
            quotient = self._quotients[other] = self * other**-1
        return quotient

    def __pow__(self, exponent: Fraction | int) -> Unit:
        power = self._powers.get(exponent)
        if power is None:
            exponents = collect((base, own * exponent) for base, own in self.exponents)
            power = self._powers[exponent] = Unit(exponents, self.scale.power(Fraction(exponent)))
        return power

    def __repr__(self) -> str:
        powers = " ".join(f"{base}^{exponent}" for base, exponent in self.exponents)
        return f"Unit({float(self.scale)} {powers}, kind={self.kind}, offset={self.offset})"

    @property
    def coherent(self) -> Unit:
        """The coherent SI unit of the same dimension and kind."""
        is_coherent = not self.scale.powers and self.offset is None
        return self if is_coherent else Unit(self.exponents, UNITY, self.kind)

    @property
    def interval(self) -> Unit:
        """The unit of a difference between two values in this unit."""
        return self if self.offset is None else Unit(self.exponents, self.scale)

    def with_kind(self, kind: str | None) -> Unit:
        return self if kind == self.kind else Unit(self.exponents, self.scale, kind, self.offset)


ONE = Unit()
