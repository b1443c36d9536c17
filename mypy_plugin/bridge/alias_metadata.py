"""The edit of mypy's tree that lets `Annotated[float, "ft"]` keep its unit in an alias."""

from __future__ import annotations

from mypy.nodes import (
    EllipsisExpr,
    Expression,
    ImportFrom,
    IndexExpr,
    MypyFile,
    OpExpr,
    StrExpr,
    TupleExpr,
)

from . import syntax


def protect(module: MypyFile) -> None:
    """Keep mypy from dropping the metadata in aliases, as it does before any hook runs.

    It keeps the first argument, so that becomes a string which holds the whole annotation.
    """
    spellings = {"Annotated"} | {
        alias
        for statement in module.imports
        if isinstance(statement, ImportFrom)
        for name, alias in statement.names
        if name == "Annotated"
    }
    for statement in syntax.statements_in(module):
        for expression in syntax.expressions_in(statement):
            if isinstance(expression, IndexExpr) and isinstance(expression.index, TupleExpr):
                is_annotated = getattr(expression.base, "name", "") in spellings
                if is_annotated and expression.index.items:
                    _repeat_in_text(expression, expression.index.items)


def _repeat_in_text(annotation: IndexExpr, arguments: list[Expression]) -> None:
    texts = [repr(item.value) for item in arguments[1:] if isinstance(item, StrExpr)]
    base, plain = _source(annotation.base), _source(arguments[0])
    if texts and base and plain and not plain.startswith(("'", '"')):
        arguments[0] = StrExpr(f"{base}[{plain}, {', '.join(texts)}]")
        arguments[0].set_line(annotation)


def _source(annotation: Expression) -> str | None:
    """The text of a type expression of the simple forms that a number's or an array's has."""
    if isinstance(annotation, IndexExpr):
        template, parts = "{}[{}]", [annotation.base, annotation.index]
    elif isinstance(annotation, OpExpr) and annotation.op == "|":
        template, parts = "{} | {}", [annotation.left, annotation.right]
    elif isinstance(annotation, TupleExpr):
        template, parts = ", ".join(["{}"] * len(annotation.items)), annotation.items
    elif isinstance(annotation, StrExpr):
        return repr(annotation.value)
    else:
        return "..." if isinstance(annotation, EllipsisExpr) else syntax.dotted_name(annotation)
    texts = [_source(part) for part in parts]
    return template.format(*texts) if all(texts) else None
