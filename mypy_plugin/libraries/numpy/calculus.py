"""Differences, integrals, interpolation and transforms of sampled values."""

from __future__ import annotations

from mypy.types import Type

from sitypes._notation.unit_text import parse_unit

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ..angles import DEGREE
from ..common import interval, product, refuse_default
from .arguments import Arguments, value_of
from .tables import Behaviour, functions

_HERTZ = parse_unit("Hz")


def _difference(args: Arguments) -> Value:
    value = args.shared(0, "prepend", "append")
    return value._replace(unit=interval(value.unit), form=Form.ARRAY)


def _flat_difference(args: Arguments) -> Value:
    value = _difference(args)
    for name in ("to_begin", "to_end"):
        args.require(name, value.unit)
    return value


def _gradient(args: Arguments) -> Value | Type:
    """With one spacing it is an array or a tuple of them, and unpacks or indexes alike."""
    value = _difference(args).floating
    spacings = [value_of(args.as_array(spacing)) for spacing in args.rest()]
    # An array holds coordinates, which may be temperature points; a number is the step itself.
    steps = [each.unit if each.form is Form.SCALAR else interval(each.unit) for each in spacings]
    steps = [arithmetic.without_offset(step, "divide by") for step in steps]
    slopes = [value._replace(unit=product(value.unit, arithmetic.power(s, -1))) for s in steps]
    if len(slopes) > 1:
        return args.tuple_of(*slopes)
    return slopes[0] if slopes else value


def integral(form: Form) -> Behaviour:
    def behaviour(args: Arguments) -> Value:
        value, step = args.value("y").floating, args.unit("dx")
        if args.optional("x") is not None:
            step = interval(args.unit("x"))
        unit = product(value.unit, step)
        args.require("initial", unit)
        # The stubs take the integer zero alone.
        if (initial := args.optional("initial")) and initial.expression:
            args.call.take_as_checked(initial.expression)
        return value._replace(unit=unit, form=form)

    return behaviour


def _interpolate(args: Arguments) -> Value:
    args.require("period", interval(args.shared("x", "xp").unit))
    value = args.shared("fp", "left", "right")
    return Value(value.unit, args.value("x").form, value.is_complex)


def _unwrap(args: Arguments) -> Value:
    value = args.value(0)
    unit = interval(value.unit)
    period = args.optional("period")
    if period is None:
        refuse_default(args.call, value, "period", "2π")
    # A number of degrees has no other way to say what a turn is.
    if not (unit is DEGREE and period is not None and period.constant == 360):
        args.require("period", unit)
    args.require("discont", unit)
    return value._replace(form=Form.ARRAY)


def transformed(args: Arguments) -> Value:
    """A discrete transform is a sum with plain weights: the spacing is no part of it."""
    value = args.value(0)
    arithmetic.without_offset(value.unit, "multiply")
    return value.floating._replace(form=Form.ARRAY)


def to_complex(args: Arguments) -> Value:
    return transformed(args).complex


def to_real(args: Arguments) -> Value:
    return transformed(args).real


def frequencies(args: Arguments) -> Value:
    """In cycles, so that those of a time are in hertz."""
    unit = arithmetic.power(args.unit("d"), -1)
    is_hertz = unit is not None and unit.exponents == _HERTZ.exponents
    return Value(unit.with_kind(_HERTZ.kind) if unit and is_hertz else unit, Form.ARRAY)


RULES = functions(
    "numpy",
    {
        "diff (a, n, axis, prepend, append)": _difference,
        "ediff1d (ary, to_end, to_begin)": _flat_difference,
        "gradient (f)": _gradient,
        "trapezoid trapz (y, x, dx)": integral(Form.EITHER),
        "interp (x, xp, fp, left, right, period)": _interpolate,
        "unwrap (p, discont)": _unwrap,
    },
) | functions(
    "numpy.fft",
    {
        "fft ifft rfft ihfft (a, n, axis, norm, out)": to_complex,
        "fft2 ifft2 rfft2 fftn ifftn rfftn (a, s, axes, norm, out)": to_complex,
        "irfft hfft (a, n, axis, norm, out)": to_real,
        "irfft2 irfftn (a, s, axes, norm, out)": to_real,
        "fftfreq rfftfreq (n, d)": frequencies,
    },
)
