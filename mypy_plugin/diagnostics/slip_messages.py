"""The diagnostics about slips for which mypy's own words don't speak of units."""

from __future__ import annotations

from sitypes._algebra.unit import Unit

from . import codes
from .messages import code_for
from .mismatch import Mismatch, respelled
from .wording import describe, in_scale, symbol

_CONVERTING = frozenset({"to", "ito", "m_as", "to_value", "rescale", "in_units", "convert"})
_TO_SI = frozenset({"si", "to_base_units", "ito_base_units", "decompose"})
_NUMBER = frozenset({"magnitude", "m", "value"})
_UNIT = frozenset({"unit", "units", "u", "dimensionality"})
# Those of the quantity objects of other libraries.
FOREIGN_ATTRIBUTES = _CONVERTING | _TO_SI | _NUMBER | _UNIT


def caret_for_power() -> Mismatch:
    return Mismatch('"^" is not a power in Python; write "**"')


@respelled
def foreign_attribute(name: str, attribute: str, unit: Unit | None, target: str | None) -> Mismatch:
    held_in = symbol(unit) if unit else "..."
    if attribute in _NUMBER:
        advice = f"use {name} itself, or float({name}) to drop the unit"
    elif attribute in _UNIT:
        advice = "its unit is in its annotation only"
    else:
        target = symbol(unit.coherent) if unit and attribute in _TO_SI else target
        advice = f'write convert({name}, "{held_in}", "{target or "..."}")'
    return Mismatch(f'A quantity is only a number at run time, and has no "{attribute}"; {advice}')


@respelled
def mixed_items(name: str, first: Unit, second: Unit) -> Mismatch:
    is_scale = code_for(first, second) is codes.UNIT_SCALE
    named = in_scale if is_scale else describe
    advice = "convert them to one unit" if is_scale else "keep them in a tuple or a dataclass"
    items = f'The items of "{name}"' if name else "These items"
    return Mismatch(f"{items} mix {named(first)} and {named(second)}; {advice}")


@respelled
def changed_in_subclass(member: str, base: str, given: Unit, expected: Unit) -> Mismatch:
    named = in_scale if code_for(given, expected) is codes.UNIT_SCALE else describe
    return Mismatch(f'{member} must be {named(expected)} as in "{base}", not {named(given)}')
