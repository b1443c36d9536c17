"""Runs over the files: the diff goes to standard output, the report to standard error."""

from __future__ import annotations

import sys
import time
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from sitypes._annotate import files
from sitypes._annotate.model import Finding, Options, SkippedFile, Style
from sitypes._annotate.rewrite import annotate_source, split_lines
from sitypes._annotate.stars import contested_names

_QUIET_SECONDS = 2.0
_LOG_INTERVAL_SECONDS = 10.0
# LibCST takes several frames for each term of a long formula.
_RECURSION_LIMIT = 5000


class Report:
    """Standard error, with a line of progress once a run has become long."""

    def __init__(self, total: int) -> None:
        self._total = total
        self._due = time.monotonic() + _QUIET_SECONDS
        self._status = ""

    def progress(self, done: int) -> None:
        now = time.monotonic()
        if now < self._due:
            return
        status = f"Annotating file {done + 1} of {self._total}"
        if sys.stderr.isatty():
            self._status = status
            print(f"\r{status}", end="", file=sys.stderr, flush=True)
        else:
            self._due = now + _LOG_INTERVAL_SECONDS
            self.say(status)

    def clear(self) -> None:
        if self._status:
            print(f"\r{' ' * len(self._status)}\r", end="", file=sys.stderr, flush=True)
            self._status = ""

    def say(self, line: str) -> None:
        self.clear()
        print(line, file=sys.stderr, flush=True)


def annotate_paths(paths: Sequence[Path], options: Options, *, write: bool) -> int:
    """Returns the exit status: 1 if a file was skipped, 2 if there was nothing to read."""
    if missing := [path for path in paths if not path.exists()]:
        print(f"sitypes annotate: no such file or folder: {missing[0]}", file=sys.stderr)
        return 2
    sources, errors = files.find_sources(paths)
    if not sources and not errors:
        print(f"sitypes annotate: no Python files in {' '.join(map(str, paths))}", file=sys.stderr)
        return 2
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))
    report = Report(len(sources))
    totals = Counter(skipped=len(errors))
    for error in errors:
        report.say(f"{files.display_name(Path(error.filename))}: skipped: {error.strerror}")
    contested = contested_names(sources)
    for index, file in enumerate(sources):
        report.progress(index)
        try:
            totals += _annotate_file(file, options, contested.get(file, ()), write, report)
        except SkippedFile as skipped:
            line = f":{skipped.line}" if skipped.line else ""
            report.say(f"{files.display_name(file)}{line}: skipped: {skipped}")
            totals["skipped"] += 1
    for line in _summary(totals, len(sources), options, write):
        report.say(line)
    return 1 if totals["skipped"] else 0


def _annotate_file(
    file: Path, options: Options, contested: Collection[str], write: bool, report: Report
) -> Counter[str]:
    name = files.display_name(file)
    old, source, encoding = files.read_source(file)
    result = annotate_source(source, options, contested)
    new, findings = result.source.encode(encoding), result.findings
    if new != old and write:
        files.replace_file(file, old, new)
        findings = _at_new_lines(findings, source, result.source)
    elif new != old:
        report.clear()
        sys.stdout.buffer.write(files.unified_diff(name, old, new))
        sys.stdout.buffer.flush()
    for finding in findings:
        report.say(f"{name}:{finding.line}: {finding.subject}: {finding.cause}")
    return result.counts + Counter(changed=int(new != old), findings=len(findings))


def _at_new_lines(findings: list[Finding], old: str, new: str) -> list[Finding]:
    """Moves findings down by the lines of the added imports above them."""
    old_lines, new_lines = split_lines(old), split_lines(new)
    added, pairs = len(new_lines) - len(old_lines), zip(old_lines, new_lines, strict=False)
    unmoved = next(index for index, pair in enumerate(pairs) if pair[0] != pair[1])
    return [
        replace(finding, line=finding.line + added) if finding.line > unmoved else finding
        for finding in findings
    ]


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def _summary(totals: Counter[str], file_count: int, options: Options, write: bool) -> list[str]:
    unknown = "Any" if options.style is Style.ANNOTATED else "Quantity[Any]"
    if totals["changed"]:
        verb = "Annotated" if write else "Would annotate"
        lines = [
            f"{verb} {_count(totals['functions'], 'function')}"
            f" and {_count(totals['variables'], 'variable')}"
            f" in {totals['changed']} of {_count(file_count, 'file')}:"
            f" {_count(totals['units'], 'unit')}, {totals['unknown']} {unknown}."
        ]
    else:
        lines = [f"Nothing to change in {_count(file_count, 'file')}."]
    if totals["findings"]:
        lines.append(f"Left alone and listed above: {_count(totals['findings'], 'place')}.")
    if totals["skipped"]:
        lines.append(f"Skipped: {_count(totals['skipped'], 'file')}.")
    if totals["changed"] and options.style is Style.ANNOTATED:
        lines.append("These annotations are checked once [tool.sitypes] has `annotated = true`.")
    if totals["changed"] and not write:
        lines.append("Run again with --write to make these changes.")
    return lines
