"""SciPy's filters and spectra."""

from __future__ import annotations

from mypy.types import Type

from sitypes._algebra import ONE

from ... import arithmetic
from ...calls import NoRule
from ...unit_types import ANY
from ...values import Form, Value
from ..common import interval, product
from .arguments import Arguments, literal_of
from .linalg import product_as
from .tables import Behaviour, functions


def _choice(args: Arguments, parameter: str, default: str) -> object:
    given = args.optional(parameter)
    return default if given is None else literal_of(given.type)


def _samples(args: Arguments, parameter: int | str = 0) -> Value:
    return args.value(parameter).floating._replace(form=Form.ARRAY)


def _smoothed(args: Arguments) -> Value:
    """A mean or a median of neighbours. `order` asks for a derivative by the index."""
    value = _samples(args)
    args.require("cval", value.unit)
    return value._replace(unit=interval(value.unit)) if args.optional("order") else value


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


def _filtered(args: Arguments) -> Value:
    value = _samples(args, "x")
    if args.optional("zi") is not None:
        raise NoRule
    # Only the coefficients say whether a temperature stays one or becomes a difference.
    if value.unit is not None and value.unit.offset is not None:
        return args.unknown(value)
    gain = product(args.unit("b"), arithmetic.power(args.unit("a"), -1))
    return value._replace(unit=product(value.unit, gain))


def _design(args: Arguments, edges: str) -> Value:
    """The edges of the bands are in the unit of `fs`, or else fractions of Nyquist's frequency."""
    if args.known_flag("analog"):
        raise NoRule
    if args.optional("fs") is None:
        args.require(edges, ONE)
    args.shared(edges, "fs", "width")
    return Value(ONE, Form.ARRAY)


def _recursive_design(edges: str) -> Behaviour:
    def behaviour(args: Arguments) -> Value | Type:
        coefficients, output = _design(args, edges), _choice(args, "output", "ba")
        if output == "ba":
            return args.tuple_of(coefficients, coefficients)
        return coefficients if output == "sos" else ANY

    return behaviour


def _windowed_design(args: Arguments) -> Value:
    return _design(args, "cutoff")


def _spectrum(second: str) -> Behaviour:
    def behaviour(args: Arguments) -> Type:
        rate, scaling = args.unit("fs"), _choice(args, "scaling", "density")
        if scaling not in ("density", "spectrum"):
            raise NoRule
        unit = product(interval(args.unit("x")), interval(args.unit(second)))
        if scaling == "density":
            unit = product(unit, arithmetic.power(rate, -1))
        power = Value(unit, Form.ARRAY, is_complex=second != "x")
        return args.tuple_of(Value(rate, Form.ARRAY), power)

    return behaviour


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
        "convolve correlate fftconvolve oaconvolve (in1, in2)": product_as(Form.ARRAY),
        "medfilt (volume)": _smoothed,
        "detrend (data)": _detrended,
        "hilbert (x)": _analytic,
        "savgol_filter (x, window_length, polyorder, deriv, delta)": _fitted_locally,
        "lfilter (b, a, x, axis, zi)": _filtered,
        "filtfilt (b, a, x)": _filtered,
        "sosfilt (sos, x, axis, zi)": _filtered,
        "sosfiltfilt (sos, x)": _filtered,
        "butter (N, Wn, btype, analog, output, fs)": _recursive_design("Wn"),
        "bessel (N, Wn, btype, analog, output, norm, fs)": _recursive_design("Wn"),
        "cheby1 cheby2 (N, ripple, Wn, btype, analog, output, fs)": _recursive_design("Wn"),
        "iirnotch (w0, Q, fs)": _recursive_design("w0"),
        "firwin (numtaps, cutoff)": _windowed_design,
        "periodogram (x, fs, window, nfft, detrend, return_onesided, scaling)": _spectrum("x"),
        "welch (x, fs, window, nperseg, noverlap, nfft, detrend, return_onesided, scaling)": (
            _spectrum("x")
        ),
        "csd (x, y, fs, window, nperseg, noverlap, nfft, detrend, return_onesided, scaling)": (
            _spectrum("y")
        ),
        "find_peaks (x, height, threshold, distance, prominence)": _peaks,
    },
) | functions(
    "scipy.ndimage",
    {
        "gaussian_filter (input, sigma, order)": _smoothed,
        "gaussian_filter1d (input, sigma, axis, order)": _smoothed,
        "uniform_filter uniform_filter1d median_filter (input)": _smoothed,
    },
)
