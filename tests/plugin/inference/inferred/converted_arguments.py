"""Values that are converted by hand on their way through undeclared code."""

import math
from typing import Literal

from sitypes import Length, Quantity, Time

L = Quantity[Length]
Millimetres = Quantity[Literal["mm"]]
Hours = Quantity[Literal["h"]]


def distance(a, b):
    return math.sqrt(a * a + b * b)


def size(a):
    return abs(a)


def in_thousands(a):
    return size(a / 1000)


def both(x: Millimetres, y: Millimetres, far: Quantity[Literal["km"]]) -> list[L]:
    return [
        distance(x / 1000, y / 1000),
        distance(x / 2000, y / 2000),
        distance(x / 1000, far * 1000),
        size(x / 1000) + y / 1000,
        in_thousands(x) + y / 1000,
        max(size(x / 1000), y / 1000),
    ]


def in_parts(a: Hours, b: Hours) -> Quantity[Time]:
    return distance(a * 60 * 60, b * 3600)


def only_one(x: Millimetres, y: Millimetres) -> L:
    return distance(x / 1000, y)  # E: return-value: x / 1000 is converted already


def inverted(x: Millimetres, y: Millimetres) -> L:
    return distance(x * 1000, y * 1000)  # E: return-value


def one_too_many(x: Quantity[Literal["ft"]], share: float) -> L:
    return x * share / 1000 * 0.3048  # E: unit-scale: the factors here come to 0.0003048


def in_a_class(x: float, way: L) -> None:
    class Levels:
        plain = math.log(x)
        wrong = math.log(way)  # E: dimension: "log" needs a plain number


def by_any_number(
    a: Quantity[Literal["week"]], b: Quantity[Literal["d"]]
) -> Quantity[Literal["d"]]:
    return distance(a * 7, a * 7) + distance(a * 7, b) + size(b / 2)


def flow(a: Quantity[Literal["L/min"]]) -> Quantity[Literal["m^3/s"]]:
    return size(a / 60000)


def rounded(a: Quantity[Literal["kWh"]], is_slip: bool) -> Quantity[Literal["Btu"]]:
    if is_slip:
        return distance(a * 3142, a * 3142)  # E: return-value
    return distance(a * 3412, a * 3412)


def converted_later(x: Millimetres) -> L:
    return distance(2 * x, 3 * x) / 1000


def work(pressure, volume):
    return pressure * volume


def half_converted(
    p: Quantity[Literal["bar"]], v: Quantity[Literal["L"]]
) -> Quantity[Literal["J"]]:
    return work(p * 1e5, v)  # E: return-value: by 0.001
