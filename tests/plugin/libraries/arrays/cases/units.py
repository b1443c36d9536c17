import math
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from sitypes import (
    AngularVelocity,
    Dimension,
    Div,
    Energy,
    Frequency,
    Length,
    Mul,
    Pow,
    Quantity,
    Speed,
    Temperature,
    Time,
    Torque,
    convert,
    levels,
)
from sitypes import units as u
from sitypes.arrays import QuantityArray

D = TypeVar("D")
Feet = QuantityArray[Literal["ft"]]
Degrees = QuantityArray[Literal["deg"]]
Celsius = QuantityArray[Literal["degC"]]


def scale(x: QuantityArray[Length], h: Feet, angles: Degrees) -> None:
    metres: QuantityArray[Length] = h * 0.3048
    metres = convert(h, "ft", "m") + np.maximum(x, h * 0.3048)
    metres = np.concatenate([x, h * 0.3048])
    metres = np.cumsum(h * 0.3048) + (h * 0.3048)[::-1]
    metres = np.where(h > 0, np.clip(h * 0.3048, 0, None), 0)
    metres = np.array([(h * 0.3048).mean(), h[0] * 0.3048])
    metres = np.where(h > 0, h * 0.3048, h)  # E: unit-scale: Cannot mix m and ft
    metres = np.array([h[0] * 0.3048, h[1]])  # E: unit-scale: Cannot mix m and ft
    metres = h  # E: assignment
    print(x + h)  # E: unit-scale: 0.3048
    print(np.concatenate([x, h]))  # E: unit-scale: 0.3048
    print(np.interp(h, x, x))  # E: unit-scale
    print(np.maximum(x, h / 0.3048))  # E: unit-scale: inverted
    print(np.sin(np.radians(angles)), np.cos(angles * np.pi / 180), np.deg2rad(30))
    print(np.sin(angles))  # E: unit-scale
    print(np.radians(x))  # E: dimension
    back: Degrees = np.degrees(np.arctan2(x, metres))
    back = np.angle(x * 1j, deg=True)
    back = np.angle(x * 1j)  # E: assignment
    metres = x * np.exp(np.cos(angles))  # E: unit-scale
    back = np.unwrap(back, period=360)
    print(np.unwrap(back))  # E: dimension: "period"
    print(np.rad2deg(back))  # E: unit-scale


def temperatures(c: Celsius, k: QuantityArray[Temperature], t: QuantityArray[Time]) -> None:
    k = c + 273.15
    c = np.subtract(k, 273.15)
    c = np.clip(np.sort(c), c.min(), np.median(c)) + k
    c = np.interp(t, t, c)
    c = np.linspace(c[0], c[-1])
    c = np.arange(c[0], c[-1], 1 * u.K)
    middle: Quantity[Literal["degC"]] = np.average(c, weights=t)
    spread: Quantity[Temperature] = np.std(c) + np.ptp(c) + np.sqrt(c.var())
    k = np.diff(c) + (c - middle) + np.gradient(c, t) * t + spread
    rate: Quantity[Div[Temperature, Time]] = np.polyfit(t, c, 1)[0]
    middle = np.polyval(np.polyfit(t, c, 1), t[0])
    print(rate, np.trapezoid(t, c))
    print(c + c)  # E: unit-scale
    print(np.sum(c))  # E: unit-scale
    print(c.cumsum())  # E: unit-scale
    print(np.add.reduce(c))  # E: unit-scale
    print(np.abs(c))  # E: unit-scale
    print(np.dot(c, t))  # E: unit-scale
    print(np.trapezoid(c, t))  # E: unit-scale
    print(np.linalg.norm(c))  # E: unit-scale
    print(np.average(t, weights=c))  # E: unit-scale
    print(np.maximum(c, k))  # E: unit-scale
    c[0] = k[0]  # E: unit-scale: convert


def kinds(
    given_work: QuantityArray[Energy],
    torque: QuantityArray[Torque],
    given_f: QuantityArray[Frequency],
    dt: Quantity[Time],
) -> None:
    work: QuantityArray[Energy] = given_work
    f: QuantityArray[Frequency] = given_f
    omega: QuantityArray[AngularVelocity] = 2 * np.pi * np.fft.rfftfreq(8, dt)
    f = np.fft.fftfreq(8, dt)
    omega = np.fft.fftfreq(8, dt)  # E: assignment
    work = np.cumsum(torque * np.ones(3))
    work = np.cumsum(torque)  # E: assignment
    print(np.sum(work) + torque.max())  # E: quantity-kind
    print(np.stack([omega, f]))  # E: quantity-kind
    work[0] = torque[0]  # E: quantity-kind


def rms(values: QuantityArray[D]) -> Quantity[D]:
    return np.sqrt(np.mean(values**2))


