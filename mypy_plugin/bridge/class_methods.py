"""mypy runs no signature hook for a class method if the class's constructor is overloaded."""

from __future__ import annotations

from mypy.nodes import MemberExpr
from mypy.plugin import AttributeContext
from mypy.types import FunctionLike, Overloaded, Type, get_proper_type

from .. import names


def name_for_hooks(fullname: str, ctx: AttributeContext) -> Type:
    """Give the member its full name, by which mypy then finds the hooks of a function."""
    owner, member = get_proper_type(ctx.type), ctx.context
    is_method = isinstance(get_proper_type(ctx.default_attr_type), FunctionLike)
    is_ours = names.package_of(fullname) not in names.STANDARD_PACKAGES
    if is_method and is_ours and isinstance(owner, Overloaded) and isinstance(member, MemberExpr):
        member.fullname = fullname
    return ctx.default_attr_type
