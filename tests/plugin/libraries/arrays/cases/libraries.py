# mypy: enable-error-code=unchecked-dimension
import copy
import math
from collections.abc import Callable
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import integrate, interpolate, optimize, signal, stats

from sitypes import Area, Energy, Force, Length, Quantity, Speed, Time
from sitypes import units as u
from sitypes.arrays import QuantityArray


def plot(x: ArrayLike, y: ArrayLike) -> None: ...
def only_plain(x: NDArray[np.float64]) -> None: ...


def handing_over(x: QuantityArray[Length], t: QuantityArray[Time]) -> None:
    plot(t, x)
    plot([t[0], t[1]], [x.min(), x.max()])
    np.save("x.npy", x)
    np.savez("run.npz", x=x, t=t)
    np.savetxt("run.csv", np.column_stack([t / u.s, x / u.km]))
    np.savetxt("run.csv", np.column_stack([t, x]))
    np.savetxt("run.csv", np.c_[t, x])
    np.savetxt("run.csv", np.array([t, x]).T)
    np.save("run.npy", [t, x])
    np.savetxt("run.csv", 2 * np.column_stack([t, x]))  # E: dimension
    print(np.c_[t, x])  # E: dimension: in "c_"
    np.random.default_rng().shuffle(x)
    print(np.array2string(x), np.isscalar(x), np.shape(x), x.dtype, len(x), repr(x))
    x = copy.deepcopy(x)
    only_plain(x / u.m)
    only_plain(x)  # E: arg-type
    if isinstance(x, np.ndarray):
        print(x + t)  # E: dimension


def without_a_rule(x: QuantityArray[Length], t: QuantityArray[Time]) -> None:
    """The result is unknown: it fits what it is given to, and is never taken as plain."""
    smooth: QuantityArray[Length] = signal.qspline1d(x)  # E: unchecked-dimension
    smooth = signal.qspline1d(x)  # E: unchecked-dimension
    print(smooth + t)  # E: dimension
    smooth = signal.cspline1d(x, lamb=0.0)  # E: unchecked-dimension
    print(smooth + stats.ansari(x, x).statistic)  # E: unchecked-dimension
    print(smooth + stats.loguniform.ppf(0.9, x[0], 1 * u.m))  # E: unchecked-dimension
    print(smooth + optimize.broyden1(spring, x)[0])  # E: unchecked-dimension
    print(smooth + np.poly(x))  # E: unchecked-dimension
    print(smooth + interpolate.KroghInterpolator(t, x)(t))  # E: unchecked-dimension
    area: Quantity[Area] = np.prod(x)  # E: unchecked-dimension
    area = np.linalg.det(x)  # E: unchecked-dimension
    area = np.multiply.reduce(x)  # E: unchecked-dimension
    area = x.cumprod()[1]  # E: unchecked-dimension
    print(area, np.cov(x, t)[0, 1] + x[0] * t[0])  # E: unchecked-dimension


def fits(x: QuantityArray[Length], t: QuantityArray[Time]) -> None:
    slope, intercept = np.polyfit(t, x, 1)
    print(slope * t + intercept - x, np.polyfit(t, x, 1).tolist())
    print(np.round(np.polyfit(t, x, 2), 3))
    print(slope + intercept)  # E: dimension
    values, vectors = np.linalg.eigh(x)
    print(values + vectors @ x)
    print(values + vectors)  # E: dimension


def spring(x: Quantity[Length]) -> Quantity[Force]:
    return 20 * u.N / u.m * x


def decay(t: Quantity[Time], tau: Quantity[Time]) -> Quantity[Speed]:
    return math.exp(-t / tau) * u.m / u.s


def integrals(given_a: Quantity[Length], tau: Quantity[Time], ft: Quantity[Literal["ft"]]) -> None:
    a: Quantity[Length] = given_a
    work: Quantity[Energy]
    work, error = integrate.quad(spring, 0, a)
    work += error
    a = integrate.quad(decay, 0, np.inf, args=(tau,))[0]
    a = integrate.quad(lambda t: decay(t, tau), 0, np.inf)[0]  # E: unchecked-dimension
    a = integrate.quad(spring, 0, a)[0]  # E: assignment
    work = integrate.quad(spring, 0, tau)[0]  # E: arg-type
    work = integrate.quad(spring, 0, ft * 0.3048)[0]
    work = integrate.quad(lambda x: spring(x) if x < a else 0.0, 0, 2 * a)[0]
    integrate.quad(spring, 0, ft)  # E: arg-type
    integrate.quad(spring, 0, 2.0)  # E: bare-number
    integrate.quad(math.sin, 0, tau)  # E: dimension
    integrate.quad(spring, 0, a, epsabs=1e-6)  # E: bare-number
    integrate.quad(decay, 0, tau, args=(a,))  # E: arg-type
    print(integrate.quad(math.sin, 0, 1)[0] + work / u.J)


