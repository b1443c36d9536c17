"""Generic classes that are called with their units spelled out, as in `Span[Literal["ft"]](a, b)`.

mypy analyses these arguments one by one, so no hook knows that they are units.
"""

from __future__ import annotations

from mypy.nodes import Expression, TypeApplication, TypeInfo
from mypy.types import Type

from ..annotations.quantities import unit_in_text
from ..checked_types import type_tree
from ..checked_types.unit_types import ANY
from ..diagnostics import messages, point_messages
from ..diagnostics.reporting import Past
from ..operands.scope import Scope


def type_of_applied(scope: Scope, callee: Expression) -> Type:
    application = getattr(callee, "analyzed", None)
    if isinstance(application, TypeApplication):
        info = getattr(application.expr, "node", None)
        is_unit = type_tree.unit_parameters(info) if isinstance(info, TypeInfo) else []
        for position, argument in enumerate(application.types[: len(is_unit)]):
            if is_unit[position] and (text := type_tree.text_of(argument)) is not None:
                application.types[position] = _canonical(scope, text, application)
    return scope.types.normalise(scope.checker.infer(callee))


def _canonical(scope: Scope, text: str, application: TypeApplication) -> Type:
    try:
        unit = unit_in_text(text)
        if unit.offset is not None:
            raise point_messages.point_for_class(getattr(application.expr, "name", ""), unit)
    except messages.Mismatch as mismatch:
        scope.report(mismatch, application, Past.OVERLOADS)
        return ANY
    return scope.types.argument_for(unit)
