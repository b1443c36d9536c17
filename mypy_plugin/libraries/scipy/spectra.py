"""Spectra, and the design of digital filters. Frequencies are in the unit of `fs`."""

from __future__ import annotations

from fractions import Fraction

from mypy.types import Type

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ...checked_types.unit_types import ANY
from ...operands.call import NoRule
from ..common import interval, product, quotient
from ..numpy.arguments import Arguments
from ..numpy.tables import Behaviour, functions

_DECIBEL = parse_unit("dB")
_HALF = Fraction(1, 2)
_PLAIN = Value(ONE, Form.ARRAY)
_SEGMENTS = "fs, window, nperseg, noverlap, nfft, detrend"


def _bands(args: Arguments, *edges: str) -> Value:
    """Without `fs`, the edges of the bands are fractions of Nyquist's frequency."""
    if args.known_flag("analog"):
        raise NoRule
    if args.optional("fs") is None:
        for name in edges:
            args.require(name, ONE)
    for name in ("rp", "rs", "gpass", "gstop"):
        args.accept(name, _DECIBEL)
    return args.shared(*edges, "fs", "width")


def _recursive_design(*edges: str) -> Behaviour:
    def behaviour(args: Arguments) -> Value | Type:
        _bands(args, *edges)
        output = args.choice("output", "ba")
        if output == "ba":
            return args.tuple_of(_PLAIN, _PLAIN)
        return _PLAIN if output == "sos" else ANY

    return behaviour


def _finite_design(args: Arguments) -> Value:
    _bands(args, args.parameters[1])
    return Value(args.unit(2) if len(args.parameters) > 2 else ONE, Form.ARRAY)


def _least_order(args: Arguments) -> Type:
    edges = Value(_bands(args, "wp", "ws").unit, Form.EITHER)
    return args.tuple_of(args.types.named("builtins.int"), edges)


def _response(*, is_complex: bool) -> Behaviour:
    def behaviour(args: Arguments) -> Type:
        name = "worN" if "worN" in args.parameters else "w"
        # A whole number says how many frequencies there are.
        if args.optional(name) is not None and args.value(name).form is Form.ARRAY:
            args.require(name, args.unit("fs"))
        gain = quotient(args.unit("b"), args.unit("a"))
        return args.tuple_of(
            Value(args.unit("fs"), Form.ARRAY), Value(gain, Form.ARRAY, is_complex)
        )

    return behaviour


def _power(args: Arguments, second: str, default: str = "density") -> Unit | None:
    scaling = args.choice("scaling", default)
    if scaling not in ("density", "psd", "spectrum"):
        raise NoRule
    unit = product(interval(args.unit("x")), interval(args.unit(second)))
    return unit if scaling == "spectrum" else quotient(unit, args.unit("fs"))


def _spectrum(second: str) -> Behaviour:
    def behaviour(args: Arguments) -> Type:
        power = Value(_power(args, second), Form.ARRAY, is_complex=second != "x")
        return args.tuple_of(Value(args.unit("fs"), Form.ARRAY), power)

    return behaviour


def _coherence(args: Arguments) -> Type:
    for name in ("x", "y"):
        args.array(name)
    return args.tuple_of(Value(args.unit("fs"), Form.ARRAY), _PLAIN)


def _times(args: Arguments) -> Value:
    return Value(arithmetic.power(args.unit("fs"), -1), Form.ARRAY)


def _over_time(args: Arguments, unit: Unit | None, *, is_complex: bool) -> Type:
    frequencies = Value(args.unit("fs"), Form.ARRAY)
    return args.tuple_of(frequencies, _times(args), Value(unit, Form.ARRAY, is_complex))


def _spectrogram(args: Arguments) -> Type:
    power, mode = _power(args, "x"), str(args.choice("mode", "psd"))
    amplitude = arithmetic.power(power, _HALF)
    units = {"psd": power, "complex": amplitude, "magnitude": amplitude, "angle": ONE, "phase": ONE}
    if mode not in units:
        raise NoRule
    return _over_time(args, units[mode], is_complex=mode == "complex")


def _short_time_transform(args: Arguments) -> Type:
    return _over_time(args, arithmetic.power(_power(args, "x", "spectrum"), _HALF), is_complex=True)


def _inverse_transform(args: Arguments) -> Type:
    unit, scaling = args.unit("Zxx"), args.choice("scaling", "spectrum")
    if scaling not in ("spectrum", "psd"):
        raise NoRule
    if scaling == "psd":
        unit = product(unit, arithmetic.power(args.unit("fs"), _HALF))
    is_complex = not args.known_flag("input_onesided", default=True)
    return args.tuple_of(_times(args), Value(unit, Form.ARRAY, is_complex))


def _uneven_spectrum(args: Arguments) -> Value:
    args.require("freqs", arithmetic.power(args.unit("x"), -1))
    args.optional("weights")
    unit, scaling = interval(args.unit("y")), args.choice("normalize", "power")
    if scaling in (True, "normalize"):
        return _PLAIN
    if scaling not in (False, "power", "amplitude"):
        raise NoRule
    is_amplitude = scaling == "amplitude"
    return Value(unit if is_amplitude else arithmetic.power(unit, 2), Form.ARRAY, is_amplitude)


RULES = functions(
    "scipy.signal",
    {
        "butter (N, Wn, btype, analog, output, fs)": _recursive_design("Wn"),
        "bessel (N, Wn, btype, analog, output, norm, fs)": _recursive_design("Wn"),
        "cheby1 (N, rp, Wn, btype, analog, output, fs)": _recursive_design("Wn"),
        "cheby2 (N, rs, Wn, btype, analog, output, fs)": _recursive_design("Wn"),
        "ellip (N, rp, rs, Wn, btype, analog, output, fs)": _recursive_design("Wn"),
        "iirfilter (N, Wn, rp, rs, btype, analog, ftype, output, fs)": _recursive_design("Wn"),
        "iirdesign (wp, ws, gpass, gstop, analog, ftype, output, fs)": _recursive_design(
            "wp", "ws"
        ),
        "iirnotch iirpeak (w0, Q, fs)": _recursive_design("w0"),
        "iircomb (w0, Q, ftype, fs)": _recursive_design("w0"),
        "buttord cheb1ord cheb2ord ellipord (wp, ws, gpass, gstop, analog, fs)": _least_order,
        "firwin (numtaps, cutoff)": _finite_design,
        "firwin2 (numtaps, freq, gain)": _finite_design,
        "firls remez (numtaps, bands, desired)": _finite_design,
        "freqz (b, a, worN, whole, plot, fs)": _response(is_complex=True),
        "freqz_sos sosfreqz (sos, worN, whole, fs)": _response(is_complex=True),
        "group_delay (system, w, whole, fs)": _response(is_complex=False),
        "periodogram (x, fs, window, nfft, detrend, return_onesided, scaling)": _spectrum("x"),
        f"welch (x, {_SEGMENTS}, return_onesided, scaling)": _spectrum("x"),
        f"csd (x, y, {_SEGMENTS}, return_onesided, scaling)": _spectrum("y"),
        "coherence (x, y, fs)": _coherence,
        f"spectrogram (x, {_SEGMENTS}, return_onesided, scaling, axis, mode)": _spectrogram,
        "stft (x, fs)": _short_time_transform,
        "istft (Zxx, fs, window, nperseg, noverlap, nfft, input_onesided)": _inverse_transform,
        "lombscargle (x, y, freqs)": _uneven_spectrum,
    },
)
