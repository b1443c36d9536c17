"""Literals, named constants, physical constants, fits and switches."""

import math
from typing import Any, Literal

from sitypes import Energy, Force, Length, Mass, Power, Quantity, Temperature, Time

L = Quantity[Length]
T = Quantity[Time]
M = Quantity[Mass]
Celsius = Quantity[Literal["degC"]]
Degrees = Quantity[Literal["deg"]]
Feet = Quantity[Literal["ft"]]
LIMIT = 40.0
SLACK = 1e-9
STIFFNESS = 250.0


def named(a: L, t: T) -> Quantity[Force]:
    print(a > 5, t > 5, a > SLACK, t > SLACK, a + LIMIT, max(a, 2))
    print(t > LIMIT)  # E: dimension # N: "LIMIT" is m because of line 20
    return STIFFNESS * a


def named_elsewhere(t: T) -> bool:
    return t > LIMIT


def weight(m: M) -> Quantity[Force]:
    return m * 9.81


def no_energy(m: M) -> Quantity[Energy]:
    return m * 9.81  # E: return-value


def lifted(m, h):
    return m * 9.8 * h


def through_a_helper(m: M, h: L) -> Quantity[Energy]:
    force: Quantity[Force] = lifted(m, h)  # E: assignment
    return lifted(m, h)


def radiated(t: Celsius, k: Quantity[Temperature], a: L) -> Quantity[Power]:
    print(5.67e-8 * t**4)  # E: unit-scale
    return 5.67e-8 * k**4 * a * a


def simple(a: L) -> T:
    return 0.5 * math.pi * a  # E: return-value


def fitted(a: L) -> T:
    return 0.0123 * a**0.8  # N: 0.0123 is taken to be in


def mere_scale(h: Feet) -> L:
    return 0.123 * h  # E: return-value


def vapour(t: Celsius) -> Quantity[Literal["kPa"]]:
    return 0.6108 * math.exp(17.27 * t / (t + 237.3))  # N: 0.6108 is taken to be in kPa


def derated(p: Quantity[Power], t: Celsius, slope: Quantity[Literal["1/K"]]) -> Quantity[Power]:
    return p * (1 + slope * (t - 25))


def declination(day) -> Degrees:
    return 23.45 * math.sin(math.radians(360 / 365 * (284 + day)))


def level(ratio) -> Quantity[Literal["dB"]]:
    return 10 * math.log10(ratio)


def levels(p: Quantity[Power]) -> None:
    print(level(p / p) + 3)
    level(p)  # E: arg-type


def to_metres(h):
    return h * 0.3048


def to_kelvin(t):
    return t + 273.15


def converted(h: Feet, a: L, t: Celsius, k: Quantity[Temperature]) -> None:
    print(to_metres(h) + a, to_kelvin(t) + k)
    print(to_metres(a) + a)  # E: unit-scale
    to_kelvin(k)  # E: arg-type


def sine(angle):
    return math.sin(angle)


def angles(x, y):
    print(sine(math.radians(x)), sine(math.atan(y)))
    sine(math.degrees(y))  # E
    print(math.cos(x))  # E: unit-scale


def keys(spec: dict[str, Any], a: L, t: T) -> None:
    print(spec["way"] + a, spec["took"] + t, spec.get("way", 0) + a)
    print(spec["way"] + t)  # E: dimension


def either_unit(angle, in_degrees=True):
    if in_degrees:
        angle = math.radians(angle)
    return math.sin(angle) + math.cos(angle)  # N: run-time switch


def both_ways(a: Degrees, ratio: float) -> None:
    print(either_unit(a), either_unit(math.atan(ratio), False))


def by_system(a: L, b: L, imperial: bool) -> tuple[L, L]:
    if imperial:
        first: L = a / 0.3048  # E: unit-scale # N: switches between units
        second: L = b / 0.3048
        return first, b / 0.3048
    return a, b
