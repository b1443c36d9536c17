"""The methods of one series, data array or `QuantityLike`."""

from __future__ import annotations

from collections.abc import Callable

from mypy.nodes import CallExpr, ComparisonExpr, Expression, LambdaExpr, OpExpr, UnaryExpr
from mypy.types import NoneType, Type

from sitypes._algebra.unit import ONE

from ... import names
from ...algebra.values import BOOLEAN, INTEGER, Container, Form, Value
from ...checked_types import tables, type_tree
from ...checked_types.tables import Table
from ...checked_types.translate import DATA_ARRAY, LIKE, SERIES
from ...checked_types.unit_types import ANY
from ...operands.call import Call, NoRule
from ...operands.operand import Operand
from ..numpy import storing
from ..numpy.arguments import Arguments, Computed, value_of
from ..numpy.tables import as_numpy_gives as as_numpy_gives
from .arguments import Applied, as_number, is_set, name_in
from .laws import Method, Shape

# A rule for a method, given what stands for its object.
SeriesRule = Callable[[Call, Operand], Value | Type | None]
_MANY: tuple[str, ...] = ("builtins.slice", "builtins.list", "builtins.range", names.NDARRAY)
_MANY += ("pandas.core.indexes.base.Index", "pandas.core.series.Series")
_TESTS = {"startswith", "endswith", "contains", "match", "fullmatch", "isin", "between"}
_TESTS |= {"isna", "isnull", "notna", "notnull", "duplicated", "isfinite", "isnan"}


def held_like(holder: Value, value: Value) -> Value:
    """The numbers of one value in the container of another."""
    is_whole = value.unit is ONE and value.dtype in (BOOLEAN, INTEGER)
    container = max(holder.container, value.held_in)
    shaped = {Container.SERIES: SERIES, Container.DATA_ARRAY: DATA_ARRAY}.get(container, LIKE)
    return shaped._replace(unit=value.unit, dtype=value.dtype if is_whole else shaped.dtype)


def one_item(call: Call, value: Value) -> Value | Type:
    """An item or a statistic of a series, which is one of NumPy's scalars."""
    if value.unit is None:
        return LIKE
    is_whole = value.unit is ONE and value.dtype in (BOOLEAN, INTEGER)
    scalar = Value(value.unit, dtype=value.dtype if is_whole else None)
    return as_numpy_gives(Arguments(call, (), is_method=True), scalar)


def apply(call: Call, method: Method, subject: Operand) -> Value | Type:
    holder = value_of(subject)
    value = method.law(Applied(call, method.parameters, subject))
    if method.shape is Shape.SAME or holder.container is not Container.SERIES:
        return held_like(holder, value)
    return held_like(holder, value) if has_many_levels(call) else one_item(call, value)


def has_many_levels(call: Call) -> bool:
    levels = call.argument(0, "q") if call.name == "quantile" else None
    return levels is not None and selects_many(levels)


def selects_many(key: Operand) -> bool:
    """Whether an index keeps the axis that it selects on."""
    if _is_written_as_mask(key.expression):
        return True
    if key.value is not None:
        is_mask = key.value.dtype == BOOLEAN and key.value.form is not Form.SCALAR
        return is_mask or key.value.form is Form.ARRAY
    instance = tables.instance_of(key.type)
    return instance is not None and any(map(instance.type.has_base, _MANY))


def _is_written_as_mask(key: Expression | None) -> bool:
    """The stubs give `Any` for many a test of a column."""
    if isinstance(key, CallExpr):
        return getattr(key.callee, "name", "") in _TESTS
    if isinstance(key, OpExpr | UnaryExpr):
        return key.op in ("&", "|", "^", "~")
    return isinstance(key, ComparisonExpr | LambdaExpr)


def select(call: Call, subject: Operand, key: Operand, way: str = "labels") -> Value | Type:
    holder = value_of(subject)
    if holder.container is not Container.SERIES:
        is_coordinate = type_tree.is_instance(key.type, "builtins.str") or name_in(key)
        is_by_name = holder.container is Container.DATA_ARRAY and call.receiver is subject
        return DATA_ARRAY if is_coordinate and is_by_name else holder
    if selects_many(key):
        return holder
    if way == "cell" or (way == "positions" and not key.is_any):
        return one_item(call, holder)
    # One label may stand for many rows, as "2024" does among dates.
    return held_like(LIKE, holder.unlabelled)


def store(call: Call, target: Operand, source: Operand) -> None:
    """Check a value that is put among those of a series."""
    args = Applied(call, ("key", "value"), target)
    storing.store(args, target, args.as_array(as_number(source)))


def _get_item(call: Call, subject: Operand) -> Value | Type:
    return select(call, subject, call.given(0))


def _set_item(call: Call, subject: Operand) -> Type:
    is_data_array = value_of(subject).container is Container.DATA_ARRAY
    if not (is_data_array and type_tree.is_instance(call.given(0).type, "builtins.str")):
        store(call, subject, call.given(1))
    return NoneType()


def _update(call: Call, subject: Operand) -> Type:
    store(call, subject, call.given(0, "other"))
    return NoneType()


