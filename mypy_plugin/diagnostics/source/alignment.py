"""Pairs mypy's expressions with those of Python's own parser, whose positions are exact.

mypy's positions won't do for an edit: its newer parser leaves out a leading bracket, and is
thrown off by characters outside ASCII.
"""

from __future__ import annotations

import ast
from functools import lru_cache

from mypy import nodes
from mypy.nodes import Expression, Statement

from ...bridge import syntax
from .parsed import Source

_Pairs = dict[Expression, ast.expr]
_CLASSES: dict[type[Expression], tuple[type[ast.expr], ...]] = {
    nodes.NameExpr: (ast.Name, ast.Constant),
    nodes.IntExpr: (ast.Constant,),
    nodes.FloatExpr: (ast.Constant,),
    nodes.OpExpr: (ast.BinOp, ast.BoolOp),
    nodes.UnaryExpr: (ast.UnaryOp,),
    nodes.ComparisonExpr: (ast.Compare,),
    nodes.CallExpr: (ast.Call, ast.JoinedStr),
    nodes.MemberExpr: (ast.Attribute,),
    nodes.IndexExpr: (ast.Subscript,),
    nodes.ConditionalExpr: (ast.IfExp,),
    nodes.ListExpr: (ast.List,),
    nodes.TupleExpr: (ast.Tuple, ast.List),
}
# The parts of these are paired in order. Those of any other expression are searched for.
_WITH_PARTS = (
    ast.BinOp,
    ast.UnaryOp,
    ast.Compare,
    ast.Call,
    ast.Attribute,
    ast.Subscript,
    ast.IfExp,
    ast.List,
    ast.Tuple,
    ast.keyword,
)


@lru_cache(maxsize=16)
def aligned(source: Source, statement: Statement) -> _Pairs:
    parts = list(syntax.expressions_in(statement))
    for argument in getattr(getattr(statement, "func", statement), "arguments", ()):
        if argument.initializer:
            parts += [argument.initializer, *syntax.expressions_in(argument.initializer)]
    pairs: _Pairs = {}
    taken: set[ast.expr] = set()
    # The sort is stable, so a whole stays ahead of the parts that start with it.
    for part in sorted(parts, key=syntax.start_of):
        if part in pairs or type(syntax.unwrap(part)) not in _CLASSES:
            continue
        # After a semicolon or a colon, an earlier statement may hold the same expression.
        start = syntax.start_of(statement)
        on_line = source.expressions_on(part.line)
        for node in sorted(on_line, key=lambda node: (node.lineno, node.col_offset) < start):
            if node not in taken and _is_root(source, node) and (found := _paired(part, node)):
                pairs |= found
                taken.update(found.values())
                break
    return pairs


def _is_root(source: Source, node: ast.expr) -> bool:
    parent = source.parent_of(node)
    if isinstance(parent, _WITH_PARTS) or isinstance(node, ast.JoinedStr):
        return False
    is_loop_name = isinstance(parent, ast.comprehension) and node is parent.target
    return not is_loop_name and node is not getattr(parent, "annotation", None)


def _paired(marked: Expression, node: ast.expr) -> _Pairs | None:
    """None unless the two are the same expression."""
    own = syntax.unwrap(marked)
    if type(own) not in _CLASSES:
        is_other = isinstance(node, (*_WITH_PARTS, ast.Name))
        return None if is_other and not isinstance(own, nodes.SuperExpr) else {}
    if not isinstance(node, _CLASSES[type(own)]) or not _has_same_word(own, node):
        return None
    pairs = {marked: node, own: node}
    own_parts, parts = _parts(own, node)
    if len(own_parts) != len(parts):
        return None
    for own_part, part in zip(own_parts, parts, strict=True):
        found = _paired(own_part, part)
        if found is None:
            return None
        pairs |= found
    return pairs


def _has_same_word(own: Expression, node: ast.expr) -> bool:
    if isinstance(node, ast.Constant):
        return repr(node.value) == (
            own.name if isinstance(own, nodes.NameExpr) else repr(getattr(own, "value", ...))
        )
    word = getattr(node, "id", None) or getattr(node, "attr", None)
    return word is None or word == getattr(own, "name", None)


def _parts(own: Expression, node: ast.expr) -> tuple[list[Expression], list[ast.expr]]:
    match own, node:
        case nodes.OpExpr(), ast.BinOp():
            return [own.left, own.right], [node.left, node.right]
        case nodes.UnaryExpr(), ast.UnaryOp():
            return [own.expr], [node.operand]
        case nodes.ComparisonExpr(), ast.Compare():
            return own.operands, [node.left, *node.comparators]
        case nodes.CallExpr(), ast.Call():
            pairs = zip(own.args, own.arg_kinds, strict=True)
            arguments = sorted(pairs, key=lambda pair: pair[1].is_named(star=True))
            values = [each.value if isinstance(each, ast.Starred) else each for each in node.args]
            values += [keyword.value for keyword in node.keywords]
            return [own.callee, *(argument for argument, _ in arguments)], [node.func, *values]
        case nodes.MemberExpr(), ast.Attribute():
            return [own.expr], [node.value]
        case nodes.IndexExpr(), ast.Subscript():
            return [own.base, own.index], [node.value, node.slice]
        case nodes.ConditionalExpr(), ast.IfExp():
            return [own.if_expr, own.cond, own.else_expr], [node.body, node.test, node.orelse]
        case nodes.ListExpr() | nodes.TupleExpr(), ast.List() | ast.Tuple():
            return own.items, node.elts
    return [], []
