"""Whether a value of unknown unit is a point or a difference, should its inputs be points.

`(a + b) / 2` holds one point and so is one, and `a - b` holds none. Anything else is neither.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from mypy.nodes import OpExpr

from ...algebra import arithmetic, terms
from ...algebra.equations import is_one_base
from ...diagnostics.mismatch import Mismatch
from ..model.flow import Frame
from ..model.shapes import Number, Shape, rebuilt
from . import constants

_CELSIUS = arithmetic.POINT_SCALES[0]


def _weight_of(number: Number) -> float | None:
    if number.weight is not None or number.marks & terms.BLANK or number.constant is not None:
        return number.weight
    if number.marks & terms.COMPUTED:
        return 0 if number.marks & terms.DIFFERENCE else None
    return 1 if number.unit and is_one_base(number.unit) and not number.factors else None


def follow(symbol: str, left: Number, right: Number, result: Number) -> None:
    """For the result of `+`, `-`, `*` or `/`."""
    if not result.marks & terms.COMPUTED:
        return
    first, second = _weight_of(left), _weight_of(right)
    if symbol in ("+", "-"):
        if first is not None and second is not None:
            result.weight = first + (second if symbol == "+" else -second)
    elif first is not None and (size := constants.real(right)):
        result.weight = first * size if symbol == "*" else first / size
    elif symbol == "*" and second is not None and (size := constants.real(left)):
        result.weight = second * size
    elif first == 0 or (second == 0 and symbol == "*"):
        result.weight = 0
    if result.weight is not None and math.isclose(result.weight, 1):
        result.marks &= ~(terms.COMPUTED | terms.DIFFERENCE | terms.OFFSET_TAKEN)
        result.factors = ()


def follow_rule(
    frame: Frame,
    name: str,
    run: Callable[[Sequence[Shape]], Shape | None],
    given: Sequence[Shape],
    result: Number,
) -> None:
    """Try the rule on °C: `max` gives a point, `std` a difference, and `sum` neither."""
    flow, unit = frame.flow, result.unit and frame.equations.resolved(result.unit)
    if unit is None or not is_one_base(unit) or not frame.equations.is_open(unit):
        return

    def as_point(part: Shape) -> Shape | None:
        if isinstance(part, Number) and flow.current(part).unit is unit:
            return Number(part.value._replace(unit=_CELSIUS))
        return None

    key = name, len(given)
    if key not in flow.results_for_points:
        with flow.aside():
            try:
                tried = run([rebuilt(shape, as_point) for shape in given])
            except Mismatch:
                tried = None
        flow.results_for_points[key] = tried.unit if isinstance(tried, Number) else None
    outcome = flow.results_for_points[key]
    if outcome is _CELSIUS.interval:
        result.marks |= terms.COMPUTED | terms.DIFFERENCE
    elif outcome is None:
        result.marks |= terms.COMPUTED


def mark_steps(frame: Frame) -> None:
    """In a helper that gives `a + b` or `a - b`, one may be a point and the other a step."""
    result = frame.clues.results[0] if len(frame.clues.results) == 1 else None
    result = result and (frame.sources.get(result) or result)
    if not (isinstance(result, OpExpr) and result.op in ("+", "-")):
        return
    left, right = map(frame.flow.shapes.get, (result.left, result.right))
    if not {left, right} <= {*frame.open_parameters.values()}:
        return
    for step in (left, right) if result.op == "+" else (right,):
        if isinstance(step, Number):
            step.marks |= terms.STEP | terms.SUBTRACTED * (result.op == "+")
