"""Runs the check, and gives every function in the checked files its status."""

from __future__ import annotations

import ast
import os
import re
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TextIO

from sitypes_mypy.inference import report as reporting
from sitypes_mypy.inference.coverage.labels import labels_of
from sitypes_mypy.inference.coverage.suggestions import best_declarations
from sitypes_mypy.inference.coverage.verdicts import NO_UNIT, Cause, Verdict, verdict_on
from sitypes_mypy.inference.report import Report

from sitypes._commands.check import CannotCheck
from sitypes._commands.check.findings import Finding
from sitypes._commands.check.reporting_run import ReportingCheck
from sitypes._commands.check.run import Check, Outcome
from sitypes._commands.check.sources import Source
from sitypes._commands.coverage.model import Coverage, Function, Module, Status, Suggestion

_SUGGESTIONS = 5
_IMPORTS_SITYPES = re.compile(r"(?:from|import) sitypes\b")
_Definition = ast.FunctionDef | ast.AsyncFunctionDef


class Recheck(ReportingCheck):
    # Where mypy's types say that code can't run, so that they check none of it.
    unreachable: Sequence[Finding] = ()

    def text_of(self, file: str) -> bytes:
        return Path(file).read_bytes() + b"\n# mypy: warn-unreachable\n"

    def run(self, other_text: TextIO) -> Outcome:
        outcome = super().run(other_text)
        self.unreachable = [each for each in outcome.findings if each.code == "unreachable"]
        outcome.findings = [each for each in outcome.findings if not self._is_unasked(each)]
        return outcome

    def _is_unasked(self, finding: Finding) -> bool:
        module = self.targets.files.get(os.path.normpath(finding.path), "")
        is_asked = self.options.clone_for_module(module).warn_unreachable
        return finding.code == "unreachable" and not is_asked


def coverage_of(check: Recheck, outcome: Outcome, *, with_labels: bool = False) -> Coverage:
    reports = {os.path.abspath(r.flow.module.path): r for r in reporting.reports.values()}
    errors = _lines_of(each for each in outcome.findings if each.is_error and each.is_about_units)
    skipped = _lines_of(check.unreachable)
    sources = _sources(check, outcome)
    found = {path: reports[path] for path in sources if path in reports}
    # Trying wrong units leaves traces in a report, so that comes last.
    labels = {path: list(labels_of(report)) for path, report in found.items() if with_labels}
    homes = {report.flow.module.fullname: sources[path] for path, report in found.items()}
    suggestions = [
        Suggestion(homes[each.module].place(each.line), each.name, each.function, settles)
        for each, settles in best_declarations(found.values(), _SUGGESTIONS)
    ]
    modules = [
        Module(
            source,
            labels.get(path, []),
            list(_functions(source, found.get(path), errors[path], skipped[path])),
        )
        for path, source in sources.items()
    ]
    return Coverage(modules, suggestions, bool(check.settings.infer))


def _lines_of(findings: Iterable[Finding]) -> dict[str, list[int]]:
    lines = defaultdict(list)
    for finding in findings:
        lines[os.path.abspath(finding.path)].append(finding.line)
    return lines


def _sources(check: Check, outcome: Outcome) -> dict[str, Source]:
    """By the absolute path that mypy knows. A stub has no code to check."""
    cells = {
        os.path.abspath(path): source
        for path, source in outcome.sources.items()
        if source.places and path.endswith(".py")
    }
    files = [file for file in sorted(check.targets.files) if not file.endswith(".pyi")]
    return {os.path.abspath(file): outcome.sources[file] for file in files} | cells


def _functions(
    source: Source, report: Report | None, errors: list[int], skipped: list[int]
) -> Iterator[Function]:
    followed = {function.line: function for function in report.functions} if report else {}
    for name, node in _definitions(source):
        lines = range(node.lineno, (node.end_lineno or node.lineno) + 1)
        if _is_decorated(node, "no_type_check"):
            verdict = _unchecked(node, "@no_type_check turns the check off")
        elif report and node.lineno in followed:
            own = ([line for line in each if line in lines] for each in (errors, skipped))
            verdict = verdict_on(report, followed[node.lineno], *own)
        elif report is None and any(map(_IMPORTS_SITYPES.match, source.code)):
            verdict = _unchecked(node, "mypy is told to ignore this file")
        elif report is None:
            verdict = _unchecked(node, NO_UNIT)
        elif report.flow.infers or _is_annotated(node):
            verdict = _unchecked(node, "mypy doesn't reach it")
        else:
            verdict = _unchecked(node, "it has no annotation, and infer is off")
        yield Function(name, source.place(node.lineno), lines, *verdict)


def _unchecked(node: _Definition, cause: str) -> Verdict:
    return Verdict(Status.UNCHECKED, (Cause(node.lineno, cause),))


def _definitions(source: Source) -> Iterator[tuple[str, _Definition]]:
    """From Python's own tree, which also has the functions that mypy passes over."""
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse("\n".join(source.code))
    except (SyntaxError, RecursionError) as error:
        raise CannotCheck(f"this version of Python cannot read {source.path}: {error}") from None
    pending: list[tuple[str, ast.AST]] = [("", tree)]
    while pending:
        prefix, node = pending.pop()
        if isinstance(node, _Definition) and not _is_decorated(node, "overload"):
            yield prefix + node.name, node
        if isinstance(node, _Definition | ast.ClassDef):
            prefix += f"{node.name}."
        inner = [child for child in ast.iter_child_nodes(node) if not isinstance(child, ast.expr)]
        pending += [(prefix, child) for child in reversed(inner)]


def _is_decorated(node: _Definition, name: str) -> bool:
    return any(getattr(d, "attr", getattr(d, "id", "")) == name for d in node.decorator_list)


def _is_annotated(node: _Definition) -> bool:
    parameters = (part for part in ast.walk(node.args) if isinstance(part, ast.arg))
    return node.returns is not None or any(parameter.annotation for parameter in parameters)
