import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sitypes import ComplexQuantity, Length, Quantity, Speed, Time, Voltage
from sitypes import units as u
from sitypes.arrays import QuantityArray


def one(x: Quantity[Length]) -> None: ...
def many(x: QuantityArray[Length]) -> None: ...
def each(x: Iterable[Quantity[Length]]) -> None: ...
def listed(x: list[Quantity[Length]]) -> None: ...
def plain(x: float) -> None: ...
def point(x: Quantity[Length], y: Quantity[Length], z: Quantity[Length]) -> None: ...


def reading(x: QuantityArray[Length], t: QuantityArray[Time], i: int) -> None:
    one(x[i])
    many(x[i])
    one(x[i, 0])
    many(x[:, 0])
    many(x[(t > 0) & (x < 3 * u.m)])
    many(x[~np.isnan(t)])
    one(x[np.argmax(t)])
    one(x[np.searchsorted(t, 2 * u.s) - 1])
    one(x[np.where(t > 0)[0][0]])
    one(x[np.unravel_index(np.argmax(x), x.shape)])
    many(x[np.ix_([0], [1])])
    one(x[1:])  # E: arg-type
    one(t[0])  # E: arg-type
    plain(x[0])  # E: arg-type
    plain(x[0] / x[1])
    print(x[t])  # E: dimension: An index needs a plain number
    print(x[0, t[0]])  # E: dimension
    mean = x.mean()
    one(mean.item() + mean.round(2))
    print(f"{x[0] / u.km:.1f} {x[0]:.1f}", float(x[0]), round(x[0], 2), {x[0]})
    print(int(x[0]))  # E: dimension
    one(math.sqrt(x[0] ** 2 + x[1] ** 2))
    one(math.hypot(x[0], x[1]))
    print(math.sin(x[0]))  # E: dimension


def iterating(x: QuantityArray[Length], t: QuantityArray[Time]) -> None:
    for place, time in zip(x, t, strict=True):
        speed: Quantity[Speed] = place / time
        print(speed, place + time)  # E: dimension
    first, second, third = x
    point(first, second, third)
    point(*x)
    point(*t)  # E: arg-type
    each(x)
    each(t)  # E: arg-type
    items = [item for item in x if item > 0]
    items.append(2 * u.m)
    items.append(2 * u.s)  # E: arg-type
    listed(items)
    listed(x.tolist())
    rows: list[list[Quantity[Length]]] = x.tolist()
    numbers: list[float] = x.tolist()  # E: assignment
    one(max(x) - min(x) + sum(x))
    print(rows, numbers, 0 in x, first in x)
    print(t[0] in x)  # E: dimension


def variables(x: QuantityArray[Length]) -> bool:
    best: Quantity[Length] = x[0]
    best = 3 * u.m
    best = max(best, x[1])
    best = 3 * u.s  # E: assignment
    ratio = x[0] / x[1]
    ratio = 0.5
    ratio = best
    is_far = x[0] > best
    is_far = False
    top = x.max()
    top = x[0]
    one(top if ratio else x[1])
    return is_far or x[0] < x[1]


def collections(x: QuantityArray[Length], p: NDArray[np.float64], n: NDArray[np.intp]) -> None:
    heights = [x[0], x[1]]
    heights[0] = 2 * u.m
    heights.extend([3 * u.m])
    heights += [3 * u.m]
    heights[0] = 2 * u.s  # E
    by_name = {"first": x[0]}
    by_name["second"] = 2 * u.m
    ratios = [p[0], x[0] / x[1]]
    ratios.append(0.5)
    ratios[0] = 0.5
    floats: list[float] = ratios
    low = n[0]
    low = len(x[0]) // 2
    for row, other in zip(x[0], x[1], strict=True):
        one(row + other)
    for i in range(max(n[0], low)):
        one(sorted(heights)[i])
    print(floats)


def writing(x: QuantityArray[Length], t: QuantityArray[Time], p: NDArray[np.float64]) -> None:
    x[0] = 2 * u.m
    x[0] = 0
    x[x < 0] = np.nan
    x[:] = [0, 0, 3 * u.m]
    x[1:] = x[:-1]
    x[0][1] = x[1, 0]
    x[0], x[1] = x[1], x[0]
    x[0] += 2 * u.m
    x[1:] *= 2
    x.flat[0] = 2 * u.m
    x.fill(0)
    x[0] = 1.0  # E: dimension: Cannot store a plain number in an array of length (m)
    x[:] = p  # E: dimension
    x[0] = t[0]  # E: dimension
    x[0], x[1] = x[1], t[0]  # E: dimension
    x[0][1] = t[0]  # E: dimension
    x[0] += t[0]  # E: dimension
    x[0] *= t[0]  # E: dimension: in place
    x.fill(1.0)  # E: dimension
    p[0] = x[0]  # E: dimension: in a plain array
    p[:] = [x[0], x[1]]  # E: dimension
    p[0] += x[0]  # E: dimension
    p.fill(x[0])  # E: dimension
    p[0] = x[0] / x[1]


