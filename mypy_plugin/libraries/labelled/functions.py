"""The functions of pandas and xarray that make and join series and tables."""

from __future__ import annotations

from collections.abc import Callable

from mypy.types import Type

from sitypes._algebra.unit import ONE, Unit

from ... import names
from ...algebra.values import Value
from ...checked_types import tables
from ...checked_types.tables import Table
from ...checked_types.translate import DATA_ARRAY, SERIES
from ...operands.call import Call, NoRule
from ...operands.operand import Operand
from ..common import product
from ..numpy.arguments import Computed
from . import columnwise, schemas, selection, series
from .arguments import Applied, as_number, entries_of, is_along_columns, names_in

Function = Callable[[Call], Table | Value | Type]


def _unit_of(call: Call, source: Operand) -> Value:
    field = schemas.field_of(call, source, names.QUANTITY_FRAME)
    return tables.item_value(call.types, field) or Value(None)


def _holding(holder: Value, position: int, keyword: str) -> Function:
    def function(call: Call) -> Value:
        source = call.argument(position, keyword)
        if source is None or tables.table_of(source.type) or entries_of(source) is not None:
            return holder
        # With a `dtype`, plain numbers may stand for dates or for categories.
        if call.argument(None, "dtype") and not source.holds_quantity:
            return holder
        return series.held_like(holder, _unit_of(call, source))

    return function


def _series(call: Call) -> Table | Value | Type:
    """A dict of quantities that differ in unit makes a row."""
    entries = entries_of(call.argument(0, "data"))
    if not entries or not any(entry.holds_quantity for entry in entries.values()):
        return _holding(SERIES, 0, "data")(call)
    return columnwise.row_of(call, _from_entries(call, entries, names.QUANTITY_FRAME))


def _from_entries(call: Call, entries: dict[str, Operand], kind: str) -> Table:
    fields = {name: schemas.field_of(call, entry, kind) for name, entry in entries.items()}
    return Table(kind, fields, is_complete=True)


def _table(kind: str, keyword: str) -> Function:
    def function(call: Call) -> Table:
        data, columns = call.argument(0, keyword), call.argument(2, "columns")
        if data is None or call.argument(None, "orient") is not None:
            return Table(kind)
        if (entries := entries_of(data)) is not None:
            table = _from_entries(call, entries, kind)
        elif given := tables.table_of(data.type):
            table = given._replace(kind=kind)
        elif (records := data.items()) and (entries := entries_of(records[0])):
            table = _from_entries(call, entries, kind).opened()
        elif data.value and data.holds_quantity and (chosen := names_in(columns)):
            return _from_entries(call, dict.fromkeys(chosen, data), kind)
        else:
            return Table(kind)
        if kind == names.QUANTITY_DATASET:
            # Coordinates are found by name too.
            coordinates = entries_of(call.argument(1, "coords")) or {}
            is_bare = call.argument(1, "coords") is None
            return table if is_bare else table.forgetting(coordinates)
        return table if columns is None else selection.subset(table, names_in(columns))

    return function


def _read(kind: str) -> Function:
    """Nothing is known of the columns until a declaration says."""

    def function(call: Call) -> Table:
        if call.argument(None, "chunksize") or call.argument(None, "iterator"):
            raise NoRule
        if call.argument(None, "typ") or call.argument(1, "sheet_name"):
            raise NoRule
        return Table(kind)

    return function


def _concatenate(holder: Value, kind: str) -> Function:
    def function(call: Call) -> Table | Value:
        objects = call.given(0, "objs")
        entries = entries_of(objects)
        parts = list(entries.values()) if entries else objects.items() or []
        parts = [part for part in parts if not part.is_none]
        holders = [table for part in parts if (table := tables.table_of(part.type))]
        is_beside = holder == SERIES and is_along_columns(call)
        if is_beside is None or not parts:
            raise NoRule
        if is_beside:
            return _beside(call, parts, list(entries) if entries else None)
        if len(holders) == len(parts):
            return schemas.stacked(call, holders)
        numbers = [as_number(part) for part in parts]
        if not all(number.value and number.value.held_in for number in numbers):
            raise NoRule
        return series.held_like(holder, call.share(numbers))

    return function


