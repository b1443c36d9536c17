"""Values that stand together, or pass through a library, without sharing a unit."""

import math
from typing import Literal

import numpy as np

from sitypes import Length, One, Quantity, Speed, Time, convert
from sitypes import units as u
from sitypes.arrays import QuantityArray

Celsius = Quantity[Literal["degC"]]
Degrees = Quantity[Literal["deg"]]
Fahrenheit = Quantity[Literal["degF"]]


def validate(a, b):
    for value in (a, b):
        assert np.all(np.isfinite(np.asarray(value))) and abs(value) >= 0
    for name, value in {"a": a, "b": b}.items():
        print(name, 2 * value)


def total(a, b):
    result = 0.0
    for value in (a, b):
        result += value
    return result


def listed(x: Quantity[Length], t: Quantity[Time]):
    validate(x, t)
    total(x, x)
    total(x, t)  # E: arg-type


def to_metric(**values):
    return [v * 0.3048 if key == "height" else v * 0.4536 for key, v in values.items()]


def stepped(v: QuantityArray[Speed]) -> QuantityArray[Time]:
    print(np.interp(v, [7.5, 12.5], [1 / 3, 2 / 3]))
    return np.where(v > 1.2, 2.2, 1.8)


def floor_of_a_share(share: QuantityArray[One]) -> QuantityArray[Time]:
    return np.maximum(share, 0.1)  # E: return-value


def wrapped(angle):
    rest = math.remainder(angle, 360)
    return math.copysign(180.0, angle) if abs(rest) == 180 else rest


def heading(angle: Degrees) -> Degrees:
    return wrapped(angle)


def clipped(b, rise: Quantity[Literal["K"]]) -> Quantity[Literal["K"]]:
    return b.clip(rise, -25, 15)


def in_place(x: QuantityArray[Length], t: Quantity[Time]) -> QuantityArray[Literal["s/m"]]:
    pace = x / t
    np.reciprocal(pace, out=pace)
    np.reciprocal(x, out=x)  # E
    return pace


def rankine(t: Fahrenheit):
    return t + 459.67


def kelvin(t: Celsius):
    return t + 273.15


def absolute(t, is_imperial):
    if is_imperial:
        return rankine(t)
    else:
        return kelvin(t)  # N: switch


def at_either_scale(c: Celsius, f: Fahrenheit):
    return absolute(c, False), absolute(f, True)


def as_vector(x):
    x = np.atleast_1d(x)
    size = np.shape(x)
    if len(size) > 1:
        x = x.reshape(np.size(x))
    elif size[0] == 1:
        x = x[0]
    return x, np.size(x)


def raised(lat, height: Quantity[Length]) -> Quantity[Length]:
    lat, _ = as_vector(lat)
    height, _ = as_vector(height)
    return height * np.cos(lat)


class Filter:
    def expected(self, turn: np.ndarray) -> np.ndarray:
        return np.r_[turn @ self.down, turn @ self.north]

    def start(self, north):
        self.down = self.north = north


def any_scale(t, source, target):
    if source == "K" and target == "C":
        return t - 273.15
    if source == "C" and target == "K":
        return t + 273.15
    return t


def northing(lon, middle):
    lon, middle = lon * math.pi / 180, middle * math.pi / 180
    arc = lon - middle
    return arc * arc / 2 + arc**4 / 24 + arc**6 / 720


def in_radians(x):
    return x * math.pi / 180


def twice_in_radians(x):
    return math.sin(in_radians(x) * math.pi / 180)


def sine(angle: Degrees):
    return twice_in_radians(angle)  # E: arg-type


def turned(angle: Degrees, rate: Quantity[Literal["deg/s"]], share: Quantity[One]):
    print(northing(angle, angle), in_radians(rate) + share / (3 * u.s))
    print(angle - np.floor_divide(angle, 360) * 360 * np.sign(angle))
    return northing(angle, share)  # E: bare-number


def summed_by_key(x: Quantity[Length], t: Quantity[Time]):
    parts, doubled = {"x": x, "t": t}, {}
    for key in parts:
        doubled[key] = 2 * parts[key]
    return doubled["x"] + x, doubled["t"] + t


def tilt_of(orbit):
    return math.sin(math.radians(orbit.tilt))


class Orbit:
    def __init__(self, tilt: Quantity[Time]):
        self.tilt = tilt


def tilted(t: Quantity[Time]):
    return tilt_of(Orbit(t))  # E: arg-type


def converted_twice(lat, deg):
    if deg:
        lat = math.radians(math.radians(lat))  # E: unit-scale
    return lat


def converted_rows(rows, weights: np.ndarray) -> Quantity[Length]:
    heights = convert(rows, "ft", "m")
    heights[heights < 0] = 0
    print(heights.dot(weights), heights.mean() + 3 * u.s)  # E: dimension
    return convert(weights[0], "ft", "m")


def logged(log, depth: Quantity[Length], pause, lap: Quantity[Time]) -> None:
    log.write(depth)
    log.write(pause)
    print(pause + lap)
    print(log.write(depth) + depth, log.write(depth) + lap)  # E: dimension
