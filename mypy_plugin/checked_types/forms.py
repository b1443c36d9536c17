"""Where one form of a unit may stand for another, though mypy's subtyping doesn't say so.

Every form fits a `QuantityLike`, which fits every form in turn. So does a table of one unit. A
series or a data array with no annotation of ours is of unknown unit, and fits one with any.
"""

from __future__ import annotations

from mypy.subtypes import is_subtype
from mypy.types import Instance, Type, TypeVarType

from .. import names
from ..algebra.values import Value
from . import tables, type_tree
from .translate import Translator
from .unit_types import ANY

_LABELLED = {names.QUANTITY_SERIES, names.NUMBER_SERIES, names.UNKNOWN_SERIES}
_LABELLED |= {names.QUANTITY_DATA_ARRAY}
LOOSELY_MATCHED = names.LIKES | names.TABLES | _LABELLED | frozenset(tables.UNDECLARED_VALUES)


def fits(types: Translator, given: Type, due: Type) -> bool:
    """Whether the types differ in nothing but such forms."""
    if type_tree.mentions(names.LIKES, given, due):
        return is_subtype(_as_scalars(types, given), _as_scalars(types, due))
    if type_tree.mentions(frozenset(_LABELLED), given, due):
        return is_subtype(_with_unknowns(types, given), _without_unknowns(due))
    return False


def _as_scalars(types: Translator, typ: Type) -> Type:
    def scalar(part: Instance | TypeVarType) -> Type | None:
        if isinstance(part, TypeVarType) or part.type.has_base("builtins.int"):
            return None
        if tables.undeclared_value(part):
            return ANY
        if table := tables.table_of(part):
            units = {tables.column_value(types, table, name).unit for name in table.present} - {
                None
            }
            return None if len(units) > 1 else types.type_of(Value(units.pop())) if units else ANY
        value = types.value_of(part)
        return value and (types.type_of(Value(value.unit)) if value.unit else ANY)

    return type_tree.rebuild(typ, scalar)


def _with_unknowns(types: Translator, given: Type) -> Type:
    def unknown(part: Instance | TypeVarType) -> Type | None:
        value = tables.undeclared_value(part) if isinstance(part, Instance) else None
        return value and types.type_of(value)

    return type_tree.rebuild(given, unknown)


def _without_unknowns(due: Type) -> Type:
    """A variable that began with a series of unknown unit takes any series."""

    def library_class(part: Instance | TypeVarType) -> Type | None:
        if not isinstance(part, Instance) or part.type.fullname != names.UNKNOWN_SERIES:
            return None
        base = next(base for base in part.type.mro if base.fullname in tables.UNDECLARED_VALUES)
        return Instance(base, [ANY] * len(base.type_vars))

    return type_tree.rebuild(due, library_class)
