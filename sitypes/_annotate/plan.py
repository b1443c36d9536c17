"""The changes to make to one file, and what was left alone."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field

import libcst as cst

from sitypes._algebra import ONE
from sitypes._annotate.expressions import Leaf, Part, code_of, parts_of
from sitypes._annotate.imports import Names
from sitypes._annotate.model import Finding, Options, Reading, Stated, Style, Unclear
from sitypes._annotate.scopes import Scope, Survey, last_name
from sitypes._annotate.suffixes import read_suffix
from sitypes._annotate.unit_phrases import try_unit

Annotatable = cst.Param | cst.FunctionDef | cst.Assign


@dataclass
class Plan:
    survey: Survey
    options: Options
    names: Names
    source: str
    added: dict[Annotatable, cst.BaseExpression] = field(default_factory=dict)
    replaced: dict[cst.CSTNode, cst.BaseExpression] = field(default_factory=dict)
    dropped: set[cst.CSTNode] = field(default_factory=set)  # members of unions
    gained: set[tuple[Scope, str]] = field(default_factory=set)  # names that this run gives a unit
    settled: set[cst.CSTNode] = field(default_factory=set)  # floats stated to be plain numbers
    findings: set[Finding] = field(default_factory=set)
    counts: Counter[str] = field(default_factory=Counter)
    _quoted: dict[cst.SimpleString, cst.BaseExpression] = field(default_factory=dict)
    _in_quotes: dict[cst.CSTNode, str] = field(default_factory=dict)

    def report(self, line: int, subject: str, cause: str) -> None:
        self.findings.add(Finding(line, subject, cause))

    def suffix(self, name: str) -> Reading:
        return read_suffix(name) if self.options.suffixes else None

    def type_for(self, reading: Reading, quote: str = '"') -> str:
        """The annotation of a float of which this is known."""
        is_annotated_style = self.options.style is Style.ANNOTATED
        if not isinstance(reading, Stated):
            self.counts["unknown"] += 1
            unknown = self.names.use("Any")
            return unknown if is_annotated_style else f"{self.names.use('Quantity')}[{unknown}]"
        if not reading.text:
            return "float"
        self.counts["units"] += 1
        text = self._quote(reading.text, quote)
        if is_annotated_style:
            return f"{self.names.use('Annotated')}[float, {text}]"
        return f"{self.names.use('Quantity')}[{self.names.use('Literal')}[{text}]]"

    def _array_type_for(self, part: Part, reading: Reading, quote: str) -> str:
        assert part.dtype is not None
        text = self._quote(reading.text, quote) if isinstance(reading, Stated) else None
        self.counts["units" if text else "unknown"] += 1
        use = self.names.use
        if self.options.style is Style.ANNOTATED:
            return f"{use('Annotated')}[{code_of(part.node)}, {text}]" if text else use("Any")
        arguments = [f"{use('Literal')}[{text}]" if text else use("Any")]
        if last_name(part.dtype) != "float64":
            arguments.append(use("Any") if last_name(part.dtype) == "Any" else code_of(part.dtype))
        return f"{use('QuantityArray')}[{', '.join(arguments)}]"

    def may_refine(self, part: Part) -> bool:
        """`sitypes.arrays` imports NumPy, which must not become a new need of the file."""
        return not part.is_array or self.names.imports_numpy

    def _quote(self, text: str, quote: str) -> str:
        return quote + "".join(map(self._escape, text)) + quote

    def _escape(self, character: str) -> str:
        # A character that the file holds only as an escape may not exist in its encoding.
        is_writable = character.isascii() or character in self.source
        if is_writable and character.isprintable() and character not in "'\"\\":
            return character
        code = ord(character)
        return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"

    def add(self, node: Annotatable, annotation: str) -> None:
        self.added[node] = cst.parse_expression(annotation)

    def shadowed(self, scope: Scope, template: str) -> str | None:
        """Why the built-in names of an annotation cannot be written in `scope`, if so."""
        for name in ("float", *re.findall(r"\w+", template)):
            if scope.binds(name):
                return f'the name "{name}" is redefined here'
        return None

    def existing(self, annotation: cst.Annotation) -> cst.BaseExpression:
        """The expression of an annotation, taken out of its quotes if it has any."""
        node = annotation.annotation
        if not isinstance(node, cst.SimpleString):
            return node
        if node not in self._quoted:
            try:
                self._quoted[node] = cst.parse_expression(node.raw_value)
            except cst.ParserSyntaxError:
                return node
            inner_quote = "'" if node.quote[0] == '"' else '"'
            self._in_quotes |= {part.node: inner_quote for part in parts_of(self._quoted[node])}
        return self._quoted[node]

    def unquoted(self, node: cst.SimpleString) -> cst.BaseExpression | None:
        return self._quoted.get(node)

    def refine(self, annotation: cst.BaseExpression, reading: Reading) -> None:
        """Gives each float of `annotation` its unit, or an unknown unit if none is stated."""
        is_plain = isinstance(reading, Stated) and not reading.text
        for part in filter(self.may_refine, parts_of(annotation)):
            if is_plain:
                self.settled.add(part.node)
            elif part.leaf is Leaf.SPARE_INT:
                self.dropped.add(part.node)
            is_news = {
                Leaf.FLOAT: not is_plain,
                Leaf.UNKNOWN_UNIT: isinstance(reading, Stated) and not (is_plain and part.is_array),
            }
            if is_news.get(part.leaf):
                quote = self._in_quotes.get(part.node, '"')
                if part.is_array:
                    text = self._array_type_for(part, reading, quote)
                else:
                    text = self.type_for(reading, quote)
                self.replaced[part.node] = cst.parse_expression(text).with_changes(
                    lpar=part.node.lpar, rpar=part.node.rpar
                )


def has_float(annotation: cst.BaseExpression) -> bool:
    return any(part.leaf in (Leaf.FLOAT, Leaf.UNKNOWN_UNIT) for part in parts_of(annotation))


def has_unit(annotation: cst.BaseExpression) -> bool:
    return any(part.leaf is Leaf.HAS_UNIT for part in parts_of(annotation))


def is_dimensional(reading: Reading) -> bool:
    """Whether a unit is stated that a plain number does not fit."""
    return isinstance(reading, Stated) and reading.unit is not ONE


def obstacle(plan: Plan, annotation: cst.BaseExpression, reading: Reading) -> str | None:
    """Why an existing annotation cannot take, or contradicts, the stated unit."""
    if not isinstance(reading, Stated):
        return None
    parts = list(parts_of(annotation))
    for part in parts:
        if _contradicts(part, reading):
            return f'annotated as "{part.unit_text}", but "{reading.text or "-"}" is stated'
    others = [code_of(part.node) for part in parts if part.leaf is Leaf.OTHER]
    others += [
        code_of(part.node)
        for part in parts
        if part.leaf is Leaf.FLOAT and not plan.may_refine(part)
    ]
    if not is_dimensional(reading) or not others:
        return None
    if has_float(annotation) or has_unit(annotation):
        others = [other for other in others if "array" in other.lower()]
    return not_a_float(others[0], reading) if others else None


def _contradicts(part: Part, reading: Stated) -> bool:
    return part.unit_text is not None and try_unit(part.unit_text) not in (None, reading.unit)


def not_a_float(type_text: str, reading: Stated | Unclear) -> str:
    if isinstance(reading, Unclear):
        return reading.cause
    cause = f'"{reading.text}" is stated, but the type is {type_text}, not float'
    return f"{cause}; use QuantityArray for an array" if "array" in type_text.lower() else cause
