"""Quantities to a power that is known only at run time, and logarithms used as numbers."""

import math
from typing import Literal

import numpy as np

from sitypes import Energy, Length, One, Power, Pressure, Quantity, Speed, Time, Volume
from sitypes.arrays import QuantityArray

Metres = Quantity[Length]
Pascals = Quantity[Pressure]
Cubic = Quantity[Volume]
LAPSE = -0.0065


def polytropic(p: Pascals, before: Cubic, after: Cubic, n: float) -> Pascals:
    constant = p * before**n
    return constant / after**n


def work(p: Pascals, before: Cubic, after: Cubic, n: float) -> Quantity[Energy]:
    return p * before**n * (after ** (1 - n) - before ** (1 - n)) / (1 - n)


def heated(low: Pascals, high: Pascals, k: float) -> Pascals:
    return high ** ((k - 1) / k) * low ** (1 / k)


def weibull(wind: Quantity[Speed], scale: Quantity[Speed], k: float) -> Quantity[Literal["s/m"]]:
    return k * wind ** (k - 1) / scale**k * math.exp(-((wind / scale) ** k))


def blend(a: Quantity[Power], b: Quantity[Power], n: float) -> Quantity[Power]:
    return (a**n + b**n) ** (1 / n)


def series(near: Metres, far: Metres, weights: list[Pascals]) -> Pascals:
    return sum(weight * near ** (j + 1) / far ** (j + 1) for j, weight in enumerate(weights))


def power_law(consistency, rate: Quantity[Literal["1/s"]], n: float) -> Pascals:
    return consistency * rate**n  # N: power law


def blend_as_time(a: Quantity[Power], b: Quantity[Power], n: float) -> Quantity[Time]:
    return (a**n + b**n) ** (1 / n)  # E: return-value


def one_factor_short(near: Metres, far: Metres, n: float) -> Quantity[One]:
    return near ** (n + 1) / far**n  # E: return-value


def left_over(near: Metres, n: float) -> Metres:
    return near**n  # E: dimension


def two_dimensions(near: Metres, lap: Quantity[Time], n: float):
    first = near**n  # E: dimension
    return first + lap**n  # E: dimension


def two_scales(near: Quantity[Literal["mm"]], far: Metres, n: float) -> Quantity[One]:
    first = near**n  # E: dimension
    return first / far**n  # E: dimension


def changed_exponent(near: Metres, far: Metres, n: float) -> Quantity[One]:
    first = near**n  # E: dimension
    n = n + 1
    return first / far**n  # E: dimension


def product_for_ratio(slope, near: Metres, far: Metres, n: float):
    return slope * (near * far) ** n  # E: dimension


def level(power: Quantity[Literal["mW"]], acid: Quantity[Literal["mol/L"]], sound: Pascals) -> None:
    print(10 * math.log10(power))  # N: taken
    print(-math.log10(acid))  # N: taken
    print(20 * math.log10(sound))  # E: dimension


def slope(steps: QuantityArray[Length], errors: QuantityArray[Pressure]):
    print(math.floor(math.log10(steps[0])))  # N: taken
    return np.polyfit(np.log(steps), np.log(errors), 1)[0]  # N: taken


def outlet(a, b, inlet: Quantity[Literal["degC"]], wall: Quantity[Literal["degC"]]):
    return a * inlet + b * wall  # N: weights


def heat(capacity, inlet: Quantity[Literal["degC"]]):
    return capacity * inlet  # E: unit-scale


def tropopause(ground: Quantity[Literal["K"]], height: Metres):
    print(ground + LAPSE * height)
    return ground + LAPSE * 11000  # N: taken


def padded(heights: QuantityArray[Length]) -> list[QuantityArray[Length]]:
    return [np.where(heights > 0, heights, np.array(np.nan)), np.array(0.0) + heights]
