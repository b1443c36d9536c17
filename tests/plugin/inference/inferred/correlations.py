"""Fits and correlations: what their coefficients may make up for, and what they may not."""

import math
import sys
from typing import Literal

import numpy as np

from sitypes import (
    HeatTransferCoefficient,
    Length,
    One,
    Quantity,
    Speed,
    ThermalConductivity,
    Time,
)

Celsius = Quantity[Literal["degC"]]
Degrees = Quantity[Literal["deg"]]
Conductivity = Quantity[ThermalConductivity]
Film = Quantity[HeatTransferCoefficient]
EPSILON = np.finfo(float).eps
STEP = EPSILON ** (1 / 3)


def film(re: Quantity[One], k: Conductivity, bore: Quantity[Length]) -> Film:
    nusselt = 0.0243 * re**0.8
    return nusselt * k / bore


def film_times_bore(re: Quantity[One], k: Conductivity, bore: Quantity[Length]) -> Film:
    nusselt = 0.0243 * re**0.8  # N: taken
    return nusselt * k * bore  # E: dimension


def film_of_open_group(re, k: Conductivity, bore: Quantity[Length]) -> Film:
    return 2 * re**0.8 / k / bore  # E: dimension


def drag_by_branch(
    v: Quantity[Speed], bore: Quantity[Length], nu: Quantity[Literal["m^2/s"]]
) -> Quantity[One]:
    re = v / bore / nu  # E: dimension
    return 0.3164 * re**-0.25  # N: taken


def conductance_of_a_known_area(
    re: Quantity[One], k: Conductivity, depth: Quantity[Length]
) -> Quantity[Literal["W/K"]]:
    print(re**0.8)
    return 12.5 * k / depth  # N: taken


def boiling(flux: Quantity[Literal["W/m^2"]]) -> Film:
    return 55 * flux**0.67  # N: taken


def boiling_by_a_simple_number(flux: Quantity[Literal["W/m^2"]]) -> Film:
    return 2 * flux**0.67  # E: return-value


def share_left(inner: Quantity[Length], outer: Quantity[Length]):
    print(1 - inner / outer, inner * outer - 1)
    return 1 - inner * outer  # E: dimension


def sky_share(zenith: Degrees) -> Quantity[One]:
    return 0.012 * zenith - 0.04  # N: taken


def rescaled_angle(zenith: Degrees) -> Quantity[One]:
    return 0.0123 * zenith  # E: return-value


def wind_factor(wind: Quantity[Speed]) -> Quantity[One]:
    return 1 + 0.34 * wind  # N: taken


def evaporation(t: Celsius, sun: Quantity[Literal["W/m^2"]]):
    return sun * (t + 5)  # N: taken


def wrong_offset_in_a_fit(t: Celsius):
    kelvins = t - 273.15  # E: unit-scale
    return 0.4976 + 1.5265 * kelvins


def noise(tip: Quantity[Speed]):
    return 46 + 30 * math.log10(tip)  # N: taken


def bare_logarithm(tip: Quantity[Speed]):
    return 1 + math.log10(tip)  # E: dimension


def daylight(sunset: Quantity[One]) -> Quantity[Literal["h"]]:
    return 24 / math.pi * sunset


def turns(angle: Degrees):
    share = angle / 360
    return share + share * share


def guarded(x: Quantity[Length], t: Quantity[Time]):
    return (x + EPSILON) / (t + EPSILON), x + sys.float_info.epsilon


def nudged(x):
    return x + STEP


def nudged_twice(x: Quantity[Length], t: Celsius):
    return nudged(x), nudged(t)


def both_converted(lat, lon, deg=True):
    if deg:
        lat, lon = math.radians(lat), math.radians(lon)
    return math.cos(lat) * math.sin(lon)  # N: switch


def one_forgotten(lat, lon, deg=True):  # E: unit-scale
    if deg:
        lat = math.radians(lat)
    return math.cos(lat) * math.sin(lon)  # N: switch


def one_in_radians(lat, phase: Quantity[One], roll_rad, deg=True):
    if deg:
        lat = math.radians(lat)
    return math.cos(lat) * math.sin(phase) * math.cos(roll_rad)  # N: switch


def dew_point(ratio: Quantity[One]) -> Celsius:
    return 243.12 * math.log(ratio) / (17.62 - math.log(ratio))  # N: fit


def wet_bulb(t, humidity):
    return t * math.atan(0.151977 * humidity) + math.atan(t + humidity)


def felt(t: Celsius, side: Quantity[Length]):
    wet_bulb(t, 50)
    wet_bulb(side, 50)  # E: arg-type


