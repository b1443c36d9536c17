"""Read mypy's messages, with each note joined to the error that it explains."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from sitypes._commands.lsp.analysis import END_OF_LINE
from sitypes._notation.error_details import Details, Span, read_note

_MESSAGE = re.compile(
    r"(?P<path>.+?)(?P<place>(?::-?\d+){0,4}): (?P<severity>error|note): "
    r"(?P<text>.*?)(?:  \[(?P<code>[a-z0-9-]+)\])?"
)


@dataclass
class Message:
    path: str
    span: Span
    severity: str
    text: str
    code: str | None
    notes: list[str] = field(default_factory=list)
    details: Details | None = None


def read_messages(output: Iterable[str]) -> list[Message]:
    lines = (line for text in output for line in text.split("\n"))
    messages = _with_details([_message(match) for match in map(_MESSAGE.fullmatch, lines) if match])
    errors: dict[tuple[str, int], list[Message]] = {}
    for message in messages:
        if message.severity == "error":
            errors.setdefault((message.path, message.span.line), []).append(message)
    joined: list[Message] = []
    for message in messages:
        is_ours = message.details and message.details.is_about_units
        stands_alone = is_ours or message.text.startswith("Revealed type")
        on_line = errors.get((message.path, message.span.line))
        if message.severity == "note" and on_line and not stands_alone:
            error = _explained(message, on_line, joined)
            error.notes.append(message.text)
            error.details = error.details or message.details  # Only a note may name a quantity.
        else:
            joined.append(message)
    return joined


def _with_details(messages: list[Message]) -> list[Message]:
    """Take out the notes that carry details, and give those to their messages."""
    details: dict[tuple[str, int, str], Details] = {}
    others = []
    for message in messages:
        if found := read_note(message.text):
            details.setdefault((message.path, message.span.line, found.message), found)
        else:
            others.append(message)
    for message in others:
        message.details = details.get((message.path, message.span.line, message.text))
    return others


def _explained(note: Message, errors: list[Message], earlier: list[Message]) -> Message:
    """A note usually follows its error, but a plugin's can come first or sit further left."""
    previous = earlier[-1] if earlier else None
    return min(errors, key=lambda e: (abs(e.span.column - note.span.column), e is not previous))


def _message(match: re.Match[str]) -> Message:
    numbers = [int(number) for number in match["place"].split(":")[1:]]
    line = max(numbers[0], 1) if numbers else 1
    column = max(numbers[1] - 1, 0) if len(numbers) > 1 else 0
    end = (numbers[2], numbers[3]) if len(numbers) == 4 else (line, END_OF_LINE)
    span = Span(line, column, *max(end, (line, column + 1)))
    path = os.path.abspath(match["path"])
    return Message(path, span, match["severity"], match["text"], match["code"])
