"""Look up units in a module that mypy has checked."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import lru_cache

from mypy import nodes
from mypy.server.subexpr import get_subexpressions
from mypy.types import FunctionLike, Type, get_proper_type

from sitypes._lsp.findings import Span
from sitypes._printed import describe_type

_describe = lru_cache(maxsize=4096)(describe_type)
# The attributes through which one statement holds others.
_NESTED = (
    "defs",
    "body",
    "else_body",
    "handlers",
    "finally_body",
    "bodies",
    "items",
    "impl",
    "func",
)


class ModuleUnits:
    def __init__(self, tree: nodes.MypyFile, types: Mapping[nodes.Expression, Type]) -> None:
        self.expressions = get_subexpressions(tree)
        self._statements = list(_statements(tree))
        self._types = types
        self._updated = {
            statement.lvalue
            for statement in self._statements
            if isinstance(statement, nodes.OperatorAssignmentStmt)
        }

    def at(self, line: int, column: int) -> tuple[Span, str] | None:
        """The innermost expression or parameter at a position, if it holds a quantity."""
        around = [
            (span, found)
            for node, found in self._typed_nodes()
            if (span := _span(node)) and span[:2] <= (line, column) < span[2:]
        ]
        if not around:
            return None
        # Of nodes with one span the first is the outermost: the plugin's wrapper, not the literal.
        span, found = min(around, key=lambda item: _narrowness(item[0]))
        unit = _unit(found, named=True)
        return (span, unit) if unit else None

    def inferred_variables(self) -> list[tuple[int, int, str]]:
        """The end and the unit of each name that first binds a variable with no annotation."""
        # `X: Final = ...` is inferred, but leaves no room for a hint.
        annotated = {
            statement.lvalues[0]
            for statement in self._statements
            if isinstance(statement, nodes.AssignmentStmt) and statement.new_syntax
        }
        hints = {}
        for name in self.expressions:
            if isinstance(name, nodes.RefExpr) and _is_inferred_at(name) and name not in annotated:
                span, unit = _span(name), _unit(_variable_type(name), named=False)
                # An unknown unit, as after an error, is not worth a hint.
                if span and unit and unit != "?":
                    hints[span[2:]] = unit
        return [(line, column, unit) for (line, column), unit in sorted(hints.items())]

    def _typed_nodes(self) -> Iterator[tuple[nodes.Context, Type | None]]:
        callees = {call.callee for call in self.expressions if isinstance(call, nodes.CallExpr)}
        for expression in self.expressions:
            # A function's name stands for its call.
            if expression not in callees:
                yield expression, self._type_of(expression)
        for statement in self._statements:
            if isinstance(statement, nodes.FuncDef):
                for argument in statement.arguments:
                    yield argument, argument.variable.type

    def _type_of(self, expression: nodes.Expression) -> Type | None:
        # At its definition a list may still be `list[?]`; the variable has the final type.
        if isinstance(expression, nodes.RefExpr) and (
            _is_inferred_at(expression) or expression not in self._types
        ):
            return _variable_type(expression)
        # `total = 0.0` is still a plain number when mypy reads the target of `total += length`.
        if isinstance(expression, nodes.NameExpr) and expression in self._updated:
            return _variable_type(expression)
        return self._types.get(expression)


def _is_inferred_at(name: nodes.RefExpr) -> bool:
    # In a module or a class, mypy takes `total = 0.0` as a declaration.
    is_inferred = isinstance(name.node, nodes.Var) and name.node.is_inferred
    return name.is_inferred_def or (name.is_new_def and is_inferred)


def _variable_type(name: nodes.RefExpr) -> Type | None:
    return name.node.type if isinstance(name.node, nodes.Var) else None


def _unit(found: Type | None, *, named: bool) -> str | None:
    if found is None or isinstance(get_proper_type(found), FunctionLike):
        return None
    return _describe(str(found), named)


def _span(node: nodes.Context) -> Span | None:
    if node.line < 1 or node.column < 0 or node.end_line is None or node.end_column is None:
        return None
    return node.line, node.column, node.end_line, node.end_column


def _narrowness(span: Span) -> tuple[int, int, int, int]:
    return -span[0], -span[1], span[2], span[3]


def _statements(tree: nodes.MypyFile) -> Iterator[nodes.Statement]:
    """Every statement. Compiled mypy's visitors cannot be subclassed."""
    pending: list[object] = list(tree.defs)
    while pending:
        item = pending.pop()
        if isinstance(item, list):
            pending += item
        elif isinstance(item, nodes.Statement):
            yield item
            pending += [getattr(item, name, None) for name in _NESTED]
