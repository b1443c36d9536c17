"""Arithmetic on temperature points, which is followed as `weight * point + shift`."""

import math
from dataclasses import replace

from .measures import INFER, UNDECIDED, Measure, Mistake, measure_of, reading

ICE_POINT = 273.15
SCALES = ("degC", "degF", "K")


def concerns(left, right):
    return left.point or right.point or ICE_POINT in (left.constant, right.constant)


def operate(name, left, right, require):
    """A sum, difference, product or quotient. `require` checks a difference that is added."""
    if INFER.get() and any(each.unit.is_open or each.constant for each in (left, right)):
        raise Mistake(UNDECIDED)
    if INFER.get() and name not in ("add", "sub"):
        # A fit may use a temperature as a number.
        raise Mistake(UNDECIDED)
    if name in ("add", "mul") and not left.point:
        left, right = right, left
    sign = -1 if name in ("sub", "truediv") else 1
    if not left.point:
        if (name, right.constant) == ("sub", ICE_POINT) and left.unit.equals(measure_of("K").unit):
            if left.is_difference is not False:
                raise Mistake("a difference as a temperature" if left.is_difference else UNDECIDED)
            return measure_of("degC")
    elif name in ("mul", "truediv") and right.number:
        size = right.number**sign
        if isinstance(size, complex):
            raise Mistake("a temperature point in a calculation")
        return _reached(left, left.weight * size, left.shift * size)
    elif name in ("add", "sub") and left.point == right.point:
        return _reached(left, left.weight + sign * right.weight, left.shift + sign * right.shift)
    elif name in ("add", "sub") and right.constant is not None:
        return _reached(left, left.weight, left.shift + sign * right.constant)
    elif name in ("add", "sub") and not left.is_unfinished:
        require(right, Measure(left.unit))
        return left
    raise Mistake("a misused temperature point or offset")


def _reached(value, weight, shift):
    if abs(weight) < 1e-9 and not shift:
        return Measure(value.unit, is_difference=True)
    for scale in SCALES:
        zero, one = (reading(number, value.point, scale) for number in (0, 1))
        if math.isclose(weight, one - zero) and math.isclose(shift, zero, abs_tol=1e-9):
            return measure_of(scale)
    return replace(value, weight=weight, shift=shift)
