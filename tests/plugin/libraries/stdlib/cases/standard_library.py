"""The rules for the standard library, and functions that have none."""

import bisect
import cmath
import functools
import itertools
import math
import operator
import random
import statistics
import unittest
from collections.abc import Callable, Sequence
from typing import Any, ParamSpec, SupportsFloat, TypeVar

from sitypes import Area, ComplexQuantity, Length, Mul, Quantity, Speed, Time, Volume
from sitypes import units as u

L = Quantity[Length]
T = Quantity[Time]
A = Quantity[Area]
P = ParamSpec("P")
R = TypeVar("R")
S = TypeVar("S")


def builtins(
    given_d: L, given_t: T, given_a: A, ds: list[L], ts: tuple[T, ...], given_n: float
) -> None:
    d: L = given_d
    t: T = given_t
    a: A = given_a
    n: float = given_n
    d = sum(ds) + sum(ds, d) + sum(x for x in ds) + sum([d, 0]) + sum(ds, start=0.0)
    a = sum(x * x for x in ds)
    d = min(ds) + max(d, d, 0) + max(*ds) + min(ds, default=0.0) + max(0, d) + min((d, d))
    d = max(ds, key=abs) + sorted(ds)[0] + sorted(ds, key=lambda x: -x, reverse=True)[0]
    d = abs(d) + round(d, 1) + divmod(d, d)[1] + pow(a, 0.5)
    n = divmod(d, d)[0] + pow(n, n) + len(ds)
    maybe: L | None = max(ds, default=None)
    t = sum(ds)  # E: assignment
    t = max(ds)  # E: assignment
    t = sorted(ds)[0]  # E: assignment
    t = round(d, 1)  # E: assignment
    sum(ds, t)  # E: dimension
    sum(ds, 1)  # E: dimension
    sum([d, t])  # E: dimension
    min(d, 1)  # E: dimension
    min(1.0, d)  # E: dimension
    max([d, t])  # E: dimension
    max(d, *ts)  # E: dimension
    max(ds, default=t)  # E: dimension
    max(ds + [d], key=lambda x: x + t)  # E: dimension
    sorted([d, t])  # E: dimension
    divmod(d, t)  # E: dimension
    pow(d, n)  # E: dimension
    pow(n, d)  # E: dimension
    complex(d, t)  # E: dimension
    z: ComplexQuantity[Length] = complex(d, d)
    d in ds


def maths(
    given_d: L, t: T, a: A, given_v: Quantity[Volume], ds: list[L], ts: list[T], given_n: float
) -> None:
    d: L = given_d
    v: Quantity[Volume] = given_v
    n: float = given_n
    d = math.sqrt(a) + math.cbrt(v) + math.pow(a, 0.5) + math.fabs(d) + math.copysign(d, t)
    d = math.hypot(d, d, 0) + math.dist((d, d), ds) + math.fsum(ds) + math.hypot(*ds)
    d = math.fmod(d, d) + math.remainder(d, d) + math.ldexp(d, 2) + math.ulp(d)
    d = math.nextafter(d, math.inf)
    v = math.prod([d, a]) + math.prod((d, d), start=d)
    n = math.atan2(d, d) + math.log(d / u.m, 2) + math.copysign(1, d)
    print(math.isnan(d), math.isfinite(t), math.isclose(d, 0, rel_tol=1e-6, abs_tol=u.mm))
    n = math.sqrt(a)  # E: assignment
    n = math.fabs(d)  # E: assignment
    n = math.fsum(ds)  # E: assignment
    d = math.cbrt(a)  # E: assignment
    d = math.copysign(t, d)  # E: assignment
    d = math.ldexp(t, 1)  # E: assignment
    d = math.ulp(t)  # E: assignment
    d = math.prod([d, d])  # E: assignment
    math.pow(d, n)  # E: dimension
    math.hypot(d, 1)  # E: dimension
    math.dist(ds, ts)  # E: dimension
    math.fmod(d, t)  # E: dimension
    math.nextafter(d, t)  # E: dimension
    math.atan2(d, t)  # E: dimension
    math.log(n, d)  # E: dimension
    math.erf(d)  # E: dimension
    math.modf(d)  # E: dimension
    math.frexp(d)  # E: dimension
    math.isclose(d, t)  # E: dimension
    math.isclose(d, d, abs_tol=1e-9)  # E: bare-number: "abs_tol"
    math.isclose(d, d, rel_tol=d)  # E: dimension
    math.sqrt(a, a)  # E: call-arg
    z: ComplexQuantity[Length] = cmath.sqrt(a) + cmath.rect(d, n)
    d = cmath.polar(z)[0] * cmath.phase(z)
    cmath.exp(z)  # E: dimension
    cmath.rect(d, d)  # E: dimension


