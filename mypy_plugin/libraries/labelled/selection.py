"""Picking columns and rows, by `[]`, by attribute and through `loc` and its like."""

from __future__ import annotations

from mypy.nodes import ListExpr, TupleExpr
from mypy.types import NoneType, TupleType, Type, get_proper_type

from ... import names
from ...algebra.values import Value
from ...checked_types import tables, type_tree
from ...checked_types.tables import GROUPS, ROW, Table
from ...checked_types.translate import LIKE
from ...diagnostics import table_messages
from ...diagnostics.mismatch import Mismatch
from ...operands.call import Call, NoRule
from ...operands.operand import Operand
from ...operands.scope import Scope
from ..numpy.arguments import Computed
from . import columnwise, series
from .arguments import column_of, name_in, names_in

_INDEX = "pandas.core.indexes.base.Index"


def subset(table: Table, chosen: list[str] | None) -> Table:
    """The table with just these columns, or with some that aren't known."""
    if chosen is None:
        return table.opened()
    unknown = [name for name in chosen if table.columns.get(name) is None]
    known = {name: table.columns[name] for name in chosen if name not in unknown}
    return Table(table.kind, known, is_complete=not unknown)


def _is_list_of_names(key: Operand) -> bool:
    items = key.items() if key.value is None and not key.is_any else None
    return any(map(_is_name, items)) if items else isinstance(key.expression, ListExpr)


def _is_name(key: Operand) -> bool:
    return name_in(key) is not None or type_tree.is_instance(key.type, "builtins.str")


def by_key(call: Call, table: Table, key: Operand) -> Value | Table:
    """What `table[key]` is."""
    if _is_name(key):
        return tables.column_value(call.types, table, name_in(key))
    if _is_list_of_names(key):
        return subset(table, names_in(key))
    if series.selects_many(key) or tables.table_of(key.type):
        may_be_names = type_tree.is_instance(key.type, _INDEX)
        return table.opened() if may_be_names else table
    if table.kind == names.QUANTITY_DATASET and type_tree.is_instance(key.type, "builtins.dict"):
        return table
    # A mask of unknown type may select rows, and a key of unknown type a column.
    return LIKE


def get_item(call: Call, table: Table, original: Type) -> Value | Type:
    key = call.given(0, "key")
    if table.kind == ROW:
        return _in_row(call, table, key)
    chosen = by_key(call, table, key)
    return (
        chosen if isinstance(chosen, Value) else tables.type_of_table(call.types, chosen, original)
    )


def _in_row(call: Call, row: Table, key: Operand) -> Value | Type:
    if name_in(key) is None:
        chosen = names_in(key)
        return LIKE if chosen is None else columnwise.row_of(call, _as_frame(subset(row, chosen)))
    field = row.columns.get(name_in(key) or "")
    value = call.types.value_of(field)
    if value is None or value.held_in:
        return field or LIKE
    return series.one_item(call, value)


def _as_frame(row: Table) -> Table:
    return row._replace(kind=names.QUANTITY_FRAME)


def attribute(scope: Scope, owner: Type, name: str) -> Type | None:
    """`frame.wind`, for a name that is no member of the class. None where there is no rule."""
    instance, types = tables.instance_of(owner), scope.types
    if name == "values" and instance and instance.type.fullname == names.QUANTITY_FRAME:
        return types.type_of(columnwise.as_array(types, tables.table_of(owner)))
    if instance is None or instance.type.get(name) is not None or name.startswith("__"):
        return None
    if instance.type.fullname == names.QUANTITY_DATA_ARRAY:
        # A coordinate, or a method that xarray adds at run time.
        return types.type_of(LIKE)
    if instance.type.fullname == GROUPS:
        table = tables.table_of(instance.args[0])
        if table is None or table.columns.get(name) is None:
            return None
        column = types.type_of(tables.column_value(types, table, name))
        is_flat = type_tree.text_of(instance.args[1]) == "flat"
        chosen = tables.type_of_table(types, subset(table, [name])) if is_flat else column
        return instance.copy_modified(args=[chosen, instance.args[1]])
    table = tables.table_of(owner)
    if table is None or instance.type.fullname in tables.UNDECLARED_TABLES:
        return None
    if table.kind == ROW:
        field = table.columns.get(name)
        return None if tables.item_value(types, field) == Value(None) else field
    return types.type_of(tables.column_value(types, table, name))


