"""How messages speak of units."""

from __future__ import annotations

from sitypes._algebra import ONE, Unit
from sitypes._dimensions import DIMENSIONS, quantity_name
from sitypes._spelling import spell, spell_with_name

from .names import ATOM_MARK


def symbol(unit: Unit) -> str:
    """Such as `m/s` or `D/s`."""
    exponents = sorted((base.partition(ATOM_MARK)[0], power) for base, power in unit.exponents)
    text = spell(Unit(tuple(exponents), unit.scale, unit.kind, unit.offset))
    return "deg" if text == "°" else text


def describe(unit: Unit | None) -> str:
    """Such as "speed (m/s)"."""
    if unit is None:
        return "a quantity of unknown unit"
    if unit is ONE:
        return "a plain number"
    return spell_with_name(unit) if quantity_name(unit) else symbol(unit)


def brief(unit: Unit) -> str:
    """The quantity's name where that says all, else the symbol too."""
    name = quantity_name(unit)
    return name if name and unit is unit.coherent else describe(unit)


def in_scale(unit: Unit) -> str:
    """A unit beside another of its dimension."""
    return "a plain number" if unit is ONE else symbol(unit)


def annotation(unit: Unit) -> str:
    """What to write for a variable in this unit."""
    name = next((name for name, named in DIMENSIONS.items() if named is unit), None)
    # A name such as SurfaceTension suits few of the quantities in its unit.
    if name is not None and name.lower() != (quantity_name(unit) or name).lower().replace(" ", ""):
        name = None
    if name is None and len(unit.exponents) == 1 and unit is Unit.base(unit.exponents[0][0]):
        name = symbol(unit) if ATOM_MARK in unit.exponents[0][0] else None
    if name is None and any(ATOM_MARK in base for base, _ in unit.exponents):
        name = "..."
    return f"Quantity[{name}]" if name else f'Quantity[Literal["{symbol(unit)}"]]'


def number(value: float) -> str:
    return f"{value:.7g}"


def scaling(factor: float, operand: str) -> str:
    """Such as "divide it by 3.6", whichever way round the number is the shorter."""
    if len(number(1 / factor)) < len(number(factor)) - 2:
        return f"divide {operand} by {number(1 / factor)}"
    return f"multiply {operand} by {number(factor)}"
