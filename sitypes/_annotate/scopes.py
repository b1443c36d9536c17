"""One pass over a file that collects, for each scope, what planning needs to know."""

from __future__ import annotations

import codecs
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

import libcst as cst
from libcst.helpers import get_full_name_for_node
from libcst.metadata import CodeRange, MetadataWrapper, PositionProvider

from sitypes._annotate.docstrings import Docstring, parse_docstring

Owner = cst.Module | cst.ClassDef | cst.FunctionDef
_CHARACTER_ESCAPE = re.compile(r"\\(\\|u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|N\{[A-Z -]+\})")
_FLOAT_ATTRIBUTES = frozenset(dir(float))


@dataclass
class Assignment:
    """`name = value`, `name: T = value` or, in a method, the same for `self.name`."""

    node: cst.Assign | cst.AnnAssign
    name: str
    on_self: bool
    comment: str


@dataclass(eq=False)
class Scope:
    node: Owner
    parent: Scope | None
    docstring: Docstring
    children: list[Scope] = field(default_factory=list)
    assignments: list[Assignment] = field(default_factory=list)
    bindings: Counter[str] = field(default_factory=Counter)
    foreign: set[str] = field(default_factory=set)  # declared global or nonlocal
    containers: set[str] = field(default_factory=set)  # indexed, iterated, called
    integers: set[str] = field(default_factory=set)  # passed to range(), used as an index
    names: set[str] = field(default_factory=set)
    attributes: set[str] = field(default_factory=set)  # the `b` of each `a.b`
    called: set[str] = field(default_factory=set)
    returned: list[cst.BaseExpression | None] = field(default_factory=list)
    is_generator: bool = False

    @property
    def title(self) -> str:
        """The name of a function or class in the report: `Pipe.__init__`."""
        assert self.parent is not None and not isinstance(self.node, cst.Module)
        is_member = isinstance(self.parent.node, cst.ClassDef)
        return f"{self.parent.title}.{self.node.name.value}" if is_member else self.node.name.value

    def walk(self) -> list[Scope]:
        return [self, *(scope for child in self.children for scope in child.walk())]

    def binds(self, name: str) -> bool:
        """Whether this scope or one around it gives `name` a meaning of its own."""
        return name in self.bindings or (self.parent is not None and self.parent.binds(name))

    def owner_of(self, name: str) -> Scope | None:
        """The scope whose `name` the body of a function sees here."""
        is_own = name in self.bindings and name not in self.foreign
        if is_own and not isinstance(self.node, cst.ClassDef):
            return self
        return self.parent and self.parent.owner_of(name)


@dataclass
class Survey:
    root: Scope
    names: Counter[str]  # every use of a bare name
    positions: Mapping[cst.CSTNode, CodeRange]
    comments: dict[int, str]

    def line(self, node: cst.CSTNode) -> int:
        return self.positions[node].start.line


def survey(module: cst.Module) -> Survey:
    positions = MetadataWrapper(module, unsafe_skip_copy=True).resolve(PositionProvider)
    collector = _Collector(module, positions)
    module.visit(collector)
    return Survey(collector.scope, collector.names, positions, collector.comments)


def last_name(node: cst.CSTNode) -> str:
    """`Final` for `typing.Final`, `Final[float]` and `Final()`; empty for other expressions."""
    return (get_full_name_for_node(node) or "").rpartition(".")[2]


def docstring_node(owner: Owner) -> cst.BaseString | None:
    body = owner.body if isinstance(owner, cst.Module) else owner.body.body
    first: cst.CSTNode | None = body[0] if body else None
    if isinstance(first, cst.SimpleStatementLine):
        first = first.body[0]
    if isinstance(first, cst.Expr) and isinstance(
        first.value, cst.SimpleString | cst.ConcatenatedString
    ):
        return first.value
    return None


def _string_text(node: cst.BaseExpression) -> str:
    """A string's text, line for line as in the file. LaTeX's `\\nu` and `\\rho` stay as typed."""
    if isinstance(node, cst.ConcatenatedString):
        return _string_text(node.left) + _string_text(node.right)
    if not isinstance(node, cst.SimpleString) or "b" in node.prefix:
        return ""
    if "r" in node.prefix:
        return node.raw_value
    text = _CHARACTER_ESCAPE.sub(_unescape, node.raw_value)
    return text if len(node.quote) == 3 and "\n" in text else text.replace("\\n", "\n")


def _unescape(escape: re.Match[str]) -> str:
    return codecs.decode(escape[0].encode("ascii"), "unicode_escape", "replace")


