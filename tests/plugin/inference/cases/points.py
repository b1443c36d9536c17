"""Temperatures and gauge pressures, angles, logarithms and soft units."""

import math
import time
from typing import Literal

from sitypes import Length, Mass, Quantity, Temperature, Time, convert
from sitypes import units as u

Celsius = Quantity[Literal["degC"]]
Fahrenheit = Quantity[Literal["degF"]]
Kelvin = Quantity[Temperature]
Degrees = Quantity[Literal["deg"]]
Gauge = Quantity[Literal["barg"]]
Bar = Quantity[Literal["bar"]]
L = Quantity[Length]


def means(
    a: Celsius, b: Celsius, w: float, m: Quantity[Mass], n: Quantity[Mass], ts: list[Celsius]
):
    t: Celsius = (a + b) / 2
    t = 0.25 * a + 0.75 * b
    t = 2 * a - b
    t = w * a + (1 - w) * b
    t = (m * a + n * b) / (m + n)
    t = sum(ts) / len(ts)
    both = a + b
    t = both / 2
    rise: Kelvin = 2 * a - 2 * b
    t = (a + b) / 3  # E: unit-scale
    t = 0.25 * a + 0.5 * b  # E: unit-scale
    t = w * a + w * b  # E: unit-scale
    t = (m * a + n * b) / m  # E: unit-scale
    t = sum(ts)  # E: unit-scale


def scales(c: Celsius, f: Fahrenheit, k: Kelvin) -> None:
    hot: Fahrenheit = c * 9 / 5 + 32
    hot = 32 + 1.8 * c
    hot = (c + 40) * 1.8 - 40
    hot = k * 9 / 5 - 459.67
    hot = (k - 273.15) * 9 / 5 + 32
    mild: Celsius = (f - 32) * 5 / 9
    mild = (f - 32) / 1.8
    absolute: Kelvin = (f - 32) * 5 / 9 + 273.15
    hot = c * 5 / 9 + 32  # E: unit-scale: no conversion
    hot = c * 9 / 5 - 32  # E: unit-scale
    mild = f * 5 / 9 - 32  # E: unit-scale
    mild = (f - 32) * 9 / 5  # E: dimension
    mild = c * 9 / 5 + 32  # E: assignment


def differences(inlet: Celsius, outlet: Celsius) -> None:
    rise = outlet - inlet
    print(convert(rise, "K", "delta_degF"), convert(inlet + 273.15, "K", "degF"))
    print(convert(rise, "K", "degF"))  # E: unit-scale: difference
    print(abs(rise) - 273.15)  # E: unit-scale: difference


def pressures(p: Gauge, q: Gauge, drop: Bar) -> None:
    absolute: Bar = p + 1.01325
    gauge: Gauge = absolute - 1.01325
    gauge = p - drop
    gauge = (p + q) / 2
    absolute = p - q
    absolute = p  # E: assignment
    gauge = p + q  # E: unit-scale


def turns(heading: Degrees, x: float) -> Degrees:
    print(heading > 180, 90 - heading, (heading + 270) % 360, min(heading, 360))
    print(heading + 45)  # E: unit-scale
    print(math.atan(x) % 360)  # E: unit-scale: in radians
    print(math.sin(math.degrees(x) / 2))  # E: unit-scale
    print(math.radians(abs(math.asin(x))))  # E: unit-scale: in radians already
    print(math.degrees(math.degrees(x)))  # E: unit-scale
    plain: float = round(math.degrees(x), 1) + x
    print(math.sin(math.radians(math.degrees(x) + 15)))
    return (math.degrees(x) + 360) % 360


def logarithms(high: L, low: L, wait: Quantity[Time]) -> float:
    print(math.log(high))  # E: dimension
    print(math.log(high) - math.log(wait))  # E: dimension
    print(math.log(high) - math.log10(low))  # E: dimension # E: dimension
    print(2 * math.log(high) - math.log(low * low))
    return 10 * math.log10(high) - 10 * math.log10(low)


def soft(gap: L, wait: Quantity[Time], t: Celsius) -> L:
    plain: float = float(gap) + float(wait) + math.exp(float(gap))
    print(float(gap) * u.m + gap, float(wait) * u.m + gap, 0.5 * float(t) ** 2)
    print((time.time() - 5) * u.s + wait, time.time() > wait)
    print(float(wait) + gap)  # E: dimension
    other: L = float(wait)  # E: assignment
    return 2 * float(gap)


ABSOLUTE_ZERO = -273.15


def from_absolute_zero(t: Celsius, k: Quantity[Temperature]) -> None:
    warm: Quantity[Temperature] = t - ABSOLUTE_ZERO
    cool: Celsius = k + ABSOLUTE_ZERO
    cool = -273.15 + k
    print(t + ABSOLUTE_ZERO)  # E: unit-scale: misplaced
    print(k - ABSOLUTE_ZERO)  # E: unit-scale: misplaced


def used_twice(a: Celsius, b: Celsius, share: float) -> Celsius:
    mean = 0.25 * a + 0.75 * b
    short = 0.25 * a + 0.5 * b  # E: unit-scale
    print(short + (b - short) * share)
    return mean + (b - mean) * share


def on_one_branch(a: Celsius, b: Celsius, k: Kelvin, is_lab: bool) -> Celsius:
    print(0.5 * (a + (k if is_lab else b)))  # E: unit-scale
    print(0.5 * (a + (b if is_lab else k)))  # E: unit-scale
    return 0.5 * (a + (a if is_lab else b))
