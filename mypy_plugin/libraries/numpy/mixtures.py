"""Arrays whose entries rightly differ in unit: tables to be written out, and state vectors."""

from __future__ import annotations

from mypy.nodes import AssignmentStmt, CallExpr, Context, LambdaExpr, MemberExpr, RefExpr, Var
from mypy.types import Type

from ...algebra.equations import unknowns_in
from ...algebra.values import Form, Value
from ...bridge import syntax
from ...diagnostics.messages import Mismatch
from ...names import package_of
from ...operands.scope import Scope
from ..common import TAKE_MIXED_UNITS
from .arguments import Arguments
from .tables import Behaviour


def or_mixed(behaviour: Behaviour) -> Behaviour:
    """A way of joining arrays, which lets units mix where the result needs none."""

    def lenient(args: Arguments) -> Value | Type | None:
        leaves = args.required(0).leaves()
        # Units that are still to be inferred would be made equal, with no error.
        is_open = any(leaf.unit and unknowns_in(leaf.unit) for leaf in leaves)
        is_mixed = len({leaf.unit for leaf in leaves}) > 1
        if is_open and is_mixed and _is_handed_over(args.scope, args.call.context):
            return Value(None, Form.ARRAY)
        try:
            return behaviour(args)
        except Mismatch:
            is_declared = any(due.unit is None for due in args.scope.values_due())
            if not (is_declared or _is_handed_over(args.scope, args.call.context)):
                raise
            return Value(None, Form.ARRAY)

    return lenient


def _is_handed_over(scope: Scope, table: Context) -> bool:
    statement = scope.statement_at(table)
    for outer in syntax.expressions_in(statement) if statement else ():
        if isinstance(outer, MemberExpr) and outer.expr is table and outer.name == "T":
            return _is_handed_over(scope, outer)
        if isinstance(outer, LambdaExpr) and outer.expr() is table:
            return _is_handed_over(scope, outer)
        if isinstance(outer, CallExpr) and table in outer.args:
            return _takes_mixed_units(outer)
    if not isinstance(statement, AssignmentStmt) or statement.rvalue is not table:
        return False
    variable = getattr(statement.lvalues[0], "node", None)
    return isinstance(variable, Var) and any(
        isinstance(call, CallExpr)
        and _takes_mixed_units(call)
        and any(getattr(argument, "node", None) is variable for argument in call.args)
        for other in syntax.statements_in(scope.body)
        for call in syntax.expressions_in(other)
    )


def _takes_mixed_units(call: CallExpr) -> bool:
    name = call.callee.fullname if isinstance(call.callee, RefExpr) else ""
    return name.rpartition(".")[2] in TAKE_MIXED_UNITS.get(package_of(name), ())
