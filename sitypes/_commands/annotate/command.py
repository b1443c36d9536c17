"""Runs over the files: the diff goes to standard output, the report to standard error."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from sitypes._commands.annotate import files
from sitypes._commands.annotate.draft import Draft
from sitypes._commands.annotate.model import Options, SkippedFile, Style
from sitypes._commands.annotate.progress import Report
from sitypes._commands.annotate.rewrite import plan_stated
from sitypes._commands.annotate.source.stars import contested_names
from sitypes._commands.check import CannotCheck, require_mypy
from sitypes._commands.output import counted

# A long formula is a deep tree.
_RECURSION_LIMIT = 5000


def annotate_paths(paths: Sequence[Path], options: Options, *, write: bool) -> int:
    """Returns the exit status: 1 if some of the work was skipped, 2 if nothing could be done."""
    if missing := [path for path in paths if not path.exists()]:
        print(f"sitypes annotate: no such file or folder: {missing[0]}", file=sys.stderr)
        return 2
    sources, errors = files.find_sources(paths)
    if not sources and not errors:
        print(f"sitypes annotate: no Python files in {' '.join(map(str, paths))}", file=sys.stderr)
        return 2
    try:
        if options.infer:
            require_mypy()
    except CannotCheck as refusal:
        print(f"sitypes annotate --infer: {refusal}", file=sys.stderr)
        return 2
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))
    report = Report()
    totals = Counter(skipped=len(errors))
    for error in errors:
        report.say(f"{files.display_name(Path(error.filename))}: skipped: {error.strerror}")
    drafts = _drafts(sources, options, report, totals)
    if options.infer and drafts:
        from sitypes._commands.annotate.proving import add_proved

        for reason in add_proved(drafts, options, report):
            report.say(f"sitypes annotate: some units were not inferred: {reason}")
            totals["uninferred"] += 1
    for draft in drafts:
        with _skipping(draft.file, report, totals):
            totals += _deliver(draft, write, report)
    for line in _summary(totals, len(sources), options, write):
        report.say(line)
    return 1 if totals["skipped"] or totals["uninferred"] else 0


@contextmanager
def _skipping(file: Path, report: Report, totals: Counter[str]) -> Iterator[None]:
    try:
        yield
    except SkippedFile as skipped:
        line = f":{skipped.line}" if skipped.line else ""
        report.say(f"{files.display_name(file)}{line}: skipped: {skipped}")
        totals["skipped"] += 1


def _drafts(
    sources: list[Path], options: Options, report: Report, totals: Counter[str]
) -> list[Draft]:
    contested, drafts = contested_names(sources), []
    for index, file in enumerate(sources):
        report.progress("Annotating", index, len(sources))
        with _skipping(file, report, totals):
            draft = Draft(file, contested.get(file, ()))
            draft.revise(options, plan_stated)
            drafts.append(draft)
    return drafts


def _deliver(draft: Draft, write: bool, report: Report) -> Counter[str]:
    name, old, new = files.display_name(draft.file), draft.old, draft.new
    if new != old and write:
        files.replace_file(draft.file, old, new)
    elif new != old:
        report.clear()
        sys.stdout.buffer.write(files.unified_diff(name, old, new))
        sys.stdout.buffer.flush()
    findings = draft.findings(is_written=write)
    for finding in findings:
        report.say(f"{name}:{finding.line}: {finding.subject}: {finding.cause}")
    return draft.counts + Counter(changed=int(new != old), findings=len(findings))


def _summary(totals: Counter[str], file_count: int, options: Options, write: bool) -> list[str]:
    unknown = "Any" if options.style is Style.ANNOTATED else "Quantity[Any]"
    if totals["changed"]:
        verb = "Annotated" if write else "Would annotate"
        detail = f"{totals['unknown']} {unknown}"
        if options.infer:
            detail = f"{totals['proved']} of them from the arithmetic"
        lines = [
            f"{verb} {counted(totals['functions'], 'function')}"
            f" and {counted(totals['variables'], 'variable')}"
            f" in {totals['changed']} of {counted(file_count, 'file')}:"
            f" {counted(totals['units'], 'unit')}, {detail}."
        ]
    else:
        lines = [f"Nothing to change in {counted(file_count, 'file')}."]
    if totals["findings"]:
        lines.append(f"Left alone and listed above: {counted(totals['findings'], 'place')}.")
    if totals["skipped"]:
        lines.append(f"Skipped: {counted(totals['skipped'], 'file')}.")
    if totals["changed"] and options.style is Style.ANNOTATED:
        lines.append("These annotations are checked once [tool.sitypes] has `annotated = true`.")
    if totals["changed"] and options.infer:
        lines.append("Check them with `sitypes check --infer`, or with `infer = true`.")
    if totals["changed"] and not write:
        lines.append("Run again with --write to make these changes.")
    return lines
