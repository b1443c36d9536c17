"""An operand, as far as the rules of arithmetic need to know it."""

from __future__ import annotations

from enum import IntFlag, auto
from typing import Final, Protocol

from sitypes._algebra.unit import Unit

from .conversions import Factors
from .equations import Equations


class _Bit(IntFlag):
    """Numbers the marks below, which are plain integers since they are tested very often."""

    LITERAL = auto()
    FREE = auto()
    UNBOUND = auto()
    BLANK = auto()
    RADIANS = auto()
    DIFFERENCE = auto()
    OFFSET_ADDED = auto()
    OFFSET_TAKEN = auto()
    PLAIN_FACTOR = auto()
    UNIT_NAME = auto()
    DROPPABLE = auto()
    BORROWED = auto()
    DECLARED = auto()
    LOGARITHM = auto()
    COMPUTED = auto()
    SUBTRACTED = auto()
    UNFOLLOWED = auto()
    IN_FIT = auto()
    MIXED = auto()
    IN_DEGREES = auto()
    SHARE = auto()
    OF_POLYNOMIAL = auto()
    ABSOLUTE = auto()
    STEP = auto()


# What the flow of a function shows about a value, besides its unit.
LITERAL: Final = _Bit.LITERAL.value  # made of written numbers alone
FREE: Final = _Bit.FREE.value  # a constant that takes the unit that is needed, under `infer`
UNBOUND: Final = _Bit.UNBOUND.value  # the same, and may take another unit at each use
BLANK: Final = _Bit.BLANK.value  # nothing but zeros has been stored in it
RADIANS: Final = _Bit.RADIANS.value
DIFFERENCE: Final = _Bit.DIFFERENCE.value  # of two temperatures
OFFSET_ADDED: Final = _Bit.OFFSET_ADDED.value  # a point plus the offset of its scale
OFFSET_TAKEN: Final = _Bit.OFFSET_TAKEN.value  # may be a point, as `kelvins - ICE` may
PLAIN_FACTOR: Final = _Bit.PLAIN_FACTOR.value  # a product with a plain number of undeclared unit
UNIT_NAME: Final = _Bit.UNIT_NAME.value  # made of names such as `u.m`
DROPPABLE: Final = _Bit.DROPPABLE.value  # the code may have given its soft unit by itself
BORROWED: Final = _Bit.BORROWED.value  # an array that the caller can see
DECLARED: Final = _Bit.DECLARED.value  # an annotation fixes its unit
LOGARITHM: Final = _Bit.LOGARITHM.value  # to base ten
COMPUTED: Final = _Bit.COMPUTED.value  # from values that may yet turn out to be points
SUBTRACTED: Final = _Bit.SUBTRACTED.value  # a parameter of which a difference is taken
UNFOLLOWED: Final = _Bit.UNFOLLOWED.value  # only mypy's types know its unit
IN_FIT: Final = _Bit.IN_FIT.value  # an undeclared parameter of an empirical formula
MIXED: Final = _Bit.MIXED.value  # an array whose entries or columns have units of their own
IN_DEGREES: Final = _Bit.IN_DEGREES.value  # an undeclared parameter that has had 180 added, say
SHARE: Final = _Bit.SHARE.value  # an unknown taken from 1, which is a plain number as a factor
OF_POLYNOMIAL: Final = _Bit.OF_POLYNOMIAL.value  # the parameter at which a helper works one out
ABSOLUTE: Final = _Bit.ABSOLUTE.value  # a parameter that must count from the true zero
STEP: Final = _Bit.STEP.value  # a parameter that may be the step beside another that is a point


class Term(Protocol):
    """A unit of None is unknown, and stays so. One with unknowns in it is solved for."""

    @property
    def unit(self) -> Unit | None: ...
    @property
    def equations(self) -> Equations: ...
    @property
    def marks(self) -> int: ...
    @property
    def constant(self) -> float | None:
        """The value of a plain constant."""

    @property
    def magnitude(self) -> float | None:
        """The number in a constant, plain or not."""

    @property
    def factors(self) -> Factors:
        """The constants that it has been multiplied by."""

    @property
    def fits_any_unit(self) -> bool:
        """Whether it is a plain zero, infinity or NaN."""

    @property
    def is_literal(self) -> bool: ...
