"""Factors on the wrong side of the line, which an undeclared value would make up for."""

from math import pi
from typing import Any, Literal

from sitypes import (
    Area,
    Current,
    Density,
    DynamicViscosity,
    Length,
    One,
    Pressure,
    Quantity,
    Resistance,
    Speed,
    Temperature,
    Voltage,
    VolumeFlow,
)

L = Quantity[Length]
P = Quantity[Pressure]
Rho = Quantity[Density]
V = Quantity[Speed]
chart: Any


def drop(re: Quantity[One], rho: Rho, v: V) -> P:
    return chart(re) * rho * v**2 / 2


def counted(rows: int, rho: Rho, v: V) -> P:
    return rows * rho / v**2  # E: dimension: if it multiplied by "v"


def wiring(v: Quantity[Voltage], i: Quantity[Current], strings=1) -> Quantity[Resistance]:
    return v / (strings / i)  # E: dimension: if it multiplied by "i"


def wiring_right(v: Quantity[Voltage], i: Quantity[Current], strings=1) -> Quantity[Resistance]:
    return v / (strings * i)


def depth(width: L, is_large: bool) -> L:
    face = 2.5 if is_large else 1.5
    return face / width


def named(rho: Rho, v: V, bore: L, mu: Quantity[DynamicViscosity]):
    re = rho * v * bore * mu  # E: dimension: if the formula divided by "mu"
    return chart(re)


def named_right(rho: Rho, v: V, bore: L, mu: Quantity[DynamicViscosity]):
    re = rho * v * bore / mu
    return chart(re)


def slenderness(height: L, width: L):
    aspect_ratio = min(height * width, 12)  # E: dimension: if the formula divided by "width"
    return aspect_ratio


def no_groups(x: L, y: L) -> Quantity[Area]:
    re = x * x - y * y
    Sc = x * y
    return re + Sc


def voidage(pitch: L, bore: L):
    a = pitch * bore
    print(1 - pi / (4 * pitch / bore))
    return 1 - pi / (4 * a)  # E: dimension: stands beside 1


def pipeline(t: Quantity[Temperature], run: L, bore: L, a: P, b: P) -> Quantity[VolumeFlow]:
    return 158.02 * ((a**2 - b**2) / (run * t)) ** 0.5394 * bore**2.6182


def no_density(v: V, bore: L, mu: Quantity[DynamicViscosity]) -> Quantity[One]:
    return 0.0243 * (v * bore / mu) ** 0.8  # E: dimension: fitted exponent


def through(light: Quantity[Literal["W/m^2"]], tau, mass):
    beam = light * tau**mass
    print(beam + 0.3 * (1 - tau**mass) * light)
    return beam + 0.3 * (1 - tau**mass) / light  # E: dimension


def needless(bore: L, inches: Quantity[Literal["inch"]]):
    size = bore * 0.0254  # E: unit-scale: already in m
    return chart(size)


def doubled(bore: L):
    return bore / 0.0254 / 0.0254  # E: unit-scale: is wrong


def needed(bore: L, face: Quantity[Area]):
    return bore / 0.0254, face / 0.0254 / 0.0254
