"""How messages speak of units."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from sitypes._algebra.unit import ONE, Unit
from sitypes._catalogue.dimensions import DIMENSIONS, quantity_name
from sitypes._catalogue.lookup import unit_named
from sitypes._notation.spelling.spell import spell, spell_with_name
from sitypes._notation.spelling.written import factors_in

from ..names import ATOM_MARK, UNKNOWN_MARK

_Speller = Callable[[Unit], str | None]
_as_written: ContextVar[_Speller | None] = ContextVar("as_written", default=None)


@contextmanager
def spelled_with(speller: _Speller) -> Iterator[None]:
    """Within this, a unit that the speller has a text for is named by that text."""
    token = _as_written.set(speller)
    try:
        yield
    finally:
        _as_written.reset(token)


def _written(unit: Unit) -> str | None:
    speller = _as_written.get()
    return speller(unit) if speller else None


def symbol(unit: Unit) -> str:
    """Such as `m/s` or `D/s`."""
    if text := _written(unit):
        return text
    exponents = sorted((_name_of(base), power) for base, power in unit.exponents)
    text = spell(Unit(tuple(exponents), unit.scale, unit.kind, unit.offset))
    return "deg" if text == "°" else text


def _name_of(base: str) -> str:
    name = base.partition(ATOM_MARK)[0]
    return f"[unit of {name[1:]}]" if name.startswith(UNKNOWN_MARK) else name


def describe(unit: Unit | None) -> str:
    """Such as "speed (m/s)"."""
    if unit is None:
        return "a quantity of unknown unit"
    if unit is ONE:
        return "a plain number"
    name, text = quantity_name(unit), _written(unit)
    if name is None or (text and not unit.kind and _counts_something(text)):
        return symbol(unit)
    return f"{name} ({text})" if text else spell_with_name(unit)


def _counts_something(text: str) -> bool:
    """`kbit/s` has the dimension of a frequency, and is none."""
    return any(not unit_named(word).exponents for word, _ in factors_in(text) or ())


def in_scale(unit: Unit) -> str:
    """A unit beside another of its dimension."""
    if unit is ONE:
        return "a plain number"
    text = symbol(unit)
    is_bare_scale = not unit.exponents and not text.strip("0123456789.e+-")
    return f"a number in steps of {text}" if is_bare_scale else text


def annotation(unit: Unit, is_array: bool = False) -> str:
    """What to write for a variable in this unit."""
    name = next((name for name, named in DIMENSIONS.items() if named is unit), None)
    # A name such as SurfaceTension suits few of the quantities in its unit.
    if name is not None and name.lower() != (quantity_name(unit) or name).lower().replace(" ", ""):
        name = None
    if name is None and len(unit.exponents) == 1 and unit is Unit.base(unit.exponents[0][0]):
        name = symbol(unit) if ATOM_MARK in unit.exponents[0][0] else None
    if name is None and any(ATOM_MARK in base for base, _ in unit.exponents):
        name = "..."
    argument = name or f'Literal["{symbol(unit)}"]'
    return f"QuantityArray[{argument}]" if is_array else f"Quantity[{argument}]"


def number(value: float) -> str:
    return f"{value:.7g}"


def scaling(factor: float, operand: str) -> str:
    """Such as "divide it by 3.6", whichever way round the number is the shorter."""
    if len(number(1 / factor)) < len(number(factor)) - 2:
        return f"divide {operand} by {number(1 / factor)}"
    return f"multiply {operand} by {number(factor)}"
