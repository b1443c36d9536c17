"""The `sitypes` command. Each subcommand is a module with a `register` function."""

from __future__ import annotations

import argparse
import io
import re
import sys
from collections.abc import Sequence

from sitypes import __version__
from sitypes._cli import annotate, check, convert, explain, lsp
from sitypes._errors import UnitError

_INTERRUPTED = 130
_NEGATIVE_QUANTITY = re.compile(r"-(?:[.,]?[0-9]|inf)\S*")


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. The status is 0 for success, 1 for a unit error and 2 for wrong usage."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.errors == "strict":
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        return _run(arguments)
    except UnitError as error:
        from sitypes._cli.output import show

        show(f"sitypes: error: {error}", sys.stderr)
        return 1
    except KeyboardInterrupt:
        return _INTERRUPTED


def _run(arguments: list[str]) -> int:
    if arguments[:1] == ["check"]:
        # Most of these are mypy's options, which argparse would reorder or refuse.
        return check.run_check(arguments[1:])
    if arguments[:1] == ["convert"]:
        arguments = [_shielded(argument) for argument in arguments]
    try:
        args = _parser().parse_args(arguments)
    except SystemExit as stop:
        return int(stop.code or 0)
    status: int = args.run(args)
    return status


def _shielded(argument: str) -> str:
    """argparse takes `-40degC` for an option, unless it has a space in it."""
    return argument + " " if _NEGATIVE_QUANTITY.fullmatch(argument) else argument


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sitypes",
        description="Units of measure checked by mypy, on plain floats and arrays.",
        epilog="Run 'sitypes COMMAND --help' for the options of a command.",
    )
    parser.add_argument("--version", action="version", version=f"sitypes {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in (check, annotate, convert, explain, lsp):
        command.register(subparsers)
    return parser
