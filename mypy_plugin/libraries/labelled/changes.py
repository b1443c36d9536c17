"""What a table holds after a statement has changed it in place.

Each rule here gives the type of the method's object from then on, not the method's result.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from mypy.types import Type

from ...algebra.values import Value
from ...checked_types import tables
from ...checked_types.tables import INDEXER, Table
from ...operands.call import Call, Rule
from ...operands.operand import Operand
from . import dispatch, schemas, selection
from .arguments import is_set, name_in, names_in

Change = Callable[[Call, Table], Table]


def rule_for(method: str) -> Rule:
    """For `table[key] = value`, the rule of `__setitem__`. It gives None if nothing changes."""
    return lambda call: _afterwards(call, method)


def _afterwards(call: Call, method: str) -> Value | Type | None:
    instance = tables.instance_of(call.receiver.type) if call.receiver else None
    is_located = instance is not None and instance.type.fullname == INDEXER
    holder = instance.args[0] if instance and is_located else instance
    table = tables.table_of(holder)
    if table is None or table.kind == tables.ROW:
        return None
    change = _store_located if is_located else _CHANGES.get(method)
    if change is not None:
        return tables.type_of_table(call.types, change(call, table), holder)
    return dispatch.method(call) if is_set(call, "inplace") else None


def _stored(call: Call, table: Table, key: Operand, source: Operand) -> Table:
    chosen, other = names_in(key), tables.table_of(source.type)
    if chosen is None:
        # A mask or a slice picks rows. Any other key may name any column.
        picks_rows = key.value is not None or tables.undeclared_value(key.type) or _is_slice(key)
        return table if picks_rows or tables.table_of(key.type) else Table(table.kind)
    if other is not None:
        # The columns pair off in order.
        fields = list(other.present.values())
        is_known = other.is_complete and len(fields) == len(chosen)
        return (
            table.having(dict(zip(chosen, fields, strict=True)))
            if is_known
            else table.forgetting(chosen)
        )
    if name_in(key) is None and source.value is None:
        return table.forgetting(chosen)
    return table.having(dict.fromkeys(chosen, schemas.field_of(call, source, table.kind)))


def _is_slice(key: Operand) -> bool:
    instance = tables.instance_of(key.type)
    return instance is not None and instance.type.fullname == "builtins.slice"


def _store(call: Call, table: Table) -> Table:
    return _stored(call, table, call.given(0), call.given(1))


def _store_located(call: Call, table: Table) -> Table:
    """Some rows of a column keep the unit of the rest, unless there is no rest."""
    rows, *columns = selection.parts_of_key(call.given(0))
    if call.receiver is not None and not selection.is_every_row(rows):
        selection.index(call, call.receiver.type)
    if not columns:
        return table
    if selection.is_every_row(rows):
        return _stored(call, table, columns[0], call.given(1))
    source = call.given(1)
    new = [
        name
        for name in names_in(columns[0]) or ()
        if table.lacks(name)
        or (source.holds_quantity and tables.column_value(call.types, table, name).unit is None)
    ]
    if not new:
        return table if names_in(columns[0]) else table.opened()
    return table.having(dict.fromkeys(new, schemas.field_of(call, source, table.kind)))


def _insert(call: Call, table: Table) -> Table:
    column = call.given(1, "column")
    return (
        _stored(call, table, column, call.given(2, "value")) if name_in(column) else table.opened()
    )


def _remove(call: Call, table: Table) -> Table:
    return table.having(dict.fromkeys(names_in(call.given(0, "item")) or ()))


def _update(call: Call, table: Table) -> Table:
    """A frame takes some cells of the columns that it has; a dataset takes whole variables."""
    other = tables.table_of(call.given(0, "other").type)
    if other is None:
        return Table(table.kind) if table.part == "variable" else table
    if table.part == "variable":
        return table.opened().having(other.present)
    for name in sorted(table.present.keys() & other.present.keys()):
        schemas.shared_field(call, (table, other), name)
    return table


_CHANGES: dict[str, Change] = {
    "__setitem__": _store,
    "__delitem__": _remove,
    "pop": _remove,
    "insert": _insert,
    "update": _update,
}


def may_change(method: str, keywords: Sequence[str | None]) -> bool:
    return method in _CHANGES or "inplace" in keywords
