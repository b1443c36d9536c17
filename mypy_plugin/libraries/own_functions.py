"""Rules for sitypes' own functions, from their literal unit text."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from mypy.types import Type

from sitypes._algebra.errors import UnitError
from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.conversion import check_convertible, check_difference, check_factor
from sitypes._notation.doubts.finding import doubts_about
from sitypes._notation.doubts.suspect import Doubt
from sitypes._notation.quantity_format import unit_of_value
from sitypes._notation.quantity_text import read_quantity
from sitypes._notation.unit_text import parse_unit

from ..algebra import arithmetic
from ..algebra.values import Form, Value
from ..bridge.imports import imports_arrays
from ..diagnostics import codes, messages, reporting, text_messages
from ..operands.call import Call
from ..operands.operand import Operand, combined
from .common import interval, table

_DECIBEL = parse_unit("dB")


def _unit(call: Call, position: int, keyword: str) -> Unit | None:
    text = call.text(position, keyword)
    if text is None:
        return None
    _note(call, doubts_about(text))
    try:
        return parse_unit(text)
    except UnitError as error:
        raise text_messages.bad_syntax(str(error)) from None


def _note(call: Call, doubts: Iterable[Doubt]) -> None:
    for note in map(text_messages.doubtful, doubts):
        reporting.report(
            call.scope.checker, note, call.context, reporting.Past.OVERLOADS, as_note=True
        )


def _pair(
    call: Call, position: int, check: Callable[[Unit, Unit], None]
) -> tuple[Unit | None, Unit | None]:
    source, target = _unit(call, position, "source"), _unit(call, position + 1, "target")
    if source is not None and target is not None:
        texts = call.text(position, "source") or "", call.text(position + 1, "target") or ""
        try:
            check(source, target)
            check_difference(texts[0], source, texts[1], target)
        except UnitError as error:
            raise text_messages.impossible_conversion(error, source, target) from None
    return source, target


def _convert(call: Call) -> Value:
    source, target = _pair(call, 1, check_convertible)
    value = call.number(0, "value")
    if value.unit is not ONE:
        _check_source(call, value, source)
    result = combined([value], target if source else None)
    may_be_array = value.is_any and imports_arrays(call.scope.checker.module)
    return result._replace(form=Form.EITHER) if may_be_array else result


def _check_source(call: Call, value: Operand, source: Unit | None) -> None:
    given = value.unit
    if given and source and messages.code_for(given, source) is codes.UNIT_SCALE:
        is_right = arithmetic.fits(given, source) or arithmetic.converts(value, source)
        if not is_right:
            raise messages.wrong_source(given, source)
    call.require(value, source)


def _factor(call: Call) -> Value:
    source, target = _pair(call, 0, check_factor)
    return Value(source and target and target / source)


def _parse(call: Call) -> Value:
    unit, text = _unit(call, 1, "unit"), call.text(0, "text")
    if unit is not None and text is not None and call.argument(None, "decimal") is None:
        try:
            _note(call, read_quantity(text, call.text(1, "unit") or "", None)[1])
        except UnitError as error:
            raise text_messages.bad_syntax(str(error)) from None
    return Value(unit)


def _format(call: Call) -> Type:
    if _unit(call, 1, "unit") is not None:
        held_in = unit_of_value(call.text(1, "unit") or "")
        for operand, unit in (
            (call.number(0, "value"), held_in),
            (call.argument(None, "uncertainty"), interval(held_in)),
        ):
            # A plain number is taken at the caller's word, as `convert` takes it.
            if operand is not None and operand.unit is not ONE:
                call.require(operand, unit)
    return call.types.named("builtins.str")


def _level(call: Call) -> Value:
    value = call.number(0, "value")
    reference = call.argument(1, "reference")
    unit = reference.unit if reference else ONE
    call.require(value, arithmetic.without_offset(unit, "divide by"), "value")
    return Value(_DECIBEL, combined([value], None).form)


def _from_level(call: Call) -> Value:
    level, reference = call.number(0, "level"), call.argument(1, "reference")
    call.require(level, _DECIBEL)
    unit = arithmetic.without_offset(reference.unit if reference else ONE, "multiply")
    return Value(unit, combined([level], None).form)


RULES = table(
    "sitypes",
    {"convert": _convert, "factor": _factor, "parse_quantity": _parse, "format_quantity": _format},
) | table(
    "sitypes.levels",
    {"power_level amplitude_level": _level, "power_from_level amplitude_from_level": _from_level},
)
