# mypy: enable-error-code=unchecked-dimension, allow-untyped-calls
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from scipy import integrate, ndimage, optimize, signal, sparse, special, stats
from scipy.spatial.transform import Rotation

from sitypes import Acceleration, Energy, Length, Mass, Quantity, Speed, Temperature, Time
from sitypes import units as u
from sitypes.arrays import QuantityArray

Celsius = QuantityArray[Literal["degC"]]


def options(
    x: QuantityArray[Length],
    share: Quantity[Literal["%"]],
    turn: Quantity[Literal["deg"]],
    turns: QuantityArray[Literal["deg"]],
    switch: bool,
) -> None:
    print(np.percentile(x, share) + np.percentile(x, 95) + np.quantile(x, share / 100))
    print(stats.scoreatpercentile(x, share) + stats.iqr(x, rng=(share, 90)))
    np.quantile(x, share)  # E: unit-scale
    np.percentile(x, turn)  # E: unit-scale
    print(Rotation.from_euler("z", turn, degrees=True).apply(x) + x)
    Rotation.from_euler("z", 90, degrees=True)
    Rotation.from_euler("z", turn, degrees=switch)
    Rotation.from_rotvec(np.radians(turns))
    Rotation.from_rotvec(turns, True)
    Rotation.from_euler("xyz", turns)  # E: unit-scale
    Rotation.from_euler("xyz", x, degrees=True)  # E: dimension
    print(special.sindg(turn), ndimage.rotate(x, turn) + x, stats.circmean(turns, 360) + turn)
    stats.circmean(turns)  # E: dimension: "high"
    signal.cheby1(4, 1 * u.dB, 0.3)


def temperatures(given_room: Celsius, order: int, step: Quantity[Temperature]) -> None:
    room: Celsius = given_room
    room = ndimage.gaussian_filter(room, 2, order=0)
    room = ndimage.gaussian_filter(room, 2, order=(0, 0))
    room = ndimage.gaussian_filter(room, 2, order=(0, 1))  # E: assignment
    print(ndimage.gaussian_filter(room, 2, order=order) + room)  # E: unchecked-dimension
    room = stats.norm(room.mean(), step).rvs(3)
    print(stats.norm.cdf(room, room.mean(), room.std()), stats.sem(room) + step)
    stats.norm.cdf(room, step, step)  # E: unit-scale
    stats.norm(room[0], step).logpdf(room)  # E: unchecked-dimension
    stats.norm(room[0], step).logpdf(step)  # E: unit-scale
    stats.variation(room)  # E: unit-scale


def casts(
    x: QuantityArray[Length], t: QuantityArray[Time], ticks: QuantityArray[Time, np.int64]
) -> None:
    print(x.astype("bool") + x)  # E: dimension
    print(x.astype("float32") + x, ticks.astype(np.int32) + t, t.astype("timedelta64[s]"))
    counts: QuantityArray[Length, np.int64] = np.zeros(3, dtype=np.int64)
    t.astype("timedelta64[ms]")  # E: unit-scale
    x.astype(int)  # E: dimension
    ndimage.median_filter(x, 3, output=x)
    ndimage.median_filter(x, 3, output=t)  # E: dimension


def masks(
    x: QuantityArray[Length],
    t: QuantityArray[Time],
    plain: np.ma.MaskedArray[Any, np.dtype[np.float64]],
) -> None:
    known = np.ma.masked_invalid(x)
    print(known.mask, known.count(), (2 * known).filled(0) + x, np.ma.masked_equal(x, -9999))
    print((known / u.m).filled(0), (known > 0).mask)
    print((known / u.m).fillet(0))  # E: attr-defined
    known[0] = np.ma.masked
    known[0] = x[1]
    known[0] = t[1]  # E: dimension
    plain[0] = x[1]  # E: dimension
    print(known.mean() + t)  # E: dimension


def stores(
    load: Quantity[Mass], x: QuantityArray[Length], given: sparse.lil_array[np.float64]
) -> None:
    matrix = sparse.lil_array((4, 4))
    matrix[0, 0] = load
    matrix[0, 0] += load
    print(matrix.toarray() + load, matrix.tocsr().nnz)
    given[0, 0] = load  # E: unchecked-dimension
    dense: sparse.csr_array[np.float64] = sparse.csr_array(x)
    print(sparse.csr_array(x).toarray() + load)  # E: dimension


def captured(x: Quantity[Length], p: NDArray[np.float64]) -> None:
    print(integrate.dblquad(lambda a, b: x * a * b, 0, 1, 0, 1)[0] + 1 * u.s)  # E: dimension
    print(np.apply_along_axis(lambda row: row * x, 0, p) + 1 * u.s)  # E: dimension
    print(optimize.approx_fprime(p, lambda row: row[0] * x) + x)  # E: unchecked-dimension


