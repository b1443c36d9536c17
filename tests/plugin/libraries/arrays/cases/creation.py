from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from sitypes import Acceleration, Length, Quantity, Speed, Time, Voltage
from sitypes import units as u
from sitypes.arrays import QuantityArray


def take(x: QuantityArray[Length]) -> None: ...


def blanks(t: QuantityArray[Time], n: int) -> QuantityArray[Length]:
    zeros: QuantityArray[Length] = np.zeros(n)
    empty: QuantityArray[Speed] = np.empty((n, 3))
    like: QuantityArray[Length] = np.zeros_like(t)
    missing: QuantityArray[Length] = np.full(n, np.nan)
    far: QuantityArray[Length] = np.full_like(t, np.inf)
    origin: QuantityArray[Length] = np.array([0, 0, 0])
    nothing: QuantityArray[Length] = np.array([])
    phasors: QuantityArray[Voltage, np.complex128] = np.zeros(n, dtype=complex)
    single: QuantityArray[Length, np.float32] = np.zeros(n, np.float32)
    optional: QuantityArray[Length] | None = np.zeros(n)
    rows: list[QuantityArray[Length]] = [np.zeros(3), np.zeros(3)]
    take(np.zeros(3))
    take(np.zeros_like(t) + 3 * u.m)
    take(np.column_stack([zeros, like, np.zeros_like(t)]))
    take(np.where(t > 0, zeros, np.zeros_like(t)))
    zeros = np.zeros(2 * n)
    print(empty, missing, far, origin, nothing, phasors, single, optional, rows)
    return np.zeros(n)


def not_blank(t: QuantityArray[Time], n: int) -> None:
    ones: QuantityArray[Length] = np.ones(n)  # E: assignment
    filled: QuantityArray[Length] = np.full(n, 2.0)  # E: assignment
    listed: QuantityArray[Length] = np.array([1.0, 2.0])  # E: assignment
    like: QuantityArray[Time] = np.ones_like(t)  # E: assignment
    other: QuantityArray[Length] = np.full(n, 2 * u.s)  # E: assignment
    take(np.linspace(0, 1))  # E
    same = np.zeros_like(t)
    take(same)
    print(ones, filled, listed, like, other)


def from_quantities(g: Quantity[Acceleration], heights: list[Quantity[Length]]) -> None:
    gravity: QuantityArray[Acceleration] = np.array([0.0, 0.0, -g])
    take(np.array(heights))
    take(np.asarray([h * 2 for h in heights], dtype=np.float64))
    take(np.array([1.0, 2.0]) * u.km)
    take(np.arange(5) * u.m)
    take(np.linspace(0, 3 * u.m, 7))
    take(np.arange(0, 3 * u.m, 1 * u.cm))
    take(np.array([1 * u.m, 1 * u.s]))  # E: dimension: length (m) and time (s) in "array"
    take(np.arange(0, 3 * u.m))  # E: dimension: needs a "step"
    take(np.linspace(1, 3 * u.m))  # E: dimension
    print(gravity, np.array([g, heights[0]], dtype=object))


def undeclared(t: QuantityArray[Time], v: Quantity[Speed]) -> QuantityArray[Length]:
    out = np.zeros(len(t))
    for i in range(len(t)):
        out[i] = v * t[i]
        out[i] = out[i] + 2 * u.m
    angles = np.zeros(len(t))
    angles[0] = 0.1
    angles[1] = angles[0] + 1 / t[0]  # E: dimension: Cannot add
    angles[2] = t[0]  # E: dimension: Cannot store time (s) in a plain array
    ratios = np.zeros(len(t))
    ratios[0] = t[0]
    print(np.sin(angles), np.sin(ratios))  # E: dimension # N: "ratios" is s because of line 72
    return out


def undeclared_like(t: QuantityArray[Time], v: Quantity[Speed]) -> QuantityArray[Length]:
    out = np.empty_like(t)
    out[:] = v * t
    return out


def undeclared_steps(n: int, step: Quantity[Length]) -> QuantityArray[Length]:
    path, grid, sums = np.zeros(n), np.zeros((n, n)), np.zeros(n)
    for i in range(1, n):
        path[i] = path[i - 1] + step
        grid[i][0] = step
        sums[i] += step
    return path + grid + sums


def accumulated(rows: list[QuantityArray[Length]]) -> QuantityArray[Length]:
    total = np.zeros(3)
    for row in rows:
        total += row
    return total


def accumulated_like(t: QuantityArray[Time], row: QuantityArray[Length]) -> QuantityArray[Length]:
    total = np.zeros_like(t)
    total -= row
    fresh = np.zeros(3)
    fresh = fresh + row
    return total + fresh


def precision(x: QuantityArray[Length, np.float32], n: QuantityArray[Length, np.int64]) -> None:
    single: QuantityArray[Length, np.float32] = np.sort(2 * x)[1:]
    whole: QuantityArray[Length, np.int64] = np.cumsum(n + n)
    take(n * 0.5)
    take(x.astype(np.float64))
    take(x)  # E: arg-type
    plain: NDArray[np.float32] = x / u.m
    print(single, whole, plain)


@dataclass
class Body:
    position: QuantityArray[Length]
    velocity: QuantityArray[Speed] = field(default_factory=lambda: np.zeros(3))


def optional(v: QuantityArray[Speed] | None, body: Body, is_held: bool) -> QuantityArray[Speed]:
    first = np.zeros(3) if v is None else v
    second = v if v is not None else np.zeros(3)
    third = np.zeros(3) if is_held else body.velocity
    fourth = np.zeros(3) if is_held else 2 * body.velocity
    print(first + body.position)  # E: dimension
    return first + second + third + fourth


class Track:
    def __init__(self, n: int) -> None:
        self.heights: QuantityArray[Literal["ft"]] = np.zeros(n)
        self.plain = np.zeros(n)

    def record(self, i: int, height: Quantity[Length]) -> None:
        self.heights[i] = height / 0.3048
        self.heights[i] = height  # E: unit-scale: Cannot store m in an array of ft
        self.plain[i] = height
        self.plain[i] = height / u.m  # E: dimension: in an array of length


def other_spellings(n: int, feet: Quantity[Literal["ft"]]) -> None:
    take(np.nan * np.ones(n))
    take(np.zeros(n) + np.inf)
    take(np.zeros(6).reshape(2, 3))
    take(np.array([0.0] * n))
    take(np.linspace(0, feet * 0.3048))
    take(2.0 * np.ones(n))  # E: bare-number
    take(np.zeros(n) + 1)  # E: bare-number
    take(np.array([1.0] * n))  # E: bare-number
    take(np.linspace(feet, feet * 0.3048))  # E: unit-scale


def counts_and_phases(x: QuantityArray[Length], d: Quantity[Literal["deg"]], z: complex) -> None:
    count = np.zeros_like(x, dtype=int)
    count[0] += 1
    print(np.angle(z, deg=True) - d)
    print(np.angle(z) - d)  # E: unit-scale
