"""What users write. Without the plugin a quantity is a float, and a dimension is a marker."""

from typing import Generic, Literal

from typing_extensions import TypeAliasType, TypeVar

import sitypes._checked  # noqa: F401  # the plugin needs it loaded wherever these names are

_Unit = TypeVar("_Unit")
_Other = TypeVar("_Other")
_Numerator = TypeVar("_Numerator")
_Denominator = TypeVar("_Denominator", default=Literal[1])

class Dimension:
    """Subclass this to declare a base dimension: `class Money(Dimension): ...`."""

class Mul(Generic[_Unit, _Other]):
    """The product of two dimensions: `Mul[Force, Length]`."""

class Div(Generic[_Unit, _Other]):
    """The quotient of two dimensions: `Div[Mass, Time]`."""

class Pow(Generic[_Unit, _Numerator, _Denominator]):
    """A power of a dimension: `Pow[Time, Literal[-2]]`, `Pow[Length, Literal[3], Literal[2]]`."""

class Sqrt(Generic[_Unit]):
    """The square root of a dimension: `Sqrt[Frequency]`."""

Quantity = TypeAliasType("Quantity", float, type_params=(_Unit,))
"""A float with a unit: `Quantity[Length]`, `Quantity[Literal["kg/m^3"]]`."""

ComplexQuantity = TypeAliasType("ComplexQuantity", complex, type_params=(_Unit,))
"""A complex number with a unit: `ComplexQuantity[Resistance]`."""
