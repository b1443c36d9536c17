"""Positions, counts and tests, whose results have no unit."""

from __future__ import annotations

from mypy.types import NoneType, Type

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ...diagnostics import messages
from ...diagnostics.reporting import Past
from ..common import interval
from .arguments import Arguments
from .reductions import reduced_form
from .tables import Behaviour, functions


def _position(args: Arguments) -> Type:
    args.array(0)
    return args.indices(reduced_form(args))


def _count(args: Arguments) -> Type:
    args.required(0)
    return args.indices(max(reduced_form(args), Form.EITHER))


def _positions(args: Arguments) -> Type:
    args.array(0)
    return args.indices()


def _order_by_keys(args: Arguments) -> Type:
    args.required(0)
    return args.indices()


def _positions_by_axis(args: Arguments) -> Type:
    args.required(0)
    return args.types.named("builtins.tuple", args.indices())


def _test_along_axis(args: Arguments) -> Type:
    args.required(0)
    return args.truth(reduced_form(args))


def _property(result: str, *arguments: str) -> Behaviour:
    """A fact about arrays that has nothing to do with their values."""

    def behaviour(args: Arguments) -> Type:
        for parameter in args.parameters:
            args.optional(parameter)
        args.rest()
        return args.types.named(result, *map(args.types.named, arguments))

    return behaviour


def _compared(args: Arguments) -> Value:
    operands = [args.loosened(args.array(position)) for position in (0, 1)]
    arithmetic.common_unit(operands, messages.COMPARE)
    value = args.share(*operands)
    args.require("atol", interval(value.unit))
    return value


def _place(searched: str) -> Behaviour:
    def behaviour(args: Arguments) -> Type:
        _compared(args)
        return args.indices(args.value(searched).form)

    return behaviour


def _compare_elements(args: Arguments) -> Type:
    return args.truth(_compared(args).form)


def _compare_whole(args: Arguments) -> Type:
    _compared(args)
    return args.types.named("builtins.bool")


def _contains(args: Arguments) -> Type:
    """mypy drops the errors of `__contains__`, to try iteration instead."""
    try:
        _compared(args)
    except messages.Mismatch as mismatch:
        args.scope.report(mismatch, args.call.context, Past.OVERLOADS)
    return args.types.named("builtins.bool")


def _membership(args: Arguments) -> Type:
    _compared(args)
    return args.truth(max(args.value(0).form, Form.EITHER))


def _assert(args: Arguments) -> Type:
    _compared(args)
    return NoneType()


RULES = functions(
    "numpy",
    {
        "argmax argmin nanargmax nanargmin .argmax .argmin (a, axis, out)": _position,
        "count_nonzero (a, axis)": _count,
        "argsort argpartition argwhere flatnonzero (a)": _positions,
        "lexsort (keys)": _order_by_keys,
        "nonzero (a)": _positions_by_axis,
        "diag_indices_from tril_indices_from triu_indices_from (arr)": _positions_by_axis,
        "all any .all .any (a, axis, out, keepdims)": _test_along_axis,
        "ndim size (a)": _property("builtins.int"),
        "shape (a)": _property("builtins.tuple", "builtins.int"),
        "result_type": _property("numpy.dtype"),
        "isrealobj iscomplexobj (x)": _property("builtins.bool"),
        "array2string array_str (a)": _property("builtins.str"),
        "array_repr (arr)": _property("builtins.str"),
        "shares_memory may_share_memory (a, b)": _property("builtins.bool"),
        "searchsorted .searchsorted (a, v)": _place("v"),
        "digitize (x, bins)": _place("x"),
        "isin (element, test_elements)": _membership,
        "in1d (ar1, ar2)": _membership,
        "isclose (a, b, rtol, atol)": _compare_elements,
        "allclose (a, b, rtol, atol)": _compare_whole,
        "array_equal array_equiv (a1, a2)": _compare_whole,
        ".__contains__ (self, value)": _contains,
        "testing.assert_allclose (actual, desired, rtol, atol)": _assert,
        "testing.assert_equal testing.assert_array_equal (actual, desired)": _assert,
        "testing.assert_almost_equal testing.assert_array_almost_equal (actual, desired)": _assert,
        "testing.assert_array_less (x, y)": _assert,
    },
)
