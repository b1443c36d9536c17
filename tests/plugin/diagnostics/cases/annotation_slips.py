"""Arithmetic and units' values in annotations."""

from sitypes import Length, Quantity, Time
from sitypes import units as u

speed: Quantity[Length / Time]  # E: unit-syntax: write Quantity[Div[Length, Time]]
area: Quantity[Length**2]  # E: unit-syntax: write Quantity[Pow[Length, Literal[2]]]
rate: Quantity[1 / Time]  # E: unit-syntax: write Quantity[Div[One, Time]]
side: Quantity[u.m]  # E: valid-type: cannot hold; write Quantity[Length]
limit: Quantity[u.km / u.h]  # E: unit-syntax: for a number in km/h, or Quantity[Speed]
