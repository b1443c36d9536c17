"""Operators on scalars, in every order."""

import math
from fractions import Fraction
from typing import Any, Final, Literal

from sitypes import (
    Area,
    ComplexQuantity,
    Current,
    Div,
    Frequency,
    Length,
    Pow,
    Quantity,
    Resistance,
    Speed,
    Sqrt,
    Time,
    Voltage,
    Volume,
)
from sitypes import units as u

L = Quantity[Length]
T = Quantity[Time]
CUBE: Final = 3
THIRD: Final = 1 / 3
variable = 2


def products(d: L, t: T, x: float, n: int, b: bool, r: Fraction) -> None:
    speed: Quantity[Speed] = d / t
    speed = x * d / t * n
    speed = (1 / t) * (d * b)
    speed = d * t**-1 / 2
    speed = r * d / t
    speed = d * t  # E: assignment: it has a factor of s² too many
    speed = t / d  # E: assignment
    rate: Quantity[Frequency] = n / t
    rate = x * t  # E: assignment
    ratio: float = d / d
    ratio = (d / t) / speed * rate * t
    ratio = d / t  # E: assignment


def sums(d: L, t: T, x: float, n: int) -> None:
    d = d + d - (-d) + (+d) + abs(d)
    d + t  # E: dimension: Cannot add length (m) and time (s)
    t - d  # E: dimension: Cannot subtract length (m) from time (s)
    d + x  # E: dimension
    x + d  # E: dimension
    n - d  # E: dimension
    d - 1  # E: dimension
    d = 0 + d - 0.0 + math.inf - float("nan") + -0.0
    d = d % d
    d % t  # E: dimension
    5 % d  # E: dimension
    d % 5  # E: dimension
    x = d // d
    d // t  # E: dimension
    d // 2  # E: dimension
    2.0 // d  # E: dimension
    d + "m"  # E: operator
    "m" * d  # E: operator
    [1] * d  # E: operator


def no_follow_on(d: L, t: T) -> Quantity[Speed]:
    wrong = d + t  # E: dimension
    print(math.sin(wrong), wrong * d + t, -wrong < d)
    return (d - t) * 2 + wrong  # E: dimension


def powers(
    given_d: L, given_a: Quantity[Area], given_v: Quantity[Volume], given_x: float, n: int
) -> None:
    d: L = given_d
    a: Quantity[Area] = given_a
    v: Quantity[Volume] = given_v
    x: float = given_x
    a = d**2
    v = d**CUBE
    d = a**0.5
    d = v ** (1 / 3)
    d = v**THIRD
    d = (d**0.63) ** (1 / 0.63)
    d = d**-1 * a
    x = d**0
    x = (d / d) ** x + x**n + 2 ** (a / a)
    root: Quantity[Sqrt[Length]] = d**0.5
    half: Quantity[Pow[Length, Literal[3], Literal[2]]] = root * d
    d = half**2  # E: assignment
    d = v**0.33  # E: assignment
    d**n  # E: dimension: must be a real constant
    d**variable
    d**2j  # E: dimension
    d**d  # E: dimension: An exponent needs a plain number
    2**d  # E: dimension
    x**d  # E: dimension
    x**x * d + a  # E: dimension
    2**n * d + a  # E: dimension
    (d / d) ** 0.5 * d + a  # E: dimension


def comparisons(d: L, t: T, x: float) -> None:
    print(d < d, d >= 0, 0 < d <= 2 * d < math.inf, d == d, d != 0.0, -math.inf < d, 0 == d)
    print(d == None, d != "far")
    d < t  # E: dimension: Cannot compare length (m) and time (s)
    d != t  # E: dimension
    x == d  # E: dimension
    1 == d  # E: dimension
    d == 1.0  # E: dimension
    x > d  # E: dimension
    0 < d < t  # E: dimension
    0 < d < 5  # E: dimension
    1 < d < d  # E: dimension
    t > 0 < d
    x < 1 < d  # E: dimension


def in_place(t: T) -> None:
    d: L = 1.0
    x: float = 1.0
    d += d
    d -= 3 * u.mm
    d *= 2
    d /= x
    d %= d
    d += 0
    d += t  # E: dimension
    d -= 1  # E: dimension
    d *= t  # E: assignment
    d /= d  # E: assignment
    d **= 2  # E: assignment
    x *= d  # E: assignment
    x += d  # E: dimension


def unions(d: L, either: L | T, maybe: L | None, number: int | float, t: T, c: bool) -> None:
    d = number * d + d * number
    either = either * 2
    either + d  # E: dimension
    d + either  # E: dimension
    maybe + d  # E: operator
    d * maybe  # E: operator
    d = d + (d if c else 0) + (maybe or 0.0) + (0.0 if maybe is None else maybe)
    d + (d if c else 1)  # E: dimension
    (d if c else t) + d  # E: dimension


def unknowns(d: L, t: T, q: Quantity[Any], anything: Any) -> float:
    d = q
    t = q * d
    q = 2.0
    d = q + d
    (q + d) + t  # E: dimension
    d = anything * t
    print(math.sin(q), q**2 + 1, q < 5, q**anything)
    return q


def complex_values(z: ComplexQuantity[Resistance], i: Quantity[Current], given_c: complex) -> None:
    c: complex = given_c
    v: ComplexQuantity[Voltage] = z * i
    v = i * z * c + 1j * i * abs(z)
    real: Quantity[Voltage] = abs(v) + v.imag + i * z.real
    real = v  # E: assignment
    real = c * real  # E: assignment
    admittance: ComplexQuantity[Div[Current, Voltage]] = 1 / z.conjugate()
    z + admittance  # E: dimension
    c + z  # E: dimension
    z == i  # E: dimension
    z < z  # E: operator
    c = z / z
    c = z  # E: assignment
    given: ComplexQuantity[Resistance] = 3 + 4j
    not_real: Quantity[Resistance] = 4j  # E: assignment


def leaving(d: L) -> None:
    x: float = d / u.ft
    x = float(d)
    x = d  # E: assignment
    print(f"{d:.2f} {d!r}", "%.1f %d %s" % (d, d, d), "{:g}".format(d), str(d), bool(d), hash(d))
    d = round(d, 2)
    round(d)  # E: dimension
    int(d)  # E: dimension
    math.floor(d)  # E: dimension
    math.ceil(d)  # E: dimension
    math.trunc(d)  # E: dimension
    n: int = round(d / u.m) + int(d / d) + math.floor(d / u.mm)
    hex(d)  # E: arg-type


def equality_with_unions(d: L, same: L | None, other: T | None, anything: object) -> None:
    print(d == same, same == d, same != same, d == None, d != "a", anything == d, d == anything)
    print(d == other)  # E: dimension
    print(other != same)  # E: dimension
