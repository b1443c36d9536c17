"""`sitypes explain`: what a piece of unit text means."""

from __future__ import annotations

import argparse

_EXAMPLES = """examples:
  sitypes explain "J/(kg K)"
  sitypes explain psi
"""


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser(
        "explain",
        help="show a unit's dimension, base units and factor",
        description="Show a unit's dimension, base units, factor and matching dimension names.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("unit", help="unit text, in quotes if it has spaces or brackets")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from sitypes._commands.output import show
    from sitypes._notation.explanation import explain

    show("\n".join(f"{label + ':':<12}{text}" for label, text in explain(args.unit).items()))
    return 0
