"""A broken rule, as data."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, wraps
from typing import NamedTuple, ParamSpec

from mypy.errorcodes import ErrorCode
from mypy.nodes import Expression

from sitypes._algebra.unit import Unit
from sitypes._notation.error_details import Fix, Related

from . import codes
from .places import Place

_Arguments = ParamSpec("_Arguments")
# The units that inference has found, for expressions that mypy has yet to give a type.
KnownUnits = Callable[[Expression], Unit | None]


class Measured(NamedTuple):
    """An operand and its unit, which is None if unknown."""

    expression: Expression
    unit: Unit | None


class Need(NamedTuple):
    """A value in one unit stands where another is expected. Fixes are worked out from this.

    `factor` takes the one to the other. Where the need `is_mutual`, as in a sum, either operand
    may be the wrong one. `written` is the product of the factors by which the code already tries
    to convert the value, if it does.
    """

    given: Unit
    expected: Unit
    factor: float | None = None
    place: Place | None = None
    is_mutual: bool = False
    written: float | None = None

    def reversed(self) -> Need:
        return Need(self.expected, self.given, self.factor and 1 / self.factor, is_mutual=True)


class Mismatch(Exception):
    """A broken rule. All but the message and the code is optional, and may be set later."""

    def __init__(
        self,
        message: str,
        code: ErrorCode = codes.DIMENSION,
        *,
        fixes: Sequence[Fix] = (),
        related: Sequence[Related] = (),
        operands: Sequence[Measured] = (),
        need: Need | None = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.code = code
        self.fixes = list(fixes)
        self.related = list(related)
        self.operands = list(operands)
        self.need = need
        # Gives the message again, once it is known how the code spells its units.
        self.reword: Callable[[], Mismatch] | None = None


def respelled(build: Callable[_Arguments, Mismatch]) -> Callable[_Arguments, Mismatch]:
    """For a function that makes a message: its units will be spelled as the code spells them."""

    @wraps(build)
    def remembering(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> Mismatch:
        mismatch = build(*arguments, **keywords)
        mismatch.reword = partial(build, *arguments, **keywords)
        return mismatch

    return remembering
