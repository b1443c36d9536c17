"""`sitypes annotate`: turn the units that code already states into annotations."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any


def register(subparsers: argparse._SubParsersAction[Any]) -> None:
    parser = subparsers.add_parser(
        "annotate",
        help="write annotations from the units in docstrings, comments and names",
        description="Write annotations from the units that docstrings, comments and names state. "
        "Prints a diff unless --write is given; unclear text is listed and left alone.",
    )
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a file or a folder")
    parser.add_argument("--write", action="store_true", help="edit the files; print no diff")
    parser.add_argument(
        "--style",
        choices=["quantity", "annotated"],
        default="quantity",
        help='Quantity[Literal["m"]] (the default), or Annotated[float, "m"], '
        "which needs no import of sitypes",
    )
    parser.add_argument(
        "--suffixes", action="store_true", help="also read units from names such as alt_ft or dt_s"
    )
    parser.add_argument(
        "--infer",
        action="store_true",
        help="also write the units that the arithmetic proves, for `sitypes check --infer`",
    )
    parser.add_argument(
        "--system",
        choices=["si", "ip"],
        help='which unit to take from text such as "in degF [IP] or degC [SI]"',
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from sitypes._commands.annotate.command import annotate_paths
    from sitypes._commands.annotate.model import Options, Style, System

    system = System(args.system) if args.system else None
    options = Options(Style(args.style), args.suffixes, args.infer, system)
    return annotate_paths(args.paths, options, write=args.write)
