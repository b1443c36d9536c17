"""Undeclared functions get their most general signatures."""

import functools
import math
from dataclasses import dataclass
from typing import Any, Literal

from sitypes import Area, Length, One, Quantity, Speed, Time, Volume

L = Quantity[Length]
T = Quantity[Time]
Ratio = Quantity[One]


def square(x):
    return x * x


def fourth(x):
    return square(square(x))


def nested(a: L, t: T) -> None:
    print(fourth(a) + a**4, fourth(t) + square(t) * t * t)
    print(fourth(a) + square(a))  # E: dimension


def total(values, index):
    return values[0] if index == 0 else values[index] + total(values, index - 1)


def power(x, n):
    return x if n == 1 else x * power(x, n - 1)


def recursion(gaps: list[L], t: T) -> L:
    print(total(gaps, 3) + t)  # E: dimension
    power(t, 3)  # E: arg-type
    return total(gaps, 3)


def side(face: Quantity[Area], hidden):
    edge = math.sqrt(hidden)
    print(edge * edge + face, edge + math.sqrt(face))
    return hidden + edge  # E: dimension # N: "hidden" is m² because of line 44


def balanced(x, y):
    return x**6 + y**4


def powers(a: L) -> None:
    print(balanced(a**2, a**3) + a**12)
    balanced(a, a)  # E: arg-type


def padded(x):
    return x + 0.5


def halved(x, tolerance=1e-9):
    return x / 2 if abs(x) > 1e-9 else 0.0


def literals(a: L, t: T) -> None:
    print(padded(a) + a, halved(a) + a, halved(t) + t)
    padded(t)  # E: arg-type


def plain(share: Ratio, other: Quantity[One], loose: float) -> None: ...


def declared_plain(a: L, t: T) -> None:
    plain(a / a, 2, t)
    plain(a, 1, 1)  # E: arg-type
    plain(1, t, 1)  # E: arg-type


class Box:
    def __init__(self, width, depth):
        self.width, self.depth = width, depth
        self.fill = 0.0

    @property
    def floor(self):
        return self.width * self.depth

    def pour(self, volume):
        self.fill += volume / self.floor
        return self.fill + self.width


@dataclass
class Leg:
    way: float
    took: float

    def pace(self) -> float:
        return self.way / self.took


def objects(a: L, t: T, v: Quantity[Volume]) -> Quantity[Speed]:
    box, odd = Box(a, 2 * a), Box(t, t)
    print(box.floor + a * a, odd.floor + t * t, box.pour(v) + a)
    print(box.floor + a)  # E: dimension
    box.pour(a)  # E: arg-type
    print(Leg(t, a).pace() + a / t)  # E: dimension
    return Leg(a, t).pace()


def slope(function, x, step):
    return (function(x + step) - function(x)) / step


def travelled(leg, settings):
    return leg.way + settings["margin"]


def higher_order(a: L, t: T) -> Quantity[Speed]:
    def inner(x):
        return x * a / t

    print(travelled(Leg(a, t), {"margin": a}) + a)
    travelled(Leg(a, t), {"margin": t})  # E
    print(slope(inner, t, t) + a)  # E: dimension
    return slope(lambda time: a * time / t, t, t)


def logged(function):
    @functools.wraps(function)
    def wrapper(*arguments, **keywords):
        return function(*arguments, **keywords)

    return wrapper


@logged
def twice(x):
    return 2 * x


def decorated(a: L, t: T, xp: Any) -> L:
    print(twice(a) + t)  # E: dimension
    print(xp.sqrt(a) + a)  # E: dimension
    return twice(a) + xp.sqrt(a * a)


def no_other_errors(x):
    return "text" + 1 + x.missing + len(3)


def counted(wait: Quantity[Literal["ms"]], n: int) -> T:
    print(int(wait) + wait, round(wait) + wait, float(wait) + wait)
    return n * wait  # E: return-value
