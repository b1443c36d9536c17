"""What can be told of a value or an annotation from its syntax alone."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from enum import Enum, auto

import libcst as cst

from sitypes._annotate.scopes import last_name

_NUMBER_NAMES = ("pi", "tau", "inf", "nan")
_ARITHMETIC = (cst.Add, cst.Subtract, cst.Multiply, cst.Divide, cst.Power)
_TRANSPARENT = ("Optional", "Union", "Final", "ClassVar", "InitVar")
_TYPED_DICT_MARKS = ("Required", "NotRequired", "ReadOnly")
_CONTAINERS = (
    *("list", "List", "tuple", "Tuple", "set", "Set", "frozenset", "FrozenSet", "deque", "Deque"),
    *("Sequence", "MutableSequence", "Collection", "Iterable", "Iterator", "AsyncIterator"),
)
_MAPPINGS = ("dict", "Dict", "Mapping", "MutableMapping", "defaultdict")
_FLOAT_DTYPES = ("float64", "float32", "double", "floating", "Any")
_EMPTY_MODULE = cst.Module(body=[])
_ANY, _FLOAT64 = cst.Name("Any"), cst.Name("float64")


def code_of(node: cst.CSTNode) -> str:
    return " ".join(_EMPTY_MODULE.code_for_node(node).split())


def is_name(node: cst.BaseExpression | None, name: str) -> bool:
    return isinstance(node, cst.Name) and node.value == name


def is_none(node: cst.BaseExpression | None) -> bool:
    return is_name(node, "None")


def is_number(node: cst.BaseExpression | None, names: Collection[str] = ()) -> bool:
    """Whether `node` is arithmetic on literals, and on the given `names`."""
    match node:
        case cst.Integer() | cst.Float():
            return True
        case cst.Name(value=name):
            return name in _NUMBER_NAMES or name in names
        case cst.Attribute(value=cst.Name(value="math" | "np" | "numpy"), attr=attribute):
            return attribute.value in _NUMBER_NAMES
        case cst.UnaryOperation(operator=cst.Minus() | cst.Plus(), expression=operand):
            return is_number(operand, names)
        case cst.BinaryOperation(left=left, right=right) if isinstance(node.operator, _ARITHMETIC):
            return is_number(left, names) and is_number(right, names)
        case cst.Call(
            func=cst.Name(value="float"), args=[cst.Arg(value=cst.SimpleString() as text)]
        ):
            return text.raw_value.lstrip("+-").lower() in ("inf", "nan")
        case cst.Call(func=function, args=[argument]) if last_name(function) == "sqrt":
            return _has_name(argument.value, names) and is_number(argument.value, names)
    return False


def _has_name(node: cst.CSTNode, names: Collection[str]) -> bool:
    if isinstance(node, cst.Name):
        return node.value in names
    return any(_has_name(child, names) for child in node.children)


def is_other_than_number(node: cst.BaseExpression | None) -> bool:
    """Whether `node` is certainly no real number (and not None)."""
    if isinstance(node, cst.Name):
        return node.value in ("True", "False")
    return isinstance(
        node,
        cst.BaseString
        | cst.Tuple
        | cst.BaseList
        | cst.BaseSet
        | cst.BaseDict
        | cst.GeneratorExp
        | cst.Lambda
        | cst.Comparison
        | cst.Imaginary,
    )


def subscript_items(node: cst.Subscript) -> list[cst.BaseExpression]:
    return [item.slice.value for item in node.slice if isinstance(item.slice, cst.Index)]


class Leaf(Enum):
    FLOAT = auto()
    UNKNOWN_UNIT = auto()  # Quantity[Any]
    HAS_UNIT = auto()
    SPARE_INT = auto()  # the int of `int | float`, which would stay a plain number
    OTHER = auto()


@dataclass(frozen=True)
class Part:
    """A type inside an annotation, such as the `float` of `list[float] | None`."""

    node: cst.BaseExpression
    leaf: Leaf
    unit_text: str | None = None
    dtype: cst.BaseExpression | None = None  # of an array; `_ANY` if it has none

    @property
    def is_array(self) -> bool:
        return self.dtype is not None


def alternatives(annotation: cst.BaseExpression) -> list[cst.BaseExpression]:
    """The members of a union, in any of its spellings."""
    match annotation:
        case cst.BinaryOperation(operator=cst.BitOr(), left=left, right=right):
            return [*alternatives(left), *alternatives(right)]
        case cst.Subscript(value=name) if last_name(name) in ("Union", "Optional"):
            found = [found for item in subscript_items(annotation) for found in alternatives(item)]
            return [*found, cst.Name("None")] if last_name(name) == "Optional" else found
    return [annotation]


def parts_of(annotation: cst.BaseExpression) -> Iterator[Part]:
    match annotation:
        case cst.Name(value="None") | cst.Ellipsis():
            return
        case cst.Name(value="float"):
            yield Part(annotation, Leaf.FLOAT)
        case cst.Name() | cst.Attribute() if last_name(annotation) in ("ndarray", "NDArray"):
            yield Part(annotation, Leaf.FLOAT, dtype=_ANY)
        case _ if len(members := alternatives(annotation)) > 1:
            has_float = any(is_name(member, "float") for member in members)
            # Dropping a member joins lines, and could take a comment with it.
            may_drop = has_float and "\n" not in _EMPTY_MODULE.code_for_node(annotation)
            for member in members:
                is_spare = may_drop and is_name(member, "int")
                yield from [Part(member, Leaf.SPARE_INT)] if is_spare else parts_of(member)
        case cst.Subscript() if subscript_items(annotation):
            yield from _subscript_parts(annotation)
        case _:
            yield Part(annotation, Leaf.OTHER)


def _subscript_parts(annotation: cst.Subscript) -> Iterator[Part]:
    # Names of ours get a leading underscore where they would clash.
    name, items = last_name(annotation.value).strip("_"), subscript_items(annotation)
    first = items[0]
    if name in (*_TRANSPARENT, *_TYPED_DICT_MARKS, *_CONTAINERS):
        for item in items:
            yield from parts_of(item)
    elif name in _MAPPINGS:
        yield from parts_of(items[-1])
    elif name in ("Generator", "AsyncGenerator"):
        yield from parts_of(first)
    elif name == "Annotated":
        texts = [item.raw_value for item in items if isinstance(item, cst.SimpleString)]
        yield from [Part(annotation, Leaf.HAS_UNIT, texts[0])] if texts else parts_of(first)
    elif name == "Quantity" and last_name(first).strip("_") == "Any":
        yield Part(annotation, Leaf.UNKNOWN_UNIT)
    elif name == "QuantityArray" and last_name(first).strip("_") == "Any":
        yield Part(annotation, Leaf.UNKNOWN_UNIT, dtype=items[1] if items[1:] else _FLOAT64)
    elif name == "NDArray" and last_name(first) in _FLOAT_DTYPES:
        yield Part(annotation, Leaf.FLOAT, dtype=first)
    elif name in ("Quantity", "ComplexQuantity", "QuantityArray"):
        inner = subscript_items(first) if isinstance(first, cst.Subscript) else []
        texts = [item.raw_value for item in inner if isinstance(item, cst.SimpleString)]
        yield Part(annotation, Leaf.HAS_UNIT, texts[0] if texts else None)
    else:
        yield Part(annotation, Leaf.OTHER)


def tuple_members(annotation: cst.BaseExpression) -> list[cst.BaseExpression] | None:
    """The members of `tuple[A, B]`, which may be optional; None for any other annotation."""
    match annotation:
        case cst.BinaryOperation(operator=cst.BitOr(), left=left, right=right) if is_none(right):
            return tuple_members(left)
        case cst.Subscript() if items := subscript_items(annotation):
            name = last_name(annotation.value)
            if name == "Optional":
                return tuple_members(items[0])
            if name in ("tuple", "Tuple") and not isinstance(items[-1], cst.Ellipsis):
                return items
    return None
