"""Puts errors, and the notes that belong to them, on mypy's record."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from enum import Enum
from typing import Any, cast

from mypy.checker import TypeChecker
from mypy.errorcodes import ErrorCode
from mypy.errors import ErrorInfo, Errors
from mypy.nodes import Context
from mypy.plugin import AnalyzeTypeContext, CheckerPluginInterface
from mypy.typeanal import TypeAnalyser


class Past(Enum):
    """Which of mypy's trials must not see an error, since they would drop it and try again."""

    NOTHING = slice(None)
    OPERATOR = slice(-1)
    OVERLOADS = slice(0)


def record(
    api: CheckerPluginInterface,
    message: str,
    context: Context,
    code: ErrorCode,
    notes: Sequence[str],
    past: Past,
    as_note: bool,
) -> None:
    messages = cast(TypeChecker, api).msg
    with _past(messages.errors, past):
        (messages.note if as_note else messages.fail)(message, context, code=code)
        for note in notes:
            messages.note(note, context, code=code)


def record_like(
    api: CheckerPluginInterface,
    error: ErrorInfo,
    code: ErrorCode | None,
    message: str | None,
    notes: Sequence[str],
) -> None:
    """Record a message and notes at the place of one of mypy's, for the same `# type: ignore`."""
    errors = cast(TypeChecker, api).msg.errors
    # It may be an iterator, which only one reader could use.
    if hasattr(error, "origin_span"):
        lines = error.origin_span = list(error.origin_span)
    else:
        file, lines = cast(Any, error).origin
        lines = list(lines)
        cast(Any, error).origin = (file, lines)
    texts = [(message, error.severity), *((note, "note") for note in notes)]
    with _past(errors, Past.OVERLOADS):
        for text, severity in texts:
            if text is not None:
                errors.report(
                    error.line,
                    error.column,
                    text,
                    code,
                    severity=severity,
                    origin_span=lines,
                    end_line=error.end_line,
                    end_column=error.end_column,
                )


def note_in_annotation(ctx: AnalyzeTypeContext, note: str, code: ErrorCode) -> None:
    cast(TypeAnalyser, ctx.api).note(note, ctx.context, code=code)


@contextmanager
def _past(errors: Errors, past: Past) -> Iterator[None]:
    watchers = errors._watchers
    errors._watchers = watchers[past.value]
    try:
        yield
    finally:
        errors._watchers = watchers
