"""Indexing, and the functions that change an array in place."""

from __future__ import annotations

from mypy.nodes import IndexExpr, SliceExpr
from mypy.types import NoneType, Type

from sitypes._algebra.unit import ONE

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ...checked_types import type_tree
from ...checked_types.unit_types import ANY
from ...operands.operand import Operand
from .arguments import Arguments
from .storing import store
from .tables import Behaviour, functions, surroundings

_MASKED = "numpy.ma.core.MaskedConstant"


def _key(args: Arguments) -> list[Operand]:
    key = args.optional("key")
    parts = [] if key is None else args.entries(key) or [key]
    for number in (leaf for part in parts if part.holds_quantity for leaf in part.leaves()):
        arithmetic.require(number, ONE, "An index")
    return parts


def keeps_an_axis(part: Operand) -> bool:
    if part.value is not None:
        return part.value.form is Form.ARRAY
    classes = ("builtins.slice", "builtins.list", "builtins.range")
    return part.is_none or any(type_tree.is_instance(part.type, name) for name in classes)


def _index(args: Arguments) -> Value | Type:
    value, parts = args.required(0).value, _key(args)
    if value is None:
        return ANY
    is_array = not parts or any(map(keeps_an_axis, parts))
    return value._replace(form=Form.ARRAY if is_array else Form.EITHER)


def _iterate(args: Arguments) -> Type:
    item = args.types.type_of(args.value(0)._replace(form=Form.EITHER))
    return args.types.named("typing.Iterator", item)


def _item(args: Arguments) -> Value | None:
    value = args.value(0)
    return None if value.unit is ONE else value._replace(form=Form.SCALAR)


def _to_list(args: Arguments) -> Type | None:
    """As deeply nested as is due, since the number of axes isn't known."""
    value = args.value(0)
    if value.unit is ONE:
        # NumPy's `Any` is kept for a list that goes on, which any list type may be due for.
        item = args.types.type_of(value._replace(form=Form.EITHER))
        return args.types.named("builtins.list", item) if _is_indexed(args) else None
    result = args.types.named("builtins.list", args.types.type_of(value._replace(form=Form.SCALAR)))
    due = args.scope.checker.due
    while due and (due := type_tree.item_type(due)) and type_tree.is_instance(due, "builtins.list"):
        result = args.types.named("builtins.list", result)
    return result


def _is_indexed(args: Arguments) -> bool:
    return any(
        isinstance(outer, IndexExpr)
        and outer.base is args.call.context
        and not isinstance(outer.index, SliceExpr)
        for outer in surroundings(args)
    )


def _enumerate(args: Arguments) -> Type:
    index = args.types.named("builtins.tuple", args.types.named("builtins.int"))
    item = args.tuple_of(index, args.value(0)._replace(form=Form.SCALAR))
    return args.types.named("typing.Iterator", item)


def _assign(source: str) -> Behaviour:
    def behaviour(args: Arguments) -> Type:
        target, given = args.required(0), args.required(source)
        if type_tree.is_instance(given.type, _MASKED) and given.expression is not None:
            args.call.take_as_checked(given.expression)
        else:
            store(args, target, given)
        return NoneType()

    return behaviour


RULES = functions(
    "numpy",
    {
        ".__getitem__ (self, key)": _index,
        ".__iter__ (self)": _iterate,
        "ndenumerate (arr)": _enumerate,
        ".item (self)": _item,
        ".tolist (self)": _to_list,
        ".__setitem__ (self, key, value)": _assign("value"),
        ".fill (self, value)": _assign("value"),
        ".put (self, indices, values)": _assign("values"),
        "copyto (dst, src)": _assign("src"),
        "put (a, ind, v)": _assign("v"),
        "putmask (a, mask, values)": _assign("values"),
        "place (arr, mask, vals)": _assign("vals"),
        "put_along_axis (arr, indices, values)": _assign("values"),
        "fill_diagonal (a, val)": _assign("val"),
    },
)
