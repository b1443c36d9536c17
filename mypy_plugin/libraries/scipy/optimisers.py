"""SciPy's root finders and minimisers for several variables."""

from __future__ import annotations

from mypy.nodes import LambdaExpr
from mypy.types import Type

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ...bridge import syntax
from ...checked_types.unit_types import ANY
from ...operands.call import NoRule
from ...operands.operand import Operand
from ..numpy.arguments import Arguments
from ..numpy.linalg import solve
from ..numpy.objects import made
from ..numpy.tables import functions
from .odes import call_each
from .solvers import extra_arguments
from .states import State, formal_of, read_state, results_of

# Each of these has a unit that depends on the method, or differs from entry to entry.
_SETTINGS = "tol xtol ftol atol options diag x_scale f_scale hessp callback initial_simplex"


def _search(args: Arguments, state: State | None = None) -> tuple[State, Value]:
    """Check the functions with the unknowns. Give those, and the objective or the residuals."""
    function = args.required(0)
    formal = formal_of(function, 0)
    state = state or read_state(args, args.required("x0"), formal)
    if args.optional("kwargs") is not None:
        raise NoRule
    unknowns = state.as_argument(args, formal)
    passed = [unknowns, *extra_arguments(args)]
    results = results_of(args, function, passed)
    for name in ("fprime", "jac", "hess", "Dfun"):
        call_each(args, args.optional(name), passed)
    for name in (*_SETTINGS.split(), "bounds", "constraints"):
        if (given := args.optional(name)) and given.expression is not None:
            args.call.take_as_checked(given.expression)
    _check_constraints(args, unknowns)
    parts = results if isinstance(results, list) else [results]
    if args.flag("jac") or args.flag("fprime"):
        # The function gives its derivative too.
        parts = parts[:1] if isinstance(results, list) else []
    units = {leaf.unit for part in parts for leaf in part.leaves() if not leaf.fits_any_unit}
    return state, Value(units.pop() if len(units) == 1 else None)


def _check_constraints(args: Arguments, unknowns: Type) -> None:
    given = args.optional("constraints")
    for part in syntax.expressions_in(given.expression) if given and given.expression else ():
        if isinstance(part, LambdaExpr) and len(part.arguments) == 1:
            args.result_of(Operand(args.scope, ANY, part), [unknowns])


def _check_bounds(args: Arguments, state: State, sides: list[Operand]) -> None:
    for side in sides:
        for part, unit in state.pairs(args, side):
            if all(leaf.value or leaf.is_none for leaf in part.leaves()):
                args.call.require(part, unit, "bounds")


def _solution(args: Arguments) -> Type:
    solution = _search(args)[0].as_vector(args)
    if args.known_flag("full_output") and args.call.name == "fsolve":
        return args.tuple_of(solution, ANY, ANY, ANY)
    if args.known_flag("full_output") or args.known_flag("retall"):
        raise NoRule
    return args.tuple_of(solution, ANY) if args.call.name == "leastsq" else solution


def _root(args: Arguments) -> Type:
    state, residual = _search(args)
    return made(args, "OptimizeResult", state.as_vector(args), residual._replace(form=Form.ARRAY))


def _minimum(args: Arguments, start: State | None = None) -> Type:
    state, least = _search(args, start)
    if bounds := args.optional("bounds"):
        _check_bounds(args, state, [bounds])
    return made(args, "OptimizeResult", state.as_vector(args), least)


def _minimum_within_bounds(args: Arguments) -> Type:
    ranges = args.entries(args.required("bounds"))
    if not ranges:
        raise NoRule
    units = [args.as_array(limits).unit for limits in ranges]
    is_uniform = len(set(units)) == 1
    state = State(Value(units[0] if is_uniform else None, Form.ARRAY), () if is_uniform else units)
    if guess := args.optional("x0"):
        _check_bounds(args, state, [guess])
    return _minimum(args, state)


def _least_squares(args: Arguments) -> Type:
    state, residual = _search(args)
    bounds = args.optional("bounds")
    _check_bounds(args, state, (bounds and args.entries(bounds)) or [])
    cost = Value(arithmetic.power(residual.unit, 2))
    residuals = residual._replace(form=Form.ARRAY)
    return made(args, "LeastSquaresResult", state.as_vector(args), residuals, cost)


def _fixed_point(args: Arguments) -> Value:
    guess = args.value("x0")._replace(form=Form.EITHER)
    result = args.result_of(args.required(0), [args.type_of(guess), *extra_arguments(args)])
    return args.share(args.required("x0"), result).floating._replace(form=Form.EITHER)


def _bounded_solution(args: Arguments) -> Type:
    solution, unit = solve(args), args.unit("b")
    args.require("bounds", solution.unit)
    residuals, cost = Value(unit, Form.ARRAY), Value(arithmetic.power(unit, 2))
    return made(args, "LeastSquaresResult", solution, residuals, cost)


def _assignment(args: Arguments) -> Type:
    args.array(0)
    return args.tuple_of(args.indices(), args.indices())


def _without_negatives(args: Arguments) -> Type:
    return args.tuple_of(solve(args), Value(args.unit("b")))


RULES = functions(
    "scipy.optimize",
    {
        "fsolve (func, x0, args, fprime, full_output)": _solution,
        "leastsq (func, x0, args, Dfun, full_output)": _solution,
        "fmin (func, x0, args, xtol, ftol, maxiter, maxfun, full_output, disp, retall)": _solution,
        "root (fun, x0, args, method, jac, tol, callback, options)": _root,
        "minimize (fun, x0, args, method, jac, hess, hessp, bounds, constraints, tol)": _minimum,
        "differential_evolution dual_annealing shgo (func, bounds, args)": _minimum_within_bounds,
        "least_squares (fun, x0, jac, bounds)": _least_squares,
        "fixed_point (func, x0, args)": _fixed_point,
        "lsq_linear (A, b, bounds)": _bounded_solution,
        "linear_sum_assignment (cost_matrix)": _assignment,
        "nnls (A, b)": _without_negatives,
    },
)
