"""Look up units in a module that mypy has checked."""

from __future__ import annotations

from collections.abc import Iterator
from operator import itemgetter
from typing import NamedTuple

from mypy import nodes
from mypy.types import Type
from sitypes_mypy.bridge import syntax
from sitypes_mypy.inference.report import Report

from sitypes._commands.lsp.analysis import Hint
from sitypes._commands.lsp.daemon.live_build import Checked
from sitypes._commands.lsp.daemon.signatures import inferred_signatures
from sitypes._commands.lsp.daemon.solved_units import SolvedUnits
from sitypes._commands.lsp.mending import Mended
from sitypes._notation.error_details import Span


class _Typed(NamedTuple):
    """The type is taken at once, since a later update may change the node's."""

    span: Span
    node: nodes.Context
    type: Type | None
    solved: SolvedUnits


class ModuleUnits:
    def __init__(self, checked: Checked, report: Report | None, source: Mended) -> None:
        statements, solved = list(_statements(checked.tree)), SolvedUnits(report)
        self.signatures = list(inferred_signatures(solved, source))
        self.hints = sorted(
            [
                *_variable_hints(checked.expressions, statements, solved),
                *(hint for signature in self.signatures for hint in signature.hints),
            ]
        )
        self._typed = [
            _Typed(span, getattr(node, "variable", node), typ, solved)
            for node, typ in _typed_nodes(checked, statements)
            if (span := _span(node))
        ]

    def take_over(self, earlier: ModuleUnits, lines: frozenset[int]) -> None:
        """Use what was found before on these lines, where mypy was not shown the bodies."""
        self.signatures = [each for each in self.signatures if each.header.line not in lines]
        self.signatures += [each for each in earlier.signatures if each.header.line in lines]
        self.hints = [each for each in self.hints if each.line not in lines]
        self.hints = sorted([*self.hints, *(each for each in earlier.hints if each.line in lines)])
        self._typed = [each for each in self._typed if each.span.line not in lines]
        self._typed += [each for each in earlier._typed if each.span.line in lines]

    def at(self, line: int, column: int) -> tuple[Span, str] | None:
        """The innermost expression or parameter at a position, if it holds a quantity."""
        around = [each for each in self._typed if each.span[:2] <= (line, column) < each.span[2:]]
        if not around:
            return None
        # Of nodes with one span the first is the outermost: the plugin's wrapper, not the literal.
        span, node, typ, solved = min(around, key=lambda each: _narrowness(each.span))
        words = solved.words(node, typ, named=True)
        return (span, words) if words else None


def _variable_hints(
    expressions: list[nodes.Expression], statements: list[nodes.Statement], solved: SolvedUnits
) -> Iterator[Hint]:
    """After each name that first binds a variable with no annotation, or gives it a new unit."""
    assignments = [each for each in statements if isinstance(each, nodes.AssignmentStmt)]
    # `X: Final = ...` is inferred, but leaves no room for a hint.
    annotated = {each.lvalues[0] for each in assignments if each.new_syntax}
    assigned = {target for each in assignments for target in syntax.targets_of(each)}
    updated = {each.lvalue for each in statements if isinstance(each, nodes.OperatorAssignmentStmt)}
    rebinding = assigned | updated
    targets = sorted(
        (
            (span[2:], name)
            for name in expressions
            if isinstance(name, nodes.RefExpr)
            and (_is_inferred_at(name) or (name in rebinding and isinstance(name, nodes.NameExpr)))
            and (span := _span(name))
        ),
        key=itemgetter(0),
    )
    # `total = 0.0` has the unit of what is stored in it next.
    following: dict[nodes.SymbolNode | None, nodes.RefExpr] = {}
    for _, name in reversed(targets):
        if name.node in following and solved.is_zero(name):
            solved.treat_as(name, following[name.node])
        following[name.node] = name
    latest: dict[nodes.SymbolNode | None, str | None] = {}
    for end, name in targets:
        words = solved.words(name, _variable_type(name), named=False)
        if name.node not in latest and not _is_inferred_at(name):  # It is a parameter.
            latest[name.node] = solved.words(name.node or name, _variable_type(name), named=False)
        is_news = _is_inferred_at(name) or words != latest[name.node]
        latest[name.node] = words
        # An unknown unit, as after an error, is not worth a hint.
        if is_news and words and words != "?" and name not in annotated and name not in updated:
            yield Hint(*end, f": {words}")


def _typed_nodes(
    checked: Checked, statements: list[nodes.Statement]
) -> Iterator[tuple[nodes.Context, Type | None]]:
    callees = {call.callee for call in checked.expressions if isinstance(call, nodes.CallExpr)}
    for expression in checked.expressions:
        if expression in callees:  # A function's name stands for its call.
            continue
        # At its definition a list may still be `list[?]`; the variable has the final type.
        if isinstance(expression, nodes.RefExpr) and (
            _is_inferred_at(expression) or expression not in checked.types
        ):
            yield expression, _variable_type(expression)
        else:
            yield expression, checked.types.get(expression)
    for statement in statements:
        if isinstance(statement, nodes.FuncDef):
            for argument in statement.arguments:
                yield argument, argument.variable.type


def _is_inferred_at(name: nodes.RefExpr) -> bool:
    # In a module or a class, mypy takes `total = 0.0` as a declaration.
    is_inferred = isinstance(name.node, nodes.Var) and name.node.is_inferred
    return name.is_inferred_def or (name.is_new_def and is_inferred)


def _variable_type(name: nodes.RefExpr) -> Type | None:
    return name.node.type if isinstance(name.node, nodes.Var) else None


def _span(node: nodes.Context) -> Span | None:
    if node.line < 1 or node.column < 0 or node.end_line is None or node.end_column is None:
        return None
    return Span(node.line, node.column, node.end_line, node.end_column)


def _narrowness(span: Span) -> tuple[int, int, int, int]:
    return -span[0], -span[1], span[2], span[3]


def _statements(tree: nodes.MypyFile) -> Iterator[nodes.Statement]:
    pending = list(tree.defs)
    while pending:
        yield (statement := pending.pop())
        pending += syntax.substatements(statement)
