"""Where a temperature must count from absolute zero, and offsets that are applied twice."""

import math
from typing import Literal

import numpy as np

from sitypes import Density, Pressure, Quantity, Temperature
from sitypes.arrays import QuantityArray

Celsius = Quantity[Literal["degC"]]
Kelvins = Quantity[Temperature]


def magnus(t: Celsius) -> Quantity[Literal["hPa"]]:
    shifted = t + 243.12
    print(17.62 * t / shifted)
    return 6.112 * math.exp(17.62 * t / (243.12 + t))


def arrhenius(t: Celsius) -> float:
    print(0.512 - 0.00912 / t**2)  # E: unit-scale: Cannot divide by a temperature
    print(0.512 - 0.00912 * t**2)
    return 2.31e5 * math.exp(-5420.3 / t)  # E: unit-scale: Cannot divide by a temperature


def rate(t):
    return 2.31e5 * math.exp(-5420.3 / t)


def gas(p, t):
    return p / (287.05 * t)


def glow(t):
    return 5.67e-8 * t**4


def twice_removed(t):
    return 0.9 * glow(t)


def square_law(t):
    return 0.512 + 0.0123 * t + 0.00171 * t**2


def density(p: Quantity[Pressure], t: Celsius, k: Kelvins) -> Quantity[Density]:
    print(rate(k), rate(t + 273.15), twice_removed(k), square_law(t))
    print(rate(t))  # E: arg-type: needs K
    print(twice_removed(t))  # E: arg-type: needs K
    print(gas(p, t))  # E: arg-type: needs K
    return gas(p, t + 273.15)


def offsets(t, scale):
    print(25 + 273.15, (t + 273.15) - 273.15)
    print(25 + 273.15 + 273.15)  # E: unit-scale: applied twice


def by_scale(t, scale):
    if scale == "C":
        return t - 273.15 - 273.15  # E: unit-scale: applied twice
    return t - 273.15


def sound(t, gamma=1.4, r=287.05):
    return math.sqrt(gamma * r * t)


def exchange(emissivity, sigma, hot, cold):
    return emissivity * sigma * (hot**4 - cold**4)


def between(a, b, share):
    return a * (1 - share) + b * share


def weighted(a, b, wa, wb):
    return (wa * a + wb * b) / (wa + wb)


def heat(mass, capacity, start, end):
    return mass * capacity * (end - start)


def linear(r0, alpha, t):
    return r0 * (1 + alpha * t)


def generic_helpers(t: Celsius, k: Kelvins, share: float) -> None:
    print(sound(k), exchange(0.9, 5.67e-8, k, k), heat(2.0, share, t, t), linear(100, 0.00385, t))
    print(between(t, t, 0.3), weighted(t, t, share, share))
    print(sound(t))  # E: arg-type: needs K
    print(exchange(0.9, 5.67e-8, t, k))  # E: arg-type: needs K


def below_freezing(k: Kelvins, t: Celsius) -> Kelvins:
    print(t - 273.15)  # E: unit-scale: misplaced
    return 273.15 - k


class Constants:
    ice: Kelvins = 273.15


def in_celsius(k: Kelvins):
    return k - Constants.ice


def shown(k: Kelvins) -> Celsius:
    return in_celsius(k)


def crossing(low: Celsius, high: Celsius, rise: Kelvins, slope, start):
    t = (25 - start) / slope
    if low < t < high:
        print(np.array([low, t, high]))
    print(low < rise)  # E: unit-scale


def rise(a: Quantity[Literal["degF"]], b: Quantity[Literal["degF"]]) -> Kelvins:
    print(a - b - 32)
    print((a - b - 32) / 1.8)  # E: unit-scale: takes no offset
    return (a - b) / 1.8


def rms_error(a, b):
    return np.sqrt(np.mean((a - b) ** 2))


def scatter(measured: QuantityArray[Literal["degC"]]) -> Celsius:
    error: Kelvins = rms_error(measured, measured)
    return rms_error(measured, measured)  # E: return-value


def spread(x):
    return np.std(x)


def hottest(x):
    return np.max(x)


def midway(a, b):
    return 0.5 * (a + b)


def part_way(a, b, share):
    return a + (b - a) * share


def raised(t, step):
    return t + step


def lowered(t, step):
    return t - step


def kinds(log: QuantityArray[Literal["degC"]], t: Celsius, step: Kelvins) -> None:
    print(spread(log) < step, hottest(log) < t, midway(t, t) < t, part_way(t, t, 0.3) < t)
    print(raised(t, step) < t, raised(step, t) < t, lowered(t, step) < t, lowered(t, t) < step)
    print(spread(log) < t)  # E: unit-scale
    print(hottest(log) < step)  # E: unit-scale
    print(part_way(t, t, 0.3) < step)  # E: unit-scale
    print(raised(t, step) < step)  # E: unit-scale
    print(midway(t, step))  # E: arg-type
    print(1 / midway(t, t))  # E: unit-scale: Cannot divide
