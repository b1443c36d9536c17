"""`Annotated[float, "ft"]`, under the setting `annotated = true`."""

from __future__ import annotations

import re

from mypy.plugin import AnalyzeTypeContext
from mypy.types import (
    AnyType,
    Instance,
    NoneType,
    RawExpressionType,
    Type,
    TypeOfAny,
    UnboundType,
    UnionType,
    get_proper_type,
)

from sitypes._algebra.errors import UnitError
from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.unit_text import parse_unit

from .. import names
from ..algebra.values import Form, Value
from ..checked_types import type_tree
from ..checked_types.translate import LIKE, Translator
from ..diagnostics import messages, text_messages

# Other tools keep descriptions here. Text that fails to parse is an error only if it is one
# short word, or has the signs of a formula and no long word.
_LIKE_A_UNIT = re.compile(r"[^\W\d]{1,3}|(?!.*[^\W\d]{5})(?=.*[/^*·²³°]).+")
_NUMBERS = ("builtins.float", "builtins.complex", names.NDARRAY, "numpy.floating")
_ARRAY_LIKES = ("Series", "DataArray", "_SupportsArray")


def with_unit(types: Translator, plain: Type, ctx: AnalyzeTypeContext, has_arrays: bool) -> Type:
    """The annotated type, in the unit that its metadata names, if any does.

    `has_arrays` says that the module imports an array library.
    """
    texts = [text for item in ctx.type.args[1:] if (text := _text(item)) is not None]
    if not texts or type_tree.has_placeholder(plain):
        return plain
    items = type_tree.alternatives(plain)
    if not any(_is_number(item) or _may_be_any_form(item) for item in items):
        return plain
    unit: Unit | None
    try:
        unit = _unit_among(texts, ctx)
    except messages.Mismatch as mismatch:
        ctx.api.fail(mismatch.message, ctx.context, code=mismatch.code)
        unit = None
    if unit is ONE:
        return plain
    if any(map(_may_be_any_form, items)):
        others = [item for item in items if isinstance(get_proper_type(item), NoneType)]
        value = LIKE if has_arrays and types.is_loaded(names.CHECKED_ARRAYS) else Value(None)
        return UnionType.make_union([types.new_type_of(value._replace(unit=unit)), *others])
    # Beside a float, an int is a number of the same unit.
    items = [item for item in items if not type_tree.is_instance(item, "builtins.int")]
    return UnionType.make_union([_quantity(types, item, unit) for item in items])


def _quantity(types: Translator, plain: Type, unit: Unit | None) -> Type:
    value = types.value_of(plain) if _is_number(plain) else None
    if value is None or (value.form is Form.ARRAY and not types.is_loaded(names.CHECKED_ARRAYS)):
        return plain
    return types.new_type_of(value._replace(unit=unit))


def _is_number(typ: Type) -> bool:
    proper = get_proper_type(typ)
    return isinstance(proper, Instance) and any(map(proper.type.has_base, _NUMBERS))


def _may_be_any_form(typ: Type) -> bool:
    """`Any`, a series, or the protocol by which NumPy's `ArrayLike` takes anything."""
    proper = get_proper_type(typ)
    if isinstance(proper, AnyType):
        return proper.type_of_any in (TypeOfAny.explicit, TypeOfAny.from_unimported_type)
    return isinstance(proper, Instance) and proper.type.name in _ARRAY_LIKES


def _text(item: Type) -> str | None:
    if isinstance(item, RawExpressionType):
        return item.literal_value if isinstance(item.literal_value, str) else None
    return item.original_str_expr if isinstance(item, UnboundType | UnionType) else None


def _unit_among(texts: list[str], ctx: AnalyzeTypeContext) -> Unit:
    problem, is_plain = None, False
    for text in texts:
        try:
            unit = parse_unit(text)
        except UnitError as error:
            if problem is None and _LIKE_A_UNIT.fullmatch(text.strip()):
                problem = text_messages.bad_syntax(str(error))
            continue
        text_messages.note_if_doubtful(text, ctx)
        if unit is not ONE:
            return unit
        is_plain = True  # "count" may be a description, with the unit still to come
    if problem is not None and not is_plain:
        raise problem
    return ONE
