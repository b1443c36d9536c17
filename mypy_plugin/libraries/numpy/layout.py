"""Rearranging, joining and choosing: every value of the result is a value of an argument."""

from __future__ import annotations

from mypy.types import Type

from sitypes._algebra.unit import ONE

from ...algebra.values import Form, Value
from .arguments import Arguments
from .mixtures import or_mixed
from .tables import Behaviour, functions


def keep(parameter: int = 0) -> Behaviour:
    return lambda args: args.value(parameter)._replace(form=Form.ARRAY)


def _elementwise(*others: str) -> Behaviour:
    return lambda args: args.shared(0, *others)


def _join(*parameters: int | str) -> Behaviour:
    return lambda args: args.shared(*parameters)._replace(form=Form.ARRAY)


def _may_drop_axes(args: Arguments) -> Value:
    return args.value(0)._replace(form=Form.EITHER)


def _real_part(args: Arguments) -> Value:
    return args.value(0).real


def _real_if_close(args: Arguments) -> Value:
    return args.value(0).of_any_dtype._replace(form=Form.ARRAY)


def _as_complex(args: Arguments) -> Value:
    return args.value(0).complex._replace(form=Form.ARRAY)


def _take(args: Arguments) -> Value:
    is_array = args.value("indices").form is Form.ARRAY
    return args.value(0)._replace(form=Form.ARRAY if is_array else Form.EITHER)


def _pieces(collection: str) -> Behaviour:
    return lambda args: args.types.named(
        collection, args.type_of(args.value(0)._replace(form=Form.ARRAY))
    )


def _with_indices(values: Value, count: int, args: Arguments) -> Value | Type:
    values = values._replace(form=Form.ARRAY)
    return args.tuple_of(values, *[args.indices()] * count) if count else values


def _unique(args: Arguments) -> Value | Type:
    switches = ("return_index", "return_inverse", "return_counts")
    return _with_indices(args.value(0), sum(map(args.known_flag, switches)), args)


def _unique_record(name: str, count: int) -> Behaviour:
    return lambda args: args.record(
        name, args.value(0)._replace(form=Form.ARRAY), *[args.indices()] * count
    )


def _intersect(args: Arguments) -> Value | Type:
    return _with_indices(args.shared(0, 1), 2 * args.known_flag("return_indices"), args)


def _where(args: Arguments) -> Value | Type:
    # Whether a value is zero doesn't depend on its unit.
    condition = args.required("condition").value or Value(ONE, Form.EITHER)
    if args.optional("x") is None:
        return args.types.named("builtins.tuple", args.indices())
    value = args.shared("x", "y")
    return value._replace(form=max(value.form, Form.EITHER, condition.form))


RULES = functions(
    "numpy",
    {
        "reshape resize ravel transpose permute_dims swapaxes moveaxis rollaxis (a)": keep(),
        "expand_dims roll repeat diagonal sort partition (a)": keep(),
        "flip fliplr flipud rot90 tril triu (m)": keep(),
        "diag diagflat (v)": keep(),
        "delete take_along_axis (arr)": keep(),
        "matrix_transpose unique_values sliding_window_view (x)": keep(),
        "linalg.diagonal linalg.matrix_transpose fft.fftshift fft.ifftshift (x)": keep(),
        "tile (A)": keep(),
        "broadcast_to (array)": keep(),
        "trim_zeros (filt)": keep(),
        "compress (condition, a, axis, out)": keep(1),
        "extract (condition, arr)": keep(1),
        "squeeze .squeeze (a)": _may_drop_axes,
        "take .take (a, indices, axis, out)": _take,
        "round around .round (a, decimals, out)": _elementwise(),
        "real imag (val)": _real_part,
        "real_if_close (a)": _real_if_close,
        "sort_complex (a)": _as_complex,
        "split array_split hsplit vsplit dsplit (ary)": _pieces("builtins.list"),
        "unstack (x)": _pieces("builtins.tuple"),
        "unique (ar, return_index, return_inverse, return_counts)": _unique,
        "unique_all (x)": _unique_record("UniqueAllResult", 3),
        "unique_counts (x)": _unique_record("UniqueCountsResult", 1),
        "unique_inverse (x)": _unique_record("UniqueInverseResult", 1),
        # Joining
        "concatenate concat stack (arrays, axis, out)": or_mixed(_join(0)),
        "block (arrays)": _join(0),
        "hstack vstack row_stack dstack column_stack (tup)": or_mixed(_join(0)),
        "append (arr, values)": _join(0, "values"),
        "insert (arr, obj, values)": _join(0, "values"),
        "pad (array)": _join(0, "constant_values", "end_values"),
        "union1d setdiff1d setxor1d (ar1, ar2)": _join(0, 1),
        "intersect1d (ar1, ar2, assume_unique, return_indices)": _intersect,
        # Choosing
        "where (condition, x, y)": _where,
        "select (condlist, choicelist, default)": _join("choicelist", "default"),
        "choose .choose (a, choices, out)": _join("choices"),
        "clip (a, a_min, a_max, out)": _elementwise("a_min", "a_max", "min", "max"),
        ".clip (a, min, max, out)": _elementwise("min", "max"),
        "nan_to_num (x, copy, nan, posinf, neginf)": _elementwise("nan", "posinf", "neginf"),
    },
)
