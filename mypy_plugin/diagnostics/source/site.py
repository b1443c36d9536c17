"""The code around an error: from mypy's nodes to their source and their declarations."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import islice
from typing import NamedTuple

from mypy import nodes
from mypy.nodes import CallExpr, Context, Expression, MemberExpr, MypyFile, RefExpr, TypeInfo
from mypy.types import CallableType, Instance, Overloaded, TupleType, Type, get_proper_type

from sitypes._algebra.unit import ONE, Unit
from sitypes._catalogue.lookup import find
from sitypes._notation.error_details import Related, Span
from sitypes._notation.printed_types import Printed, read_type

from ... import names
from ...bridge import source_files, syntax
from ...bridge.modules import module_defining
from ...bridge.private_api import Checker, round_of
from ..edits import span_of
from ..mismatch import KnownUnits
from .alignment import aligned
from .parsed import Binding, Source, parsed

_DEEPEST_ALIAS = 6
_DEEPEST_SCHEMA = 2
_LONGEST_DECLARATION = 200
_MOST_STEPS = 50

Operation = nodes.OpExpr | nodes.OperatorAssignmentStmt


class Declaration(NamedTuple):
    module: MypyFile
    source: Source
    binding: Binding
    is_only_binding: bool

    def related(self, words: str) -> Related:
        line = self.binding.line
        return Related(self.module.path, line, words, source=self.source.lines[line - 1].strip())


class _Read(NamedTuple):
    sources: dict[str, Source]
    declarations: dict[str, Declaration | None]
    texts: dict[Declaration, list[str]]


class Site:
    def __init__(self, checker: Checker, context: Context, units: KnownUnits | None = None) -> None:
        self._units = units
        self.checker = checker
        self.context = context
        self._read = _read_in(round_of(checker.api))

    @cached_property
    def statement(self) -> nodes.Statement | None:
        return syntax.statement_at(self.checker.body, self.context.line, self.context.column)

    @cached_property
    def parts(self) -> list[Expression]:
        """The expressions of the statement, or of its row if it is a long table."""
        statement = self.statement
        return list(syntax.expressions_near(statement, self.context.line)) if statement else []

    @property
    def source(self) -> Source:
        return self._source_of(self.checker.module)

    def _source_of(self, module: MypyFile) -> Source:
        sources = self._read.sources
        if module.fullname not in sources:
            sources[module.fullname] = parsed(source_files.text_of(self.checker.api, module))
        return sources[module.fullname]

    def written(self, expression: Context) -> ast.expr | None:
        """The expression as Python's parser has it. Edits are made from this."""
        node = self._written.get(expression) if isinstance(expression, Expression) else None
        if node is None and isinstance(expression, Expression):
            home = syntax.statement_at(self.checker.body, *syntax.start_of(expression))
            if home is not None and home is not self.statement:
                node = aligned(self.source, home).get(expression)
        return node if node and self.source.is_in_place(node) else None

    @cached_property
    def _written(self) -> dict[Expression, ast.expr]:
        return aligned(self.source, self.statement) if self.statement else {}

    @property
    def span(self) -> Span:
        """That of the error, as exactly as it can be had."""
        part = syntax.expression_at(self.checker.body, self.context)
        is_own = part and span_of(part) == span_of(self.context)
        return span_of((part and is_own and self.written(part)) or self.context)

    def type_of(self, expression: Expression) -> Type | None:
        """The type that mypy has found, or else the declared one. Nothing is inferred anew."""
        typ = self.checker.known_type(expression)
        node = None if typ else self._node_of(expression)
        return typ or (node.type if isinstance(node, nodes.Var) else None)

    def printed(self, expression: Expression) -> Printed | None:
        typ = self.type_of(expression)
        return read_type(str(typ)) if typ else None

    def unit_of(self, expression: Expression) -> Unit | None:
        """The unit of a number or an array."""
        known = self._units(expression) if self._units else None
        is_literal = isinstance(expression, nodes.IntExpr | nodes.FloatExpr)
        return known or unit_in(self.type_of(expression)) or (ONE if is_literal else None)

    def _node_of(self, expression: Expression) -> nodes.SymbolNode | None:
        node = expression.node if isinstance(expression, RefExpr) else None
        if node is None and isinstance(expression, MemberExpr):
            owner = self._node_of(expression.expr)
            info = (
                owner if isinstance(owner, TypeInfo) else _class_of(self.type_of(expression.expr))
            )
            symbol = info.get(expression.name) if info else None
            return symbol.node if symbol else None
        return node

    def declaration_of(self, expression: Expression) -> Declaration | None:
        """That of a name or an attribute, of the container of an item, or of a call's result."""
        if isinstance(expression, nodes.IndexExpr):
            record = getattr(get_proper_type(self.type_of(expression.base)), "fallback", None)
            key = expression.index.value if isinstance(expression.index, nodes.StrExpr) else None
            field = record and key and self._member(record.type, key)
            return field or self.declaration_of(expression.base)
        if isinstance(expression, CallExpr):
            return self.declaration_of(expression.callee)
        if isinstance(expression, nodes.NameExpr) and (local := self.named(expression.name)):
            return local
        node = self._node_of(expression)
        return self._declared(node.fullname) if node else None

    def named(self, name: str) -> Declaration | None:
        """What a name of this module stands for, where the error is."""
        prefixes = self.source.scopes_at(self.context.line)
        found = (self._found(self.checker.module, prefix + name) for prefix in prefixes)
        return next(filter(None, found), None)

    @property
    def function(self) -> Declaration | None:
        """The innermost function around the error."""
        return self._found(self.checker.module, self.source.scopes_at(self.context.line)[0][:-1])

    @property
    def is_in_lambda(self) -> bool:
        start, end = span_of(self.context)[:2], span_of(self.context)[2:]
        bodies = [span_of(part.expr()) for part in self.parts if isinstance(part, nodes.LambdaExpr)]
        return any(body[:2] <= start and end <= body[2:] for body in bodies)

    def is_call_of(self, call: CallExpr, function: str) -> bool:
        callee = self._node_of(call.callee)
        return function in (getattr(call.callee, "name", None), callee and callee.name)

    def parameter_for(self, call: CallExpr, position: int) -> tuple[str, Declaration | None]:
        """The name of the parameter that takes an argument, if it has one, and its declaration."""
        callee = self._node_of(call.callee)
        signature = get_proper_type(self.type_of(call.callee))
        is_bound = False
        if isinstance(signature, Overloaded):
            signature = signature.items[0]
        elif not isinstance(signature, CallableType):
            function = callee.get_method("__init__") if isinstance(callee, TypeInfo) else callee
            signature = get_proper_type(getattr(function, "type", None))
            is_bound = bool(getattr(function, "info", None)) and not getattr(
                function, "is_static", 0
            )
        name = call.arg_names[position]
        is_plain = all(kind == nodes.ARG_POS for kind in call.arg_kinds[: position + 1])
        if name is None and is_plain and isinstance(signature, CallableType):
            formal = signature.argument_by_position(position + is_bound)
            name = formal.name if formal else None
        if not name or callee is None:
            return name or "", None
        if isinstance(callee, TypeInfo):
            return name, self._member(callee, f"__init__.{name}") or self._member(callee, name)
        return name, self._declared(f"{callee.fullname}.{name}")

    def _member(self, info: TypeInfo, name: str) -> Declaration | None:
        found = (self._declared(f"{base.fullname}.{name}") for base in info.mro)
        return next(filter(None, found), None)

    def _declared(self, fullname: str) -> Declaration | None:
        package = names.package_of(fullname)
        if package in names.FOREIGN_PACKAGES or package == "sitypes":
            return None
        known = self._read.declarations
        if fullname not in known:
            module = module_defining(self.checker, fullname.rpartition(".")[0])
            start = len(module.fullname) + 1 if module else 0
            known[fullname] = self._found(module, fullname[start:]) if module else None
        return known[fullname]

    def _found(self, module: MypyFile, name: str) -> Declaration | None:
        source = self._source_of(module)
        bindings = source.bindings.get(name)
        if not bindings:
            return None
        binding = next((each for each in bindings if each.annotation), bindings[0])
        return Declaration(module, source, binding, len(bindings) == 1)

    def texts_of(self, declaration: Declaration | None) -> list[str]:
        """The strings that may spell a declared unit, through aliases and tables' columns."""
        if declaration is None:
            return []
        if declaration not in self._read.texts:
            self._read.texts[declaration] = [*dict.fromkeys(self._texts_in(declaration, 0))]
        return self._read.texts[declaration]

    def _texts_in(self, declaration: Declaration | None, depth: int) -> Iterator[str]:
        binding = declaration and declaration.binding
        written = binding and (binding.annotation or binding.value)
        if declaration is None or written is None or depth > _DEEPEST_ALIAS:
            return
        for dotted, is_text in _words_in(written):
            if is_text:
                yield dotted
                # A whole annotation may be in quotes.
                yield from dotted.replace('"', "'").split("'")[1::2]
            named = _look_up(declaration.module, dotted)
            if isinstance(named, nodes.TypeAlias):
                yield from self._texts_in(self._declared(named.fullname), depth + 1)
            elif isinstance(named, TypeInfo) and named.typeddict_type and depth < _DEEPEST_SCHEMA:
                for field in named.typeddict_type.items:
                    yield from self._texts_in(self._member(named, field), depth + 1)

    def definition_of(self, name: Expression) -> Expression | None:
        """What an undeclared variable of this module is first given, or iterates over."""
        return next(self.values_of(name), None)

    def values_of(self, name: Expression) -> Iterator[Expression]:
        variable = self._node_of(name)
        if not isinstance(variable, nodes.Var) or not variable.is_inferred:
            return
        for statement, target in self._assignments.get(variable) or self._at_top(variable):
            value = syntax.source_of(statement, target) or getattr(statement, "rvalue", None)
            value = statement.expr if isinstance(statement, nodes.ForStmt) else value
            if value is not None:
                yield syntax.unwrap(value)

    def operations_behind(self, value: Expression) -> Iterator[Operation]:
        """Those in a value, and in what its local names have been given up to this line."""
        pending: list[Context] = [value]
        seen: set[Context] = set()
        while pending and len(seen) < _MOST_STEPS:
            node = pending.pop()
            for part in (node, *syntax.expressions_in(node)):
                if isinstance(part, Operation):
                    yield part
                elif isinstance(part, nodes.NameExpr) and isinstance(part.node, nodes.Var):
                    steps = [step for step, _ in self._assignments.get(part.node, ())]
                    earlier = [s for s in steps if s.line < self.context.line and s not in seen]
                    seen.update(earlier)
                    pending += earlier

    @cached_property
    def _assignments(self) -> syntax.Assignments:
        return _assignments_in(self.checker.body, round_of(self.checker.api))

    def _at_top(self, variable: nodes.Var) -> list[tuple[nodes.Statement, Expression]]:
        module = self.checker.module
        is_global = variable.fullname == f"{module.fullname}.{variable.name}"
        found = _assignments_in(module, round_of(self.checker.api)) if is_global else {}
        return found.get(variable, [])


