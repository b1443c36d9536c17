"""The diagnostics about frames and datasets."""

from __future__ import annotations

from mypy import errorcodes
from mypy.errorcodes import ErrorCode

from sitypes._algebra.unit import ONE, Unit

from . import codes
from .messages import code_for, joined, remedy
from .mismatch import Mismatch, respelled
from .value_messages import Place, demand
from .wording import describe, in_scale


def missing_types(library: str) -> Mismatch:
    lacking = "pandas-stubs" if library == "pandas" else library
    return Mismatch(
        f"Units in {library} cannot be checked, since mypy has not read {lacking}; "
        f'run `python -m pip install "sitypes[{library}]"`, and let mypy follow its imports',
        codes.UNIT_SYNTAX,
    )


def not_a_schema(annotation: str, name: str | None) -> Mismatch:
    given = f'"{name}" is not a TypedDict' if name else "This is not a TypedDict"
    return Mismatch(
        f'{given}; "{annotation}" takes one with a field for each column, '
        "such as wind: Quantity[Speed]",
        codes.UNIT_SYNTAX,
    )


def _code(place: Place) -> ErrorCode:
    """That of mypy's own error, since a table is no bare number whatever it holds."""
    code = place.code(ONE)
    return errorcodes.ARG_TYPE if code is codes.BARE_NUMBER else code


def _named(given: Unit, expected: Unit) -> tuple[str, str]:
    name = in_scale if code_for(given, expected) is codes.UNIT_SCALE else describe
    return name(given), name(expected)


@respelled
def wrong_column(
    place: Place, part: str, name: str, given: Unit, expected: Unit, factor: float | None
) -> Mismatch:
    """`part` is "column" or "variable"."""
    has, needs = _named(given, expected)
    wanted = f'{needs} in {part} "{name}"'
    message = f"{demand(place, wanted)}, not {has}"
    return Mismatch(joined(message, remedy(given, expected, factor)), _code(place))


def missing_column(place: Place, part: str, name: str) -> Mismatch:
    wanted = f'a {part} "{name}"'
    return Mismatch(f"{demand(place, wanted)}, which this one lacks", _code(place))


@respelled
def declared_column(
    part: str, name: str, given: Unit, expected: Unit, factor: float | None
) -> Mismatch:
    has, needs = _named(given, expected)
    advice = "store it under a new name, or work on a copy"
    if factor is not None:
        advice = remedy(given, expected, factor) or advice
    return Mismatch(
        f'Cannot store {has} in {part} "{name}", which is declared as {needs}; {advice}',
        code_for(given, expected),
    )


def in_column(mismatch: Mismatch, part: str, name: str) -> Mismatch:
    """A broken rule, with the column that it is about."""
    fault, separator, advice = mismatch.message.partition("; ")
    return Mismatch(f'{fault} in {part} "{name}"{separator}{advice}', mismatch.code)
