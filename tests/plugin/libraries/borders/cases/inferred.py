import time
from datetime import timedelta
from typing import Literal

import numpy as np
from scipy import constants, integrate, optimize, sparse, stats

from sitypes import Length, Mass, Quantity, Speed, Time
from sitypes import units as u


def pause(wait):
    time.sleep(wait)


def pause_as_released(wait):
    time.sleep(wait / u.s)


def waits(span: Quantity[Time], poll: Quantity[Literal["ms"]], x: Quantity[Length]) -> None:
    pause(span)
    pause(0.5)
    pause_as_released(span)
    pause(x)  # E
    pause(poll)  # E
    print(timedelta(minutes=5).total_seconds() + span)


def weight(load):
    return load * constants.g


def tail(value, centre, spread):
    return stats.norm.sf(value, centre, spread)


def top(values, share):
    return np.percentile(values, 100 * (1 - share))


def helpers(load: Quantity[Mass], x: Quantity[Length], span: Quantity[Time]) -> None:
    print(weight(load) + 1 * u.N, tail(x, x, x) + 1, tail(x, 2.0, 0.1), top([x, x], 0.05) + x)
    print(weight(load) + load)  # E
    tail(x, x, span)  # E
    print(stats.norm(x, 0.1).ppf(0.9) + span)  # E
    print(np.add.outer(x, span))  # E
    print(np.abs(x) + span)  # E
    print(np.polynomial.Polynomial.fit([span], [x], 0)(x))  # E


def swing(t, state, rate):
    x, v = state
    return [v, -(rate**2) * x]


def wrong_swing(t, state, rate):
    x, v = state
    return [v, -rate * x]


def states(x: Quantity[Length], v: Quantity[Speed], end: Quantity[Time]) -> None:
    solution = integrate.solve_ivp(swing, (0, end), [x, v], args=(1 / end,))
    print(solution.y[1] + v, solution.t + end)
    print(solution.y[0] + v)  # E
    xs, vs = solution.y
    print(xs + x, vs + v)
    print(xs + vs)  # E
    integrate.solve_ivp(swing, (0, end), [x, 0], args=(1 / end,))
    integrate.solve_ivp(swing, (0, 10.0), np.array([x, 1.5]), args=(1 / end,))
    integrate.solve_ivp(swing, (0, 10.0), [1.0, 1.5], args=(2.5,))
    integrate.solve_ivp(swing, (0, end), [1.0, 1.0], args=(1 / end,))
    integrate.solve_ivp(wrong_swing, (0, end), [x, v], args=(1 / end,))  # E
    print(optimize.fsolve(lambda r: [r[0] - x, r[1] - v], [1.0, 1.0]))
    print(optimize.minimize(lambda r: (r[0] - x) ** 2, [x]).x[0] + end)  # E


def simulate(x, v, end, rate):
    return integrate.solve_ivp(swing, (0, end), np.array([x, v]), args=(rate,)).y[1]


def line(t, speed, start):
    return speed * t + start


def fitted(x: Quantity[Length], v: Quantity[Speed], end: Quantity[Time]) -> None:
    print(simulate(x, v, end, 1 / end) + v)
    (speed, start), _ = optimize.curve_fit(line, [end, end], [x, x], p0=[1.0, 1.0])
    print(speed + v, start + x)
    print(speed + x)  # E
    print(optimize.brentq(lambda t: line(t, v, x) - 2 * x, 0, 10) + end)
    print(optimize.brentq(lambda t: line(t, v, x) - 2 * x, 0, 10) + x)  # E
    print(integrate.quad(lambda t: line(t, v, x), 0, 2.5)[0] + x * end)
    print(integrate.dblquad(lambda a, t: line(t, v, a), 0, 2.5, 0, x)[0] + x * x * end)


def stores(load: Quantity[Mass], x: Quantity[Length]) -> None:
    matrix = sparse.lil_array((4, 4))
    matrix[0, 0] = load
    print(matrix.toarray() + load)
    print(matrix.toarray() + x)  # E
    masked = np.ma.zeros(3)
    masked[0] = load
    print(masked + x)  # E


def casts(x: Quantity[Length], span: Quantity[Time]) -> None:
    print(np.linspace(0, x, dtype=int) + x)
    print(np.linspace(0, x, dtype=int) + span)  # E
