"""Findings in mypy's own two formats: a line for each message, and JSON."""

from __future__ import annotations

import json
from dataclasses import replace
from typing import TYPE_CHECKING

from sitypes._commands.check.findings import Finding
from sitypes._commands.check.sources import Source

if TYPE_CHECKING:
    from mypy.options import Options


def as_lines(finding: Finding, source: Source, options: Options) -> list[str]:
    notes = [
        finding.placed_notes.get(index)
        or replace(finding, severity="note", message=note, code=None)
        for index, note in enumerate(finding.notes)
    ]
    return [_as_line(one, source, options) for one in (finding, *notes)]


def _as_line(finding: Finding, source: Source, options: Options) -> str:
    place = str(source.place(finding.line))
    if options.show_column_numbers and min(finding.line, finding.column) >= 0:
        place += f":{finding.column + 1}"
        if options.show_error_end and min(finding.end_line, finding.end_column) >= 0:
            place += f":{source.place(finding.end_line).line}:{finding.end_column}"
    code = f"  [{finding.code}]" if finding.code and not options.hide_error_codes else ""
    return f"{place}: {finding.severity}: {source.reworded(finding.message)}{code}"


def as_json(finding: Finding, source: Source) -> str:
    place = source.place(finding.line)
    record = {
        "file": place.path,
        "line": place.line,
        "column": finding.column,
        "end_line": source.place(finding.end_line).line,
        "end_column": finding.end_column,
        "message": source.reworded(finding.message),
        "hint": source.reworded("\n".join(finding.notes)) or None,
        "code": finding.code,
        "severity": finding.severity,
    }
    return json.dumps(record | ({"cell": place.cell} if place.cell else {}))
