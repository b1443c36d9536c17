"""Sums such as `t.hour + t.minute / 60`, whose terms say by their names which unit they are in.

The names give no value a unit, since `t.hour * 100 + t.minute` is right too.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from mypy.nodes import Expression, MemberExpr, NameExpr, OpExpr

from ...algebra import terms
from ...algebra.known_numbers import is_close, round_conversion
from ...bridge import syntax
from ...diagnostics import conversion_messages
from ..model.flow import Frame
from ..model.shapes import Number
from . import constants

_SECONDS_IN = {"hour": 3600, "minute": 60, "second": 1, "millisecond": 1e-3, "microsecond": 1e-6}


class _Field(NamedTuple):
    text: NameExpr | MemberExpr
    factor: float

    @property
    def seconds(self) -> float:
        return _SECONDS_IN[self.text.name.removesuffix("s")]


def note(frame: Frame, operation: OpExpr) -> None:
    """Inner sums come first, and the outermost takes their place."""
    left = syntax.unwrap(operation.left)
    if frame.clues.sums and frame.clues.sums[-1] is left:
        frame.clues.sums.pop()
    frame.clues.sums.append(operation)


def report(frame: Frame) -> None:
    for whole in reversed(frame.clues.sums):
        pairs = [*combinations(_fields_in(frame, whole, 1), 2)]
        pairs = [(a, b) for a, b in pairs if a.seconds != b.seconds]
        # Only a sum that converts is meant as one time.
        if not any(_is_conversion(a.factor / b.factor) for a, b in pairs):
            continue
        for first, second in pairs:
            written, exact = second.factor / first.factor, second.seconds / first.seconds
            if not is_close(written, exact):
                names = second.text.name, first.text.name
                frame.fail(conversion_messages.wrong_clock_sum(*names, written, exact), whole)
                return


def _is_conversion(ratio: float) -> bool:
    return bool(round_conversion(ratio)) or is_close(max(ratio, 1 / ratio), 1e12)


def _fields_in(frame: Frame, whole: Expression, start: float) -> Iterator[_Field]:
    pending = [(whole, start)]
    while pending:
        part, factor = pending.pop()
        part = syntax.unwrap(part)
        if not 1e-30 < factor < 1e30:
            continue
        if isinstance(part, OpExpr) and part.op in ("+", "-"):
            pending += [(part.right, factor), (part.left, factor)]
        elif isinstance(part, OpExpr) and part.op in ("*", "/"):
            left, right = (_size(frame, side) for side in (part.left, part.right))
            if right:
                pending.append((part.left, factor * right if part.op == "*" else factor / right))
            elif left and part.op == "*":
                pending.append((part.right, factor * left))
        elif isinstance(part, NameExpr | MemberExpr) and _is_as_named(frame, part):
            yield _Field(part, factor)


def _size(frame: Frame, text: Expression) -> float | None:
    shape = frame.flow.shapes.get(text)
    size = constants.real(shape) if isinstance(shape, Number) else None
    return abs(size) if size and math.isfinite(size) else None


def _is_as_named(frame: Frame, text: NameExpr | MemberExpr) -> bool:
    """A declared unit is checked as such, and a local may have been converted already."""
    shape = frame.flow.shapes.get(text)
    if text.name.removesuffix("s") not in _SECONDS_IN or not isinstance(shape, Number):
        return False
    is_given = isinstance(text, MemberExpr) or shape in frame.open_parameters.values()
    return is_given and shape.constant is None and not shape.marks & terms.DECLARED
