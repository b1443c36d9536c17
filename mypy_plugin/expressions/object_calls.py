"""Calls of the objects that a library exports, such as `np.add.outer(x, y)` and `norm(x, y)`."""

from __future__ import annotations

from mypy.nodes import CallExpr, Expression, MemberExpr, RefExpr, Var
from mypy.types import Instance, get_proper_type

from ..libraries.lookup import WITH_FUNCTION_OBJECTS, rule_for
from ..names import package_of
from .rule_calls import rule_name


def name_by_declaration(call: CallExpr) -> str | None:
    """The name of the call's rule, from the class that the stubs declare for the object."""
    callee = call.callee
    if isinstance(callee, MemberExpr) and callee.node is None:
        owner, method = _declared(callee.expr), callee.name
    elif isinstance(callee, RefExpr) and callee.fullname and rule_for(callee.fullname) is None:
        owner, method = _declared(callee), "__call__"
    else:
        return None
    return rule_name(f"{owner.type.fullname}.{method}", owner, call) if owner else None


def _declared(name: Expression) -> Instance | None:
    if not isinstance(name, RefExpr) or package_of(name.fullname) not in WITH_FUNCTION_OBJECTS:
        return None
    typ = get_proper_type(name.node.type) if isinstance(name.node, Var) else None
    return typ if isinstance(typ, Instance) and typ.type.get("__call__") else None
