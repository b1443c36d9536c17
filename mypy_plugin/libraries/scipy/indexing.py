"""Finds out how the code indexes a vector that a call takes or gives."""

from __future__ import annotations

from mypy.nodes import (
    AssignmentStmt,
    Context,
    Expression,
    IndexExpr,
    LambdaExpr,
    MemberExpr,
    NameExpr,
    Node,
    SliceExpr,
)

from ...bridge import syntax
from ...operands.scope import Scope


def is_indexed_by_variable(scope: Scope, call: Context) -> bool:
    """Whether a lambda's parameter in the call, or a name for its result, is used as `v[i]`."""
    own = scope.statement_at(call)
    vectors: set[Node | None] = {
        parameter.variable
        for part in syntax.expressions_in(call)
        if isinstance(part, LambdaExpr)
        for parameter in part.arguments
    }
    for statement in syntax.statements_in(scope.body):
        if isinstance(statement, AssignmentStmt) and (
            statement is own or _variable(statement.rvalue) in vectors
        ):
            vectors |= {t.node for t in syntax.targets_of(statement) if isinstance(t, NameExpr)}
            vectors.discard(None)
        for part in syntax.expressions_in(statement):
            if isinstance(part, IndexExpr) and _variable(part.base) in vectors:
                index = part.index
                if not isinstance(index, SliceExpr) and scope.constants.value(index) is None:
                    return True
    return False


def _variable(expression: Expression) -> Node | None:
    """The variable of `vector`, or of `result.x`."""
    if isinstance(expression, MemberExpr) and expression.name == "x":
        expression = expression.expr
    return expression.node if isinstance(expression, NameExpr) else None
