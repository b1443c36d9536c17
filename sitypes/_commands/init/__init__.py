"""`sitypes init`: from code that declares no unit to a check that CI can hold."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path
from typing import Any

from sitypes._commands.check import CannotCheck, require_mypy


def register(subparsers: argparse._SubParsersAction[Any]) -> None:
    parser = subparsers.add_parser(
        "init",
        help="set a project up: settings, annotations and a baseline",
        description="Set a project up: add settings, write annotations, and record today's errors "
        "in a baseline. Shows its plan, and changes nothing unless --write is given.",
    )
    add = parser.add_argument
    add("paths", nargs="*", type=Path, metavar="PATH", help="the project, or the parts to check")
    add("--write", action="store_true", help="carry the plan out")
    add(
        "--style",
        choices=["quantity", "annotated"],
        default="quantity",
        help="as for annotate; with annotated, the project need not depend on sitypes",
    )
    add("--suffixes", action="store_true", help="as for annotate: read units from names too")
    add("--system", choices=["si", "ip"], help="as for annotate: which of two units to take")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    try:
        require_mypy()
        from sitypes._commands.annotate.model import Options, Style, System
        from sitypes._commands.init.command import set_up

        system = System(args.system) if args.system else None
        options = Options(Style(args.style), suffixes=args.suffixes, infer=True, system=system)
        return set_up(args.paths, options, write=args.write)
    except CannotCheck as reason:
        print(f"sitypes init: {reason}", file=sys.stderr)
        return 2
