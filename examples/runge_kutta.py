"""One Runge-Kutta step, written once for a state and a variable of any dimensions."""

from collections.abc import Callable
from typing import TypeVar

from sitypes import Div, Length, Pressure, Quantity, Speed, Time
from sitypes import units as u
from sitypes.constants import g_n

X = TypeVar("X")
Y = TypeVar("Y")


def step(
    slope: Callable[[Quantity[X], Quantity[Y]], Quantity[Div[Y, X]]],
    x: Quantity[X],
    y: Quantity[Y],
    h: Quantity[X],
) -> Quantity[Y]:
    k1 = slope(x, y)
    k2 = slope(x + h / 2, y + h * k1 / 2)
    k3 = slope(x + h / 2, y + h * k2 / 2)
    k4 = slope(x + h, y + h * k3)
    return y + h * (k1 + 2 * k2 + 2 * k3 + k4) / 6


def fall(duration: Quantity[Time], terminal: Quantity[Speed]) -> Quantity[Speed]:
    """The speed of a body dropped in air."""
    speed: Quantity[Speed] = 0.0
    h = duration / 100
    for index in range(100):
        speed = step(lambda t, v: g_n * (1 - (v / terminal) ** 2), index * h, speed, h)
    return speed


def thinning(z: Quantity[Length], p: Quantity[Pressure]) -> Quantity[Div[Pressure, Length]]:
    """The pressure gradient in air of one temperature."""
    return -p / (8.4 * u.km)


print(f"After 5 s: {fall(5 * u.s, 55 * u.m / u.s) / (u.m / u.s):.1f} m/s")
print(f"At 1 km: {step(thinning, 0, 1 * u.atm, 1 * u.km) / u.kPa:.1f} kPa")
