"""The calls that round a number or drop its type, and those that make a new array."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from mypy.nodes import Context, SliceExpr

from sitypes._algebra.unit import ONE
from sitypes._notation.unit_text import parse_unit

from ...algebra import agreement, terms
from ...algebra.equations import DEGREE
from ...algebra.values import BOOLEAN, Form, Value
from ...diagnostics.mismatch import Mismatch
from ..model import contents, merging
from ..model.flow import Argument, Frame
from ..model.rule_scope import Known
from ..model.shapes import (
    LOST,
    Choice,
    Items,
    Number,
    Shape,
    whole_number,
)
from ..numbers import literal_factors, multiplying
from . import call_arguments

# Units with no dimension that a loop may step through.
_STEPS = (ONE, DEGREE, parse_unit("%"))


def _require_count(frame: Frame, arguments: Sequence[Argument], place: Context) -> None:
    """In `int(milliseconds * hertz)` the dimensions cancel, and a factor is left."""
    for shape, text, _ in arguments if frame.flow.infers else ():
        unit = shape.unit if isinstance(shape, Number) and shape.constant is None else None
        unit = unit and frame.equations.likely(unit)
        if isinstance(shape, Number) and unit and not unit.exponents and unit not in _STEPS:
            try:
                agreement.require(Known(frame.flow, shape, text), ONE, "A count")
            except Mismatch as mismatch:
                frame.fail(mismatch, text or place, is_scale=True)


def counted_range(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    if not frame.flow.infers:
        return None
    _require_count(frame, arguments, place)
    ends = [merging.merged(frame, shape) for shape in call_arguments.positional(arguments)]
    end = next((e for e in ends if not isinstance(e, Number) or e.constant is None), None)
    if isinstance(end, Number) and end.unit and not end.factors and not end.unit.offset:
        item = whole_number().in_unit(end.unit)
    else:
        item = Number(Value(frame.new_unit("range()", annotation="factor")))
    return Items("list", None, item, frame.level)


def as_float(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    """To mypy it drops the unit. The value still has it."""
    number = merging.merged(frame, arguments[0].shape) if len(arguments) == 1 else None
    if isinstance(number, Choice):
        return merging.for_each(
            frame, [number], lambda each: as_float(frame, [Argument(each[0])], place) or LOST, place
        )
    index = getattr(arguments[0].expression, "index", None) if arguments else None
    # Only text can be sliced and then be one number.
    if not isinstance(number, Number) or (number.parts is not None and type(index) is SliceExpr):
        text = getattr(arguments[0].expression, "value", "") if arguments else "0"
        if isinstance(text, str) and text.lower().lstrip("+-") in ("inf", "infinity", "nan", "0"):
            return Number(Value(ONE), float(text))
        return frame.unknown("float()") if frame.flow.infers else None
    if number.unit is None:
        return frame.unknown("float()") if frame.flow.infers else Number(Value(ONE))
    marks = number.marks & ~(terms.DECLARED | terms.BORROWED)
    if frame.flow.infers or number.unit is ONE:
        return Number(Value(number.unit), number.constant, number.factors, marks, number.soft)
    frame.flow.touch()
    return Number(Value(number.unit), None, number.factors, marks, number.unit)


def rounded(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    """Under `infer`, rounding keeps the unit."""
    if not frame.flow.infers or not arguments:
        return None
    number = merging.settled(frame, merging.merged(frame, arguments[0].shape))
    if not isinstance(number, Number):
        return number if isinstance(number, Choice) else frame.unknown("int()")
    if number.constant is not None:
        return merging.thawed(frame, number)
    if number.unit is not DEGREE:
        number = multiplying.plain_if_converted(frame, number)
    if number.unit and [base for base, _ in number.unit.exponents] == ["s"]:
        # A number of samples, as `int(0.6 * rate)`.
        number = literal_factors.where_plain(frame, number, arguments[0].expression)
    return number.having(marks=number.marks & ~(terms.DECLARED | terms.BORROWED), parts=None)


def zeros(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape:
    return frame.blank(Value(None, Form.ARRAY))


def zeros_by_count(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape:
    _require_count(frame, arguments[:1], place)
    return zeros(frame, arguments, place)


def filled(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    given = (
        call_arguments.by_keyword(arguments, "fill_value")
        or [*call_arguments.positional(arguments)[1:], None][0]
    )
    return zeros(frame, arguments, place) if isinstance(given, Number) and given.is_zero else None


def as_array(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    given = merging.merged(frame, arguments[0].shape) if arguments else None
    if isinstance(given, Items) and _holds_only_zeros(given):
        return zeros(frame, arguments, place)
    if len(call_arguments.positional(arguments)) > 1 and isinstance(
        arguments[1].shape, Number | Items
    ):
        return None
    row = given.item if isinstance(given, Items) else None
    cell = row.item if isinstance(row, Items) else None
    if (
        isinstance(cell, Number)
        and cell.parts is not None
        and not contents.is_measured(frame, cell)
    ):
        return frame.anything("table")
    # What may be anything, such as a row of a table, stays so.
    return given if isinstance(given, Number) and given.parts is not None else None


def _holds_only_zeros(shape: Shape) -> bool:
    if isinstance(shape, Items):
        if isinstance(shape.item, Number) and shape.item.marks & terms.BLANK:
            return shape.item.value.form is Form.SCALAR
        return shape.entries is not None and all(map(_holds_only_zeros, shape.entries))
    return isinstance(shape, Number) and shape.is_zero


def finiteness(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape | None:
    """Asking which of several values are finite doesn't give them one unit."""
    if len(arguments) != 1 or not isinstance(arguments[0].shape, Items):
        return None
    frame.flow.touch()
    frame.flow.checked.setdefault(place, [])
    return Number(Value(ONE, Form.ARRAY, dtype=BOOLEAN))


def ones(frame: Frame, arguments: Sequence[Argument], place: Context) -> Shape:
    array = Number(Value(ONE, Form.ARRAY))
    return (
        array.having(constant=Fraction(1), marks=terms.FREE | terms.UNBOUND)
        if frame.flow.infers
        else array
    )