def in_place(x: QuantityArray[Length], t: QuantityArray[Time], p: NDArray[np.float64]) -> None:
    x += x
    x -= 2 * u.m
    x *= p
    x /= 2
    x %= x
    x @= p
    x += t  # E: dimension
    x += p  # E: dimension
    x *= t  # E: dimension: in place
    x /= x  # E: dimension: in place
    x **= 2  # E: dimension: in place
    x //= x  # E: dimension: in place
    p += x  # E: dimension
    p *= x  # E: dimension: in place
    p /= 2 * u.s  # E: dimension: in place


def outputs(x: QuantityArray[Length], t: QuantityArray[Time], p: NDArray[np.float64]) -> None:
    many(np.add(x, x, out=x))
    np.divide(x, x, out=p)
    np.cumsum(x, out=x)
    np.less(x, x, out=np.empty(3, dtype=bool))
    np.add(x, x, out=t)  # E: dimension: Cannot store length (m) in an array of time (s)
    np.add(x, x, p)  # E: dimension
    np.add(p, p, out=x)  # E: dimension
    np.sqrt(x, out=x)  # E: dimension
    np.sum(x, 0, None, t)  # E: dimension
    x.mean(axis=0, out=t)  # E: dimension
    np.concatenate([x, x], out=p)  # E: dimension
    np.dot(x, t, out=x)  # E: dimension
    np.divmod(x, x, out=(x, x))  # E: dimension
    np.divmod(x, x, p, t)  # E: dimension
    np.roll(x, x[0])  # E: dimension: needs a plain number
    np.sum(x, where=t)  # E: dimension


def plain_items(
    x: QuantityArray[Length],
    p: NDArray[np.float64],
    counts: NDArray[np.int64],
    mask: NDArray[np.bool],
    names: NDArray[np.str_],
    loose: NDArray[Any],
) -> bool:
    """The stubs of NumPy give Any for these, which would hide the unit of a product."""
    one(p[0] * x[0] + counts[0] * x[1] + loose[0] * x[2] + np.sqrt(2) * x[0])
    print(p[0] * x[0] + 1 * u.s)  # E: dimension
    print(counts[0] * x[0] + 1 * u.s)  # E: dimension
    print(loose[0] * x[0] + 1 * u.s)  # E: dimension
    print(np.cos(0.3) * x[0] + 1 * u.s)  # E: dimension
    for weight in p:
        print(weight * x[0] + 1 * u.s)  # E: dimension
    for weight, place in zip(p, x, strict=True):
        print(weight * place + 1 * u.s)  # E: dimension
    for _, share in enumerate(p):
        print(share * x[0] + 1 * u.s)  # E: dimension
    print((p == 0.5) * x[0] + 1 * u.s)  # E: dimension
    print(np.random.default_rng().choice(p) * x[0] + 1 * u.s)  # E: dimension
    print(max(p) * x[0] + 1 * u.s)  # E: dimension
    one(p[0])  # E
    one(loose[0])  # E
    for i in range(counts[0], np.sum(counts) + np.maximum(counts[1] - 1, 3)):
        print(["a"][counts[i] // 2], names[counts[i]].upper(), loose[i].upper(), p[i].round(2))
    return mask[0] and not mask[1] | mask[2]


def phasors(z: QuantityArray[Voltage, np.complex128], v: QuantityArray[Voltage]) -> None:
    first: ComplexQuantity[Voltage] = z[0]
    size: Quantity[Voltage] = abs(z[0]) + z[0].real + np.abs(first) + np.real(first)
    parts: QuantityArray[Voltage] = np.abs(z) + z.real + np.imag(z)
    rotated: QuantityArray[Voltage, np.complex128] = v * np.exp(1j * np.angle(z)) + z.conj()
    lost: QuantityArray[Voltage] = v * 1j  # E: assignment
    z[0] = first
    size = z[0]  # E: assignment
    size = z[0] * np.conj(z[1]) / v[0]  # E: assignment
    for phasor in z:
        first, size = phasor, phasor.imag
    print(size, parts, rotated, lost)


def shapes(x: QuantityArray[Length], p: NDArray[np.float64]) -> tuple[int, int]:
    rows, columns = x.shape
    print(x / rows + 1)  # E: dimension
    print(x / x.shape[0] + 1)  # E: dimension
    print(x / p.shape[-1] + 1)  # E: dimension
    shape = p.shape
    shape = (rows, columns)
    p = np.zeros(x.shape) + np.ones((*x.shape, 3)) + np.ones(x.shape[:1] + shape)
    return x.shape


def numpy_scalars(
    x: QuantityArray[Length], a: Quantity[Length], given_f: np.float64, s: np.float32, i: np.int64
) -> None:
    f: np.float64 = given_f
    one(f * a + a * f + s * a + i * a + a / i + a * a / (f * a))
    many(f * x + x * s + i * x + x / f)
    print(f + a)  # E: dimension
    print(a - s)  # E: dimension
    print(i < a)  # E: dimension
    print(f >= x)  # E: dimension
    print(f == a)  # E: dimension
    print(f % a)  # E: dimension
    print(f**a)  # E: dimension
    print(i / a + a)  # E: dimension
    f += a  # E: dimension
