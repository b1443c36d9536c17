"""What can be told of a value from its syntax alone."""

from __future__ import annotations

import ast
import math
import operator
from collections.abc import Callable, Collection

_NUMBER_NAMES = {"pi": math.pi, "tau": math.tau, "inf": math.inf, "nan": math.nan}
_ARITHMETIC: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
_NO_NUMBERS = (
    *(ast.JoinedStr, ast.Tuple, ast.List, ast.Set, ast.Dict, ast.Lambda, ast.Compare),
    *(ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp),
)


def last_name(node: ast.AST | None) -> str:
    """`Final` for `typing.Final`, `Final[float]` and `Final()`; empty for other expressions."""
    match node:
        case ast.Name(id=name) | ast.Attribute(attr=name):
            return name
        case ast.Subscript(value=inner) | ast.Call(func=inner):
            return last_name(inner)
    return ""


def is_name(node: ast.expr | None, name: str) -> bool:
    return isinstance(node, ast.Name) and node.id == name


def is_none(node: ast.expr | None) -> bool:
    return isinstance(node, ast.Constant) and node.value is None


def is_number(node: ast.expr | None, names: Collection[str] = ()) -> bool:
    """Whether `node` is arithmetic on literals, and on the given `names`."""
    match node:
        case ast.Constant(value=value):
            return type(value) in (int, float)
        case ast.Name(id=name):
            return name in _NUMBER_NAMES or name in names
        case ast.Attribute(value=ast.Name(id="math" | "np" | "numpy"), attr=attribute):
            return attribute in _NUMBER_NAMES
        case ast.UnaryOp(op=ast.USub() | ast.UAdd(), operand=operand):
            return is_number(operand, names)
        case ast.BinOp(left=left, right=right) if type(node.op) in _ARITHMETIC:
            return is_number(right, names) and is_number(left, names)
        case ast.Call(func=ast.Name(id="float"), args=[ast.Constant(value=str(text))]):
            return text.lstrip("+-").lower() in ("inf", "nan")
        case ast.Call(func=function, args=[argument]) if last_name(function) == "sqrt":
            used = {inner.id for inner in ast.walk(argument) if isinstance(inner, ast.Name)}
            return not used.isdisjoint(names) and is_number(argument, names)
    return False


def value_of(node: ast.expr | None) -> float:
    """The value of arithmetic on literals; NaN for anything else."""
    try:
        match node:
            case ast.Constant(value=int(value) | float(value)):
                return float(value)
            case ast.Name() | ast.Attribute():
                return _NUMBER_NAMES.get(last_name(node), math.nan)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return -value_of(operand)
            case ast.BinOp(left=left, right=right) if type(node.op) in _ARITHMETIC:
                return _ARITHMETIC[type(node.op)](value_of(left), value_of(right))
    except (ArithmeticError, ValueError):
        pass
    return math.nan


def is_other_than_number(node: ast.expr | None) -> bool:
    """Whether `node` is certainly no real number (and not None)."""
    if isinstance(node, ast.Constant):
        return isinstance(node.value, bool | str | bytes | complex)
    return isinstance(node, _NO_NUMBERS)


def is_collection(node: ast.expr | None) -> bool:
    """Whether `node` spells out a collection with numbers in it."""
    if isinstance(node, ast.Dict):
        return any(map(is_number, node.values))
    return isinstance(node, ast.List | ast.Tuple | ast.Set) and any(map(is_number, node.elts))
