"""Sums, products and statistics along axes."""

from __future__ import annotations

from collections.abc import Callable

from mypy.types import Type

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from ...algebra import arithmetic
from ...algebra.values import BOOLEAN, INTEGER, Form, Value, broadcast
from ...diagnostics import point_messages
from ..common import interval, product
from .arguments import Arguments
from .tables import Behaviour, functions

PER_CENT = parse_unit("%")
Statistic = Callable[[Arguments], Value]


def reduced_form(args: Arguments) -> Form:
    keeps_axes = args.flag("keepdims")
    if keeps_axes:
        return Form.ARRAY
    return Form.SCALAR if keeps_axes is False and args.optional("axis") is None else Form.EITHER


def _reduction(statistic: Statistic) -> Behaviour:
    return lambda args: statistic(args)._replace(form=reduced_form(args))


def _running(statistic: Statistic) -> Behaviour:
    return lambda args: statistic(args)._replace(form=Form.ARRAY)


def _extreme(args: Arguments) -> Value:
    return args.shared(0, "initial")


def _sum(args: Arguments) -> Value:
    value = args.shared(0, "initial")
    if value.unit is not None and value.unit.offset is not None:
        raise point_messages.sum_of_points(value.unit)
    return value._replace(dtype=INTEGER) if value.dtype == BOOLEAN else value


def _trace(args: Arguments) -> Value:
    return _sum(args)._replace(form=Form.EITHER)


def _centre(args: Arguments) -> Value:
    return args.value(0).floating


def _range(args: Arguments) -> Value:
    value = args.value(0)
    return value._replace(unit=interval(value.unit))


def _deviation(args: Arguments) -> Value:
    value = args.shared(0, "mean").real.floating
    return value._replace(unit=interval(value.unit))


def _variance(args: Arguments) -> Value:
    value = _deviation(args)
    return value._replace(unit=arithmetic.power(value.unit, 2))


def _running_product(args: Arguments) -> Value:
    value = args.value(0)
    arithmetic.without_offset(value.unit, "multiply")
    return args.unknown(value)


def _product(args: Arguments) -> Value:
    """Known only where the factors are written out, and so can be counted."""
    factors = args.entries(args.required(0))
    values = [factor.value for factor in factors or () if factor.value]
    # The rows of a matrix would share a unit, so factors that differ in unit are scalars.
    are_scalars = not any(v.form for v in values) or (
        len({v.unit for v in values}) > 1 and all(v.form is not Form.ARRAY for v in values)
    )
    is_counted = factors and len(values) == len(factors) and are_scalars
    unit: Unit | None = args.unit("initial")
    if not is_counted or args.optional("where") is not None:
        values = [_running_product(args)]
    for value in values:
        unit = product(unit, value.unit)
    return broadcast(values, unit)


def _weights(args: Arguments, parameter: str = "weights") -> Unit | None:
    return arithmetic.without_offset(args.unit(parameter), "multiply")


def _average(args: Arguments) -> Value | Type:
    """Weights cancel, whatever their unit."""
    mean, weights = _centre(args)._replace(form=reduced_form(args)), _weights(args)
    return args.tuple_of(mean, Value(weights, mean.form)) if args.known_flag("returned") else mean


def _ranked(args: Arguments) -> Value:
    _weights(args)
    return _centre(args)._replace(form=max(reduced_form(args), args.value("q").form))


def _quantile(args: Arguments) -> Value:
    args.require("q", ONE)
    return _ranked(args)


def _percentile(args: Arguments) -> Value:
    args.accept("q", PER_CENT)
    return _ranked(args)


def _covariance(args: Arguments) -> Value:
    _weights(args, "aweights")
    value = args.value(0).floating._replace(form=Form.EITHER)
    if args.optional("y") is not None:
        other = args.unit("y")
        if value.unit is None or other is None or not arithmetic.fits(value.unit, other):
            # Each quarter of the matrix has a unit of its own.
            args.call.report_unchecked()
            return Value(None, Form.ARRAY)
    return value._replace(unit=arithmetic.power(interval(value.unit), 2))


def _correlation(args: Arguments) -> Value:
    """Each variable is divided by its own spread, so they may differ in unit."""
    for parameter in (0, 1):
        args.optional(parameter)
    return Value(ONE, Form.ARRAY)


RULES = functions(
    "numpy",
    {
        "sum nansum .sum (a, axis, dtype, out, keepdims, initial)": _reduction(_sum),
        "cumsum nancumsum .cumsum (a, axis, dtype, out)": _running(_sum),
        "cumulative_sum (x)": _running(_sum),
        "trace .trace (a, offset, axis1, axis2, dtype, out)": _trace,
        "linalg.trace (x)": _trace,
        "prod nanprod .prod (a, axis, dtype, out, keepdims, initial, where)": _reduction(_product),
        "cumprod nancumprod .cumprod (a, axis, dtype, out)": _running(_running_product),
        "cumulative_prod (x)": _running(_running_product),
        "max amax nanmax .max (a, axis, out, keepdims, initial)": _reduction(_extreme),
        "min amin nanmin .min (a, axis, out, keepdims, initial)": _reduction(_extreme),
        "ptp (a, axis, out, keepdims)": _reduction(_range),
        "mean nanmean .mean (a, axis, dtype, out, keepdims)": _reduction(_centre),
        "median nanmedian (a, axis, out, overwrite_input, keepdims)": _reduction(_centre),
        "average (a, axis, weights, returned)": _average,
        "std nanstd .std (a, axis, dtype, out, ddof, keepdims)": _reduction(_deviation),
        "var nanvar .var (a, axis, dtype, out, ddof, keepdims)": _reduction(_variance),
        "quantile nanquantile (a, q, axis, out, overwrite_input, method, keepdims)": _quantile,
        "percentile nanpercentile (a, q, axis, out, overwrite_input, method, keepdims)": (
            _percentile
        ),
        "cov (m, y, rowvar, bias, ddof, fweights, aweights)": _covariance,
        "corrcoef (x, y)": _correlation,
    },
)
