"""Exact scales, conversions, angles and levels."""

import math
from typing import Final, Literal

from sitypes import (
    Angle,
    Area,
    Energy,
    Length,
    Power,
    Pressure,
    Quantity,
    Speed,
    Temperature,
    Time,
    constants,
    convert,
    factor,
    format_quantity,
    levels,
    parse_quantity,
)
from sitypes import units as u

Metres = Quantity[Length]
Feet = Quantity[Literal["ft"]]
Degrees = Quantity[Literal["deg"]]
Percent = Quantity[Literal["%"]]
Decibels = Quantity[Literal["dB"]]
FOOT: Final = 0.3048
KNOT = 1852 / 3600
RADIANS_PER_DEGREE: Final = math.pi / 180


def exact(
    f: Quantity[Literal["N"]],
    a: Quantity[Literal["mm^2"]],
    p: Quantity[Literal["kW"]],
    t: Quantity[Literal["h"]],
) -> None:
    stress: Quantity[Literal["MPa"]] = f / a
    energy: Quantity[Literal["kWh"]] = p * t
    pascals: Quantity[Pressure] = f / a  # E: assignment: needs Pa, not N/mm²
    joules: Quantity[Energy] = p * t  # E: assignment: multiply the value by 3600000
    joules = p * t * 3.6e6
    side: Quantity[Literal["mm"]] = math.sqrt(a)


def fly(h: Metres) -> None: ...


def by_hand(given_h: Feet, given_x: Metres, v: Quantity[Literal["knot"]], n: float) -> Metres:
    h: Feet = given_h
    x: Metres = given_x
    x + h  # E: unit-scale: Cannot add m and ft; multiply the ft operand by 0.3048
    h < x  # E: unit-scale: multiply the ft operand by 0.3048
    max(h, x)  # E: unit-scale
    x = h * 0.3048
    x = 0.3048 * h * n
    x = h / 3.281
    x = 2 * h * FOOT
    x = -(h * FOOT)
    x = (h + h) * FOOT
    x = h * FOOT + h * FOOT
    x = h * 12 * 0.0254
    x = abs(h * FOOT)
    x = max(x, h * FOOT)
    x += h * FOOT
    h = x / 0.3048
    print(x + h * FOOT, h * FOOT - x, h * FOOT < x, h + x / FOOT)
    fly(h * FOOT)
    fly(h)  # E: arg-type: "fly" needs m for "h", not ft; multiply it by 0.3048
    x = h * 0.3  # E: assignment
    x = h * n  # E: assignment
    x = h / FOOT  # E: unit-scale: The conversion factor from ft to m is inverted
    x + h * 3.28084  # E: unit-scale: inverted
    fly(h / FOOT)  # E: unit-scale: inverted
    area: Quantity[Area] = h * h * FOOT**2
    area = (h * FOOT) ** 2
    area = (h * FOOT) * (h * FOOT)
    area = h * h * FOOT  # E: assignment
    speed: Quantity[Speed] = v * KNOT
    speed = 0.5 * v * 1852 / 3600
    many: list[Metres] = [h * FOOT, x]
    ratio: float = h / x  # E: assignment
    ratio = h * FOOT / x
    if n:
        return h / FOOT  # E: unit-scale: inverted
    return h * FOOT


def functions(given_h: Feet, given_x: Metres, n: float, text: str) -> None:
    h: Feet = given_h
    x: Metres = given_x
    x = convert(h, "ft", "m") + convert(n, "km", "m") + convert(3, source="mi", target="m")
    h = convert(x, "m", "ft")
    x = h * factor("ft", "m")
    x = convert(x, "m", "ft")  # E: assignment
    x = h * factor("m", "ft")  # E: assignment
    convert(x, "ft", "m")  # E: unit-scale: "convert" needs ft, not m
    convert(h, "s", "min")  # E: dimension
    convert(h, "ft", "s")  # E: dimension: Cannot convert
    convert(h, "ft", "meeter")  # E: unit-syntax
    convert(n, "rpm", "Hz")  # E: quantity-kind: 2π
    factor("degC", "K")  # E: unit-scale
    t: Quantity[Time] = convert(h, "ft", text)
    t = factor(text, "m") + parse_quantity(text, text)
    x = parse_quantity(text, "m") + parse_quantity("3 ft", "m")
    x = parse_quantity(text, "ft")  # E: assignment
    parse_quantity("3 s", "m")  # E: unit-syntax
    text = format_quantity(x, "ft", ".1f", uncertainty=x) + format_quantity(h, text)
    format_quantity(h, "ft")  # E: unit-scale
    format_quantity(x, "km/h")  # E: dimension
    format_quantity(x, "m", uncertainty=3 * u.s)  # E: dimension