class _Collector(cst.CSTVisitor):
    def __init__(self, module: cst.Module, positions: Mapping[cst.CSTNode, CodeRange]) -> None:
        super().__init__()
        self.positions = positions
        self.names: Counter[str] = Counter()
        self.comments: dict[int, str] = {}
        self.scope = Scope(module, None, self._docstring(module))
        self._trailing = ""

    def _docstring(self, owner: Owner) -> Docstring:
        node = docstring_node(owner)
        if node is None:
            return Docstring()
        start = self.positions[node].start
        text = _string_text(node)
        # Columns count a tab as one, the docstring's own lines as eight.
        indent = start.column * (8 if re.search(r"[\r\n]\t", text) else 1)
        return parse_docstring(text, start.line, indent)

    def on_visit(self, node: cst.CSTNode) -> bool:
        match node:
            case cst.Name(value=name):
                self.names[name] += 1
                self.scope.names.add(name)
            case cst.Comment(value=text):
                self.comments[self.positions[node].start.line] = text
            case cst.ClassDef() | cst.FunctionDef():
                self._bind(node.name)
                scope = Scope(node, self.scope, self._docstring(node))
                self.scope.children.append(scope)
                self.scope = scope
            case cst.SimpleStatementLine() | cst.SimpleStatementSuite():
                comment = node.trailing_whitespace.comment
                self._trailing = comment.value if comment and len(node.body) == 1 else ""
            case cst.Assign(targets=[only]):
                self._note_assignment(node, only.target)
            case cst.AnnAssign(target=target):
                self._note_assignment(node, target)
                self._bind(target)
            case cst.Return(value=value):
                self.scope.returned.append(value)
            case cst.Yield():
                self.scope.is_generator = True
            case cst.Global(names=items) | cst.Nonlocal(names=items):
                self.scope.foreign.update(item.name.value for item in items)
            case _:
                self._note_binding(node)
                self._note_use(node)
        return True

    def on_leave(self, original_node: cst.CSTNode) -> None:
        if original_node is self.scope.node and self.scope.parent is not None:
            self.scope = self.scope.parent

    def _note_assignment(self, node: cst.Assign | cst.AnnAssign, target: cst.CSTNode) -> None:
        comment = self._trailing or self._comment_in_parentheses(node.value)
        match target:
            case cst.Tuple():
                self.scope.containers.update(_bare_names([node.value]))
            case cst.Name(value=name):
                self.scope.assignments.append(Assignment(node, name, False, comment))
            case cst.Attribute(value=cst.Name(value="self"), attr=cst.Name(value=name)):
                self.scope.assignments.append(Assignment(node, name, True, comment))

    def _comment_in_parentheses(self, value: cst.BaseExpression | None) -> str:
        """A formatter moves the comment of a long line into parentheses, with the value."""
        if value is None or not value.rpar or isinstance(value, cst.Tuple):
            return ""
        span, gap = self.positions[value], value.rpar[0].whitespace_before
        # On the last of several lines, a comment speaks of that term only.
        if span.start.line != span.end.line or not isinstance(gap, cst.ParenthesizedWhitespace):
            return ""
        return gap.first_line.comment.value if gap.first_line.comment else ""

    def _note_binding(self, node: cst.CSTNode) -> None:
        match node:
            case cst.AssignTarget() | cst.For() | cst.NamedExpr():
                self._bind(node.target)
            case cst.Param(name=name) | cst.AsName(name=name):
                self._bind(name)
            case cst.ImportAlias(asname=None):
                self.scope.bindings[node.evaluated_name.partition(".")[0]] += 1

    def _bind(self, target: cst.CSTNode) -> None:
        match target:
            case cst.Name(value=name):
                self.scope.bindings[name] += 1
            case cst.Tuple(elements=elements) | cst.List(elements=elements):
                for element in elements:
                    self._bind(element.value)

    def _note_use(self, node: cst.CSTNode) -> None:
        if isinstance(node, cst.Call):
            self.scope.called.update(_bare_names([node.func]))
        match node:
            case cst.Call(func=cst.Name(value="range"), args=arguments):
                self.scope.integers.update(_bare_names([item.value for item in arguments]))
            case cst.Call(func=cst.Name(value="len" | "zip" | "enumerate" | "sum"), args=arguments):
                self.scope.containers.update(_bare_names([item.value for item in arguments]))
            case cst.Index(value=value) if isinstance(value, cst.Name):
                self.scope.integers.add(value.value)
            case cst.Slice():
                self.scope.integers.update(_bare_names([node.lower, node.upper, node.step]))
            case cst.Attribute(attr=cst.Name(value=attribute)):
                self.names[attribute] -= 1  # `pint.Quantity` is no use of the name `Quantity`
                self.scope.attributes.add(attribute)
                if attribute not in _FLOAT_ATTRIBUTES:
                    self.scope.containers.update(_bare_names([node.value]))
            case (
                cst.Subscript(value=used)
                | cst.Call(func=used)
                | cst.For(iter=used)
                | cst.CompFor(iter=used)
            ):
                self.scope.containers.update(_bare_names([used]))


def _bare_names(nodes: list[cst.BaseExpression | None]) -> list[str]:
    return [node.value for node in nodes if isinstance(node, cst.Name)]
