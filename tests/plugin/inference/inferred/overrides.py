"""Overrides, protocols, and the `InitVar` fields of a dataclass."""

import math
from dataclasses import InitVar, dataclass, field
from typing import Literal, Protocol

from sitypes import Area, Length, One, Quantity, Time

Megapascals = Quantity[Literal["MPa"]]
Degrees = Quantity[Literal["deg"]]


class Material:
    def strength(self) -> float:
        raise NotImplementedError

    def factored(self, load: float) -> float:
        return 1.5 * load

    def strain(self) -> Quantity[One]:
        raise NotImplementedError


class Steel(Material):
    def strength(self) -> Megapascals:
        return 500.0

    def factored(self, load: Megapascals) -> Megapascals:
        return 2 * load

    def strain(self) -> Quantity[Length]:  # E: override
        return 0.0


class Section:
    def __init__(self, side: Quantity[Length]) -> None:
        self.side = side

    def area(self, radius: Quantity[Length]) -> Quantity[Area]:
        raise NotImplementedError

    def width(self) -> float:
        return self.side


class Square(Section):
    def area(self, radius: float) -> float:
        return 4 * radius * radius

    def width(self) -> Quantity[Length]:
        return 2 * self.side


class Disc(Section):
    def area(self, radius):
        return math.pi * radius  # E: return-value: must return area

    def width(self) -> Quantity[Time]:  # E: override: must be length (m) as in "Section"
        return 0.0


def both(square: Square, disc: Disc, r: Quantity[Length], t: Quantity[Time]) -> Quantity[Area]:
    square.area(t)  # E: arg-type
    return square.area(r) + disc.area(r)


@dataclass
class Cell:
    floor: InitVar[float]
    slope: InitVar[Degrees]
    side: float = field(init=False)

    def __post_init__(self, floor: float, slope: float) -> None:
        self.side = floor**0.5
        print(math.sin(math.radians(slope)))
        print(math.sin(slope))  # E: unit-scale


def side(floor: Quantity[Area], slope: Degrees) -> Quantity[Length]:
    return Cell(floor, slope).side


def no_time(floor: Quantity[Area], slope: Degrees) -> Quantity[Time]:
    return Cell(floor, slope).side  # E: return-value


class Loaded(Protocol):
    span: float

    def factored(self, load: float) -> float: ...


class Strained(Protocol):
    def strain(self) -> Quantity[One]: ...


class Girder:
    span: Quantity[Length]

    def factored(self, load: Megapascals) -> Megapascals:
        return load

    def strain(self) -> Quantity[Length]:
        return self.span


def design(loaded: Loaded, strained: Strained) -> Loaded:
    design(Girder(), strained)
    design(loaded, Girder())  # E: arg-type
    design(Steel(), strained)  # E: arg-type
    return Girder()
