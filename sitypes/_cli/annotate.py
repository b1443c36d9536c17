"""`sitypes annotate`: turn the units that code already states into annotations."""

from __future__ import annotations

import argparse
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Any

_MISSING_EXTRA = (
    "sitypes annotate: LibCST is not installed. Install it with `pip install libcst`, "
    "or run `pip install '.[annotate]'` in a checkout of sitypes."
)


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
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    if find_spec("libcst") is None:
        print(_MISSING_EXTRA, file=sys.stderr)
        return 2
    from sitypes._annotate.command import annotate_paths
    from sitypes._annotate.model import Options, Style

    options = Options(style=Style(args.style), suffixes=args.suffixes)
    return annotate_paths(args.paths, options, write=args.write)
