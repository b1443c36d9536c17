"""Functions passed as arguments, whose signatures alone don't say what they do to units."""

from __future__ import annotations

from mypy.nodes import Context, Expression, LambdaExpr, NameExpr, RefExpr, Var
from mypy.subtypes import is_subtype
from mypy.types import CallableType, FunctionLike, Type, TypeVarType, get_proper_type

from ..checked_types import type_tree
from ..diagnostics import messages
from ..libraries.lookup import rule_for
from ..operands.operand import Operand
from ..operands.scope import Scope


def has_rule(expression: Expression) -> bool:
    return isinstance(expression, RefExpr) and rule_for(expression.fullname) is not None


def is_open_function(scope: Scope, expression: Expression) -> bool:
    """Whether a function's result can be known only by calling it."""
    if isinstance(expression, LambdaExpr) or has_rule(expression):
        return True
    return _is_generic_over_units(scope.checker.infer(expression))


def _is_generic_over_units(function: Type) -> bool:
    typ = get_proper_type(function)
    return isinstance(typ, FunctionLike) and any(
        type_tree.unit_variables(item) & {variable.id for variable in item.variables}
        for item in typ.items
    )


def callable_among(formal: Type) -> CallableType | None:
    items = map(get_proper_type, type_tree.alternatives(formal))
    return next((i for i in items if isinstance(i, CallableType) and not i.is_ellipsis_args), None)


def is_checked_by_calling(scope: Scope, function: Expression, formal: Type) -> bool:
    """Check such a function against a parameter that has quantities, and no type variables."""
    due = callable_among(formal)
    if due is None or isinstance(function, LambdaExpr) or not scope.types.mentions_quantity(due):
        return False
    is_generic = any(isinstance(p, TypeVarType) and p.id.is_meta_var() for p in type_tree.walk(due))
    if is_generic or not is_open_function(scope, function):
        return False
    result = Operand(scope, scope.result_of_calling(function, due.arg_types))
    if is_subtype(result.type, due.ret_type):
        return True
    value = scope.types.value_of(due.ret_type)
    if result.unit is None or value is None or value.unit is None:
        return False
    if not due.arg_types and getattr(function, "fullname", "") in (
        "builtins.float",
        "builtins.int",
    ):
        return True
    scope.report(messages.wrong_result(result.unit, value.unit), function)
    return True


def can_stand_for(scope: Scope, given: Type, formal: Type, place: Context) -> bool:
    """Whether a generic function, assigned or returned, gives what a concrete `Callable` must."""
    due = callable_among(formal)
    if due is None or not _is_generic_over_units(given):
        return False
    # mypy runs a signature hook only for a callee with a name.
    name = NameExpr("function")
    name.node, name.fullname = Var("function", given), "function"
    name.set_line(place)
    with scope.checker.withholding_errors() as watcher:
        result = scope.result_of_calling(name, due.arg_types)
    return not watcher.has_new_errors() and is_subtype(result, due.ret_type)