def spring(
    t: Quantity[Time], state: tuple[Quantity[Length], Quantity[Speed]]
) -> tuple[Quantity[Speed], Quantity[Acceleration]]:
    return state[1], -state[0] / (1 * u.s) ** 2


def backwards(
    t: Quantity[Time], state: tuple[Quantity[Length], Quantity[Speed]]
) -> tuple[Quantity[Acceleration], Quantity[Speed]]:
    return -state[0] / (1 * u.s) ** 2, state[1]


def in_numbers(t: float, state: NDArray[np.float64]) -> list[float]:
    return [state[1], -state[0]]


gains: QuantityArray[Any]


def states(x: Quantity[Length], v: Quantity[Speed], t: QuantityArray[Time], index: int) -> None:
    solution = integrate.solve_ivp(spring, (0, t[-1]), [x, 0], dense_output=True)
    xs, vs = solution.y
    print(
        xs + x,
        vs + v,
        solution.y[1, :] + v,
        solution.y[index] + x,
        solution.y.shape,
        2 * solution.y,
    )
    print(xs + vs)  # E: dimension
    print(solution.y[0][-1] + v)  # E: dimension
    print(solution.y_events[0][0, 1] + x)  # E: dimension
    xs, vs = solution.sol(t)
    vs, xs = solution.sol(t)
    integrate.solve_ivp(backwards, (0, t[-1]), [x, v])  # E: dimension: entry 0
    integrate.solve_ivp(spring, (0, t[-1]), [v, x])  # E: arg-type
    integrate.solve_ivp(in_numbers, (0, 10), [x, v])  # E: unchecked-dimension
    start = np.array([x, v])
    xs, vs = integrate.odeint(spring, start, t, tfirst=True).T
    listed = [x, v]
    print(integrate.odeint(spring, listed, t, tfirst=True)[:, 1] + x)  # E: dimension
    integrate.solve_ivp(spring, t, [x, v], atol=1e-9, events=lambda s, r: r[0] - v)  # E: dimension
    integrate.solve_ivp(lambda s, r: gains @ r, t, [x, v])


def cost(unknowns: tuple[Quantity[Mass], Quantity[Speed]]) -> Quantity[Energy]:
    return unknowns[0] * unknowns[1] ** 2


def balance(x: Quantity[Length]) -> Quantity[Length]:
    return x - 1 * u.m


def optima(given_m: Quantity[Mass], given_v: Quantity[Speed], given_x: Quantity[Length]) -> None:
    m: Quantity[Mass] = given_m
    v: Quantity[Speed] = given_v
    x: Quantity[Length] = given_x
    best = optimize.minimize(
        cost, [m, v], bounds=[(0, m), (0, None)], tol=1e-9, options={"maxiter": 9}
    )
    m, v = best.x
    print(
        best.fun + 1 * u.J, best.nit, best.x * 2, x - best.x, best.x.tolist(), np.round(best.x, 2)
    )
    optimize.minimize(cost, [v, m])  # E: arg-type
    optimize.minimize(cost, [m, v], bounds=[(0, v), (0, v)])  # E: dimension: "bounds"
    optimize.minimize(cost, [m, v], constraints={"type": "ineq", "fun": lambda r: r[1] - v})
    optimize.minimize(cost, [m, v], constraints=[{"fun": lambda r: r[1] - m}])  # E: dimension
    (x,) = optimize.fsolve(balance, x)
    m = optimize.fsolve(balance, x)[0]  # E: assignment
    optimize.least_squares(lambda r: np.array([r[0] - m, r[1] - v]), [m, v], bounds=(0, np.inf))
    optimize.least_squares(lambda r: [r[0] - m], [m, v], bounds=([0, 0], [v, v]))  # E: dimension
    print(optimize.minimize(lambda r: (r[0] * u.m - x) ** 2, [1.0]).x[0] * u.m + x)


def in_turn(m: Quantity[Mass], v: Quantity[Speed]) -> None:
    best = optimize.minimize(cost, [m, v])  # E: unchecked-dimension
    other = optimize.minimize(cost, [m, v])
    found = best.x
    print([found[i] - best.x[i] for i in range(2)])
    print(other.x[0] + v)  # E: dimension
    optimize.fsolve(lambda r: [r[i] - r[i] / 2 for i in (0, 1)], [m, v])  # E: unchecked-dimension


def masked_stores(load: Quantity[Mass], x: Quantity[Length]) -> None:
    masked = np.ma.masked_all(3)
    masked[0] = load
    print(masked.filled(0) + load)
    print(masked.filled(0) + x)  # E: dimension