def stats(given_d: L, t: T, given_a: A, ds: list[L], ts: Sequence[T], ns: list[float]) -> None:
    d: L = given_d
    a: A = given_a
    d = statistics.mean(ds) + statistics.fmean(ds, ts) + statistics.median(ds)
    d = statistics.geometric_mean(ds) + statistics.harmonic_mean(ds) + statistics.mode(ds)
    d = statistics.stdev(ds, d) + statistics.pstdev(ds) + statistics.quantiles(ds, n=4)[0]
    d = statistics.median_grouped(ds, d) + statistics.multimode(ds)[0]
    a = statistics.variance(ds) + statistics.pvariance(ds, mu=d)
    joint: Quantity[Mul[Length, Time]] = statistics.covariance(ds, ts)
    n: float = statistics.correlation(ds, ts) + statistics.fmean(ns, weights=ds)
    speed: Quantity[Speed]
    speed, d = statistics.linear_regression(ts, ds)
    d = statistics.linear_regression(ts, ds).slope  # E: assignment
    d = statistics.variance(ds)  # E: assignment
    n = statistics.fmean(ds)  # E: assignment
    n = statistics.geometric_mean(ds)  # E: assignment
    n = statistics.covariance(ds, ts)  # E: assignment
    n = statistics.quantiles(ds)[0]  # E: assignment
    d = statistics.correlation(ds, ds)  # E: assignment
    statistics.mean([d, t])  # E: dimension
    statistics.stdev(ds, t)  # E: dimension
    statistics.median_grouped(ds, t)  # E: dimension
    normal = statistics.NormalDist(d, d)
    d = normal.inv_cdf(0.9) + statistics.NormalDist.from_samples(ds).stdev
    d = normal.variance  # E: assignment
    normal.cdf(t)  # E: arg-type
    statistics.NormalDist(d, t)  # E: dimension


def draws(given_d: L, given_t: T, ds: list[L], generator: random.Random) -> None:
    d: L = given_d
    t: T = given_t
    d = random.uniform(0, d) + random.gauss(d, sigma=d) + generator.triangular(d, d, d)
    d = random.choice(ds) + random.choices(ds, weights=ds)[0] + random.weibullvariate(d, 2)
    t = random.expovariate(1 / t) + random.gammavariate(2, t) + generator.normalvariate(0, t)
    t = random.uniform(d, d)  # E: assignment
    t = random.expovariate(t)  # E: assignment
    random.uniform(d, t)  # E: dimension
    generator.gauss(d, 1.0)  # E: dimension
    random.weibullvariate(d, d)  # E: dimension
    random.lognormvariate(d, d)  # E: dimension


def functional(
    given_d: L, given_t: T, given_a: A, ds: list[L], areas: list[A], given_n: float
) -> None:
    d: L = given_d
    t: T = given_t
    a: A = given_a
    n: float = given_n
    d = operator.add(d, d) + operator.neg(d) + operator.truediv(a, d) + operator.pow(a, 0.5)
    d = functools.reduce(operator.add, ds) + functools.reduce(lambda x, y: x + y, ds, 0.0)
    d = functools.reduce(max, ds) + next(itertools.accumulate(ds)) + next(itertools.count(0, d))
    d = sum(map(math.sqrt, areas)) + max(map(lambda x: 2 * x, ds))
    a = sum(map(operator.mul, ds, ds)) + sum(itertools.starmap(operator.mul, zip(ds, ds)))
    t = functools.reduce(operator.mul, ds) + math.prod(ds)
    n = sum(map(float, ds))
    d = operator.mul(d, d)  # E: assignment
    n = sum(map(math.sqrt, areas))  # E: assignment
    t = functools.reduce(operator.add, ds)  # E: assignment
    t = next(itertools.accumulate(ds))  # E: arg-type
    operator.add(d, t)  # E: dimension
    operator.lt(d, t)  # E: dimension
    map(math.sin, ds)  # E: dimension
    functools.reduce(operator.add, ds, t)  # E: dimension
    itertools.count(t, d)  # E: dimension


