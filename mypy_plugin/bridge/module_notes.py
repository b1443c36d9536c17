"""The pass's edits of a module: the calls that start it, and the notes that the cache keeps.

mypy has no hook for the start of a module or of a statement, so calls of synthetic functions stand
there. A note is a hidden variable whose type is a literal text. So it is part of the module's
interface, and mypy itself sees when it changes.
"""

from __future__ import annotations

import json
from collections.abc import Container, Iterator
from typing import cast

from mypy import nodes
from mypy.checker import TypeChecker
from mypy.nodes import (
    GDEF,
    CallExpr,
    Context,
    ExpressionStmt,
    MypyFile,
    Statement,
    SymbolTableNode,
    TempNode,
    Var,
)
from mypy.plugin import CheckerPluginInterface
from mypy.types import CallableType, Instance, LiteralType, NoneType
from mypy.util import correct_relative_import

from ..names import WRAPPER_PREFIX
from . import syntax
from .written_constants import formulas_in

BEGIN = f"{WRAPPER_PREFIX}begin"
REFRESH = f"{WRAPPER_PREFIX}refresh"
UNITS = "__sitypes_units__"
CONSTANTS = "__sitypes_constants__"


def write(module: MypyFile, note: str, text: str, text_class: Instance) -> None:
    variable = Var(note, LiteralType(text, text_class))
    variable._fullname = f"{module.fullname}.{note}"
    module.names[note] = SymbolTableNode(
        GDEF, variable, module_public=False, module_hidden=True, plugin_generated=True
    )


def read(module: MypyFile, note: str) -> str | None:
    symbol = module.names.get(note)
    typ = symbol.type if symbol else None
    return str(typ.value) if isinstance(typ, LiteralType) else None


def note_constants(module: MypyFile, modules: dict[str, MypyFile]) -> None:
    formulas = None if module.is_stub else formulas_in(module)
    text_class = modules["builtins"].names["str"].node if formulas else None
    if isinstance(text_class, nodes.TypeInfo):
        write(module, CONSTANTS, json.dumps(formulas), Instance(text_class, []))


def mark_beginning(module: MypyFile, function_class: Instance) -> None:
    if not awaits_check(module):
        module.defs.insert(0, _marker(BEGIN, Context(), function_class))


def awaits_check(module: MypyFile) -> bool:
    """Whether it was read from source in this process, and the pass can run on it."""
    return bool(module.defs) and syntax.is_inserted(module.defs[0])


def insert_refreshes(
    block: list[Statement],
    due: Container[Context],
    markers: dict[Context, Context],
    function_class: Instance,
) -> None:
    statements: list[Statement] = []
    for statement in block:
        # mypy lets these be unreachable, but not a call before them.
        if statement in due and not isinstance(statement, nodes.RaiseStmt):
            marker = _marker(REFRESH, statement, function_class)
            markers[marker.expr] = statement
            statements.append(marker)
        statements.append(statement)
    block[:] = statements


def remove_refreshes(module: MypyFile) -> None:
    """The daemon checks a module again without reading it again."""
    if module.fullname not in _refreshed:
        _refreshed.add(module.fullname)
        return
    pending = [module.defs]
    while pending:
        block = pending.pop()
        block[:] = [
            s
            for s in block
            if not (isinstance(s, ExpressionStmt) and syntax.wrapper_name(s.expr) == REFRESH)
        ]
        pending += [inner.body for statement in block for inner in _blocks(statement)]


_refreshed: set[str] = set()


def _blocks(statement: Statement) -> Iterator[nodes.Block]:
    if isinstance(statement, nodes.Decorator | nodes.OverloadedFuncDef):
        for inner in syntax.substatements(statement):
            yield from _blocks(inner)
    else:
        yield from syntax.blocks_of(statement)


def _marker(name: str, place: Context, function_class: Instance) -> ExpressionStmt:
    function = CallableType([], [], [], NoneType(), function_class, name=name)
    statement = ExpressionStmt(CallExpr(TempNode(function, context=place), [], [], []))
    statement.set_line(place)
    statement.expr.set_line(place)
    return statement


def imports_of(module: MypyFile) -> Iterator[str]:
    """The modules that it imports, and the names in them that may be modules too."""
    for statement in module.imports:
        if isinstance(statement, nodes.Import):
            yield from (name for name, _ in statement.ids)
        elif isinstance(statement, nodes.ImportFrom | nodes.ImportAll):
            source, _ = correct_relative_import(
                module.fullname, statement.relative, statement.id, module.is_package_init_file()
            )
            yield source
            yield from (f"{source}.{name}" for name, _ in getattr(statement, "names", ()))


def depend_on(
    api: CheckerPluginInterface, module: MypyFile, fullnames: set[str], modules: set[str]
) -> None:
    """Have the module checked again when one of these changes, by the cache and by the daemon."""
    checker = cast(TypeChecker, api)
    checker.module_refs.update(modules)
    if not checker.options.fine_grained_incremental:
        return
    own, trigger = f"{module.fullname}.", f"<{module.fullname}.@units>"
    watched = {*fullnames, *(f"{name}.{UNITS}" for name in imports_of(module))}
    for fullname in watched:
        if (
            not fullname.startswith((own, "builtins.", "numpy.", "sitypes."))
            or fullname.endswith((UNITS, CONSTANTS))
            and fullname.count(".") > own.count(".")
            or fullname.rpartition(".")[0] != module.fullname
            and fullname.startswith(own)
        ):
            module.plugin_deps.setdefault(f"<{fullname}>", set()).add(trigger)
    functions = {
        name
        for name, symbol, _ in module.local_definitions()
        if isinstance(symbol.node, nodes.FuncBase | nodes.Decorator)
    }
    module.plugin_deps[trigger] = {module.fullname, *functions}
