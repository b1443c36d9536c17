"""The constant factors of a product, as they are written."""

from __future__ import annotations

import ast
import math
from collections.abc import Iterator

from sitypes._notation.error_details import Edit, Span

from ..edits import span_of
from ..source.parsed import Source
from ..source.site import Site

_LARGEST_COEFFICIENT = 9
_SIGNS = {ast.Mult: "*", ast.Div: "/", ast.BitXor: "^"}


def factors_of(node: ast.expr, power: int = 1) -> Iterator[tuple[ast.expr, int]]:
    """Each factor of a product, with 1 if it multiplies and -1 if it divides."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div):
        yield from factors_of(node.left, power)
        yield from factors_of(node.right, -power if isinstance(node.op, ast.Div) else power)
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        yield from factors_of(node.operand, power)
    else:
        yield node, power


def literal_value(node: ast.expr | None) -> float | None:
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        value = literal_value(node.operand)
        return value and -value
    number = node.value if isinstance(node, ast.Constant) else None
    is_real = isinstance(number, int | float) and not isinstance(number, bool)
    return number if is_real and isinstance(number, int | float) and number < 1e300 else None


def constant_value(site: Site, node: ast.expr) -> float | None:
    """The value of a literal, or of a name that is given one literal and nothing else."""
    declaration = site.named(node.id) if isinstance(node, ast.Name) else None
    if declaration and declaration.is_only_binding:
        return literal_value(declaration.binding.value)
    return literal_value(node)


def coefficient(site: Site, node: ast.expr) -> float:
    """What the constant factors of a product come to."""
    sizes = ((abs(constant_value(site, part) or 1), power) for part, power in factors_of(node))
    return math.prod(size if power == 1 else 1 / size for size, power in sizes)


def may_convert(site: Site, node: ast.expr) -> bool:
    """Whether a factor could be somebody's attempt at a conversion, as 2 and ½ could not."""
    value = constant_value(site, node)
    if value is None:
        name = getattr(node, "id", None) or getattr(node, "attr", "")
        return len(name) > 1 and name.isupper()
    sizes = (abs(value), 1 / abs(value)) if value else (0,)
    return not any(
        n <= _LARGEST_COEFFICIENT and math.isclose(n, round(n)) and n >= 1 for n in sizes
    )


def replace_sign(source: Source, operation: ast.BinOp, sign: str) -> Edit | None:
    """Put another operator in an operation. None if a comment may hold the same character."""
    left, right = span_of(operation.left), span_of(operation.right)
    gap = Span(left.end_line, left.end_column, right.line, right.column)
    text = source.text_at(gap)
    return None if "#" in text else Edit(gap, text.replace(_SIGNS[type(operation.op)], sign))


def remove_factor(source: Source, factor: ast.expr) -> Edit | None:
    """Delete a factor that stands on the right of its operator, with that operator."""
    operation = source.parent_of(factor)
    if not isinstance(operation, ast.BinOp) or operation.right is not factor:
        return None
    tail = Span(*span_of(operation.left)[2:], *span_of(operation)[2:])
    text = source.text_at(tail)
    return (
        None if "#" in text else Edit(tail, text.partition(_SIGNS[type(operation.op)])[0].rstrip())
    )
