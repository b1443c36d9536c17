"""The diagnostics about a value in the wrong unit for the place that it goes to."""

from __future__ import annotations

from mypy.nodes import Expression

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.printed_types import describe_type

from . import codes
from .messages import code_for, joined, remedy
from .mismatch import Measured, Mismatch, Need, respelled
from .places import Place as Place
from .places import Role as Role
from .wording import describe, in_scale, symbol


@respelled
def wrong_value(
    place: Place, given: Unit, expected: Unit, factor: float | None, value: Expression | None = None
) -> Mismatch:
    """`factor` takes the given unit to the expected one, if any does."""
    name = in_scale if code_for(given, expected) is codes.UNIT_SCALE else describe
    message = f"{demand(place, name(expected))}, not {name(given)}"
    operand = "it" if place.role is Role.ARGUMENT else "the value"
    return Mismatch(
        joined(message, remedy(given, expected, factor, operand) or _lack(given, expected)),
        place.code(given),
        operands=[Measured(value, given)] if value else [],
        need=Need(given, expected, factor, place),
    )


@respelled
def wrong_contents(need: Need, types: tuple[str, str], value: Expression | None) -> Mismatch:
    """For a list, a function or the like. `types` are the given and the expected, as printed."""
    given, expected, factor, place, *_ = need
    assert place is not None
    has, wanted = (describe_type(text, False, symbol) or text for text in types)
    advice = _lack(given, expected)
    if given.exponents == expected.exponents:
        advice = remedy(given, expected, factor, f"each value in {in_scale(given)}") or advice
    elif given is ONE:
        advice = f"give the plain numbers the unit {symbol(expected)}"
    return Mismatch(
        joined(f"{demand(place, wanted)}, not {has}", advice),
        place.code(given),
        operands=[Measured(value, None)] if value else [],
        need=need,
    )


def _lack(given: Unit, expected: Unit) -> str:
    missing = expected.interval / given.interval
    has_bels = any(symbol(unit).partition("/")[0] == "B" for unit in (given, expected))
    if has_bels and [base for base, _ in missing.exponents] == ["B"] and missing.scale.powers:
        return 'B is the bel, so for bytes write "byte"'
    # Such as cm⁴/(mm·m²) says less than m.
    if len(symbol(missing)) > 2 * len(symbol(missing.coherent)) + 6:
        missing = missing.coherent
    if all(power < 0 for _, power in missing.exponents):
        return f"it has a factor of {symbol(missing**-1)} too many"
    return f"a factor of {symbol(missing)} is missing"


def demand(place: Place, expected: str) -> str:
    """Such as `"sink" needs length (m) for "depth"`."""
    function = f'"{place.function}"' if place.function else "The function"
    name = f"argument {place.name}" if place.name.isdigit() else f'"{place.name}"'
    match place.role:
        case Role.ARGUMENT:
            return f"{function} needs {expected}" + f" for {name}" * bool(place.name)
        case Role.RETURN | Role.YIELD:
            return f"{function} must {place.role.value} {expected}"
        case Role.DEFAULT:
            return f"The default of {name} must be {expected}"
        case Role.ASSIGNMENT | Role.FIELD if place.name:
            return f"{name} needs {expected}"
        case Role.LIST_ITEM if place.name:
            return f"Item {place.name} of the list must be {expected}"
        case Role.DICT_ITEM if place.name:
            return f"Entry {place.name} of the dict must be {expected}"
    return f"This value must be {expected}"
