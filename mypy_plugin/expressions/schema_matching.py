"""Compares a frame or a dataset with the schema that is declared for it, column by column.

mypy's own subtyping is too strict: a column that a schema doesn't name is unknown, not missing.
"""

from __future__ import annotations

from mypy.subtypes import is_subtype
from mypy.types import Instance, Type, TypeVarType

from .. import names
from ..algebra import arithmetic
from ..checked_types import forms, tables, type_tree
from ..checked_types.tables import Table
from ..checked_types.translate import Translator
from ..diagnostics import table_messages
from ..diagnostics.mismatch import Mismatch
from ..diagnostics.places import Place

_CLASSES = names.TABLES | frozenset(tables.UNDECLARED_TABLES)


def differ_only_in_columns(types: Translator, given: Type, due: Type) -> bool:
    if not type_tree.mentions(names.TABLES, due):
        return False
    bare_given, bare_due = _without_schemas(given), _without_schemas(due)
    return is_subtype(bare_given, bare_due) or forms.fits(types, bare_given, bare_due)


def _without_schemas(typ: Type) -> Type:
    def bare(part: Instance | TypeVarType) -> Type | None:
        if isinstance(part, TypeVarType) or part.type.fullname not in names.TABLES:
            return None
        return Instance(
            next(b for b in part.type.mro if b.fullname in tables.UNDECLARED_TABLES), []
        )

    return type_tree.rebuild(typ, bare)


def tables_in(typ: Type) -> list[Instance]:
    parts = type_tree.walk(typ)
    return [part for part in parts if isinstance(part, Instance) and part.type.fullname in _CLASSES]


def first_mismatch(types: Translator, place: Place, given: Type, due: Type) -> Mismatch | None:
    """For types that differ only in columns. Tables pair off in order, or each may fit any."""
    givens, dues = tables_in(given), tables_in(due)
    is_paired = len(givens) == len(dues) and len(type_tree.alternatives(given)) == 1
    for position, own in enumerate(givens):
        table = tables.table_of(own)
        options = [dues[position]] if is_paired else dues
        found = [compare(types, place, table, option) for option in options if table]
        if found and all(found):
            return found[0]
    return None


def compare(types: Translator, place: Place, given: Table, due: Type) -> Mismatch | None:
    schema = tables.table_of(due) or Table(given.kind)
    for name in schema.present:
        expected = tables.column_value(types, schema, name).unit
        unit = tables.column_value(types, given, name).unit
        if unit and expected and not arithmetic.fits(unit, expected):
            factor = arithmetic.conversion_factor(unit, expected)
            return table_messages.wrong_column(place, given.part, name, unit, expected, factor)
    return missing(types, place, given, due)


def missing(types: Translator, place: Place, given: Table, due: Type) -> Mismatch | None:
    """The first column of numbers that the schema needs, and that the table is known to lack."""
    schema, optional = tables.table_of(due) or Table(given.kind), tables.optional_columns(due)
    for name in schema.present:
        is_needed = name not in optional and tables.column_value(types, schema, name).unit
        if is_needed and given.lacks(name):
            return table_messages.missing_column(place, given.part, name)
    return None
