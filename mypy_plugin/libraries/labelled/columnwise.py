"""Applies the law of a method to each column of a frame, or each variable of a dataset."""

from __future__ import annotations

from mypy.types import Type

from sitypes._algebra.unit import ONE

from ... import names
from ...algebra.values import Form, Value
from ...checked_types import tables
from ...checked_types.tables import ROW, Table
from ...checked_types.translate import LIKE, SERIES, Translator
from ...diagnostics import table_messages
from ...diagnostics.mismatch import Mismatch
from ...operands.call import Call
from ..numpy.arguments import Computed
from . import series
from .arguments import Applied, column_of, is_along_columns
from .laws import OPERATORS, Method, Shape


def transformed(call: Call, method: Method, table: Table) -> Table:
    others = [other for operand in call.operands if (other := tables.table_of(operand.type))]
    if call.name in OPERATORS and _meets_each_column_differently(call, table):
        return Table(table.kind)
    columns: dict[str, Type | None] = dict(table.columns)
    for name, field in table.present.items():
        value = _column_after(call, method, table, name)
        is_numeric = tables.item_value(call.types, field) is not None
        if value == tables.column_value(call.types, table, name) and is_numeric:
            continue
        if is_numeric or value.unit is ONE:
            columns[name] = tables.field_for(call.types, value)
        elif method.shape is Shape.REDUCED or call.name in ("astype", "diff", *OPERATORS):
            columns[name] = tables.field_for(call.types, Value(None))
    result = table._replace(columns=columns)
    return result.opened() if others or call.name.startswith("reindex") else result


def _meets_each_column_differently(call: Call, table: Table) -> bool:
    """A list has one number for each column, and each may have a unit of its own."""
    other = call.argument(0, "other")
    return other is not None and other.value is None and len(other.items() or ()) > 1


def _column_after(call: Call, method: Method, table: Table, name: str) -> Value:
    subject = column_of(call.scope, table, name)
    try:
        value = method.law(Applied(call, method.parameters, subject, name))
    except Mismatch as mismatch:
        # `log.sum()` sums the temperatures too, and is seldom asked for them.
        is_incidental = not _is_given_values(call, method) or not table.is_complete
        if is_incidental and not _brings_unit(call, method):
            return table.holder
        raise table_messages.in_column(mismatch, table.part, name) from None
    return series.held_like(table.holder, value.unlabelled)


def _is_given_values(call: Call, method: Method) -> bool:
    return method.shape is Shape.SAME and bool(call.operands)


def _brings_unit(call: Call, method: Method) -> bool:
    """Whether the arguments have units of their own, which must suit every column."""
    is_product = call.name.strip("_").lstrip("ri").startswith(("mul", "truediv", "div"))
    has_unit = any(operand.holds_quantity for operand in call.operands)
    return method.shape is Shape.SAME and has_unit and not is_product


def apply(call: Call, method: Method, table: Table, original: Type) -> Value | Type:
    is_frame = table.kind == names.QUANTITY_FRAME
    is_reduced = method.shape is Shape.REDUCED
    position = 0 if (is_reduced and call.name != "quantile") or "cum" in call.name else None
    mixes_columns = is_reduced or call.name in ("diff", "shift", "cumsum", "cummax", "cummin")
    mixes_columns |= call.name in ("ffill", "bfill", "interpolate", "cumprod")
    if is_frame and mixes_columns and is_along_columns(call, position) is not False:
        return _across_columns(call, method, table)
    result = transformed(call, method, table)
    if not (is_frame and is_reduced) or series.has_many_levels(call):
        return tables.type_of_table(call.types, result, original)
    return row_of(call, result)


def row_of(call: Call, table: Table) -> Value | Type:
    """One value for each column. It is a series like any other if they have one unit."""
    value = common_value(call.types, table)
    if value is not None:
        return value
    return tables.type_of_table(call.types, Table(ROW, table.present))


def common_value(types: Translator, table: Table) -> Value | None:
    """The series of all that a table holds, if that has one known unit."""
    values = {tables.column_value(types, table, name) for name in table.present}
    units = {value.unit for value in values}
    if not table.is_complete or len(units) != 1 or None in units:
        return None
    return values.pop() if len(values) == 1 else table.holder._replace(unit=units.pop())


def as_array(types: Translator, frame: Table | None) -> Value:
    value = common_value(types, frame) if frame else None
    return Value(value.unit if value else None, Form.ARRAY, dtype=SERIES.dtype)


def _across_columns(call: Call, method: Method, table: Table) -> Value | Type:
    """Along a row the columns meet, and must have one unit."""
    columns = [column_of(call.scope, table, name) for name in table.present]
    is_certain = table.is_complete and is_along_columns(call, 0) is not None
    is_counted = method.law(Applied(call, method.parameters, Computed(call.scope, SERIES))).unit
    value = call.share(columns) if is_certain and columns and is_counted is None else SERIES
    result = method.law(Applied(call, method.parameters, Computed(call.scope, value)))
    if method.shape is Shape.SAME:
        field = tables.field_for(call.types, result)
        return tables.type_of_table(call.types, table.having(dict.fromkeys(table.present, field)))
    axis = call.argument(0, "axis")
    return series.held_like(LIKE if axis and axis.is_none else SERIES, result.unlabelled)
