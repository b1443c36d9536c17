"""Decides which kind of quantity a unit is for, from how it was written."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from sitypes._algebra.unit import Unit
from sitypes._catalogue.lookup import SYMBOLS, Entry, unit_named
from sitypes._notation.unit_tokens import Token

_ANGLES = frozenset(
    SYMBOLS[symbol] for symbol in ("rad", "deg", "arcmin", "arcsec", "mas", "µas", "gon", "rev")
)
_PER_AREA = {"luminous intensity": "luminance", "luminous flux": "illuminance"}


class Factor(NamedTuple):
    """One factor of unit text. A number has no entry. `token` is the word or the number."""

    unit: Unit
    exponent: Fraction
    entry: Entry | None
    token: Token


def is_angle(entry: Entry | None) -> bool:
    return entry is not None and entry.row in _ANGLES


def kind_of(factors: list[Factor], product: Unit) -> str | None:
    """The kind of a product of named units, given in the order in which they were written."""
    if len(factors) == 1 and factors[0].exponent == 1:
        return factors[0].unit.kind
    if len(factors) != 2:
        return None
    # Stable, so that the order of `N m` holds, while `s-1 rad` reads as `rad s-1`.
    first, second = sorted(factors, key=lambda factor: factor.exponent < 0)
    if first.exponent != 1:
        return None
    if is_angle(first.entry) and _measures(product, "Hz"):
        return "angular velocity"
    if _measures(first.unit, "N") and _measures(second.unit, "m") and second.exponent == 1:
        return "torque"
    if first.unit.kind in _PER_AREA and _measures(product, "lx"):
        return _PER_AREA[first.unit.kind]
    return None


def _measures(unit: Unit, symbol: str) -> bool:
    return unit.exponents == unit_named(symbol).exponents
