"""Units that pass through a wrapper of the standard library or of NumPy."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from types import SimpleNamespace
from typing import Literal

import numpy as np

from sitypes import Area, Length, One, Power, Quantity, Speed, Time
from sitypes.arrays import QuantityArray


@dataclass
class Part:
    size: Quantity[Length]


def side(face: Quantity[Area]) -> Quantity[Length]:
    return math.sqrt(face)


sides = np.vectorize(side)


def vectorized(faces: QuantityArray[Area], lap: Quantity[Time]) -> QuantityArray[Length]:
    print(sides(faces)[0] + sides(faces).mean() + sides(faces).reshape(-1)[1:])
    print(sides(faces) + faces)  # E: dimension
    print(sides(lap))  # E: arg-type
    print(np.vectorize(lambda face: face / lap)(faces) + faces)  # E: dimension
    return sides(faces)


def named(part: Part, lap: Quantity[Time]) -> Quantity[Speed]:
    state = SimpleNamespace(size=part.size, lap=lap, label="a", start=0.0)
    print(state.size + state.start + getattr(part, "size"))  # noqa: B009
    print(state.size + state.lap)  # E: dimension
    print(getattr(part, "size") + lap)  # E: dimension  # noqa: B009
    return state.size / state.lap


def used(load: Quantity[Power], start: datetime, end: datetime) -> Quantity[Literal["Wh"]]:
    hour = timedelta(hours=1)
    return load * ((end - start) / hour)


def used_in_days(load: Quantity[Power], span: np.timedelta64) -> Quantity[Literal["Wh"]]:
    return load * (span / np.timedelta64(1, "D"))  # E: return-value


def steps(span: timedelta) -> Quantity[One]:
    return span / timedelta(hours=1)


def from_rows(sizes: list[Quantity[Length]], others: list[float]) -> Quantity[Length]:
    print([sizes, others][0][1] + Part(sizes[0]).size ** 2)  # E: dimension
    return [sizes, others][0][1]