def _beside(call: Call, parts: list[Operand], keys: list[str] | None) -> Table:
    kind, given_keys = names.QUANTITY_FRAME, call.argument(None, "keys")
    holders = [tables.table_of(part.type) for part in parts]
    keys = keys or names_in(given_keys)
    if keys and len(keys) == len(parts) and not any(holders):
        return _from_entries(call, dict(zip(keys, parts, strict=True)), kind)
    result = Table(kind)
    if not (keys or given_keys or call.argument(None, "ignore_index")):
        for table in filter(None, holders):
            result = schemas.side_by_side(call, result, table, [], None)
    return result


def _merge_frames(call: Call) -> Table:
    left = tables.table_of(call.given(0, "left").type) or Table(names.QUANTITY_FRAME)
    return schemas.merged(call, left, 1)


def _merge_datasets(call: Call) -> Table:
    unknown = Table(names.QUANTITY_DATASET)
    parts = call.items(0, "objects")
    return schemas.stacked(call, [unknown, *(tables.table_of(p.type) or unknown for p in parts)])


def _same(call: Call) -> Value:
    value = call.given(0, "arg").value
    if value is None or not value.held_in:
        raise NoRule
    return value


def _where(call: Call) -> Value:
    given = [call.given(position, name) for position, name in enumerate(("cond", "x", "y"))]
    if any(tables.table_of(operand.type) for operand in given):
        raise NoRule
    args = Applied(call, (), Computed(call.scope, DATA_ARRAY))
    branches = [args.as_array(as_number(operand)) for operand in given[1:]]
    value = args.share(*branches)
    is_blank = all(args.loosened(branch).fits_any_unit for branch in branches)
    return DATA_ARRAY if is_blank else series.held_like(DATA_ARRAY, value)


def _filled_like(call: Call) -> Value:
    if tables.table_of(call.given(0, "other").type):
        raise NoRule
    if call.name == "full_like":
        return series.held_like(DATA_ARRAY, _unit_of(call, call.given(1, "fill_value")))
    return DATA_ARRAY._replace(unit=ONE if call.name == "ones_like" else None)


def _dot(call: Call) -> Value:
    unit: Unit | None = ONE
    for operand in call.positionals:
        unit = product(unit, operand.unit)
    return DATA_ARRAY._replace(unit=unit)


def _listed(table: dict[str, Function]) -> dict[str, Function]:
    return {name: function for listed, function in table.items() for name in listed.split()}


# By package and short name, since the modules that define them are private.
FUNCTIONS = {
    "pandas": _listed(
        {
            "Series": _series,
            "DataFrame from_dict from_records": _table(names.QUANTITY_FRAME, "data"),
            "read_csv read_table read_fwf read_excel read_json": _read(names.QUANTITY_FRAME),
            "read_parquet read_feather read_orc read_sql read_sql_query read_sql_table": _read(
                names.QUANTITY_FRAME
            ),
            "concat": _concatenate(SERIES, names.QUANTITY_FRAME),
            "merge merge_asof merge_ordered": _merge_frames,
            "to_numeric": _same,
        }
    ),
    "xarray": _listed(
        {
            "DataArray": _holding(DATA_ARRAY, 0, "data"),
            "Dataset": _table(names.QUANTITY_DATASET, "data_vars"),
            "open_dataset load_dataset open_mfdataset open_zarr": _read(names.QUANTITY_DATASET),
            "open_dataarray load_dataarray": lambda call: DATA_ARRAY,
            "concat": _concatenate(DATA_ARRAY, names.QUANTITY_DATASET),
            "merge": _merge_datasets,
            "where": _where,
            "zeros_like ones_like full_like": _filled_like,
            "dot": _dot,
        }
    ),
}
