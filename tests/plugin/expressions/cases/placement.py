"""A quantity keeps its unit wherever code puts it."""

from __future__ import annotations

import numbers
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from math import sqrt as root
from typing import (
    TYPE_CHECKING,
    NamedTuple,
    NewType,
    Optional,
    TypeAlias,
    TypedDict,
    cast,
    overload,
)

import sitypes
import sitypes as si
import sitypes.units
from sitypes import Length as Distance
from sitypes import Quantity as Q
from sitypes.constants import c, g_n
from sitypes.units import km

if TYPE_CHECKING:
    from sitypes import Time

L: TypeAlias = Q[Distance]
T: TypeAlias = "si.Quantity[Time]"
Altitude = NewType("Altitude", L)


class Row(TypedDict):
    d: L
    t: T


class Pair(NamedTuple):
    d: L
    t: T


@dataclass
class Trip:
    d: L
    t: T

    @property
    def speed(self) -> Q[sitypes.Speed]:
        return self.d / self.t

    @cached_property
    def pace(self) -> Q[sitypes.Speed]:
        return self.t / self.d  # E: return-value

    def __mul__(self, times: float) -> Trip:
        return Trip(self.d * times, self.t * times)

    def __rmul__(self, d: L) -> Q[si.Area]:
        return d * self.d


class Base:
    def size(self, scale: L) -> L:
        return scale


class Wrong(Base):
    def size(self, scale: L) -> T:  # E: override
        return scale / c


def records(given_row: Row, pair: Pair, trip: Trip, high: Altitude) -> None:
    row: Row = given_row
    row["d"] + pair.d + trip.d + pair[0] + 3 * km + sitypes.units.m + high
    row["d"] + row["t"]  # E: dimension
    pair.d + pair[1]  # E: dimension
    trip.speed + trip.d  # E: dimension
    high + trip.t  # E: dimension
    trip.t = trip.d  # E: assignment
    row = {"d": pair.t, "t": pair.t}  # E: typeddict-item
    d, t = pair
    d + t  # E: dimension
    replace(trip, d=t)  # E: arg-type
    root(d / g_n) + t
    root(d) + t  # E: dimension
    d * trip + d * d
    trip * d  # E: operator
    cast(T, d) + t


def containers(ds: list[L], given_ts: dict[str, T], given_f: Callable[[L], T]) -> None:
    ts: dict[str, T] = given_ts
    f: Callable[[L], T] = given_f
    speeds: list[Q[si.Speed]] = [d / t for d, t in zip(ds, ts.values())]
    speeds = [d * t for d in ds for t in ts.values()]  # E: misc: must be speed
    ts = {"a": ds[0]}  # E: dict-item: must be time (s), not length (m)
    ts = {str(d): f(d) for d in ds if d > 0}
    f = lambda d: d / c
    f = lambda d: d * c  # E
    f(f(ds[0]))  # E: arg-type
    floats: list[float] = ds  # E: assignment
    ds.sort()
    ds.sort(key=lambda d: -d)
    if (first := ds[0]) > ts["a"]:  # E: dimension
        print(first)


def narrowing(maybe: Optional[L], text: L | str, d: L, t: T) -> None:
    if maybe is not None:
        maybe + t  # E: dimension
    if maybe:
        maybe + d
    if isinstance(d, float):
        d + t  # E: dimension
    if isinstance(text, (int, float)):
        text + d
        text + t  # E: dimension
    else:
        text.upper()
    if not isinstance(text, int | float):
        text.upper()
    if not isinstance(maybe, numbers.Real):
        return
    maybe + t  # E: dimension


@overload
def double(x: L) -> L: ...
@overload
def double(x: T) -> T: ...
def double(x: L | T) -> L | T:
    return 2 * x


async def later(d: L, t: T) -> L:
    double(t) + d  # E: dimension
    await later(d, t) + t  # E: dimension
    return double(d)
