"""`sitypes coverage`: which functions the check really covers."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path
from typing import Any

from sitypes._commands.check import CannotCheck, require_mypy

_DESCRIPTION = """\
Say of each function whether it is checked, assumed, partly checked or unchecked, and name the
declarations that would settle the most. "Checked" means that a wrong unit in it is reported.
The files and the settings are those of `sitypes check`.
Exit status: 0, or 1 if below --fail-under, or 2 if the code could not be checked."""


def register(subparsers: argparse._SubParsersAction[Any]) -> None:
    parser = subparsers.add_parser(
        "coverage", help="show which functions are really checked", description=_DESCRIPTION
    )
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="files and folders; by default the project")
    add("--infer", action="store_true", help="infer the units of code that declares none")
    add("--functions", action="store_true", help="list every function, with lines and causes")
    add("--json", action="store_true", help="print everything as JSON")
    add("--html", metavar="FILE", type=Path, help="write a page of the source with its units")
    add("--fail-under", metavar="N", type=_percentage, help="fail if under N %% are checked")
    add("--config-file", metavar="FILE", help="mypy's configuration")
    add("--exclude", metavar="PATTERN", action="append", default=[], help="as for mypy")
    parser.set_defaults(run=_run)


def _percentage(text: str) -> float:
    try:
        if 0 <= (number := float(text.removesuffix("%"))) <= 100:
            return number
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number from 0 to 100")


def _run(args: argparse.Namespace) -> int:
    try:
        require_mypy()
        from sitypes._commands.coverage.command import report_coverage

        return report_coverage(args)
    except CannotCheck as reason:
        print(f"sitypes coverage: {reason}", file=sys.stderr)
        return 2
    except SystemExit as stop:
        if isinstance(stop.code, str):
            print(stop.code, file=sys.stderr)
        return 2
