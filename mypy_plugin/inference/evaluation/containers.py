"""Items of lists, tuples, dicts and arrays: reading them and unpacking them."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from mypy.nodes import (
    LDEF,
    EllipsisExpr,
    Expression,
    FloatExpr,
    IndexExpr,
    IntExpr,
    NameExpr,
    SliceExpr,
    StrExpr,
    TupleExpr,
    UnaryExpr,
)

from ...algebra import terms
from ...algebra.values import Form, Value
from ...bridge import syntax
from ...libraries.numpy.objects import held_by
from ..model import contents, merging, shape_types
from ..model.flow import Argument, Frame
from ..model.shapes import (
    ANY_ITEM,
    LOST,
    NONE,
    Choice,
    Function,
    Items,
    Number,
    Shape,
    Table,
    Thing,
    children,
)
from ..numbers import constants, variable_powers
from . import frames, members

_LONGEST_DISPLAY = 64
_LONGEST_STATE = 13


def key_of(frame: Frame, index: Expression | None) -> str | int | None:
    """The value of a literal key or index; None for any other."""
    index = index and syntax.unwrap(index)
    if isinstance(index, StrExpr):
        return index.value
    shape = frame.flow.shapes.get(index) if index else None
    if (
        isinstance(shape, Number)
        and isinstance(shape.constant, Fraction)
        and shape.constant.denominator == 1
    ):
        return int(shape.constant)
    return None


def part_key(frame: Frame, index: Expression) -> str | None:
    """How a value that may be anything is indexed. None where the result is like the whole."""
    key = key_of(frame, index)
    if key is not None:
        return f"[{key!r}]"
    parts = index.items if isinstance(index, TupleExpr) else [index]
    keys = [key_of(frame, part) for part in parts]
    blocks = [_block(frame, part) for part in parts]
    if any(blocks):
        texts = (":" if key is None else repr(key) for key in keys)
        return f"[{','.join(block or text for block, text in zip(blocks, texts, strict=True))}]"
    if any(key is not None for key in keys):
        last = keys[-1]
        return (
            f"[{last!r}]"
            if isinstance(last, str)
            else f"[{','.join(':' if key is None else repr(key) for key in keys)}]"
        )
    is_view = (
        isinstance(part, SliceExpr | EllipsisExpr) or frame.flow.shapes.get(part) is NONE
        for part in parts
    )
    shape = frame.flow.shapes.get(index)
    is_mask = isinstance(shape, Number) and shape.value.dtype == "numpy.bool"
    return None if is_mask or all(is_view) else ANY_ITEM


def _block(frame: Frame, index: Expression) -> str | None:
    """As `state[:3]` and `state[3:]`, which may differ in unit. `x[1:]` is all but one of `x`."""
    if not isinstance(index, SliceExpr) or index.stride is not None:
        return None
    start, end = (
        key_of(frame, part) if part else 0 for part in (index.begin_index, index.end_index)
    )
    if not (isinstance(start, int) and isinstance(end, int)) or min(start, end) < 0:
        return None
    return f"{start}:{end or ''}" if 2 <= max(start, end) <= _LONGEST_STATE else None


def _is_counter(frame: Frame, index: Expression) -> bool:
    """Whether a loop sets it, and so goes through items that are alike."""
    names = (p for p in (index, *syntax.expressions_in(index)) if isinstance(p, NameExpr))
    return any(
        name.kind == LDEF and name.node not in frame.parameters and not frame.sources.get(name)
        for name in names
    )


def index(frame: Frame, base: Shape, expression: IndexExpr) -> Shape:
    base = merging.settled(frame, merging.merged(frame, base))
    where = expression.index
    key, is_slice = key_of(frame, where), isinstance(where, SliceExpr)
    if item := frames.item(frame, base, expression):
        return item
    if isinstance(base, Choice):
        return merging.for_each(
            frame, [base], lambda each: index(frame, each[0], expression), expression
        )
    if isinstance(base, Number):
        if base.parts is not None and (
            isinstance(key, str) or not contents.is_measured(frame, base)
        ):
            part = part_key(frame, where)
            if part == ANY_ITEM and not _is_counter(frame, where):
                return contents.picked_item(frame, base, variable_powers.identity(frame, where))
            return base if part is None else contents.part_of(frame, base, part)
        parts = where.items if isinstance(where, TupleExpr) else [where]
        is_view = any(isinstance(part, SliceExpr) for part in parts)
        value = base.value._replace(form=Form.ARRAY if is_view else Form.EITHER)
        return base.having(
            value=value, marks=base.marks & ~(0 if is_view else terms.BORROWED), parts=None
        )
    if isinstance(base, Items):
        if isinstance(where, SliceExpr):
            return _slice(frame, base, where)
        if base.entries and isinstance(key, int) and -len(base.entries) <= key < len(base.entries):
            return _as_item(frame, base, base.entries[key])
        if base.item is not None and isinstance(key, int) and key >= 0:
            field = contents.field_of(frame, base, base.item, key)
            if field is not base.item:
                return field
        return _unless_mixed(frame, _as_item(frame, base, contents.item_of(frame, base)), base)
    if isinstance(base, Table):
        return look_up(frame, base, key)
    if isinstance(base, Thing) and base is not LOST and members.instance_of(base):
        method = members.member(frame, base, "__getitem__", expression)
        if isinstance(method, Function):
            return frame.flow.steps.call(
                frame, method, [Argument(frame.flow.shapes.get(where, LOST), where)], expression
            )
    return frame.unknown("item") if not is_slice else frame.unknown("items")


def _as_item(frame: Frame, container: Items | Table, shape: Shape) -> Shape:
    """A number in a table is no conversion factor or exponent, since the table may change."""
    shape = merging.merged(frame, shape)
    if (
        isinstance(shape, Number)
        and shape.constant is not None
        and not shape.is_zero
        and frame.flow.infers
        and shape.marks & terms.FREE
    ):
        is_fixed = isinstance(container, Table) or container.kind == "tuple"
        from_name = constants.named(frame, shape, "item", shape)
        return from_name if is_fixed else frame.anything("item")
    return shape


def _unless_mixed(frame: Frame, item: Shape, container: Items | Table) -> Shape:
    """Which of several units a computed key picks is known only at run time."""
    if not (isinstance(item, Choice) and frame.flow.infers):
        return item
    is_by_key = isinstance(container, Table) and all(isinstance(o, Number) for o in item.options)
    return Number(Value(None, Form.EITHER)) if is_by_key else frame.unknown("item")


def _slice(frame: Frame, base: Items, where: SliceExpr) -> Shape:
    bounds = [
        None if part is None else key_of(frame, part)
        for part in (where.begin_index, where.end_index, where.stride)
    ]
    given = (where.begin_index, where.end_index, where.stride)
    is_known = all(
        part is None or isinstance(bound, int) for part, bound in zip(given, bounds, strict=True)
    )
    if base.entries is not None and is_known and bounds[2] != 0 and base.kind == "tuple":
        return Items(
            base.kind,
            base.entries[slice(*(b if isinstance(b, int) else None for b in bounds))],
            None,
            base.level,
        )
    return Items(base.kind, None, contents.item_of(frame, base), base.level)


def look_up(frame: Frame, table: Table, key: object) -> Shape:
    if key in table.entries:
        return _as_item(frame, table, table.entries[key])
    if table.rest is not None and isinstance(key, str):
        field = contents.field_of(frame, table, table.rest, key)
        if field is not table.rest:
            return field
    values = (
        [*filter(None, [table.rest])]
        if key is not None
        else children(Table(table.entries, table.rest))
    )
    if not values:
        if key is None or not frame.flow.infers:
            return frame.unknown("item")
        table.entries[key] = frame.anything(f"[{key!r}]", table.level)
        return table.entries[key]
    return _unless_mixed(
        frame,
        _as_item(frame, table, merging.either(values[:_LONGEST_DISPLAY], contents.apart(frame))),
        table,
    )


def unpacked(frame: Frame, shape: Shape, count: int, star: int | None) -> list[Shape]:
    """The values for `count` targets, of which one may take the rest."""
    shape = merging.settled(frame, merging.merged(frame, shape))
    if isinstance(shape, Thing) and (rows := held_by(shape.type, "Rows")):
        shape = shape_types.shape_of(frame, rows[0])
    if isinstance(shape, Items) and shape.entries is not None:
        entries = shape.entries
        if star is None and len(entries) == count:
            return entries
        if star is not None and len(entries) >= count - 1:
            end = len(entries) - (count - 1 - star)
            return [
                *entries[:star],
                Items("list", entries[star:end], None, frame.level),
                *entries[end:],
            ]
    if (
        isinstance(shape, Number)
        and shape.parts is not None
        and not contents.is_measured(frame, shape)
    ):
        return [
            contents.part_of(frame, shape, f"[{i}]")
            if star is None or i < star
            else frame.unknown()
            for i in range(count)
        ]
    item = contents.item_of(frame, shape)
    if isinstance(item, Choice) or (
        frame.flow.infers
        and isinstance(item, Number)
        and item.unit
        and frame.equations.is_open(item.unit)
        and isinstance(shape, Items)
    ):
        # A row of a table, whose columns need not agree.
        return [frame.unknown("item") for _ in range(count)]
    return [Items("list", None, item, frame.level) if i == star else item for i in range(count)]


def is_table_of_literals(items: Sequence[Expression]) -> bool:
    """Spares the work of reading each number in a long one."""
    bare = (item.expr if isinstance(item, UnaryExpr) else item for item in items)
    return len(items) > _LONGEST_DISPLAY and all(isinstance(n, IntExpr | FloatExpr) for n in bare)


def display(frame: Frame, kind: str, entries: Sequence[Shape], is_counted: bool) -> Shape:
    if (
        frame.flow.infers
        and len(entries) > _LONGEST_DISPLAY
        and all(isinstance(e, Number) and e.constant is not None for e in entries)
    ):
        return frame.anything("table")
    if is_counted:
        return Items(kind, list(entries), None, frame.level)
    return Items(kind, None, merging.either(entries), frame.level)
