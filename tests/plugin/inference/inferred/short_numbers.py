"""Numbers of few digits that stand for a quantity, and those that don't."""

import math
import random
import time
from datetime import timedelta
from typing import Literal

import numpy as np

from sitypes import (
    Area,
    Frequency,
    Length,
    Mass,
    One,
    Power,
    Quantity,
    Temperature,
    Time,
    Voltage,
    Volume,
)
from sitypes import units as u
from sitypes.arrays import QuantityArray

Celsius = Quantity[Literal["degC"]]
Percent = Quantity[Literal["%"]]
Millis = Quantity[Literal["ms"]]
L = Quantity[Length]
T = Quantity[Time]


def decays(x: L, t: T, lap: T, share: Percent) -> L:
    print(math.exp(-t / 10))  # N: 10 is taken to be in s
    print(math.exp(-0.1 * t))  # N: 0.1 is taken to be in 1/s
    print(0.5 ** (t / 20))  # N: 20 is taken to be in s
    print(math.exp(-t / 2))  # E: dimension
    print(math.exp(-0.1 * t * lap))  # E: dimension
    print(math.exp(-0.3 * share))  # E: unit-scale
    return x * (x / 10) ** 0.143  # N: 10 is taken to be in m


def simplest_decay(x: L, t: T) -> L:
    return x * math.exp(-t / 10)  # N: 10 is taken to be in s


def mains(t: T, turn: Quantity[Literal["deg"]]) -> Quantity[Voltage]:
    print(math.sin(2 * math.pi * 60 * t))  # N: 60 is taken to be in 1/s
    print(math.sin(5 * turn))  # E: unit-scale
    return 12 * math.sin(2 * math.pi * 50 * t)  # N: taken


def daily(hour: Quantity[Literal["h"]]) -> Celsius:
    return 15 + 5 * math.sin(2 * math.pi * hour / 24)  # N: 5 is taken to be in K


def arrhenius(t):
    return math.exp(-5000 * 1.0 / t)


def rates(absolute: Quantity[Temperature], t: Celsius) -> None:
    arrhenius(absolute)  # N: taken to be in K
    arrhenius(t)  # E: arg-type
    print(2 ** ((t - 20) / 10))  # N: 10 is taken to be in K


def growth(t: Celsius) -> Quantity[One]:
    return 1.047 ** (t - 20)  # N: fit


def level(loop: Quantity[Literal["mA"]], span: L) -> L:
    return (loop - 4) / 16 * span  # N: 16 is taken to be in mA


def concrete(bulk: Quantity[Volume]) -> Quantity[Mass]:
    print(bulk + 2.4 * bulk * bulk)  # E: dimension
    return 2400 * bulk  # N: 2400 is taken to be in kg/m³


def sag(span: L) -> Quantity[Area]:
    return 5 * span / 384  # E: return-value


def altitude(h: L) -> Quantity[Literal["Pa"]]:
    return 101325 * (1 - 2.25577e-5 * h) ** 5.25588  # N: taken to be in 1/m


def density(p: Quantity[Literal["hPa"]], t: Celsius) -> Quantity[Literal["kg/m^3"]]:
    return p / (287.05 * (t + 273.15))  # E: return-value: multiply the value by 100


def head(p: Quantity[Literal["bar"]]) -> L:
    return p / (998 * 9.81)  # E: return-value: multiply the value by 100000


def dew_point(t: Celsius, humidity: Percent) -> Celsius:
    a, b = 17.27, 237.7
    g = a * t / (b + t) + math.log(humidity / 100)  # N: fit
    return b * g / (a - g)


def friction(re, roughness):
    return math.log10(roughness / 3.7 + 2.51 / re)


def pipe(re: Quantity[One], grain: Quantity[Literal["mm"]], bore: L) -> None:
    friction(re, grain / 1000 / bore)
    friction(re, grain / bore)  # E: arg-type: for "roughness"


def seconds(h, m, s) -> T:
    return h * 3600 + m * 60 + s


def clock(h: Quantity[Literal["h"]], m: Quantity[Literal["min"]], s: T) -> T:
    seconds(m, m, s)  # E: arg-type: divide it by 60
    return seconds(h, m, s)


def back_off(base: Millis, attempt: int) -> None:
    time.sleep(2**attempt)
    time.sleep(base / 1000 * 2**attempt)
    time.sleep(base * 2**attempt)  # E: arg-type


def whole_seconds(wait: Millis) -> T:
    return wait // 1000


def whole_minutes(wait: Millis) -> Quantity[Literal["min"]]:
    return wait // 1000  # E: return-value


def samples(length: Millis, rate: Quantity[Frequency]) -> None:
    print(np.arange(int(length / 1000 * rate)), np.zeros(int(length * rate / 1000)))
    print(np.arange(int(0.6 * rate)))  # N: 0.6 is taken to be in s
    print(np.zeros(int(length * rate)))  # E: unit-scale
    print(range(round(length * rate)))  # E: unit-scale


def interest(rate: Percent, years: int) -> None:
    print((1 + rate / 100) ** years)
    print((1 + rate) ** years)  # E: unit-scale: multiply it by 0.01


def wrapped(angle):
    return (angle + 180) % 360 - 180