def parts_of_key(key: Operand) -> list[Operand]:
    scope, text, typ = key.scope, key.expression, get_proper_type(key.type)
    if isinstance(text, TupleExpr):
        return [Operand(scope, scope.checker.infer(item), item) for item in text.items]
    return [Operand(scope, item) for item in typ.items] if isinstance(typ, TupleType) else [key]


def located(call: Call, holder: Operand, way: str) -> Value | Type:
    """`holder.loc[key]`. `way` is "labels", "positions" or "cell"."""
    key, table = call.given(0), tables.table_of(holder.type)
    if table is None:
        parts = parts_of_key(key)
        return series.select(call, holder, next(filter(series.selects_many, parts), key), way)
    if table.kind == names.QUANTITY_DATASET:
        return holder.type
    rows, *columns = parts_of_key(key)
    chosen = _chosen_columns(call, table, columns, way)
    if isinstance(chosen, Value):
        is_series = chosen.container is table.holder.container
        return series.select(call, Computed(call.scope, chosen), rows, way) if is_series else chosen
    if series.selects_many(rows):
        return tables.type_of_table(call.types, chosen, holder.type)
    if way != "labels" and not rows.is_any:
        return columnwise.row_of(call, chosen)
    # One label may stand for many rows, as "2024" does among dates.
    fields = {
        name: call.types.type_of(series.held_like(LIKE, value.unlabelled))
        for name in chosen.present
        if (value := tables.column_value(call.types, chosen, name)).unit
    }
    return tables.type_of_table(call.types, Table(ROW, fields))


def _chosen_columns(call: Call, table: Table, keys: list[Operand], way: str) -> Value | Table:
    if not keys:
        return table
    if len(keys) > 1:
        return LIKE
    if type_tree.is_instance(keys[0].type, "builtins.slice"):
        bounds = (getattr(keys[0].expression, end, True) for end in ("begin_index", "end_index"))
        return table.opened() if any(bounds) else table
    if way == "positions":
        is_many = series.selects_many(keys[0])
        return (
            table.opened()
            if is_many
            else columnwise.common_value(call.types, table) or table.holder
        )
    chosen = by_key(call, table, keys[0])
    return table.opened() if chosen is table else chosen


def store_located(call: Call, holder: Operand, way: str) -> Type:
    """`holder.loc[key] = value` changes some rows, so the rest must agree with them."""
    table, source = tables.table_of(holder.type), call.given(1)
    if table is None:
        series.store(call, holder, source)
        return NoneType()
    keys = parts_of_key(call.given(0))
    if len(keys) != 2 or way == "positions" or is_every_row(keys[0]):
        return NoneType()
    chosen = names_in(keys[1]) or []
    if len(chosen) > 1 and source.value is None:
        return NoneType()
    for name in chosen:
        try:
            series.store(call, column_of(call.scope, table, name), source)
        except Mismatch as mismatch:
            raise table_messages.in_column(mismatch, table.part, name) from None
    return NoneType()


def is_every_row(key: Operand) -> bool:
    parts = ("begin_index", "end_index", "stride")
    return all(getattr(key.expression, part, True) is None for part in parts)


def index(call: Call, indexer: Type) -> Value | Type:
    instance = tables.instance_of(indexer)
    if instance is None or call.receiver is None:
        raise NoRule
    holder = Operand(call.scope, instance.args[0], call.receiver.expression)
    if holder.value is None and tables.table_of(holder.type) is None:
        raise NoRule
    way = type_tree.text_of(instance.args[1]) or "labels"
    return (store_located if call.name == "__setitem__" else located)(call, holder, way)
