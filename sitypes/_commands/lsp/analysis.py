"""What the daemon says about one file. Places are mypy's: see `Span`."""

from __future__ import annotations

from typing import Literal, NamedTuple

from sitypes._notation.error_details import Fix, Related, Span

END_OF_LINE = 1_000_000
Severity = Literal["error", "warning", "note", "hint"]
# A quick analysis may take the functions that were not edited to be as they were.
Topic = Literal["analysis", "quick analysis", "unit", "signature"]


class Finding(NamedTuple):
    path: str
    span: Span
    severity: Severity
    message: str
    code: str | None = None
    related: tuple[Related, ...] = ()
    fixes: tuple[Fix, ...] = ()


class Hint(NamedTuple):
    """Text to show at a place, with its own punctuation: `: m/s`."""

    line: int
    column: int
    label: str


class Analysis(NamedTuple):
    """`findings` may include imported files that mypy cannot read.

    `signatures` are the headers of the functions that have an inferred signature to write.
    """

    findings: tuple[Finding, ...] = ()
    hints: tuple[Hint, ...] = ()
    signatures: tuple[Span, ...] = ()


class Question(NamedTuple):
    """`texts` holds all the open files. `place` is that of a unit, or of a function's header."""

    path: str
    texts: dict[str, str]
    topic: Topic = "analysis"
    place: tuple[int, int] = (0, 0)


class CannotCheck(Exception):
    """mypy cannot run at all, for the reason given."""


def whole_line(line: int) -> Span:
    return Span(line, 0, line, END_OF_LINE)
