"""Putting values into an array, whose unit then can't change."""

from __future__ import annotations

from ...algebra import arithmetic
from ...diagnostics import array_messages
from ...operands.operand import Operand
from .arguments import Arguments


def store(args: Arguments, target: Operand, source: Operand) -> None:
    array = args.loosened(args.as_array(target))
    due = array.unit
    if due is None or (array is not target and array.fits_any_unit):
        return
    for number in args.numbers(source):
        if number.unit is not None and not arithmetic.accepts(number, due):
            given, due = number.equations.likely(number.unit), number.equations.likely(due)
            mismatch = array_messages.wrong_item(
                given, due, arithmetic.conversion_factor(given, due)
            )
            raise arithmetic.faulty_conversion(number, due, mismatch) or mismatch