def _to_array(call: Call, subject: Operand) -> Value:
    value = Applied(call, (), subject).shared(0, "na_value")
    if value.unit is None or value.container is Container.LIKE:
        return LIKE._replace(unit=value.unit)
    form = Form.ARRAY if value.container is Container.SERIES else Form.EITHER
    return Value(value.unit, form, dtype=value.dtype)


def _item_type(call: Call, subject: Operand) -> Type:
    value = value_of(subject)
    return ANY if value.unit is None else call.types.type_of(value.item)


def _iterate(call: Call, subject: Operand) -> Type:
    return call.types.named("typing.Iterator", _item_type(call, subject))


def _to_list(call: Call, subject: Operand) -> Type:
    item = _item(call, subject)
    return call.types.named("builtins.list", ANY if item == LIKE else call.types.type_of(item))


def _item(call: Call, subject: Operand) -> Value:
    value = value_of(subject)
    return LIKE if value.unit is None else value._replace(container=Container.SERIES).item


def _to_dict(call: Call, subject: Operand) -> Type:
    _need(subject, Container.SERIES)
    return call.types.named("builtins.dict", ANY, _item_type(call, subject))


def _pairs(call: Call, subject: Operand) -> Type:
    return call.types.named("typing.Iterator", call.types.tuple_of(ANY, _item_type(call, subject)))


def _any_form(call: Call, subject: Operand) -> Value:
    return held_like(LIKE, value_of(subject).unlabelled)


def _rearranged(call: Call, subject: Operand) -> Value:
    """A data array stays one, where a series may become a frame or a scalar."""
    value = value_of(subject)
    return value if value.container is Container.DATA_ARRAY else _any_form(call, subject)


def _moved_to(holder: Value, package: str) -> SeriesRule:
    def rule(call: Call, subject: Operand) -> Value:
        is_known = tables.is_asked_for(call.scope.checker.module, package)
        return held_like(holder if is_known else LIKE, value_of(subject).unlabelled)

    return rule


def _to_table(kind: str, package: str) -> SeriesRule:
    """The one column has a known name only if the call gives it."""

    def rule(call: Call, subject: Operand) -> Type:
        value = value_of(subject)
        if value.container is not Table(kind).holder.container:
            _ask_for(call, package)
        name = name_in(call.argument(0 if call.name != "reset_index" else None, "name"))
        is_named = name is not None and (call.name != "to_dataset" or not call.positionals)
        columns = {name: tables.field_for(call.types, value)} if name and is_named else {}
        return tables.type_of_table(call.types, Table(kind, columns))

    return rule


def _reset_index(call: Call, subject: Operand) -> Value | Type | None:
    value = value_of(subject)
    if value.container is Container.DATA_ARRAY or is_set(call, "drop") or is_set(call, "inplace"):
        return value
    return _to_table(names.QUANTITY_FRAME, "pandas")(call, subject)


def _reset_coordinates(call: Call, subject: Operand) -> Value:
    return value_of(subject) if is_set(call, "drop") else LIKE


def _map(call: Call, subject: Operand) -> Value:
    """A function of each item."""
    _need(subject, Container.SERIES)
    args = Applied(call, ("func",), subject)
    function = call.argument(0, "func") or call.given(None, "arg")
    if not args.is_function(function) or len(call.operands) > 1 or subject.unit is None:
        return SERIES
    if getattr(function.expression, "name", "") == "format":
        return SERIES
    result = args.result_of(function, [_item_type(call, subject)])
    numbers = [option for option in result.alternatives() if not option.is_none]
    if not all(number.value and not number.value.held_in for number in numbers):
        return SERIES
    return held_like(SERIES, args.share(Computed(call.scope, call.share(numbers))))


def _need(subject: Operand, container: Container) -> None:
    if value_of(subject).container is not container:
        raise NoRule


def _ask_for(call: Call, package: str) -> None:
    if not tables.is_asked_for(call.scope.checker.module, package):
        raise NoRule


RULES: dict[str, SeriesRule] = {
    "__getitem__": _get_item,
    "__setitem__": _set_item,
    "__iter__": _iterate,
    "update": _update,
    "to_numpy": _to_array,
    "unique": _to_array,
    "tolist": _to_list,
    "to_list": _to_list,
    "item": _item,
    "to_dict": _to_dict,
    "items": _pairs,
    "map": _map,
    "apply": _map,
    "reset_index": _reset_index,
    "reset_coords": _reset_coordinates,
    "to_xarray": _moved_to(DATA_ARRAY, "xarray"),
    "to_series": _moved_to(SERIES, "pandas"),
    "to_frame": _to_table(names.QUANTITY_FRAME, "pandas"),
    "to_dataframe": _to_table(names.QUANTITY_FRAME, "pandas"),
    "to_dataset": _to_table(names.QUANTITY_DATASET, "xarray"),
    **dict.fromkeys(("squeeze", "stack", "unstack", "set_index"), _rearranged),
    **dict.fromkeys(("xs", "asof", "pop", "to_pandas"), _any_form),
}
