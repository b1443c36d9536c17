"""`QuantityLike` takes every form of its unit, and the result follows the arguments."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeVar, assert_type

import numpy as np
from numpy.typing import NDArray

from sitypes import Length, Mul, One, Pressure, Quantity, Speed, Time
from sitypes import units as u
from sitypes.arrays import QuantityArray, QuantityLike

D = TypeVar("D")


def reach(v: QuantityLike[Speed], t: Quantity[Time]) -> QuantityLike[Length]:
    return v * t


def ratio(a: QuantityLike[Length], b: QuantityLike[Length] = 0) -> QuantityLike[One]:
    return b / a


def square(x: QuantityLike[D]) -> QuantityLike[Mul[D, D]]:
    return x * x


def both(x: QuantityLike[Length]) -> tuple[QuantityLike[Length], QuantityLike[One]]:
    return x, np.exp(x / x)


def air(p: QuantityLike[Pressure] = 101325.0, h: QuantityLike[Length] | None = None) -> None:
    if h is not None:
        print(p + h)  # E: dimension


def scalar(x: Quantity[Length]) -> None: ...
def array(x: QuantityArray[Length]) -> None: ...
def plain(x: float, y: NDArray[np.float64]) -> None: ...
def share(x: QuantityLike[One]) -> None: ...


def callers(
    v: Quantity[Speed],
    vs: QuantityArray[Speed],
    t: Quantity[Time],
    raw: NDArray[np.float64],
    a: Any,
) -> None:
    assert_type(reach(v, t), Quantity[Length])
    assert_type(reach(vs, t), QuantityArray[Length])
    assert_type(reach([v, v], t), QuantityArray[Length])
    assert_type(reach((v, 0), t), QuantityArray[Length])
    assert_type(reach(a, t), QuantityLike[Length])
    assert_type(reach(0, t), Quantity[Length])
    assert_type(square(t), Quantity[Literal["s^2"]])
    assert_type(square([t]), QuantityArray[Literal["s^2"]])
    assert_type(ratio(v * t), float)
    assert_type(both(v * t), tuple[Quantity[Length], float])
    print(reach(vs[0], t) + v * t, ratio(v * t, vs * t).argmin())
    pair, wrong = (vs, t), (t, t)
    print(reach(*pair) + v * t)
    reach(*wrong)  # E: arg-type
    reach(t, t)  # E: arg-type
    reach(vs * t, t)  # E: arg-type
    reach([v, t], t)  # E
    reach(3.0, t)  # E: bare-number
    reach(raw, t)  # E: bare-number
    print(share(1), share(0.5), share(raw), share([1, 2.5]), share(vs / v), share(np.float32(1)))  # type: ignore[func-returns-value]
    share(v)  # E: arg-type
    share(vs)  # E: arg-type
    stored: Callable[[Quantity[Speed], Quantity[Time]], Quantity[Length]] = reach


def inside(x: QuantityLike[Length], t: QuantityLike[Time]) -> None:
    print(x.index, x.name, len(x), x.shape, x.ndim, float(x / x), math.sin(x / x), list(x))
    x[x < 0] = 0
    x.loc[t > 0] = np.nan
    x[0] = t  # E: dimension
    print(x[0] + x.iloc[1] + x.values + x.max() + np.nanmax(x) + np.asarray(x) + abs(x) + max(x))
    print(x.clip(lower=0) + x.where(t > 0, 0) + x.mean(dim="time") + x.rolling(3).mean())
    print(x.reshape(-1) + x.astype(float) + x.flatten() + np.where(t > 0, x, 0) + x.T)
    print((x / t).where(t > 0).index, (x / x).fillna(1).index, ((x > 0) & (t > 0)).any())
    print(x.fillna(0) + t)  # E: dimension
    print(x.var() + x)  # E: dimension
    print(np.asarray(x)[0] + t)  # E: dimension
    x.where(t > 0, t)  # E: dimension
    print(x > 5)  # E: dimension
    np.exp(x)  # E: dimension
    scalar(x)
    array(x)
    plain(x / x, x / x)
    scalar(t)  # E: arg-type
    array(t)  # E: arg-type
    plain(x, x / x)  # E: arg-type


def branches(x: QuantityLike[Length], t: Quantity[Time]) -> None:
    if isinstance(x, float):
        print(x + t)  # E: dimension
    elif isinstance(x, np.ndarray | list):
        print(x.size, x + t)  # E: dimension
    elif np.isscalar(x) or hasattr(x, "index"):
        print(x + t)  # E: dimension
    else:
        print(x + t)  # E: dimension


def results(x: QuantityLike[Length], many: QuantityArray[Length], n: int) -> QuantityLike[Length]:
    if n == 0:
        return 0.0
    if n == 1:
        return many
    if n == 2:
        return x.sum() + 3 * u.m
    if n == 3:
        return x / x  # E: return-value
    return x * x  # E: return-value


def narrower(x: QuantityLike[Length], n: int) -> tuple[Quantity[Length], QuantityArray[Length]]:
    return x, 2 * x


def converted(x: QuantityLike[Literal["km"]], n: int) -> QuantityLike[Length]:
    return x * 1000 if n else x * 100  # E


@dataclass
class Track:
    height: QuantityLike[Length]


Track(3 * u.m)
Track(3 * u.s)  # E: arg-type
