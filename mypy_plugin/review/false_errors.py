"""Assignments, returns and overrides that are right, though mypy refuses them."""

from __future__ import annotations

from mypy import errorcodes
from mypy.errors import ErrorInfo
from mypy.nodes import (
    AssignmentStmt,
    Context,
    Decorator,
    DictExpr,
    ReturnStmt,
    TypeInfo,
    Var,
)
from mypy.subtypes import find_member, is_subtype

from sitypes._algebra.unit import ONE

from ..algebra.values import Form
from ..bridge import error_text, syntax
from ..checked_types import forms, type_tree
from ..expressions import callbacks, conformance
from ..operands.scope import Scope
from .unit_errors import is_only_about_units

_ABOUT_VALUES = (
    errorcodes.ARG_TYPE,
    errorcodes.RETURN_VALUE,
    errorcodes.ASSIGNMENT,
    errorcodes.LIST_ITEM,
    errorcodes.DICT_ITEM,
    errorcodes.TYPEDDICT_ITEM,
    errorcodes.MISC,
)
_ABOUT_CALLS = (errorcodes.CALL_OVERLOAD, errorcodes.TYPE_VAR, errorcodes.OPERATOR)


def is_excused(scope: Scope, error: ErrorInfo, place: Context) -> bool:
    checker = scope.checker
    statement = scope.statement_at(place)
    statement = statement.func if isinstance(statement, Decorator) else statement
    if error.code is errorcodes.OVERRIDE or error_text.is_about_base_class(error.message):
        name = error_text.overridden_member(error.message)
        target = next(syntax.targets_of(statement), None) if statement else None
        member = name or getattr(target, "name", None)
        info = checker.enclosing_class
        if not (member and info):
            return False
        if f"{info.fullname}.{member}" in scope.handover.fitting_overrides:
            return True
        if isinstance(statement, AssignmentStmt) and _is_new_default(
            scope, statement, info, member
        ):
            return True
        return conformance.overrides_properly(scope.types, info, member)
    given, due = None, None
    if isinstance(statement, ReturnStmt) and statement.expr is not None:
        given, due = checker.known_type(statement.expr), checker.declared_return
    elif isinstance(statement, AssignmentStmt):
        given, due = checker.known_type(statement.rvalue), checker.known_type(statement.lvalues[0])
        due = statement.type or due
    if given is None or due is None:
        return False
    if forms.fits(scope.types, given, due):
        return True
    return conformance.implements(scope.types, given, due) or callbacks.can_stand_for(
        scope, given, due, place
    )


def is_fitting_item(scope: Scope, place: Context) -> bool:
    """Whether an item of a display implements the protocol that is expected of its items."""
    checker, statement = scope.checker, scope.statement_at(place)
    due = next((typ for typ in reversed(checker.dues) if typ is not None), None)
    if due is None or statement is None:
        return False
    expected, start = list(type_tree.walk(due)), (place.line, place.column)
    item = syntax.expression_at(scope.body, place)
    for display in syntax.expressions_near(statement, place.line):
        for key, value in display.items if isinstance(display, DictExpr) else ():
            if key is not None and (key.line, key.column) == start:
                typ = checker.known_type(key)
                item = value if typ and any(is_subtype(typ, part) for part in expected) else None
    given = checker.known_type(item) if item else None
    return given is not None and any(
        conformance.implements(scope.types, given, part) for part in expected
    )


def _is_new_default(scope: Scope, statement: AssignmentStmt, info: TypeInfo, name: str) -> bool:
    """A constant in a subclass, as in `modulus = 210e9`, takes the unit that a base declares."""
    own = info.names[name].node if name in info.names else None
    if not isinstance(own, Var) or statement.unanalyzed_type is not None:
        return False
    inherited = [find_member(name, base, base) for base in info.bases if base.type.get(name)]
    options = type_tree.alternatives(inherited[0]) if inherited and inherited[0] else []
    values = [value for value in map(scope.types.value_of, options) if value]
    is_scalar = bool(values) and values[0].form is Form.SCALAR and values[0].unit is not ONE
    if not is_scalar or scope.constants.real(statement.rvalue) is None:
        return False
    own.type = scope.types.type_of(values[0])
    return True


def is_checked_by_pass(scope: Scope, error: ErrorInfo) -> bool:
    """Whether the error is about units, at a place where the pass knows them better."""
    handover = scope.handover
    place = (error.line, error.column, error.end_line, error.end_column)
    if error.code is errorcodes.VAR_ANNOTATED:
        return error.line in handover.declarations
    if place in handover.conforming and error.code in _ABOUT_VALUES:
        return not error_text.is_about_none_or_text(error.message)
    is_about_call = error.code in _ABOUT_CALLS
    is_claimed = place in (handover.calls if is_about_call else handover.values)
    if not (handover.has_checked_all(place) or (is_claimed and place not in handover.undecided)):
        return False
    if error_text.is_about_none_or_text(error.message):
        return is_only_about_units(error)
    names_quantity = error_text.mentions_quantity(error.message)
    if is_about_call:
        if is_claimed and not handover.infers and error_text.is_about_storing_float(error.message):
            return scope.touches_quantities(Context(error.line, error.column))
        return (
            names_quantity or error_text.is_vague(error.message) or (handover.infers and is_claimed)
        )
    # Under `infer`, mypy's view of a quantity's form and of what holds it is no better.
    is_doubtful = handover.infers and error.code in _ABOUT_VALUES
    is_joined = error_text.mentions_joined_type(error.message) and scope.touches_quantities(
        Context(error.line, error.column)
    )
    if is_joined and handover.infers and error.code is errorcodes.INDEX:
        return True
    is_ours = names_quantity or is_joined or error_text.is_about_summed_items(error.message)
    return is_only_about_units(error) or (is_doubtful and is_ours)


def is_left_about_none(scope: Scope, error: ErrorInfo) -> bool:
    """Under `infer` the pass reports a wrong unit, and mypy's error is about the None beside it."""
    place = (error.line, error.column, error.end_line, error.end_column)
    is_checked = scope.handover.has_checked_all(place)
    return is_checked and error_text.is_about_none_or_text(error.message)
