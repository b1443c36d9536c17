"""The parts of an argument that an undeclared parameter is asked for."""

from __future__ import annotations

from mypy.nodes import (
    Context,
)

from . import contents
from .flow import Argument, Frame
from .shapes import (
    ANY_ITEM,
    PICKED_ITEM,
    Choice,
    Columns,
    Function,
    Items,
    Number,
    Shape,
    Table,
)


def part_for(frame: Frame, given: Shape, key: str, due: Number, where: Context) -> Shape | None:
    """What a function gets when it asks its argument for an attribute, an item or a result."""
    if key.startswith(("(", "=")):
        return _result_of(frame, given, due, where) if key == "()" else None
    if (
        isinstance(given, Number)
        and given.parts is not None
        and not contents.is_measured(frame, given)
    ):
        if key.startswith(PICKED_ITEM):
            return contents.picked_item(frame, given, (where, key))
        return contents.part_of(frame, given, key)
    if key.startswith("."):
        return (
            None
            if isinstance(given, Number)
            else frame.flow.steps.member(frame, given, key[1:], where)
        )
    if isinstance(given, Number):
        return None if key.startswith("['") or given.constant is not None else given
    if isinstance(given, Columns):
        return next((n for name, n in given.numbers.items() if f"[{name!r}]" == key), None)
    if isinstance(given, Table):
        return next((part for name, part in given.entries.items() if f"[{name!r}]" == key), None)
    if isinstance(given, Items) and given.entries and key[1:-1].lstrip("-").isdigit():
        index = int(key[1:-1])
        return given.entries[index] if -len(given.entries) <= index < len(given.entries) else None
    if (
        isinstance(given, Items)
        and (key.startswith((ANY_ITEM, PICKED_ITEM)) or not given.entries)
        and (given.entries or given.item)
    ):
        item = contents.item_of(frame, given)
        return None if isinstance(item, Choice) else item
    return None


def _result_of(frame: Frame, function: Shape, due: Number, where: Context) -> Shape | None:
    if not isinstance(function, Function) or due.parts is None:
        return None
    keys = sorted(key for key in due.parts if key.startswith("(") and key != "()")
    arguments = [Argument(due.parts[key]) for key in keys]
    return frame.flow.steps.call(frame, function, arguments, where)
