"""Fitting a model whose parameters have units."""

from __future__ import annotations

from mypy.types import CallableType, TupleType, Type, get_proper_type

from ...algebra.values import Form, Value
from ...operands.call import NoRule
from ...operands.operand import Operand
from ..numpy.arguments import Arguments
from ..numpy.tables import functions
from .open_units import open_unit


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
    if args.scope.handover.infers and guesses and signature.is_var_arg:
        # Its signature is inferred, and will settle what the guesses leave open.
        values = [
            Value(open_unit(args, "p0", each) or args.as_array(each).unit) for each in guesses
        ]
        formals = list(map(args.type_of, values))
    elif signature.variables or signature.is_var_arg or len(values) != count:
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


RULES = functions(
    "scipy.optimize",
    {"curve_fit (f, xdata, ydata, p0, sigma, absolute_sigma, check_finite, bounds)": _curve},
)
