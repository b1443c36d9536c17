"""Helpers that change an undeclared array in place."""

from sitypes import Length, One, Quantity, Speed, Time
from sitypes.arrays import QuantityArray


def divide(values, by):
    values /= by
    return values


def on_a_copy(values, by):
    values = values.copy()
    values /= by
    return values


def halved(path: QuantityArray[Length], share: Quantity[One]) -> QuantityArray[Length]:
    divide(path, 2)
    return divide(path, share)


def spoiled(path: QuantityArray[Length], t: Quantity[Time]) -> QuantityArray[Length]:
    divide(path, t)  # E: dimension: pass it a copy
    return path


def spared(path: QuantityArray[Length], t: Quantity[Time]) -> QuantityArray[Speed]:
    return on_a_copy(path, t) + divide(path.copy(), t) + divide(2 * path, t)


def of_a_number(step: Quantity[Length], t: Quantity[Time]) -> Quantity[Length]:
    divide(step, t)
    return step


def own(path: QuantityArray[Length], t: Quantity[Time]) -> QuantityArray[Speed]:
    there_and_back = 2 * path
    divide(there_and_back, t)
    print(there_and_back + path)  # E: dimension
    return there_and_back
