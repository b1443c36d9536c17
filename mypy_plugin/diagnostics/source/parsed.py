"""A module as it is written.

mypy's cache keeps neither the text of an annotation nor its line. Reading the file again, once
there is an error, gives the same message whether or not the module came from the cache.
"""

from __future__ import annotations

import ast
import warnings
from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import takewhile
from typing import NamedTuple

from sitypes._notation.error_details import Span

from ..edits import span_of

_Function = ast.FunctionDef | ast.AsyncFunctionDef
_WITHOUT_BLOCKS = (ast.Assign, ast.AnnAssign, ast.AugAssign, ast.Expr, ast.Return, ast.arguments)


class Binding(NamedTuple):
    """Where a name gets its type. A function's annotation is that of its result."""

    name: str
    node: ast.expr | ast.arg | _Function
    annotation: ast.expr | None
    value: ast.expr | None = None

    @property
    def line(self) -> int:
        return (self.annotation or self.node).lineno


class Source:
    """`bindings` are by qualified name, such as `Pump.head` or `Pump.run.speed`."""

    def __init__(self, text: str) -> None:
        self.lines = text.split("\n")
        self.bindings: dict[str, list[Binding]] = {}
        self._scopes: dict[int, list[tuple[str, bool]]] = {}
        self._by_line: dict[int, list[ast.expr]] = {}
        self._parents: dict[ast.AST, ast.AST] = {}
        try:
            with warnings.catch_warnings(action="ignore"):
                self.tree = ast.parse(text)
        except (SyntaxError, ValueError, RecursionError):
            # mypy may read a newer Python than the one that runs it.
            self.tree = ast.Module([], [])
        self._bind(self.tree, "", "")

    def _bind(self, block: ast.AST, prefix: str, owner: str) -> None:
        for node in ast.iter_child_nodes(block):
            if isinstance(node, ast.ClassDef | _Function):
                inner = f"{prefix}{node.name}."
                for line in range(node.lineno, (node.end_lineno or node.lineno) + 1):
                    self._scopes.setdefault(line, []).append((inner, isinstance(node, _Function)))
                if isinstance(node, _Function):
                    self._add(prefix, Binding(node.name, node, node.returns))
                    for parameter in _parameters(node.args):
                        self._add(inner, Binding(parameter.arg, parameter, parameter.annotation))
                self._bind(node, inner, inner if isinstance(node, ast.ClassDef) else owner)
            elif not isinstance(node, ast.expr):
                for target, annotation, value in _assigned(node):
                    if isinstance(target, ast.Name):
                        self._add(prefix, Binding(target.id, target, annotation, value))
                    elif isinstance(target, ast.Attribute) and ast.unparse(target.value) == "self":
                        self._add(owner, Binding(target.attr, target, annotation, value))
                if not isinstance(node, _WITHOUT_BLOCKS):
                    self._bind(node, prefix, owner)

    def _add(self, prefix: str, binding: Binding) -> None:
        self.bindings.setdefault(prefix + binding.name, []).append(binding)

    def scopes_at(self, line: int) -> list[str]:
        """The prefixes under which a name on this line is looked up, innermost first."""
        around = self._scopes.get(line, [])[::-1]
        visible = around[:1] + [scope for scope in around[1:] if scope[1]]
        return [*(prefix for prefix, _ in visible), ""]

    @cached_property
    def nodes(self) -> list[ast.AST]:
        return list(ast.walk(self.tree))

    @cached_property
    def imports(self) -> list[ast.Import | ast.ImportFrom]:
        """Those at the top level, which are there at run time."""
        return [each for each in self.tree.body if isinstance(each, ast.Import | ast.ImportFrom)]

    @cached_property
    def names(self) -> set[str]:
        """Every name that is used or bound, in any scope."""
        fields = ("id", "arg", "asname", "name")
        firsts = (
            next(filter(None, (getattr(n, f, None) for f in fields)), None) for n in self.nodes
        )
        return {name for name in firsts if isinstance(name, str)}

    def _read_around(self, line: int) -> None:
        """Index the top-level statements at a line. Most of a module has no error."""
        body = self.tree.body
        index = bisect_left(body, line, key=lambda statement: statement.end_lineno or 0)
        for statement in takewhile(lambda each: _first_line(each) <= line, body[index:]):
            pending: list[ast.AST] = [] if statement in self._parents else [statement]
            self._parents[statement] = self.tree
            for node in pending:
                for child in ast.iter_child_nodes(node):
                    self._parents[child] = node
                    pending.append(child)
                if isinstance(node, ast.expr):
                    # After a bracket, mypy may count the next line as the start.
                    for start in range(node.lineno, min(node.end_lineno or 0, node.lineno + 1) + 1):
                        self._by_line.setdefault(start, []).append(node)

    def expressions_on(self, line: int) -> list[ast.expr]:
        """Those that may start on a line, from left to right."""
        self._read_around(line)
        return sorted(self._by_line.get(line, ()), key=lambda node: span_of(node)[:2])

    def is_in_place(self, node: ast.expr) -> bool:
        """Whether its position holds its text, as in some f-strings it does not."""
        try:
            written = ast.parse(f"({self.text_at(span_of(node))}\n)", mode="eval").body
        except SyntaxError:
            return False
        return ast.dump(written) == ast.dump(node).replace("ctx=Store()", "ctx=Load()")

    def parent_of(self, node: ast.AST) -> ast.AST | None:
        self._read_around(getattr(node, "lineno", 0))
        return self._parents.get(node)

    def text_at(self, span: Span) -> str:
        lines = [line.encode() for line in self.lines[span.line - 1 : span.end_line]]
        if lines:
            lines[-1] = lines[-1][: span.end_column]
            lines[0] = lines[0][span.column :]
        return b"\n".join(lines).decode(errors="replace")


@lru_cache(maxsize=16)
def parsed(text: str) -> Source:
    return Source(text)


def _first_line(statement: ast.stmt) -> int:
    return min(part.lineno for part in (statement, *getattr(statement, "decorator_list", ())))


def _parameters(arguments: ast.arguments) -> list[ast.arg]:
    starred = filter(None, (arguments.vararg, arguments.kwarg))
    return [*arguments.posonlyargs, *arguments.args, *arguments.kwonlyargs, *starred]


def _assigned(node: ast.AST) -> Iterator[tuple[ast.expr, ast.expr | None, ast.expr | None]]:
    """Each target of a statement, with its annotation and its value."""
    if isinstance(node, ast.AnnAssign):
        yield node.target, node.annotation, node.value
    elif isinstance(node, ast.Assign):
        for target in node.targets:
            yield target, None, node.value
            yield from ((item, None, None) for item in getattr(target, "elts", ()))
    elif isinstance(node, ast.AugAssign | ast.For):
        yield node.target, None, None
    elif type(node).__name__ == "TypeAlias":
        yield vars(node)["name"], None, vars(node)["value"]
