"""Values that reach a function by way of a sequence, a partial call or an instance."""

import functools
import itertools
from concurrent.futures import Executor
from dataclasses import dataclass
from enum import Enum
from typing import Literal

from sitypes import (
    Acceleration,
    Area,
    Force,
    Length,
    One,
    Quantity,
    Time,
)
from sitypes import units as u

Celsius = Quantity[Literal["degC"]]
Degrees = Quantity[Literal["deg"]]


def greatest(*values: Quantity[Acceleration]) -> Quantity[Acceleration]:
    return max(values)


def rectangle(a: Quantity[Length], b: Quantity[Length]) -> Quantity[Area]:
    return a * b


def unpacked(
    pulls: list[Quantity[Acceleration]], loads: list[Quantity[Force]], sides: list[Quantity[Length]]
):
    greatest(*pulls)
    greatest(*loads)  # E: arg-type
    rectangle(*sides)
    rectangle(sides[0], *loads)  # E: arg-type
    greatest(*itertools.chain(pulls, pulls))
    greatest(*itertools.chain(loads, loads))  # E: arg-type


def product(a, b):
    return a * b


def partly_applied(side: Quantity[Length], lap: Quantity[Time]) -> Quantity[Area]:
    functools.partial(rectangle, lap)  # E: arg-type
    by_side = functools.partial(rectangle, b=side)
    by_side(side)
    by_side(lap)  # E: arg-type
    if lap > 5:
        return functools.partial(product, side)(lap)  # E: return-value
    return functools.partial(product, side)(side)


def local_class(side: Quantity[Length], lap: Quantity[Time]) -> Quantity[Length]:
    @dataclass
    class Reading:
        value: float

    print(Reading(side).value + side, Reading(lap).value + lap)
    print(Reading(side).value + lap)  # E: dimension
    for reading in (Reading(side), Reading(lap)):
        print(reading.value)
    if lap > 5:
        return sum(each.value for each in [Reading(side), Reading(lap)])  # E: dimension
    return sum(each.value for each in [Reading(side), Reading(side)])


def arc(angle: float, per_degree: Quantity[Literal["m/deg"]]) -> Quantity[Length]:
    return angle * per_degree


def scaled(gain: float, depth: Quantity[Literal["mm"]]) -> Quantity[Length]:
    return gain * depth  # E: return-value


def counted(items: list[str], step: Quantity[Time]) -> Quantity[Length]:
    return max(index * step for index in range(1, len(items)))  # E: return-value


def warmed(start, rise, more: Quantity[Literal["K"]]) -> Celsius:
    return start + rise + more


def summed(side: Quantity[Length]) -> Quantity[Length]:
    def same(x: Quantity[Length]) -> float:
        return x

    return sum([same(side), 0.07 * abs(12.9)])


def needless(count: Quantity[One], side: Quantity[Length]) -> Quantity[Length]:
    return count * side * 0.3048  # E: unit-scale


def longest(*values: float):
    return max(values)


def shown(*values: float):
    return values[0] / values[1]


def spread_out(side: Quantity[Length], lap: Quantity[Time]) -> Quantity[Length]:
    shown(side, lap)
    longest(side, lap)  # E: arg-type
    longest(side, side)
    return longest(lap, lap)  # E: return-value


def zipped(side: Quantity[Length], lap: Quantity[Time]):
    for a, b in zip((side, lap), (side, lap)):
        print(a + b)
    for a, b in zip((side, lap), (lap, side)):
        print(a + b)  # E: dimension


def from_numbers(feet: float, pounds, rpm: int, side: Quantity[Length]) -> Quantity[Length]:
    print(pounds * 0.45359237 * u.kg > 3 * u.kg, rpm * 0.10472 / u.s + 1 / u.s)
    return side + feet * 0.3048 * u.m


def from_two_numbers(feet: float, inches: float, share: Quantity[One], lap: Quantity[Time]):
    print(share * 0.3048 * u.m + lap)  # E: dimension
    return 2 * u.m + (feet * 0.3048 + inches * 0.0254) * u.m


def in_a_pool(pool: Executor, side: Quantity[Length], lap: Quantity[Time]):
    pool.submit(longest, side, side)
    pool.submit(longest, side, lap)  # E: arg-type


class Body(Enum):
    MOON = (1.7374e6 * u.m, 2.36e6 * u.s)
    GUESS = (5.0, 7.0)

    def __init__(self, radius, period):
        self.radius = radius
        self.period = period


def of_members(side: Quantity[Length]) -> Quantity[Length]:
    print(Body.MOON.radius + side, Body.GUESS.radius + side)
    return Body.MOON.period  # E: return-value


def measured(side: Quantity[Length]):
    print(side + 4.25 * u.m)
    return side + 4.25 * u.s  # E: dimension


def from_fahrenheit(t) -> Celsius:
    return (t - 32) / 1.8


def above(start, rise: Quantity[Literal["K"]], room: Celsius, sure: Quantity[Literal["K"]]):
    print(start + rise + rise - room, start + rise > room, 2 * room - (start + rise))
    return sure + rise > room  # E: unit-scale
