"""mypy's errors and notes as data, read from its text or its JSON."""

from __future__ import annotations

import io
import json
import os
import re
from dataclasses import dataclass, field
from typing import Any, TextIO

from sitypes._notation import error_details
from sitypes._notation.error_details import Details, Span

_AS_TEXT = re.compile(
    r"(?P<file>.+?)(?::(?P<line>\d+)(?::(?P<column>\d+)"
    r"(?::(?P<end_line>\d+):(?P<end_column>\d+))?)?)?"
    r": (?P<severity>error|note): (?P<message>.*?)(?:  \[(?P<code>[\w-]+)\])?"
)
_NUMBERS = ("line", "column", "end_line", "end_column")


@dataclass
class Finding:
    """As mypy gives it: lines count from 1, and columns from 0. Either is -1 if it is not known."""

    path: str
    line: int
    severity: str
    message: str
    code: str | None = None
    column: int = -1
    end_line: int = -1
    end_column: int = -1
    notes: list[str] = field(default_factory=list)
    # Notes as mypy gave them, by their index in `notes`: each has columns of its own.
    placed_notes: dict[int, Finding] = field(default_factory=dict)
    details: Details | None = None
    # mypy prints these, which are about its input and not the code, on standard error.
    is_serious: bool = False
    # It says that some code could not be checked.
    is_gap: bool = False
    # The most exact place that is known, with columns in UTF-8 bytes.
    span: Span = field(init=False)

    def __post_init__(self) -> None:
        self.span = Span(self.line, self.column, self.end_line, self.end_column)

    @property
    def is_error(self) -> bool:
        return self.severity == "error"

    @property
    def is_about_units(self) -> bool:
        return error_details.is_about_units(self.code, self.details)


class Reader(io.TextIOBase):
    """Stands in for one of mypy's output streams. What is no finding goes on to `other_text`."""

    def __init__(self, findings: list[Finding], other_text: TextIO, is_serious: bool) -> None:
        self._findings = findings
        self._other_text = other_text
        self._is_serious = is_serious
        self._unfinished = ""
        self.other_lines: list[str] = []

    def write(self, text: str) -> int:
        *lines, self._unfinished = (self._unfinished + text).split("\n")
        for line in filter(None, lines):
            if record := _record_in(line):
                self._findings.append(_finding(record, self._is_serious))
            else:
                self.other_lines.append(line)
                print(line, file=self._other_text)
        return len(text)

    def flush(self) -> None:
        """A prompt, as that of `--install-types`, has no end of line."""
        if self._unfinished:
            print(self._unfinished, end="", file=self._other_text, flush=True)
            self._unfinished = ""


def _record_in(line: str) -> dict[str, Any] | None:
    if line.startswith('{"'):
        try:
            record: dict[str, Any] = json.loads(line)
        except ValueError:
            return None
        return record if {"file", "line", "severity", "message"} <= record.keys() else None
    match = _AS_TEXT.fullmatch(line)
    # With no line, it may be a complaint about the command: "mypy: error: ...".
    if not match or not (match["line"] or os.path.exists(match["file"])):
        return None
    numbers = {name: int(match[name]) for name in _NUMBERS if match[name]}
    return {**match.groupdict(), **numbers, "column": numbers.get("column", 0) - 1}


def _finding(record: dict[str, Any], is_serious: bool) -> Finding:
    line, column, end_line, end_column = (
        -1 if record.get(name) is None else record[name] for name in _NUMBERS
    )
    return Finding(
        record["file"],
        line,
        record["severity"],
        record["message"],
        record.get("code"),
        column,
        end_line,
        end_column,
        notes=record["hint"].split("\n") if record.get("hint") else [],
        is_serious=is_serious,
    )


def with_details(findings: list[Finding]) -> list[Finding]:
    """Moves the details out of their notes, and gives an error the notes that explain it."""
    details = {
        (finding.path, finding.line, found.message): found
        for finding in findings
        for found in map(error_details.read_note, [finding.message, *finding.notes])
        if found
    }
    kept: list[Finding] = []
    for finding in findings:
        if _is_details(finding.message):
            continue
        finding.notes = [note for note in finding.notes if not _is_details(note)]
        finding.details = details.get((finding.path, finding.line, finding.message))
        if finding.details:
            finding.span = finding.details.span
        if kept and _explains(finding, kept[-1]):
            kept[-1].placed_notes[len(kept[-1].notes)] = finding
            kept[-1].notes.append(finding.message)
        else:
            kept.append(finding)
    return kept


def _is_details(text: str) -> bool:
    return text.startswith(error_details.NOTE_PREFIX)


def _explains(note: Finding, before: Finding) -> bool:
    is_beside = (note.path, note.line) == (before.path, before.line)
    is_own = note.is_error or note.details is not None or note.message.startswith("Revealed")
    return is_beside and not is_own and (before.is_error or before.details is not None)
