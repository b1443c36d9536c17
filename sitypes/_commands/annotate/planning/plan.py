"""The changes to make to one file, and what was left alone."""

from __future__ import annotations

import ast
import re
from collections import Counter
from dataclasses import dataclass, field

from sitypes._algebra.unit import ONE, Unit
from sitypes._commands.annotate.model import (
    Finding,
    Form,
    Options,
    Reading,
    Stated,
    Style,
    Unclear,
    with_suffix,
)
from sitypes._commands.annotate.reading.suffixes import read_suffix
from sitypes._commands.annotate.reading.unit_phrases import try_unit
from sitypes._commands.annotate.source.aliases import Aliases
from sitypes._commands.annotate.source.annotations import Leaf, Part, parts_of
from sitypes._commands.annotate.source.expressions import last_name
from sitypes._commands.annotate.source.imports import Names
from sitypes._commands.annotate.source.scopes import Function, Scope, Survey

Annotatable = ast.arg | Function | ast.Assign
_PACKAGES = {Form.ARRAY: "numpy", Form.SERIES: "pandas", Form.DATA_ARRAY: "xarray"}
_OPEN = (Leaf.FLOAT, Leaf.UNKNOWN_UNIT)


@dataclass
class Plan:
    survey: Survey
    options: Options
    names: Names
    aliases: Aliases
    added: dict[Annotatable, str] = field(default_factory=dict)
    replaced: dict[ast.expr, str] = field(default_factory=dict)
    dropped: set[ast.expr] = field(default_factory=set)  # members of unions
    refined: set[ast.expr] = field(default_factory=set)  # the annotations that hold those two
    gained: set[tuple[Scope, str]] = field(default_factory=set)  # names that this run gives a unit
    settled: set[ast.expr] = field(default_factory=set)  # floats stated to be plain numbers
    functions: set[Scope] = field(default_factory=set)  # those that change
    findings: set[Finding] = field(default_factory=set)
    counts: Counter[str] = field(default_factory=Counter)
    spellings: dict[Unit | None, str] = field(default_factory=dict)  # the project's own
    _unquoted: dict[ast.expr, ast.expr] = field(default_factory=dict)
    _in_quotes: dict[ast.AST, str] = field(default_factory=dict)

    @property
    def changes(self) -> int:
        return len(self.added) + len(self.replaced)

    def report(self, line: int, subject: str, cause: str) -> None:
        self.findings.add(Finding(line, subject, cause))

    def with_suffix(self, described: Reading, name: str) -> Reading:
        return with_suffix(described, read_suffix(name)) if self.options.suffixes else described

    def parts(self, annotation: ast.expr) -> list[Part]:
        return list(parts_of(annotation, self.aliases.form))

    def has_float(self, annotation: ast.expr, reading: Reading = None) -> bool:
        """Whether an annotation has a place for a unit. `Any` is one for a stated unit only."""
        leaves = (*_OPEN, Leaf.LOOSE) if self.is_declared(reading) else _OPEN
        return any(part.leaf in leaves for part in self.parts(annotation))

    def has_unit(self, annotation: ast.expr) -> bool:
        return any(part.leaf is Leaf.HAS_UNIT for part in self.parts(annotation))

    def is_declared(self, reading: Reading) -> bool:
        """Whether a unit is stated that `float` does not say. Under `infer` it says none."""
        return isinstance(reading, Stated) and (bool(reading.text) or self.options.infer)

    def is_left_to_infer(self, reading: Reading) -> bool:
        return self.options.infer and not isinstance(reading, Stated)

    def type_for(self, reading: Reading, form: Form = Form.SCALAR, part: Part | None = None) -> str:
        """The annotation of numbers of which this is known, perhaps in place of `part`."""
        use = self.names.use
        if isinstance(reading, Stated) and not self.is_declared(reading):
            return "float" if form is Form.SCALAR else use("Any")
        self.counts["units" if isinstance(reading, Stated) else "unknown"] += 1
        quote = self._in_quotes.get(part.node, '"') if part else '"'
        text = self._quote(reading.text or "1", quote) if isinstance(reading, Stated) else None
        if self.options.style is Style.ANNOTATED:
            if text is None:
                return use("Any")
            carrier = "float" if form is Form.SCALAR else self._carrier(part)
            return f"{use('Annotated')}[{carrier}, {text}]"
        if not isinstance(reading, Stated):
            arguments = [use("Any")]
        else:
            arguments = [f"{use('Literal')}[{text}]" if reading.text else use("One")]
        dtype = last_name(part.dtype) if part else "Any"
        if form is Form.ARRAY and dtype not in ("float64", "float"):
            arguments.append(self.code(part.dtype) if part and dtype != "Any" else use("Any"))
        return f"{use(form.value)}[{', '.join(arguments)}]"

    def _carrier(self, part: Part | None) -> str:
        return self.code(part.node) if part else self.names.use("Any")

    def code(self, node: ast.expr) -> str:
        text = self.survey.source.of(node)
        return text if node.lineno == node.end_lineno else ast.unparse(node)

    def may_write(self, form: Form) -> bool:
        """`QuantityArray` imports NumPy, which must not become a new need of the file."""
        return form not in _PACKAGES or _PACKAGES[form] in self.names.required

    def _quote(self, text: str, quote: str) -> str:
        return quote + "".join(map(self._escape, text)) + quote

    def _escape(self, character: str) -> str:
        # A character that the file holds only as an escape may not exist in its encoding.
        is_writable = character.isascii() or character in self.survey.source.text
        if is_writable and character.isprintable() and character not in "'\"\\":
            return character
        code = ord(character)
        return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"

    def shadowed(self, scope: Scope, template: str) -> str | None:
        """Why the built-in names of an annotation cannot be written in `scope`, if so."""
        for name in ("float", *re.findall(r"\w+", template)):
            if scope.binds(name):
                return f'the name "{name}" is redefined here'
        return None

    def existing(self, annotation: ast.expr) -> ast.expr:
        """The expression of an annotation, taken out of its quotes if it has any."""
        if annotation not in self._unquoted:
            self._unquoted[annotation] = self._inside_quotes(annotation) or annotation
        return self._unquoted[annotation]

    def _inside_quotes(self, node: ast.expr) -> ast.expr | None:
        if not isinstance(node, ast.Constant) or not isinstance(node.value, str):
            return None
        typed = self.survey.source.of(node)
        if typed[1:-1] != node.value:
            return None
        try:
            inner = ast.parse(node.value, mode="eval").body
        except (SyntaxError, ValueError):
            return None
        for each in ast.walk(inner):
            if isinstance(each, ast.expr):
                each.lineno = each.end_lineno = node.lineno
                each.col_offset += node.col_offset + 1
                each.end_col_offset = (each.end_col_offset or 0) + node.col_offset + 1
                self._in_quotes[each] = "'" if typed[0] == '"' else '"'
        return inner

    def replace(self, node: ast.expr, text: str) -> None:
        self.replaced[node] = text.replace('"', self._in_quotes.get(node, '"'))
        self.refined.add(node)

    def refine(self, annotation: ast.expr, reading: Reading) -> None:
        """Gives each float of `annotation` its unit, or an unknown unit if none is stated."""
        if self.is_left_to_infer(reading):
            return
        is_stated, is_declared = isinstance(reading, Stated), self.is_declared(reading)
        is_plain = is_stated and not is_declared
        self.refined.add(annotation)
        for part in self.parts(annotation):
            if not self.may_write(part.form):
                continue
            if is_plain:
                self.settled.add(part.node)
            elif part.leaf is Leaf.SPARE_INT:
                self.dropped.add(part.node)
            is_news = {
                Leaf.FLOAT: not is_plain,
                Leaf.LOOSE: is_declared,
                Leaf.UNKNOWN_UNIT: is_declared or is_plain and part.form is Form.SCALAR,
            }
            if is_news.get(part.leaf):
                self.replaced[part.node] = self.type_for(reading, part.form, part)

    def obstacle(self, annotation: ast.expr, reading: Reading) -> str | None:
        """Why an existing annotation cannot take, or contradicts, the stated unit."""
        if not isinstance(reading, Stated):
            return None
        parts = self.parts(annotation)
        for part in parts:
            if part.unit_text is not None and try_unit(part.unit_text) not in (None, reading.unit):
                return f'annotated as "{part.unit_text}", but "{reading.text or "-"}" is stated'
        others = [
            self.code(part.node)
            for part in parts
            if part.leaf is Leaf.OTHER
            or (part.leaf in (Leaf.FLOAT, Leaf.LOOSE) and not self.may_write(part.form))
        ]
        if not is_dimensional(reading) or not others:
            return None
        if self.has_float(annotation, reading) or self.has_unit(annotation):
            others = [other for other in others if re.search("(?i)array|series", other)]
        return not_a_float(others[0], reading) if others else None


def is_dimensional(reading: Reading) -> bool:
    """Whether a unit is stated that a plain number does not fit."""
    return isinstance(reading, Stated) and reading.unit is not ONE


def not_a_float(type_text: str, reading: Stated | Unclear) -> str:
    if isinstance(reading, Unclear):
        return reading.cause
    cause = f'"{reading.text}" is stated, but the type is {type_text}, not float'
    return f"{cause}; use QuantityArray for an array" if "array" in type_text.lower() else cause
