"""`sitypes check`: mypy's own command line, with the plugin switched on."""

from __future__ import annotations

import argparse
import sys
from importlib.util import find_spec
from typing import Any

_MISSING_EXTRA = (
    "mypy is not installed. Install it with `pip install mypy`, "
    "or run `pip install '.[mypy]'` in a checkout of sitypes."
)


class CannotCheck(Exception):
    """The check cannot be made, for the reason given in one line."""


def register(subparsers: argparse._SubParsersAction[Any]) -> None:
    parser = subparsers.add_parser("check", help="run mypy with the plugin on", add_help=False)
    parser.add_argument("arguments", nargs=argparse.REMAINDER)
    parser.set_defaults(run=lambda args: run_check(args.arguments))


def require_mypy() -> None:
    """Call this before importing the modules that import mypy."""
    if find_spec("mypy") is None:
        raise CannotCheck(_MISSING_EXTRA)
    from sitypes._commands.mypy_setup import preload_plugin

    if refusal := preload_plugin():
        raise CannotCheck(refusal.removeprefix("error: "))


def run_check(arguments: list[str]) -> int:
    try:
        require_mypy()
        from sitypes._commands.check.command import check

        return check(arguments)
    except CannotCheck as reason:
        print(f"sitypes check: {reason}", file=sys.stderr)
        return 2
    except SystemExit as stop:
        if isinstance(stop.code, str):
            print(stop.code, file=sys.stderr)
            return 2
        return stop.code or 0
