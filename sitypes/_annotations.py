"""What annotations evaluate to at run time: `Annotated[float, ...]` and plain markers."""

from __future__ import annotations

from types import GenericAlias
from typing import Annotated, Any

_AnnotatedAlias: Any = type(Annotated[float, ...])


class MeasuredIn:
    """The metadata of a quantity. It holds the dimension as written, and never evaluates it."""

    __slots__ = ("dimension",)

    def __init__(self, dimension: object) -> None:
        self.dimension = dimension

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MeasuredIn) and self.dimension == other.dimension

    def __hash__(self) -> int:
        return hash(self.dimension)

    def __reduce__(self) -> tuple[type, tuple[object]]:
        return MeasuredIn, (self.dimension,)

    def __repr__(self) -> str:
        if isinstance(self.dimension, type):
            return f"MeasuredIn({self.dimension.__name__})"
        return f"MeasuredIn({self.dimension!r})"


class _GenericQuantity(_AnnotatedAlias, _root=True):  # type: ignore[misc,call-arg]
    """A quantity with type variables, as in `Rate = Quantity[Div[D, Time]]`.

    `Annotated` does not look for variables in its metadata, so `Rate[Length]` needs this.
    """

    def __init__(self, carrier: object, dimension: object) -> None:
        super().__init__(carrier, (MeasuredIn(dimension),))
        self.__parameters__ = _as_pair(carrier, dimension).__parameters__

    def __getitem__(self, arguments: Any) -> Any:
        pair = _as_pair(self.__origin__, self.__metadata__[0].dimension)
        dimension, carrier = pair[arguments].__args__
        return annotate(carrier, dimension)

    def __reduce__(self) -> tuple[object, tuple[object, object]]:
        return annotate, (self.__origin__, self.__metadata__[0].dimension)


def _as_pair(carrier: object, dimension: object) -> GenericAlias:
    return GenericAlias(tuple, (dimension, carrier))


def annotate(carrier: object, dimension: object) -> Any:
    """The annotation for values of the carrier type that have this dimension."""
    if isinstance(dimension, tuple):
        raise TypeError("a quantity takes one dimension; combine several with Mul, Div or Pow")
    if _as_pair(carrier, dimension).__parameters__:
        return _GenericQuantity(carrier, dimension)
    return Annotated[carrier, MeasuredIn(dimension)]


class Quantity(float):
    """A float with a unit: `Quantity[Length]`, `Quantity[Literal["kg/m^3"]]`."""

    __module__ = "sitypes"

    def __class_getitem__(cls, dimension: object) -> Any:
        return annotate(float, dimension)


class ComplexQuantity(complex):
    """A complex number with a unit: `ComplexQuantity[Resistance]`."""

    __module__ = "sitypes"

    def __class_getitem__(cls, dimension: object) -> Any:
        return annotate(complex, dimension)


class Dimension:
    """Subclass this to declare a base dimension: `class Money(Dimension): ...`."""

    __module__ = "sitypes"


class _Operator:
    def __class_getitem__(cls, arguments: Any) -> GenericAlias:
        return GenericAlias(cls, arguments)


class Mul(_Operator):
    """The product of two dimensions: `Mul[Force, Length]`."""

    __module__ = "sitypes"


class Div(_Operator):
    """The quotient of two dimensions: `Div[Mass, Time]`."""

    __module__ = "sitypes"


class Pow(_Operator):
    """A power of a dimension: `Pow[Time, Literal[-2]]`, `Pow[Length, Literal[3], Literal[2]]`."""

    __module__ = "sitypes"


class Sqrt(_Operator):
    """The square root of a dimension: `Sqrt[Frequency]`."""

    __module__ = "sitypes"
