"""SciPy's integrators, root finders and minimiser."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.nodes import LambdaExpr
from mypy.types import FunctionLike, NoneType, Type, get_proper_type

from sitypes._algebra.unit import Unit

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ...checked_types import type_tree
from ...checked_types.translate import has_atoms
from ...checked_types.unit_types import ANY
from ...operands.call import NoRule
from ...operands.operand import Operand
from ..common import interval, product
from ..numpy.arguments import Arguments, literal_of, value_of
from ..numpy.objects import made
from ..numpy.tables import functions
from .open_units import open_unit


def _variable(args: Arguments, *parameters: str) -> Unit | None:
    """The unit of the variable: that of these values of it, or else of the function's parameter."""
    values = [args.optional(parameter) for parameter in parameters]
    if free := open_unit(args, parameters[0], *values):
        return free
    unit, numbers = args.share(*values).unit, args.numbers(*values)
    function = get_proper_type(args.required(0).type)
    formals = function.items[0].arg_types if isinstance(function, FunctionLike) else []
    declared = args.types.value_of(formals[0]) if formals else None
    due = None if declared is None or has_atoms(declared.unit) else declared.unit
    telling = [number for number in numbers if not number.fits_any_unit]
    if due and (unit is None or all(arithmetic.converts(number, due) for number in telling)):
        return due
    if unit is not None and not telling:
        # Limits such as zero and infinity say nothing of a lambda's parameter.
        args.call.report_unchecked()
        return None
    return unit


def extra_arguments(args: Arguments) -> list[Type]:
    """What the function is passed from `args`, which is a tuple or else one value."""
    given = args.optional("args")
    entries = [] if given is None else args.entries(given)
    extra = [args.required("args")] if entries is None else entries
    if entries is None and type_tree.is_instance(extra[0].type, "builtins.tuple"):
        raise NoRule
    return [_passed(operand) for operand in extra]


def _result(args: Arguments, function: Operand, variable: Value) -> Value:
    arguments = [args.type_of(variable), *extra_arguments(args)]
    return value_of(args.as_array(args.result_of(function, arguments)))


def _passed(operand: Operand) -> Type:
    return operand.scope.types.type_of(Value(None)) if operand.fits_any_unit else operand.type


def _integral(args: Arguments, variable: Value) -> Value:
    integrand = _result(args, args.required(0), variable)
    return Value(product(integrand.unit, interval(variable.unit)), is_complex=integrand.is_complex)


def _quadrature(args: Arguments) -> Type:
    variable = _variable(args, "a", "b", "points")
    value = _integral(args, Value(variable))
    weight = args.optional("weight")
    if weight is not None:
        if literal_of(weight.type) not in ("cos", "sin"):
            raise NoRule
        args.require("wvar", arithmetic.power(variable, -1))
    args.require("epsabs", value.unit)
    details = [ANY] if args.known_flag("full_output") else []
    return args.tuple_of(value, value, *details)


def _limits(args: Arguments, limits: Sequence[Operand], outer: list[Type]) -> Value:
    """The variable between two limits, which may be functions of the variables outside it."""
    ends = [args.result_of(end, outer) if args.is_function(end) else end for end in limits]
    bodies = [e.expression.expr() if isinstance(e.expression, LambdaExpr) else None for e in limits]
    telling = [
        end
        for end, body in zip(ends, bodies, strict=True)
        if not (args.scope.constants.fit_any_unit(body) if body else end.fits_any_unit)
    ]
    if free := open_unit(args, "limit", *ends):
        return Value(free)
    if not telling:
        args.call.report_unchecked()
    return Value(args.share(*telling).unit if telling else None)


def _over(args: Arguments, variables: list[Value]) -> Type:
    """The integral of a function of these variables, and its error."""
    passed = [*map(args.type_of, variables), *extra_arguments(args)]
    value = value_of(args.as_array(args.result_of(args.required(0), passed)))
    for variable in variables:
        value = Value(product(value.unit, interval(variable.unit)))
    args.require("epsabs", value.unit)
    return args.tuple_of(value, value)


def _nested_quadrature(args: Arguments) -> Type:
    """The function takes the innermost variable first, and the limits take it last."""
    variables: list[Value] = []
    names = args.parameters[1 : args.parameters.index("args")]
    for low, high in zip(names[::2], names[1::2], strict=True):
        limits = [args.required(low), args.required(high)]
        variables.append(_limits(args, limits, [*map(args.type_of, variables)]))
    return _over(args, variables[::-1])


