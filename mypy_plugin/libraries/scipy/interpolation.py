"""SciPy's interpolants, of one variable and of several."""

from __future__ import annotations

from mypy.nodes import ListExpr
from mypy.types import TupleType, Type, get_proper_type

from sitypes._algebra.unit import Unit

from ...algebra.equations import unknowns_in
from ...algebra.values import Form, Value
from ...operands.call import NoRule
from ...operands.operand import Operand
from ..common import CHECKED_LIBRARIES, slope
from ..numpy.arguments import Arguments, literal_of
from ..numpy.objects import held_by, made, types_held, unpacking_to, values_held
from ..numpy.tables import Behaviour, functions
from .states import at_one_time, unpacked


def _ordinates(args: Arguments, parameter: int | str) -> Value:
    y = args.value(parameter).floating._replace(form=Form.ARRAY)
    fill = args.optional("fill_value")
    if fill is not None and all(leaf.value for leaf in fill.leaves()):
        args.require("fill_value", y.unit)
    # The unit of a smoothing factor depends on the weights and on the method.
    for name in ("w", "s", "lam", "smoothing", "epsilon"):
        args.optional(name)
    return y


def _interpolant(args: Arguments) -> Type:
    x, y = Value(args.shared("x", "t", "xb", "xe").unit), _ordinates(args, "y")
    args.require("bbox", x.unit)
    args.require("dydx", slope(y.unit, x.unit))
    if conditions := args.optional("bc_type"):
        _check_ends(args, conditions, x.unit, y.unit)
    return made(args, "Interpolant", x, y)


def _check_ends(args: Arguments, given: Operand, x: Unit | None, y: Unit | None) -> None:
    """Each condition is a name, or the order of a derivative and its value."""
    parts = args.entries(given)
    if parts is not None and len(parts) == 2 and parts[0].value is not None:
        order = parts[0].exponent
        if order is not None:
            args.call.require(parts[1], slope(y, x, int(order)), "bc_type")
        elif not parts[1].fits_any_unit:
            args.call.report_unchecked()
    elif parts is not None:
        for part in parts:
            _check_ends(args, part, x, y)
    elif any(leaf.value for leaf in given.leaves()):
        args.call.report_unchecked()


def _order(args: Arguments, default: int, *parameters: str) -> int:
    given = [name for name in parameters if args.optional(name) is not None]
    order = args.count(given[0]) if given else default
    if order is None:
        raise NoRule
    return order


def _at(args: Arguments, y: Value, *points: str) -> Value:
    return y._replace(form=max(Form.EITHER, *(args.value(point).form for point in points)))


def _evaluate(args: Arguments) -> Value | Type:
    x, y = map(args.types.value_of, types_held(args))
    point = "x" if args.optional("x") else "t"
    args.require(point, x and x.unit)
    if y is None:
        # The states of a solved equation.
        states, form = types_held(args)[1], args.value(point).form
        if form is Form.ARRAY:
            return unpacked(args, states, args.call.context)
        return at_one_time(args, states)
    unit = slope(y.unit, x and x.unit, _order(args, 0, "nu"))
    return _at(args, y._replace(unit=unit), point)


def _derived(sign: int) -> Behaviour:
    def behaviour(args: Arguments) -> Type:
        x, y = values_held(args)
        unit = slope(y.unit, x.unit, sign * _order(args, 1, "nu", "n"))
        return made(args, "Interpolant", x, y._replace(unit=unit))

    return behaviour


def _integral(args: Arguments) -> Value:
    x, y = values_held(args)
    for name in ("a", "b"):
        args.require(name, x.unit)
    return y._replace(unit=slope(y.unit, x.unit, -1), form=Form.EITHER)


def _crossings(args: Arguments) -> Value:
    x, y = values_held(args)
    args.require("y", y.unit)
    return Value(x.unit, Form.ARRAY)


def _at_once(args: Arguments) -> Value:
    x, y = args.shared("xi", "x"), _ordinates(args, "yi")
    return _at(args, y._replace(unit=slope(y.unit, x.unit, _order(args, 0, "der"))), "x")


def _knots(args: Arguments) -> Type:
    if args.known_flag("full_output"):
        raise NoRule
    x, y = Value(args.shared("x", "t", "xb", "xe").unit, Form.ARRAY), _ordinates(args, "y")
    degree = args.types.named("builtins.int")
    return unpacking_to(args, made(args, "Knots", x, y), [x, y, degree])


def _by_knots(args: Arguments) -> Value:
    held = held_by(args.required("tck").type, "Knots")
    x, y = map(args.types.value_of, held) if held else (None, None)
    if x is None or y is None:
        raise NoRule
    for name in ("x", "a", "b"):
        args.require(name, x.unit)
    order = _order(args, 0, "der") if "x" in args.parameters else -1
    return y._replace(unit=slope(y.unit, x.unit, order), form=Form.EITHER)


def _axes(args: Arguments, points: Operand, *, is_grid: bool) -> Type:
    """A tuple of coordinates, or an array that has a row for each point."""
    is_tuple = isinstance(get_proper_type(points.type), TupleType)
    axes = args.entries(points) if is_grid or is_tuple else None
    if axes is None:
        return args.type_of(Value(args.as_array(points).unit))
    return args.tuple_of(*(Value(args.as_array(axis).unit) for axis in axes))


