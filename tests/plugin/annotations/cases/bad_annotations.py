"""Each bad annotation gets one error, and none follows from it."""

from typing import Any, Literal, TypeVar

from sitypes import Dimension, Div, Length, Mul, Pow, Quantity, Sqrt, Time

D = TypeVar("D")

unknown: Quantity[Literal["furlongz"]] = 1.0  # E: unit-syntax: furlongz
two_readings: Quantity[Literal["J/kg K"]]  # E: unit-syntax: J/(kg
huge: Quantity[Literal["km^999999999"]]  # E: unit-syntax
bare_text: Quantity["m/s"]  # E: unit-syntax: write Literal["m/s"]
bare_word: Quantity["ft"]  # E: unit-syntax: write Literal["ft"]
bare_power: Quantity[Pow[Length, 2]]  # E: unit-syntax: write Literal[2]
float_power: Quantity[Pow[Length, 0.5]]  # E: unit-syntax: exponent
text_power: Quantity[Pow[Length, Literal["2"]]]  # E: unit-syntax: exponent
by_zero: Quantity[Pow[Length, Literal[1], Literal[0]]]  # E: unit-syntax: not zero
vast: Quantity[Pow[Length, Literal[99999999999999]]]  # E: unit-syntax: exponent
no_argument: Quantity  # E: unit-syntax: write it as Quantity[Length]
too_many: Quantity[Length, Time]  # E: unit-syntax
one_factor: Quantity[Mul[Length]]  # E: unit-syntax
three_factors: Quantity[Mul[Length, Length, Time]]  # E: unit-syntax: nested
bare_root: Quantity[Sqrt]  # E: unit-syntax
a_class: Quantity[int]  # E: unit-syntax: "int" is not a dimension
nested: Quantity[Div[Length, str]]  # E: unit-syntax: "str" is not a dimension
a_number: Quantity[Literal[3]]  # E: unit-syntax
a_bare_number: Quantity[3]  # E: unit-syntax
a_union: Quantity[Length | Time]  # E: unit-syntax
two_texts: Quantity[Literal["m", "s"]]  # E: unit-syntax
nothing: Quantity[None]  # E: unit-syntax
a_quantity: Quantity[Quantity[Length]]  # E: unit-syntax
the_base: Quantity[Dimension]  # E: unit-syntax
undefined: Quantity[Lenght]  # E: name-defined
no_wrapper: Length = 1.0  # E: unit-syntax: write Quantity[Length]
Alias = Quantity[Literal["Kg"]]  # E: unit-syntax: kg

forward: Quantity["Later"] = 1.0
deferred: "Quantity[Div[Later, Money]]" = 1.0
anything: Quantity[Mul[Any, Length]] = forward
Later = Div[Length, Time]


class Money(Dimension): ...


def uses(a: Alias, t: Time) -> Quantity[Time]:  # E: unit-syntax
    forward + deferred  # E: dimension: speed (m/s) and m/(Money·s)
    return a + unknown * no_wrapper * t
