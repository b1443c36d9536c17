"""What the plugin knows of a number or an array."""

from __future__ import annotations

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from sitypes._algebra import ONE, Unit

# What is kept of an array's scalar type. None is double precision.
SINGLE = "numpy.float32"
SINGLE_COMPLEX = "numpy.complex64"
BOOLEAN = "numpy.bool"
INTEGER = "integer"  # or what arithmetic makes of integers
ANY_DTYPE = "any"
_SINGLES = frozenset({SINGLE, SINGLE_COMPLEX})
_WHOLE = frozenset({BOOLEAN, INTEGER})


class Form(IntEnum):
    """In order of broadcasting: an operation's result has the greatest form of its operands."""

    SCALAR = 0
    EITHER = 1  # such as `x[0]`: types don't say how many axes `x` has
    ARRAY = 2


class Value(NamedTuple):
    """`unit` is None where it is unknown."""

    unit: Unit | None
    form: Form = Form.SCALAR
    is_complex: bool = False
    dtype: str | None = None

    @property
    def is_plain(self) -> bool:
        """Whether mypy's own rules are enough for this value."""
        return self.unit is ONE and self.form is not Form.EITHER

    @property
    def floating(self) -> Value:
        return self._replace(dtype=None) if self.dtype in _WHOLE else self

    @property
    def real(self) -> Value:
        if not self.is_complex:
            return self
        return self._replace(is_complex=False, dtype=SINGLE if self.dtype in _SINGLES else None)

    @property
    def complex(self) -> Value:
        dtype = SINGLE_COMPLEX if self.dtype in _SINGLES else None
        return self._replace(is_complex=True, dtype=dtype)

    @property
    def of_any_dtype(self) -> Value:
        return self._replace(is_complex=False, dtype=ANY_DTYPE)


def broadcast(values: Iterable[Value], unit: Unit | None) -> Value:
    """The result, in the given unit, of an element-wise operation on these values."""
    values = list(values)
    is_complex = any(value.is_complex for value in values)
    form = max((value.form for value in values), default=Form.SCALAR)
    dtypes = {value.dtype for value in values}
    if dtypes and dtypes <= _WHOLE:
        return Value(unit, form, dtype=BOOLEAN if dtypes == {BOOLEAN} else INTEGER)
    # Neither a scalar nor a mask widens an array.
    dtypes = {value.dtype for value in values if value.form is not Form.SCALAR} - {BOOLEAN}
    dtype = ANY_DTYPE if ANY_DTYPE in dtypes else SINGLE if dtypes and dtypes <= _SINGLES else None
    value = Value(unit, form, dtype=dtype)
    return value.complex if is_complex else value
