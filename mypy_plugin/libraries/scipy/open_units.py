"""Units that `infer` leaves open: those of literal limits and guesses, and of an empty matrix."""

from __future__ import annotations

from sitypes._algebra.unit import ONE, Unit

from ...algebra import terms
from ...algebra.equations import Unknown
from ...operands.operand import Operand
from ..numpy.arguments import Arguments

# Deeper than any function, so that it is solved for in terms of the code's own unknowns.
_LEVEL = 1000


def open_unit(args: Arguments, name: str, *given: Operand | None) -> Unit | None:
    """A new unknown, if these are literals and nothing else."""
    numbers = [leaf for operand in given if operand for leaf in operand.leaves()]
    is_free = all(number.unit is ONE and number.marks & terms.FREE for number in numbers)
    return new_unit(args, name, numbers[0]) if numbers and is_free else None


def new_unit(args: Arguments, name: str, beside: Operand) -> Unit | None:
    """Only the pass solves for unknowns, and only its operands have facts."""
    is_solved = args.scope.handover.infers and beside.facts is not None
    return args.scope.equations.new(Unknown(name, _LEVEL)) if is_solved else None


def shared_unit(args: Arguments, *parameters: str) -> Unit | None:
    given = [args.optional(parameter) for parameter in parameters]
    return open_unit(args, parameters[0], *given) or args.share(*given).unit
