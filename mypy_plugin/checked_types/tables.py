"""Between frames or datasets and their types, whose argument is a TypedDict of the columns."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from mypy.nodes import MypyFile
from mypy.types import (
    Instance,
    NoneType,
    Type,
    TypedDictType,
    TypeVarType,
    get_proper_type,
)

from sitypes._algebra.unit import ONE, Unit

from .. import names
from ..algebra.values import BOOLEAN, INTEGER, Value
from ..bridge.imports import imported_modules
from . import type_tree
from .translate import DATA_ARRAY, LIKE, SERIES, Translator

ROW = f"{names.CHECKED_PANDAS}.Row"
CHECKED_LABELLED = "sitypes._checked_labelled"
INDEXER = f"{CHECKED_LABELLED}.Indexer"
GROUPS = f"{CHECKED_LABELLED}.Groups"
# The libraries' own classes, whose units are unknown.
UNDECLARED_TABLES = {
    "pandas.core.frame.DataFrame": names.QUANTITY_FRAME,
    "xarray.core.dataset.Dataset": names.QUANTITY_DATASET,
}
UNDECLARED_VALUES = {
    "pandas.core.series.Series": SERIES,
    "xarray.core.dataarray.DataArray": DATA_ARRAY,
}
# A schema with this key names every column that there is.
_NO_OTHERS = "<no others>"


class Table(NamedTuple):
    """`kind` is the checked class. A column's type is that of its items; None if it was removed."""

    kind: str
    columns: Mapping[str, Type | None] = {}
    is_complete: bool = False

    @property
    def present(self) -> dict[str, Type]:
        return {name: typ for name, typ in self.columns.items() if typ is not None}

    @property
    def holder(self) -> Value:
        """A column of unknown unit."""
        return {names.QUANTITY_DATASET: DATA_ARRAY, ROW: LIKE}.get(self.kind, SERIES)

    @property
    def part(self) -> str:
        return "variable" if self.kind == names.QUANTITY_DATASET else "column"

    def lacks(self, name: str) -> bool:
        return self.columns[name] is None if name in self.columns else self.is_complete

    def having(self, columns: Mapping[str, Type | None]) -> Table:
        return self._replace(columns={**self.columns, **columns})

    def forgetting(self, forgotten: Iterable[str]) -> Table:
        """The table with these columns unknown."""
        forgotten = set(forgotten)
        kept = {name: typ for name, typ in self.columns.items() if name not in forgotten}
        return Table(self.kind, kept)

    def opened(self) -> Table:
        """The table once it may have gained any column."""
        return Table(self.kind, self.present)


def instance_of(typ: Type | None) -> Instance | None:
    typ = get_proper_type(typ)
    if isinstance(typ, TypeVarType):
        return instance_of(typ.upper_bound)
    return typ if isinstance(typ, Instance) else None


def table_of(typ: Type | None) -> Table | None:
    """Also for a frame or dataset with no schema, of which nothing is known."""
    instance = instance_of(typ)
    if instance is None:
        return None
    kind = instance.type.fullname
    if kind not in names.TABLES and kind != ROW:
        return Table(UNDECLARED_TABLES[kind]) if kind in UNDECLARED_TABLES else None
    schema = get_proper_type(instance.args[0])
    if isinstance(schema, TypeVarType):
        schema = get_proper_type(schema.upper_bound)
    if not isinstance(schema, TypedDictType):
        return Table(kind)
    columns = {
        name: None if isinstance(item, NoneType) else item
        for name, item in schema.items.items()
        if name != _NO_OTHERS
    }
    return Table(kind, columns, _NO_OTHERS in schema.items)


def optional_columns(typ: Type) -> set[str]:
    instance = instance_of(typ)
    schema = get_proper_type(instance.args[0]) if instance and instance.args else None
    return set(schema.items) - schema.required_keys if isinstance(schema, TypedDictType) else set()


