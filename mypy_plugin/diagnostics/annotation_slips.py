"""Arithmetic or a unit's value in an annotation: `Quantity[Length / Time]`, `Quantity[u.m]`."""

from __future__ import annotations

import ast

from mypy.errorcodes import ErrorCode
from mypy.nodes import Context

from sitypes._algebra.errors import UnitError
from sitypes._catalogue.dimensions import DIMENSIONS
from sitypes._notation.error_details import Fix
from sitypes._notation.unit_text import parse_unit

from . import edits
from .advice.imports import Imports
from .advice.products import literal_value
from .mismatch import Mismatch
from .source.parsed import Source
from .wording import annotation

_FORMS = {ast.Mult: "Mul", ast.Div: "Div"}


def slip_at(source: Source, place: Context, code: ErrorCode) -> Mismatch | None:
    """`place` is where the annotation starts, or an operation within it."""
    for node in source.expressions_on(place.line):
        if isinstance(node, ast.Subscript) and getattr(node.slice, "elts", True):
            argument = node.slice.elts[0] if isinstance(node.slice, ast.Tuple) else node.slice
            starts = [edits.span_of(part)[:2] for part in (node, argument)]
            if (place.line, place.column) in starts:
                head = ast.unparse(node.value) if argument is node.slice else "Quantity"
                slip = _of_dimensions(source, head, argument, code)
                return slip or _of_units(source, head, argument, code)
    return None


def _of_dimensions(
    source: Source, head: str, argument: ast.expr, code: ErrorCode
) -> Mismatch | None:
    text = _as_type(argument) if isinstance(argument, ast.BinOp) else None
    if text is None:
        return None
    written = ast.unparse(argument)
    message = f'An annotation cannot hold the arithmetic "{written}"; write {head}[{text}]'
    return Mismatch(message, code, fixes=[_replaced(source, argument, text)])


def _as_type(node: ast.expr) -> str | None:
    if not isinstance(node, ast.BinOp):
        name = getattr(node, "id", None) or getattr(node, "attr", "")
        is_dimension = name in DIMENSIONS or (isinstance(node, ast.Name) and name[0].isupper())
        return ast.unparse(node) if is_dimension else "One" if literal_value(node) == 1 else None
    left, right, power = _as_type(node.left), _as_type(node.right), literal_value(node.right)
    if left and isinstance(node.op, ast.Pow | ast.BitXor) and power is not None:
        if power == 0.5:
            return f"Sqrt[{left}]"
        return f"Pow[{left}, Literal[{power}]]" if isinstance(power, int) else None
    form = _FORMS.get(type(node.op))
    return f"{form}[{left}, {right}]" if form and left and right else None


def _of_units(source: Source, head: str, argument: ast.expr, code: ErrorCode) -> Mismatch | None:
    written = ast.unparse(argument)
    text = written
    for part in ast.walk(argument):
        if isinstance(part, ast.Attribute):
            text = text.replace(ast.unparse(part), part.attr)
    text = text.replace(" ", "").replace("**", "^")
    try:
        unit = parse_unit(text)
    except UnitError:
        return None
    own = f'Literal["{text}"]'
    coherent = annotation(unit.coherent).removeprefix("Quantity[").removesuffix("]")
    choices = [coherent] if unit is unit.coherent else [own, coherent]
    advice = f"{head}[{coherent}]"
    if len(choices) > 1:
        advice = f"{head}[{own}] for a number in {text}, or {advice} for 2 * {written}"
    return Mismatch(
        f'"{written}" is a value, which an annotation cannot hold; write {advice}',
        code,
        fixes=[_replaced(source, argument, choice) for choice in choices],
    )


def _replaced(source: Source, argument: ast.expr, text: str) -> Fix:
    imports = Imports(source, argument.lineno)
    edit = edits.replace(argument, imports.annotation(text))
    return Fix(f"Write {text}", (*imports.edits(), edit))