@lru_cache(maxsize=1024)
def _words_in(written: ast.expr) -> list[tuple[str, bool]]:
    """The names and the strings in an expression, each with whether it is a string."""
    words = []
    for part in islice(ast.walk(written), _LONGEST_DECLARATION):
        if isinstance(part, ast.Constant) and isinstance(part.value, str):
            words.append((part.value, True))
        elif isinstance(part, ast.Name | ast.Attribute):
            words.append((getattr(part, "id", None) or ast.unparse(part), False))
    return words


@lru_cache(maxsize=8)
def _assignments_in(body: nodes.FuncItem | MypyFile, checking: object) -> syntax.Assignments:
    return syntax.assignments_in(body)


@lru_cache(maxsize=1)
def _read_in(checking: object) -> _Read:
    """A file is read once while a module is checked, and again for the daemon's next round."""
    return _Read({}, {}, {})


def unit_in(typ: Type | None) -> Unit | None:
    return _unit_in_type(typ) if typ else None


@lru_cache(maxsize=1024)
def _unit_in_type(typ: Type) -> Unit | None:
    printed = read_type(str(typ))
    unit = printed.leaves[0].unit if printed and printed.shape == "#" else None
    return unit and marked(unit)


def marked(unit: Unit) -> Unit:
    """A unit that was read from print, with the mark on type variables and users' dimensions."""

    def key(base: str) -> str:
        entry = find(base)
        is_known = entry is not None and base in dict(entry.unit.exponents)
        return base if is_known or names.ATOM_MARK in base else base + names.ATOM_MARK

    exponents = tuple(sorted((key(base), power) for base, power in unit.exponents))
    return Unit(exponents, unit.scale, unit.kind, unit.offset)


def _class_of(typ: Type | None) -> TypeInfo | None:
    typ = get_proper_type(typ)
    typ = typ.partial_fallback if isinstance(typ, TupleType) else typ
    return typ.type if isinstance(typ, Instance) else None


def _look_up(module: MypyFile, dotted: str) -> nodes.SymbolNode | None:
    node: nodes.SymbolNode | None = module
    for name in dotted.split("."):
        symbol = node.names.get(name) if isinstance(node, MypyFile | TypeInfo) else None
        node = symbol.node if symbol else None
    return node
