"""Code that is generic over dimensions, and dimensions of the user's own."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Literal, NamedTuple, Protocol, TypeVar, overload

from sitypes import (
    Acceleration,
    Area,
    Dimension,
    Div,
    Energy,
    Frequency,
    Length,
    Mul,
    Pow,
    Quantity,
    Speed,
    Sqrt,
    Time,
    Torque,
)
from sitypes import units as u

D = TypeVar("D")
E = TypeVar("E")
B = TypeVar("B", bound=Dimension)
L = Quantity[Length]
T = Quantity[Time]
Feet = Quantity[Literal["ft"]]
Rate = Quantity[Div[D, Time]]
Per = Div[D, E]


def bodies(given_a: Quantity[D], b: Quantity[E], t: T) -> Quantity[D]:
    a: Quantity[D] = given_a
    a + b  # E: dimension: Cannot add D and E
    a + 1  # E: dimension
    a < t  # E: dimension
    math.sin(a)  # E: dimension
    a = a * a  # E: assignment
    product: Quantity[Mul[D, E]] = b * a
    root: Quantity[Sqrt[D]] = math.sqrt(abs(a))
    return a * a / a + product / b + root**2 + max(a, 0)


def rate(x: Quantity[D], t: T) -> Rate[D]:
    return x / t


def side(x: Quantity[Pow[D, Literal[2]]]) -> Quantity[D]:
    return x**0.5


def lerp(a: Quantity[D], b: Quantity[D], share: float = 0.5) -> Quantity[D]:
    return a + (b - a) * share


def same(a: Quantity[B]) -> Quantity[B]:
    return a


def other_factor(product: Quantity[Mul[D, E]], factor: Quantity[D]) -> Quantity[E]:
    return product / factor


def mean(values: Iterable[Quantity[D]], *more: Quantity[D]) -> Quantity[D]:
    return sum(values) + sum(more)


def both(pair: tuple[Quantity[D], Quantity[E] | None]) -> list[Quantity[Per[D, E]]]:
    return [pair[0] / pair[1]] if pair[1] else []


def recursive(x: Quantity[D], y: Quantity[E], n: int) -> Quantity[Mul[D, E]]:
    if n > 1:
        return recursive(x * x, y, n - 1)  # E: return-value
    return recursive(y, x, n - 1) + recursive(x * y, 1.0, n)


def nothing() -> Quantity[D]:
    return 0.0


def calls(d: L, t: T, h: Feet, area: Quantity[Area], q: Quantity[Any], ds: list[L]) -> None:
    a: Quantity[Acceleration] = rate(rate(d, t), t)
    v: Rate[Length] = rate(x=d, t=t)
    v = d / t
    climb: Quantity[Literal["ft/s"]] = rate(h, t)
    v = rate(h, t)  # E: assignment
    f: Quantity[Frequency] = rate(2.0, t)
    n: float = rate(t, t) + lerp(1, 2.0) + side(4.0)
    d = side(area) + lerp(0, d) + lerp(d, h * 0.3048) + same(d) + other_factor(area, d)
    d = mean(ds) + mean([0, d], d, *ds) + mean(x * 2 for x in ds) + lerp(q, d)
    t = lerp(q, q) + rate(q, t)
    t = nothing()
    v = both((d, t))[0]
    side(area) + t  # E: dimension
    other_factor(area, t) + d  # E: dimension
    lerp(d, t)  # E: dimension: "a" is length (m), so "b" must be length (m), not time (s)
    lerp(d, h)  # E: unit-scale
    lerp(1.0, d)  # E: bare-number
    lerp(d, d, t)  # E: arg-type
    mean([d, t])  # E: dimension
    mean(ds, t)  # E: dimension
    rate(d, d)  # E: arg-type
    rate("far", t)  # E: arg-type


def kinds(
    given_work: Quantity[Energy], given_torque: Quantity[Torque], c: Quantity[Literal["degC"]]
) -> None:
    work: Quantity[Energy] = given_work
    torque: Quantity[Torque] = given_torque
    work = lerp(u.N * u.m, work)
    torque = lerp(u.N * u.m, work)  # E: assignment
    lerp(work, torque)  # E: quantity-kind
    same(c)  # E: unit-scale: no type variable stands for
    same(c - c) + u.K


def derivative(
    f: Callable[[Quantity[D]], Quantity[E]], x: Quantity[D], h: Quantity[D]
) -> Quantity[Div[E, D]]:
    return (f(x + h) - f(x)) / h


def slope_of(
    f: Callable[[Quantity[D]], Quantity[E]],
) -> Callable[[Quantity[D]], Quantity[Div[E, D]]]:
    return lambda x: derivative(f, x, x * 1e-6)


def position(t: T) -> L:
    return t * u.m / u.s


def sample(f: Callable[[Quantity[Area]], L]) -> None: ...


def callables(d: L, t: T, area: Quantity[Area]) -> None:
    v: Quantity[Speed] = derivative(position, t, t)
    v = derivative(lambda s: v * s, t, t) + slope_of(position)(t)
    a: Quantity[Acceleration] = slope_of(slope_of(position))(t)
    d = 1 / derivative(side, area, area) + 1 / derivative(math.sqrt, area, area)
    n: float = derivative(math.sin, 1.0, 1e-6)
    v = derivative(lambda s: s * s, t, t)  # E: assignment
    derivative(position, d, d)  # E
    derivative(math.sin, t, t)  # E: dimension
    derivative(lambda s: s + d, t, t)  # E: dimension
    sample(side)
    sample(math.sqrt)
    sample(math.fabs)  # E: dimension: must give length (m), not area


@dataclass
class Ramp(Generic[D]):
    start: Quantity[D]
    slope: Rate[D]

    def at(self, t: T) -> Quantity[D]:
        return self.start + self.slope * t

    def scaled(self, k: Quantity[E]) -> "Ramp[Mul[D, E]]":
        return Ramp(self.start * k, self.slope * k)

    def steepness(self) -> Rate[D]:
        return self.slope


class Track(Ramp[Length]):
    def __init__(self, d: L, t: T) -> None:
        super().__init__(d, d / t)
        super().__init__(d, d * t)  # E: arg-type

    def steepness(self) -> Quantity[Speed]:
        return self.slope + super().steepness()


class Bent(Ramp[Length]):
    def steepness(self) -> L:  # E: override
        return self.start


class Reading(NamedTuple, Generic[D]):
    value: Quantity[D]
    change: Rate[D]


def end(ramp: Ramp[D], t: T) -> Rate[D]:
    return ramp.at(t) / t


def classes(
    given_d: L, t: T, given_v: Quantity[Speed], given_dense: Ramp[Literal["kg m^-3"]]
) -> None:
    d: L = given_d
    v: Quantity[Speed] = given_v
    dense: Ramp[Literal["kg m^-3"]] = given_dense
    ramp = Ramp(d, v)
    v = ramp.slope + end(ramp, t) + Ramp[Length](d, v).slope + Track(d, t).slope
    ramp.slope = v
    ramp.slope = d  # E: assignment
    areas: Ramp[Area] = ramp.scaled(d)
    ramp = ramp.scaled(d)  # E: assignment
    resting: Ramp[Length] = Ramp(0, 0)
    n: float = Ramp(1.0, 1 / t).at(t) + Ramp(t, 2.0).slope
    dense = Ramp(u.kg / u.m**3, 0)
    Ramp[Length](d, d)  # E: arg-type
    Ramp(d, d)  # E: dimension: "slope" must be speed
    ramp.at(t) + t  # E: dimension
    value, change = Reading(d, v)
    v = change
    d = change  # E: assignment


class Sensor(Protocol[D]):
    def read(self) -> Quantity[D]: ...
    def drift(self) -> Rate[D]: ...


class Lidar:
    def read(self) -> L:
        return 1.0

    def drift(self) -> Quantity[Speed]:
        return 0.0


class Faulty:
    def read(self) -> L:
        return 1.0

    def drift(self) -> L:
        return 0.0


def predict(sensor: Sensor[D], t: T) -> Quantity[D]:
    return sensor.read() + sensor.drift() * t


def protocols(given_t: T) -> Sensor[Length]:
    t: T = given_t
    d: L = predict(Lidar(), t)
    t = predict(Lidar(), t)  # E: assignment
    predict(Faulty(), t)  # E: arg-type
    sensor: Sensor[Length] = Lidar()
    clock: Sensor[Time] = Lidar()  # E: assignment
    return Lidar()


@overload
def square(x: Quantity[D]) -> Quantity[Mul[D, D]]: ...
@overload
def square(x: Sequence[Quantity[D]]) -> list[Quantity[Mul[D, D]]]: ...
def square(x: Any) -> Any: ...


class Money(Dimension): ...


class People(Dimension): ...


euro: Quantity[Money] = 1.0


def own_dimensions(wage: Quantity[Div[Money, Mul[People, Time]]], staff: Quantity[People]) -> None:
    cost: Quantity[Money] = wage * staff * u.hour + 5 * euro + side(square(euro))
    cost = wage * u.hour  # E: assignment: a factor of People is missing
    cost + staff  # E: dimension: Cannot add Money and People
    square([cost])[0] + cost  # E: dimension
    n: float = cost / euro


def gain_of(x: Quantity[D], n: float) -> Quantity[D]:
    gain: float = derivative(lambda a: a * n, x, x)
    return derivative(lambda a: a * n, x, x)  # E: return-value


def two_points_are_one_mistake(t: Quantity[Literal["degC"]]) -> None:
    gain_of(t, 1.0)  # E: unit-scale
    derivative(lambda a: a, t, t)  # E: unit-scale


def middle(a: Quantity[D], b: Quantity[D]) -> Quantity[D]:
    return (a + b) / 2


def converted_arguments(h: Feet, given_x: L) -> None:
    x: L = given_x
    x = middle(h * 0.3048, 2 * h * 0.3048)
    x = middle(h * 0.3048, h)  # E
    x = middle(h / 0.3048, h / 0.3048)  # E: assignment


def per_time(x: Quantity[D], t: T) -> Rate[D]:
    return x / t


speed_of: Callable[[L, T], Quantity[Speed]] = per_time
length_of: Callable[[L, T], L] = per_time  # E: assignment
by_length: Callable[[L, L], Quantity[Speed]] = per_time  # E: assignment


def chosen() -> Callable[[Quantity[Speed], T], Quantity[Acceleration]]:
    return per_time


class Motion(NamedTuple, Generic[D]):
    place: Quantity[D]
    rate: Rate[D]


class Heating(Motion[Literal["degC"]]): ...  # E: unit-scale: No type variable


def spelled_out(m: Motion[Length], v: Quantity[Speed], a: Quantity[Acceleration]) -> None:
    m = m._replace(rate=v)
    m._replace(rate=a)  # E: arg-type
    faster: Motion[Speed] = Motion[Literal["m s^-1"]](v, a)
    a = Motion[Literal["m/s^2"]](a, a / u.s).place
    Motion[Literal["m/s^2"]](a, a)  # E: arg-type
    Motion[Literal["degC"]](v, a)  # E: unit-scale: No type variable
    Motion[Literal["mpx"]](v, a)  # E: unit-syntax
    print(faster)


Q = Quantity


def renamed(x: Q[Literal["feet"]], t: Q[Time]) -> Q[Literal["ft/s"]]:
    print(x + t)  # E: dimension
    return x / t
