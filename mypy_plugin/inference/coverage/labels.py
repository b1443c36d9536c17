"""The unit of each expression, in words for a reader."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from mypy.nodes import OpExpr

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.error_details import Span

from ...algebra import conversions
from ...algebra.equations import unknowns_in
from ...algebra.values import BOOLEAN
from ...diagnostics import wording
from ..model.shapes import Number, Shape, is_lost
from ..report import Report, Solved

UNKNOWN = "unknown"


class Label(NamedTuple):
    span: Span
    unit: str


def labels_of(report: Report) -> Iterator[Label]:
    for node, shape in report.flow.shapes.items():
        if node.line > 0 and node.end_line is not None and node.end_column is not None:
            text = UNKNOWN if isinstance(node, OpExpr) and is_lost(shape) else _label(report, shape)
            if text:
                yield Label(Span(node.line, node.column, node.end_line, node.end_column), text)


def _label(report: Report, shape: Shape) -> str | None:
    solved = report.solved(shape)
    if not isinstance(shape, Number):
        return _text(solved) if solved.unit or any(each.unit for each in solved.members) else None
    if shape.value.dtype == BOOLEAN or (shape.constant is not None and solved.unit is ONE):
        return None
    text = _text(solved)
    # Whether such a factor converts the value shows only where the value is used.
    factors = conversions.attempted(shape.factors, 10) if shape.constant is None else ()
    if factors and text != UNKNOWN and solved.unit is not ONE:
        return f"{text}, times {math.prod(factor.value for factor in factors):.6g}"
    return text


def _text(solved: Solved) -> str:
    if solved.members:
        parts = (_text(each) if each.unit or each.members else "-" for each in solved.members)
        return f"({', '.join(parts)})"
    if solved.unit is None or unknowns_in(solved.unit):
        return UNKNOWN
    return _symbol(solved.unit)


@cache
def _symbol(unit: Unit) -> str:
    return "1" if unit is ONE else wording.symbol(unit)