def apparent(t: Celsius, vapour: Quantity[Literal["hPa"]], wind: Quantity[Speed]) -> Celsius:
    return t + 0.33 * vapour - 0.7 * wind - 4  # N: taken


def combined_load(dead: Quantity[Literal["kN"]], span: Quantity[Length]):
    return 1.2 * dead + 1.6 * span  # E: dimension


def saturation(t: Quantity[Literal["K"]]) -> Quantity[Literal["Pa"]]:
    c1, c2 = -5674.5359, 6.3925247
    return math.exp(c1 / t + c2)  # N: taken


def antoine(t: Quantity[Literal["K"]]) -> Quantity[Literal["kPa"]]:
    return math.e ** (16.6536 - 4030.183 / t)  # N: taken


def equation_of_time(b: Quantity[One]) -> Quantity[Literal["min"]]:
    return 9.87 * math.sin(2 * b) - 7.53 * math.cos(b) - 1.5 * math.sin(b)  # N: taken


def solar_delay(east: Degrees) -> Quantity[Literal["min"]]:
    return 4 * east


def solar_delay_in_hours(east: Degrees) -> Quantity[Literal["h"]]:
    return 4 * east  # E


def refraction(zenith):
    elevation = 90 - zenith
    slope = math.tan(math.radians(elevation))
    if elevation > 5.0:
        correction = 58.1 / slope - 0.07 / slope**3
    else:
        step = -12.79 + elevation * 0.711
        correction = 1735.0 + elevation * step
    return correction / 3600.0


def seen_zenith(zenith: Degrees) -> Degrees:
    return zenith - refraction(zenith)  # N: taken


def diffuse(clearness: Quantity[One], sun: Quantity[Literal["W/m^2"]]):
    share = 1.557 - 1.84 * clearness  # N: taken
    return sun - share / sun  # E: dimension


def entry(re: Quantity[One], bore: Quantity[Length], run: Quantity[Length]) -> Quantity[One]:
    graetz = bore * run * re  # E: dimension
    return 3.66 + 0.0668 * graetz / (1 + 0.04 * graetz ** (2 / 3))  # N: taken


def bank(rows: int, v: Quantity[Speed], nu: Quantity[Literal["m^2/s"]], d: Quantity[Length]):
    loss = 4.567 * (v * d * nu) ** -0.24  # E: dimension
    return math.exp(rows * loss)


def lazarek(g: Quantity[One], b, k: Conductivity, d: Quantity[Length]) -> Film:
    return 30 * g**0.857 * b**0.714 / k / d  # E: dimension


def both_returned(x, y, z, deg=True):
    lat, lon = math.atan2(z, x), math.atan2(y, x)
    roll_rad = math.atan2(y, z)
    if deg:
        lat, lon = math.degrees(lat), math.degrees(lon)
    return lat, lon, roll_rad


def one_left_in_radians(x, y, z, deg=True):
    lat, lon = math.atan2(z, x), math.atan2(y, x)
    if deg:
        lat = math.degrees(lat)
    return lat, lon  # E: unit-scale: "lon" is always returned in radians


def vapour(t: Quantity[Literal["K"]]) -> Quantity[Literal["Pa"]]:
    power = 77.345 - 7235.3 / t  # N: 7235.3 is taken to be in K
    return math.exp(power)  # N: exp(77.345) is taken to be in Pa


def no_vapour(t: Quantity[Literal["K"]], scale: Quantity[Literal["K"]]) -> Quantity[Literal["Pa"]]:
    power = 2 - scale / t
    return math.exp(power)  # E: return-value


def taper(sweep: Degrees) -> None:
    print(math.exp(-0.0375 * sweep))  # N: 0.0375 is taken to be in 1/deg
    print(math.sin(0.0375 * sweep))  # E: unit-scale


def wind_chill(t: Celsius, v: Quantity[Speed]) -> Celsius:
    chill = 13.12 + 0.6215 * t - 11.37 * v**0.16 + 0.3965 * t * v**0.16  # N: taken for a fit
    return chill  # N: taken for a fit


def sky(t: Quantity[Literal["K"]]) -> Celsius:
    return 0.0552 * t**1.5  # E: return-value


def horner(x, coefficients):
    y = 0.0
    for c in coefficients:
        y = y * x + c
    return y


def by_polynomial(t: Celsius, d: Quantity[Length]) -> Quantity[Length]:
    horner(t, (d, d))  # E: arg-type
    return horner(t, (-3.1e-3, 0.0632, 999.84))  # N: taken for a fit
