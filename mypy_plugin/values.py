"""What the plugin knows of a number or an array."""

from __future__ import annotations

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from sitypes._algebra import ONE, Unit


class Form(IntEnum):
    """In order of broadcasting: an operation's result has the greatest form of its operands."""

    SCALAR = 0
    EITHER = 1  # such as `x[0]`: types don't say how many axes `x` has
    ARRAY = 2


class Value(NamedTuple):
    """`unit` is None where it is unknown. `dtype` is the full name of an array's scalar type."""

    unit: Unit | None
    form: Form = Form.SCALAR
    is_complex: bool = False
    dtype: str | None = None

    @property
    def is_plain(self) -> bool:
        """Whether mypy's own rules are enough for this value."""
        return self.unit is ONE and self.form is not Form.EITHER


def broadcast(values: Iterable[Value], unit: Unit | None) -> Value:
    """The result, in the given unit, of an element-wise operation on these values."""
    values = list(values)
    is_complex = any(value.is_complex for value in values)
    form = max((value.form for value in values), default=Form.SCALAR)
    if form is Form.SCALAR:
        return Value(unit, form, is_complex)
    # A Python scalar doesn't widen an array; any other mixture gets the default type.
    dtypes = {value.dtype for value in values if value.form is not Form.SCALAR}
    keeps = len(dtypes) == 1 and all(v.is_complex == is_complex for v in values if v.form)
    return Value(unit, form, is_complex, dtypes.pop() if keeps else None)
