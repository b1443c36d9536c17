"""Each error is one sentence in units, spelled as the code spells them, with its likely cause."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Annotated, Literal, TypedDict

from sitypes import (
    Angle,
    Energy,
    Force,
    Length,
    Mass,
    Quantity,
    Speed,
    Time,
    convert,
)

L = Quantity[Length]
T = Quantity[Time]
Feet = Quantity[Literal["feet"]]
Celsius = Quantity[Literal["degC"]]
GRAVITY = 9.81


class Row(TypedDict):
    rate: Quantity[Literal["kbit/s"]]


@dataclass
class Weather:
    pressure: Quantity[Literal["hPa"]]
    sunshine: Annotated[float, "MJ/m^2/day"]


class Gauge:
    reading: L

    def read(self, depth: L) -> L:
        return depth


class Clock(Gauge):
    reading: T  # E: assignment: "reading" must be length (m) as in "Gauge", not time (s)

    def read(self, depth: L) -> T:  # E: override: The result of "read" must be length (m) as in
        return self.reading


def sink(depth: L, others: list[L] | None = None, rule: Callable[[L], L] | None = None) -> None: ...


def places(t: T, ft: Feet, row: Row, ts: list[T], heights: list[Feet]) -> Iterator[L]:
    sink(t)  # E: arg-type: "sink" needs length (m) for "depth", not time (s); a factor of m/s is
    sink(depth=ft)  # E: arg-type: "sink" needs m for "depth", not feet; multiply it by 0.3048
    sink(0, [t])  # E: list-item: Item 1 of the list must be length (m), not time (s)
    sink(0, heights)  # E: arg-type: not list[feet]; multiply each value in feet by 0.3048
    sink(0, rule=lambda x: t)  # E: return-value: The function must return length (m), not time
    row["rate"] = t  # E: typeddict-item: "rate" needs kbit/s, not time (s)
    ts[0] = ft  # E: assignment: "ts[0]" needs time (s), not length (feet)
    ts[0] = 1.5  # E: call-overload: This value must be time (s), not a plain number
    yield t  # E: misc: "places" must yield length (m), not time (s)


def other_errors(e: Quantity[Energy], maybe: Quantity[Energy] | None) -> None:
    print(e.size)  # E: attr-defined: "energy (J)" has no attribute "size"
    print(maybe * 2)  # E: operator: ("None" and "int") # N: Left operand is of type "J | None"
    name: str = e  # E: assignment: expression has type "energy (J)"
    print(name)


def spelling(
    e: Quantity[Literal["hartree"]],
    r: Quantity[Literal["bohr"]],
    hot: Quantity[Literal["°R"]],
    speed: Quantity[Literal["km/hour"]],
    wait: Quantity[Literal["h"]],
    today: Weather,
    row: Row,
    t: T,
) -> None:
    print(e / r + t)  # E: dimension: force (hartree/bohr) and time (s)
    print(today.sunshine + today.pressure)  # E: dimension: (MJ/m^2/day) and pressure (hPa)
    print(row["rate"] + t)  # E: dimension: Cannot add kbit/s and time (s)
    print(row["rate"] * t + r)  # E: dimension: Cannot add kbit and length (bohr)
    print(hot**2 + t)  # E: dimension: Cannot add °R² and
    print(speed * wait + t)  # E: dimension: length (km) and
    gradient = e / r / r
    print(math.sqrt(gradient) + t)  # E: dimension: hartree^(1/2)/bohr and
    print(convert(t, "s", "week") + r)  # E: dimension: time (week) and
    Weather(t, today.sunshine)  # E: arg-type: "Weather" needs pressure (hPa) for "pressure"


def duration(turns: float, rate: Quantity[Literal["rev/s"]]) -> T:
    return turns / rate  # E: return-value: if it counts turns, declare it as Quantity[Literal["rev


def sweep(angle: Quantity[Angle], rate: Quantity[Literal["rev/s"]]) -> T:
    return angle / rate  # E: return-value: multiply the value by 0.1591549


def revolutions(speed: Quantity[Literal["rpm"]], t: T) -> float:
    return speed * t  # E: return-value: to -> Quantity[Literal["rev"]] and divide the value by 60


def weight(mass: Quantity[Mass]) -> Quantity[Force]:
    return mass * 9.81  # E: return-value: 9.81 has no unit here, and the formula lacks its m/s²


def period(length: L) -> T:
    return math.tau * math.sqrt(length / GRAVITY)  # E: return-value: as Quantity[Acceleration]


def momentum(mass: Quantity[Mass]) -> Quantity[Energy]:
    return mass * 9.81  # E: return-value: a factor of m²/s² is missing


def area(side: L) -> float:
    return side * side  # E: return-value: change -> float to -> Quantity[Area]


def ratio(a: L, b: L) -> L:
    return a / b  # E: return-value: its units cancel, so a factor of m is missing


def declared(count: float, level: L, given_step: Feet) -> None:
    step: Feet = given_step
    height: L = count  # E: assignment: declare "count" as Quantity[Length] instead of float
    step += level  # E: unit-scale: multiply the right side by 3.28084
    print(height)


def climb(floor: L, height: Feet) -> Feet:
    return floor + height  # E: unit-scale: multiply the m operand by 3.28084


def kilobits(rate: Quantity[Literal["bit/s"]]) -> Quantity[Literal["kbit/s"]]:
    return rate / 1024  # E: return-value: the factor here is 1/1024; divide by 1000 instead


def spread(inlet: Celsius, outlet: Celsius) -> Celsius:
    return outlet - inlet  # E: return-value: it is a difference of temperatures


def rates(cost: Quantity[Literal["USD"]], gas: Quantity[Literal["Nm3"]]) -> None:
    price: Quantity[Literal["EUR"]] = cost  # E: assignment: multiply by an exchange rate
    tank: Quantity[Literal["m3"]] = gas  # E: assignment: by their pressures and temperatures
    print(price, tank)


def habits(v: Quantity[Speed], a: L, b: Feet, t: T) -> None:
    print(v ^ 2)  # E: operator: "^" is not a power in Python; write "**"
    print(a.to("km"))  # E: attr-defined: write convert(a, "m", "km")
    print(a.magnitude)  # E: attr-defined: use a itself
    state, sizes = [a, t], [a, b]
    print(state[0] * 2)
    for size in sizes:
        sink(size)  # E: arg-type: multiply it by 0.3048


def plain_objects(a: L) -> None:
    things = [a, "text"]
    print(things[0] * 2)  # E: operator: Unsupported operand types for * ("object" and "int")
