"""Read mypy's messages, and keep those that are about units."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, field

from sitypes._printed import describe_type

_UNIT_CODES = frozenset(
    {
        "dimension",
        "unit-scale",
        "quantity-kind",
        "bare-number",
        "unit-syntax",
        "unchecked-dimension",
    }
)
_QUOTED_TYPE = re.compile(r'"([^"]*)"|^ *(def .*)', re.MULTILINE)
_MESSAGE = re.compile(
    r"(?P<path>.+?)(?P<place>(?::-?\d+){0,4}): (?P<severity>error|note): "
    r"(?P<text>.*?)(?:  \[(?P<code>[a-z0-9-]+)\])?"
)
END_OF_LINE = 1_000_000

# Line, column, end line, end column: lines from 1, columns in UTF-8 bytes from 0, end excluded.
Span = tuple[int, int, int, int]


@dataclass
class Finding:
    path: str
    span: Span
    severity: str  # "error", "note", or "blocker" for what keeps a file from being checked
    text: str
    code: str | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def message(self) -> str:
        return "\n".join([self.text, *self.notes])

    def is_about_units(self) -> bool:
        quoted = ("".join(groups) for groups in _QUOTED_TYPE.findall(self.message))
        return self.code in _UNIT_CODES or any(describe_type(text, False) for text in quoted)


def read_findings(output: str) -> list[Finding]:
    """Parse mypy's output, with each note joined to the error that it explains."""
    messages = [_finding(match) for match in map(_MESSAGE.fullmatch, output.split("\n")) if match]
    errors: dict[tuple[str, int], list[Finding]] = {}
    for message in messages:
        if message.severity == "error":
            errors.setdefault((message.path, message.span[0]), []).append(message)
    findings: list[Finding] = []
    for message in messages:
        if message.severity == "note" and not message.text.startswith("Revealed type"):
            on_line = errors.get((message.path, message.span[0]))
            if on_line:
                _explained(message, on_line, findings).notes.append(message.text)
                continue
        findings.append(message)
    return findings


def _explained(note: Finding, errors: list[Finding], earlier: list[Finding]) -> Finding:
    """A note usually follows its error, but a plugin's can come first or sit further left."""
    previous = earlier[-1] if earlier else None
    return min(errors, key=lambda e: (abs(e.span[1] - note.span[1]), e is not previous))


def _finding(match: re.Match[str]) -> Finding:
    numbers = [int(number) for number in match["place"].split(":")[1:]]
    line = max(numbers[0], 1) if numbers else 1
    column = max(numbers[1] - 1, 0) if len(numbers) > 1 else 0
    end = (numbers[2], numbers[3]) if len(numbers) == 4 else (line, END_OF_LINE)
    span = (line, column, *max(end, (line, column + 1)))
    path = os.path.abspath(match["path"])
    return Finding(path, span, match["severity"], match["text"], match["code"])
