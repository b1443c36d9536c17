"""Functions that work on the logarithms of quantities, as in `exp(mean(log(lengths)))`."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ...algebra import conversions
from ...algebra.values import Value
from ...diagnostics import flow_messages
from ..model.flow import Frame
from ..model.shapes import Number, Shape
from .logarithms import Logarithm
from .pending import withdraw

# Each gives a value among those of its first argument.
_AMONG = frozenset(
    {"mean", "nanmean", "fmean", "average", "median", "nanmedian", "percentile", "quantile"}
    | {"min", "max", "amin", "amax", "nanmin", "nanmax", "sort", "array", "asarray"}
)
_SPREADS = frozenset({"diff", "ediff1d", "ptp", "std", "nanstd", "stdev", "var", "nanvar"})
_INVERSES = {"exp": "log", "exp2": "log2", "logspace": "log10"}
# The slope of a log-log line is right in any unit, and an order of magnitude in the given one.
_OF_THE_NUMBER = frozenset({"polyfit", "linregress", "linear_regression", "floor", "ceil"})
# These set another base, or bring in values that are not followed.
CHANGING_KEYWORDS = frozenset({"base", "prepend", "append", "initial", "left", "right", "out"})


def after_call(frame: Frame, name: str, given: Sequence[Shape], result: Number) -> Shape | None:
    """`result` is what the call gives for plain numbers. None if that stands."""
    first, *rest = given
    if name == "interp" and len(given) == 3:
        if _are_alike(frame, first, rest[0]):
            withdraw(first, rest[0])
        return _like(rest[1], result) if isinstance(rest[1], Logarithm) else None
    if not isinstance(first, Logarithm) or first.is_total:
        return None
    if name in ("linspace", "logspace"):
        if not (rest and _are_alike(frame, first, rest[0])):
            return None
        withdraw(rest[0])
    elif name in ("min", "max") and rest:
        return None
    if name == "sum":
        return replace(_like(first, result), is_total=True)
    if name in _AMONG or name == "linspace":
        return _like(first, result)
    if name in _SPREADS and not any(isinstance(each, Logarithm) for each in rest):
        withdraw(first)
        return result
    return undone(frame, first, _INVERSES.get(name, ""), result.value)


def assume_number_is_meant(name: str, given: Sequence[Shape]) -> None:
    for each in given if name in _OF_THE_NUMBER else ():
        for finding in each.faults if isinstance(each, Logarithm) else ():
            finding.assumption = flow_messages.used_as_number()


def undone(frame: Frame, logarithm: Logarithm, function: str, value: Value) -> Number | None:
    """The quantity again, if `function` is the logarithm that is being inverted."""
    power = Fraction(logarithm.factor).limit_denominator(12)
    if function != logarithm.function or logarithm.is_total or abs(power - logarithm.factor) > 1e-9:
        return None
    frame.flow.touch()
    withdraw(logarithm)
    factors = conversions.raised(logarithm.factors, float(power))
    return Number(value.floating._replace(unit=logarithm.of**power), None, factors)


def _like(logarithm: Logarithm, plain: Number) -> Logarithm:
    return replace(logarithm, value=plain.value, otherwise=plain)


def _are_alike(frame: Frame, first: Shape, second: Shape) -> bool:
    return (
        isinstance(first, Logarithm)
        and isinstance(second, Logarithm)
        and (first.function, first.factor) == (second.function, second.factor)
        and math.isclose(conversions.product(first.factors), conversions.product(second.factors))
        and frame.equations.is_equal(first.of, second.of)
    )
