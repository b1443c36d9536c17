"""Groups, periods and windows, whose statistics keep the form of what they were made from."""

from __future__ import annotations

from mypy.nodes import RefExpr
from mypy.types import LiteralType, Type

from sitypes._algebra.unit import ONE

from ... import names
from ...algebra.values import INTEGER, Container, Value
from ...checked_types import tables, type_tree
from ...checked_types.tables import GROUPS, Table
from ...checked_types.translate import LIKE, SERIES
from ...checked_types.unit_types import ANY
from ...operands.call import Call, NoRule
from ...operands.operand import Operand
from ..numpy.arguments import Arguments, Computed, value_of
from . import columnwise, selection, series
from .arguments import (
    Applied,
    as_number,
    column_of,
    entries_of,
    is_set,
    keywords_of,
    name_in,
    names_in,
)
from .laws import METHODS, Shape

MAKERS = {"groupby", "groupby_bins", "resample", "rolling", "rolling_exp", "expanding", "ewm"}
MAKERS |= {"coarsen", "cumulative", "weighted"}
# With `as_index=False`, the statistics of one column are a frame too.
_FLAT = "flat"
# Weights with a unit cancel in a mean, but not in a sum.
_WEIGHTED = "weighted"


def make(call: Call, holder: Type, kind: str = "groups") -> Type:
    table = tables.table_of(holder)
    if table is not None and call.name == "groupby":
        # The keys become labels, to which no statistic applies.
        keys = names_in(call.argument(0, "by")) or []
        keys = [key for key in keys if tables.item_value(call.types, table.columns.get(key))]
        holder = tables.type_of_table(call.types, table.forgetting(keys), holder)
        kind = kind if is_set(call, "as_index", default=True) else _FLAT
    if call.name == "weighted" and call.given(0, "weights").unit is not ONE:
        kind = _WEIGHTED
    return call.types.named(GROUPS, holder, LiteralType(kind, call.types.instance("builtins.str")))


def method(call: Call, groups: Type) -> Value | Type:
    instance = tables.instance_of(groups)
    if instance is None or call.receiver is None:
        raise NoRule
    holder = Operand(call.scope, instance.args[0], call.receiver.expression)
    table, kind = tables.table_of(holder.type), type_tree.text_of(instance.args[1]) or "groups"
    if table is None and holder.value is None:
        raise NoRule
    if call.name in MAKERS:
        return make(call, holder.type, kind)
    if call.name == "__iter__":
        is_window = holder.value is not None and holder.value.container is Container.LIKE
        item = ANY if is_window or kind == "windows" else call.types.tuple_of(ANY, holder.type)
        return call.types.named("typing.Iterator", item)
    if call.name == "__getitem__" and table is not None:
        return instance.copy_modified(args=[_chosen(call, table, kind), instance.args[1]])
    if call.name in ("get_group", "filter", "__getitem__"):
        return holder.type
    if call.name == "size":
        return LIKE if kind == _FLAT else SERIES._replace(unit=ONE, dtype=INTEGER)
    if call.name in ("agg", "aggregate", "transform", "apply", "map"):
        return aggregated(call, holder)
    if call.name not in METHODS or (kind == _WEIGHTED and call.name == "sum"):
        raise NoRule
    if table is None:
        return _statistic(call, call.name, holder)
    return tables.type_of_table(call.types, columnwise.transformed(call, METHODS[call.name], table))


def _chosen(call: Call, table: Table, kind: str) -> Type:
    key = call.given(0)
    chosen = selection.by_key(call, table, key)
    if kind == _FLAT:
        chosen = selection.subset(table, names_in(key)).opened()
    if isinstance(chosen, Value):
        return call.types.type_of(chosen)
    return tables.type_of_table(call.types, chosen)


def _bare(call: Call, name: str) -> Call:
    """The call that `agg("sum")` stands for."""
    return Call(call.scope, f"{GROUPS}.{name}", call.context, [], call.receiver)


def _statistic(call: Call, name: str, subject: Operand) -> Value:
    """The method of this name, applied to each group."""
    if name == "size":
        return series.held_like(value_of(subject), Value(ONE, dtype=INTEGER))
    if name not in METHODS:
        return value_of(subject)._replace(unit=None)
    method = METHODS[name]
    return series.held_like(
        value_of(subject), method.law(Applied(call, method.parameters, subject))
    )


def _by_function(call: Call, function: Operand, subject: Operand) -> Value:
    """`function` is a method's name, or something to call with each group."""
    unknown, name = value_of(subject)._replace(unit=None), name_in(function)
    if isinstance(function.expression, RefExpr) and name is None:
        package, _, short = function.expression.fullname.rpartition(".")
        if names.package_of(package) in ("numpy", "builtins"):
            name = short.removeprefix("nan").replace("amax", "max").replace("amin", "min")
    if name is not None:
        return _statistic(_bare(call, name), name, subject)
    args = Arguments(call, (), is_method=True)
    if not args.is_function(function) or subject.unit is None or len(call.operands) > 1:
        return unknown
    result = as_number(args.result_of(function, [subject.type])).value
    return unknown if result is None else series.held_like(unknown, result.unlabelled)


def aggregated(call: Call, holder: Operand) -> Value | Type:
    """`agg`, `transform` and `apply` of groups."""
    table, function = tables.table_of(holder.type), call.argument(0, "func")
    wanted: dict[str, tuple[Operand, Operand]] = {}
    if function is None:
        wanted = _named_results(call, holder, table)
    elif table is None and (names_in(function) is None or name_in(function)):
        is_one = not series.selects_many(function) or function.is_any
        return _by_function(call, function, holder) if is_one else LIKE
    elif table is None:
        wanted = {name_in(item) or "": (item, holder) for item in function.items() or ()}
    elif (entries := entries_of(function)) is not None:
        if any(series.selects_many(entry) for entry in entries.values()):
            raise NoRule
        wanted = {name: (f, column_of(call.scope, table, name)) for name, f in entries.items()}
    elif (name := name_in(function) or "") in METHODS:
        result = columnwise.transformed(_bare(call, name), METHODS[name], table)
        return tables.type_of_table(call.types, result)
    else:
        raise NoRule
    fields = {
        name: tables.field_for(call.types, _by_function(call, function, subject))
        for name, (function, subject) in wanted.items()
    }
    if holder.value is not None and holder.value.container is not Container.SERIES:
        raise NoRule
    return tables.type_of_table(call.types, Table(names.QUANTITY_FRAME, fields))


def _named_results(
    call: Call, holder: Operand, table: Table | None
) -> dict[str, tuple[Operand, Operand]]:
    """`total="sum"` for a series, and `total=("output", "sum")` for a frame."""
    found = {}
    for name, operand in (keywords_of(call) or {}).items():
        parts = selection.parts_of_key(operand)
        if table is None:
            found[name] = (operand, holder)
        elif len(parts) == 2:
            found[name] = (parts[1], column_of(call.scope, table, name_in(parts[0])))
    return found


def of_whole_series(call: Call, subject: Operand) -> Value | Type:
    """`series.agg("sum")` and `series.transform("abs")`."""
    function = call.given(0, "func")
    name = name_in(function) or ""
    if name not in METHODS:
        raise NoRule
    value = _by_function(call, function, Computed(call.scope, value_of(subject)))
    return series.one_item(call, value) if METHODS[name].shape is Shape.REDUCED else value