def rate(values: QuantityArray[D], t: QuantityArray[Time]) -> QuantityArray[Div[D, Time]]:
    result: QuantityArray[Div[D, Time]] = np.zeros_like(t)
    result[1:] = np.diff(values) / np.diff(t)
    result[0] = values[0]  # E: dimension
    return result


def direction(vector: QuantityArray[D]) -> NDArray[np.float64]:
    return vector / np.linalg.norm(vector)


def spread(values: QuantityArray[D]) -> Quantity[D]:
    return values.var()  # E: return-value


class Money(Dimension): ...


def generics(x: QuantityArray[Length], t: QuantityArray[Time], cost: QuantityArray[Money]) -> None:
    speed: Quantity[Speed] = rms(rate(x, t)) + rms(x[0] / t) + rate(x, t).max()
    variance: Quantity[Pow[Money, Literal[2]]] = np.var(cost)
    total: Quantity[Mul[Money, Time]] = np.trapezoid(cost, t)
    ratios: NDArray[np.float64] = direction(x) * rms(x / x) + rate(t, t)
    print(speed, variance, total, ratios, rms(cost) + speed)  # E: dimension


def unions(
    x: QuantityArray[Length] | Quantity[Length], limit: Quantity[Length] | None, anything: Any
) -> None:
    same: QuantityArray[Length] | Quantity[Length] = np.clip(np.abs(x), 0, limit)
    array: QuantityArray[Length] = np.atleast_1d(x)
    array = np.asarray(x) + np.maximum(array, anything)
    array = np.interp(anything, anything, array)
    print(same, np.exp(x))  # E: dimension


def either(x: QuantityArray[Length], t: QuantityArray[Time], is_first: bool) -> None:
    area: QuantityArray[Pow[Length, Literal[2]]] = x * (x if is_first else t)  # E: assignment
    area = x @ (x if is_first else t)  # E: assignment


def unknown(x: QuantityArray[Any], t: QuantityArray[Time], p: NDArray[np.float64]) -> float:
    length: QuantityArray[Length] = np.cumsum(x * t).T
    time: Quantity[Time] = x[0] + t[0]
    t = x[0] + time
    p = x.reshape(3, 1)
    x[0] = time
    t[0] = x.sum()
    print(length + (x + t))  # E: dimension
    for item in x:
        return item
    return np.sum(p) + x.mean()


def steps(x: QuantityArray[Length], points: Celsius, point: Quantity[Literal["degC"]]) -> None:
    area: Quantity[Literal["m K"]] = np.trapezoid(x, points) + np.trapezoid(x, dx=point - point)
    slope: QuantityArray[Literal["m/K"]] = np.gradient(x, points) + np.gradient(x, point - point)
    print(area, slope)
    np.trapezoid(x, dx=point)  # E: unit-scale: temperature in degC
    np.gradient(x, point)  # E: unit-scale: temperature in degC


def of_two_dtypes(a: Feet, b: QuantityArray[Literal["ft"], Any], c: bool) -> QuantityArray[Length]:
    if c:
        return 3.28084 * (a if c else b)  # E: unit-scale
    return 0.3048 * (a if c else b)


def open_dtypes(
    a: NDArray[Any], b: NDArray[np.floating[Any]], given_x: QuantityArray[Length]
) -> QuantityArray[Length]:
    x: QuantityArray[Length] = given_x
    x = x * np.power(a, 3) * np.mean(b) + np.where(a > 0, x, np.zeros_like(a))
    x = np.power(a, 3)  # E: assignment
    x = np.median(a) + x  # E: dimension
    x = np.mean(b) * x * x  # E: assignment
    return np.gradient(b)  # E: return-value


def mean_ratio(x: QuantityArray[Length]) -> float:
    return np.mean(x / x)


def plain_results(v: NDArray[np.float64], given_x: Quantity[Length]) -> NDArray[np.float64]:
    x: Quantity[Length] = given_x
    x = max(v.cumsum())  # E: assignment
    x = math.fsum(v.cumsum())  # E: assignment
    x = 2 * max(v.cumsum())  # E: assignment
    x = v.tolist()[0]  # E: assignment
    x = x * v.tolist()[0]
    rows: list[list[float]] = v.tolist()
    return np.linalg.inv(np.linalg.inv(np.array(rows) * x / x))


def rates(w: QuantityArray[AngularVelocity], q: QuantityArray[Literal["deg/s"]]) -> None:
    w = np.deg2rad(q)
    q = np.rad2deg(w)
    np.deg2rad(w)  # E: dimension


def spectra(p: QuantityArray[Literal["W"]], ratio: NDArray[np.float64]) -> None:
    gain: QuantityArray[Literal["dB"]] = levels.power_level(p, u.mW) + levels.amplitude_level(ratio)
    p = levels.power_from_level(gain, u.mW)
    ratio = levels.amplitude_from_level(gain)
    levels.power_level(p)  # E: dimension
    levels.power_from_level(p)  # E: dimension
