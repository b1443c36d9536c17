"""The `sitypes` command. Each subcommand is a module with a `register` function."""

from __future__ import annotations

import argparse
import errno
import io
import os
import re
import sys
from collections.abc import Sequence

from sitypes import __version__
from sitypes._algebra.errors import UnitError
from sitypes._commands import check, convert, coverage, explain, init
from sitypes._commands.annotate import options as annotate
from sitypes._commands.lsp import options as lsp

_INTERRUPTED = 130
_NEGATIVE_QUANTITY = re.compile(r"-(?:[.,]?[0-9]|inf)\S*")
_QUOTED = {"convert": 'sitypes convert "90 km/h" m/s', "explain": 'sitypes explain "N m"'}


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. The status is 0 for success, 1 for a unit error and 2 for wrong usage."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.errors == "strict":
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status = _run(arguments)
        if sys.stdout and not sys.stdout.closed:
            sys.stdout.flush()
        return status
    except UnitError as error:
        from sitypes._commands.output import show

        show(f"sitypes: error: {error}", sys.stderr)
        return 1
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.ENOSPC):
            raise
        # Python would complain again on flushing at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.errno == errno.EPIPE:  # The reader has left, as `head` does.
            return 1
        print(f"sitypes: error: cannot write the output: {error.strerror}", file=sys.stderr)
        return 2


def _run(arguments: list[str]) -> int:
    if arguments[:1] == ["check"]:
        # Most of these are mypy's options, which argparse would reorder or refuse.
        return check.run_check(arguments[1:])
    if arguments[:1] == ["convert"]:
        arguments = [_shielded(argument) for argument in arguments]
    try:
        parser = _parser()
        args, extra = parser.parse_known_args(arguments)
        if extra:
            is_split = arguments[0] in _QUOTED and not extra[0].startswith("--")
            advice = f"; quote text with spaces: {_QUOTED[arguments[0]]}" if is_split else ""
            parser.error(f"unrecognized arguments: {' '.join(extra)}{advice}")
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
    for command in (init, check, coverage, annotate, convert, explain, lsp):
        command.register(subparsers)
    return parser
