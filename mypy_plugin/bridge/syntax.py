"""Looking through mypy's syntax tree."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import chain
from operator import attrgetter
from typing import Any

from mypy import nodes
from mypy.nodes import (
    AssignmentStmt,
    Block,
    CallExpr,
    ClassDef,
    Context,
    Decorator,
    Expression,
    ForStmt,
    FuncDef,
    FuncItem,
    IfStmt,
    LambdaExpr,
    ListExpr,
    MatchStmt,
    MypyFile,
    Node,
    OperatorAssignmentStmt,
    OverloadedFuncDef,
    RefExpr,
    StarExpr,
    Statement,
    TempNode,
    TryStmt,
    TupleExpr,
    Var,
    WhileStmt,
    WithStmt,
)
from mypy.types import CallableType, UnboundType

from .. import names

# For each variable, the statements that assign it, each with the target in that statement.
Assignments = dict[Var, list[tuple[Statement, Expression]]]

NAMED_CONSTANTS = {"pi": math.pi, "tau": math.tau, "e": math.e, "inf": math.inf, "nan": math.nan}

_LEAVES = frozenset({nodes.NameExpr, nodes.IntExpr, nodes.FloatExpr, nodes.StrExpr, type(None)})
_CHILDREN: dict[type[Context], tuple[str, ...]] = {
    nodes.AssertStmt: ("expr", "msg"),
    nodes.AssignmentExpr: ("target", "value"),
    nodes.AssignmentStmt: ("lvalues", "rvalue"),
    nodes.AwaitExpr: ("expr",),
    nodes.CallExpr: ("callee", "args"),
    nodes.ClassDef: ("base_type_exprs",),
    nodes.ComparisonExpr: ("operands",),
    nodes.ConditionalExpr: ("cond", "if_expr", "else_expr"),
    nodes.DictExpr: ("items",),
    nodes.DictionaryComprehension: ("key", "value", "sequences", "condlists"),
    nodes.ExpressionStmt: ("expr",),
    nodes.ForStmt: ("index", "expr"),
    nodes.GeneratorExpr: ("left_expr", "sequences", "condlists"),
    nodes.IfStmt: ("expr",),
    nodes.IndexExpr: ("base", "index"),
    nodes.ListComprehension: ("generator",),
    nodes.ListExpr: ("items",),
    nodes.MatchStmt: ("subject", "guards"),
    nodes.MemberExpr: ("expr",),
    nodes.OpExpr: ("left", "right"),
    nodes.OperatorAssignmentStmt: ("lvalue", "rvalue"),
    nodes.RaiseStmt: ("expr",),
    nodes.ReturnStmt: ("expr",),
    nodes.SetComprehension: ("generator",),
    nodes.SetExpr: ("items",),
    nodes.SliceExpr: ("begin_index", "end_index", "stride"),
    nodes.StarExpr: ("expr",),
    nodes.TupleExpr: ("items",),
    nodes.TypeAliasStmt: ("value",),
    nodes.UnaryExpr: ("expr",),
    nodes.WhileStmt: ("expr",),
    nodes.WithStmt: ("expr", "target"),
    nodes.YieldExpr: ("expr",),
    nodes.YieldFromExpr: ("expr",),
}
_OUTCOMES: dict[type[Context], tuple[str, ...]] = {
    nodes.ConditionalExpr: ("if_expr", "else_expr"),
    nodes.DictionaryComprehension: ("key", "value"),
    nodes.GeneratorExpr: ("left_expr",),
    nodes.ListComprehension: ("generator",),
    nodes.SetComprehension: ("generator",),
    nodes.StarExpr: ("expr",),
}
_LONGEST_ROW = 32


def wrapper_name(expression: Expression) -> str | None:
    """The name of the synthetic function, if this is a call that `rewriting` made."""
    if isinstance(expression, CallExpr) and isinstance(expression.callee, TempNode):
        callee = expression.callee.type
        name = callee.name if isinstance(callee, CallableType) else None
        if name is not None and name.startswith(names.WRAPPER_PREFIX):
            return name
    return None


def unwrap(expression: Expression) -> Expression:
    """The expression as the user wrote it."""
    if isinstance(expression, CallExpr) and expression.args and wrapper_name(expression):
        return expression.args[0]
    return expression


def is_inserted(statement: Statement) -> bool:
    return type(statement) is nodes.ExpressionStmt and wrapper_name(statement.expr) is not None


def blocks_of(statement: Statement) -> list[Block]:
    blocks: list[Block | None] = []
    if isinstance(statement, FuncDef | WithStmt):
        blocks = [statement.body]
    elif isinstance(statement, IfStmt):
        blocks = [*statement.body, statement.else_body]
    elif isinstance(statement, ForStmt | WhileStmt):
        blocks = [statement.body, statement.else_body]
    elif isinstance(statement, TryStmt):
        blocks = [statement.body, *statement.handlers, statement.else_body, statement.finally_body]
    elif isinstance(statement, MatchStmt):
        blocks = [*statement.bodies]
    elif isinstance(statement, ClassDef):
        blocks = [statement.defs]
    elif isinstance(statement, Block):
        blocks = [statement]
    return [block for block in blocks if block is not None]


def substatements(statement: Statement) -> list[Statement]:
    """The statements directly within one."""
    if type(statement) is AssignmentStmt:
        return []
    if isinstance(statement, Decorator):
        return [statement.func]
    if isinstance(statement, OverloadedFuncDef):
        return [*statement.unanalyzed_items]
    return [inner for block in blocks_of(statement) for inner in block.body]


def outcomes_of(expression: Expression | None) -> list[Expression]:
    """An expression, and the parts of it that are its value or items of that."""
    found = [expression] if expression else []
    for part in found:
        if wrapper_name(part):
            found.append(unwrap(part))
        elif isinstance(part, ListExpr | TupleExpr | nodes.SetExpr):
            found += part.items
        elif isinstance(part, nodes.DictExpr):
            found += [each for pair in part.items for each in pair if each is not None]
        else:
            found += [getattr(part, name) for name in _OUTCOMES.get(type(part), ())]
    return found


def expressions_in(node: Context, leaves: bool = True) -> Iterator[Expression]:
    """Every expression within an expression, or within a statement apart from its blocks.

    Without `leaves`, it skips names, numbers and arithmetic operators, which are most of them.
    """
    pending: list[Any] = [getattr(node, name) for name in _CHILDREN.get(type(node), ())]
    while pending:
        part = pending.pop()
        kind = type(part)
        if kind in _LEAVES:
            if leaves and part is not None:
                yield part
        elif kind is nodes.OpExpr:
            if leaves or part.op == "or" or type(part.left) is ListExpr:
                yield part
            pending += (part.left, part.right)
        elif kind is list or kind is tuple:
            pending += part
        else:
            yield part
            if kind is LambdaExpr:
                pending.append(part.expr())
            for name in _CHILDREN.get(kind, ()):
                pending.append(getattr(part, name))


def expressions_near(node: Context, line: int) -> Iterator[Expression]:
    """As `expressions_in`, without the rows of a long table that are on other lines."""
    pending: list[Any] = [getattr(node, name) for name in _CHILDREN.get(type(node), ())]
    while pending:
        part = pending.pop()
        if type(part) in (list, tuple):
            pending += _rows_at(part, line) if len(part) > _LONGEST_ROW else part
        elif part is not None:
            yield part
            pending += [part.expr()] if type(part) is LambdaExpr else []
            pending += (getattr(part, name) for name in _CHILDREN.get(type(part), ()))


def _rows_at(rows: list[Any], line: int) -> list[Any]:
    """A row is an expression, or a key with its value."""
    if not isinstance(_ends(rows[0])[1], Context):
        return rows
    start = bisect_left(rows, line, key=lambda row: _ends(row)[1].end_line or line)
    stop = bisect_right(rows, line + 1, key=lambda row: _ends(row)[0].line)
    return rows[start:stop]


def _ends(row: Any) -> tuple[Any, Any]:
    return (row[0] or row[-1], row[-1]) if type(row) is tuple else (row, row)


def statements_in(scope: MypyFile | FuncItem) -> Iterator[Statement]:
    """Every statement in a module or a function, at any depth, in the order written."""
    pending = list(reversed(scope.defs if isinstance(scope, MypyFile) else scope.body.body))
    while pending:
        statement = pending.pop()
        yield statement
        pending += reversed(substatements(statement))


def functions_named_in(function: FuncItem) -> Iterator[FuncDef]:
    for statement in statements_in(function):
        for part in expressions_in(statement):
            node = part.node if isinstance(part, RefExpr) else None
            node = node.func if isinstance(node, Decorator) else node
            if isinstance(node, FuncDef):
                yield node


def targets_of(statement: Statement) -> Iterator[Expression]:
    """The names, attributes and items that a statement assigns."""
    if isinstance(statement, AssignmentStmt):
        return _unpacked(list(statement.lvalues))
    return _unpacked([statement.lvalue] if isinstance(statement, OperatorAssignmentStmt) else [])


def source_of(statement: Statement, target: Expression) -> Expression | None:
    """The expression that a statement assigns to one of its targets."""
    if not isinstance(statement, AssignmentStmt):
        return None
    source = statement.rvalue
    for whole in statement.lvalues:
        if whole is target:
            return source
        if isinstance(whole, TupleExpr) and isinstance(source, TupleExpr) and target in whole.items:
            has_star = any(isinstance(item, StarExpr) for item in (*whole.items, *source.items))
            if not has_star and len(whole.items) == len(source.items):
                return source.items[whole.items.index(target)]
    return None


def _other_targets(statement: Statement) -> Iterator[Expression]:
    """The names that `for`, `with` and `:=` bind."""
    bound = [
        e.target
        for e in expressions_in(statement, leaves=False)
        if isinstance(e, nodes.AssignmentExpr)
    ]
    if isinstance(statement, ForStmt):
        return _unpacked([*bound, statement.index])
    return _unpacked([*bound, *filter(None, getattr(statement, "target", ()))])


def _unpacked(pending: list[Expression]) -> Iterator[Expression]:
    while pending:
        target = pending.pop()
        if isinstance(target, TupleExpr | ListExpr):
            pending += target.items
        else:
            yield target.expr if isinstance(target, StarExpr) else target


def assignments_in(scope: MypyFile | FuncItem) -> Assignments:
    found: Assignments = {}
    for statement in statements_in(scope):
        for target in chain(targets_of(statement), _other_targets(statement)):
            if isinstance(target, RefExpr) and isinstance(target.node, Var):
                found.setdefault(target.node, []).append((statement, target))
    return found


def assigned_in(loop: Statement) -> list[Var]:
    pending, found = [loop], []
    while pending:
        statement = pending.pop()
        targets = chain(targets_of(statement), _other_targets(statement))
        found += [
            t.node for t in targets if isinstance(t, nodes.NameExpr) and isinstance(t.node, Var)
        ]
        pending += substatements(statement)
    return list(dict.fromkeys(found))


def statement_at(scope: MypyFile | FuncItem, line: int, column: int = -1) -> Statement | None:
    """The innermost statement at a place; with no column, the last on the line."""
    found, place = None, (line, column if column >= 0 else math.inf)
    candidates = scope.defs if isinstance(scope, MypyFile) else scope.body.body
    while index := bisect_right(candidates, place, key=start_of):
        found = candidates[index - 1]
        candidates = substatements(found)
    return found


def start_of(node: Context) -> tuple[int, int]:
    return node.line, node.column


def expression_at(scope: MypyFile | FuncItem, place: Context) -> Expression | None:
    """The expression that spans a place; or the value, where a statement does."""
    statement = statement_at(scope, *start_of(place))
    if statement is None:
        return None
    span = attrgetter("line", "column", "end_line", "end_column")
    if span(statement) == span(place):
        return getattr(statement, "expr", None)
    parts = expressions_near(statement, place.line)
    return next((part for part in parts if span(part) == span(place)), None)


def is_factor(expression: Context, scope: MypyFile | FuncItem) -> bool:
    """Whether an expression is an operand of `*` or `/`."""
    statement = statement_at(scope, *start_of(expression))
    return statement is not None and any(
        isinstance(outer, nodes.OpExpr)
        and outer.op in ("*", "/")
        and expression in (outer.left, outer.right)
        for outer in expressions_in(statement)
    )


def refers_to(whole: Expression, node: Node | None) -> bool:
    return any(isinstance(part, RefExpr) and part.node is node for part in expressions_in(whole))


def is_unfolded_final(statement: Statement) -> bool:
    """Whether a `Final` has a part, such as `math.pi`, that mypy doesn't fold by itself."""
    if not isinstance(statement, AssignmentStmt) or not is_final(statement):
        return False
    parts = (part for part in expressions_in(statement) if part not in statement.lvalues)
    return any(getattr(part, "name", None) in NAMED_CONSTANTS for part in parts)


def has_unfolded_final(scope: MypyFile | ClassDef) -> bool:
    return any(
        has_unfolded_final(statement)
        if isinstance(statement, ClassDef)
        else is_unfolded_final(statement)
        for statement in (scope.defs if isinstance(scope, MypyFile) else scope.defs.body)
    )


def is_final(assignment: AssignmentStmt) -> bool:
    """As written, before names are resolved."""
    annotation = assignment.unanalyzed_type
    return isinstance(annotation, UnboundType) and annotation.name.endswith("Final")


def dotted_name(expression: Expression) -> str | None:
    if isinstance(expression, nodes.MemberExpr):
        return nodes.get_member_expr_fullname(expression)
    return expression.name if isinstance(expression, nodes.NameExpr) else None
