"""What each method makes of the unit of one series, data array or column.

Where NumPy has the same operation, its rule serves.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from enum import Enum
from typing import NamedTuple

from sitypes._algebra.unit import ONE
from sitypes._notation.unit_text import parse_unit

from ...algebra import arithmetic
from ...algebra.values import BOOLEAN, INTEGER, Value
from ...diagnostics import messages
from ...operands.operand import Operand
from ..common import interval, product
from ..numpy import calculus, reductions, ufuncs
from ..numpy.arguments import Arguments
from .arguments import Applied, name_in

Law = Callable[[Applied], Value]
_NUMPY = reductions.RULES | calculus.RULES | ufuncs.RULES
_NUMERIC_TYPES = ("float", "double", "int", "uint", "complex")
# NumPy's codes for the units of time that a coordinate of dates may be counted in.
_TIME_UNITS = {"W": "week", "D": "d", "h": "h", "m": "min", "s": "s", "ms": "ms", "us": "us"}


class Shape(Enum):
    SAME = "same"
    REDUCED = "reduced"


class Method(NamedTuple):
    """`parameters` are those that may be given by position, as far as they matter."""

    law: Law
    parameters: tuple[str, ...]
    shape: Shape


def _as_in_numpy(name: str) -> Law:
    def law(args: Arguments) -> Value:
        value = _NUMPY[f"numpy.{name}"].behaviour(args)
        assert isinstance(value, Value)
        return value

    return law


class _Swapped(Arguments):
    """The two operands of a reflected method, in the order of the operator."""

    def __init__(self, args: Applied) -> None:
        super().__init__(args.call, ("x1", "x2"), is_method=True)
        self._operands = (args.array(1), args.subject)

    def array(self, parameter: int | str) -> Operand:
        return self._operands[int(parameter)]


def _operator(name: str, *, is_reflected: bool = False) -> Law:
    def law(args: Applied) -> Value:
        operands = _Swapped(args) if is_reflected else args
        value = _NUMPY[f"numpy.{name}"].behaviour(operands)
        assert isinstance(value, Value)
        if name in ("add", "subtract"):
            args.shared(0, "fill_value")
        return value

    return law


def _keep(args: Applied) -> Value:
    return args.value(0)


def _filled(*parameters: str) -> Law:
    """The values of these arguments may end up among the object's own."""

    return lambda args: args.shared(0, *parameters)


def _compared(*parameters: str) -> Law:
    def law(args: Applied) -> Value:
        given = [args.subject, *map(args.optional, parameters)]
        operands = [args.loosened(args.as_array(operand)) for operand in given if operand]
        arithmetic.common_unit(operands, messages.COMPARE)
        return _truth(args)

    return law


def _truth(args: Applied) -> Value:
    return Value(ONE, dtype=BOOLEAN)


def _logical(args: Applied) -> Value:
    value = args.value(0)
    return value if value.unit is ONE else _truth(args)


def _count(args: Applied) -> Value:
    return Value(ONE, dtype=INTEGER)


def _plain(args: Applied) -> Value:
    return Value(ONE)


def _relative_change(args: Applied) -> Value:
    arithmetic.without_offset(args.subject.unit, "divide")
    return Value(ONE)


def _covariance(args: Applied) -> Value:
    other = args.optional("other")
    unit = args.as_array(other).unit if other else args.subject.unit
    return Value(product(interval(args.subject.unit), interval(unit)))


def _cast(args: Applied) -> Value:
    dtype = args.optional("dtype")
    if dtype is None:
        return args.value(0)
    name = (name_in(dtype) or getattr(dtype.expression, "name", "") or "").lower()
    if name.startswith("bool"):
        return _truth(args)
    if not name.startswith(_NUMERIC_TYPES) and name not in ("f4", "f8", "dtype"):
        return Value(None)
    return Value(args.subject.unit, dtype=INTEGER if "int" in name else None)


def _over_time(exponent: int) -> Law:
    """The unit of a coordinate is known only where it is one of dates."""

    def law(args: Applied) -> Value:
        step = _TIME_UNITS.get(name_in(args.optional("datetime_unit")) or "")
        unit = interval(args.subject.unit) if exponent < 0 else args.subject.unit
        return Value(product(unit, parse_unit(step) ** exponent if step else None))

    return law


