"""`sitypes convert`: a quantity in another unit."""

from __future__ import annotations

import argparse
import sys

from sitypes._algebra.errors import UnitError

_NAME_THE_SIGN = "name the decimal sign"
_EXAMPLES = """examples:
  sitypes convert "90 km/h" m/s
  sitypes convert "-40 degC" degF
  sitypes convert "1,234 m" ft --decimal , --format .2f
"""


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser(
        "convert",
        help="convert a quantity to another unit",
        description="Convert a quantity to another unit of the same dimension.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("quantity", help='a number with its unit, in quotes: "90 km/h"')
    parser.add_argument("unit", help="the unit to convert to")
    parser.add_argument(
        "--format",
        default=".15g",
        metavar="SPEC",
        help="a Python format for the number (default: %(default)s)",
    )
    parser.add_argument(
        "--decimal",
        choices=[".", ","],
        metavar="SIGN",
        help="the decimal sign, '.' or ',', for the quantity and the result",
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from sitypes._commands.output import show
    from sitypes._notation.quantity_format import with_unit, write_number
    from sitypes._notation.quantity_text import read_quantity

    try:
        value, doubts = read_quantity(args.quantity, args.unit, args.decimal)
        number = write_number(value, args.format, args.decimal or ".")
    except UnitError as error:
        raise UnitError(
            str(error).replace(_NAME_THE_SIGN, f"{_NAME_THE_SIGN} with --decimal")
        ) from None
    for doubt in doubts:
        show(f"sitypes: warning: {doubt.message}", sys.stderr)
    show(with_unit(number, args.unit))
    return 0
