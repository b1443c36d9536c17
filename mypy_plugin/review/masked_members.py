"""`(masked / u.m).filled(0)` is right, though its type is that of any plain array."""

from __future__ import annotations

from mypy.nodes import Context, MemberExpr, RefExpr

from ..bridge import syntax
from ..operands.scope import Scope

_MEMBERS = frozenset({"mask", "fill_value", "filled", "compressed", "count", "anom"})


def may_be_of_masked_array(scope: Scope, place: Context) -> bool:
    """Whether the missing attribute is a masked array's, in code that masks quantities."""
    member = syntax.expression_at(scope.body, place)
    if not isinstance(member, MemberExpr) or member.name not in _MEMBERS:
        return False
    if scope.value_known_for(member.expr) is None or not scope.touches_quantities(place):
        return False
    return any(
        isinstance(part, RefExpr) and part.fullname.startswith("numpy.ma.")
        for statement in syntax.statements_in(scope.checker.module)
        for part in syntax.expressions_in(statement)
    )
