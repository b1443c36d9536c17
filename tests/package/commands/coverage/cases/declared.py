# The comment under each `def` gives its status and a cause; after "|", those under `infer`.
import math
from dataclasses import dataclass
from typing import Any, Literal, TypeVar, no_type_check, overload

import numpy as np

from sitypes import Area, Energy, Force, Length, Mass, One, Quantity, Speed, Time
from sitypes import units as u
from sitypes.arrays import QuantityArray, QuantityLike

D = TypeVar("D")
G = 3.7


def speed(d: Quantity[Length], t: Quantity[Time]) -> Quantity[Speed]:
    # checked
    return d / t


def energy(m: Quantity[Mass], d: Quantity[Length], t: Quantity[Time]) -> Quantity[Energy]:
    # checked
    if t > 0 and d < 5 * u.m:
        print("short", d)
    v = speed(d, t)
    return m * v**2 / 2


def diagonal(a: Quantity[Length], b: Quantity[Length]) -> Quantity[Length]:
    # checked
    return math.sqrt(a * a + b * b)


def total(parts: list[Quantity[Length]]) -> Quantity[Length]:
    # checked
    length = 0.0
    for part in parts:
        length += part
    return length


def both(a: Quantity[Length], t: Quantity[Time]) -> tuple[Quantity[Area], Quantity[Speed]]:
    # checked
    return a * a, a / t


def middle(a: Quantity[D], b: Quantity[D]) -> Quantity[D]:
    # checked
    return (a + b) / 2


def in_metres(d: Quantity[Literal["km"]]) -> Quantity[Length]:
    # checked
    return d * 1000


def warming(a: Quantity[Literal["degC"]], b: Quantity[Literal["degC"]]) -> Quantity[Literal["K"]]:
    # checked
    return a - b


def mean_speed(d: QuantityArray[Length], t: QuantityArray[Time]) -> Quantity[Speed]:
    # checked
    return np.diff(d).sum() / np.max(t)


def pace(d: QuantityLike[Length], t: QuantityLike[Time]) -> QuantityLike[Speed]:
    # checked
    return d / t


def decay(t: Quantity[Time], tau: Quantity[Time]) -> Quantity[One]:
    # checked
    return math.exp(-t / tau)


def no_result(d: Quantity[Length], t: Quantity[Time]):
    # partly checked: the result has no declared unit
    return d / t


def vague(m: Quantity[Mass], a: Any) -> Quantity[Force]:
    # partly checked: "a"
    return m * a


def scaled(d: Quantity[Length], k: float) -> Quantity[Length]:
    # checked | partly checked: "k" has no declared unit
    return d * k


def by_constant(d: Quantity[Length]) -> Quantity[Length]:
    # checked | partly checked: the constant "G"
    return d * G


def fitted(v: Quantity[Speed]) -> Quantity[Force]:
    # partly checked: an error | assumed: 0.613
    return 0.613 * v**2


def could_fit(d: Quantity[Length]) -> Quantity[Length]:
    # checked | assumed: 0.613 is taken for a fitted coefficient
    return 0.613 * d


def is_far(d: Quantity[Length]) -> bool:
    # partly checked: an error | assumed: 250 is taken to be in the unit of "d"
    return d > 250


def guarded(d: Quantity[Length], t: Quantity[Time], n: int) -> Quantity[Speed]:
    # partly checked: unreachable | checked
    if not isinstance(n, int):
        return d / t
    return 2 * d / t


def passed_back(solver: Any, d: Quantity[Length]):
    # partly checked: "current" | partly checked: solver
    current, voltage = solver.point
    return {"current": current, "voltage": voltage}


def unused(d: Quantity[Length], t: Quantity[Time]) -> Quantity[Length]:
    # partly checked: "v" has no declared unit
    v = d / t
    return d


def shown(d: Quantity[Length], t: Quantity[Time]) -> None:
    # partly checked: nothing compares
    print(d / t)


def looked_up(table: Any, t: Quantity[Time]) -> Quantity[Length]:
    # partly checked: table['v']
    return table["v"] * t


def handed_on(table: Any, t: Quantity[Time]) -> Quantity[Speed]:
    # partly checked: table['d']
    return speed(table["d"], t)


def wrong(d: Quantity[Length], t: Quantity[Time]) -> Quantity[Speed]:
    # partly checked: an error
    return d * t


def silenced(d: Quantity[Length], t: Quantity[Time]) -> Quantity[Speed]:
    # partly checked: type: ignore
    return d / t  # type: ignore


@no_type_check
def switched_off(d: Quantity[Length], t: Quantity[Time]) -> Quantity[Speed]:
    # unchecked: no_type_check
    return d / t


def plain(a: float, b: float) -> float:
    # unchecked: no declared unit
    return a * b + a


def bare(a, b):
    # unchecked: no annotation | unchecked: no declared unit
    return a * b + a


@overload
def same(a: int) -> int: ...
@overload
def same(a: str) -> str: ...
def same(a: Any) -> Any:
    # unchecked
    return a


def outer(d: Quantity[Length], t: Quantity[Time]) -> Quantity[Speed]:
    # checked
    def inner(time: Quantity[Time]) -> Quantity[Speed]:
        # checked
        return d / time

    return inner(t)


@dataclass
class Box:
    side: Quantity[Length]

    @property
    def face(self) -> Quantity[Area]:
        # checked
        return self.side**2

    def grow(self, by: Quantity[Length]) -> None:
        # checked
        self.side = self.side + by


class Trip:
    def __init__(self, d: Quantity[Length], t: Quantity[Time]) -> None:
        # partly checked: "self.v" has no declared unit
        self.v = d / t
