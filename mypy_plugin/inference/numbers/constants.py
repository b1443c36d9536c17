"""Numbers that are written in the code, or have a name."""

from __future__ import annotations

import math
import re
from fractions import Fraction

from mypy.nodes import (
    Context,
)

from sitypes._algebra.unit import ONE

from ...algebra import arithmetic, known_numbers, terms
from ...algebra.conversions import Factor
from ...algebra.equations import Role, unknowns_in
from ...algebra.known_numbers import ROUND_CONSTANTS
from ...algebra.values import INTEGER, Value
from ...operands import constants
from ..model.flow import Frame
from ..model.shapes import Number
from . import fits

ANY_UNIT = terms.FREE | terms.UNBOUND
_REAL, _WHOLE, _COMPLEX = Value(ONE), Value(ONE, dtype=INTEGER), Value(ONE, is_complex=True)
_NAMES_A_TOLERANCE = re.compile(r"(?i)^_*(eps|epsilon|tol|tolerance|tiny)$")
_FOLDED = {"sqrt": math.sqrt, "abs": abs, "fabs": abs, "float": float, "float64": float}


def literal(frame: Frame, written: complex, node: Context | None, name: str = "") -> Number:
    value = (
        _WHOLE if isinstance(written, int) else _COMPLEX if isinstance(written, complex) else _REAL
    )
    try:
        size = float(abs(written))
    except OverflowError:
        return Number(value)
    factors = (Factor(size, name, node),) if 0 < size < math.inf and size != 1 else ()
    number = Number(value, constants.exact(written), factors, 0 if name else terms.LITERAL)
    if frame.flow.infers:
        number.marks |= 0 if _is_angle(size) else ANY_UNIT
        options = known_numbers.physical_units(size) if factors else ()
        is_by_chance = options and size not in ROUND_CONSTANTS and fits.is_in_long_fit(frame)
        if options and not is_by_chance:
            unit = frame.new_factor_unit(f"{size:g}", Role.KNOWN, (ONE, *options), node)
            number.value = value._replace(unit=unit)
        elif factors and (
            is_by_chance
            or known_numbers.is_fitted(size)
            or (known_numbers.may_be_fitted(size) and fits.is_in_fit(frame))
        ):
            number.value = value._replace(
                unit=frame.new_factor_unit(f"{size:g}", Role.FITTED, (), node)
            )
        elif factors and known_numbers.is_far_from_one(size):
            number.value = value._replace(unit=frame.new_coefficient(f"{size:g}", node))
    return number


def _is_angle(size: float) -> bool:
    """π and its simple multiples are no quantities."""
    turns = size / math.pi * 12
    return 0 < turns <= 48 and math.isclose(turns, round(turns), rel_tol=1e-9)


def named(frame: Frame, key: object, name: str, number: Number) -> Number:
    """A constant that is read by its name. Under `infer` it has one unit within a function."""
    if number.constant is None or number.is_zero or number.value.dtype == "numpy.bool":
        return number
    if frame.flow.infers and frame.statement and _is_coefficient(number):
        frame.fits[frame.statement] = frame.has_fit = True
    if (key, number) in frame.constants:
        return frame.constants[key, number]
    if number in frame.named:
        # Another name for the same constant.
        return number
    factors = tuple(Factor(value, own or name, node) for value, own, node in number.factors)
    result = number.having(factors=factors, marks=number.marks & ~terms.LITERAL)
    size = real(number)
    if frame.flow.infers and number.marks & terms.FREE and size and number.soft is None:
        options = known_numbers.physical_units(abs(size)) if size not in ROUND_CONSTANTS else ()
        if options:
            unit = frame.new_factor_unit(name, Role.KNOWN, (ONE, *options))
        elif known_numbers.telltale(abs(size)) or known_numbers.is_written_out(abs(size)):
            unit = ONE
        else:
            unit = frame.new_factor_unit(name, Role.NAMED)
        result.value = result.value._replace(unit=unit)
        is_tolerance = known_numbers.is_tolerance(size) or (
            abs(size) <= 1e-2 and _NAMES_A_TOLERANCE.search(name)
        )
        is_loose = unit is ONE or is_tolerance or is_offset(number)
        result.marks = result.marks | terms.UNBOUND if is_loose else result.marks & ~terms.UNBOUND
    frame.constants[key, number] = result
    if frame.flow.infers:
        frame.named.add(result)
    return result


def is_physical(number: Number) -> bool:
    size = abs(real(number) or 0)
    return size not in ROUND_CONSTANTS and bool(known_numbers.physical_units(size))


def _is_coefficient(number: Number) -> bool:
    size = abs(real(number) or 0)
    is_free = number.marks & terms.FREE and number.soft is None
    return bool(is_free) and 0 < size < math.inf and known_numbers.is_fitted(size)


def is_offset(number: Number) -> bool:
    size = abs(real(number) or 0)
    return any(arithmetic.is_offset(size, point) for point in arithmetic.POINT_SCALES)


def real(number: Number) -> float | None:
    return constants.as_real(number.constant)


def in_degrees(frame: Frame, angle: Number) -> float | None:
    """The value of a constant that stands where radians are needed, as the 45 of `cos(45)`."""
    size = real(angle) if frame.flow.infers and is_plain_constant(frame, angle) else None
    return size if size and known_numbers.looks_like_degrees(size) else None


def is_plain_constant(frame: Frame, number: Number) -> bool:
    unit = number.unit
    return number.constant is not None and unit is not None and frame.equations.likely(unit) is ONE


def folded(frame: Frame, symbol: str, left: Number, right: Number, result: Number) -> Number:
    """Give the result of an operation on two constants its value."""
    if left.constant is None or right.constant is None:
        return result
    result.constant = constants.apply(symbol, left.constant, right.constant)
    size = real(result)
    both = left.marks & right.marks
    result.marks |= both & (terms.LITERAL | terms.UNIT_NAME)
    is_plain = is_plain_constant(frame, left) and is_plain_constant(frame, right)
    if is_plain and frame.flow.infers and not (size and _is_angle(abs(size))):
        is_named = any(n.marks & ANY_UNIT == terms.FREE for n in (left, right))
        result.marks |= (
            terms.FREE if is_named and result.unit and unknowns_in(result.unit) else ANY_UNIT
        )
    if result.constant is None and result.marks & terms.UNBOUND:
        return Number(result.value._replace(unit=frame.new_unit("value")))
    if symbol not in ("*", "/", "**") or (symbol == "**" and not result.factors):
        result.factors = (Factor(abs(size)),) if size and abs(size) < math.inf else ()
    if result.is_zero or (result.constant == 0 and is_plain):
        result.value, result.factors = result.value._replace(unit=ONE), ()
    return result


def applied(frame: Frame, function: str, argument: Number, node: Context) -> Number | None:
    """The value of such a call as `sqrt(2)`."""
    size = real(argument)
    if function not in _FOLDED or size is None or not is_plain_constant(frame, argument):
        return None
    if function != "sqrt":
        return (
            argument
            if size >= 0 or function.startswith("float")
            else argument.having(constant=-Fraction(size) if math.isfinite(size) else -size)
        )
    if size < 0 or argument.unit is not ONE:
        return None
    return Number(
        _REAL,
        math.sqrt(size),
        (Factor(math.sqrt(size)),) if 0 < size < math.inf else (),
        argument.marks & ANY_UNIT,
    )
