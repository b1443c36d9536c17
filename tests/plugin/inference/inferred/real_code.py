"""Habits of engineering libraries, right and wrong."""

from enum import Enum
from math import cos, degrees, inf, radians, sin
from typing import Literal

import numpy as np

from sitypes import (
    Current,
    Length,
    One,
    Pressure,
    Quantity,
    Resistance,
    Speed,
    Time,
    Voltage,
    convert,
)
from sitypes import units as u

Degrees = Quantity[Literal["deg"]]
Celsius = Quantity[Literal["degC"]]
Flux = Quantity[Literal["W/m^2"]]


def layout(angle: Degrees, gap: Quantity[Length], lap: Quantity[Time]) -> bool:
    print(gap in (lap, 2 * lap))  # E: dimension
    return angle in (30, 60) or angle in [45, 90]


def has_gap(x: Quantity[Length], t: Quantity[Time]) -> bool:
    return bool(np.isnan([x, t]).any())


def logarithms(i, g, v):
    return np.log(i) - np.log(g) - np.log(v)


def diode(i: Quantity[Current], r: Quantity[Resistance], v: Quantity[Voltage]) -> None:
    logarithms(i, 1 / r, v)
    logarithms(i, r, v)  # E


def east(lon, deg=True):
    if deg:
        lon = radians(lon)
    return cos(lon)


def west(lon, deg=True):
    if deg:
        lon = degrees(lon)
    return cos(lon)  # E: unit-scale


def reduced(lat, deg=True):
    if deg:
        lat = radians(lat)
    shifted = lat + sin(2 * lat) / 300
    print(radians(shifted) if deg else shifted)  # E: unit-scale
    return degrees(shifted) if deg else shifted


def kelvins(t: Celsius) -> None:
    print(t + 273.15, t - 25)
    print(t - 273.15)  # E: unit-scale: misplaced


def suns(light: Flux) -> Quantity[One]:
    return np.log(light / 1000)


def diffuse(light: Flux, wind: Quantity[Speed]) -> Flux:
    print(light + light * (2 * wind - 0.5))  # E: dimension
    return light + light * (0.012 * wind - 0.04)  # N: taken to be in


def duct(a: Quantity[Length], b: Quantity[Length]) -> Quantity[Length]:
    return 1.305 * (a * b) ** 0.625 / (a + b) ** 0.25


def burnout(p: Quantity[Pressure], critical: Quantity[Pressure]) -> Flux:
    ratio = p / critical
    return 0.367 * critical * ratio**0.35 * (1 - ratio)  # N: taken to be in


def burnout_slip(p: Quantity[Pressure], critical: Quantity[Pressure]) -> Flux:
    ratio = p * critical
    shape = ratio**0.35  # E: dimension: fitted exponent
    rest = 1 - ratio  # E: dimension: beside 1
    return 0.367 * critical * shape * rest


def warmed(t, rise: Quantity[Literal["K"]]) -> Celsius:
    return t + rise


def heater(room: Celsius, rise: Quantity[Literal["K"]], side: Quantity[Length]) -> None:
    warmed(room, rise)
    warmed(side, rise)  # E: arg-type


class Stock(Enum):
    BAR = 6 * u.m


def bar() -> Quantity[Time]:
    return Stock.BAR.value  # E: return-value


def simple(side: Quantity[Length], lap: Quantity[Time]) -> Quantity[Speed]:
    pace = 2 * side / lap
    print(pace + side / 3)  # E: dimension
    return pace * lap  # E: return-value


def mislabelled(t: Celsius) -> float:
    return 19.81 * convert(t, "degF", "K")  # E


def least(sides: list[Quantity[Length]], other: float) -> Quantity[Length]:
    found = inf
    for side in [*sides, other]:
        if side < found:
            found = side
    return found


def thinning(height: Quantity[Length]) -> Quantity[One]:
    return np.exp(-height / 8000)  # N: 8000 is taken to be in m


def sag(span: Quantity[Length], lap: Quantity[Time]) -> Quantity[Length]:
    return span * lap / 48  # E: return-value


def water(dew):
    return np.exp(0.07 * dew - 0.075)


def humid(dew: Celsius) -> Quantity[One]:
    return water(dew)


def as_spans(times):
    try:
        return np.asanyarray(times) * np.timedelta64(1, "s")
    except TypeError:
        return np.asanyarray(times).astype("timedelta64[ns]")


def scan(lap: Quantity[Time]) -> None:
    as_spans(np.array([lap, lap]))
    np.array([lap, lap]).astype("timedelta64[ns]")  # E: unit-scale
