"""The members of an enum, whose values go to its `__init__`."""

from __future__ import annotations

from mypy.nodes import (
    Context,
    Expression,
    TypeInfo,
)

from sitypes._algebra.unit import ONE

from ..algebra import terms
from ..checked_types import type_tree
from .evaluation import (
    references,
    signatures,
)
from .model.flow import Argument, Frame
from .model.shapes import (
    LOST,
    Function,
    Items,
    Number,
    Shape,
    numbers_in,
)


def check(
    frame: Frame, info: TypeInfo, shape: Shape, source: Expression | None, place: Context
) -> None:
    """mypy doesn't compare a member's value with `__init__`. A literal there has its unit."""
    initializer = info.names.get("__init__") or info.names.get("__new__")
    method = references.definition(frame, initializer.node) if initializer else None
    if not isinstance(method, Function) or method.declared is None:
        return
    has_unit = not frame.flow.infers and any(n.unit is not ONE for n in numbers_in(shape))
    if not (has_unit or type_tree.mentions_quantity(method.declared)):
        return
    values = (
        shape.entries
        if isinstance(shape, Items) and shape.kind == "tuple" and shape.entries
        else [shape]
    )
    texts = getattr(source, "items", [source]) if len(values) > 1 else [source]
    arguments = [
        Argument(
            value.having(marks=value.marks | terms.UNBOUND)
            if isinstance(value, Number)
            and value.constant is not None
            and value.marks & terms.LITERAL
            else value,
            text,
        )
        for value, text in zip(values, texts, strict=False)
    ]
    frame.flow.owned.update(filter(None, texts))
    function = Function(info.fullname, None, method.declared, LOST)
    signatures.call(frame, function, arguments, place)
