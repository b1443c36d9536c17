"""Counting values in bins."""

from __future__ import annotations

from mypy.types import Type

from sitypes._algebra.unit import ONE, Unit

from ...algebra import arithmetic
from ...algebra.values import INTEGER, Form, Value
from ...operands.call import NoRule
from ...operands.operand import Operand
from ..common import interval, product
from .arguments import Arguments
from .tables import functions


def _edges(args: Arguments, data: Operand, bins: Operand | None, ends: Operand | None) -> Value:
    """`bins` holds edges, unless it is a count or the name of a method."""
    if bins is not None and not _is_edges(args, bins):
        bins = None
    return Value(args.share(data, bins, ends).unit, Form.ARRAY)


def _is_edges(args: Arguments, bins: Operand) -> bool:
    if bins.value is not None:
        return bins.value.form is Form.ARRAY or bins.value.unit is not ONE
    return all(leaf.value is not None for leaf in bins.leaves())


def _heights(args: Arguments, widths: list[Unit | None]) -> Value:
    weights = arithmetic.without_offset(args.unit("weights"), "add up")
    if not args.known_flag("density"):
        return Value(weights, Form.ARRAY, dtype=INTEGER if weights is ONE else None)
    unit: Unit | None = ONE
    for width in widths:
        unit = product(unit, arithmetic.power(interval(width), -1))
    return Value(unit, Form.ARRAY)


def _bin_edges(args: Arguments) -> Value:
    args.unit("weights")
    return _edges(args, args.required(0), args.optional("bins"), args.optional("range"))


def _histogram(args: Arguments) -> Type:
    edges = _bin_edges(args)
    return args.tuple_of(_heights(args, [edges.unit]), edges)


def _for_each_axis(args: Arguments, parameter: str, count: int) -> list[Operand | None]:
    operand = args.optional(parameter)
    entries = operand and args.entries(operand)
    return [*entries] if entries and len(entries) == count else [operand] * count


def _by_axis(args: Arguments, coordinates: list[Operand]) -> list[Value]:
    bins, ends = (_for_each_axis(args, name, len(coordinates)) for name in ("bins", "range"))
    return [_edges(args, *axis) for axis in zip(coordinates, bins, ends, strict=True)]


def _histogram_2d(args: Arguments) -> Type:
    edges = _by_axis(args, [args.required("x"), args.required("y")])
    return args.tuple_of(_heights(args, [axis.unit for axis in edges]), *edges)


def _histogram_of_points(args: Arguments) -> Type:
    sample = args.required(0)
    coordinates = args.entries(sample)
    if coordinates:
        edges = _by_axis(args, coordinates)
        return args.tuple_of(_heights(args, [axis.unit for axis in edges]), args.tuple_of(*edges))
    if args.known_flag("density"):
        raise NoRule
    bins = args.optional("bins")
    given = bins if bins is not None and bins.holds_quantity else None
    axis = args.type_of(_edges(args, sample, given, args.optional("range")))
    return args.tuple_of(_heights(args, []), args.types.named("builtins.list", axis))


def _count_integers(args: Arguments) -> Value:
    return _heights(args, [])


RULES = functions(
    "numpy",
    {
        "bincount (x, weights)": _count_integers,
        "histogram_bin_edges (a, bins, range, weights)": _bin_edges,
        "histogram (a, bins, range, density, weights)": _histogram,
        "histogram2d (x, y, bins, range, density, weights)": _histogram_2d,
        "histogramdd (sample, bins, range, density, weights)": _histogram_of_points,
    },
)
