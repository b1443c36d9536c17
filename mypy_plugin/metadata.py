"""`Annotated[float, "ft"]`, under the setting `annotated = true`."""

from __future__ import annotations

import re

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
from mypy.plugin import AnalyzeTypeContext
from mypy.types import (
    Instance,
    RawExpressionType,
    Type,
    UnboundType,
    UnionType,
    get_proper_type,
)

from sitypes._algebra import ONE, Unit
from sitypes._errors import UnitError
from sitypes._unit_text import parse_unit

from . import messages, names, syntax, text_messages, type_tree
from .translate import Translator
from .values import Form

# Other tools keep descriptions here. Text that fails to parse is an error only if it is one
# short word, or has the signs of a formula and no long word.
_LIKE_A_UNIT = re.compile(r"[^\W\d]{1,3}|(?!.*[^\W\d]{5})(?=.*[/^*·²³°]).+")
_NUMBERS = ("builtins.float", "builtins.complex", names.NDARRAY, "numpy.floating")


def with_unit(types: Translator, plain: Type, ctx: AnalyzeTypeContext) -> Type:
    """The annotated type, in the unit that its metadata names, if any does."""
    texts = [text for item in ctx.type.args[1:] if (text := _text(item)) is not None]
    if not texts or type_tree.has_placeholder(plain):
        return plain
    items = type_tree.alternatives(plain)
    if not any(map(_is_number, items)):
        return plain
    unit: Unit | None
    try:
        unit = _unit_among(texts)
    except messages.Mismatch as mismatch:
        ctx.api.fail(mismatch.message, ctx.context, code=mismatch.code)
        unit = None
    if unit is ONE:
        return plain
    # Beside a float, an int is a number of the same unit.
    items = [item for item in items if not type_tree.is_instance(item, "builtins.int")]
    return UnionType.make_union([_quantity(types, item, unit) for item in items])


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


def _quantity(types: Translator, plain: Type, unit: Unit | None) -> Type:
    value = types.value_of(plain) if _is_number(plain) else None
    if value is None or (value.form is Form.ARRAY and not types.is_loaded(names.CHECKED_ARRAYS)):
        return plain
    return types.new_type_of(value._replace(unit=unit))


def _is_number(typ: Type) -> bool:
    proper = get_proper_type(typ)
    return isinstance(proper, Instance) and any(map(proper.type.has_base, _NUMBERS))


def _text(item: Type) -> str | None:
    if isinstance(item, RawExpressionType):
        return item.literal_value if isinstance(item.literal_value, str) else None
    return item.original_str_expr if isinstance(item, UnboundType | UnionType) else None


def _unit_among(texts: list[str]) -> Unit:
    problem = None
    for text in texts:
        try:
            return parse_unit(text)
        except UnitError as error:
            if problem is None and _LIKE_A_UNIT.fullmatch(text.strip()):
                problem = text_messages.bad_syntax(str(error))
    if problem is not None:
        raise problem
    return ONE
