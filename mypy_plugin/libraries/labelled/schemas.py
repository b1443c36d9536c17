"""The methods that add, rename, remove and combine columns."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from mypy.nodes import TupleExpr
from mypy.types import NoneType, Type

from ... import names
from ...algebra.values import Form, Value
from ...checked_types import tables
from ...checked_types.tables import ROW, Table
from ...checked_types.translate import LIKE
from ...checked_types.unit_types import ANY
from ...diagnostics import table_messages
from ...diagnostics.mismatch import Mismatch
from ...operands.call import Call, NoRule
from ...operands.operand import Operand
from ..numpy.arguments import Arguments
from . import columnwise, selection
from .arguments import (
    as_number,
    column_of,
    entries_of,
    is_along_columns,
    is_set,
    keywords_of,
    name_in,
    names_in,
)

# A rule for a method, given what is known of its object.
TableRule = Callable[[Call, Table], Table | Value | Type]


def field_of(call: Call, source: Operand, kind: str) -> Type:
    """The field for a column that is made of this."""
    if kind == names.QUANTITY_DATASET and isinstance(source.expression, TupleExpr):
        # A variable may be given as its dimensions and its values.
        source = (selection.parts_of_key(source)[1:] or [source])[0]
    leaves = [as_number(leaf) for leaf in source.leaves() if not leaf.is_none]
    if tables.undeclared_value(source.type) or not leaves or not all(n.value for n in leaves):
        return tables.field_for(call.types, Value(None))
    args = Arguments(call, (), is_method=False)
    if all(args.loosened(leaf).fits_any_unit for leaf in leaves):
        return tables.field_for(call.types, Value(None))
    # In the pass over a function, an operand's own type stands for its conversion factors too.
    if source.value is not None and getattr(source, "facts", None) is not None:
        return source.type
    return tables.field_for(call.types, call.share(leaves))


def _assign(call: Call, table: Table) -> Table:
    first = call.argument(0, "variables") if table.kind == names.QUANTITY_DATASET else None
    entries = entries_of(first) if first else keywords_of(call)
    if entries is None:
        return Table(table.kind)
    args = Arguments(call, (), is_method=True)
    for name, source in entries.items():
        if args.is_function(source):
            source = args.result_of(source, [tables.type_of_table(call.types, table)])
        table = table.having({name: field_of(call, source, table.kind)})
    return table


def _column_labels(call: Call, table: Table, keyword: str) -> Operand | None:
    """The argument that names columns, where a method may be about rows as well."""
    if table.kind == names.QUANTITY_DATASET:
        return call.argument(0, keyword)
    is_along = is_along_columns(call) is not False
    return call.argument(None, "columns") or (call.argument(0, keyword) if is_along else None)


def _rename(call: Call, table: Table) -> Table:
    is_dataset = table.kind == names.QUANTITY_DATASET
    mapper = _column_labels(call, table, "name_dict" if is_dataset else "mapper")
    if mapper is None and not is_dataset:
        return table
    entries = entries_of(mapper) if mapper else keywords_of(call)
    pairs = {old: name_in(new) for old, new in (entries or {}).items()}
    if entries is None or None in pairs.values():
        return Table(table.kind)
    renamed = table.having(dict.fromkeys(pairs))
    for old, new in pairs.items():
        if not table.lacks(old):
            unknown = tables.field_for(call.types, Value(None))
            # A name that isn't there is passed over, so the new one may be an old column.
            fallback = table.columns.get(new or "") if new not in pairs else None
            renamed = renamed.having({new or "": table.columns.get(old) or fallback or unknown})
    return renamed


def _drop(call: Call, table: Table) -> Table:
    labels = _column_labels(call, table, "names" if call.name == "drop_vars" else "labels")
    if labels is None:
        return table
    dropped = names_in(labels)
    return table.opened() if dropped is None else table.having(dict.fromkeys(dropped))


def _set_index(call: Call, table: Table) -> Table:
    """No statistic applies to an index, so its unit is not followed."""
    keys = names_in(call.argument(0, "keys")) or []
    return table.forgetting(key for key in keys if key in table.present)


def _reset_index(call: Call, table: Table) -> Table:
    return table if is_set(call, "drop") else table.opened()


def _relabelled(call: Call, table: Table) -> Table:
    return table if is_along_columns(call) is False else Table(table.kind)


def _some_columns(call: Call, table: Table) -> Table:
    return table.opened()


def _unknown_columns(call: Call, table: Table) -> Table:
    return Table(table.kind)


def shared_field(call: Call, holders: Sequence[Table], name: str) -> Type:
    """The field of a column whose rows come from several tables."""
    fields = [field for table in holders if (field := table.columns.get(name))]
    if len(set(fields)) == 1:
        return fields[0]
    try:
        columns = [column_of(call.scope, t, name) for t in holders if t.columns.get(name)]
        return tables.field_for(call.types, call.share(columns))
    except Mismatch as mismatch:
        raise table_messages.in_column(mismatch, holders[0].part, name) from None


def stacked(call: Call, holders: Sequence[Table]) -> Table:
    """The rows of several tables, one after another."""
    present = dict.fromkeys(name for table in holders for name in table.present)
    columns: dict[str, Type | None] = {name: shared_field(call, holders, name) for name in present}
    return Table(holders[0].kind, columns, all(table.is_complete for table in holders))


def side_by_side(
    call: Call, left: Table, right: Table, keys: list[str] | None, suffixes: list[str] | None
) -> Table:
    """The columns of two frames. With no `keys`, all that they share are keys."""
    shared = [name for name in left.present if name in right.present]
    keys = shared if keys is None else keys
    columns: dict[str, Type | None] = {}
    for position, table in enumerate((left, right)):
        for name, field in table.present.items():
            if name in keys:
                columns[name] = shared_field(call, (left, right), name)
            elif name not in shared:
                columns[name] = field
            elif suffixes is not None and len(suffixes) == 2:
                columns[name + suffixes[position]] = field
    return Table(left.kind, columns)


def merged(call: Call, left: Table, position: int) -> Table:
    """`position` is that of the right-hand frame among the arguments."""
    right = tables.table_of(call.given(position, "right").type) or Table(left.kind)
    on, suffixes = call.argument(position + 2, "on"), call.argument(None, "suffixes")
    others = ("left_on", "right_on", "left_index", "right_index")
    has_keys = on is not None or any(call.argument(None, name) for name in others)
    keys = (names_in(on) or []) + (names_in(call.argument(None, "by")) or []) if has_keys else None
    return side_by_side(call, left, right, keys, names_in(suffixes) if suffixes else ["_x", "_y"])


def _merge(call: Call, table: Table) -> Table:
    if table.kind == names.QUANTITY_FRAME:
        return merged(call, table, 0)
    return stacked(call, [table, tables.table_of(call.given(0, "other").type) or Table(table.kind)])


def _join(call: Call, table: Table) -> Table:
    other = tables.table_of(call.given(0, "other").type) or Table(table.kind)
    given = [call.argument(None, keyword) for keyword in ("lsuffix", "rsuffix")]
    suffixes = [name_in(suffix) if suffix else "" for suffix in given]
    return side_by_side(call, table, other, [], [s for s in suffixes if s is not None])


def _combine_first(call: Call, table: Table) -> Table:
    return stacked(call, [table, tables.table_of(call.given(0, "other").type) or Table(table.kind)])


def _pop(call: Call, table: Table) -> Value:
    return tables.column_value(call.types, table, name_in(call.given(0, "item")))


def _get(call: Call, table: Table) -> Value:
    name = name_in(call.given(0, "key"))
    if name not in table.present or table.kind == ROW:
        raise NoRule
    return tables.column_value(call.types, table, name)


def _changed(call: Call, table: Table) -> Type:
    """The pass over the function follows what a statement does to the columns."""
    return NoneType()


def _row(call: Call, table: Table) -> Type:
    return tables.type_of_table(call.types, Table(ROW, table.present))


def _tuples(call: Call, table: Table) -> Type:
    return call.types.named("typing.Iterator", _row(call, table))


def _rows(call: Call, table: Table) -> Type:
    return call.types.named("typing.Iterator", call.types.tuple_of(ANY, _row(call, table)))


def _apply(call: Call, table: Table) -> Value:
    """A function of each row."""
    args, function = Arguments(call, (), is_method=True), call.given(0, "func")
    if not (is_along_columns(call, 1) and args.is_function(function)) or len(call.operands) > 2:
        raise NoRule
    result = args.result_of(function, [_row(call, table)])
    options = [option for option in result.alternatives() if not option.is_none]
    if not all(option.value and option.value.form is not Form.ARRAY for option in options):
        raise NoRule
    value = call.share(options)
    return LIKE if value.unit is None else table.holder._replace(unit=value.unit)


def _to_array(call: Call, table: Table) -> Value:
    return columnwise.as_array(call.types, table)


def _moved_to(kind: str, package: str) -> TableRule:
    def rule(call: Call, table: Table) -> Table:
        if not tables.is_asked_for(call.scope.checker.module, package):
            raise NoRule
        return Table(kind, table.present)

    return rule


RULES: dict[str, TableRule] = {
    "assign": _assign,
    "rename": _rename,
    "rename_vars": _rename,
    "drop": _drop,
    "drop_vars": _drop,
    "set_index": _set_index,
    "reset_index": _reset_index,
    "set_axis": _relabelled,
    "merge": _merge,
    "join": _join,
    "combine_first": _combine_first,
    "pop": _pop,
    "get": _get,
    "itertuples": _tuples,
    "iterrows": _rows,
    "apply": _apply,
    "to_numpy": _to_array,
    "to_xarray": _moved_to(names.QUANTITY_DATASET, "xarray"),
    "to_dataframe": _moved_to(names.QUANTITY_FRAME, "pandas"),
    **dict.fromkeys(("__setitem__", "insert"), _changed),
    **dict.fromkeys(("filter", "select_dtypes", "explode", "reset_coords"), _some_columns),
    **dict.fromkeys(("add_prefix", "add_suffix", "melt", "pivot", "pivot_table"), _unknown_columns),
}
