"""Choose among mypy's errors: those about units, and those that switch the check off."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterator

from sitypes._commands.lsp.analysis import Finding, Severity
from sitypes._commands.lsp.daemon.mypy_output import Message
from sitypes._commands.lsp.daemon.unknown_names import UnknownNames
from sitypes._commands.lsp.mending import Mended
from sitypes._notation.error_details import is_about_units


def shown_errors(
    messages: list[Message], source: Mended, imported: Collection[str]
) -> Iterator[Finding]:
    names = UnknownNames(source)
    for message in messages:
        if source.is_given_up or message.span.line in source.intact:
            continue
        if (
            is_about_units(message.code, message.details)
            or message.details
            or message.code in ("import", "import-not-found")
        ):
            yield _finding(message)
        elif message.code == "import-untyped" and "sitypes" in imported:
            yield _finding(message, "warning")
        elif found := names.explain(message):
            yield _finding(message)._replace(span=found.span, fixes=found.fixes)


def _finding(message: Message, severity: Severity = "error") -> Finding:
    details = message.details
    related = details.related if details else ()
    # The editor lists related lines itself, and mypy's link is on one error of a run only.
    listed = {each.note(file) for each in related for file in (each.file, "")}
    notes = [note for note in message.notes if note not in listed and "See https:" not in note]
    return Finding(
        message.path,
        details.span if details else message.span,
        "note" if message.severity == "note" else severity,
        "\n".join([message.text, *notes]),
        message.code,
        tuple(each._replace(file=os.path.abspath(each.file)) for each in related),
        details.fixes if details else (),
    )