def angles(given_a: Degrees, given_r: Quantity[Angle], x: Metres) -> None:
    a: Degrees = given_a
    r: Quantity[Angle] = given_r
    r = 30 * u.deg + math.radians(a) + math.radians(30) + a * RADIANS_PER_DEGREE
    math.sin(a / 2 * math.pi / 180)
    math.cos(a * 0.0174533)
    math.tan(a)  # E: unit-scale: math.radians
    math.sin(a * 180 / math.pi)  # E: unit-scale: inverted
    math.radians(x)  # E: dimension
    math.degrees(a)  # E: unit-scale
    a + r  # E: unit-scale
    a = math.degrees(r)
    a = r * 180 / math.pi
    a = a + math.degrees(math.atan2(x, x))
    r = math.degrees(r)
    a = r  # E: assignment
    r = a  # E: assignment
    arc: Metres = a * x  # E: assignment


def shares(p: Percent, given_x: Metres) -> Percent:
    x: Metres = given_x
    x = x * p / 100
    x = x * (1 - p / 100)
    x = x * p  # E: assignment
    return 100 * x / x


def decibels(
    given_gain: Decibels, nepers: Quantity[Literal["Np"]], given_p: Quantity[Power]
) -> None:
    gain: Decibels = given_gain
    p: Quantity[Power] = given_p
    gain = gain + gain - 2 * gain + convert(nepers, "Np", "dB") + levels.power_level(p, u.mW)
    p = levels.power_from_level(gain, u.mW)
    ratio: float = levels.amplitude_from_level(gain)
    gain + nepers  # E: unit-scale
    gain + ratio  # E: dimension: sitypes.levels
    p = p * gain  # E: assignment
    math.exp(nepers)  # E: dimension
    ratio = gain  # E: assignment
    levels.power_level(p, u.m)  # E


def physics(t: Quantity[Temperature]) -> Quantity[Energy]:
    constants.c + constants.g_n  # E: dimension
    return constants.k_B * t + constants.m_e * constants.c**2


def alternatives(
    feet: Quantity[Literal["ft"]],
    given_metres: Quantity[Length],
    maybe: Quantity[Literal["ft"]] | None,
) -> None:
    metres: Quantity[Length] = given_metres
    metres = (maybe or feet) * 0.3048
    metres = 0.3048 * (maybe or 0.0)
    metres = (maybe if maybe is not None else 0) * 0.3048
    metres = (feet or metres) * 0.3048  # E: assignment
    metres = 0.3048 * (metres or feet)  # E: assignment
    either = metres or feet
    metres = 2 * either * 0.3048  # E: assignment
    metres = either * 3.048 / 10  # E: assignment
    print((maybe or feet) in [feet], maybe in [feet, None])
    print(either in [metres])  # E: unit-scale
    print(maybe in [metres, None])  # E: unit-scale


def rates(given_w: Quantity[Literal["rad/s"]], given_q: Quantity[Literal["deg/s"]]) -> None:
    w: Quantity[Literal["rad/s"]] = given_w
    q: Quantity[Literal["deg/s"]] = given_q
    w = math.radians(q)
    q = math.degrees(w)
    q = math.radians(q)  # E: assignment
    math.radians(w)  # E: dimension
    math.degrees(q)  # E: dimension
    math.degrees(50 * u.Hz)  # E: dimension
