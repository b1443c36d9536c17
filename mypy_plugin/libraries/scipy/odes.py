"""SciPy's solvers of ordinary differential equations."""

from __future__ import annotations

from mypy.types import Type

from sitypes._algebra.unit import ONE

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ...checked_types.translate import has_atoms
from ...operands.call import NoRule, Rule
from ...operands.operand import Operand
from ..common import CHECKED_LIBRARIES, interval, slope
from ..numpy.arguments import Arguments
from ..numpy.objects import made, values_held
from ..numpy.tables import functions
from ..soft import Holder
from .open_units import shared_unit
from .solvers import extra_arguments
from .states import State, formal_of, read_state, results_of


def _solved(args: Arguments, time: Value, *, is_time_first: bool) -> tuple[State, list[Type]]:
    """Check the function that gives the rate of change. Give the state, and what it is passed."""
    function = args.required(0)
    formal = formal_of(function, int(is_time_first))
    state = read_state(args, args.required("y0"), formal)
    pair = [args.type_of(time), state.as_argument(args, formal)]
    passed = [*(pair if is_time_first else pair[::-1]), *extra_arguments(args)]
    rates = results_of(args, function, passed)
    if isinstance(rates, Operand):
        numbers = args.numbers(rates)
        units = {number.unit for number in numbers}
        if state.entries and (len(units) > 1 or ONE in units):
            # The function's type doesn't say which entry has which unit.
            args.call.report_unchecked()
            numbers = []
        pairs = [(rate, unit) for unit in state.entries or [state.whole.unit] for rate in numbers]
    else:
        pairs = list(zip(rates, state.entries or [state.whole.unit] * len(rates), strict=False))
    for index, (rate, unit) in enumerate(pairs):
        is_named = state.entries and isinstance(rates, list)
        subject = f"The rate of change of entry {index}" if is_named else "The rate of change"
        if due := slope(unit, time.unit):
            for number in args.numbers(rate):
                arithmetic.require(number, due, f'{subject} in "{args.call.name}"')
    if tolerance := args.optional("atol"):
        for part, unit in state.pairs(args, tolerance):
            args.call.require(part, interval(unit), "atol")
    return state, passed


def call_each(args: Arguments, given: Operand | None, passed: list[Type]) -> None:
    if given is not None and given.expression is not None:
        for function in filter(args.is_function, args.entries(given) or [given]):
            args.result_of(function, passed)
            args.call.take_as_checked(given.expression)


def _initial_value_problem(args: Arguments) -> Type:
    time = Value(shared_unit(args, "t_span", "t_eval"))
    state, passed = _solved(args, time, is_time_first=True)
    for name in ("events", "jac"):
        call_each(args, args.optional(name), passed)
    for name in ("first_step", "max_step", "min_step"):
        args.require(name, interval(time.unit))
    layouts = (state.as_matrix(args, layout) for layout in ("Rows", "Columns"))
    return made(args, "OdeResult", time._replace(form=Form.ARRAY), *layouts)


def _at_given_times(args: Arguments) -> Type:
    time = Value(shared_unit(args, "t", "tcrit"))
    state, passed = _solved(args, time, is_time_first=args.known_flag("tfirst"))
    call_each(args, args.optional("Dfun"), passed)
    for name in ("h0", "hmax", "hmin"):
        args.require(name, interval(time.unit))
    states = state.as_matrix(args, "Columns")
    if args.known_flag("full_output"):
        return args.tuple_of(states, args.types.named("builtins.dict"))
    return states


def _integrator(args: Arguments) -> Type:
    """Only the function's annotations say what the time and the state will be."""
    function = args.required("f")
    for given in (function, args.optional("jac")):
        if given is not None and given.expression is not None:
            args.call.take_as_checked(given.expression)
    declared = [args.types.value_of(formal_of(function, position)) for position in (0, 1)]
    time, state = (None if not v or has_atoms(v.unit) else v.unit for v in declared)
    if time is ONE and state is ONE and not function.holds_quantity:
        raise NoRule
    if time is None or state is None:
        args.call.report_unchecked()
    elif due := slope(state, time):
        types = [args.type_of(Value(time)), args.type_of(Value(state, Form.EITHER))]
        while formal := formal_of(function, len(types)):
            types.append(formal)
        for number in args.numbers(args.result_of(function, types)):
            arithmetic.require(number, due, f'The rate of change in "{args.call.name}"')
    return made(args, "Integrator", Value(time), Value(state, Form.ARRAY))


def _start(args: Arguments) -> Type | None:
    time, state = values_held(args)
    args.require("t", time.unit)
    args.require("y", state.unit)
    return args.call.receiver.type if args.call.receiver else None


def _step(args: Arguments) -> Value:
    time, state = values_held(args)
    args.require("t", time.unit)
    return state


METHODS = functions(
    CHECKED_LIBRARIES,
    {"Integrator.set_initial_value (y, t)": _start, "Integrator.integrate (t)": _step},
)
RULES: dict[str, Rule] = {
    name: Holder(rule)
    for name, rule in functions("scipy.integrate", {"ode (f, jac)": _integrator}).items()
}
RULES |= functions(
    "scipy.integrate",
    {
        "solve_ivp (fun, t_span, y0, method, t_eval, dense_output, events, vectorized, args)": (
            _initial_value_problem
        ),
        "odeint (func, y0, t, args, Dfun, col_deriv, full_output)": _at_given_times,
    },
)
