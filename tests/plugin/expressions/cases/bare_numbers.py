"""Where a plain number may stand for a quantity."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from math import inf
from typing import Any, ClassVar, Final, NamedTuple, TypedDict

from sitypes import Area, Length, Quantity, Time

L = Quantity[Length]
T = Quantity[Time]

RADIUS: Final[L] = 6.371e6
SIGNED: L = -2
WORKED_OUT: L = 2 * math.pi * 10**3 / 4
ENDLESS: L = float("inf")
OPTIONAL: L | None = 1.5
TABLE: dict[str, tuple[L, T]] = {"a": (1.0, 2), "b": (0, -1e3)}
LISTED: list[L] = [1.0, 2.0, RADIUS]
MIXED: list[T] = [1.0, RADIUS]  # E: list-item
QUOTED: "Quantity[Length]" = 3.0
plain = 2.0
FROM_VARIABLE: L = plain  # E: assignment: needs length (m), not a plain number
WRONG_CONSTANT: T = RADIUS  # E: assignment
WRONG_PRODUCT: T = 2 * RADIUS  # E: assignment
OPTIONAL = 0.0
SIGNED = 3.0  # E: assignment


@dataclass
class Beam:
    span: L = 1.0
    depth: L = field(default=0.2)
    marks: list[L] = field(default_factory=list)
    LIMIT: ClassVar[L] = 30

    def reset(self) -> None:
        self.span = 0.0
        self.marks = [0.0] * 3
        self.marks[0] = 0
        self.marks.append(0.0)
        self.marks.append(1.0)  # E: bare-number
        self.depth = 0.1  # E: assignment


class Point(NamedTuple):
    x: L = 1.0
    y: L = 0


class Deep(Beam):
    def __init__(self) -> None:
        super().__init__(0.0)
        super().__init__(2.0)  # E: bare-number
        self.extra: L = 2.0


def move(d: L = 1.0, *more: L, by: L | None = -0.5, t: T = RADIUS) -> L:  # E: assignment
    if d < 0:
        d = 0.0
    if by is None:
        return -1
    return 2.0 if more else d


def along(path: list[L], stop: Callable[[T], L]) -> tuple[L, T]:
    return 1.0, 0


def steps(x: float) -> Iterator[L]:
    yield 1.0
    yield x  # E: misc


def from_plain(x: float) -> L:
    return x  # E: return-value


def arguments(d: L, x: float) -> None:
    move(0, 0.0, -0.0, inf, by=-math.inf)
    move(math.nan)
    move(5.0)  # E: bare-number
    move(x)  # E: bare-number
    move(d, 2)  # E: bare-number
    move(by=1)  # E: bare-number
    along([0, d], lambda t: 0.0)
    along([d, 1.0], lambda t: d)  # E: bare-number
    Point(0, 0)
    Point(d, 3)  # E: bare-number
    Beam(span=0)
    path = [0.0, d]
    d = path[0]
    bins: defaultdict[str, L] = defaultdict(float)
    bins["a"] += d
    d = bins.get("b", 0.0)
    a: L
    b: T
    a, b = 0.0, 0.0


def accumulate(lengths: list[L]) -> L:
    total = 0.0
    for length in lengths:
        total += length
    return total


def accumulate_wrong(lengths: list[L], t: T) -> T:
    total = 0
    for length in lengths:
        total = total + length
    total += t  # E: dimension
    return total  # E: return-value


def greatest(lengths: list[L], limit: L) -> L:
    best = -math.inf
    worst = inf
    walked = 0.0
    for length in lengths:
        if length > best:
            best = length
        worst = min(worst, length)
    while walked < limit:
        walked += best
    return walked + best + worst


def branches(d: L, c: bool) -> Quantity[Area]:
    if c:
        area = 0.0
    else:
        area = d * d
    return area


def read_first(lengths: list[L]) -> L:
    total = 0.0
    for length in lengths:
        print(math.sin(total))
        total += length  # E: dimension # N: "total" is a plain number because of line 142
    return total


def not_zero(d: L) -> None:
    total = 1.0
    total += d  # E: dimension
    count = 0
    count += 1
    count + d  # E: dimension
    zero = 0.0
    zero + d


class Odometer:
    def __init__(self) -> None:
        self.total = 0.0

    def add(self, d: L) -> None:
        self.total += d


def late_default(gap: L | None = None, other: L | None = None) -> L:
    if gap is None:
        gap = 45.0
    if other is not None:
        other = 45.0  # E: assignment
    return gap


def accumulates_unknowns(parts: list[L], scale: Quantity[Any], start: L) -> L:
    total = 0.0
    for part in parts:
        total += part / scale
    return start + total


def none_is_one_mistake(gap: L | None) -> L:
    return 2.0 * gap  # E: operator


def zero_first(previous: L | None, current: L, step: T) -> L:
    change = 0.0 if previous is None else current - previous
    change + step  # E: dimension
    return change


class Row(TypedDict, total=False):
    height: L


def typed_dict(given_row: Row) -> L:
    row: Row = given_row
    row = Row(height=0)
    row = Row(height=2.0)  # E: typeddict-item
    row["height"] = row.get("height", 2.0)  # E: typeddict-item
    return row.get("height", 0.0)


def zeros_among_items(xs: list[L], given_t: T) -> list[L]:
    t: T = given_t
    climb: L = sum(x if x > 0 else 0.0 for x in xs) + min(inf if x < 0 else x for x in xs)
    gaps: list[L] = [b - a for a, b in zip([0.0, *xs], xs, strict=False)]
    t = sum(x if x > 0 else 0.0 for x in xs)  # E: assignment
    sum(x if x > 0 else 1.0 for x in xs)  # E: dimension
    gaps = [1.0] + xs  # E
    return [0.0] + gaps + [climb]


def read_before_it_has_a_unit(x: L, dt: T) -> None:
    elapsed = 0.0
    for _ in range(9):
        phase = elapsed / dt
        print(math.sin(phase))
        elapsed += dt
    speed = 0.0
    for _ in range(9):
        change = x / dt - speed / 2
        speed += change
    count = 0.0
    for _ in range(9):
        print(x + 2 * count)
        count += 1  # E: dimension # N: "count" is m because of line 224


def two_undeclared(x: L, dt: T) -> L:
    position = 0.0
    speed = 0.0
    for _ in range(9):
        position += speed * dt
        speed += x / dt
    return position


class Material:
    thickness: L
    setting: T | None = None


class Plate(Material):
    thickness = 0.01
    setting = 60.0

    def area(self) -> Quantity[Area]:
        self.thickness + self.setting  # E: dimension
        return self.thickness**2


class Foil(Material):
    thickness = math.sqrt(2.0)  # E: assignment
