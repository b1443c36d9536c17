"""Variables that begin as a bare zero and take the unit of what is added to them.

`total = 0.0` followed by `total += length` makes `total` a length. If the code has read the
variable as a plain number in between, it gets one error that says to declare it.
"""

from __future__ import annotations

from mypy.nodes import (
    GDEF,
    AssignmentStmt,
    Expression,
    NameExpr,
    Statement,
    TupleExpr,
    Var,
)
from mypy.subtypes import is_subtype
from mypy.types import Type

from sitypes._algebra import ONE

from . import messages, syntax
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
    if value.unit is not None and _was_read(scope, name):
        mismatch = messages.undeclared_accumulator(name.name, value.unit)
        scope.checker.fail_past_overloads(mismatch.message, name, mismatch.code)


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
    source = _source(statement, name)
    return scope.checker.known_type(source) if source else None


def _source(statement: Statement, name: Expression) -> Expression | None:
    """The expression that a statement assigns to one of its targets."""
    if not isinstance(statement, AssignmentStmt):
        return None
    for target in statement.lvalues:
        if target is name:
            return statement.rvalue
        if isinstance(target, TupleExpr) and isinstance(statement.rvalue, TupleExpr):
            for item, source in zip(target.items, statement.rvalue.items, strict=False):
                if item is name:
                    return source
    return None


def _began_as_zero(scope: Scope, name: NameExpr, variable: Var) -> bool:
    is_local = scope.checker.function is None or name.kind != GDEF
    if not (variable.is_inferred and is_local) or variable.is_final:
        return False
    assignments = scope.constants.assignments_to(variable, scope.body)
    current = scope.statement_at(name)
    if current is None or not assignments or assignments[0][0].line != variable.line:
        return False
    earlier = [pair for pair in assignments if syntax.start_of(pair[0]) < syntax.start_of(current)]
    sources = [_source(statement, target) for statement, target in earlier]
    return 0 < len(earlier) < len(assignments) and all(
        source is not None and scope.constants.fit_any_unit(source) for source in sources
    )


def _was_read(scope: Scope, name: NameExpr) -> bool:
    """Whether an earlier statement that may run again took the variable as a plain number."""
    current = scope.statement_at(name)
    for statement in syntax.statements_in(scope.body):
        if statement is current:
            break
        targets = list(syntax.targets_of(statement))
        for expression in syntax.expressions_in(statement):
            is_same = isinstance(expression, NameExpr) and expression.node is name.node
            if is_same and expression not in targets:
                return True
    return False
