"""A file on its way to being annotated: its new text so far, and what was left alone."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from pathlib import Path

from sitypes._commands.annotate import files
from sitypes._commands.annotate.model import Finding, Options
from sitypes._commands.annotate.planning.plan import Plan
from sitypes._commands.annotate.rewrite import annotate_source
from sitypes._commands.annotate.source.text import split_lines


class Draft:
    def __init__(self, file: Path, contested: Collection[str]) -> None:
        self.file, self.contested = file, contested
        self.old, self._original, self._encoding = files.read_source(file)
        self.text = self._original
        self.counts: Counter[str] = Counter()
        self._functions: set[int] = set()
        self._findings: list[Finding] = []  # at their lines in the original

    @property
    def new(self) -> bytes:
        return self.text.encode(self._encoding)

    def revise(self, options: Options, planner: Callable[[Plan], None]) -> None:
        result = annotate_source(self.text, options, self.contested, self.file, planner)
        self._findings += _moved(result.findings, self.text, self._original)
        self._functions |= result.functions
        self.counts += result.counts
        self.counts["functions"] = len(self._functions)
        self.text = result.source

    def findings(self, *, is_written: bool) -> list[Finding]:
        """At the lines that they have in the file on the disk."""
        found = sorted(set(self._findings))
        return _moved(found, self._original, self.text) if is_written else found


def _moved(findings: Iterable[Finding], old: str, new: str) -> list[Finding]:
    """The two texts differ in their number of lines only by imports, above all findings."""
    shift = len(split_lines(new)) - len(split_lines(old))
    return [replace(finding, line=finding.line + shift) for finding in findings]
