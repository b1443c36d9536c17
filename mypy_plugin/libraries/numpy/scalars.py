"""The operators of NumPy's scalars, which older stubs declare as objects with a `__call__`."""

from __future__ import annotations

from mypy.nodes import OperatorAssignmentStmt

from sitypes._algebra.unit import ONE

from ...diagnostics import messages
from ...operands.call import Call

MODULE = "numpy._typing._callable"


def defer_to_quantity(call: Call) -> None:
    """Refuse a quantity, so that mypy goes on to its reflected method, which has the rules.

    mypy shows this error only if that method objects too, and then only for `scalar += quantity`.
    """
    value = call.given(0).value
    if value is None or value.unit is ONE:
        return
    if value.unit is None or not isinstance(call.context, OperatorAssignmentStmt):
        raise messages.Mismatch("Cannot combine this NumPy scalar with a quantity")
    raise messages.changed_in_place(ONE, value.unit)
