"""The diagnostics that come of following a function's flow, one function each."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from sitypes._algebra.unit import Unit
from sitypes._notation.error_details import Related as Related

from ..bridge.source_files import shown_path
from . import codes
from .messages import code_for
from .mismatch import Mismatch, respelled
from .wording import in_scale, symbol


def because_of(path: str, name: str, unit: Unit, line: int) -> Related:
    return Related(
        shown_path(path), line, f'"{name}" is {in_scale(unit)} because of line {line}', True
    )


def differs_by_branch(path: str, line: int) -> Related:
    words = f"the unit depends on which way the branch at line {line} goes"
    return Related(shown_path(path), line, words, True)


def under_a_switch(path: str, line: int) -> Related:
    words = (
        f"if the test at line {line} switches between units, one declaration can't fit both; "
        "the function's other errors of scale under a switch are left out"
    )
    return Related(shown_path(path), line, words, True)


def switched_units(line: int) -> Mismatch:
    where = f" at line {line}" if line else ""
    return Mismatch(
        f"The units here depend on a run-time switch{where}, so only one of its cases is checked",
        codes.UNIT_SCALE,
    )


@respelled
def changes_each_round(name: str, factor: Unit) -> Mismatch:
    return Mismatch(
        f'The unit of "{name}" changes by a factor of {symbol(factor)} on each round of the loop; '
        "a factor that undoes this is missing, or the result belongs under another name",
        codes.DIMENSION if factor.exponents else codes.UNIT_SCALE,
    )


@respelled
def hidden_unit(number: str, unit: Unit) -> Mismatch:
    return Mismatch(
        f"The coefficient {number} is taken to be in {symbol(unit)}; "
        "if that is right, declare it as a constant in that unit",
        codes.HIDDEN_UNIT,
    )


@respelled
def misused_constant(name: str, size: float, own: Unit, needed: Unit) -> Mismatch:
    return Mismatch(
        f'The formula needs "{name}" in {symbol(needed)}, but its default {size:g} is in '
        f"{symbol(own)}; check the formula, or declare the parameter's unit",
        code_for(own, needed),
    )


def converting_parameter(name: str, scale: float) -> Mismatch:
    return Mismatch(
        f'"{name}" is taken to hold a conversion by {max(scale, 1 / scale):g}, which the formula '
        "lacks; if it is a plain number, declare it as Quantity[One]",
        codes.HIDDEN_UNIT,
    )


def mixed_array() -> Mismatch:
    return Mismatch(
        "This array is taken to have a unit for each column or entry, so arithmetic on the whole "
        "is not checked; if it should have one unit, declare it",
        codes.HIDDEN_UNIT,
    )


@respelled
def group_with_dimension(use: str, unit: Unit) -> Mismatch:
    return Mismatch(
        f"This product {use}, so it should be a plain number, but it is in {symbol(unit)}; "
        "look for a * in place of a /, or divide it by a unit or a reference value"
    )


class Factor(NamedTuple):
    name: str | None
    is_divisor: bool
    line: int


def _changes(factors: Sequence[Factor]) -> str:
    def change(factor: Factor) -> str:
        name = f'"{factor.name}"' if factor.name else "its last factor"
        where = f" at line {factor.line}" if factor.line != factors[0].line else ""
        return f"{'multiplied' if factor.is_divisor else 'divided'} by {name}{where}"

    return " or ".join([*dict.fromkeys(map(change, factors))][:3])


def inverted_factor(factors: Sequence[Factor]) -> Mismatch:
    return Mismatch(
        "This formula needs a coefficient with a unit, and would need none if it "
        f"{_changes(factors)}; check that, or declare the coefficient as a constant in its unit"
    )


@respelled
def named_group(name: str, unit: Unit, factors: Sequence[Factor]) -> Mismatch:
    return Mismatch(
        f'"{name}" is in {symbol(unit)}, and would be the plain number that its name suggests if '
        f"the formula {_changes(factors)}; check that, or declare its unit"
    )


def used_as_number() -> Mismatch:
    return Mismatch(
        "This formula is taken for a fit that uses a quantity as a plain number; "
        "if that is right, divide the quantity by its unit",
        codes.HIDDEN_UNIT,
    )


def power_law() -> Mismatch:
    return Mismatch(
        "This formula is taken for a power law whose coefficient has the unit that the exponent "
        "calls for; if that is right, divide the base by its unit",
        codes.HIDDEN_UNIT,
    )


def weights_of_points() -> Mismatch:
    return Mismatch(
        "These temperatures are taken to have weights that add up to one, or to zero; "
        "if they don't, convert the temperatures to kelvins",
        codes.HIDDEN_UNIT,
    )


def too_long(function: str, limit: int) -> Mismatch:
    return Mismatch(
        f'"{function}" has more than {limit} statements, so only its declared units are checked; '
        "split it to have the rest inferred"
    )


def too_deep(function: str, limit: int) -> Mismatch:
    return Mismatch(
        f'"{function}" is reached through more than {limit} nested calls, so its result is of '
        "unknown unit there; declare it, or define each function ahead of its callers"
    )
