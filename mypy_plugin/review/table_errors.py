"""Judges anew mypy's errors about tables, by their columns, and about a `QuantityLike`."""

from __future__ import annotations

from typing import NamedTuple

from mypy import nodes
from mypy.errors import ErrorInfo
from mypy.types import Type

from sitypes._notation.printed_types import Leaf, read_type

from .. import names
from ..algebra import arithmetic
from ..bridge import error_text, syntax
from ..checked_types import tables, type_tree
from ..diagnostics.mismatch import Mismatch
from ..diagnostics.places import Role
from ..diagnostics.source.site import Site
from ..expressions import schema_matching
from ..operands.scope import Scope
from .rewording import place_of, value_of

_CLASS_NAMES = [name.rpartition(".")[2] for name in names.TABLES]
_LIKE_NAMES = [name.rpartition(".")[2] for name in names.LIKES]


class Verdict(NamedTuple):
    """With no mismatch, the error is false."""

    mismatch: Mismatch | None


def judge(scope: Scope, site: Site, error: ErrorInfo) -> Verdict | None:
    """None where the error is about something else."""
    if _is_one_unit_in_two_forms(error.message):
        return Verdict(None)
    if not any(name in error.message for name in _CLASS_NAMES):
        return None
    place, value = place_of(site, error), value_of(site)
    if place.role is Role.DICT_ITEM:
        value = _value_of_entry(site)
    due = _declared(scope, site.statement, place.role)
    if value is None or due is None or place.role is Role.ARGUMENT:
        return None
    given = scope.checker.known_type(value) or scope.checker.infer_quietly(value, due)
    is_whole = place.role in (Role.RETURN, Role.ASSIGNMENT)
    if is_whole and not schema_matching.differ_only_in_columns(scope.types, given, due):
        return None
    # An item is compared with the tables in the type of the whole.
    kinds = {table.kind for t in schema_matching.tables_in(given) if (table := tables.table_of(t))}
    if not type_tree.mentions(frozenset(kinds), due):
        return None
    if place.role is Role.ASSIGNMENT and _is_undeclared(site.statement):
        return Verdict(None)
    if scope.handover.has_checked(value):
        return Verdict(None)
    return Verdict(schema_matching.first_mismatch(scope.types, place, given, due))


def _is_undeclared(statement: nodes.Statement | None) -> bool:
    """A variable with no annotation takes each new frame as it is."""
    target = statement.lvalues[0] if isinstance(statement, nodes.AssignmentStmt) else None
    variable = target.node if isinstance(target, nodes.NameExpr) else None
    return isinstance(variable, nodes.Var) and variable.is_inferred


def _value_of_entry(site: Site) -> nodes.Expression | None:
    """mypy's error about the entry of a dict begins at its key."""
    parts = syntax.expressions_in(site.statement) if site.statement else ()
    entries = (entry for part in parts if isinstance(part, nodes.DictExpr) for entry in part.items)
    start = syntax.start_of(site.context)
    return next((value for key, value in entries if key and syntax.start_of(key) == start), None)


def _is_one_unit_in_two_forms(message: str) -> bool:
    """Whether one side is a `QuantityLike`, and the other has its unit wherever it has one."""
    texts = error_text.given_and_expected(message)
    if texts is None or not any(name in text for name in _LIKE_NAMES for text in texts):
        return False
    given, due = map(read_type, texts)
    if given is None or due is None:
        return False
    shapes, options = (set(printed.shape.split(" | ")) for printed in (given, due))
    if not shapes <= options:
        return False
    if given.shape != due.shape or shapes == {"#"}:
        return all(any(_fits(leaf, other) for other in due.leaves) for leaf in given.leaves)
    return all(map(_fits, given.leaves, due.leaves))


def _fits(given: Leaf, due: Leaf) -> bool:
    is_same_form = given.form == due.form or "either" in (given.form, due.form)
    is_same_unit = not (given.unit and due.unit) or arithmetic.fits(given.unit, due.unit)
    return is_same_form and is_same_unit and (given.is_whole or not due.is_whole)


def _declared(scope: Scope, statement: nodes.Statement | None, role: Role) -> Type | None:
    """For an item, the type of the display or of whatever that stands in."""
    checker = scope.checker
    if role in (Role.RETURN, Role.YIELD):
        return checker.declared_return
    if role is not Role.ASSIGNMENT and checker.due is not None:
        return checker.due
    if isinstance(statement, nodes.AssignmentStmt):
        variable = scope.variable_of(statement.lvalues[0])
        return statement.type or (variable.type if variable else None)
    return checker.declared_return if isinstance(statement, nodes.ReturnStmt) else None
