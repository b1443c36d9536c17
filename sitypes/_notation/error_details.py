"""What an error holds besides its sentence, and how that travels from the plugin to a command.

A command asks for details through the environment. The plugin then follows each error about
units with one note that holds them as JSON. A note survives mypy's cache, its workers and its
daemon, and `# type: ignore` silences it together with its error.
"""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Sequence
from typing import NamedTuple

REQUEST = "SITYPES_DETAILS"
NOTE_PREFIX = "sitypes-details: "
_UNIT_CODES = frozenset(
    {"dimension", "unit-scale", "quantity-kind", "bare-number", "unit-syntax"}
    | {"unchecked-dimension", "hidden-unit"}
)


class Span(NamedTuple):
    """Lines count from 1, and columns in UTF-8 bytes from 0. The end is excluded."""

    line: int
    column: int
    end_line: int
    end_column: int


class Edit(NamedTuple):
    """New text for a span of the error's file. An empty span is an insertion."""

    span: Span
    text: str


class Fix(NamedTuple):
    title: str
    edits: tuple[Edit, ...]


class Label(NamedTuple):
    """An operand, and its unit in words."""

    span: Span
    unit: str


class Related(NamedTuple):
    """Another line that explains the error. `source` is its text when the error was found."""

    file: str
    line: int
    words: str
    is_noted: bool = False
    source: str = ""

    def note(self, error_file: str) -> str:
        """The ordinary note that plain mypy prints for it, if `is_noted`."""
        place = f"line {self.line}" if self.file == error_file else f"{self.file}:{self.line}"
        return self.words if place in self.words else f"{place}: {self.words}"

    def line_in(self, lines: Sequence[str]) -> int:
        """Where it is now: mypy keeps a cached error when lines of another file merely move."""
        same = [number for number, text in enumerate(lines, 1) if text.strip() == self.source]
        return min(same if self.source else (), key=lambda n: abs(n - self.line), default=self.line)


class Details(NamedTuple):
    """`message` is that of the error, on the note's line, to which these belong.

    An error that names a quantity need not be about units, as one about None is not.
    """

    message: str
    span: Span
    operands: tuple[Label, ...] = ()
    related: tuple[Related, ...] = ()
    fixes: tuple[Fix, ...] = ()
    is_about_units: bool = True


def are_requested() -> bool:
    return os.environ.get(REQUEST) == "1"


def write_note(details: Details) -> str:
    # With no spaces, `--pretty` can't wrap it, and nothing in it looks like a place or a code.
    return NOTE_PREFIX + json.dumps(details, separators=(",", ":")).replace(" ", "\\u0020")


def read_note(text: str) -> Details | None:
    """The details in the text of a note; None for any other note."""
    if not text.startswith(NOTE_PREFIX):
        return None
    try:
        data, _ = json.JSONDecoder().raw_decode(text.removeprefix(NOTE_PREFIX))
        message, span, operands, related, fixes, is_about_units = data
        return Details(
            message,
            Span(*span),
            tuple(Label(Span(*place), unit) for place, unit in operands),
            tuple(Related(*fields) for fields in related),
            tuple(
                Fix(title, tuple(Edit(Span(*place), new) for place, new in edits))
                for title, edits in fixes
            ),
            is_about_units,
        )
    except (ValueError, TypeError):
        return None


def is_about_units(code: str | None, details: Details | None) -> bool:
    """Tells a unit error from mypy's others, in a run that requested details."""
    return details.is_about_units if details else code in _UNIT_CODES


def apply_edits(source: str, edits: Iterable[Edit]) -> str:
    """Edits must not overlap. Insertions at one place keep their order."""
    data = source.encode()
    starts = [0]
    for line in data.splitlines(keepends=True):
        starts.append(starts[-1] + len(line))
    for span, text in sorted(edits, key=lambda edit: edit.span)[::-1]:
        start, end = (
            starts[span.line - 1] + span.column,
            starts[span.end_line - 1] + span.end_column,
        )
        data = data[:start] + text.encode() + data[end:]
    return data.decode()