def _methods(shape: Shape, table: Mapping[str, Law]) -> dict[str, Method]:
    methods: dict[str, Method] = {}
    for key, law in table.items():
        listed, _, parameters = key.removesuffix(")").partition("(")
        method = Method(law, tuple(parameters.replace(",", " ").split()), shape)
        methods |= dict.fromkeys(listed.split(), method)
    return methods


_ARITHMETIC = {
    "add": "add",
    "sub": "subtract",
    "mul": "multiply",
    "truediv": "divide",
    "floordiv": "floor_divide",
    "mod": "remainder",
    "pow": "power",
}
_COMPARISONS = "eq ne lt le gt ge"

OPERATORS = _methods(
    Shape.SAME,
    {f"{name} __{name}__ __i{name}__ (other)": _operator(u) for name, u in _ARITHMETIC.items()}
    | {
        f"r{name} __r{name}__ (other)": _operator(ufunc, is_reflected=True)
        for name, ufunc in _ARITHMETIC.items()
    }
    | {f"{name} __{name}__ (other)": _compared("other") for name in _COMPARISONS.split()}
    | {
        "subtract (other)": _operator("subtract"),
        "multiply (other)": _operator("multiply"),
        "div divide (other)": _operator("divide"),
        "rdiv (other)": _operator("divide", is_reflected=True),
        "__neg__": _as_in_numpy("negative"),
        "__invert__ __and__ __or__ __xor__ __rand__ __ror__ __rxor__": _logical,
        "__iand__ __ior__ __ixor__": _logical,
    },
)

METHODS = (
    OPERATORS
    | _methods(
        Shape.SAME,
        {
            # Choosing and ordering
            "copy __copy__ __deepcopy__ __pos__ head tail thin sample take truncate": _keep,
            "dropna drop drop_duplicates drop_sel drop_isel drop_vars drop_dims": _keep,
            "sel isel query at_time between_time nlargest nsmallest nth filter mode": _keep,
            "sort_values sort_index sortby repeat roll cummax cummin": _keep,
            # Labels and layout
            "rename rename_axis rename_dims set_axis swap_dims droplevel swaplevel": _keep,
            "reorder_levels tz_convert tz_localize to_period to_timestamp convert_calendar": _keep,
            "assign_coords assign_attrs drop_attrs drop_encoding drop_indexes set_xindex": _keep,
            "transpose expand_dims broadcast_like set_coords set_flags": _keep,
            "infer_objects convert_dtypes load compute persist chunk unify_chunks as_numpy": _keep,
            "__enter__ conj conjugate round __round__": _keep,
            # Gaps
            "ffill bfill nearest interpolate interpolate_na interp interp_like": _keep,
            "fillna (value)": _filled("value"),
            "where mask (cond, other)": _filled("other"),
            "combine_first (other)": _filled("other"),
            "replace (to_replace, value)": _filled("value"),
            "clip (lower, upper)": _filled("lower", "upper", "min", "max"),
            "shift reindex reindex_like asfreq pad": _filled("fill_value", "constant_values"),
            "abs __abs__": _as_in_numpy("absolute"),
            "astype (dtype)": _cast,
            "cumsum": _as_in_numpy("cumsum"),
            "cumprod": _as_in_numpy("cumprod"),
            "diff": _as_in_numpy("diff"),
            "differentiate (coord, edge_order, datetime_unit)": _over_time(-1),
            "cumulative_integrate (coord, datetime_unit)": _over_time(1),
            "pct_change": _relative_change,
            "rank": _plain,
            "argsort": _count,
            "isna isnull notna notnull": _truth,
            "between (left, right)": _compared("left", "right"),
            "isin (values)": _compared("values", "test_elements"),
        },
    )
    | _methods(
        Shape.REDUCED,
        {
            "sum": _as_in_numpy("sum"),
            "prod product": _as_in_numpy("cumprod"),
            "mean median quantile": _as_in_numpy("mean"),
            "max min first last": _keep,
            "std sem": _as_in_numpy("std"),
            "var": _as_in_numpy("var"),
            "integrate (coord, datetime_unit)": _over_time(1),
            "count nunique argmax argmin": _count,
            "skew kurt kurtosis autocorr": _plain,
            "all any": _truth,
        },
    )
)
# A frame has methods of these names too, whose results are matrices.
OF_ONE_SERIES = _methods(
    Shape.REDUCED,
    {"corr": _plain, "cov (other)": _covariance, "dot __matmul__ (other)": _operator("multiply")},
) | _methods(Shape.SAME, {"value_counts": _count, "duplicated": _truth, "explode": _keep})
