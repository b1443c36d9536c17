"""Parameters whose unit a library documents. Each takes that unit, or else a plain number."""

from __future__ import annotations

from mypy.errorcodes import ARG_TYPE
from mypy.types import Type

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from ..algebra import conversions
from ..algebra.equations import unknowns_in
from ..diagnostics import conversion_messages
from ..diagnostics.messages import Mismatch
from ..operands.call import Call
from ..operands.operand import Operand
from .common import AS_DECLARED

_TIME = parse_unit("s").exponents


def accept(call: Call, operand: Operand | None, unit: Unit | None, keyword: str = "") -> None:
    """A plain number is taken at the caller's word, as `wait / u.s` must be."""
    if operand is None:
        return
    for leaf in operand.leaves():
        if leaf.value is not None and not _may_be_plain(leaf.unit, unit):
            call.require(leaf, unit, keyword)
            _refuse_thousandfold(leaf, unit)
    if operand.expression is not None:
        call.take_as_checked(operand.expression)


def _refuse_thousandfold(wait: Operand, due: Unit | None) -> None:
    """Elsewhere 1000 may be a count. In `sleep(seconds * 1000)` it is a conversion too many."""
    unit = wait.unit and wait.equations.likely(wait.unit)
    if unit is None or unit is not due or unit.exponents != _TIME or wait.magnitude is not None:
        return
    for factor in conversions.stray(wait.factors, wait.factors):
        if factor.value in (1e3, 1e6, 1e9):
            wait.equations.insights += 1
            raise conversion_messages.needless_factor(factor, unit)


def _may_be_plain(given: Unit | None, due: Unit | None) -> bool:
    """An inferred unit is taken to be the documented one, unless the code suggests otherwise."""
    if given is None or due is None or not unknowns_in(given):
        return given is ONE
    if not due.exponents:
        # A number of degrees or of per cent is as likely to be plain, like the ratio `x / y`.
        return True
    # As `wait / u.s` is.
    return any((base, -power) in given.exponents for base, power in due.exponents)


class Taking:
    """A rule from the position, the name and the unit of each parameter. It leaves the result."""

    def __init__(self, *parameters: tuple[int | None, str, Unit]) -> None:
        self.parameters = parameters

    def __call__(self, call: Call) -> Type:
        try:
            for position, keyword, unit in self.parameters:
                accept(call, call.argument(position, keyword), unit, keyword)
        except Mismatch as mismatch:
            # As for a wrong argument of any function that declares its units.
            mismatch.code = ARG_TYPE
            raise
        return AS_DECLARED
