"""Continuous distributions. A value is `loc` plus `scale` times a plain number."""

from __future__ import annotations

import re
from collections.abc import Callable

from mypy.types import Type

from sitypes._algebra.unit import ONE

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ...operands.call import NoRule, Rule
from ..common import CHECKED_LIBRARIES, interval
from ..numpy.arguments import Arguments
from ..numpy.objects import made, values_held
from ..numpy.sampling import located
from ..numpy.tables import Behaviour, Function, functions
from .distribution_table import NAMES_BY_SHAPES

# What a method gives for a distribution of this value.
Outcome = Callable[[Arguments, Value], Value | Type]

_METHOD = re.compile(r"scipy\.stats\.[\w.]+\.(\w+)_gen\.(\w+)")
SHAPES = {
    name: tuple(shapes.replace(",", " ").split())
    for shapes, names in NAMES_BY_SHAPES.items()
    for name in names.split()
}


def _shaped(args: Arguments, value: Value) -> Value:
    """Every argument may be an array."""
    given = filter(None, map(args.optional, ("x", "q")))
    forms = [args.as_array(operand).value for operand in given]
    return Value(value.unit, max(Form.EITHER, value.form, *(v.form for v in forms if v)))


def _to_power(exponent: int) -> Outcome:
    return lambda args, value: _shaped(
        args, value._replace(unit=arithmetic.power(interval(value.unit), exponent))
    )


def _probability(args: Arguments, value: Value) -> Value:
    return _shaped(args, value._replace(unit=ONE))


def _log_density(args: Arguments, value: Value) -> Value:
    """A change of unit adds a constant to it."""
    return args.unknown(_shaped(args, value))


def _quantile(args: Arguments, value: Value) -> Value:
    args.require("q", ONE)
    return _shaped(args, value)


def _draw(args: Arguments, value: Value) -> Value:
    return Value(value.unit, Form.ARRAY if args.optional("size") else max(value.form, Form.EITHER))


def _ends(args: Arguments, value: Value) -> Type:
    return args.tuple_of(_shaped(args, value), _shaped(args, value))


def _moment(args: Arguments, value: Value) -> Value:
    order = args.count("order")
    if order is None:
        raise NoRule
    return _shaped(args, value._replace(unit=arithmetic.power(value.unit, order)))


def _frozen(args: Arguments, value: Value) -> Type:
    if not args.call.has_quantity:
        raise NoRule
    return made(args, "Distribution", value)


# The parameters of each method that come before the shapes, and those after `scale`.
_OUTCOMES: dict[str, tuple[str, str, Outcome]] = {
    "pdf": ("x", "", _to_power(-1)),
    "logpdf": ("x", "", _log_density),
    "cdf sf logcdf logsf": ("x", "", _probability),
    "ppf isf": ("q", "", _quantile),
    "rvs": ("", "size", _draw),
    "mean median": ("", "", _shaped),
    "std": ("", "", _to_power(1)),
    "var": ("", "", _to_power(2)),
    "moment": ("order", "", _moment),
    "interval": ("confidence", "", _ends),
    "support": ("", "", _ends),
}
_BY_METHOD = {name: row for names, row in _OUTCOMES.items() for name in names.split()}


def _with_parameters(outcome: Outcome) -> Behaviour:
    def behaviour(args: Arguments) -> Value | Type:
        if args.call.name == "__call__":
            args.call.name = args.call.fullname.split(".")[-2].removesuffix("_gen")
        return outcome(args, located(args, "x"))

    return behaviour


def _of_frozen(outcome: Outcome) -> Behaviour:
    def behaviour(args: Arguments) -> Value | Type:
        (value,) = values_held(args)
        args.require("x", value.unit)
        return outcome(args, value)

    return behaviour


def _fit(shapes: tuple[str, ...]) -> Behaviour:
    def behaviour(args: Arguments) -> Type:
        unit = args.unit("data")
        for name, due in (("loc", unit), ("scale", interval(unit))):
            args.require(name, due)
            args.require(f"f{name}", due)
        return args.tuple_of(*[Value(ONE)] * len(shapes), Value(unit), Value(interval(unit)))

    return behaviour


def rule_for(fullname: str) -> Rule | None:
    """The rule for a method of a distribution that is not frozen, such as `norm.cdf`."""
    match = _METHOD.fullmatch(fullname)
    shapes = SHAPES.get(match[1]) if match else None
    if match is None or shapes is None:
        return None
    if match[2] == "fit":
        return Function(_fit(shapes), ("data",))
    row = ("", "", _frozen) if match[2] in ("__call__", "freeze") else _BY_METHOD.get(match[2])
    if row is None:
        return None
    before, after, outcome = row
    return Function(
        _with_parameters(outcome), (*before.split(), *shapes, "loc", "scale", *after.split())
    )


def _estimate(args: Arguments) -> Type:
    args.optional("weights")
    rows = args.entries(args.required("dataset")) or []
    # Variables that are listed apart may differ in unit.
    if not args.call.has_quantity or len({row.unit for row in rows}) > 1:
        raise NoRule
    return made(args, "KernelDensity", Value(args.unit("dataset"), Form.ARRAY))


def _estimated(args: Arguments, value: Value) -> Value:
    """Its power is the number of variables, which types don't say."""
    args.require("points", value.unit)
    return args.unknown(value)


RULES = functions("scipy.stats", {"gaussian_kde (dataset, bw_method, weights)": _estimate})
METHODS = functions(
    CHECKED_LIBRARIES,
    {"KernelDensity.__call__ KernelDensity.evaluate (points)": _of_frozen(_estimated)},
) | functions(
    CHECKED_LIBRARIES,
    {
        f"Distribution.{name} ({before} {after})": _of_frozen(outcome)
        for name, (before, after, outcome) in _BY_METHOD.items()
    },
)
