"""Keeps a quantity that enters a function with no rule from coming out as a plain number."""

from __future__ import annotations

from collections.abc import Container

from mypy.types import (
    AnyType,
    CallableType,
    Instance,
    TupleType,
    Type,
    TypeVarId,
    TypeVarType,
    get_proper_type,
)

from .. import names
from ..algebra.values import Form, Value
from ..checked_types import type_tree
from ..checked_types.translate import Translator
from ..checked_types.unit_types import ANY

# A protocol with one of these takes a quantity and learns nothing of its unit.
_OPENINGS = frozenset({"__float__", "__complex__", "__int__", "__array__", "__abs__", "__hash__"})
_PRODUCTS = frozenset({"__mul__", "__rmul__", "__truediv__", "__rtruediv__", "__pow__"})
# The objects of these packages hold the numbers that they were made from.
_NUMERIC_PACKAGES = frozenset({"numpy", "scipy", "pandas", "xarray", "polars"})
QUANTITIES = names.WITH_UNIT | names.UNKNOWNS | names.TABLES


def passed_through(signature: CallableType) -> set[TypeVarId]:
    """The type variables that carry any value to the result, as in `[1.0] + lengths`."""
    return {
        part.id
        for part in type_tree.walk(signature.ret_type)
        if isinstance(part, TypeVarType)
        and not part.values
        and type_tree.is_instance(part.upper_bound, "builtins.object")
    }


def is_porous(formal: Type, passing: Container[TypeVarId] = ()) -> bool:
    """Whether a parameter takes quantities without naming their unit."""
    parts = list(type_tree.walk(formal))
    if any(isinstance(part, TypeVarType) and part.id in passing for part in parts):
        return False
    if any(isinstance(part, Instance) and part.type.fullname in QUANTITIES for part in parts):
        return False
    return any(
        isinstance(part, AnyType | TypeVarType)
        or (isinstance(part, Instance) and _takes_any_number(part))
        for part in parts
    )


def _takes_any_number(typ: Instance) -> bool:
    if typ.type.is_protocol:
        return not _OPENINGS.isdisjoint(typ.type.protocol_members)
    return typ.type.fullname == "builtins.object"


def without_knowledge(types: Translator, signature: CallableType) -> Type | None:
    """The result with each number in it unknown. None if it holds no number."""
    if isinstance(get_proper_type(signature.ret_type), AnyType):
        return signature.ret_type
    if signature.is_type_obj() and not _is_numeric_class(signature):
        return None
    result = blurred(types, signature.ret_type, {variable.id for variable in signature.variables})
    return None if result is signature.ret_type else result


def blurred(types: Translator, result: Type, variables: Container[TypeVarId] = ()) -> Type:
    def blur(typ: Instance | TypeVarType) -> Type | None:
        if isinstance(typ, TypeVarType):
            is_lost = typ.id in variables and _may_change_unit(typ)
            return types.type_of(Value(None)) if is_lost else None
        value = types.value_of(typ)
        if value is None:
            return ANY if names.package_of(typ.type.fullname) in _NUMERIC_PACKAGES else None
        if not value.is_plain or typ.type.has_base("builtins.int"):
            return typ
        if value.form is Form.ARRAY and not types.is_loaded(names.CHECKED_ARRAYS):
            return ANY
        return types.type_of(value._replace(unit=None, dtype=None))

    record = get_proper_type(result)
    if isinstance(record, TupleType) and blur(record.partial_fallback) is ANY:
        return ANY
    return type_tree.rebuild(result, blur)


def _is_numeric_class(constructor: CallableType) -> bool:
    return names.package_of(constructor.type_object().fullname) in _NUMERIC_PACKAGES


def _may_change_unit(variable: TypeVarType) -> bool:
    """Whether a function may multiply the values of a type variable, or take them as NumPy's."""
    for bound in map(get_proper_type, type_tree.alternatives(variable.upper_bound)):
        if isinstance(bound, Instance) and (
            bound.type.has_base("numpy.generic")
            or (bound.type.is_protocol and not _PRODUCTS.isdisjoint(bound.type.protocol_members))
        ):
            return True
    return False
