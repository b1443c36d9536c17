"""The types of the literals that `rewriting` has marked."""

from __future__ import annotations

from mypy.nodes import AssignmentStmt, Context, Expression, ListExpr, RefExpr, StarExpr, Var
from mypy.plugin import MethodContext
from mypy.types import Type

from sitypes._algebra import ONE

from . import rewriting, syntax, type_tree
from .callbacks import callable_among
from .constants import fits_any_unit
from .scope import Scope
from .values import Form, Value


def type_of_literal(scope: Scope, mode: str, literal: Expression, wrapper: Context) -> Type:
    if mode == rewriting.CHOICE:
        joined = scope.checker.infer(literal, scope.checker.due)
        return (
            scope.checker.infer(literal, joined)
            if scope.types.mentions_quantity(joined)
            else joined
        )
    if isinstance(literal, RefExpr) and literal.fullname == "builtins.float":
        factory = callable_among(scope.checker.due) if scope.checker.due else None
        value = scope.types.value_of(factory.ret_type) if factory else None
        if (
            factory
            and not factory.arg_types
            and value
            and value.form is Form.SCALAR
            and value.unit is not ONE
        ):
            return factory
    number = scope.constants.value(literal)
    due = scope.values_due()
    if number is not None and mode in (rewriting.DECLARED, rewriting.FINAL):
        _keep_final_value(scope, literal, wrapper)
    elif not fits_any_unit(number):
        due = [value for value in due if value.unit is None and number is not None]
    elif not due:
        due = _neighbours(scope, wrapper)
    scalars = [value for value in due if value.form is not Form.ARRAY]
    if mode == rewriting.BRANCH or all(value.unit is not ONE for value in scalars):
        for value in scalars:
            if value.unit is not ONE and (value.is_complex or not isinstance(number, complex)):
                is_complex = value.is_complex and value.form is Form.SCALAR
                return scope.types.type_of(Value(value.unit, is_complex=is_complex))
    return scope.checker.infer(literal, scope.checker.due)


def without_zero_default(scope: Scope, ctx: MethodContext) -> Type:
    """`row.get("height", 0.0)` of a TypedDict is a height."""
    defaults = [item for given in ctx.args[1:] for item in given]
    items = type_tree.alternatives(ctx.default_return_type)
    kept = [
        item for item in items if not ((value := scope.types.value_of(item)) and value.is_plain)
    ]
    is_zero = bool(defaults) and scope.constants.fit_any_unit(defaults[0])
    has_quantity = any(map(scope.types.mentions_quantity, kept))
    # A union of more may have a plain number of its own.
    return kept[0] if is_zero and has_quantity and len(items) == 2 else ctx.default_return_type


def _neighbours(scope: Scope, wrapper: Context) -> list[Value]:
    """The first item that isn't a constant, in the list that holds this one."""
    statement = scope.statement_at(wrapper)
    for display in syntax.expressions_in(statement) if statement else ():
        if isinstance(display, ListExpr) and wrapper in display.items:
            for item in display.items:
                if not isinstance(item, StarExpr) and scope.constants.value(item) is None:
                    if syntax.wrapper_name(item):
                        continue
                    value = scope.types.value_of(scope.checker.infer(item))
                    return [value] if value else []
    return []


def _keep_final_value(scope: Scope, literal: Expression, wrapper: Context) -> None:
    """Record a constant's value where mypy's cache keeps it, for the modules that import it."""
    if scope.checker.function is not None:
        return
    statement = scope.statement_at(wrapper)
    if isinstance(statement, AssignmentStmt) and statement.rvalue is wrapper:
        target = statement.lvalues[0]
        if isinstance(target, RefExpr) and isinstance(target.node, Var) and target.node.is_final:
            target.node.final_value = scope.constants.real(literal)
