"""Means of temperatures, and ratios that a factor makes plain."""

import math
from typing import Literal

import numpy as np

from sitypes import Frequency, Length, Mass, Quantity, Speed, Time
from sitypes.arrays import QuantityArray

Celsius = Quantity[Literal["degC"]]
Percent = Quantity[Literal["%"]]
Millis = Quantity[Literal["ms"]]
L = Quantity[Length]
T = Quantity[Time]
Readings = QuantityArray[Literal["degC"]]


def mixed(masses: list[Quantity[Mass]], ts: list[Celsius]) -> Celsius:
    return sum(m * t for m, t in zip(masses, ts)) / sum(masses)


def mixed_arrays(masses: QuantityArray[Mass], ts: Readings, top: Celsius) -> None:
    print(np.sum(masses * ts) / np.sum(masses) < top)
    print((masses * ts).sum() / masses.sum() < top)
    print(np.dot(masses, ts) / masses.sum() < top)
    print(masses @ ts / masses.sum() < top)
    print(np.sum(masses * ts) / len(masses))  # E: unit-scale


def mixed_in_a_loop(masses: list[Quantity[Mass]], ts: list[Celsius]) -> Celsius:
    heat = whole = 0.0
    for m, t in zip(masses, ts):
        heat += m * t
        whole += m
    return heat / whole


def mean_below(ts: list[Celsius], top: Celsius) -> Celsius:
    total, n = 0.0, 0
    for t in ts:
        if t < top:
            total = total + t
            n += 1
    return total / n


def no_mean(ts: list[Celsius]) -> Celsius:
    total = 0.0
    for t in ts:
        total += t  # E: unit-scale
    return total


def moving_mean(ts: Readings, n: int) -> Readings:
    print(np.convolve(ts, np.ones(n)))  # E: unit-scale
    return np.convolve(ts, np.ones(n) / n)


def running_mean(ts: Readings) -> Readings:
    return np.cumsum(ts) / np.arange(1, len(ts) + 1)


def counts(length: Millis, rate: Quantity[Frequency], share: Percent, n: int) -> None:
    print(np.arange(length * rate / 1000), (share / 100) ** n)
    print(np.arange(length * rate))  # E: dimension
    print(share**n)  # E: dimension


def flow(
    q: Quantity[Literal["gal/min"]], d: Quantity[Literal["inch"]]
) -> Quantity[Literal["ft/s"]]:
    return 0.4085 * q / d**2


def moment(w: Quantity[Literal["N/m"]], span: L) -> Quantity[Literal["kN m"]]:
    return w * span**2 / 8000


def kilobits(rate: Quantity[Literal["bit/s"]]) -> Quantity[Literal["kbit/s"]]:
    return rate / 8000  # E: return-value


def mebibytes(size: Quantity[Literal["B"]]) -> Quantity[Literal["MiB"]]:
    return size / 1024**2  # E: return-value: B is the bel


def dial(v: Quantity[Speed]) -> Quantity[Literal["km/h"]]:
    return v * 3.6


def dial_again(v: Quantity[Literal["km/h"]]) -> Quantity[Literal["km/h"]]:
    return v * 3.6  # E: unit-scale: leave out


def is_steep(rise: L, run: L) -> bool:
    print(math.atan2(rise, run) > 90)  # E: unit-scale
    return math.degrees(math.atan2(rise, run)) > 90
