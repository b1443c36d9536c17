"""The diagnostics about annotations and unit text, one function each."""

from __future__ import annotations

from mypy.plugin import AnalyzeTypeContext

from sitypes._algebra.unit import Unit
from sitypes._notation.doubts.finding import doubt_about
from sitypes._notation.doubts.suspect import Doubt

from ..bridge.annotation_notes import note_on_annotation
from . import codes
from .messages import Mismatch, code_for


def bad_syntax(message: str) -> Mismatch:
    return Mismatch(message[:1].upper() + message[1:], codes.UNIT_SYNTAX)


def doubtful(doubt: Doubt) -> Mismatch:
    """A note, since the text is valid and keeps its reading."""
    return bad_syntax(doubt.message)


def note_if_doubtful(text: str, ctx: AnalyzeTypeContext) -> None:
    """For unit text in an annotation."""
    if doubt := doubt_about(text):
        note = doubtful(doubt)
        note_on_annotation(ctx, note.message, note.code)


def impossible_conversion(error: Exception, source: Unit, target: Unit) -> Mismatch:
    return Mismatch(bad_syntax(str(error)).message, code_for(source, target))


def wrong_argument_count(name: str, example: str) -> Mismatch:
    return bad_syntax(f'Wrong number of arguments to "{name}"; write it as {example}')


def missing_literal(name: str, value: object) -> Mismatch:
    text = f'"{value}"' if isinstance(value, str) else value
    return bad_syntax(f'Other checkers refuse a bare {text} in "{name}"; write Literal[{text}]')


def not_a_dimension(text: str) -> Mismatch:
    return bad_syntax(
        f'"{text}" is not a dimension; write a name such as Length, unit text such as '
        'Literal["m/s"], a type variable or a subclass of Dimension'
    )


def not_a_dtype(name: str) -> Mismatch:
    return bad_syntax(f'"{name}" is not a NumPy scalar type; write one such as np.float64')


def bad_exponent() -> Mismatch:
    return bad_syntax(
        'The exponent of "Pow" must be a literal integer, or two with the second not zero: '
        "Pow[Length, Literal[3], Literal[2]]"
    )


def bare_dimension(name: str) -> Mismatch:
    return bad_syntax(f'"{name}" is a dimension, not a type; write Quantity[{name}]')
