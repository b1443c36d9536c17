"""Points on a temperature scale, and kinds of one dimension."""

import math
import statistics
from typing import Final, Literal

from sitypes import (
    Activity,
    AngularVelocity,
    Energy,
    Entropy,
    Force,
    Frequency,
    HeatCapacity,
    Illuminance,
    Length,
    Luminance,
    LuminousFlux,
    LuminousIntensity,
    Mass,
    Power,
    Quantity,
    Temperature,
    Time,
    Torque,
    convert,
)
from sitypes import units as u

Kelvin = Quantity[Temperature]
Celsius = Quantity[Literal["°C"]]
Fahrenheit = Quantity[Literal["degF"]]
ICE: Final[Kelvin] = 273.15
OFFSET: Final = 273.15


def points(
    given_a: Celsius, b: Celsius, given_k: Kelvin, given_f: Fahrenheit, m: Quantity[Mass]
) -> None:
    a: Celsius = given_a
    k: Kelvin = given_k
    f: Fahrenheit = given_f
    k = a - b
    a = b + k
    a = k + b - 5 * u.K
    a += k
    a = a + (b - a) / 2
    a = max(a, b)
    a = statistics.mean([a, b])
    print(a < b, a == b, a > 0)
    a = 20.0 * u.K  # E: assignment: convert
    (a + b) / 2
    sum([a, b])  # E: unit-scale
    0.5 * a  # E: unit-scale: float(t) in an empirical fit
    a / k  # E: unit-scale
    k / a  # E: unit-scale
    a**4  # E: unit-scale
    -a  # E: unit-scale
    math.sqrt(a)  # E: unit-scale
    math.exp(a)  # E: dimension
    k - a  # E: unit-scale
    a - f  # E: unit-scale
    a < f  # E: unit-scale
    a + m  # E: dimension
    a + 5  # E: dimension
    f + k  # E: unit-scale: 1.8
    f = f + 1.8 * k
    f = convert(a, "degC", "degF")
    k = convert(f, "degF", "K")
    heat: Quantity[Energy] = m * (4.2 * u.kJ / (u.kg * u.degC)) * (a - b)
    capacity: Quantity[Literal["J/(kg degC)"]] = heat / m / k
    20 * u.degC  # E: unit-scale: delta_degC
    lapse: Quantity[Literal["K/m"]] = 0.0065 * u.degC / u.m


def offsets(given_t: Celsius, given_k: Kelvin, f: Fahrenheit) -> None:
    t: Celsius = given_t
    k: Kelvin = given_k
    k = t + 273.15
    k = 273.15 + t
    k = t + OFFSET
    k = t + ICE
    k = t + 273.15 * u.K
    t = k - 273.15
    t = k - OFFSET
    rankine: Quantity[Literal["degR"]] = f + 459.67
    k = (f + 459.67) * 5 / 9
    k + 273.15  # E: unit-scale: misplaced
    t - 273.15  # E: unit-scale: misplaced
    t + 273.15 + 273.15  # E: unit-scale
    k - 273.15 - 273.15  # E: unit-scale
    273.15 - k  # E: unit-scale
    f + 273.15  # E: unit-scale
    k = k - 273.15  # E: assignment
    t = t + 273.15  # E: assignment


def turning(
    given_f: Quantity[Frequency],
    given_w: Quantity[AngularVelocity],
    n: Quantity[Literal["rpm"]],
    decay: Quantity[Activity],
    t: Quantity[Time],
) -> None:
    f: Quantity[Frequency] = given_f
    w: Quantity[AngularVelocity] = given_w
    w = 2 * math.pi * f
    w = f * math.tau
    w = 6.2832 * f
    f = w / (2 * math.pi)
    f = 1 / t
    f = 2 * f + f / 3 - 1 / t
    w = n * 2 * math.pi / 60
    w = convert(n, "rpm", "rad/s")
    f = n / 60
    math.sin(w * t)
    w = f  # E: assignment: 2 * math.pi * f
    w = 2 * f  # E: assignment
    w = -(f + 1 / t)  # E: assignment
    w = n  # E: assignment
    f + w  # E: quantity-kind
    f < decay  # E: quantity-kind
    max(1 / t, f, w)  # E: quantity-kind
    1 / t + f + decay  # E: quantity-kind


def working(
    torque: Quantity[Torque], force: Quantity[Force], arm: Quantity[Length], angle: float
) -> None:
    work: Quantity[Energy] = torque * angle
    torque = force * arm + torque
    power: Quantity[Power] = torque * (3 * u.rpm)
    work = torque  # E: assignment
    work - torque  # E: quantity-kind
    by_text: Quantity[Literal["N m"]] = work  # E: assignment
    both: list[Quantity[Energy]] = [force * arm, work]


def others(
    c: Quantity[HeatCapacity],
    s: Quantity[Entropy],
    i: Quantity[LuminousIntensity],
    flux: Quantity[LuminousFlux],
    glow: Quantity[Luminance],
    light: Quantity[Illuminance],
) -> None:
    flux = i * (4 * math.pi)
    light = flux / u.m**2
    c + s  # E: quantity-kind
    i + flux  # E: quantity-kind
    glow + light  # E: quantity-kind
    1 * u.Gy + 1 * u.Sv  # E: quantity-kind
