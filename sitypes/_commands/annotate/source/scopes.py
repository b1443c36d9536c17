"""One pass over a file that collects, for each scope, what planning needs to know."""

from __future__ import annotations

import ast
import codecs
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from sitypes._commands.annotate.reading.docstrings import Docstring, parse_docstring
from sitypes._commands.annotate.source.assignments import Assignment, assignments_in
from sitypes._commands.annotate.source.expressions import last_name
from sitypes._commands.annotate.source.text import Source

Function = ast.FunctionDef | ast.AsyncFunctionDef
Owner = ast.Module | ast.ClassDef | Function
_CHARACTER_ESCAPE = re.compile(r"\\(\\|u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|N\{[A-Z -]+\})")
_LONG_STRING = re.compile(r"(?s)([ru]?)(\"\"\"|''')(.*)\2", re.I)
_FLOAT_ATTRIBUTES = frozenset(dir(float))
_ARRAY_MAKERS = re.compile(r"as(any)?array|atleast_\dd|broadcast_\w+|ravel|isscalar|ndim|\w+_like")


@dataclass(eq=False)
class Scope:
    node: Owner
    parent: Scope | None
    source: Source
    children: list[Scope] = field(default_factory=list)
    assignments: list[Assignment] = field(default_factory=list)
    bindings: Counter[str] = field(default_factory=Counter)
    foreign: set[str] = field(default_factory=set)  # declared global or nonlocal
    containers: set[str] = field(default_factory=set)  # indexed, iterated, given an attribute
    keyed: set[str] = field(default_factory=set)  # indexed by a string
    arrays: set[str] = field(default_factory=set)  # passed to asarray() and the like
    vectorised: set[str] = field(default_factory=set)  # passed to any function of NumPy
    integers: set[str] = field(default_factory=set)  # passed to range(), used as an index
    names: set[str] = field(default_factory=set)
    attributes: set[str] = field(default_factory=set)  # the `b` of each `a.b`
    called: set[str] = field(default_factory=set)
    unpacked: set[str] = field(default_factory=set)  # the `f` of each `a, b = f()`
    returned: list[ast.expr | None] = field(default_factory=list)
    is_generator: bool = False

    @property
    def function(self) -> Function:
        assert isinstance(self.node, Function)
        return self.node

    @property
    def name(self) -> str:
        return "" if isinstance(self.node, ast.Module) else self.node.name

    @property
    def title(self) -> str:
        """The name of a function or class in the report: `Pipe.__init__`."""
        is_member = self.parent is not None and isinstance(self.parent.node, ast.ClassDef)
        return f"{self.parent.title}.{self.name}" if self.parent and is_member else self.name

    @property
    def decorators(self) -> list[str]:
        nodes = () if isinstance(self.node, ast.Module) else self.node.decorator_list
        return [last_name(node) for node in nodes]

    @cached_property
    def docstring(self) -> Docstring:
        node = docstring_node(self.node)
        if node is None:
            return Docstring()
        text = _string_text(node, self.source)
        # Columns count a tab as one, the docstring's own lines as eight.
        indent = node.col_offset * (8 if re.search(r"[\r\n]\t", text) else 1)
        return parse_docstring(text, node.lineno, indent)

    def walk(self) -> list[Scope]:
        return [self, *(scope for child in self.children for scope in child.walk())]

    def binds(self, name: str) -> bool:
        """Whether this scope or one around it gives `name` a meaning of its own."""
        return name in self.bindings or (self.parent is not None and self.parent.binds(name))

    def owner_of(self, name: str) -> Scope | None:
        """The scope whose `name` the body of a function sees here."""
        is_own = name in self.bindings and name not in self.foreign
        if is_own and not isinstance(self.node, ast.ClassDef):
            return self
        return self.parent and self.parent.owner_of(name)

    def functions_named(self, name: str) -> list[Scope]:
        return [
            child
            for child in self.children
            if child.name == name and isinstance(child.node, Function)
        ]


@dataclass
class Survey:
    root: Scope
    source: Source
    imports: list[ast.Import | ast.ImportFrom]  # wherever they stand

    @cached_property
    def scopes(self) -> list[Scope]:
        return self.root.walk()

    @cached_property
    def names(self) -> set[str]:
        """Every bare name that the file uses or binds."""
        return {name for scope in self.scopes for name in (*scope.names, *scope.bindings)}

    @cached_property
    def unpacked(self) -> set[str]:
        return {name for scope in self.scopes for name in scope.unpacked}


