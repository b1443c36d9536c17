"""Variables that begin as a bare zero and take the unit of what is added to them.

`total = 0.0` followed by `total += length` makes `total` a length. If the code has read the
variable as a plain number in between, it gets one error that says to declare it.
"""

from __future__ import annotations

from itertools import takewhile

from mypy.nodes import (
    GDEF,
    AssignmentStmt,
    Context,
    Expression,
    NameExpr,
    Statement,
    Var,
)
from mypy.subtypes import is_subtype
from mypy.types import Type

from sitypes._algebra import ONE

from . import messages, syntax
from .messages import Mismatch
from .scope import Scope
from .values import Form, Value


def is_seed(scope: Scope, name: Expression) -> bool:
    """Whether a variable of plain type has been only zero so far, and is assigned again."""
    if not isinstance(name, NameExpr) or not isinstance(name.node, Var):
        return False
    value = scope.types.value_of(name.node.type)
    return value is not None and value.is_plain and _began_as_zero(scope, name, name.node)


def adopt(scope: Scope, name: Expression, value: Value) -> None:
    """Give a seed the type of a value."""
    if not (isinstance(name, NameExpr) and isinstance(name.node, Var) and is_seed(scope, name)):
        return
    # A scalar zero that an array is added to is first the one and then the other.
    form = Form.SCALAR if value.form is Form.SCALAR else Form.EITHER
    name.node.type = scope.types.type_of(value._replace(form=form))
    if value.unit is not None and (readers := _readers(scope, name)):
        mismatch = messages.undeclared_accumulator(name.name, value.unit)
        scope.checker.fail_past_overloads(mismatch.message, name, mismatch.code)
        for statement in readers:
            for target in syntax.targets_of(statement):
                _forget_unit(scope, target)


def blame(scope: Scope, mismatch: Mismatch, place: Context) -> Mismatch:
    """The error for a broken rule, which names a seed that is the likely cause."""
    name = take_blame(scope, place) or scope.blamed.get(place)
    if name is None:
        return mismatch
    scope.blamed[place] = name
    message = messages.with_undeclared_zero(mismatch.message.partition(";")[0], name)
    # With the seed's unit unknown the error may not come again, so it must outlast any trial.
    scope.checker.fail_past_overloads(message, place, mismatch.code)
    return Mismatch(message, mismatch.code)


def take_blame(scope: Scope, place: Context) -> str | None:
    """The name of a seed that is read here before it has its unit. From now on that is unknown."""
    pending, seen = [place], set[Var]()
    while pending:
        whole = pending.pop()
        targets = list(syntax.targets_of(whole)) if isinstance(whole, Statement) else []
        for name in (whole, *syntax.expressions_in(whole)):
            if not (isinstance(name, NameExpr) and isinstance(name.node, Var)):
                continue
            if name in targets or name.node in seen:
                continue
            seen.add(name.node)
            if is_seed(scope, name) and _may_get_unit(scope, name.node):
                _forget_unit(scope, name)
                return name.name
            if name.node.is_inferred and (definition := scope.constants.definition(name.node)):
                pending.append(definition)
    return None


def _may_get_unit(scope: Scope, seed: Var) -> bool:
    """Whether a later assignment involves a quantity, or a variable that has no type yet."""
    types = [
        part.node.type
        for statement, _ in scope.constants.assignments_to(seed, scope.body)
        for part in syntax.expressions_in(statement)
        if isinstance(part, NameExpr) and isinstance(part.node, Var)
    ]
    return any(typ is None or scope.types.mentions_quantity(typ) for typ in types)


def _forget_unit(scope: Scope, name: Expression) -> None:
    variable = name.node if isinstance(name, NameExpr) else None
    if not isinstance(variable, Var) or not variable.is_inferred:
        return
    if value := scope.types.value_of(variable.type):
        variable.type = scope.types.type_of(value._replace(unit=None))


def excuse_assignment(scope: Scope, statement: Statement | None) -> bool:
    """Whether an assignment that mypy refuses is one that gives a seed its unit."""
    if statement is None:
        return False
    for name in syntax.targets_of(statement):
        variable = name.node if isinstance(name, NameExpr) else None
        if not (isinstance(name, NameExpr) and isinstance(variable, Var)):
            continue
        if not _began_as_zero(scope, name, variable):
            continue
        given = _assigned_type(scope, statement, name)
        value = scope.types.value_of(given)
        if value is not None and value.unit is not ONE:
            adopt(scope, name, value)
        current = scope.types.value_of(variable.type)
        if variable.type is None or current is None or current.unit is ONE:
            continue
        if isinstance(statement, AssignmentStmt):
            is_fit = given is not None and is_subtype(given, variable.type)
            if is_fit or (value is not None and value.unit is current.unit):
                return True
        elif getattr(statement, "op", None) in ("+", "-"):
            return True
    return False


def _assigned_type(scope: Scope, statement: Statement, name: NameExpr) -> Type | None:
    source = syntax.source_of(statement, name)
    return scope.checker.known_type(source) if source else None


def _began_as_zero(scope: Scope, name: NameExpr, variable: Var) -> bool:
    is_local = scope.checker.function is None or name.kind != GDEF
    if not (variable.is_inferred and is_local) or variable.is_final:
        return False
    assignments = scope.constants.assignments_to(variable, scope.body)
    current = scope.statement_at(name)
    if current is None or not assignments or assignments[0][0].line != variable.line:
        return False
    earlier = [pair for pair in assignments if syntax.start_of(pair[0]) < syntax.start_of(current)]
    sources = [syntax.source_of(statement, target) for statement, target in earlier]
    return 0 < len(earlier) < len(assignments) and all(
        source is not None and scope.constants.fit_any_unit(source) for source in sources
    )


def _readers(scope: Scope, name: NameExpr) -> list[Statement]:
    """The earlier statements that took the variable as a plain number, and may run again."""
    current = scope.statement_at(name)
    earlier = takewhile(lambda other: other is not current, syntax.statements_in(scope.body))
    return [
        statement
        for statement in earlier
        if any(
            isinstance(part, NameExpr)
            and part.node is name.node
            and part not in syntax.targets_of(statement)
            for part in syntax.expressions_in(statement)
        )
    ]
