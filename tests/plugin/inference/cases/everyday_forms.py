"""Ordinary code that takes an unusual way through mypy."""

import math
import time
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass
from enum import Enum
from functools import partial
from typing import Generic, Literal, Protocol, TypeVar

from sitypes import Area, Div, Length, Quantity, Speed, Time
from sitypes import units as u

D = TypeVar("D")
L = Quantity[Length]
T = Quantity[Time]
MINUTE = 60


@dataclass
class Vector(Generic[D]):
    x: Quantity[D]

    def __add__(self, other: "Vector[D]") -> "Vector[D]":
        return Vector(self.x + other.x)


def walked(steps: list[L], pause: T) -> L:
    total = Vector(0.0)
    for step in steps:
        total = total + Vector(step)
    print(total + Vector(pause))  # E
    return total.x


class Mover(Protocol[D]):
    def rate(self) -> Quantity[Div[D, Time]]: ...
    def move(self, by: Quantity[D]) -> None: ...


class Car:
    def rate(self) -> Quantity[Speed]:
        return u.m / u.s

    def move(self, by: L) -> None: ...


class Wall:
    def rate(self) -> L:
        return u.m

    def move(self, by: L) -> None: ...


fleet: list[Mover[Length]] = [Car()]
by_name: dict[str, Mover[Length]] = {"van": Car()}
by_number: dict[int, Mover[Length]] = {"van": Car()}  # E: dict-item
parked: list[Mover[Length]] = [Wall()]  # E: list-item


def third(bore: Quantity[Literal["mm"]]) -> L:
    return bore / 3000


def seconds(wait: Quantity[Literal["min"]]) -> T:
    return 60 * wait * MINUTE  # E: unit-scale


def offcut(side: L, tile: Quantity[Area]) -> Quantity[Area]:
    power = 2
    _, rest = divmod(side**power, tile)
    _, wrong = divmod(side**power, side)  # E: dimension
    return rest


def bearing(angle: Quantity[Literal["deg"]], side: L) -> float:
    angle, side = map(math.radians, (angle, side))  # E
    return math.sin(angle)


class Gauge(Enum):
    NARROW = u.m  # E

    def __init__(self, ratio: float) -> None:
        self.ratio = ratio


def slope(curve: Callable[[Quantity[D]], L], at: Quantity[D]) -> L:
    return curve(at)


def passed_on(side: L) -> L:
    power = 2

    def curve(at: T) -> L:
        return side**power  # E: return-value

    return slope(curve, u.s)


def same(value: Quantity[D]) -> Quantity[D]:
    return value


def dropped(side: L) -> float:
    number: float = float(same(side))
    pause: T = float(same(side))  # E: assignment
    return number


def squared(side: L) -> Quantity[Area]:
    face = partial(same, side)()
    face *= side
    return face


def rankines(is_wrong: bool) -> Quantity[Literal["degR"]]:
    if is_wrong:
        return 5 * u.K / 1.8  # E
    return 5 * u.K * 1.8


class Odometer:
    def __init__(self) -> None:
        self.total = 0.0

    def add(self, leg: L) -> None:
        self.total += leg


def stored_total(odometer: Odometer, leg: L, pause: T, count: int) -> L:
    legs = [0.0] * count
    legs[0] = odometer.total
    legs[1] = leg
    legs[2] = pause  # E
    return legs[0]


def counted_in_feet(count: int, feet: float, leg: L) -> None:
    right: L = feet * 0.3048 * u.m + count * leg
    wrong: L = count * leg * 0.3048  # E: unit-scale
    print(right, wrong)


def among_many(leg: L) -> bool:
    return leg in [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 5]  # E


def pausing(pool: Executor, pause: T, short: Quantity[Literal["ms"]]) -> None:
    pool.submit(time.sleep, pause)
    pool.submit(time.sleep, pause / u.s)
    pool.submit(time.sleep, short / 1000)
    pool.submit(time.sleep, short)  # E
    pool.submit(time.sleep, "long")  # E: arg-type


def partly(side: L, pause: T) -> L:
    def area(a: L, b: L) -> Quantity[Area]:
        return a * b

    def halved(t: T) -> T:
        return t / 2

    x, y = partial(area, side)(side), partial(area, b=side)(side)
    x, y = map(math.sqrt, (x, y))
    partial(area, pause)  # E: arg-type
    partial(halved)(side)  # E: arg-type
    return x + y
