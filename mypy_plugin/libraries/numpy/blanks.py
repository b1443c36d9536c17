"""Arrays of zeros, infinities, NaNs or nothing yet, which are the same in every unit."""

from __future__ import annotations

from mypy.nodes import CallExpr, ConditionalExpr, Expression, MemberExpr, RefExpr
from mypy.subtypes import find_member
from mypy.types import Instance, Type, get_proper_type

from sitypes._algebra.unit import ONE

from ...bridge import syntax
from ...checked_types import type_tree
from ...names import package_of
from ...operands.scope import Scope

_BLANK = frozenset({"zeros", "empty", "zeros_like", "empty_like"})
# The position and the name of the parameter that holds the contents.
_CONTENTS = {
    "array": (0, "object"),
    "asarray": (0, "a"),
    "full": (1, "fill_value"),
    "full_like": (1, "fill_value"),
}


def is_blank(scope: Scope, expression: Expression) -> bool:
    if not (isinstance(expression, CallExpr) and isinstance(expression.callee, RefExpr)):
        return False
    fullname = expression.callee.fullname
    name = fullname.rpartition(".")[2] if package_of(fullname) == "numpy" else ""
    if name not in _CONTENTS:
        return name in _BLANK
    position, keyword = _CONTENTS[name]
    return any(
        scope.constants.fit_any_unit(argument)
        for index, (argument, given) in enumerate(
            zip(expression.args, expression.arg_names, strict=True)
        )
        if given == keyword or (given is None and index == position)
    )


def like_other_branch(scope: Scope, call: CallExpr, made: Type) -> Type:
    """The zeros in `np.zeros(3) if v is None else v` take the unit of `v`."""
    value, statement = scope.types.value_of(made), scope.statement_at(call)
    if value is None or value.unit is not ONE or statement is None or scope.values_due():
        return made
    for outer in syntax.expressions_in(statement):
        if isinstance(outer, ConditionalExpr) and call in (outer.if_expr, outer.else_expr):
            other = outer.else_expr if call is outer.if_expr else outer.if_expr
            if is_blank(scope, other):
                break
            for typ in type_tree.alternatives(_unnarrowed(scope, other)):
                beside = scope.types.value_of(typ)
                if beside is not None and beside.unit is not ONE:
                    return scope.types.type_of(value._replace(unit=beside.unit))
    return made


def _unnarrowed(scope: Scope, expression: Expression) -> Type:
    """mypy has narrowed the names for this branch, which is wrong for the other."""
    declared = getattr(expression.node, "type", None) if isinstance(expression, RefExpr) else None
    if declared is None and isinstance(expression, MemberExpr):
        owner = get_proper_type(scope.checker.infer_quietly(expression.expr))
        declared = isinstance(owner, Instance) and find_member(expression.name, owner, owner)
    return declared or scope.checker.infer_quietly(expression)