def _check_points(args: Arguments, axes: Type, points: Operand) -> None:
    axes = get_proper_type(axes)
    values = map(args.types.value_of, axes.items if isinstance(axes, TupleType) else [axes])
    units = [value and value.unit for value in values]
    parts = args.entries(points)
    if len(units) == 1 and units[0] and unknowns_in(units[0]) and len(parts or ()) > 1:
        # The columns of an undeclared array of points need not share a unit.
        return
    if len(set(units)) == 1:
        args.call.require(points, units[0])
    elif parts is not None and isinstance(points.expression, ListExpr) and args.entries(parts[0]):
        for point in parts:
            _check_points(args, axes, point)
    elif parts is not None and len(parts) == len(units):
        for coordinate, unit in zip(parts, units, strict=True):
            args.call.require(coordinate, unit)


def _field(*, is_grid: bool) -> Behaviour:
    def behaviour(args: Arguments) -> Value | Type:
        axes, y = _axes(args, args.required(0), is_grid=is_grid), _ordinates(args, 1)
        if "xi" not in args.parameters:
            return made(args, "Field", axes, y)
        _check_points(args, axes, args.required("xi"))
        return y._replace(form=Form.EITHER)

    return behaviour


def _field_at(args: Arguments) -> Value:
    axes, values = types_held(args)
    given, y = args.rest() or [args.required("xi")], args.types.value_of(values)
    if y is None or args.optional("nu") is not None:
        raise NoRule
    given = [part for part in given if not isinstance(literal_of(part.type), str)]
    several = Operand(args.scope, args.tuple_of(*(part.type for part in given)))
    _check_points(args, axes, given[0] if len(given) == 1 else several)
    return y._replace(form=Form.EITHER)


def _surface(args: Arguments) -> Type:
    args.optional("bbox")
    return made(
        args, "Surface", Value(args.unit("x")), Value(args.unit("y")), _ordinates(args, "z")
    )


def _surface_at(args: Arguments) -> Value:
    *axes, z = values_held(args)
    for name, order, axis in zip(args.parameters, ("dx", "dy"), axes, strict=False):
        args.require(name, axis.unit)
        z = z._replace(unit=slope(z.unit, axis.unit, _order(args, 0, order)))
    return z._replace(form=Form.EITHER)


def _volume(args: Arguments) -> Value:
    x, y, z = values_held(args)
    for name, axis in zip(args.parameters, (x, x, y, y), strict=True):
        args.require(name, axis.unit)
    return Value(slope(slope(z.unit, x.unit, -1), y.unit, -1))


METHODS = functions(
    CHECKED_LIBRARIES,
    {
        "Interpolant.__call__ (x, nu)": _evaluate,
        "Interpolant.derivative (nu)": _derived(1),
        "Interpolant.antiderivative (nu)": _derived(-1),
        "Interpolant.integrate Interpolant.integral (a, b)": _integral,
        "Interpolant.roots": _crossings,
        "Interpolant.solve (y)": _crossings,
        "Field.__call__": _field_at,
        "Surface.__call__ (x, y, dx, dy)": _surface_at,
        "Surface.ev (xi, yi, dx, dy)": _surface_at,
        "Surface.integral (xa, xb, ya, yb)": _volume,
    },
)
RULES = functions(
    "scipy.interpolate",
    {
        "CubicSpline (x, y, axis, bc_type)": _interpolant,
        "CubicHermiteSpline (x, y, dydx)": _interpolant,
        "PchipInterpolator Akima1DInterpolator make_splrep (x, y)": _interpolant,
        "interp1d (x, y, kind, axis, copy, bounds_error, fill_value)": _interpolant,
        "make_interp_spline (x, y, k, t, bc_type)": _interpolant,
        "make_lsq_spline (x, y, t, k, w)": _interpolant,
        "make_smoothing_spline (x, y, w, lam)": _interpolant,
        "UnivariateSpline (x, y, w, bbox, k, s)": _interpolant,
        "InterpolatedUnivariateSpline (x, y, w, bbox)": _interpolant,
        "splrep (x, y, w, xb, xe, k, task, s, t, full_output)": _knots,
        "splev (x, tck, der)": _by_knots,
        "splint (a, b, tck)": _by_knots,
        "barycentric_interpolate (xi, yi, x)": _at_once,
        "pchip_interpolate krogh_interpolate (xi, yi, x, der)": _at_once,
        "RectBivariateSpline (x, y, z, bbox, kx, ky, s)": _surface,
        "RegularGridInterpolator (points, values, method, bounds_error, fill_value)": _field(
            is_grid=True
        ),
        "interpn (points, values, xi, method, bounds_error, fill_value)": _field(is_grid=True),
        "griddata (points, values, xi, method, fill_value)": _field(is_grid=False),
        "LinearNDInterpolator CloughTocher2DInterpolator (points, values, fill_value)": _field(
            is_grid=False
        ),
        "NearestNDInterpolator (x, y)": _field(is_grid=False),
        "RBFInterpolator (y, d, neighbors, smoothing, kernel, epsilon)": _field(is_grid=False),
    },
)
