"""What a written number is likely to be: a conversion factor, a physical constant or a fit."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

# How far a written conversion factor may be from the exact one.
TOLERANCE = 1e-3
# A number is called a conversion factor, with nothing else to show that it is one, only this close.
_TELLTALE_TOLERANCE = 3e-4
_CONSTANT_TOLERANCE = 5e-3
_TINY = 1e-6

# Each pair is a conversion whose factor can hardly be a coefficient.
_TELLTALES = (
    "ft>m inch>m inch>mm inch>cm ft>mm ft>cm ft>km yd>m mi>m mi>km nmi>m nmi>km lb>kg lb>g oz>g "
    "knot>m/s mph>m/s knot>mph lbf>N psi>Pa psi>kPa psi>bar mmHg>Pa inHg>Pa inHg>hPa hp>W hp>kW "
    "Btu>J gal>L gal>m^3 deg>rad rpm>rad/s"
)
_ROUND = (
    *(1000.0**power for power in range(1, 6)),
    *(1024.0**power for power in range(1, 5)),
    *(60.0, 3600.0, 86400.0, 1440.0, 3.6, 3.6e6, 5280.0),
)
# Numbers with many digits that say nothing of units.
_MATHEMATICAL = (math.pi, math.e, math.log(2), math.log(10), math.sqrt(2), math.sqrt(3), 1.0)
_MULTIPLES = (1, 2, 4, 1 / 2, 1 / 4, 1 / 3, 2 / 3, 4 / 3, 1 / 6)
_ROUND_BOTH_WAYS = sorted(exact for size in _ROUND for exact in (size, 1 / size))
_SIMPLE = sorted(
    (base * n) ** sign for base in _MATHEMATICAL for n in _MULTIPLES for sign in (1, -1)
)
# Those that are often written out, to three digits or more.
_WRITTEN_OUT = (
    *(math.pi * n for n in (1, 2, 1 / 2, 1 / 4)),
    *(math.sqrt(n) for n in (2, 3, 1 / 2)),
    *(1 / 3, 2 / 3, 4 / 3),
)
_COUNTS = (180, 360, 365, 365.25, 366, 100, 128, 256, 255, 512, 144, 192, 384, 768, 273.15, 459.67)
PARTS_OF_A_TURN = (90, 180, 270, 360)
# Constants by their value that are as often counts or conversions.
ROUND_CONSTANTS = (1000, 360, 24, 15)
_PHYSICAL = (
    (9.80665, "m/s^2"),
    (980.665, "cm/s^2"),
    (32.174, "ft/s^2"),
    (299_792_458, "m/s"),
    (299_792.458, "km/s"),
    (8.314462, "J/(mol K)"),
    (8314.462, "J/(kmol K)"),
    (0.028965, "kg/mol"),
    (287.05, "J/(kg K)"),
    (288.15, "K"),
    (0.28705, "kJ/(kg K)"),
    (461.5, "J/(kg K)"),
    (5.670374e-8, "W/(m^2 K^4)"),
    (6.6743e-11, "m^3/(kg s^2)"),
    (6.371e6, "m"),
    (6371, "km"),
    (3.986004e14, "m^3/s^2"),
    (398_600.4, "km^3/s^2"),
    (7.292115e-5, "1/s"),
    (1.495979e11, "m"),
    (1.380649e-23, "J/K"),
    (8.617333e-5, "eV/K"),
    (6.62607e-34, "J s"),
    (1.054572e-34, "J s"),
    (1.602177e-19, "C"),
    (6.022141e23, "1/mol"),
    (96_485.33, "C/mol"),
    (8.854188e-12, "F/m"),
    (1.256637e-6, "H/m"),
    (9.109384e-31, "kg"),
    (101_325, "Pa"),
    (1013.25, "hPa"),
    (101.325, "kPa"),
    (1.225, "kg/m^3"),
    (1000, "kg/m^3"),
    (998.2, "kg/m^3"),
    (4184, "J/(kg K)"),
    (1361, "W/m^2"),
    (1000, "W/m^2"),
    (360, "deg"),
    (15, "deg/h"),
    (24, "h"),
)
_PHYSICAL_SIZES = sorted(size for size, _ in _PHYSICAL)


class Telltale(NamedTuple):
    """Multiplying by the number turns `source` into `target`."""

    source: Unit
    target: Unit

    @property
    def exact(self) -> float:
        return float(self.source.scale.over(self.target.scale))


def is_close(written: float, exact: float, tolerance: float = TOLERANCE) -> bool:
    return abs(written - exact) <= tolerance * abs(exact) < math.inf


@cache
def _telltales() -> list[tuple[float, Telltale]]:
    found = []
    for pair in _TELLTALES.split():
        source, target = (parse_unit(text).with_kind(None) for text in pair.split(">"))
        for power in (1, 2, 3) if pair in ("ft>m", "inch>m") else (1,):
            factor = float(source.scale.over(target.scale)) ** power
            found.append((factor, Telltale(source**power, target**power)))
            found.append((1 / factor, Telltale(target**power, source**power)))
    return found


@lru_cache(maxsize=4096)
def telltale(number: float) -> Telltale | None:
    """The conversion that a number gives away, as 0.3048 does and 1000 doesn't."""
    if not may_give_a_unit(number) or float(f"{number:.2g}") == number:
        return None
    matches = (t for exact, t in _telltales() if is_close(number, exact, _TELLTALE_TOLERANCE))
    return next(matches, None)


