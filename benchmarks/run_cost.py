"""What units cost when the program runs, beside libraries that carry them in objects."""

import importlib
import time
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from measuring import Cost, Row, typical
from numpy.typing import NDArray

from sitypes import Acceleration, Energy, Length, Mass, Quantity, Speed, Time
from sitypes.arrays import QuantityArray

STEPS = 200
ELEMENTS = 1000
SECONDS_PER_RUN = 0.005


def fall(x: float, v: float, g: float, dt: float) -> float:
    for _ in range(STEPS):
        change = g * dt
        v = v + change
        x = x + v * dt
    return x


def annotated_fall(
    x: Quantity[Length], v: Quantity[Speed], g: Quantity[Acceleration], dt: Quantity[Time]
) -> Quantity[Length]:
    for _ in range(STEPS):
        change: Quantity[Speed] = g * dt
        v = v + change
        x = x + v * dt
    return x


def energy(
    m: NDArray[np.float64], v: NDArray[np.float64], g: float, h: NDArray[np.float64]
) -> NDArray[np.float64]:
    return 0.5 * m * v**2 + m * g * h


def annotated_energy(
    m: QuantityArray[Mass],
    v: QuantityArray[Speed],
    g: Quantity[Acceleration],
    h: QuantityArray[Length],
) -> QuantityArray[Energy]:
    return 0.5 * m * v**2 + m * g * h


def _libraries() -> dict[str, Callable[[Any, str], Any]]:
    """How each library attaches a unit to a value."""
    try:
        pint, astropy, unyt = map(importlib.import_module, ("pint", "astropy.units", "unyt"))
    except ModuleNotFoundError as error:
        raise SystemExit(f"this benchmark compares with {error.name}: install it first") from None
    return {
        "Pint": pint.UnitRegistry().Quantity,
        "Astropy": astropy.Quantity,
        "unyt": lambda value, unit: value * unyt.Unit(unit),
    }


def _timed(call: Callable[[], object]) -> Callable[[], Cost]:
    timer = timeit.Timer(call, timer=time.process_time)
    count = max(1, round(SECONDS_PER_RUN / min(timeit.repeat(call, number=1))))
    return lambda: Cost(timer.timeit(count) / count, 0, "")


def _compare(
    what: str,
    plain: Callable[..., Any],
    annotated: Callable[..., Any],
    arguments: list[tuple[Any, str]],
    rounds: int,
) -> Iterator[Row]:
    codes = {(f.__code__.co_code, f.__code__.co_consts) for f in (plain, annotated)}
    if len(codes) != 1:
        raise SystemExit(f"annotations changed the bytecode of the {what}")
    numbers = [value for value, _ in arguments]
    calls = {"annotated, with identical bytecode": partial(annotated, *numbers)}
    for name, attach in _libraries().items():
        calls[f"with {name}"] = partial(plain, *(attach(*each) for each in arguments))
    sides = [_timed(call) for call in (partial(plain, *numbers), *calls.values())]
    baseline, *costs = typical(sides, 40 * rounds)
    for name, cost in zip(calls, costs, strict=True):
        detail = f"{cost.seconds * 1e6:.1f} µs against {baseline.seconds * 1e6:.1f} µs"
        # No target: the bytecode is the test, and what is left of a difference is noise.
        yield Row(f"{what}, {name}", cost.seconds / baseline.seconds, None, detail)


def run_time(rounds: int) -> Iterator[Row]:
    scalars = [(0.0, "m"), (1.0, "m/s"), (9.81, "m/s**2"), (0.01, "s")]
    yield from _compare("scalar loop", fall, annotated_fall, scalars, rounds)
    values = np.linspace(1, 2, ELEMENTS)
    arrays = [(values, "kg"), (values, "m/s"), (9.81, "m/s**2"), (values, "m")]
    what = f"expression on arrays of {ELEMENTS:,}"
    yield from _compare(what, energy, annotated_energy, arrays, rounds)