def type_of_table(types: Translator, table: Table, like: Type | None = None) -> Type:
    """`like` is kept if it says the same, since it has the schema's name."""
    if like is not None and table_of(like) == table and types.mentions_quantity(like):
        return like
    items: dict[str, Type] = {
        name: typ or NoneType()
        for name, typ in table.columns.items()
        if typ or not table.is_complete
    }
    if table.is_complete:
        items[_NO_OTHERS] = NoneType()
    schema = TypedDictType(items, set(items), set(), types.instance("typing._TypedDict"))
    return types.named(table.kind, schema)


def undeclared_value(typ: Type | None) -> Value | None:
    """A series or a data array as the library itself types it."""
    instance = instance_of(typ)
    return UNDECLARED_VALUES.get(instance.type.fullname) if instance else None


def item_value(types: Translator, item: Type | None) -> Value | None:
    """The numbers that a schema's field stands for. A missing value has no say."""
    options = type_tree.alternatives(item) if item else []
    options = [typ for typ in options if not isinstance(get_proper_type(typ), NoneType)]
    values = [types.value_of(typ) for typ in options]
    if not values or not all(
        value and values[0] and value.unit is values[0].unit for value in values
    ):
        return None
    if type_tree.is_instance(options[0], "builtins.bool"):
        return Value(ONE, dtype=BOOLEAN)
    return values[0] if len(values) == 1 else values[0] and Value(values[0].unit)


def column_value(types: Translator, table: Table, name: str | None) -> Value:
    """A column as a whole. One of text or dates is as unknown as one that the schema lacks."""
    item = item_value(types, table.columns.get(name or ""))
    if item is None:
        return table.holder
    dtype = item.dtype if item.dtype in (BOOLEAN, INTEGER) else table.holder.dtype
    return table.holder._replace(unit=item.unit, dtype=dtype)


def field_for(types: Translator, value: Value) -> Type:
    """What stands in a schema for a column of these values."""
    if value.unit is ONE and value.dtype in (BOOLEAN, INTEGER):
        return types.named("builtins.bool" if value.dtype == BOOLEAN else "builtins.int")
    return types.type_of(Value(value.unit))


def is_asked_for(module: MypyFile, package: str) -> bool:
    """Whether a module imports `sitypes.pandas` or `sitypes.xarray`, for that package.

    Only there do the library's own objects become checked ones. Whether some other module of the
    build has loaded the checked types must change nothing.
    """
    return package in ("pandas", "xarray") and f"sitypes.{package}" in imported_modules(module)


def mentions_module(module: str, typ: Type) -> bool:
    """Whether a type has a class of `_checked_pandas`, say, in it."""
    parts = type_tree.walk(typ)
    return any(isinstance(part, Instance) and part.type.module_name == module for part in parts)


def source_of(typ: Type) -> Type:
    """The table or series behind `.loc` or `.groupby(...)`; any other type itself."""
    instance = instance_of(typ)
    return instance.args[0] if instance and instance.type.fullname in (INDEXER, GROUPS) else typ


def with_source(typ: Type, source: Type) -> Type:
    instance = instance_of(typ)
    if instance is None or source_of(typ) is typ:
        return source
    return instance.copy_modified(args=[source, *instance.args[1:]])


def with_units(types: Translator, typ: Type, units: Mapping[str, Unit | None]) -> Type:
    """The type of a table, or of its groups, with other units for these columns."""
    source = source_of(typ)
    table, value = table_of(source), types.value_of(source)
    if table is None:
        return with_source(typ, types.type_of(value._replace(unit=units.get("")))) if value else typ
    fields = {}
    for name, unit in units.items():
        item = item_value(types, table.columns.get(name)) or Value(None)
        is_same = unit is ONE and item.unit is ONE
        field = table.columns[name] if is_same else None
        value = item._replace(unit=unit) if table.kind == ROW else Value(unit)
        fields[name] = field or types.type_of(value)
    return with_source(typ, type_of_table(types, table.having(fields)))
