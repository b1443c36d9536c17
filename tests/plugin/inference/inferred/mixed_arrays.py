"""Arrays with a unit for each entry or column."""

import math
from typing import Literal

import numpy as np

from sitypes import (
    Area,
    Length,
    One,
    Quantity,
    Speed,
    Time,
)
from sitypes.arrays import QuantityArray

Celsius = Quantity[Literal["degC"]]
Percent = Quantity[Literal["%"]]
Millis = Quantity[Literal["ms"]]
L = Quantity[Length]
T = Quantity[Time]


def falling(y, drag):
    rates = np.zeros(2)
    rates[0] = y[1]
    rates[1] = -drag * y[1] ** 2
    return rates


def pull(h: L, v: Quantity[Speed], drag: Quantity[Literal["1/m"]]) -> Quantity[Speed]:
    rates = falling([h, v], drag)
    print(rates[1] + v)  # E: dimension
    return rates[0]


def cross(a, b):
    c = np.empty(2)
    c[0] = a[1] * b[2] - a[2] * b[1]
    c[1] = a[2] * b[0] - a[0] * b[2]
    return c


def face(a: QuantityArray[Length], b: QuantityArray[Length], x: L) -> Quantity[Area]:
    print(np.linalg.norm(cross(a, b)) + x)  # E: dimension
    return np.linalg.norm(cross(a, b))


def log_of(x: L, t: T, n: int) -> QuantityArray[Length]:
    log = np.zeros((n, 2))
    for i in range(n):
        log[i, 0] = x
        log[i, 1] = t  # N: a unit for each column
    print(log[:, 0] + x)
    print(log[:, 1] + x)  # E: dimension
    return log  # E: return-value


def row_of(x: L, t: T) -> None:
    row = np.zeros(2)
    row[0] = x
    row[1] = t  # E: dimension


def transform(x: L, turn: Quantity[One], dt: T) -> None:
    pose = np.eye(3)
    pose[0, 2] = x  # N: a unit for each column
    pose[0, 0] = math.cos(turn)
    step = np.array([[1, dt], [0, 1]])
    print(step @ step + step)


def stacked(spare, times: QuantityArray[Time]) -> QuantityArray[Length]:
    return np.stack([spare, spare, times])  # E: return-value


def paired(x: QuantityArray[Length], t: QuantityArray[Time]) -> QuantityArray[Length]:
    return np.array([x, t])  # E: return-value


def as_table(x: QuantityArray[Length], t: QuantityArray[Time]) -> np.ndarray:
    return np.column_stack([x, t])


def orbit(r: QuantityArray[Length], v: QuantityArray[Speed]) -> None: ...


def split_state(state):
    orbit(state[:3], state[3:])
    orbit(state[:3], state[:3])  # E: arg-type


def split_places(places: QuantityArray[Length]) -> None:
    orbit(places[:3], places[3:])  # E: arg-type
