"""Storing items in lists, dicts and arrays."""

from __future__ import annotations

from mypy.nodes import (
    Context,
    Expression,
    IndexExpr,
    SliceExpr,
)

from ...algebra import terms
from ...algebra.values import Form
from ...diagnostics import array_messages
from ...diagnostics.value_messages import Place, Role
from ..model import contents, merging, renaming
from ..model.fitting import Delivery
from ..model.flow import Frame
from ..model.shapes import (
    ANY_ITEM,
    LOST,
    NONE,
    Choice,
    Items,
    Number,
    Shape,
    Table,
)
from . import containers, frame_changes, mixed_arrays, variables


def store(
    frame: Frame, target: IndexExpr, shape: Shape, source: Expression | None, place: Context
) -> None:
    base = merging.merged(frame, frame.evaluate(target.base))
    frame.evaluate(target.index)
    if frame_changes.store(frame, target, base, shape, source, place):
        return
    if frame.is_owned(target.base):
        frame.flow.owned.update(filter(None, (source, place, target)))
    key = containers.key_of(frame, target.index)
    delivery = Delivery(frame, Place(Role.ASSIGNMENT), source, place, target)
    if isinstance(base, Number):
        if frame.flow.infers and mixed_arrays.store(frame, base, target, shape, delivery):
            delivery.accept()
            for node in (place, target):
                frame.flow.checked.setdefault(node, [])
        elif base.parts is not None and (
            isinstance(key, str) or not contents.is_measured(frame, base)
        ):
            contents.replace_part(
                frame, base, containers.part_key(frame, target.index) or ANY_ITEM, shape
            )
        else:
            _store_in_array(
                frame, _whole(frame, target, base), shape, delivery, source, place, target
            )
    elif isinstance(base, Items):
        is_slice = isinstance(target.index, SliceExpr)
        if (
            base.entries
            and isinstance(key, int)
            and 0 <= key < len(base.entries)
            and isinstance(contents.item_of(frame, base), Choice)
        ):
            base.entries[key] = shape
            frame.flow.delivered.update(filter(None, (source, place, target)))
        else:
            add(frame, base, contents.item_of(frame, shape) if is_slice else shape, delivery)
    elif isinstance(base, Table):
        if key in base.entries and base.is_declared:
            delivery = Delivery(frame, Place(Role.FIELD, str(key)), source, place, target)
        put(frame, base, key, frame.flow.shapes.get(target.index), shape, delivery)
    else:
        merging.settled(frame, shape)


def _whole(frame: Frame, target: IndexExpr, row: Number) -> Number:
    """The array that `x[i][j]` stores in."""
    while isinstance(target.base, IndexExpr) and isinstance(
        whole := frame.flow.shapes.get(target.base.base), Number
    ):
        target, row = target.base, whole if whole.unit is row.unit else row
    return row


def _store_in_array(
    frame: Frame,
    array: Number,
    shape: Shape,
    delivery: Delivery,
    source: Expression | None,
    place: Context,
    target: IndexExpr,
) -> None:
    flow, count = frame.flow, len(frame.flow.findings)
    if flow.infers and isinstance(shape, Number) and shape.constant is not None:
        return
    delivery.store(shape, array)
    for finding in flow.findings[count:]:
        need = finding.mismatch.need
        if (
            need is not None
            and finding.mismatch.code.category != "sitypes"
            or need is not None
            and not finding.mismatch.fixes
        ):
            finding.mismatch = array_messages.wrong_item(need.given, need.expected, need.factor)
    if frame.is_owned(source, place, target) and (
        source in flow.delivered or place in flow.delivered
    ):
        for node in (place, target):
            flow.checked.setdefault(node, [])


def add(frame: Frame, container: Items, shape: Shape, delivery: Delivery) -> None:
    """Store an item in a list or a set, which is then held to its unit."""
    if container.entries is not None:
        entries, container.entries = container.entries, None
        item = merging.merged(frame, merging.either(entries)) if entries else None
        container.item = item and (
            item
            if isinstance(item, Choice)
            else variables.kept(frame, item, "item", container.level)
        )
    container.item = _stored(frame, container.item, shape, delivery, container)


def put(
    frame: Frame,
    table: Table,
    key: object,
    key_shape: Shape | None,
    shape: Shape,
    delivery: Delivery,
) -> None:
    if key in table.entries and table.is_declared:
        delivery.check(shape, table.entries[key])
    elif (
        isinstance(key, str)
        and not table.is_declared
        and (table.rest is None or key in table.entries)
    ):
        earlier = table.entries.get(key)
        if earlier is not None and len(frame.layers) > 1:
            shape = merging.either([earlier, shape], None, True)
        table.entries[key] = renaming.lifted(frame, merging.settled(frame, shape), table.level)
        delivery.accept()
    else:
        if table.keys is None and key_shape is not None:
            table.keys = variables.kept(frame, key_shape, "key", table.level)
        if table.rest is None and table.entries:
            values = merging.merged(frame, merging.either([*table.entries.values()]))
            table.rest = (
                values
                if isinstance(values, Choice)
                else variables.kept(frame, values, "item", table.level)
            )
            table.entries = table.entries if isinstance(values, Choice) else {}
        table.rest = _stored(frame, table.rest, shape, delivery, table)


def _stored(
    frame: Frame, cell: Shape | None, shape: Shape, delivery: Delivery, container: Items | Table
) -> Shape:
    is_unused = (
        isinstance(cell, Number) and cell.marks & terms.BLANK and cell.value.form is Form.EITHER
    )
    shape = merging.merged(frame, shape)
    if (
        cell is None
        or cell is NONE
        or (is_unused and not isinstance(shape, Number) and shape is not LOST)
    ):
        delivery.accept()
        return variables.kept(frame, shape, "item", container.level)
    if isinstance(cell, Choice):
        delivery.accept()
    elif container.is_declared:
        delivery.check(shape, cell)
    else:
        if isinstance(cell, Number) and cell.constant is not None:
            cell = merging.thawed(frame, cell, "item", container.level)
        elif isinstance(cell, Items) and cell.entries:
            cell.entries = [
                variables.kept(frame, entry, "item", container.level) for entry in cell.entries
            ]
        delivery.store(shape, cell)
    return cell
