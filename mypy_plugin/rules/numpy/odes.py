"""SciPy's solvers of ordinary differential equations."""

from __future__ import annotations

from mypy.types import Type

from ... import arithmetic, names
from ...calls import NoRule
from ...operands import Operand
from ...values import Form, Value
from ..common import interval, product
from .arguments import Arguments
from .solvers import extra_arguments
from .tables import functions


def _state(args: Arguments) -> Value:
    """Unknown where its entries may differ in unit, as a position and a speed do."""
    given = args.required("y0")
    entries = args.entries(given) or [args.as_array(given)]
    if len({entry.unit for entry in entries}) > 1 or any(e.fits_any_unit for e in entries):
        args.call.report_unchecked()
        return Value(None, Form.ARRAY)
    return args.value("y0").floating._replace(form=Form.ARRAY)


def _check_rate(args: Arguments, time: Value, state: Value, *, is_time_first: bool) -> list[Type]:
    """Check the function that gives the rate of change, and give the types that it is passed."""
    pair = [args.type_of(time), args.type_of(state)]
    passed = [*(pair if is_time_first else pair[::-1]), *extra_arguments(args)]
    rate = args.result_of(args.required(0), passed)
    due = product(interval(state.unit), arithmetic.power(interval(time.unit), -1))
    if due is not None:
        for number in args.numbers(rate):
            arithmetic.require(number, due, f'The rate of change in "{args.call.name}"')
    args.require("atol", interval(state.unit))
    return passed


def _call_each(args: Arguments, given: Operand | None, passed: list[Type]) -> None:
    if given is not None and given.expression is not None:
        for function in filter(args.is_function, args.entries(given) or [given]):
            args.result_of(function, passed)
            args.call.take_as_checked(given.expression)


def _initial_value_problem(args: Arguments) -> Type:
    time, state = Value(args.shared("t_span", "t_eval").unit), _state(args)
    passed = _check_rate(args, time, state, is_time_first=True)
    for name in ("events", "jac"):
        _call_each(args, args.optional(name), passed)
    for name in ("first_step", "max_step", "min_step"):
        args.require(name, interval(time.unit))
    fields = map(args.type_of, (time._replace(form=Form.ARRAY), state))
    return args.types.named(f"{names.CHECKED_ARRAYS}.OdeResult", *fields)


def _at_given_times(args: Arguments) -> Value:
    if args.known_flag("full_output"):
        raise NoRule
    time, state = Value(args.shared("t", "tcrit").unit), _state(args)
    passed = _check_rate(args, time, state, is_time_first=args.known_flag("tfirst"))
    _call_each(args, args.optional("Dfun"), passed)
    for name in ("h0", "hmax", "hmin"):
        args.require(name, interval(time.unit))
    return state


RULES = functions(
    "scipy.integrate",
    {
        "solve_ivp (fun, t_span, y0, method, t_eval, dense_output, events, vectorized, args)": (
            _initial_value_problem
        ),
        "odeint (func, y0, t, args, Dfun, col_deriv, full_output)": _at_given_times,
    },
)
