"""`scipy.ndimage`. Widths, shifts and coordinates are counted in samples."""

from __future__ import annotations

from mypy.types import Type

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ...operands.call import NoRule
from ..angles import DEGREE
from ..common import AS_DECLARED, interval, product, total
from ..numpy.arguments import Arguments
from ..numpy.reductions import PER_CENT
from ..numpy.tables import Behaviour, functions


def _resampled(args: Arguments) -> Value:
    """Each value is a mean of its neighbours, or one of them."""
    value = args.value(0).floating._replace(form=Form.ARRAY)
    args.require("cval", value.unit)
    args.require("structure", interval(value.unit))
    args.accept("percentile", PER_CENT)
    args.accept("angle", DEGREE)
    return value


def _differenced(args: Arguments) -> Value:
    value = _resampled(args)
    return value._replace(unit=interval(value.unit))


def _gaussian(args: Arguments) -> Value:
    """An `order` above zero, along any axis, asks for a derivative."""
    value, given = _resampled(args), args.optional("order")
    orders = [leaf.exponent for leaf in given.leaves()] if given else []
    if any(orders):
        return _differenced(args)
    is_unsure = None in orders and interval(value.unit) is not value.unit
    return args.unknown(value) if is_unsure else value


def _weighted(args: Arguments) -> Value:
    value = _resampled(args)
    # Only the weights say whether a temperature stays one or becomes a difference.
    if interval(value.unit) is not value.unit:
        args.optional("weights")
        return args.unknown(value)
    return value._replace(unit=product(value.unit, args.unit("weights")))


def _of_regions(args: Arguments) -> Value:
    return Value(args.unit(0), Form.EITHER)


def _spread(exponent: int) -> Behaviour:
    return lambda args: Value(arithmetic.power(interval(args.unit(0)), exponent), Form.EITHER)


def _total(args: Arguments) -> Value:
    return total(args.call, [args.array(0)])._replace(form=Form.EITHER)


def _centroid(args: Arguments) -> Type:
    """In samples, whatever the weights are."""
    args.array(0)
    return AS_DECLARED


def _distances(args: Arguments) -> Value:
    if args.known_flag("return_indices") or args.optional("distances") is not None:
        raise NoRule
    args.array("input")
    return Value(args.unit("sampling"), Form.ARRAY)


RULES = functions(
    "scipy.ndimage",
    {
        "gaussian_filter (input, sigma, order, output, mode, cval)": _gaussian,
        "gaussian_filter1d (input, sigma, axis, order, output, mode, cval)": _gaussian,
        "uniform_filter (input, size, output, mode, cval)": _resampled,
        "uniform_filter1d maximum_filter1d minimum_filter1d "
        "(input, size, axis, output, mode, cval)": _resampled,
        "median_filter maximum_filter minimum_filter "
        "(input, size, footprint, output, mode, cval)": _resampled,
        "percentile_filter (input, percentile, size, footprint, output, mode, cval)": _resampled,
        "grey_dilation grey_erosion grey_opening grey_closing "
        "(input, size, footprint, structure, output, mode, cval)": _resampled,
        "rank_filter (input, rank, size, footprint, output, mode, cval)": _resampled,
        "shift (input, shift, output, order, mode, cval)": _resampled,
        "zoom (input, zoom, output, order, mode, cval)": _resampled,
        "map_coordinates (input, coordinates, output, order, mode, cval)": _resampled,
        "rotate (input, angle, axes, reshape, output, order, mode, cval)": _resampled,
        "affine_transform (input, matrix, offset, output_shape, output)": _resampled,
        "sobel prewitt (input, axis, output, mode, cval)": _differenced,
        "laplace (input, output, mode, cval)": _differenced,
        "gaussian_laplace gaussian_gradient_magnitude (input, sigma, output, mode, cval)": (
            _differenced
        ),
        "convolve correlate (input, weights, output, mode, cval)": _weighted,
        "convolve1d correlate1d (input, weights, axis, output, mode, cval)": _weighted,
        "distance_transform_edt (input, sampling, return_distances, return_indices)": _distances,
        "center_of_mass (input)": _centroid,
        "sum_labels (input)": _total,
        "standard_deviation (input)": _spread(1),
        "variance (input)": _spread(2),
        "mean median minimum maximum (input)": _of_regions,
    },
)
