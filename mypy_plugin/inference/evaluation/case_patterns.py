"""The names that a `case` binds."""

from __future__ import annotations

from mypy import patterns
from mypy.nodes import (
    Context,
    NameExpr,
)

from ..model.flow import Frame
from ..model.shapes import Shape
from . import (
    containers,
    members,
    variables,
)


def capture(frame: Frame, pattern: patterns.Pattern, subject: Shape, place: Context) -> bool:
    """Bind a pattern's names. True if it asks for a `float`."""
    inner: list[tuple[patterns.Pattern, Shape]] = []
    name = (
        getattr(pattern, "name", None)
        or getattr(pattern, "capture", None)
        or getattr(pattern, "rest", None)
    )
    is_float = False
    if isinstance(pattern, patterns.AsPattern):
        inner = [(pattern.pattern, subject)] if pattern.pattern else []
    elif isinstance(pattern, patterns.OrPattern):
        inner = [(option, subject) for option in pattern.patterns]
    elif isinstance(pattern, patterns.SequencePattern):
        star = next(
            (i for i, p in enumerate(pattern.patterns) if isinstance(p, patterns.StarredPattern)),
            None,
        )
        inner = list(
            zip(
                pattern.patterns,
                containers.unpacked(frame, subject, len(pattern.patterns), star),
                strict=True,
            )
        )
    elif isinstance(pattern, patterns.ClassPattern):
        is_float = pattern.class_ref.fullname in (
            "builtins.float",
            "builtins.int",
            "builtins.complex",
        )
        inner = [(part, subject if is_float else frame.unknown()) for part in pattern.positionals]
        values = [members.member(frame, subject, key, place) for key in pattern.keyword_keys]
        inner += zip(pattern.keyword_values, values, strict=True)
    elif isinstance(pattern, patterns.MappingPattern):
        inner, subject = [(part, frame.unknown()) for part in pattern.values], frame.unknown()
    if isinstance(name, NameExpr):
        variables.assign(frame, name, subject, None, place)
    return any([capture(frame, part, shape, place) for part, shape in inner]) or is_float  # noqa: C419
