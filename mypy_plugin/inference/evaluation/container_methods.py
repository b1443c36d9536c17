"""The methods of lists, sets and dicts."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.nodes import Context

from ...algebra.values import Form, Value
from ...diagnostics.value_messages import Place, Role
from ..model import contents, merging
from ..model.fitting import Delivery
from ..model.flow import Argument, Frame
from ..model.shapes import (
    LOST,
    NONE,
    Choice,
    Items,
    Number,
    Shape,
    Table,
    Thing,
    whole_number,
)
from ..numbers import variable_powers
from . import builtin_calls, call_arguments, containers, members, stores, variables

# Each call gives another value, which may be in another unit.
_TAKING_NEXT = frozenset({"pop", "popleft", "read", "readline", "recv", "get", "fetchone"})
_SPLITTING_TEXT = frozenset({"split", "rsplit", "splitlines", "readlines"})


def method_of_list(
    frame: Frame, items: Items, name: str, arguments: Sequence[Argument], place: Context
) -> Shape:
    if name in ("append", "appendleft", "add", "insert", "extend", "update") and arguments:
        last = arguments[-1]
        delivery = Delivery(frame, Place(Role.ARGUMENT, "1", name), last.expression, place)
        if name in ("extend", "update"):
            given = merging.merged(frame, last.shape)
            entries = given.entries if isinstance(given, Items) else None
            for shape in [contents.item_of(frame, given)] if entries is None else entries:
                stores.add(frame, items, shape, delivery)
        else:
            stores.add(frame, items, last.shape, delivery)
        return NONE
    if name in ("pop", "popleft"):
        item = contents.item_of(frame, items)
        items.entries, items.item = None, item
        return frame.unknown() if isinstance(item, Choice) else item
    if name in ("sort", "reverse") and items.entries:
        items.entries, items.item = None, contents.item_of(frame, items)
    if name == "copy":
        return Items(items.kind, items.entries and list(items.entries), items.item, frame.level)
    return whole_number() if name in ("index", "count") else frame.unknown(f"{name}()")


def method_of_dict(
    frame: Frame, table: Table, name: str, arguments: Sequence[Argument], place: Context
) -> Shape:
    key = containers.key_of(frame, arguments[0].expression) if arguments else None
    if (
        name == "setdefault"
        and len(arguments) == 2
        and table.rest is None
        and key not in table.entries
    ):
        delivery = Delivery(frame, Place(Role.ARGUMENT, "2", name), arguments[1].expression, place)
        stores.put(frame, table, key, arguments[0].shape, arguments[1].shape, delivery)
    if name in ("get", "pop", "setdefault") and arguments:
        if table.rest is None and not table.entries and len(arguments) == 2 and key is None:
            table.rest = variables.kept(frame, arguments[1].shape, "item", table.level)
        found = containers.look_up(frame, table, key)
        return (
            found
            if found is LOST
            else merging.either([found, *call_arguments.positional(arguments)[1:]])
        )
    if name in ("keys", "values", "items"):
        keys, values = table.keys or frame.unknown("key"), containers.look_up(frame, table, None)
        item = {"keys": keys, "values": values}.get(name) or Items(
            "tuple", [keys, values], None, frame.level
        )
        return Items("iterator", None, item, frame.level)
    if name == "update" and not table.is_declared:
        other = builtin_calls.new_dict(frame, arguments, place)
        table.entries = table.entries | other.entries if isinstance(other, Table) else {}
    return (
        Table(dict(table.entries), table.rest, table.keys, frame.level)
        if name == "copy"
        else frame.unknown(f"{name}()")
    )


def method_of_anything(
    frame: Frame, owner: Number, name: str, arguments: Sequence[Argument]
) -> Shape | None:
    """The methods of dicts and lists, on a value that may be one."""
    if name in ("get", "pop") and arguments:
        key = containers.key_of(frame, arguments[0].expression)
        if key is not None:
            return contents.part_of(frame, owner, f"[{key!r}]")
        text = arguments[0].expression
        return contents.picked_item(frame, owner, text and variable_powers.identity(frame, text))
    if name in _TAKING_NEXT and not arguments:
        return frame.unknown(f"{name}()")
    is_text = all(members.is_text(argument.shape) for argument in arguments)
    if is_text and name in _SPLITTING_TEXT:
        return Items("list", None, Thing(frame.flow.text_type), frame.level)
    if name == "items" and not arguments:
        # What a value is in depends on its key.
        pair = Items("tuple", [frame.unknown("key"), Number(Value(None, Form.EITHER))])
        return Items("iterator", None, pair, frame.level)
    return owner if name in ("copy", "to_numpy", "tolist", "dropna") else None
