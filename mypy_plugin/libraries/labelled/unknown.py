"""The result of a method that has no rule: of unknown unit, and never a plain number."""

from __future__ import annotations

from mypy.subtypes import find_member
from mypy.types import AnyType, FunctionLike, Instance, Type, TypeVarType, get_proper_type

from ... import names
from ...algebra.values import Value
from ...checked_types import tables, type_tree
from ...checked_types.tables import Table
from ...checked_types.translate import LIKE
from ...operands.call import Call

# Their results tell of the object, not of the numbers in it.
_HARMLESS = ("to_", "__len__", "__contains__", "__iter__", "__exit__", "__delitem__", "idx")


def result_of(call: Call) -> Value | Type | None:
    """None leaves the call to mypy, where no quantity goes in and no number comes out."""
    results = _declared_results(call)
    has_numbers = not results or any(_may_hold_numbers(call, result) for result in results)
    if not has_numbers and not any(operand.holds_quantity for operand in call.operands):
        return None
    if not has_numbers:
        return results[0] if len(results) == 1 else LIKE
    if not call.name.startswith(_HARMLESS):
        call.report_unchecked()
    unknowns = {_as_unknown(call, result) for result in results}
    return unknowns.pop() if len(unknowns) == 1 else LIKE


def _declared_results(call: Call) -> list[Type]:
    receiver = tables.instance_of(call.receiver.type) if call.receiver else None
    method = get_proper_type(find_member(call.name, receiver, receiver)) if receiver else None
    items = method.items if isinstance(method, FunctionLike) else []
    return list(dict.fromkeys(item.ret_type for item in items))


def _may_hold_numbers(call: Call, result: Type) -> bool:
    def may_be_number(part: Type) -> bool:
        if not isinstance(part, Instance):
            return isinstance(part, TypeVarType) or (part is result and isinstance(part, AnyType))
        if part.type.has_base("builtins.int") or part.type.has_base("numpy.integer"):
            return False
        is_container = tables.table_of(part) or tables.undeclared_value(part)
        return bool(is_container or call.types.value_of(part))

    return any(map(may_be_number, type_tree.walk(result)))


def _as_unknown(call: Call, result: Type) -> Type:
    """Only the checked types of the object's own library are sure to be loaded."""
    types = call.types
    is_own = call.receiver is not None and _library_of(call.receiver.type) == _library_of(result)
    if table := tables.table_of(result):
        return tables.type_of_table(types, Table(table.kind)) if is_own else result
    value = tables.undeclared_value(result) or types.value_of(result)
    return types.type_of(value._replace(unit=None) if value and value.held_in and is_own else LIKE)


def _library_of(typ: Type) -> set[str]:
    instance = tables.instance_of(typ)
    bases = instance.type.mro if instance else []
    return {names.package_of(base.fullname) for base in bases} & {"pandas", "xarray"}
