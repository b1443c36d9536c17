"""SciPy's fits and interpolants."""

from __future__ import annotations

from mypy.types import CallableType, Instance, TupleType, Type, get_proper_type

from sitypes._algebra import ONE

from ... import arithmetic, names
from ...calls import Call, NoRule, Rule
from ...operands import Operand
from ...values import Form, Value
from ..common import interval, product
from .arguments import Arguments
from .tables import functions

INTERPOLANT = f"{names.CHECKED_ARRAYS}.Interpolant"


def _line(args: Arguments) -> Type:
    y = Value(args.value("y").unit)
    slope = Value(product(interval(y.unit), arithmetic.power(interval(args.unit("x")), -1)))
    if args.optional("axis") is not None:
        raise NoRule
    error = args.type_of(Value(interval(y.unit)))
    items = list(map(args.type_of, (slope, y, Value(ONE), Value(ONE), slope)))
    record = args.types.instance(f"{names.CHECKED_ARRAYS}.LinregressResult", *items[:2], error)
    return TupleType(items, record)


def _curve(args: Arguments) -> Type:
    """The model's annotations give the unit of each parameter."""
    function = args.required("f")
    signature = get_proper_type(function.type)
    if not isinstance(signature, CallableType) or args.known_flag("full_output"):
        raise NoRule
    guess = args.optional("p0")
    guesses = guess and args.entries(guess)
    count = len(guesses) if guesses else signature.max_possible_positional_args() - 1
    formals = signature.arg_types[1:][:count]
    values = [value for value in map(args.types.value_of, formals) if value]
    if signature.variables or signature.is_var_arg or len(values) != count:
        raise NoRule
    _require_each(args, guess, values, "p0")
    bounds = args.optional("bounds")
    for side in (bounds and args.entries(bounds)) or ():
        _require_each(args, side, values, "bounds")
    given = args.required("xdata")
    is_several = isinstance(get_proper_type(given.type), TupleType)
    abscissa = given.type if is_several else args.type_of(args.value("xdata"))
    args.share(args.result_of(function, [abscissa, *formals]), args.required("ydata"))
    # Deviations or a covariance: only the number of axes tells.
    args.optional("sigma")
    return args.tuple_of(args.coefficients(values), Value(None, Form.ARRAY))


def _require_each(args: Arguments, given: Operand | None, due: list[Value], name: str) -> None:
    if given is None:
        return
    entries = args.entries(given) or [given] * len(due)
    for entry, value in zip(entries, due, strict=False):
        args.call.require(entry, value.unit, name)


def _interpolant(args: Arguments) -> Type:
    x, y = Value(args.value("x").unit), args.value("y").floating._replace(form=Form.ARRAY)
    fill = args.optional("fill_value")
    if fill is not None and all(leaf.value for leaf in fill.leaves()):
        args.require("fill_value", y.unit)
    # Each condition at the ends is a derivative of its own order.
    args.optional("bc_type")
    return args.types.named(INTERPOLANT, args.type_of(x), args.type_of(y))


def _derived(args: Arguments, default: int) -> tuple[Value, Value]:
    """The abscissa of the interpolant that is called, and its derivative of the order `nu`."""
    typ = get_proper_type(args.call.receiver.type) if args.call.receiver else None
    x, y = map(args.types.value_of, typ.args) if isinstance(typ, Instance) else (None, None)
    order = default if args.optional("nu") is None else args.count("nu")
    if x is None or y is None or order is None:
        raise NoRule
    if order:
        y = y._replace(unit=product(interval(y.unit), arithmetic.power(interval(x.unit), -order)))
    return x, y


def evaluate(call: Call) -> Value:
    args = Arguments(call, ("x", "nu"), is_method=False)
    x, y = _derived(args, 0)
    args.require("x", x.unit)
    return y._replace(form=max(args.value("x").form, Form.EITHER))


def differentiate(call: Call) -> Type:
    args = Arguments(call, ("nu",), is_method=False)
    return args.types.named(INTERPOLANT, *map(args.type_of, _derived(args, 1)))


METHODS: dict[str, Rule] = {
    f"{INTERPOLANT}.__call__": evaluate,
    f"{INTERPOLANT}.derivative": differentiate,
}
RULES = (
    functions("scipy.stats", {"linregress (x, y)": _line})
    | functions(
        "scipy.optimize",
        {"curve_fit (f, xdata, ydata, p0, sigma, absolute_sigma, check_finite, bounds)": _curve},
    )
    | functions(
        "scipy.interpolate",
        {
            "CubicSpline PchipInterpolator Akima1DInterpolator (x, y)": _interpolant,
            "make_interp_spline interp1d (x, y)": _interpolant,
        },
    )
)
