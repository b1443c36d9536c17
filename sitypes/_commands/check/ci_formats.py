"""Findings as GitHub's annotations, GitLab's code quality report, and SARIF 2.1.0."""

from __future__ import annotations

import hashlib
import json
import os
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from sitypes import __version__
from sitypes._commands import mypy_bridge
from sitypes._commands.check.baseline import entries_of
from sitypes._commands.check.findings import Finding
from sitypes._commands.check.sources import Source, Sources
from sitypes._notation.error_details import Fix, Span

_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)


class _Item(NamedTuple):
    """`path` is from the repository's root, as all three services expect."""

    finding: Finding
    path: str
    text: str
    code: str
    # SARIF's names. Lines and characters count from 1, and the end column is excluded.
    region: dict[str, int]
    # The same for an error after its lines have moved, and different for its twin.
    fingerprint: str


def _root() -> Path:
    here = Path.cwd()
    return next((f for f in (here, *here.parents) if os.path.exists(f / ".git")), here)


def _from_root(path: str) -> str:
    return Path(os.path.relpath(path, _root())).as_posix()


def _items(findings: list[Finding], sources: Sources) -> Iterator[_Item]:
    seen: Counter[object] = Counter()
    for finding, entry in zip(findings, entries_of(findings, sources, _root()), strict=True):
        seen[entry] += 1
        fingerprint = hashlib.sha256(json.dumps([entry, seen[entry]]).encode()).hexdigest()
        source = sources[finding.path]
        text = source.reworded("\n".join([finding.message, *finding.notes]))
        if (place := source.place(finding.line)).cell:
            text = f"Cell {place.cell}, line {place.line}: {text}"
        region = _region(source, finding.span)
        # mypy prints no code on most notes. The only one with details is about a hidden unit.
        code = finding.code or ("hidden-unit" if finding.details else "misc")
        yield _Item(finding, entry.path, text, code, region, fingerprint)


def _region(source: Source, span: Span) -> dict[str, int]:
    region = {"startLine": max(source.place(span.line).file_line, 1)}
    if not source.places and span.column >= 0 and source.shown:
        region["startColumn"] = source.characters(span.line, span.column) + 1
        if (span.end_line, span.end_column) >= (span.line, span.column):
            region["endLine"] = span.end_line
            region["endColumn"] = source.characters(span.end_line, span.end_column) + 1
    return region


def github(findings: list[Finding], sources: Sources, is_complete: bool) -> str:
    return "\n".join(map(_annotation, _items(findings, sources)))


def _annotation(item: _Item) -> str:
    line = item.region["startLine"]
    end_line = item.region.get("endLine", line)
    properties: dict[str, object] = {"file": item.path, "line": line, "endLine": end_line}
    # GitHub refuses columns on an annotation of several lines.
    if "endColumn" in item.region and end_line == line:
        properties |= {"col": item.region["startColumn"], "endColumn": item.region["endColumn"]}
    properties["title"] = f"sitypes ({item.code})"
    listed = ",".join(f"{key}={_escaped(str(value), ':,')}" for key, value in properties.items())
    return f"::{'error' if item.finding.is_error else 'notice'} {listed}::{_escaped(item.text)}"


def _escaped(text: str, separators: str = "") -> str:
    return text.translate({ord(mark): f"%{ord(mark):02X}" for mark in f"%\r\n{separators}"})


def gitlab(findings: list[Finding], sources: Sources, is_complete: bool) -> str:
    issues = [
        {
            "description": item.text,
            "check_name": item.code,
            "fingerprint": item.fingerprint,
            "severity": "major" if item.finding.is_error else "info",
            "location": {"path": item.path, "lines": {"begin": item.region["startLine"]}},
        }
        for item in _items(findings, sources)
    ]
    return json.dumps(issues, indent=2)


def sarif(findings: list[Finding], sources: Sources, is_complete: bool) -> str:
    items = list(_items(findings, sources))
    rules = [
        {"id": code, "shortDescription": {"text": mypy_bridge.description_of(code)}}
        for code in sorted({item.code for item in items})
    ]
    run = {
        "tool": {"driver": {"name": "sitypes", "version": __version__, "rules": rules}},
        "invocations": [{"executionSuccessful": is_complete}],
        "columnKind": "unicodeCodePoints",
        "results": [_result(item, sources) for item in items],
    }
    return json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, indent=2)


def _result(item: _Item, sources: Sources) -> dict[str, Any]:
    result: dict[str, Any] = {
        "ruleId": item.code,
        "level": item.finding.severity,
        "message": {"text": item.text},
        "locations": [_location(item.path, item.region)],
        "partialFingerprints": {"sitypes/v1": item.fingerprint},
    }
    details, source = item.finding.details, sources[item.finding.path]
    for number, related in enumerate(details.related if details else ()):
        other = sources[related.file]
        region = _region(other, Span(related.line_in(other.code), -1, -1, -1))
        result.setdefault("relatedLocations", []).append(
            _location(_from_root(other.path), region)
            | {"id": number, "message": {"text": related.words}}
        )
    if details and details.fixes and not source.places:
        result["fixes"] = [_fix(fix, item.path, source) for fix in dict.fromkeys(details.fixes)]
    return result


def _artifact(path: str) -> dict[str, str]:
    return {"uri": quote(os.fsencode(path)), "uriBaseId": "%SRCROOT%"}


def _location(path: str, region: dict[str, int]) -> dict[str, Any]:
    return {"physicalLocation": {"artifactLocation": _artifact(path), "region": region}}


def _fix(fix: Fix, path: str, source: Source) -> dict[str, Any]:
    replacements = [
        {"deletedRegion": _region(source, span), "insertedContent": {"text": text}}
        for span, text in fix.edits
    ]
    change = {"artifactLocation": _artifact(path), "replacements": replacements}
    return {"description": {"text": fix.title}, "artifactChanges": [change]}


FORMATS = {"github": github, "gitlab": gitlab, "sarif": sarif}
