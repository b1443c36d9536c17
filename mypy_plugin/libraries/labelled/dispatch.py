"""Finds the rule for a method by what its object is, and for a function by its name."""

from __future__ import annotations

from copy import copy

from mypy.types import Type

from ... import names
from ...algebra.values import Container, Value
from ...checked_types import tables
from ...checked_types.tables import GROUPS, INDEXER, ROW, Table
from ...operands.call import Call, NoRule
from ...operands.operand import Operand
from .. import array_lookup
from ..numpy.arguments import Arguments, value_of
from . import columnwise, groups, schemas, selection, series, unknown
from .arguments import as_number
from .functions import FUNCTIONS
from .laws import METHODS, OF_ONE_SERIES, OPERATORS

_UNDECLARED = {*tables.UNDECLARED_TABLES, *tables.UNDECLARED_VALUES}
_CLASS_METHODS = ("from_dict", "from_records")
_WINDOWS = ("rolling", "expanding", "ewm")


def undeclared(call: Call) -> Value | Type | None:
    """A function of pandas or xarray, or a method of an object that has no annotation of ours."""
    owner, _, name = call.fullname.rpartition(".")
    is_method = owner.rpartition(".")[2].lstrip("_")[:1].isupper() and name not in _CLASS_METHODS
    if is_method:
        return _method_of_undeclared(call) if owner in _UNDECLARED else None
    function = FUNCTIONS[names.package_of(call.fullname)].get(name)
    result = function and function(call)
    return tables.type_of_table(call.types, result) if isinstance(result, Table) else result


def _method_of_undeclared(call: Call) -> Value | Type | None:
    receiver = tables.instance_of(call.receiver.type) if call.receiver else None
    if receiver is None:
        return None
    # pandas-stubs knows more of a series of text or dates than the rules do.
    item = receiver.args[0] if receiver.args else None
    if item is not None and not Operand(call.scope, item).is_any and not call.has_quantity:
        value = call.types.value_of(item)
        if value is None or value.dtype is not None:
            return None
    return method(call)


def method(call: Call) -> Value | Type | None:
    if call.receiver is None:
        return None
    if call.name in OPERATORS and names.package_of(call.fullname) == "sitypes":
        # The checked types declare fewer operands than the libraries take.
        call.checked.update(call.expressions)
    try:
        return _by_rule(call, call.receiver)
    except NoRule:
        return unknown.result_of(call)


def _by_rule(call: Call, receiver: Operand) -> Value | Type | None:
    instance, table = tables.instance_of(receiver.type), tables.table_of(receiver.type)
    owner = instance.type.fullname if instance else ""
    if owner == INDEXER:
        return selection.index(call, receiver.type)
    if owner == GROUPS:
        return groups.method(call, receiver.type)
    subject = as_number(receiver)
    if table is None and subject.value is None:
        raise NoRule
    holder = (
        subject.type if table is None else tables.type_of_table(call.types, table, receiver.type)
    )
    if call.name in groups.MAKERS:
        return groups.make(call, holder, "windows" if call.name in _WINDOWS else "groups")
    if call.name == "pipe":
        return _pipe(call, holder)
    return _of_series(call, subject) if table is None else _of_table(call, table, holder)


def _of_table(call: Call, table: Table, original: Type) -> Value | Type:
    if call.name == "__getitem__":
        return selection.get_item(call, table, original)
    if table.kind == ROW:
        raise NoRule
    if call.name in schemas.RULES:
        result = schemas.RULES[call.name](call, table)
        if isinstance(result, Table):
            return tables.type_of_table(call.types, result, original)
        return result
    is_dataset = table.kind == names.QUANTITY_DATASET
    if call.name in ("squeeze", "stack", "unstack") and is_dataset:
        return original
    if call.name not in METHODS or (call.name == "transpose" and not is_dataset):
        raise NoRule
    return columnwise.apply(call, METHODS[call.name], table, original)


def _of_series(call: Call, subject: Operand) -> Value | Type | None:
    is_like = value_of(subject).container is Container.LIKE
    other = call.argument(0, "other") if call.name in OPERATORS else None
    if other is not None and (table := tables.table_of(other.type)):
        return _reflected(call, table, other)
    if call.name in series.RULES:
        return series.RULES[call.name](call, subject)
    if call.name in ("agg", "aggregate", "transform"):
        return groups.of_whole_series(call, subject)
    if known := METHODS.get(call.name) or OF_ONE_SERIES.get(call.name):
        return series.apply(call, known, subject)
    if is_like and (rule := array_lookup.rule_for(f"{names.NDARRAY}.{call.name}")):
        return rule(call)
    if is_like:
        return None
    raise NoRule


def _reflected(call: Call, table: Table, other: Operand) -> Value | Type:
    """`weights * dataset` is the dataset's reflected method."""
    name = f"__r{call.name.removeprefix('__')}"
    if name not in OPERATORS or call.receiver is None:
        return tables.type_of_table(call.types, Table(table.kind))
    swapped = copy(call)
    swapped.name, swapped.receiver = name, other
    swapped.operands = swapped.positionals = [call.receiver]
    return columnwise.apply(swapped, OPERATORS[name], table, other.type)


def _pipe(call: Call, holder: Type) -> Type:
    args, function = Arguments(call, ("self", "func"), is_method=True), call.given(0, "func")
    if not args.is_function(function) or len(call.operands) > len(call.positionals):
        raise NoRule
    return args.result_of(function, [holder, *(extra.type for extra in call.positionals[1:])]).type
