"""Names that change their unit, and zeros that take the unit of what is stored in them."""

import itertools
import json
import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum
from typing import Annotated, Any, Generic, Literal, TypeVar, assert_type

from sitypes import Area, Length, Mass, Quantity, Speed, Time, Volume
from sitypes import units as u

D = TypeVar("D")
L = Quantity[Length]
T = Quantity[Time]
Degrees = Quantity[Literal["deg"]]


def need(length: L) -> None: ...


def again(slope: Degrees, way: L, lap: T, maybe: L | None) -> Quantity[Speed]:
    slope = math.radians(slope)
    way *= math.sin(slope)
    need(way)
    way /= lap
    assert_type(way, Quantity[Speed])
    need(way)  # E: arg-type # N: "way" is m/s because of line 28
    maybe = lap
    print(maybe + lap, [way, 2 * way][0] + way)
    way, lap = lap, way
    print(way + 1 * u.s)
    way = 2.0  # E: assignment
    return lap


def mapped(east: Degrees, north: Degrees, a: L, t: T) -> None:
    east, north = map(math.radians, (east, north))
    print(math.cos(east) * math.sin(north))
    a, t = (each * each for each in (a, t))
    area: Quantity[Area] = a
    area = t  # E: assignment


def branches(flag: bool, gap: L, wait: T) -> L:
    if flag:
        value, scale = gap, gap
    else:
        value, scale = wait, wait
    print(value, f"{value:.1f}", value * 2, value / scale + 1)
    need(value)  # E: arg-type # N: the branch at line 48
    value = gap
    try:
        found = gap
    except ValueError:
        found = wait
        return gap
    return value + found


def loops(gap: L, wait: T, ratio: float) -> None:
    shrunk, growing = gap, gap
    for _ in range(3):
        shrunk = shrunk * ratio
        growing = growing * wait  # E: dimension: changes by a factor of s on each round
        spare = wait
        spare = spare / gap
    need(shrunk)
    last = gap
    while ratio > 1:
        need(last)  # E: arg-type
        last = wait


def zeros(gaps: list[L], wait: T) -> list[L]:
    total = elapsed = 0.0
    marks, padded, seen = [], [0.0] * 3, {}
    by_name = defaultdict(float)
    for index, gap in enumerate(gaps):
        total += gap
        elapsed += wait
        marks.append(total)
        padded[index] = gap
        seen[index] = gap
        by_name[str(index)] += gap
    need(total + marks[0] + padded[0] + seen[0] + by_name["a"] + sum(marks))
    need(elapsed)  # E: arg-type
    marks.append(wait)  # E: arg-type
    padded[0] = wait  # E: assignment
    need(by_name["a"] * wait)  # E: arg-type
    return marks


@dataclass
class Vector(Generic[D]):
    x: Quantity[D]

    def __add__(self, other: "Vector[D]") -> "Vector[D]":
        return Vector(self.x + other.x)


def generic_zero(gap: L, wait: T) -> Vector[Length]:
    vector = Vector(0.0)
    vector = vector + Vector(gap)
    vector.x += gap
    vector.x = wait  # E: assignment
    return vector


class Odometer:
    def __init__(self) -> None:
        self.total = 0.0
        self.legs = [0.0]

    def add(self, leg: L) -> None:
        self.total += leg
        self.legs.append(leg)

    def longest(self) -> L:
        return max(self.legs) + self.total

    def took(self) -> T:
        return self.total  # E: return-value


def outside(odometer: Odometer, wait: T) -> None:
    need(odometer.total)
    print(odometer.total + 1.0)  # E: dimension


class Record:
    gap: L

    def load(self, text: str, wait: T, depth: L) -> None:
        self.gap = json.loads(text)
        print(self.gap + wait)  # E: dimension
        local: L = 1.0
        local = json.loads(text)
        print(local + wait)  # E: dimension
        depth = json.loads(text)
        print(depth + wait)  # E: dimension


@dataclass
class Gauge:
    play: L = field(default_factory=lambda: 0.05)
    wait: T = field(default_factory=lambda: 3 * u.m)  # E


def keyed(gap: L, wait: T) -> Quantity[Speed]:
    trip = {"way": gap, "took": wait}
    need(trip["took"])  # E: arg-type
    return trip["way"] / trip["took"]


def exponents(volume: Quantity[Volume], n: int) -> L:
    third = 1 / 3
    power = 2
    if n:
        power = 3
    print(volume**power)  # E: dimension
    return volume**third


def lambdas(gap: L, wait: T) -> None:
    rate = lambda amount, time: amount / time
    both = lambda first, second: first + second
    speed: Quantity[Speed] = rate(gap, wait)
    need(rate(gap, wait))  # E: arg-type
    need(both(gap, gap))
    both(gap, wait)  # E: dimension


class Planet(Enum):
    EARTH = (5.97e24, 6.37e6)
    MARS = (6.42e23 * u.kg, 3390 * u.km)
    WRONG = (1 * u.kg, 3 * u.s)  # E: arg-type

    def __init__(self, mass: Quantity[Mass], radius: L) -> None:
        self.radius = radius


def matched(gap: L, wait: T) -> None:
    need(Planet.EARTH.radius)
    match gap:
        case float():
            print(gap + gap)
            print(gap + wait)  # E: dimension
    print((gap, wait) < (gap, wait), [gap] == [gap])
    print((gap, wait) < (wait, gap))  # E: dimension


def anything(way: Annotated[Any, "m"], lap: Annotated[Any, "s"]) -> Annotated[Any, "m/s"]:
    print(way + lap)  # E: dimension
    return way / lap


def unfollowed(parts: dict[str, Quantity[Literal["mm"]] | str], wait: T) -> None:
    total = 0.0
    for part in parts.values():
        if not isinstance(part, str):
            need(part / 1000)
            need(part)  # E: arg-type
            total += part
    print(total + wait)  # E: dimension


Callback = Callable[["Callback"], L]


def closures(gap: L, wait: T, key: str, callback: Callback) -> L:
    held = gap

    def early() -> L:
        return held

    def late() -> L:
        return held  # E: return-value

    print(early(), callback(callback))
    held = wait
    mixed = {"gap": gap, "wait": wait}
    need(mixed[key])  # E: arg-type
    return late()


def into_its_own_unit(h: Quantity[Literal["ft"]], gap: L, n: float) -> None:
    h = gap / 0.3048
    need(h * n)  # E: arg-type


def all_at_once(a: T, b: T, is_wrong: bool) -> T:
    first, second = a, b
    first, second = second * first, first
    a, b = b * a, a + b
    if is_wrong:
        return first  # E: return-value
    return second + b


def running(sides: list[L], case: int) -> list[Annotated[Any, "m"]]:
    if case == 0:
        return list(side**2 for side in sides)  # E: misc
    if case == 1:
        return list(2 * side for side in sides)
    return list(itertools.accumulate(sides))