@lru_cache(maxsize=4096)
def round_conversion(number: float) -> float | None:
    """The exact factor, such as 1000 or 1/60, that a number is."""
    return _near(_ROUND_BOTH_WAYS, number, 1e-4)


def _near(sizes: Sequence[float], number: float, tolerance: float) -> float | None:
    """The one of these sorted numbers that a number is close to."""
    index = bisect_left(sizes, number * (1 - tolerance))
    return sizes[index] if index < len(sizes) and sizes[index] <= number * (1 + tolerance) else None


def may_give_a_unit(number: float) -> bool:
    """Whether it may be an offset, an angle in degrees or a conversion, among coherent units."""
    return _near(_telltale_sizes(), number, _TELLTALE_TOLERANCE) is not None


@cache
def _telltale_sizes() -> list[float]:
    return sorted((180, 360, 273, 273.15, 101_325, *(size for size, _ in _telltales())))


def may_convert(number: float) -> bool:
    """Whether a number in a table, or a default, may be there to change a scale."""
    if not 0 < number < math.inf or number == 1:
        return False
    is_small = max(number, 1 / number) in (7, 8, 12, 24, 1.8)
    return is_small or is_conversion(number) or math.log10(number).is_integer()


def is_conversion(number: float) -> bool:
    return round_conversion(number) is not None or telltale(number) is not None


@lru_cache(maxsize=4096)
def physical_units(number: float) -> tuple[Unit, ...]:
    """The units that a number has if it is a well-known constant."""
    if _near(_PHYSICAL_SIZES, number, 2 * _CONSTANT_TOLERANCE) is None:
        return ()
    is_round = float(f"{number:.1g}") == number and number < 1e6
    return tuple(
        parse_unit(text).with_kind(None)
        for exact, text in _PHYSICAL
        # 1000 is the density of water, but 1005 is not, and 100 is no pressure.
        if (
            number == exact
            if is_round or exact in ROUND_CONSTANTS
            else is_close(number, exact, _CONSTANT_TOLERANCE)
        )
    )


@lru_cache(maxsize=4096)
def is_fitted(number: float) -> bool:
    """Whether a number has three digits or more, and is none that is known."""
    if float(f"{number:.2g}") == number or number in _COUNTS:
        return False
    if is_conversion(number) or physical_units(number) or is_written_out(number):
        return False
    return _near(_SIMPLE, number, 5e-4) is None


@lru_cache(maxsize=4096)
def is_written_out(number: float) -> bool:
    """Whether it is π, √3 or the like, as 3.14 and 1.732 are."""
    return any(
        number == float(f"{exact:.3g}") or is_close(number, exact, 2e-4) for exact in _WRITTEN_OUT
    )


def may_be_fitted(number: float, above: int = 100) -> bool:
    """Whether a number of few digits may be a coefficient, in a formula that is clearly a fit."""
    if is_conversion(number) or number in _COUNTS or number in (0.1, 0.01):
        return False
    return not is_simple(number) and (number != round(number) or number > above)


def may_be_reference(number: float) -> bool:
    """Whether a divisor is too large for a mere count, and is no conversion or part of one."""
    is_power_of_ten = number > 0 and math.log10(number).is_integer()
    is_merged = any(is_conversion(number * n) for n in (1, 2, 4, 1 / 2, 1 / 3, 1 / 4))
    return 24 < number < math.inf and not (is_power_of_ten or is_merged or number in _COUNTS)


@lru_cache(maxsize=4096)
def is_far_from_one(number: float) -> bool:
    """Whether a number of two digits, such as 2400 or 0.0065, is hardly a plain coefficient."""
    has_two_digits = float(f"{number:.2g}") == number != float(f"{number:.1g}")
    size = max(number, 1 / number)
    if not (has_two_digits and size > 100 and may_be_reference(size)):
        return False
    # 12000 is as likely twelve times a conversion.
    return not any(is_conversion(number / count) for count in range(1, 13))


def looks_like_degrees(number: float) -> bool:
    """Whether it is too large for radians, and written to no more than a few decimals."""
    return 12 < abs(number) <= 360 and round(number, 4) == number and not is_simple(abs(number))


def gives_decibels(number: float) -> bool:
    """As the factor of a `log10`: 10 or 20, or what a fit for noise or path loss has."""
    return 10 <= abs(number) <= 50


def is_simple(number: float) -> bool:
    """Whether a number, such as 2, 4/3 or π, hides no unit even under a name."""
    return _near(_SIMPLE, number, 1e-5) is not None


def is_tolerance(number: float) -> bool:
    return abs(number) <= _TINY and float(f"{number:.1g}") == number


def is_size_of_unit(number: float, due: Unit) -> bool:
    """Whether a number is what some other unit measures in this one, as 3600 is for seconds."""
    if due is ONE or due.offset is not None:
        return False
    if found := telltale(number):
        return found.target is due.with_kind(None)
    if due.with_kind(None) is parse_unit("s"):
        return any(is_close(number, size) for size in (1e-9, 1e-6, 1e-3, 60, 3600, 86400, 604800))
    return False
