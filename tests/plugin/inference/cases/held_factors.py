"""Hand-written conversions whose factor or result goes through a name."""

import math
from typing import Final, Literal

from sitypes import Area, Length, Quantity, Speed, Temperature, Time, Volume, convert, factor
from sitypes import units as u

L = Quantity[Length]
Feet = Quantity[Literal["ft"]]
Millimetres = Quantity[Literal["mm"]]
Degrees = Quantity[Literal["deg"]]

ICE: Final[Quantity[Temperature]] = 273.15
ft2m = 0.3048
changing = 0.3048


def change() -> None:
    global changing
    changing = 1.0


def need(length: L) -> None: ...


def named_factors(h: Feet, given: float, is_set: bool) -> None:
    local = 0.3048
    need(h * ft2m)
    need(h * local)
    need(h / local)  # E: unit-scale: inverted
    need(h * changing)  # E: arg-type
    if is_set:
        given = 0.3048
    need(h * given)  # E: arg-type


def both_converted(h: Feet, d: Millimetres, x: L) -> None:
    need(d / 1e3 + h * 0.3048 + x)
    print(d / 1e3 < h * 0.3048)
    inches: Quantity[Literal["inch"]] = h * 12 + d / 25.4
    print(d / 1e3 + h * 12)  # E: unit-scale


def stored(h: Feet, d: Millimetres, v: Quantity[Speed], is_wrong: bool) -> tuple[L, L]:
    height = h * 0.3048
    bore = d / 1000
    need(height)
    need(length=bore + height)
    maybe: L | None = bore
    both: list[L] = [height, bore]
    area = math.pi * bore**2 / 4
    flow: Quantity[Literal["m^3/s"]] = area * v
    volume: Quantity[Volume] = 0.5 * area * 2.5 * height
    time: Quantity[Time] = height  # E: assignment
    kilometres: Quantity[Literal["km"]] = height  # E: assignment
    both = height  # E: assignment
    inverted = h / 0.3048
    need(inverted)  # E: arg-type
    replaced = d / 1000
    replaced = d
    need(replaced)  # E: arg-type
    looped = d / 1000
    for looped in [d]:
        need(looped)  # E: arg-type
    if is_wrong:
        return height, inverted  # E: return-value
    return height, bore


def rebound(a: Millimetres, b: Millimetres, c: Millimetres, angle: Degrees) -> L:
    need(a)  # E: arg-type
    a = a / 1000
    b /= 1000
    if angle:
        c /= 1000
    need(b)
    need(c)  # E: arg-type
    angle = math.radians(angle)
    return a * math.sin(angle)


def constants_beside_scales(angle: Degrees, kelvins: Quantity[Temperature]) -> None:
    print(angle > 45)  # E: unit-scale: if the number is in deg, declare it
    celsius: Quantity[Literal["degC"]] = kelvins - ICE
    celsius = kelvins + ICE  # E: assignment


def unpacked(a: Degrees, b: Degrees) -> None:
    latitude, longitude = a * math.pi / 180, b * 180 / math.pi
    math.sin(latitude)
    math.sin(longitude)  # E: unit-scale: inverted
    math.sin(a * u.deg)
    math.sin(a / u.deg)  # E: unit-scale: inverted


def twice(h: Feet, ground: Feet, angle: Degrees, d: Millimetres) -> None:
    metres = h * 0.3048
    print(metres - ground * 0.3048, metres / 0.3048 - ground, d / 1000 + d)
    print(convert(d / 1000, "mm", "m"), convert(0.5 * h, "ft", "m"))
    print(metres - ground)  # E: unit-scale: Cannot subtract ft from m
    print(ground < h * 0.3048)  # E: unit-scale: Cannot compare ft and m
    convert(metres, "ft", "m")  # E: unit-scale: the value is in m
    math.radians(angle * math.pi / 180)  # E: unit-scale: in radians already


def offset_twice(t: Quantity[Literal["degC"]], rise: Quantity[Temperature]) -> None:
    kelvins = t + ICE
    print(rise + ICE, kelvins - ICE)
    print(kelvins + ICE)  # E: unit-scale: misplaced
    print(t + 273.15 + 273.15 * u.K)  # E: unit-scale: misplaced


class Pipe:
    FOOT = 0.3048
    INCH: Final = 0.0254

    def __init__(self, bore: Millimetres) -> None:
        self.bore = bore / 1000
        self.declared: L = bore / 1000

    def advice(self, h: Feet, inches: Quantity[Literal["inch"]]) -> None:
        need(self.declared + inches * self.INCH)
        need(self.bore)
        need(h * self.FOOT)
        need(h * factor("m", "ft"))  # E: arg-type: swap the arguments
        convert(self.declared, "ft", "m")  # E: unit-scale: write "m" as its source unit
        need(self.declared * self.bore**0 + self.bore**2)  # E: dimension: area (mm²)


def at_once(h: Feet, given_w: Feet, v: Quantity[Speed], dt: Quantity[Time]) -> Quantity[Area]:
    w: Feet = given_w
    x = h * 0.3048
    while x > 0:
        x -= v * dt
    heights = [h * 0.3048, x]
    need(heights[0])
    kilometres: Quantity[Literal["km"]] = h * 0.001 * 0.3048 + w * 0.3048 / 1000
    w = x / 0.3048
    w = h * 0.3048  # E: assignment
    if kilometres:
        return h * 0.3048 * w  # E: return-value
    return h * 0.3048 * w * 0.3048 + 0.3048 * 0.3048 * h * w


def in_place(h: Feet, angle: Degrees) -> L:
    h = h * 0.3048
    angle *= math.pi / 180
    math.radians(angle)  # E: unit-scale: in radians already
    return h * math.sin(angle)


def assigned_again(ds: list[Millimetres], radians: float) -> Degrees:
    total = 0.0
    mixed = 0.0
    for d in ds:
        total += d / 1000
        mixed += d / 1000
        mixed += d
    need(total)
    need(mixed)  # E: arg-type
    need(ds[0] / 2000)
    need(float(total * 0 + u.m))
    bearing = math.degrees(radians)
    if bearing < 0:
        bearing = -bearing
    return bearing


def rebound_together(lat: Degrees, lon: Degrees, t: Quantity[Literal["degC"]]) -> None:
    lat, lon = map(math.radians, [lat, lon])
    t += 273.15
    print(math.sin(lat), math.cos(lon), t * t)