def logged(function: Callable[P, R]) -> Callable[P, R]:
    return function


@logged
def speed_of(d: L, t: T) -> Quantity[Speed]:
    return d / t


@functools.cache
def doubled(d: L) -> L:
    return 2 * d


def loose(x: SupportsFloat, *rest: Any) -> float:
    return float(x)


def apply(function: Callable[[R], S], x: R) -> S:
    return function(x)


def no_leak(given_d: L, given_t: T, a: A, n: float) -> None:
    d: L = given_d
    t: T = given_t
    root, times = math.sqrt, d.__mul__
    d = loose(d) + loose(n, [t]) + root(a) + apply(math.sqrt, a) + times(t)
    d = functools.partial(math.sqrt)(a) + functools.partial(math.hypot, d)(d)
    d = functools.partial(math.hypot, d)(0.0)
    d = functools.partial(speed_of, d)(t) * t + doubled(d)
    d = loose(n)  # E: assignment
    d = speed_of(d, t)  # E: assignment
    d = functools.partial(speed_of, d)(t)  # E: assignment
    t = doubled(d)  # E: assignment
    speed_of(t, t)  # E: arg-type


def searches(d: L, t: T, lengths: list[L], table: dict[L, str]) -> None:
    print(
        d in lengths, d in (0, d), d in table, 0 in lengths, "a" in [d], bisect.bisect(lengths, d)
    )
    print(t in lengths)  # E: dimension: Cannot compare time (s) and length (m)
    print(t not in table)  # E: dimension
    print(bisect.bisect_left(lengths, t))  # E: dimension


class Track:
    @functools.lru_cache(maxsize=8)
    def time_to(self, mark: L) -> T:
        return mark / (u.m / u.s)


@functools.cache
def repeated(mark: L, times: int = 2) -> L:
    return mark * times


def cached(d: L, t: T, track: Track) -> None:
    print(repeated(d) + repeated(0.0, times=3), track.time_to(mark=d) + t, repeated.cache_info())
    repeated(t)  # E: arg-type
    track.time_to(t)  # E: arg-type


def mixed_and_plain(
    given_d: L, t: T, given_n: float, given_lengths: list[L], times: list[T], ns: list[float]
) -> None:
    d: L = given_d
    n: float = given_n
    lengths: list[L] = given_lengths
    area: A = d * (d if n else 2 * d)
    area = d * (d if n else t)  # E: assignment
    lengths = lengths + lengths
    lengths = ns + lengths  # E: assignment
    d = math.fsum(itertools.chain(lengths, lengths))
    math.fsum(itertools.chain(lengths, times))  # E: dimension
    n = operator.add(n, n) + functools.reduce(operator.add, ns)
    operator.add(n, n) + d  # E: dimension
    functools.reduce(operator.add, ns) + d  # E: dimension


def assertions(case: unittest.TestCase, d: L) -> None:
    case.assertAlmostEqual(d, d)
    case.assertAlmostEqual(d, d, delta=d)


def plain_items(numbers: list[float], given_d: Quantity[Length]) -> None:
    d: Quantity[Length] = given_d
    math.fsum(filter(lambda n: n > d / d, numbers))
    math.fsum(filter(lambda n: n > d, numbers))  # E: dimension
    d = max(filter(lambda x: x > d, [d]))
    d = functools.reduce(operator.add, list(itertools.accumulate(numbers)))  # E: assignment
