"""The types of the literals that `rewriting` has marked."""

from __future__ import annotations

from mypy.nodes import (
    AssignmentStmt,
    ConditionalExpr,
    Context,
    Expression,
    ListExpr,
    OpExpr,
    RefExpr,
    StarExpr,
    Var,
)
from mypy.plugin import MethodContext
from mypy.types import Type

from sitypes._algebra.unit import ONE

from ..algebra.values import Form, Value
from ..bridge import literal_marks, syntax
from ..checked_types import type_tree
from ..operands.constants import fits_any_unit
from ..operands.scope import Scope
from .callbacks import callable_among


def type_of_literal(scope: Scope, mode: str, literal: Expression, wrapper: Context) -> Type:
    if mode == literal_marks.CHOICE:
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
    if number is not None and mode in (literal_marks.DECLARED, literal_marks.FINAL):
        _keep_final_value(scope, literal, wrapper)
    elif not fits_any_unit(number):
        due = [value for value in due if value.unit is None and number is not None]
    elif not due:
        due = _neighbours(scope, wrapper)
    scalars = [value for value in due if value.form is not Form.ARRAY]
    if mode == literal_marks.BRANCH or all(value.unit is not ONE for value in scalars):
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
    """The other branch, or the first item that isn't a constant, beside this zero."""
    statement = scope.statement_at(wrapper)
    for outer in syntax.expressions_in(statement, leaves=False) if statement else ():
        if isinstance(outer, ConditionalExpr) and wrapper in (outer.if_expr, outer.else_expr):
            other = outer.else_expr if wrapper is outer.if_expr else outer.if_expr
            typ = None if syntax.wrapper_name(other) else _type_of_branch(scope, other)
        elif isinstance(outer, OpExpr) and wrapper in getattr(outer.left, "items", ()):
            typ = _item_beside(scope, getattr(outer.left, "items", []), outer.right)
        elif isinstance(outer, ListExpr) and wrapper in outer.items:
            typ = _item_beside(scope, outer.items, None)
        else:
            continue
        value = scope.types.value_of(typ)
        # The other branch may be of unknown unit only because names are narrowed for this one.
        is_doubtful = isinstance(outer, ConditionalExpr) and value and value.unit is None
        return [value] if value and not is_doubtful else []
    return []


def _type_of_branch(scope: Scope, branch: Expression) -> Type:
    return scope.checker.known_type(branch) or scope.checker.infer_quietly(branch)


def _item_beside(scope: Scope, items: list[Expression], joined: Expression | None) -> Type | None:
    for item in items:
        if isinstance(item, StarExpr):
            joined = item.expr
        elif scope.constants.value(item) is None and not syntax.wrapper_name(item):
            return scope.checker.infer(item)
    whole = scope.checker.infer(joined) if joined else None
    value = scope.types.value_of(whole)
    if value is not None:
        return scope.types.type_of(value._replace(form=Form.SCALAR))
    return whole and type_tree.item_type(whole)


def _keep_final_value(scope: Scope, literal: Expression, wrapper: Context) -> None:
    """Record a constant's value where mypy's cache keeps it, for the modules that import it."""
    if scope.checker.function is not None:
        return
    statement = scope.statement_at(wrapper)
    if isinstance(statement, AssignmentStmt) and statement.rvalue is wrapper:
        target = statement.lvalues[0]
        if isinstance(target, RefExpr) and isinstance(target.node, Var) and target.node.is_final:
            target.node.final_value = scope.constants.real(literal)
