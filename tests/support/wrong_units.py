"""Plants a wrong unit in the source of a function, knowing nothing of how it is checked."""

import ast
import copy
from typing import NamedTuple

DECLARATIONS = """
import sitypes as _sitypes, typing as _typing
WRONG_DIMENSION: _sitypes.Quantity[_typing.Literal["cd"]] = 3.0
WRONG_SCALE: _sitypes.Quantity[_typing.Literal["ft/m"]] = 3.0
"""
_ARITHMETIC = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.MatMult)


class Planted(NamedTuple):
    function: str
    expression: str
    lines: range


def values_in(function):
    """The operands of its arithmetic and of its orderings, and what it stores or returns."""
    for node in (node for statement in function.body for node in ast.walk(statement)):
        if isinstance(node, ast.BinOp) and isinstance(node.op, _ARITHMETIC):
            values = [node, node.left, node.right]
        elif isinstance(node, ast.Compare) and isinstance(node.ops[0], ast.Lt | ast.Gt):
            values = [node.left, *node.comparators]
            values *= not any(getattr(value, "value", None) == 0 for value in values)
        elif isinstance(node, ast.Return | ast.AugAssign | ast.Assign) and node.value:
            values = getattr(node.value, "elts", [node.value])
        else:
            continue
        yield from (value for value in values if not isinstance(value, ast.Constant))


def with_wrong_units(source, lines, wrong):
    """The source, then a copy of a definition for each value of the functions at `lines`."""
    text, planted = source + DECLARATIONS, []
    for definition in ast.parse(source).body:
        nodes = list(ast.walk(definition))
        for function in (n for n in nodes if isinstance(n, ast.FunctionDef) and n.lineno in lines):
            for value in dict.fromkeys(values_in(function)):
                product = ast.BinOp(value, ast.Mult(), ast.Name(wrong))
                spoiled = copy.deepcopy(definition, {id(value): product})
                spoiled.name = f"{definition.name}_{len(planted)}"
                first = text.count("\n") + 1
                text += ast.unparse(spoiled) + "\n"
                copied = range(first, text.count("\n") + 1)
                planted.append(Planted(function.name, ast.unparse(value), copied))
    return text, planted
