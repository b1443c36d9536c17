"""Generic code that the programs call. The oracle runs the bodies instead of solving for D."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from sitypes import Dimension, Div, Mul, Pow, Quantity, Sqrt, Time
from sitypes.arrays import QuantityArray

D = TypeVar("D")
E = TypeVar("E")
T = TypeVar("T")

FOOT = 0.3048
KILO = 1000


class Money(Dimension): ...


class Factors:
    POUND = 0.45359237
    MINUTE = 60.0


def rate(change: Quantity[D], interval: Quantity[Time]) -> Quantity[Div[D, Time]]:
    return change / interval


def product(a: Quantity[D], b: Quantity[E]) -> Quantity[Mul[E, D]]:
    return a * b


def side(square: Quantity[Pow[D, Literal[2]]]) -> Quantity[D]:
    return square**0.5


def geometric(a: Quantity[D], b: Quantity[E]) -> Quantity[Sqrt[Mul[D, E]]]:
    return math.sqrt(a * b)


def between(start: Quantity[D], stop: Quantity[D], share: float) -> Quantity[D]:
    return start + (stop - start) * share


def affine(gain: Quantity[Div[E, D]], value: Quantity[D], bias: Quantity[E]) -> Quantity[E]:
    return gain * value + bias


def rms(samples: Sequence[Quantity[D]]) -> Quantity[D]:
    return math.sqrt(sum(x * x for x in samples) / len(samples))


def slope(
    function: Callable[[Quantity[D]], Quantity[E]], at: Quantity[D], step: Quantity[D]
) -> Quantity[Div[E, D]]:
    return (function(at + step) - function(at)) / step


def scaled(values: QuantityArray[D], by: Quantity[E]) -> QuantityArray[Mul[D, E]]:
    return values * by


def first(values: Sequence[T]) -> T:
    return values[0]


def either(a: Quantity[D], b: Quantity[D]) -> Quantity[D]:
    return a if a > 0 else b


@dataclass
class Box(Generic[D]):
    value: Quantity[D]


@dataclass
class Ramp(Generic[D]):
    start: Quantity[D]
    speed: Quantity[Div[D, Time]]

    def at(self, t: Quantity[Time]) -> Quantity[D]:
        return self.start + self.speed * t
