"""`Annotated[float, "ft"]`, in a file that never imports sitypes."""

import math
from dataclasses import dataclass
from typing import Annotated, Optional, TypeAlias

import typing_extensions

Feet = Annotated[float, "ft"]
Metres: TypeAlias = Annotated[float, "m"]
Path = list[Annotated[float, "m"]]
Maybe = Optional[Annotated[float, "s"]]
Either = Annotated[float, "s"] | None
GRAVITY: Annotated[float, "m/s^2"] = 9.81


@dataclass
class Limit:
    value: float


def fall(h: Metres, start: Annotated[float | None, "s"] = 1.0) -> Annotated[float, "s"]:
    return math.sqrt(2 * h / GRAVITY) + (start or 0)


def uses(
    h: Feet,
    path: Path,
    maybe: Maybe,
    either: Either,
    table: dict[str, typing_extensions.Annotated[float, Limit(3), "kg"]],
    quoted: "Annotated[float, 'km/h']",
    z: Annotated[complex, "ohm"],
) -> None:
    fall(path[0], maybe)
    fall(h * 0.3048, either)
    fall(h)  # E: arg-type
    h + path[0]  # E: unit-scale
    table["a"] + h  # E: dimension
    quoted + h  # E: dimension
    z + h  # E: dimension
    if maybe and either:
        maybe + h  # E: dimension
        either + h  # E: dimension


def other_uses(
    a: Annotated[float, "the width of the beam"],
    b: Annotated[float, Limit(1)],
    c: Annotated[str, "m"],
    d: Annotated[int, "s"],
    e: Annotated[float, "positive"],
    f: Annotated[float, "-"],
) -> float:
    return a + b + len(c) + d + e + f


typo: Annotated[float, "Kg"]  # E: unit-syntax
ambiguous: Annotated[float, "J/kg K"]  # E: unit-syntax