def roots(
    force: Callable[[Quantity[Length]], Quantity[Force]], given_load: Quantity[Force]
) -> None:
    load: Quantity[Force] = given_load

    def excess(x: Quantity[Length]) -> Quantity[Force]:
        return force(x) - load

    x: Quantity[Length] = optimize.brentq(excess, 0, 1 * u.m)
    x = optimize.bisect(force, -x, x, xtol=1 * u.mm)
    result = optimize.root_scalar(excess, bracket=[0, x], method="brentq")
    if result.converged:
        x = result.root
        load = result.root  # E: assignment
    load = optimize.brentq(excess, 0, x)  # E: assignment
    optimize.brentq(excess, 0, 1)  # E: bare-number
    optimize.brentq(excess, x, load)  # E: dimension
    optimize.brentq(lambda y: force(y) - x, 0, x)  # E: dimension
    optimize.newton(excess, x, fprime=force)  # E: dimension: "fprime"


def relaxing(t: Quantity[Time], x: QuantityArray[Length]) -> QuantityArray[Speed]:
    return -x / (2 * u.s)


def falling(t: Quantity[Time], state: QuantityArray[Any]) -> list[Quantity[Any]]:
    return [state[1], -9.81 * u.m / u.s**2]


def equations(x: QuantityArray[Length], t: QuantityArray[Time]) -> None:
    solution = integrate.solve_ivp(relaxing, (0, t[-1]), x, max_step=1 * u.ms, rtol=1e-6)
    x, t = solution.y[0] + solution.sol(t), solution.t
    print(solution.y + solution.t, solution.nfev + 1)  # E: dimension
    integrate.solve_ivp(relaxing, (0, x[0]), x)  # E: arg-type
    integrate.solve_ivp(relaxing, (0, t[-1]), x, max_step=0.1)  # E: bare-number
    integrate.solve_ivp(lambda s, y: -y, (0, t[-1]), x)  # E: dimension: needs speed (m/s)
    integrate.solve_ivp(relaxing, (0, t[-1]), x, events=lambda s, y: y[0] - s)  # E: dimension
    integrate.odeint(relaxing, x, t, tfirst=True)
    fall = integrate.solve_ivp(falling, (0, t[-1]), [x[0], 0])  # E: unchecked-dimension
    state: QuantityArray[Any] = np.array([x[0], x[0] / t[0]])
    integrate.odeint(falling, state, t, tfirst=True)
    integrate.solve_ivp(falling, t, np.array([x[0], x[0] / t[0]]))
    speed: QuantityArray[Speed] = fall.y[1]
    print(speed + fall.t)  # E: dimension


def growth(
    t: QuantityArray[Time], v: Quantity[Speed], x: Quantity[Length]
) -> QuantityArray[Length]:
    return x + v * t


def curves(x: QuantityArray[Length], t: QuantityArray[Time]) -> None:
    best, covariance = optimize.curve_fit(growth, t, x, bounds=([0, 0], [np.inf, x[0]]))
    print(growth(t, *best) - x, np.sqrt(np.diag(covariance)))
    print(best[0] + best[1])  # E: dimension
    optimize.curve_fit(growth, t, t)  # E: dimension
    optimize.curve_fit(growth, x, x)  # E: arg-type
    optimize.curve_fit(growth, t, x, p0=[x[0], x[0]])  # E: dimension: "p0"
    slope, intercept, *_ = stats.linregress(t, x)
    print(slope * t + intercept)
    spline: interpolate.CubicSpline = interpolate.CubicSpline(t, x)
    table = interpolate.interp1d(t, x)
    print(spline, integrate.quad(table, 0, t[-1])[0] + x[0] * t[0])
    print(table(2.0))  # E: bare-number
