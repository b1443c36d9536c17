"""Frames and datasets in the pass, which keeps a number for each column."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from mypy.types import Instance, Type

from ... import names
from ...algebra.values import BOOLEAN, INTEGER, Form, Value
from ...checked_types import tables, type_tree
from ...checked_types.tables import Table
from ...diagnostics import codes, table_messages
from ...diagnostics.mismatch import Mismatch
from ...diagnostics.places import Place
from ...expressions import schema_matching
from .flow import Flow, Frame
from .shapes import Columns, Items, Number, Shape

_CLASSES = names.TABLES | {tables.ROW, tables.GROUPS, tables.INDEXER}
# The key of the one number behind the groups of a series.
WHOLE = ""


def read(flow: Flow, typ: Instance, read_field: Callable[[Type], Shape]) -> Columns | None:
    if typ.type.fullname not in _CLASSES:
        return None
    source, types = tables.source_of(typ), flow.scope.types
    table = tables.table_of(source)
    fields = {WHOLE: source} if table is None else table.present
    numbers = {}
    for name, field in fields.items():
        number = read_field(field) if tables.item_value(types, field) else None
        if isinstance(number, Number):
            is_column = table is not None and table.kind != tables.ROW
            # A column of one constant is no constant, and has no attributes to be asked for.
            value = _one_item(number.value) if is_column else number.value
            numbers[name] = number.having(value=value, constant=None, parts=None)
    return Columns(typ, numbers=numbers)


def _one_item(value: Value) -> Value:
    dtype = value.dtype if value.dtype in (BOOLEAN, INTEGER) else None
    return Value(value.unit, Form.SCALAR, dtype=dtype)


def table_of(shape: Columns) -> Table | None:
    return tables.table_of(tables.source_of(shape.type))


def type_of(flow: Flow, shape: Columns, type_of_number: Callable[[Number], Type]) -> Type:
    fields = {name: type_of_number(number) for name, number in shape.numbers.items()}
    table = table_of(shape)
    if table is None:
        return tables.with_source(shape.type, fields.get(WHOLE) or tables.source_of(shape.type))
    source = tables.type_of_table(flow.scope.types, table.having(fields))
    return tables.with_source(shape.type, source)


def merged(
    frame: Frame, options: Sequence[Columns], merge: Callable[[list[Shape]], Shape]
) -> Shape:
    """A column whose unit differs from branch to branch is unknown."""
    first, types = options[0], frame.flow.scope.types
    known = [table for option in options if (table := table_of(option))]
    classes = {instance.type for o in options if (instance := tables.instance_of(o.type))}
    if len(classes) > 1 or len(known) not in (0, len(options)):
        return frame.unknown()
    numbers = {}
    for name in dict.fromkeys(name for option in options for name in option.numbers):
        given = [option.numbers[name] for option in options if name in option.numbers]
        number = merge([*given]) if all(each.unit for each in given) else None
        unknown = Number(given[0].value._replace(unit=None))
        numbers[name] = number if isinstance(number, Number) else unknown
    promised = next((option.promised for option in options if option.promised), None)
    if not known:
        return Columns(first.type, numbers=numbers)
    fields: dict[str, Type | None] = {
        name: None for name in known[0].columns if all(table.lacks(name) for table in known)
    }
    for table in known:
        fields |= table.present
    table = Table(known[0].kind, fields, all(table.is_complete for table in known))
    typ = tables.with_source(first.type, tables.type_of_table(types, table))
    return Columns(typ, numbers=numbers, promised=promised)


def item_of(frame: Frame, shape: Columns) -> Shape | None:
    """Iterating over groups gives each key with its part of the table."""
    instance, source = tables.instance_of(shape.type), tables.source_of(shape.type)
    if instance is None or instance.type.fullname != tables.GROUPS:
        return None
    if type_tree.text_of(instance.args[1]) == "windows":
        return None
    part = shape.numbers.get(WHOLE) or Columns(source, numbers=dict(shape.numbers))
    return Items("tuple", [frame.unknown("key"), part], None, frame.level)


def about_column(mismatch: Mismatch, schema: Columns, name: str, place: Place) -> Mismatch:
    """The error about a value that doesn't fit, reworded for one column of a table."""
    table, need = table_of(schema), mismatch.need
    part = table.part if table else "column"
    if need is None or need.place is None or mismatch.code is codes.UNIT_SCALE:
        return table_messages.in_column(mismatch, part, name)
    return table_messages.wrong_column(place, part, name, need.given, need.expected, need.factor)


def missing(flow: Flow, given: Shape, due: Columns, place: Place) -> Mismatch | None:
    table = table_of(given) if isinstance(given, Columns) else None
    return schema_matching.missing(flow.scope.types, place, table, due.type) if table else None


def ask_for(frame: Frame, shape: Columns, name: object) -> None:
    """Under `infer`, a column that the schema doesn't name still has one unit."""
    table = table_of(shape)
    if not frame.flow.infers or table is None or not isinstance(name, str):
        return
    known = shape.numbers.get(name)
    if (known.unit is None) if known else (name not in table.columns):
        shape.numbers[name] = Number(Value(frame.new_unit(f'column "{name}"')))
