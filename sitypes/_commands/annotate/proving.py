"""Has the checker read the drafts, and adds to them the units that it proves."""

from __future__ import annotations

import io
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from sitypes_mypy.inference import report as reporting
from sitypes_mypy.inference.proofs import proofs_of

from sitypes._commands.annotate import files
from sitypes._commands.annotate.draft import Draft
from sitypes._commands.annotate.model import Options, SkippedFile, Style
from sitypes._commands.annotate.planning.proved import Project, plan_proved
from sitypes._commands.annotate.progress import Report
from sitypes._commands.annotate.rewrite import plan_stated
from sitypes._commands.annotate.source.text import split_lines
from sitypes._commands.check import CannotCheck
from sitypes._commands.check.reporting_run import ReportingCheck


def add_proved(drafts: list[Draft], options: Options, report: Report) -> list[str]:
    """Returns the reasons why some of the files could not be checked."""
    groups = defaultdict(list)
    for draft in drafts:
        groups[files.import_root(draft.file)].append(draft)
    try:
        _add_proved(drafts, options, report)
    except (CannotCheck, SkippedFile) as reason:
        if len(groups) < 2:
            return [str(reason)]
        # Two folders may each have a `setup.py`, which mypy refuses to check together.
        return [each for group in groups.values() for each in add_proved(group, options, report)]
    return []


def _add_proved(drafts: list[Draft], options: Options, report: Report) -> None:
    checked = {draft.file: _as_checked(draft, options) for draft in drafts}
    with report.watching("Inferring", lambda: len(_reports(checked)), len(drafts)):
        _check(checked)
    reports, project = _reports(checked), Project([draft.text for draft in checked.values()])
    proofs = dict(zip(reports, proofs_of(reports.values()), strict=True))
    for draft in filter(lambda draft: draft.file in reports, drafts):
        shift = len(split_lines(draft.text)) - len(split_lines(checked[draft.file].text))
        planner = partial(plan_proved, proofs=proofs[draft.file], shift=shift, project=project)
        draft.revise(options, planner)


def _as_checked(draft: Draft, options: Options) -> Draft:
    """The checker reads the default style whatever the project's settings are."""
    if options.style is Style.QUANTITY:
        return draft
    other = Draft(draft.file, draft.contested)
    other.revise(replace(options, style=Style.QUANTITY), plan_stated)
    return other


class _DraftCheck(ReportingCheck):
    def __init__(self, drafts: Mapping[Path, Draft]) -> None:
        super().__init__(["--", *map(files.display_name, drafts)], infer=True)
        self._drafts = drafts

    def text_of(self, file: str) -> bytes:
        # The comment keeps a later check of the written file from taking these results.
        return self._drafts[Path(file).resolve()].new + b"\n# draft\n"


def _check(drafts: Mapping[Path, Draft]) -> None:
    outcome = _DraftCheck(drafts).run(io.StringIO())
    if outcome.is_blocked:
        errors = [f"{each.path}: {each.message}" for each in outcome.findings if each.is_error]
        # The error that stopped mypy comes after those that did not.
        raise CannotCheck([*outcome.printed_errors, *errors[-1:], "mypy stopped"][0])


def _reports(drafts: Mapping[Path, Draft]) -> dict[Path, reporting.Report]:
    found = {Path(each.flow.module.path).resolve(): each for each in [*reporting.reports.values()]}
    return {file: report for file, report in found.items() if file in drafts}
