"""What the plugin knows of a number or an array."""

from __future__ import annotations

from collections.abc import Iterable
from enum import IntEnum
from functools import cache, lru_cache
from typing import Any, NamedTuple

from sitypes._algebra.unit import ONE, Unit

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


class Container(IntEnum):
    """What holds the numbers, if more than an array does. The greatest wins, as with forms."""

    NONE = 0
    LIKE = 1  # whatever the caller gave: a scalar, an array, a series or a data array
    SERIES = 2
    DATA_ARRAY = 3


class Value(NamedTuple):
    """`unit` is None where it is unknown.

    A soft value, such as `time.time()`, has its unit and is a plain number to mypy's types.
    A scalar has no container, whatever that field says.
    """

    unit: Unit | None
    form: Form = Form.SCALAR
    is_complex: bool = False
    dtype: str | None = None
    is_soft: bool = False
    container: Container = Container.NONE

    @property
    def is_plain(self) -> bool:
        """Whether mypy's own rules are enough for this value."""
        return self.unit is ONE and self.form is not Form.EITHER and not self.held_in

    @property
    def held_in(self) -> Container:
        return Container.NONE if self.form is Form.SCALAR else self.container

    @property
    def item(self) -> Value:
        """What iterating over an array or a container gives."""
        if self.container is Container.SERIES and self.unit not in (None, ONE):
            return Value(self.unit)
        if self.container is Container.SERIES:
            dtype = self.dtype if self.dtype in _WHOLE else None
            return Value(self.unit, Form.EITHER, dtype=dtype)
        return self if self.container else self._replace(form=Form.EITHER)

    @property
    def unlabelled(self) -> Value:
        return self._replace(container=Container.NONE)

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
    return _broadcast_in(unit, *{value[1:] for value in values})


@lru_cache(maxsize=4096)
def _broadcast_in(unit: Unit | None, *layouts: tuple[Any, ...]) -> Value:
    return _broadcast(layouts)._replace(unit=unit)


@cache
def _broadcast(layouts: tuple[tuple[Any, ...], ...]) -> Value:
    values, unit = [Value(None, *layout) for layout in layouts], None
    is_complex = any(value.is_complex for value in values)
    form = max((value.form for value in values), default=Form.SCALAR)
    container = max((value.held_in for value in values), default=Container.NONE)
    dtypes = {value.dtype for value in values}
    if dtypes and dtypes <= _WHOLE:
        whole = BOOLEAN if dtypes == {BOOLEAN} else INTEGER
        return Value(unit, form, dtype=whole, container=container)
    # Neither a scalar nor a mask widens an array.
    dtypes = {value.dtype for value in values if value.form is not Form.SCALAR} - {BOOLEAN}
    dtype = ANY_DTYPE if ANY_DTYPE in dtypes else SINGLE if dtypes and dtypes <= _SINGLES else None
    value = Value(unit, form, dtype=dtype, container=container)
    return value.complex if is_complex else value
