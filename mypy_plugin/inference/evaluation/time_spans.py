"""A span of time over one hour, or one of another unit, is a number in that unit."""

from __future__ import annotations

import re

from mypy.nodes import CallExpr, Expression, FloatExpr, IntExpr, RefExpr, StrExpr

from sitypes._algebra.unit import Unit

from ...algebra.values import Form, Value
from ...bridge import syntax
from ...libraries.stdlib.times import unit_of_span
from ..model.flow import Frame
from ..model.shapes import Number

_MAKERS = (".timedelta", ".timedelta64", ".Timedelta", ".to_timedelta")
_ONE_OF = re.compile(r"1 ?([A-Za-z]+)")


def counted_in(frame: Frame, divisor: Expression) -> Number | None:
    """The quotient is soft, as it is a count too."""
    call = syntax.unwrap(frame.sources.get(divisor) or divisor)
    if not (isinstance(call, CallExpr) and isinstance(call.callee, RefExpr)):
        return None
    unit = _unit_of_one(call) if call.callee.fullname.endswith(_MAKERS) else None
    return Number(Value(unit, Form.EITHER), soft=unit) if unit else None


def _unit_of_one(call: CallExpr) -> Unit | None:
    match call.args, call.arg_names:
        case [IntExpr(value=1) | FloatExpr(value=1)], [str(name)]:
            return unit_of_span(name)
        case [IntExpr(value=1) | FloatExpr(value=1), StrExpr(value=name)], _:
            return unit_of_span(name)
        case [StrExpr(value=text)], _ if found := _ONE_OF.fullmatch(text):
            return unit_of_span(found[1])
    return None
