"""Logarithms of quantities, whose units may cancel in a sum."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction

from mypy.nodes import Context

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from ...algebra import agreement, arithmetic, conversions, known_numbers, terms
from ...algebra.conversions import Factor
from ...algebra.equations import unknowns_in
from ...algebra.values import INTEGER
from ...diagnostics import flow_messages
from ...diagnostics.mismatch import Mismatch
from ..model.flow import Frame
from ..model.rule_scope import Known
from ..model.shapes import Number, Pending
from . import constants, pending

# dBm and pH are defined by the number in these units.
_REFERENCES = tuple(parse_unit(text).with_kind(None) for text in ("mW", "mol/L"))


@dataclass(eq=False, slots=True)
class Logarithm(Pending):
    """`factor` times the logarithm of something in the unit `of`, which carries `factors`.

    A total is the sum of any number of those.
    """

    function: str
    of: Unit
    factor: float = 1.0
    factors: tuple[Factor, ...] = ()
    is_total: bool = False


def of_quantity(
    frame: Frame, function: str, number: Number, mismatch: Mismatch, place: Context
) -> Logarithm:
    """The logarithm of a quantity, or of what may be one."""
    assert number.unit is not None
    plain = Number(
        number.value.floating._replace(unit=ONE), marks=terms.LOGARITHM * (function == "log10")
    )
    finding = pending.fault(frame, mismatch, place)
    if function == "log10" and any(_is_in(frame, number, unit) for unit in _REFERENCES):
        finding.assumption = flow_messages.used_as_number()
    if frame.equations.is_open(number.unit):
        frame.logarithms.append((function, number.unit, finding))
    return Logarithm(
        plain.value, [finding], function, number.unit, 1.0, number.factors, otherwise=plain
    )


def _is_in(frame: Frame, number: Number, unit: Unit) -> bool:
    if number.factors:
        return agreement.converts(Known(frame.flow, number), unit)
    return number.unit is not None and number.unit.with_kind(None) is unit


def combined(
    frame: Frame, symbol: str, left: Number | Pending, right: Number | Pending, result: Logarithm
) -> Pending | Number | None:
    """`result` is filled in, if the step leaves a logarithm."""
    step = _next_step(frame, symbol, left, right, result)
    if isinstance(step, Logarithm):
        step.otherwise = _level(frame, Number(step.value._replace(unit=ONE)), step)
    return step


def _next_step(
    frame: Frame, symbol: str, left: Number | Pending, right: Number | Pending, result: Logarithm
) -> Pending | Number | None:
    if any(isinstance(side, Logarithm) and side.is_total for side in (left, right)):
        is_count = isinstance(right, Number) and right.value.dtype == INTEGER and not right.constant
        if not (symbol == "/" and is_count and isinstance(left, Logarithm)):
            return None
        return replace(left, is_total=False)
    if isinstance(left, Logarithm) and isinstance(right, Logarithm):
        if symbol not in ("+", "-") or left.function != right.function:
            return None
        power = Fraction(right.factor / left.factor).limit_denominator(1000)
        result.function, result.factor = left.function, left.factor
        result.of = left.of * right.of ** (power if symbol == "+" else -power)
        theirs = conversions.raised(right.factors, float(power if symbol == "+" else -power))
        result.factors = conversions.times(left.factors, theirs)
        if frame.equations.is_open(result.of) and result.faults:
            # A further term may yet cancel the unknowns.
            pending.withdraw(result)
            last = result.faults[-1]
            result.faults = [pending.fault(frame, last.mismatch, last.place)]
            frame.logarithms.append((result.function, result.of, result.faults[0]))
        elif frame.equations.is_equal(result.of, ONE):
            pending.withdraw(result)
            return _level(frame, Number(result.value._replace(unit=ONE)), result)
        return result
    term, number = (left, right) if isinstance(left, Logarithm) else (right, left)
    assert isinstance(term, Logarithm)
    if (
        not isinstance(number, Number)
        or number.unit is None
        or frame.equations.likely(number.unit) is not ONE
    ):
        return None
    size = constants.real(number)
    # A level that starts from a number, as in `46 + 30 * log10(speed)`.
    frame.has_fit |= symbol in ("+", "-") and abs(size or 0) > 10 and abs(term.factor) != 1
    may_be_logarithm = number.constant is not None or frame.equations.is_open(term.of)
    if unknowns_in(number.unit) or (
        symbol in ("+", "-") and frame.flow.infers and may_be_logarithm
    ):
        return None
    if symbol in ("+", "-"):
        size = -1 if symbol == "-" and term is right else 1
    elif not size or symbol not in ("*", "/") or (symbol == "/" and term is right):
        return None
    result.function, result.of, result.factors = term.function, term.of, term.factors
    result.factor = term.factor * (1 / size if symbol == "/" else size)
    return result


def _level(frame: Frame, number: Number, logarithm: Logarithm) -> Number:
    is_level = logarithm.function == "log10" and known_numbers.gives_decibels(logarithm.factor)
    if is_level and frame.flow.infers:
        return Number(number.value._replace(unit=arithmetic.DECIBEL), soft=arithmetic.DECIBEL)
    number.marks |= (
        terms.LOGARITHM if logarithm.function == "log10" and abs(logarithm.factor) == 1 else 0
    )
    return number
