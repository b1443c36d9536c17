"""Filtering, resampling and making signals, and finding their peaks."""

from __future__ import annotations

from mypy.types import Type

from sitypes._algebra.unit import ONE

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ...checked_types.unit_types import ANY
from ...operands.call import NoRule
from ..angles import DEGREE
from ..common import interval, product, quotient
from ..numpy.arguments import Arguments
from ..numpy.linalg import product_as
from ..numpy.tables import functions


def _samples(args: Arguments, parameter: int | str = 0) -> Value:
    return args.value(parameter).floating._replace(form=Form.ARRAY)


def _resampled(args: Arguments) -> Value | Type:
    """Means or medians of neighbours."""
    value = _samples(args)
    args.require("cval", value.unit)
    if args.optional("t") is None:
        return value
    return args.tuple_of(value, _samples(args, "t"))


def _zoomed(args: Arguments) -> Value:
    args.require("fn", args.unit("fs"))
    return _analytic(args)


def _denoised(args: Arguments) -> Value:
    value = _samples(args)
    args.require("noise", arithmetic.power(interval(value.unit), 2))
    return value


def _deconvolved(args: Arguments) -> Type:
    value = _samples(args)
    return args.tuple_of(value._replace(unit=quotient(value.unit, args.unit("divisor"))), value)


def _detrended(args: Arguments) -> Value:
    value = _samples(args)
    return value._replace(unit=interval(value.unit))


def _analytic(args: Arguments) -> Value:
    value = _samples(args)
    arithmetic.without_offset(value.unit, "multiply")
    return value.complex


def _fitted_locally(args: Arguments) -> Value:
    value, step = _samples(args), args.unit("delta")
    args.require("cval", value.unit)
    order = 0 if args.optional("deriv") is None else args.count("deriv")
    if order is None:
        raise NoRule
    if order == 0:
        return value
    return value._replace(unit=product(interval(value.unit), arithmetic.power(step, -order)))


def _filtered(args: Arguments) -> Value | Type:
    value = _samples(args, "x")
    # Only the coefficients say whether a temperature stays one or becomes a difference.
    if value.unit is not None and value.unit.offset is not None:
        value = args.unknown(value)
    else:
        value = value._replace(unit=product(value.unit, quotient(args.unit("b"), args.unit("a"))))
    if args.optional("zi") is None:
        return value
    # `lfilter_zi` gives a plain state, which is often passed as it is.
    args.accept("zi", value.unit)
    return args.tuple_of(value, value)


def _swept(args: Arguments) -> Value:
    time = args.shared("t", "t1")
    for name in ("f0", "f1"):
        args.require(name, arithmetic.power(time.unit, -1))
    args.accept("phi", DEGREE)
    return Value(ONE, max(time.form, Form.EITHER), args.known_flag("complex"))


def _periodic(args: Arguments) -> Value:
    """The argument is a phase."""
    args.require("t", ONE)
    return Value(ONE, Form.ARRAY)


def _prominences(args: Arguments) -> Type:
    heights = Value(interval(args.unit("x")), Form.ARRAY)
    return args.tuple_of(heights, args.indices(), args.indices())


def _widths(args: Arguments) -> Type:
    """In samples, with the height at which each is measured."""
    places = Value(ONE, Form.ARRAY)
    args.optional("prominence_data")
    return args.tuple_of(places, _samples(args), places, places)


def _extremes(args: Arguments) -> Type:
    args.array(0)
    return args.types.named("builtins.tuple", args.indices())


def _peaks(args: Arguments) -> Type:
    unit = args.unit(0)
    for name, due in (
        ("height", unit),
        ("threshold", interval(unit)),
        ("prominence", interval(unit)),
    ):
        args.require(name, due)
    details = args.types.named("builtins.dict", args.types.named("builtins.str"), ANY)
    return args.tuple_of(args.indices(), details)


RULES = functions(
    "scipy.signal",
    {
        "convolve correlate fftconvolve oaconvolve convolve2d correlate2d (in1, in2)": product_as(
            Form.ARRAY
        ),
        "medfilt (volume)": _resampled,
        "order_filter (a)": _resampled,
        "wiener (im, mysize, noise)": _denoised,
        "deconvolve (signal, divisor)": _deconvolved,
        "zoom_fft (x, fn)": _zoomed,
        "detrend (data)": _detrended,
        "hilbert hilbert2 czt (x)": _analytic,
        "savgol_filter (x, window_length, polyorder, deriv, delta)": _fitted_locally,
        "lfilter (b, a, x, axis, zi)": _filtered,
        "filtfilt (b, a, x)": _filtered,
        "sosfilt (sos, x, axis, zi)": _filtered,
        "sosfiltfilt (sos, x)": _filtered,
        "resample (x, num, t)": _resampled,
        "resample_poly (x, up, down, axis, window, padtype, cval)": _resampled,
        "decimate (x)": _resampled,
        "medfilt2d (input)": _resampled,
        "upfirdn (h, x)": product_as(Form.ARRAY),
        "chirp (t, f0, t1, f1, method, phi)": _swept,
        "square sawtooth (t)": _periodic,
        "find_peaks (x, height, threshold, distance, prominence)": _peaks,
        "peak_prominences (x)": _prominences,
        "peak_widths (x, peaks, rel_height, prominence_data)": _widths,
        "argrelmax argrelmin argrelextrema (data)": _extremes,
    },
)
