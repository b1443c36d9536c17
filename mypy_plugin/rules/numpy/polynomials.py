"""Polynomials as arrays of coefficients, the highest power first."""

from __future__ import annotations

from mypy.types import Type

from sitypes._algebra import ONE

from ... import arithmetic
from ...calls import NoRule
from ...values import Form, Value, broadcast
from ..common import interval, product
from .arguments import Arguments, Computed, value_of
from .tables import Behaviour, functions

_HIGHEST_DEGREE = 32


def _fit(args: Arguments) -> Value | Type:
    """Unless the abscissa is plain, each coefficient has a unit of its own."""
    x, y, degree = args.unit("x"), args.value("y").floating, args.count("deg")
    args.unit("w")
    if args.known_flag("full") or args.known_flag("cov"):
        raise NoRule
    if degree == 0 or (x is ONE and interval(y.unit) is y.unit):
        return y._replace(form=Form.ARRAY)
    if degree is None or not 0 < degree <= _HIGHEST_DEGREE:
        raise NoRule
    step, rise = interval(x), interval(y.unit)
    units = [product(rise, arithmetic.power(step, -power)) for power in range(degree, 0, -1)]
    return args.coefficients([y._replace(unit=unit) for unit in (*units, y.unit)])


def _evaluate(args: Arguments) -> Value:
    x, coefficients = args.value("x"), args.entries(args.required("p"))
    if not coefficients:
        value = args.value("p")
        unit = value.unit if x.unit is ONE else args.unknown(x).unit
        return broadcast([value, x], unit)._replace(form=max(x.form, Form.EITHER))
    *higher, constant = map(args.as_array, coefficients)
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


RULES = functions(
    "numpy",
    {
        "polyfit (x, y, deg, rcond, full, w, cov)": _fit,
        "polyval (p, x)": _evaluate,
        "polyadd polysub (a1, a2)": _linear(0, 1),
        "polyder (p)": _linear(0),
        "polyint (p, m, k)": _linear(0, "k"),
        "polymul (a1, a2)": _multiply,
        "roots (p)": _roots,
    },
)
