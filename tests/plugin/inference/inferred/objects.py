"""The units of an object's undeclared attributes go with it, through calls and other objects."""

from __future__ import annotations

import math
from dataclasses import dataclass

from sitypes import Area, Length, Mass, Quantity, Speed, Time


@dataclass
class Vector:
    x: float
    y: float

    def __sub__(self, other: Vector) -> Vector:
        return Vector(self.x - other.x, self.y - other.y)

    def __truediv__(self, by: float) -> Vector:
        return Vector(self.x / by, self.y / by)

    def dot(self, other: Vector) -> float:
        return self.x * other.x + self.y * other.y

    def norm(self) -> float:
        return math.hypot(self.x, self.y)

    def itself(self) -> Vector:
        return self


@dataclass
class Body:
    place: Vector
    velocity: Vector


class Craft:
    def __init__(self, place: Vector, velocity: Vector) -> None:
        self.place = place
        self.velocity = velocity

    def time_to(self, goal: Vector) -> float:
        return (goal - self.place).norm() / self.velocity.norm()


def diagonal(side: float) -> Vector:
    return Vector(side, side)


def total(steps: list[Vector]) -> float:
    return sum(step.norm() for step in steps)


def right(d: Quantity[Length], t: Quantity[Time], v: Quantity[Speed]) -> Quantity[Time]:
    print((diagonal(d) / t - diagonal(v)).norm() + v, diagonal(t).itself().norm() + t)
    print(diagonal(v).dot(diagonal(t)) + d, total([diagonal(d)]) + d, total([diagonal(t)]) + t)
    print(Body(diagonal(d), diagonal(v)).velocity.norm() + v)
    print(Body(diagonal(v), diagonal(d)).velocity.norm() + d)
    return Craft(diagonal(d), diagonal(v)).time_to(diagonal(d))


def wrong(d: Quantity[Length], t: Quantity[Time], v: Quantity[Speed]) -> Quantity[Area]:
    print(diagonal(d) - diagonal(t))  # E: arg-type: needs length (m) for "x"
    print((diagonal(d) / t).norm() + d)  # E: dimension
    print(diagonal(t).itself().norm() + d)  # E: dimension
    print(Body(diagonal(d), diagonal(v)).velocity.norm() + d)  # E: dimension
    print(Craft(diagonal(d), diagonal(v)).time_to(diagonal(v)))  # E: arg-type: "goal.x"
    return total([diagonal(d)])  # E: return-value


class Setting:
    def __init__(self, value):
        self.value = value


def show(settings: list[Setting]) -> None:
    for setting in settings:
        print(setting.value)


def either(first: Setting, second: Setting, is_first: bool) -> Setting:
    if is_first:
        return first
    return second


def unlike(d: Quantity[Length], m: Quantity[Mass]) -> None:
    show([Setting(d), Setting(m)])
    either(Setting(d), Setting(m), True)
