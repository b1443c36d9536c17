"""Unknowns that may have a unit, and yet don't make up for a missing conversion."""

import random
import time
from typing import Literal

import numpy as np

from sitypes import Energy, Force, Length, Mass, Quantity, Time

Kilowatts = Quantity[Literal["kW"]]
Minutes = Quantity[Literal["min"]]
Millis = Quantity[Literal["ms"]]
KilowattHours = Quantity[Literal["kWh"]]


class Inverter:
    def __init__(self, efficiency=0.96):
        self.efficiency = efficiency

    def output(self, p: Kilowatts, t: Minutes) -> KilowattHours:
        return p * t / 60 * self.efficiency


class Charger:
    def __init__(self, efficiency=0.96):
        self.efficiency = efficiency

    def output(self, p: Kilowatts, t: Minutes) -> KilowattHours:
        return p * t * self.efficiency  # E: return-value: divide the value by 60


def after_loss(p: Kilowatts, t: Minutes, loss) -> KilowattHours:
    return p * t * (1 - loss)  # E: return-value


def by_case(p: Kilowatts, t: Minutes, is_new: bool) -> KilowattHours:
    share = 0.9 if is_new else 0.8
    return p * t * share  # E: return-value


def by_weights(p: Kilowatts, t: Minutes) -> KilowattHours:
    return (p * t * np.array([0.2, 0.8])).sum()  # E: return-value


def by_table(x: Quantity[Literal["cm"]], key: str) -> Quantity[Length]:
    return x * {"half": 0.5, "cm": 0.01}[key]


def by_default(wait: Millis, scale=0.001) -> Quantity[Time]:
    return wait * scale  # N: "scale" is taken to hold a conversion by 1000


def undeclared(p: Kilowatts, t: Minutes, share) -> KilowattHours:
    return p * t * share  # N: "share" is taken to hold a conversion by 60


def mean(waits: list[Millis]) -> Quantity[Time]:
    total = n = 0
    for wait in waits:
        total += wait
        n += 1
    return total / n  # E: return-value


def retry(wait: Millis) -> None:
    for attempt in range(5):
        time.sleep(wait / 1000 * (attempt + 1) * random.random())
        time.sleep(wait * (attempt + 1))  # E: arg-type
        time.sleep(wait * random.random())  # E: arg-type


def lifted(m: Quantity[Mass], h: Quantity[Length], g=9.81) -> Quantity[Energy]:
    return m * g * h


def no_force(m: Quantity[Mass], h: Quantity[Length], g=9.81) -> Quantity[Force]:
    return m * g * h  # E: dimension: its default 9.81 is in m/s²


def still_power(p: Kilowatts, t: Minutes, loss) -> Kilowatts:
    return p * t * (1 - loss)  # E: return-value


def circles(bore: Quantity[Length], face: Quantity[Literal["m^2"]]) -> None:
    pi = 3.14159
    print(pi * bore**2 / 4 + 0.785 * bore**2 + face)
    print(pi * bore / 4 + face)  # E: dimension
    print(3.14 * bore / 4 + face)  # E: dimension


def to_the_brim(level):
    return 1 - level


def freeboard(level: Quantity[Length]) -> Quantity[Length]:
    return to_the_brim(level)
