"""The options of `sitypes check`, and what it prints."""

from __future__ import annotations

import argparse
import sys
import time
from pathlib import Path

from sitypes._commands import mypy_bridge
from sitypes._commands.check.baseline import Baseline
from sitypes._commands.check.ci_formats import FORMATS
from sitypes._commands.check.findings import Finding
from sitypes._commands.check.lines import as_json, as_lines
from sitypes._commands.check.run import Check, Outcome, is_wanted_with_units
from sitypes._commands.check.terminal import Terminal
from sitypes._commands.output import counted, show

_DESCRIPTION = """\
Run mypy with the sitypes plugin on, on Python files and notebooks. The project's mypy
configuration and its other plugins apply. With no PATH, and no `files` in the configuration,
check the current folder, but not build/, dist/, virtual environments or what git ignores.
Exit status: 0 if clean, 1 if there are errors, 2 if the check could not be completed."""
_NO_UNITS = (
    "sitypes check: this code declares no unit, so no unit was checked. "
    "`sitypes init` shows how to begin."
)
_UNRESOLVED = ("import", "import-not-found")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sitypes check",
        usage="sitypes check [PATH ...] [options] [mypy options]",
        description=_DESCRIPTION,
        epilog="mypy's options follow.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        add_help=False,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("--infer", action="store_true", help="infer the units of code that declares none")
    add(
        "--units-only",
        action=argparse.BooleanOptionalAction,
        help="leave out mypy's errors that are not about units",
    )
    add("--baseline", metavar="FILE", help="hide the errors in FILE; --baseline= shows them all")
    add("--write-baseline", metavar="FILE", type=Path, help="record today's errors in FILE")
    add("--format", choices=["text", *FORMATS], default="text", help="the form of the output")
    return parser


def check(arguments: list[str]) -> int:
    parser = _parser()
    end = arguments.index("--") if "--" in arguments else len(arguments)
    args, for_mypy = parser.parse_known_args(arguments[:end])
    if {"-h", "--help"} & set(for_mypy):
        print(parser.format_help())
    started = time.monotonic()
    planned = Check(for_mypy + arguments[end:], infer=args.infer)
    if args.format != "text" and planned.options.output:
        parser.error("give --format or --output, not both")
    baseline = _baseline(args, planned)
    outcome = planned.run(sys.stdout if args.format == "text" else sys.stderr)
    units_only = planned.settings.units_only if args.units_only is None else args.units_only
    remarks: list[str] = []
    if not outcome.is_blocked:
        remarks = _select(outcome, planned, baseline, units_only, bool(args.write_baseline))
    is_full = planned.options.pretty or (sys.stdout.isatty() and "--no-pretty" not in for_mypy)
    _print(outcome, planned, args.format, is_full)
    if planned.options.junit_xml:
        _write_junit(outcome, planned, time.monotonic() - started)
    errors = [finding for finding in outcome.findings if finding.is_error]
    if planned.options.error_summary and not planned.options.output:
        _summarise(outcome, errors, planned, remarks, args.format)
    return 2 if outcome.is_blocked else int(bool(errors or outcome.printed_errors))


def _baseline(args: argparse.Namespace, planned: Check) -> Baseline | None:
    """Read before mypy runs, so that a fault in it doesn't cost a whole check."""
    if args.write_baseline:
        return Baseline(args.write_baseline, may_be_new=True)
    file = planned.settings.baseline if args.baseline is None else args.baseline
    return Baseline(Path(file)) if file else None


def _select(
    outcome: Outcome, planned: Check, baseline: Baseline | None, units_only: bool, writes: bool
) -> list[str]:
    """Narrows the findings to those to be shown, and gives remarks on what was left out."""
    found, remarks = outcome.findings, []
    is_wanted = is_wanted_with_units if units_only else lambda finding: True
    gone: list[Finding] = []
    if baseline and writes:
        errors = [finding for finding in found if finding.is_error and is_wanted(finding)]
        total = baseline.write(errors, outcome.sources, planned.files)
        remarks.append(f"Wrote {counted(total, 'error')} to {baseline.file}")
        found = [finding for finding in found if finding.is_gap]
    elif baseline:
        found, known, gone = baseline.compare(found, outcome.sources, planned.files)
        if known:
            remarks.append(f"Not shown: {counted(known, 'known error')} in {baseline.file}")
        if gone:
            remarks.append(
                f"Gone: {counted(len(gone), 'known error')}; "
                f"run with --write-baseline {baseline.file} to drop what is gone"
            )
    if units_only and (missing := sum(finding.code in _UNRESOLVED for finding in found)):
        remarks.append(
            f"Not found: {counted(missing, 'import')}, whose units are not checked; "
            "see --no-units-only"
        )
    outcome.met_units |= any(finding.is_about_units for finding in outcome.findings)
    outcome.findings = [*filter(is_wanted, found), *gone]
    return remarks


def _print(outcome: Outcome, planned: Check, form: str, is_full: bool) -> None:
    if form != "text":
        if document := FORMATS[form](outcome.findings, outcome.sources, not outcome.is_blocked):
            show(document)
        return
    colours = mypy_bridge.colours(sys.stdout, planned.options)
    terminal = Terminal(outcome.sources, colours)
    for finding in outcome.findings:
        source = outcome.sources[finding.path]
        lines = as_lines(finding, source, planned.options)
        if planned.options.output:
            lines = [as_json(finding, source)]
        elif is_full:
            lines = terminal.render(finding, lines)
        else:
            lines = list(map(colours.colorize, lines))
        show("\n".join(lines), sys.stderr if finding.is_serious else sys.stdout)


def _write_junit(outcome: Outcome, planned: Check, seconds: float) -> None:
    lines: dict[str | None, list[str]] = {}
    if outcome.printed_errors:
        lines[None] = outcome.printed_errors
    for finding in outcome.findings:
        source = outcome.sources[finding.path]
        lines.setdefault(source.path, []).extend(as_lines(finding, source, planned.options))
    mypy_bridge.write_junit(seconds, outcome.is_blocked, lines, planned.options)


def _summarise(
    outcome: Outcome, errors: list[Finding], planned: Check, remarks: list[str], form: str
) -> None:
    stream = sys.stdout if form == "text" else sys.stderr
    colours = mypy_bridge.colours(stream, planned.options)
    for remark in remarks:
        show(remark, stream)
    checked = planned.targets.count + len(planned.targets.notebooks)
    files = {outcome.sources[error.path].path for error in errors}
    files |= {line.partition(":")[0] for line in outcome.printed_errors}
    if count := len(errors) + len(outcome.printed_errors):
        show(colours.format_error(count, len(files), checked, blockers=outcome.is_blocked), stream)
    elif not outcome.is_blocked:
        show(colours.format_success(checked), stream)
        if not outcome.met_units:
            stream.flush()
            show(_NO_UNITS, sys.stderr)