def heading(slope: Quantity[One], turn: Quantity[Literal["deg"]]) -> None:
    wrapped(math.atan(slope))  # E: bare-number
    wrapped(turn)


class Controller:
    def __init__(self, kp, ki):
        self.kp, self.ki, self.integral = kp, ki, 0.0

    def step(self, target, reading, dt):
        error = target - reading
        self.integral += error * dt
        return self.kp * error + self.ki * self.integral


def heating(target: Celsius, reading: Celsius, dt: T, depth: L) -> Quantity[Power]:
    Controller(2.0, 0.1).step(target, depth, dt)  # E: arg-type
    return Controller(2.0, 0.1).step(target, reading, dt)


def to_fahrenheit(t):
    return t * 9 / 5 + 32


def to_celsius(t):
    return (t - 32) / 1.8


def scales(c: Celsius, f: Quantity[Literal["degF"]], k: Quantity[Temperature]) -> None:
    print(to_fahrenheit(c) - f, to_celsius(f) - c)
    to_fahrenheit(k)  # E: arg-type
    to_celsius(c)  # E: arg-type


def glow(t: Celsius) -> Quantity[Literal["W/m^2"]]:
    sigma, emissivity = 5.67e-8, 0.956
    return emissivity * sigma * t**4  # E: unit-scale


def reaction(t: Celsius, r: Quantity[Literal["J/(mol K)"]], e: Quantity[Literal["J/mol"]]) -> float:
    return 1.23e7 * math.exp(-e / (r * t))  # E: unit-scale


def minutes_of(span: timedelta) -> Quantity[Literal["min"]]:
    return span.seconds / 60


def hours_of(span: timedelta) -> Quantity[Literal["h"]]:
    return span.seconds / 60  # E: return-value


def rise(length, slope):
    return length * math.sin(slope)


def roof(length: L) -> None:
    latitude = 52.5
    print(math.cos(math.radians(latitude)), math.sin(1.5), math.cos(6 * math.pi), rise(length, 0.4))
    print(math.cos(latitude))  # E: unit-scale: 52.5 looks like degrees
    print(np.tan(45))  # E: unit-scale
    print(rise(length, 30))  # E: unit-scale: "rise" needs radians


def weights(a: Quantity[Mass], b: Quantity[Mass]) -> Quantity[Literal["N"]]:
    g = 9.81
    return max(a * 9.81 + b * 9.8, b * g)


def no_energy(a: Quantity[Mass], b: Quantity[Mass]) -> Quantity[Literal["J"]]:
    return a * 9.81 + b * 9.81  # E: return-value


def two_columns(upper: L, lower: L) -> Quantity[Literal["Pa"]]:
    return 1000 * 9.81 * upper + 1000 * 9.81 * lower + 101325


def vapour(absolute: Quantity[Temperature]) -> Quantity[Literal["hPa"]]:
    return 6.112 * math.exp(17.502 * (absolute - 273.15) / (absolute - 32.18))  # N: taken


def is_day(hour: Quantity[Literal["h"]], wait: T, sunset: Quantity[One]) -> bool:
    print(math.pi / 12 * wait < sunset)  # E: unit-scale
    return math.pi / 12 * (hour - 12) < sunset


def boil(m: Quantity[Mass], rise: Quantity[Temperature]) -> Quantity[Literal["J"]]:
    cp, latent = 4186.0, 2.26e6
    return m * cp * rise + m * latent


def at_rest(x: L, t: T) -> bool:
    eps, step = 1e-3, 1e-3
    print(x < step, t < step)  # E: dimension
    return abs(x) < eps and abs(t) < eps


def potential(m, h, g=9.81):
    return m * g * h


def output(power, span, efficiency=0.9):
    return power * span * efficiency


def defaults(m: Quantity[Mass], h: L, p: Quantity[Power], span: Millis, e: Quantity[Literal["J"]]):
    print(potential(m, h) + e, potential(m, h, 1.62) + e, output(p, span / 1000) + e)
    print(output(p, span, 0.001) + e)
    print(potential(m, h) + p)  # E: dimension
    print(output(p, span) + e)  # E: unit-scale
    print(output(p, span, 0.85) + e)  # E: unit-scale


def noisy(x: L, other: L, n: int) -> QuantityArray[Time]:
    print(x + 0.1 * np.random.randn())  # N: 0.1 is taken to be in m
    print(x + np.random.randn(n) + np.random.default_rng().standard_normal())
    print(x + x * x * np.random.randn(n))  # E: dimension
    print(x + x * x * (1 + 0.05 * np.random.randn(n)))  # E: dimension
    print(x + 0.1 * (x / other))  # E: dimension
    return np.arange(n) * 0.02  # N: 0.02 is taken to be in s


def jitter(t: Celsius) -> Celsius:
    return t + random.uniform(-0.5, 0.5) + 0.2 * np.random.randn()  # N: 0.2 is taken to be in K


def with_its_unit_written() -> None:
    print(math.tanh(1.7 * u.ft))  # E: dimension


def heated(start, rise: Quantity[Literal["K"]]) -> Quantity[Literal["K"]]:
    print(start + rise + 273.15 + 273.15)  # E: unit-scale
    return start + rise + 273.15
