"""Empirical formulas as handbooks give them."""

import math
from typing import Literal

import numpy as np
from scipy.optimize import brentq

from sitypes import Current, Length, Power, Pressure, Quantity, Speed, Time, Voltage

Celsius = Quantity[Literal["degC"]]
Percent = Quantity[Literal["%"]]
Decibels = Quantity[Literal["dB"]]
Flux = Quantity[Literal["W/m^2"]]
Kilopascals = Quantity[Literal["kPa"]]
PSI, FOOT = 6894.757, 0.3048


def wet_bulb(t: Celsius, rh: Percent) -> Celsius:
    return (
        t * math.atan(0.151977 * math.sqrt(rh + 8.313659))  # N: taken for a fit
        + math.atan(t + rh)
        - math.atan(rh - 1.676331)
        + 0.00391838 * rh**1.5 * math.atan(0.023101 * rh)
    )


def no_fit(t: Celsius, rh: Percent) -> None:
    print(math.atan(rh))  # E: unit-scale
    print(t + rh)  # E: dimension


def near_the_earths_radius(d: Quantity[Length]) -> Decibels:
    return -1666.5 * d**3 + 6370.0 * d**2 - 813.5 * d + 35.8


def lapse(t: Celsius, z: Quantity[Length], light: Flux) -> Celsius:
    print(t - 6.5 * z / 1000)  # N: The coefficient 6.5
    print((0.75 + 2e-5 * z) * light + light)
    print(t - 2 * z)  # E: dimension
    print(t - z / 1000)  # E: dimension
    return t - 0.006 * z  # N: The coefficient 0.006


def for_psi_and_feet(p: Quantity[Pressure]) -> Quantity[Speed]:
    p = p / PSI
    k = 0.1821 + 0.0029 * p + 0.0461 * math.log(p)
    return k * FOOT


def no_feet(v: Quantity[Speed]) -> Quantity[Speed]:
    return 0.512 * v * FOOT  # E: unit-scale: already in m/s


def vapour(t: Celsius, rh: Percent, measured: Kilopascals) -> Kilopascals:
    saturated = 0.6108 * math.exp(17.27 * t / (t + 237.3))
    actual = measured if measured > 0 else saturated * rh / 100
    return saturated - actual


def back_of_panel(light: Flux, air: Celsius, wind: Quantity[Speed], a, b) -> Celsius:
    return light * np.exp(a + b * wind) + air  # N: The coefficient exp(a)


def decay(light: Flux, air: Celsius, wind: Quantity[Speed], b) -> Celsius:
    return light * np.exp(b * wind) + air  # E: dimension


def heat_index(t: float, dew: float) -> float:
    return t - 1.0799 * np.exp(0.03755 * t) * (1 - np.exp(0.0801 * (dew - 14)))


def felt(t: Celsius, dew: Celsius) -> Celsius:
    return heat_index(t, dew)


def flare(flow: Quantity[Literal["kg/s"]]) -> Decibels:
    return 112 + 17 * math.log10(flow)


def no_level(ratio: float) -> Decibels:
    return 2 * math.log10(ratio)  # E: return-value


def dbm(p: Quantity[Power]) -> float:
    print(10 * math.log10(p * 60))  # E: dimension
    return 10 * math.log10(p / 1e-3)  # N: taken for a fit


def root(start: Quantity[Time], end: Quantity[Time], miss) -> Quantity[Literal["d"]]:
    if start > end:
        return brentq(lambda day: miss(day), start, end)  # E: return-value
    return brentq(lambda day: miss(day), start / 86400, end / 86400)


def columns(table, v: Quantity[Voltage], i: Quantity[Current]) -> None:
    means, groups = table.mean(axis=0), table.groupby("run").mean()
    print(means[0] + v, means[1] + i, groups["v"] + v, groups["i"] + i)
    print(means[0] + i)  # E: dimension


def sea_level(p, height, t, is_imperial):
    if is_imperial:
        scale = 53.351 * rankines(t + 0.0036 * height / 2)
    else:
        column = t + 0.0065 * height / 2
        scale = 287.055 * kelvins(column) / 9.807  # N: run-time switch
    return p * math.exp(height / scale)


def rankines(t: Quantity[Literal["degF"]]) -> Quantity[Literal["degR"]]:
    return t + 459.67


def kelvins(t: Celsius) -> Quantity[Literal["K"]]:
    return t + 273.15


def to_three_digits(x):
    return round(x, 2 - math.floor(math.log10(abs(x))))


def rounded(z: Quantity[Length], lap: Quantity[Time]) -> Quantity[Length]:
    print(to_three_digits(z) + z)
    return to_three_digits(lap)  # E: return-value
