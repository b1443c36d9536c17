"""No extra factor makes a wrong conversion pass, and no right one is refused."""

import math
from typing import Literal

from sitypes import Length, Quantity, Time
from sitypes import units as u

L = Quantity[Length]
Feet = Quantity[Literal["ft"]]
Millimetres = Quantity[Literal["mm"]]
FOOT = 0.3048
HOUR = 3600
SAMPLES = 1000
MS_PER_S = 1000


class Factors:
    FOOT = FOOT


def need(length: L) -> None: ...
def wait(time: Quantity[Time]) -> None: ...


def right(h: Feet, d: Millimetres, x: L, n: float, ms: Quantity[Literal["ms"]]) -> None:
    need(h * Factors.FOOT + h * Factors().FOOT + 300 * FOOT)
    need(d / 2000 + 0.85 * d / 1000 + x / 1000 + n * FOOT * u.m)
    need(max(d / 1000, abs(d / 1000)) + math.sqrt(d * d / 1e6))
    wait(2 * HOUR)
    wait(ms / MS_PER_S / SAMPLES)
    sizes = {"bore": d / 1000}
    bores = [each / 1000 for each in (d, d)]
    need(sizes["bore"] + bores[0] + sum(bores))


def wrong(h: Feet, d: Millimetres, x: L, ms: Quantity[Literal["ms"]]) -> None:
    need(h * FOOT * FOOT)  # E: unit-scale: leave out the conversion factor "FOOT"
    need(x * 0.3048)  # E: unit-scale
    need(x + x / 0.3048)  # E: unit-scale
    wait(300 * FOOT)  # E: bare-number
    wait(ms / 1000 / 1000)  # E: unit-scale: the factors here come to 1/1000000
    wait(ms / MS_PER_S / MS_PER_S)  # E: unit-scale
    wait(ms / 1000 / 60)  # E: unit-scale
    need(d / 100)  # E: arg-type: 1/100
    print(d / 1000 + x * 1000)  # E: unit-scale


def kilobits(rate: Quantity[Literal["bit/s"]], flag: bool) -> Quantity[Literal["kbit/s"]]:
    if flag:
        return rate / 1024  # E: return-value: 1/1024
    return rate / 1024 * 0.001  # E: unit-scale


def mass_flow(rate: Quantity[Literal["lb/min"]], case: int) -> Quantity[Literal["kg/min"]]:
    if case == 0:
        return rate * 0.45359237 * 0.453592  # E: unit-scale
    return rate * 0.45359237


def squared(spread: Quantity[Literal["lb^2/min"]]) -> Quantity[Literal["kg^2/min"]]:
    return spread * 0.45359237 * 0.453592


def one_term_only(a: Millimetres, b: Millimetres, case: int) -> L:
    if case == 0:
        return a / 1000 + b  # E: return-value: if a / 1000 is converted already, the other terms
    if case == 1:
        both = math.hypot(a, 0.001 * b)
        return both  # E: return-value: if 0.001 * b is converted already
    if case == 2:
        return a / 2 + b  # E: return-value: multiply the value by 0.001
    return a / 1000 + b / 1000


def one_name_only(a: Millimetres, b: Millimetres) -> L:
    a /= 1000
    square = a**2 + b**2
    return math.sqrt(square)  # E: return-value: if a is converted already
