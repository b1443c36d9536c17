"""What `sitypes coverage` prints and writes."""

from __future__ import annotations

import argparse
import json
import os
import sys
from pathlib import Path

from sitypes._commands.check import CannotCheck
from sitypes._commands.check.lines import as_lines
from sitypes._commands.check.run import Outcome
from sitypes._commands.coverage import page, table
from sitypes._commands.coverage.measuring import Recheck, coverage_of
from sitypes._commands.coverage.model import Coverage, Status, counts_of, percent_checked
from sitypes._commands.output import counted, show
from sitypes._commands.writing import replace_bytes


def report_coverage(args: argparse.Namespace) -> int:
    if args.html and args.html.suffix in (".py", ".pyi", ".ipynb"):
        raise CannotCheck(
            f"--html would overwrite {args.html}; name the page, as in --html units.html"
        )
    options = [f"--exclude={pattern}" for pattern in args.exclude]
    if args.config_file is not None:
        options.append(f"--config-file={args.config_file}")
    check = Recheck([*options, "--", *args.paths], infer=args.infer)
    coverage = coverage_of(check, _completed(check), with_labels=bool(args.html))
    if args.json:
        print(json.dumps(_as_data(coverage), indent=2))
    else:
        show(table.as_text(coverage, lists_all=args.functions))
    sys.stdout.flush()
    if args.html:
        _write_page(coverage, args.html)
    percent = percent_checked(coverage.functions)
    if args.fail_under is not None and percent < args.fail_under:
        shortfall = f"{table.percentage(coverage.functions)} of the functions are checked"
        show(f"sitypes coverage: {shortfall}, which is under {args.fail_under:g}%", sys.stderr)
        return 1
    return 0


def _completed(check: Recheck) -> Outcome:
    if not check.files:
        raise CannotCheck("found no Python file or notebook")
    if missing := next((file for file in check.files if not os.path.exists(file)), None):
        raise CannotCheck(f"cannot read {missing}: no such file or folder")
    outcome = check.run(sys.stderr)
    for finding in outcome.findings:
        if finding.is_gap or (outcome.is_blocked and finding.is_error):
            lines = as_lines(finding, outcome.sources[finding.path], check.options)
            show("\n".join(lines), sys.stderr)
    if outcome.is_blocked:
        raise CannotCheck("mypy stopped early, so nothing was measured")
    if missing_imports := sum(each.code == "import-not-found" for each in outcome.findings):
        remark = f"Not found: {counted(missing_imports, 'import')}, whose units are not known"
        show(f"{remark}; see `sitypes check --no-units-only`", sys.stderr)
    return outcome


def _write_page(coverage: Coverage, file: Path) -> None:
    file = file / "index.html" if file.is_dir() else file
    try:
        replace_bytes(file, page.as_html(coverage).encode(errors="replace"))
    except OSError as error:
        raise CannotCheck(f"cannot write {file}: {error.strerror}") from None
    show(f"Wrote {file}", sys.stderr)


def _as_data(coverage: Coverage) -> dict[str, object]:
    counts = counts_of(coverage.functions)
    return {
        "version": 1,
        "totals": {
            "functions": len(coverage.functions),
            **{status.replace(" ", "_"): counts[status] for status in Status},
            "percent_checked": percent_checked(coverage.functions),
        },
        "functions": [
            {
                "file": function.place.path,
                "cell": function.place.cell,
                "line": function.place.line,
                "name": function.name,
                "status": function.status,
                "causes": [
                    {"line": source.place(line).line, "cause": text}
                    for line, text in function.causes
                ],
            }
            for source, _, functions in coverage.modules
            for function in functions
        ],
        "suggestions": [
            {
                "file": each.place.path,
                "cell": each.place.cell,
                "line": each.place.line,
                "name": each.name,
                "function": each.function or None,
                "settles": each.settles,
            }
            for each in coverage.suggestions
        ],
    }