def _quadrature_over_ranges(args: Arguments) -> Type:
    ranges = [args.entries(each) for each in args.entries(args.required("ranges")) or ()]
    if not ranges or not all(ranges) or args.known_flag("full_output"):
        raise NoRule
    args.optional("opts")
    return _over(args, [_limits(args, limits or [], []) for limits in ranges])


def _vector_quadrature(args: Arguments) -> Type:
    if args.known_flag("full_output"):
        raise NoRule
    value = _integral(args, Value(_variable(args, "a", "b", "points")))
    args.require("epsabs", value.unit)
    return args.tuple_of(value._replace(form=Form.EITHER), value.real)


def _fixed_quadrature(args: Arguments) -> Type:
    value = _integral(args, Value(_variable(args, "a", "b"), Form.ARRAY))
    return args.tuple_of(value._replace(form=Form.EITHER), NoneType())


def _root(args: Arguments, *guesses: str, form: Form = Form.SCALAR) -> Value:
    """The function may have any unit; each of its derivatives has the one that follows."""
    variable = Value(_variable(args, *guesses), form)
    if args.flag("fprime") is True:
        raise NoRule
    unit = _result(args, args.required(0), variable).unit
    for name in ("fprime", "fprime2"):
        unit = product(interval(unit), arithmetic.power(interval(variable.unit), -1))
        derivative = args.optional(name)
        if derivative is not None and args.is_function(derivative):
            slope = args.type_of(_result(args, derivative, variable))
            args.call.require(Operand(args.scope, slope), unit, name)
    for name in ("xtol", "tol"):
        args.require(name, interval(variable.unit))
    return variable


def _report(args: Arguments, root: Value) -> Type:
    return made(args, "RootResults", root)


def _with_report(args: Arguments, root: Value) -> Value | Type:
    return args.tuple_of(root, _report(args, root)) if args.known_flag("full_output") else root


def _bracketed(args: Arguments) -> Value | Type:
    return _with_report(args, _root(args, "a", "b"))


def _from_guess(args: Arguments) -> Value | Type:
    return _with_report(args, _root(args, "x0", "x1", form=args.value("x0").form))


def _by_any_method(args: Arguments) -> Type:
    return _report(args, _root(args, "bracket", "x0", "x1"))


def _minimum(args: Arguments) -> Type:
    variable = Value(_variable(args, "bracket", "bounds"))
    least = _result(args, args.required(0), variable)._replace(form=Form.SCALAR)
    args.optional("options")
    return made(args, "OptimizeResult", variable, least)


def _bounded_minimum(args: Arguments) -> Value:
    if args.known_flag("full_output"):
        raise NoRule
    variable = Value(_variable(args, "x1", "x2", "brack"))
    _result(args, args.required(0), variable)
    args.require("xtol", interval(variable.unit))
    return variable


RULES = functions(
    "scipy.integrate",
    {
        "quad (func, a, b, args, full_output, epsabs, epsrel, limit, points, weight, wvar)": (
            _quadrature
        ),
        "quad_vec (f, a, b, epsabs)": _vector_quadrature,
        "dblquad (func, a, b, gfun, hfun, args, epsabs)": _nested_quadrature,
        "tplquad (func, a, b, gfun, hfun, qfun, rfun, args, epsabs)": _nested_quadrature,
        "nquad (func, ranges, args, opts, full_output)": _quadrature_over_ranges,
        "fixed_quad (func, a, b, args)": _fixed_quadrature,
    },
) | functions(
    "scipy.optimize",
    {
        "brentq brenth bisect ridder (f, a, b, args, xtol, rtol, maxiter, full_output)": _bracketed,
        "toms748 (f, a, b, args, k, xtol, rtol, maxiter, full_output)": _bracketed,
        "newton (func, x0, fprime, args, tol, maxiter, fprime2, x1, rtol, full_output)": (
            _from_guess
        ),
        "root_scalar (f, args, method, bracket, fprime, fprime2, x0, x1, xtol)": _by_any_method,
        "fminbound (func, x1, x2, args, xtol, maxfun, full_output)": _bounded_minimum,
        "brent golden (func, args, brack, tol, full_output)": _bounded_minimum,
        "minimize_scalar (fun, bracket, bounds, args)": _minimum,
    },
)
