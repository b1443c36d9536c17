"""Polynomials as arrays of coefficients, and the series of `numpy.polynomial`."""

from __future__ import annotations

from functools import partial

from mypy.types import Type

from sitypes._algebra.unit import ONE

from ...algebra import arithmetic
from ...algebra.values import Form, Value, broadcast
from ...operands.call import NoRule
from ..common import CHECKED_LIBRARIES, interval, product, quotient, slope
from .arguments import Arguments, Computed, value_of
from .objects import made, values_held
from .tables import Behaviour, functions

_HIGHEST_DEGREE = 32


def _fit(args: Arguments, *, is_rising: bool = False) -> Value | Type:
    """Unless the abscissa is plain, each coefficient has a unit of its own."""
    x, y, degree = args.unit("x"), args.value("y").floating, args.count("deg")
    args.unit("w")
    if args.known_flag("full") or args.known_flag("cov"):
        raise NoRule
    if degree == 0 or (x is ONE and interval(y.unit) is y.unit):
        return y._replace(form=Form.ARRAY)
    if degree is None or not 0 < degree <= _HIGHEST_DEGREE:
        raise NoRule
    values = [y._replace(unit=slope(y.unit, x, power)) for power in range(degree + 1)]
    return args.coefficients(values if is_rising else values[::-1])


def _evaluate(args: Arguments, *, is_rising: bool = False) -> Value:
    name = "c" if is_rising else "p"
    x, coefficients = args.value("x"), args.entries(args.required(name))
    if not coefficients:
        value = args.value(name)
        unit = value.unit if x.unit is ONE else args.unknown(x).unit
        return broadcast([value, x], unit)._replace(form=max(x.form, Form.EITHER))
    *higher, constant = map(args.as_array, coefficients[::-1] if is_rising else coefficients)
    terms = [
        Computed(
            args.scope,
            value_of(c)._replace(unit=product(c.unit, arithmetic.power(interval(x.unit), power))),
        )
        for power, c in enumerate(reversed(higher), start=1)
        if not c.fits_any_unit
    ]
    if constant.unit is not None and constant.unit.offset is not None:
        unit = constant.unit
        for term in terms:
            arithmetic.add(constant, term)
        return Value(unit, x.form)
    value = args.share(constant, *terms)
    return broadcast([value, x], value.unit)._replace(form=x.form)


def _linear(*parameters: int | str) -> Behaviour:
    def behaviour(args: Arguments) -> Value:
        _refuse_own_units(args, *parameters)
        value = args.shared(*parameters)
        arithmetic.without_offset(value.unit, "multiply")
        return value.floating._replace(form=Form.ARRAY)

    return behaviour


def _multiply(args: Arguments) -> Value:
    _refuse_own_units(args, 0, 1)
    values = [args.value(0), args.value(1)]
    return broadcast(values, product(values[0].unit, values[1].unit))._replace(form=Form.ARRAY)


def _roots(args: Arguments) -> Value:
    _refuse_own_units(args, 0)
    return args.value(0).of_any_dtype._replace(unit=ONE, form=Form.ARRAY)


def _refuse_own_units(args: Arguments, *parameters: int | str) -> None:
    """Leave the result unknown where coefficients differ in unit, as they rightly may."""
    for operand in map(args.optional, parameters):
        entries = operand and args.entries(operand)
        if entries and len({entry.unit for entry in entries if not entry.fits_any_unit}) > 1:
            raise NoRule


def _fitted_series(args: Arguments) -> Type:
    x, y = args.shared("x", "domain"), args.value("y").floating
    args.unit("w")
    if args.known_flag("full") or not args.call.has_quantity:
        raise NoRule
    return made(args, "Polynomial", Value(x.unit), y._replace(form=Form.ARRAY))


def _written_series(args: Arguments) -> Type:
    """The constant and the slope say what the variable is, and the other terms must agree."""
    terms = [args.as_array(term) for term in args.entries(args.required(0)) or ()]
    name = "Poly1d" if "c_or_r" in args.parameters else "Polynomial"
    terms = terms[::-1] if name == "Poly1d" else terms
    is_told = len(terms) > 1 and not any(term.fits_any_unit for term in terms[:2])
    if not is_told or args.optional(1) or not args.call.has_quantity:
        raise NoRule
    y = terms[0].unit
    x = quotient(interval(y), terms[1].unit)
    for power, term in enumerate(terms[2:], start=2):
        args.call.require(term, slope(y, x, power), args.parameters[0])
    return made(args, name, Value(x), Value(y, Form.ARRAY))


def _series_at(args: Arguments) -> Value:
    x, y = values_held(args)
    args.call.require(args.required(0), x.unit)
    return y._replace(form=max(args.value(0).form, Form.EITHER))


def _series_derived(sign: int) -> Behaviour:
    def behaviour(args: Arguments) -> Type:
        (x, y), order = values_held(args), args.count("m") if args.optional("m") else 1
        if order is None:
            raise NoRule
        unit = slope(y.unit, x.unit, sign * order)
        args.require("lbnd", x.unit)
        if order == 1:
            args.require("k", unit)
        args.optional("k")
        return made(args, args.call.fullname.split(".")[-2], x, y._replace(unit=unit))

    return behaviour


def _series_roots(args: Arguments) -> Value:
    return values_held(args)[0].of_any_dtype._replace(form=Form.ARRAY)


_SERIES = (
    "polynomial.Polynomial chebyshev.Chebyshev legendre.Legendre laguerre.Laguerre "
    "hermite.Hermite hermite_e.HermiteE"
)
_FITS = " ".join(f"{series}.fit" for series in (*_SERIES.split(), "ABCPolyBase"))

METHODS = functions(
    CHECKED_LIBRARIES,
    {
        "Polynomial.__call__ Poly1d.__call__ (arg)": _series_at,
        "Polynomial.deriv Poly1d.deriv (m)": _series_derived(1),
        "Polynomial.integ Poly1d.integ (m, k, lbnd)": _series_derived(-1),
        "Polynomial.roots": _series_roots,
    },
)
RULES = functions(
    "numpy.polynomial",
    {
        f"{_FITS} (x, y, deg, domain, rcond, full, w)": _fitted_series,
        "polynomial.Polynomial (coef, domain)": _written_series,
        "polynomial.polyfit (x, y, deg, rcond, full, w)": partial(_fit, is_rising=True),
        "polynomial.polyval (x, c)": partial(_evaluate, is_rising=True),
    },
) | functions(
    "numpy",
    {
        "polyfit (x, y, deg, rcond, full, w, cov)": _fit,
        "poly1d (c_or_r, r)": _written_series,
        "polyval (p, x)": _evaluate,
        "polyadd polysub (a1, a2)": _linear(0, 1),
        "polyder (p)": _linear(0),
        "polyint (p, m, k)": _linear(0, "k"),
        "polymul (a1, a2)": _multiply,
        "roots (p)": _roots,
    },
)
