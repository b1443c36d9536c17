"""A finding for a person at a terminal: its source, each operand's unit, and related lines."""

from __future__ import annotations

import shutil
import unicodedata
from bisect import bisect_left
from typing import TYPE_CHECKING, Literal, NamedTuple

from sitypes._commands.check.findings import Finding
from sitypes._commands.check.sources import Source, Sources
from sitypes._notation.error_details import Label, Related

if TYPE_CHECKING:
    from mypy.util import FancyFormatter

_Colour = Literal["red", "green", "blue", "yellow"]
_OPERAND_COLOURS: tuple[_Colour, ...] = ("yellow", "blue", "green")
_MARGIN = 5
_LEAD_IN = 20


class _Mark(NamedTuple):
    """In columns of the screen."""

    start: int
    end: int
    words: str
    colour: _Colour


class Terminal:
    def __init__(self, sources: Sources, colours: FancyFormatter) -> None:
        self._sources = sources
        self._colours = colours
        self._width = max(shutil.get_terminal_size((100, 24)).columns - _MARGIN - 4, 40)

    def render(self, finding: Finding, lines: list[str]) -> list[str]:
        """`lines` are those of the piped output: the message, then a line for each note."""
        source = self._sources[finding.path]
        shown = [self._colours.colorize(lines[0])]
        if not source.text_at(finding.line) or not (finding.is_error or finding.details):
            return shown + [self._colours.colorize(line) for line in lines[1:]]
        details = finding.details
        shown += self._excerpt(finding, source)
        related = details.related if details else ()
        for other in related:
            shown += self._related(other, source)
        repeated = {other.note(file) for other in related for file in (other.file, finding.path)}
        notes = [("note", note) for note in finding.notes if note not in repeated]
        fixes = [("fix", fix.title) for fix in (details.fixes if details else ())]
        for kind, text in notes + fixes:
            label = self._colours.style(f"{kind}:", "green" if kind == "fix" else "blue")
            shown.append(f"{'':{_MARGIN}} = {label} {source.reworded(text)}")
        return [*shown, ""]

    def _excerpt(self, finding: Finding, source: Source) -> list[str]:
        operands = finding.details.operands if finding.details else ()
        marks: dict[int, list[_Mark]] = {}
        for index, label in enumerate(sorted(operands) or [Label(finding.span, "")]):
            line, column, end_line, end_column = label.span
            text = source.text_at(line)
            start = source.characters(line, column) if column >= 0 else _indent(text)
            end = source.characters(line, end_column) if end_line == line else len(text.rstrip())
            left, right = (_width(_printable(text[:edge])) for edge in (start, end))
            colour = _OPERAND_COLOURS[index % len(_OPERAND_COLOURS)] if operands else "red"
            marks.setdefault(line, []).append(_Mark(left, max(right, left + 1), label.unit, colour))
        return [row for line in marks for row in self._marked(source, line, marks[line])]

    def _marked(self, source: Source, line: int, marks: list[_Mark]) -> list[str]:
        text, marks = self._cropped(_printable(source.text_at(line)), marks)
        rows = [[(mark, "^" * (mark.end - mark.start)) for mark in marks]]
        # A unit that would run into the next one goes a row down.
        for mark in reversed(marks):
            if mark.words:
                end = mark.start + _width(mark.words)
                if len(rows) == 1 or end >= rows[-1][0][0].start:
                    rows.append([])
                rows[-1].insert(0, (mark, mark.words))
        number = str(source.place(line).line)
        return [self._row(number, text), *(self._row("", self._laid_out(row)) for row in rows)]

    def _cropped(self, text: str, marks: list[_Mark]) -> tuple[str, list[_Mark]]:
        """A line that wrapped would part the marks from their operands."""
        if _width(text) <= self._width:
            return text, marks
        shift = max(marks[0].start - _LEAD_IN, 0) if marks[-1].end > self._width else 0
        if shift > len("..."):
            cut = bisect_left(range(len(text)), shift, key=lambda n: _width(text[:n]))
            shift, text = _width(text[:cut]) - len("..."), "..." + text[cut:]
            marks = [m._replace(start=m.start - shift, end=m.end - shift) for m in marks]
        room = max(self._width - len("..."), marks[-1].start + 1)
        if len(text) > room:
            text = text[:room] + "..."
        return text, [mark._replace(end=min(mark.end, room)) for mark in marks]

    def _laid_out(self, row: list[tuple[_Mark, str]]) -> str:
        text, used = "", 0
        for mark, words in row:
            text += " " * (mark.start - used) + self._colours.style(words, mark.colour, bold=True)
            used = mark.start + _width(words)
        return text

    def _related(self, related: Related, of_error: Source) -> list[str]:
        source = self._sources[related.file]
        line = related.line_in(source.code)
        place = source.place(line)
        is_elsewhere = place.cell or source.shown != of_error.shown
        words = f"{related.words} ({place})" if is_elsewhere else related.words
        text = _printable(source.text_at(line) or related.source)
        said = self._row("", " " * _indent(text) + self._colours.style(words, "blue"))
        return [self._row(str(place.line), text), said]

    def _row(self, number: str, text: str) -> str:
        margin = self._colours.style(f"{number:>{_MARGIN}} |", "none", dim=True)
        return f"{margin} {text}".rstrip()


def _indent(text: str) -> int:
    return len(text) - len(text.lstrip())


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text.expandtabs(4))


def _width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1
        for c in text
    )