def survey(module: ast.Module, source: Source) -> Survey:
    found = Survey(Scope(module, None, source), source, [])
    # A stack and not recursion, since a long formula is a deep tree.
    pending: list[tuple[ast.AST, Scope]] = [(module, found.root)]
    while pending:
        node, scope = pending.pop()
        if isinstance(node, ast.Name):
            scope.names.add(node.id)
            if isinstance(node.ctx, ast.Store):
                scope.bindings[node.id] += 1
            continue
        if isinstance(node, ast.expr):
            _note_expression(node, scope)
        else:
            scope = _note_statement(node, scope, found)
        children = [child for child in ast.iter_child_nodes(node) if _has_names(child)]
        pending += [(child, scope) for child in reversed(children)]
    for scope in found.scopes:
        scope.assignments.sort(key=lambda item: (item.node.lineno, item.node.col_offset))
    return found


def _has_names(node: ast.AST) -> bool:
    return bool(node._fields) and type(node) is not ast.Constant


def docstring_node(owner: Owner) -> ast.Constant | None:
    match owner.body:
        case [ast.Expr(value=ast.Constant(value=str()) as node), *_]:
            return node
    return None


def _string_text(node: ast.Constant, source: Source) -> str:
    """A string's text, line for line as in the file. LaTeX's `\\nu` and `\\rho` stay as typed."""
    typed = _LONG_STRING.fullmatch(source.of(node))
    if typed is None or typed[2] in typed[3] or not re.search("[\r\n]", typed[3]):
        return str(node.value)
    return typed[3] if typed[1].lower() == "r" else _CHARACTER_ESCAPE.sub(_unescape, typed[3])


def _unescape(escape: re.Match[str]) -> str:
    return codecs.decode(escape[0].encode("ascii"), "unicode_escape", "replace")


def _note_statement(node: ast.AST, scope: Scope, found: Survey) -> Scope:
    """Returns the scope of what is inside the node."""
    match node:
        case ast.ClassDef() | ast.FunctionDef() | ast.AsyncFunctionDef():
            scope.bindings[node.name] += 1
            scope.children.append(Scope(node, scope, found.source))
            scope = scope.children[-1]
        case ast.arg(arg=name) | ast.ExceptHandler(name=str(name)) | ast.MatchAs(name=str(name)):
            scope.bindings[name] += 1
        case ast.Assign(targets=[ast.Tuple()], value=value):
            scope.containers.update(_bare_names([value]))
            scope.unpacked.update(_bare_names([value.func] if isinstance(value, ast.Call) else []))
        case ast.AugAssign(target=ast.Name(id=name)):
            scope.bindings[name] -= 1  # it keeps its declaration
        case ast.Return(value=value):
            scope.returned.append(value)
        case ast.For(iter=used) | ast.comprehension(iter=used):
            scope.containers.update(_bare_names([used]))
        case ast.Global(names=names) | ast.Nonlocal(names=names):
            scope.foreign.update(names)
        case ast.Import() | ast.ImportFrom():
            found.imports.append(node)
            scope.bindings.update((one.asname or one.name).partition(".")[0] for one in node.names)
    for part in ("body", "orelse", "finalbody"):
        if block := getattr(node, part, None):
            scope.assignments += assignments_in(block, found.source, getattr(node, "lineno", 0))
    return scope


def _note_expression(node: ast.expr, scope: Scope) -> None:
    match node:
        case ast.Call():
            _note_call(node, scope)
        case ast.Attribute(value=value, attr=attribute):
            scope.attributes.add(attribute)
            if attribute not in _FLOAT_ATTRIBUTES:
                scope.containers.update(_bare_names([value]))
        case ast.Subscript(value=value, slice=index):
            scope.containers.update(_bare_names([value]))
            if isinstance(index, ast.Constant) and isinstance(index.value, str):
                scope.keyed.update(_bare_names([value]))
            scope.integers.update(_bare_names(getattr(index, "elts", [index])))
        case ast.Slice():
            scope.integers.update(_bare_names([node.lower, node.upper, node.step]))
        case ast.Yield() | ast.YieldFrom():
            scope.is_generator = True


def _note_call(node: ast.Call, scope: Scope) -> None:
    scope.called.update(_bare_names([node.func]))
    match node.func:
        case ast.Name(id="range"):
            scope.integers.update(_bare_names(node.args))
        case ast.Name(id="len" | "zip" | "enumerate" | "sum"):
            scope.containers.update(_bare_names(node.args))
        case ast.Attribute(value=ast.Name(id="np" | "numpy" | "xp")):
            scope.vectorised.update(_bare_names(node.args))
    if _ARRAY_MAKERS.fullmatch(last_name(node.func)):
        scope.arrays.update(_bare_names(node.args[:1]))


def _bare_names(nodes: Iterable[ast.expr | None]) -> list[str]:
    return [node.id for node in nodes if isinstance(node, ast.Name)]
