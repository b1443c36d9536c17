"""Arrays that are filled later, or change their unit in place."""

from typing import Literal

import numpy as np

from sitypes import Length, One, Quantity, Speed, Time
from sitypes.arrays import QuantityArray

T = Quantity[Time]
Lengths = QuantityArray[Length]


def own(x: Lengths, t: T) -> QuantityArray[Speed]:
    w = x.copy()
    same = w
    w /= t
    print(same + x)  # E: dimension
    return w


def callers(x: Lengths, t: T) -> None:
    x /= t  # E: dimension: in place
    view = np.asarray(x)[1:]
    view *= t  # E: dimension: in place


def filled(d: Quantity[Literal["mm"]], t: T, n: int) -> Lengths:
    bores, gaps = np.full(n, np.nan), np.empty(n)
    for i in range(n):
        bores[i] = d / 1000
    gaps.fill(t)
    gaps[0] = d  # E: dimension
    return bores


def seconds(t: T) -> T:
    return t


def among_overloads(
    m: QuantityArray[Literal["1/s"]], t: Quantity[Literal["min"]]
) -> QuantityArray[One]:
    return np.linalg.inv(m * seconds(t * 60))


def complex_ratio(x: Lengths) -> QuantityArray[One]:
    return (x / x * 1j).imag
