"""Tone down the errors in the project's baseline, so that a new one stands out."""

from __future__ import annotations

import os
from functools import lru_cache
from pathlib import Path

from sitypes._commands import check
from sitypes._commands.check import findings as check_findings
from sitypes._commands.check.baseline import Baseline
from sitypes._commands.check.sources import Source, Sources
from sitypes._commands.lsp.analysis import Finding


def with_known_marked(findings: list[Finding], text: str, file: Path | None) -> list[Finding]:
    """`findings` are those of one file, which has this text."""
    if file is None or not findings:
        return findings
    try:
        baseline = _read(file, os.stat(file).st_mtime_ns)
    except (OSError, check.CannotCheck):
        return findings  # Then every error counts as new, and `sitypes check` says why.
    path, lines = findings[0].path, text.split("\n")
    twins = list(map(_as_checked, findings))
    new = baseline.compare(twins, Sources({path: Source(path, lines, lines)}), []).new
    still_new = set(map(id, new))
    return [
        finding
        if id(twin) in still_new
        else finding._replace(severity="hint", message=f"{finding.message}\nIt is in the baseline.")
        for finding, twin in zip(findings, twins, strict=True)
    ]


@lru_cache(maxsize=1)
def _read(file: Path, _changed: int) -> Baseline:
    return Baseline(file)


def _as_checked(finding: Finding) -> check_findings.Finding:
    line, column, *_ = finding.span
    severity = "note" if finding.severity == "note" else "error"
    sentence = finding.message.partition("\n")[0]
    return check_findings.Finding(finding.path, line, severity, sentence, finding.code, column)
