"""`sitypes lsp`: a language server for units, to run beside the usual one."""

from __future__ import annotations

import argparse
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Any

_MISSING_EXTRA = (
    "sitypes lsp: {needed} is not installed. Install it with `pip install mypy 'pygls>=2'`, "
    "or run `pip install '.[lsp]'` in a checkout of sitypes."
)
# Each module, and what provides it. pygls 1 has no `pygls.lsp.server`.
_REQUIRED = {"mypy": "mypy", "pygls": "pygls", "pygls.lsp.server": "pygls 2 or later"}


def register(subparsers: argparse._SubParsersAction[Any]) -> None:
    parser = subparsers.add_parser(
        "lsp",
        help="serve unit diagnostics, hovers and inlay hints to an editor",
        description="A language server on standard input and output: unit errors as you type, "
        "fixes, hovers, inlay hints and completion. Run it beside your usual Python server.",
    )
    parser.add_argument(
        "--config-file",
        type=Path,
        metavar="FILE",
        help="mypy's configuration file, if mypy would not find it by itself",
    )
    parser.add_argument(
        "--stdio", action="store_true", help="accepted because some editors pass it; the default"
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    for module, needed in _REQUIRED.items():
        if find_spec(module) is None:
            print(_MISSING_EXTRA.format(needed=needed), file=sys.stderr)
            return 2
    if args.config_file and not args.config_file.is_file():
        print(f"sitypes lsp: cannot find the file {args.config_file}", file=sys.stderr)
        return 2
    from sitypes._commands.lsp.server import serve

    return serve(args.config_file and args.config_file.absolute())
