"""Means, spans and interpolation in the logarithms of quantities."""

import math
from typing import Literal

import numpy as np

from sitypes import Length, One, Pressure, Quantity, Time
from sitypes.arrays import QuantityArray

Lengths = QuantityArray[Length]
Pressures = QuantityArray[Pressure]


def geometric_mean(sizes: Lengths, grains: list[Quantity[Length]]) -> list[Quantity[Length]]:
    logs = np.log(sizes)
    return [
        np.exp(np.mean(logs)),
        np.exp(logs.mean()),
        np.exp(np.sum(logs) / len(sizes)),
        math.exp(sum(math.log(grain) for grain in grains) / len(grains)),
        math.exp((math.log(grains[0]) + math.log(grains[1])) / 2),
    ]


def spread(sizes: Lengths) -> Quantity[One]:
    return np.exp(np.log(sizes).std())


def order(steps: Lengths, errors: Pressures) -> None:
    print(np.diff(np.log(errors)) / np.diff(np.log(steps)))


def profile(at: Lengths, heights: Lengths, levels: Pressures) -> list[Pressures]:
    return [
        np.exp(np.interp(at, heights, np.log(levels))),
        10 ** np.interp(np.log10(at), np.log10(heights), np.log10(levels)),
    ]


def between(a: Quantity[Pressure], b: Quantity[Pressure], w: Quantity[One]) -> Quantity[Pressure]:
    return math.exp(math.log(a) + w * (math.log(b) - math.log(a)))


def grid(low: Quantity[Length], high: Quantity[Length]) -> list[Lengths]:
    steps = np.linspace(np.log(low), np.log(high), 20)
    return [np.exp(steps), np.logspace(np.log10(low), np.log10(high), 20)]


def converted(size: Quantity[Literal["mm"]]) -> Quantity[Length]:
    return math.exp(math.log(size / 1000))


def not_converted(size: Quantity[Literal["mm"]]) -> Quantity[Length]:
    return math.exp(math.log(size))  # E: return-value


def other_dimension(sizes: Lengths) -> Quantity[Time]:
    return np.exp(np.mean(np.log(sizes)))  # E: return-value


def never_undone(sizes: Lengths, levels: Pressures, size: Quantity[Length]) -> None:
    print(np.mean(np.log(sizes)))  # E: dimension
    print(np.exp(np.mean(np.log10(sizes))))  # E: dimension
    print(np.exp(np.sum(np.log(sizes))))  # E: dimension
    print(np.diff(np.log(sizes), prepend=0.0))  # E: dimension
    print(np.logspace(np.log10(size), 2.0))  # E: dimension
    top = np.log10(levels.max())  # E: dimension
    print(np.logspace(np.log10(size), top))  # E: dimension
