"""The items and parts of a value."""

from __future__ import annotations

from collections.abc import Hashable

from ...algebra import terms
from ...algebra.equations import Unknown, unknowns_in
from ...algebra.values import Form, Value
from ...checked_types import type_tree
from . import columns, merging, shape_types
from .flow import Frame
from .shapes import (
    ANY_ITEM,
    PICKED_ITEM,
    Choice,
    Columns,
    Items,
    Number,
    Shape,
    Table,
    Thing,
)


def part_of(frame: Frame, whole: Number, key: str) -> Shape:
    """An attribute or an item of a value that may be anything."""
    assert whole.parts is not None
    if (whole, key) in frame.stored_parts:
        return frame.stored_parts[whole, key]
    if key not in whole.parts:
        bases = unknowns_in(whole.unit) if whole.unit else ()
        unknown = frame.equations.unknowns[bases[0]] if bases else Unknown("value", frame.level)
        name = unknown.name + ("[…]" if key.startswith((ANY_ITEM, PICKED_ITEM)) else key)
        whole.parts[key] = frame.anything(
            name[-40:], min(unknown.level, frame.level), unknown.source
        )
    return whole.parts[key]


def picked_item(frame: Frame, whole: Number, pick: Hashable) -> Shape:
    """As `row[column]` or `next(fields)`: another pick may be in another unit."""
    number = frame.pick_numbers.setdefault(pick, len(frame.pick_numbers))
    return part_of(frame, whole, f"{PICKED_ITEM}{number}]")


def field_of(frame: Frame, container: Shape, item: Shape, key: object) -> Shape:
    """A literal key's value, in a container whose items are of no known unit, as parsed ones.

    The first key that is asked for stands for any item, and the others may differ from it.
    """
    fields = frame.fields.get(container)
    if fields is None and isinstance(item, Number) and frame.flow.infers:
        is_open = item.constant is None and not is_measured(frame, item)
        if is_open and not item.marks & terms.BLANK and not item.factors:
            fields = frame.fields[container] = {key: item}
    if fields is None or not isinstance(item, Number) or next(iter(fields)) == key:
        return item
    if key not in fields:
        fields[key] = frame.anything(f"[{key!r}]")
    return fields[key]


def item_of(frame: Frame, shape: Shape) -> Shape:
    """What iterating gives."""
    shape = merging.merged(frame, shape)
    if isinstance(shape, Number):
        if shape.parts is not None and not is_measured(frame, shape):
            return part_of(frame, shape, ANY_ITEM)
        value = shape.value
        item = getattr(value, "item", None) or value._replace(form=Form.EITHER)
        return shape.having(value=item, marks=shape.marks & ~terms.BORROWED, parts=None)
    if isinstance(shape, Items):
        if shape.entries:
            return merging.merged(frame, merging.either(shape.entries, apart(frame)))
        if shape.item is None and not frame.flow.infers:
            shape.entries, shape.item = (
                None,
                frame.blank(Value(None, Form.EITHER), "item", shape.level),
            )
        elif shape.item is None:
            shape.entries, shape.item = None, frame.anything("item", shape.level)
        return merging.merged(frame, shape.item)
    if isinstance(shape, Choice):
        return merging.merged(
            frame,
            merging.either(
                [item_of(frame, o) for o in shape.options], shape.origin, shape.is_switched
            ),
        )
    if isinstance(shape, Columns) and (item := columns.item_of(frame, shape)):
        return item
    if isinstance(shape, Table) and shape.keys is not None:
        return merging.merged(frame, shape.keys)
    item_type = type_tree.item_type(shape.type) if isinstance(shape, Thing) else None
    if item_type is not None and (type_tree.mentions_quantity(item_type) or not frame.flow.infers):
        return shape_types.shape_of(frame, item_type)
    return frame.unknown("item")


def apart(frame: Frame) -> merging.Apart | None:
    return merging.Apart() if frame.flow.infers else None


def is_measured(frame: Frame, number: Number) -> bool:
    """Whether a value that might have been anything has turned out to have a known unit."""
    return number.unit is None or not frame.equations.is_open(number.unit)


def replace_part(frame: Frame, whole: Number, key: str, shape: Shape) -> None:
    """Store in a value that may be anything. What the part held before is no longer asked for."""
    shape = merging.settled(frame, merging.merged(frame, shape))
    if not (isinstance(shape, Number) and shape.constant is not None):
        frame.stored_parts[whole, key] = shape
