"""Arrays of zeros, infinities, NaNs or nothing yet, which are the same in every unit."""

from __future__ import annotations

from mypy.nodes import CallExpr, Expression, RefExpr

from ...names import package_of
from ...scope import Scope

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
