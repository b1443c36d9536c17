"""The text of the checked files, and where a line of it stands for the user."""

from __future__ import annotations

import os
import re
import tokenize
from dataclasses import dataclass, field
from typing import NamedTuple

_MENTIONED_LINE = re.compile(r"\b(lines?) (\d+(?:(?:, | and )\d+)*)\b")


class Place(NamedTuple):
    """In a notebook, `line` counts within the cell, and `file_line` within the JSON."""

    path: str
    line: int
    cell: int | None
    file_line: int

    def __str__(self) -> str:
        cell = f":cell {self.cell}" if self.cell else ""
        return f"{self.path}{cell}:{self.line}" if self.line >= 0 else self.path


@dataclass
class Source:
    """`code` is what mypy read. `shown` differs from it where a notebook has magic commands."""

    path: str
    code: list[str]
    shown: list[str]
    places: list[Place] = field(default_factory=list)

    def place(self, line: int) -> Place:
        if self.places:
            return self.places[min(max(line, 1), len(self.places)) - 1]
        return Place(self.path, line, None, line)

    def text_at(self, line: int) -> str:
        return self.shown[line - 1] if 0 < line <= len(self.shown) else ""

    def characters(self, line: int, column: int) -> int:
        """A column in bytes, as a count of characters."""
        return len(self.text_at(line).encode(errors="replace")[:column].decode(errors="ignore"))

    def reworded(self, message: str) -> str:
        """With the lines that it mentions given by their cells."""

        def in_cells(match: re.Match[str]) -> str:
            def one(number: re.Match[str]) -> str:
                place = self.place(int(number[0]))
                return f"line {place.line} of cell {place.cell}"

            return re.sub(r"\d+", one, match[2])

        return _MENTIONED_LINE.sub(in_cells, message) if self.places else message


class Sources(dict[str, Source]):
    """By the path that mypy prints. A file is read when it is first asked for."""

    def __missing__(self, path: str) -> Source:
        lines = _lines_of(path)
        self[path] = Source(path, lines, lines)
        return self[path]


def without_line_numbers(message: str) -> str:
    return re.sub(r"(\.pyi?):\d+", r"\1", _MENTIONED_LINE.sub(r"\1", message))


def _lines_of(path: str) -> list[str]:
    try:
        if not os.path.isfile(path):
            return []
        with tokenize.open(path) as file:
            return file.read().split("\n")
    except (OSError, SyntaxError, ValueError, LookupError):
        return []
