"""Takes an annotation apart into the types in it that could carry a unit."""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, auto

from sitypes._commands.annotate.model import Form
from sitypes._commands.annotate.source.expressions import is_name, is_none, last_name

_TRANSPARENT = ("Optional", "Union", "Final", "ClassVar", "InitVar")
_TYPED_DICT_MARKS = ("Required", "NotRequired", "ReadOnly")
_CONTAINERS = (
    *("list", "List", "tuple", "Tuple", "set", "Set", "frozenset", "FrozenSet", "deque", "Deque"),
    *("Sequence", "MutableSequence", "Collection", "Iterable", "Iterator", "AsyncIterator"),
)
_MAPPINGS = ("dict", "Dict", "Mapping", "MutableMapping", "defaultdict")
_FLOAT_DTYPES = ("float", "float64", "float32", "double", "floating", "Any")
_PLAIN_FORMS = {
    **dict.fromkeys(["ndarray", "NDArray"], Form.ARRAY),
    "Series": Form.SERIES,
    "DataArray": Form.DATA_ARRAY,
}
_OUR_FORMS = {form.value: form for form in Form} | {"ComplexQuantity": Form.SCALAR}
_ANY, _FLOAT64 = ast.Name("Any"), ast.Name("float64")


class Leaf(Enum):
    FLOAT = auto()
    LOOSE = auto()  # `Any`, `ArrayLike` or an alias: it changes only for a stated unit
    UNKNOWN_UNIT = auto()  # Quantity[Any]
    HAS_UNIT = auto()
    SPARE_INT = auto()  # the int of `int | float`, which would stay a plain number
    OTHER = auto()


@dataclass(frozen=True)
class Part:
    """A type inside an annotation, such as the `float` of `list[float] | None`."""

    node: ast.expr
    leaf: Leaf
    form: Form = Form.SCALAR
    unit_text: str | None = None
    dtype: ast.expr = _ANY  # of an array


# What a name in an annotation stands for, if it is an alias of numbers.
AliasForm = Callable[[ast.expr], Form | None]


def subscript_items(node: ast.Subscript) -> list[ast.expr]:
    return node.slice.elts if isinstance(node.slice, ast.Tuple) else [node.slice]


def alternatives(annotation: ast.expr) -> list[ast.expr]:
    """The members of a union, in any of its spellings."""
    match annotation:
        case ast.BinOp(op=ast.BitOr(), left=left, right=right):
            return [*alternatives(left), *alternatives(right)]
        case ast.Subscript(value=name) if last_name(name) in ("Union", "Optional"):
            found = [found for item in subscript_items(annotation) for found in alternatives(item)]
            return [*found, ast.Constant(None)] if last_name(name) == "Optional" else found
    return [annotation]


def parts_of(annotation: ast.expr, alias_form: AliasForm) -> Iterator[Part]:
    match annotation:
        case ast.Constant(value=value) if value in (None, ...):
            return
        case ast.Name(id="float"):
            yield Part(annotation, Leaf.FLOAT)
        case ast.Name() | ast.Attribute() if last_name(annotation) in _PLAIN_FORMS:
            yield _plain(annotation, _ANY)
        case ast.Name() | ast.Attribute() if last_name(annotation) in ("Any", "_Any", "ArrayLike"):
            yield Part(annotation, Leaf.LOOSE, Form.LIKE)
        case ast.Name() | ast.Attribute() if form := alias_form(annotation):
            yield Part(annotation, Leaf.LOOSE, form)
        case _ if len(members := alternatives(annotation)) > 1:
            has_float = any(is_name(member, "float") for member in members)
            # Dropping a member joins lines, and could take a comment with it.
            may_drop = has_float and annotation.lineno == annotation.end_lineno
            for member in members:
                if may_drop and is_name(member, "int"):
                    yield Part(member, Leaf.SPARE_INT)
                else:
                    yield from parts_of(member, alias_form)
        case ast.Subscript() if subscript_items(annotation):
            yield from _subscript_parts(annotation, alias_form)
        case _:
            yield Part(annotation, Leaf.OTHER)


def _plain(annotation: ast.expr, dtype: ast.expr) -> Part:
    form = _PLAIN_FORMS[last_name(annotation)]
    return Part(annotation, Leaf.FLOAT if form is Form.ARRAY else Leaf.LOOSE, form, dtype=dtype)


def _subscript_parts(annotation: ast.Subscript, alias_form: AliasForm) -> Iterator[Part]:
    # Names of ours get a leading underscore where they would clash.
    name, items = last_name(annotation.value).strip("_"), subscript_items(annotation)
    first = items[0]
    if name in (*_TRANSPARENT, *_TYPED_DICT_MARKS, *_CONTAINERS):
        for item in items:
            yield from parts_of(item, alias_form)
    elif name in _MAPPINGS:  # the values of `dict[str, Any]` seldom share a unit
        for part in parts_of(items[-1], alias_form):
            yield Part(part.node, Leaf.OTHER) if part.leaf is Leaf.LOOSE else part
    elif name in ("Generator", "AsyncGenerator"):
        yield from parts_of(first, alias_form)
    elif name == "Annotated" and (text := _text_among(items[1:])) is not None:
        yield Part(annotation, Leaf.HAS_UNIT, unit_text=text)
    elif name == "Annotated":
        yield from parts_of(first, alias_form)
    elif name in ("NDArray", "Series") and last_name(first) in _FLOAT_DTYPES:
        yield _plain(annotation, first)
    elif name in ("QuantityFrame", "QuantityDataset"):
        yield Part(annotation, Leaf.HAS_UNIT, Form.LIKE)
    elif name in _OUR_FORMS:
        form, dtype = _OUR_FORMS[name], items[1] if items[1:] else _FLOAT64
        if last_name(first).strip("_") == "Any" and name != "ComplexQuantity":
            yield Part(annotation, Leaf.UNKNOWN_UNIT, form, dtype=dtype)
        else:
            text = _text_among(subscript_items(first)) if isinstance(first, ast.Subscript) else None
            yield Part(annotation, Leaf.HAS_UNIT, form, text)
    else:
        yield Part(annotation, Leaf.OTHER)


def _text_among(items: list[ast.expr]) -> str | None:
    values = (item.value for item in items if isinstance(item, ast.Constant))
    return next((value for value in values if isinstance(value, str)), None)


def tuple_members(annotation: ast.expr) -> list[ast.expr] | None:
    """The members of `tuple[A, B]`, which may be optional; None for any other annotation."""
    match [member for member in alternatives(annotation) if not is_none(member)]:
        case [ast.Subscript() as only] if last_name(only) in ("tuple", "Tuple"):
            items = subscript_items(only)
            return items if items and not isinstance(items[-1], ast.Constant) else None
    return None


def is_bare_tuple(annotation: ast.expr | None) -> bool:
    return is_name(annotation, "tuple") or is_name(annotation, "Tuple")
