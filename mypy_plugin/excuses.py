"""Assignments, returns and overrides that are right, though mypy refuses them."""

from __future__ import annotations

import re

from mypy import errorcodes
from mypy.errors import ErrorInfo
from mypy.nodes import (
    AssignmentStmt,
    Context,
    Decorator,
    ReturnStmt,
    TypeInfo,
    Var,
)
from mypy.subtypes import find_member

from sitypes._algebra import ONE

from . import (
    accumulators,
    callbacks,
    conformance,
    syntax,
    type_tree,
)
from .scope import Scope
from .values import Form

_OVERRIDDEN = re.compile(r' of "(\w+)"')


def is_excused(scope: Scope, error: ErrorInfo, place: Context) -> bool:
    checker = scope.checker
    statement = scope.statement_at(place)
    statement = statement.func if isinstance(statement, Decorator) else statement
    if error.code is errorcodes.OVERRIDE or "base class" in error.message:
        name = _OVERRIDDEN.search(error.message)
        target = next(syntax.targets_of(statement), None) if statement else None
        member = name[1] if name else getattr(target, "name", None)
        info = checker.enclosing_class
        if not (member and info):
            return False
        if isinstance(statement, AssignmentStmt) and _is_new_default(
            scope, statement, info, member
        ):
            return True
        return conformance.overrides_properly(scope.types, info, member)
    is_quantity = error.code is errorcodes.ASSIGNMENT and "Quantity" in error.message
    if is_quantity and accumulators.excuse_assignment(scope, statement):
        return True
    given, due = None, None
    if isinstance(statement, ReturnStmt) and statement.expr is not None:
        given, due = checker.known_type(statement.expr), checker.declared_return
    elif isinstance(statement, AssignmentStmt):
        given, due = checker.known_type(statement.rvalue), checker.known_type(statement.lvalues[0])
        due = statement.type or due
    if given is None or due is None:
        return False
    return conformance.implements(scope.types, given, due) or callbacks.can_stand_for(
        scope, given, due, place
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
