"""Runs the pass on each module that has to do with units, and passes results between them."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass, field

from mypy.nodes import MypyFile, SymbolTableNode, TypeAlias, TypeInfo, Var
from mypy.plugin import CheckerPluginInterface
from mypy.types import Instance, Type, UnboundType, UnionType

from sitypes._algebra.unit import ONE, Unit

from .. import names
from ..algebra import terms
from ..bridge import module_notes, written_constants
from ..bridge.imports import imported_modules
from ..checked_types import type_tree
from ..expressions.outside_libraries import is_outside
from ..settings import Settings
from . import exports, report, summaries
from .analysis import Analysis
from .evaluation import members, references, variables
from .model import shape_types
from .model.flow import Binding, Flow, Frame
from .model.shapes import Number, Signature
from .numbers import constants, operations
from .summaries import Data

_LONGEST_CHAIN = 50
_DEEPEST_CYCLE = 40


@dataclass
class _Imports:
    """What one module has read of the others."""

    unknowns: dict[tuple[str, int], Unit] = field(default_factory=dict)
    bindings: dict[str, Binding | None] = field(default_factory=dict)
    signatures: dict[str, Signature | None] = field(default_factory=dict)


class Project:
    def __init__(self, modules: dict[str, MypyFile], settings: Settings) -> None:
        self._modules = modules
        self._settings = settings
        # Those in hand, and those that were needed before mypy came to them.
        self._analyses: dict[str, Analysis] = {}
        self._writers: dict[str, summaries.Writer] = {}
        self._imports: dict[Flow, _Imports] = {}
        self._parsed: dict[str, Data] = {}
        self._api: CheckerPluginInterface
        self._depth = 0

    def analysis_of(self, module: MypyFile, api: CheckerPluginInterface) -> Analysis | None:
        """None for a module that has nothing to do with units."""
        self._api = api
        try:
            return self._analyse(module)
        finally:
            self.forget(module)

    def forget(self, module: MypyFile) -> None:
        analysis = self._analyses.pop(module.fullname, None)
        self._imports.pop(analysis.flow, None) if analysis else None

    def _analyse(self, module: MypyFile) -> Analysis | None:
        name = module.fullname
        if name in self._analyses or not self._is_concerned(module, set()):
            return self._analyses.get(name)
        infers = self._settings.infers(name) and not _is_installed(module)
        analysis = Analysis(
            module,
            self._api,
            self._modules,
            self,
            infers=infers,
            uses_units=self._uses_units(module),
            is_in_full=report.is_wanted(),
        )
        flow = analysis.flow
        self._analyses[name], self._imports[flow] = analysis, _Imports()
        writer = self._writers[name] = summaries.Writer(
            analysis.top, lambda f: analysis.signature(analysis.top, f)
        )
        try:
            analysis.run()
            entries = dict(exports.entries_of(analysis, writer))
        finally:
            del self._writers[name]
        module_notes.write(
            module, module_notes.UNITS, json.dumps([entries, writer.unknowns]), flow.text_type
        )
        return analysis

    def _uses_units(self, module: MypyFile) -> bool:
        imported = imported_modules(module)
        is_annotated = self._settings.annotated and any(
            name.endswith(".Annotated")
            or name in ("typing", "typing_extensions")
            and "Annotated" not in module.names
            and name in module.names
            for name in imported
        )
        return is_annotated or "sitypes" in map(names.package_of, imported)

    def _is_concerned(self, module: MypyFile, seen: set[str]) -> bool:
        """Whether a quantity may reach it, through any chain of imports."""
        is_foreign = module.is_stub and names.package_of(module.fullname) in names.FOREIGN_PACKAGES
        if module.fullname in seen or is_foreign:
            return False
        seen.add(module.fullname)
        if len(seen) > 1 and module_notes.read(module, module_notes.UNITS) is not None:
            return True
        if self._uses_units(module) or (
            self._settings.infers(module.fullname)
            and not _is_installed(module)
            and not module.is_stub
        ):
            return True
        if module.is_stub or _is_installed(module):
            return len(seen) > 1 and any(
                symbol.type and type_tree.mentions_quantity(symbol.type)
                for symbol in _own_symbols(module)
            )
        if len(seen) > 1 and not module_notes.awaits_check(module):
            return False
        others = (self._modules.get(name) for name in module_notes.imports_of(module))
        return any(other is not None and self._is_concerned(other, seen) for other in others)

    # What the analyses ask

    def _home(self, fullname: str) -> MypyFile | None:
        while fullname and fullname not in self._modules:
            fullname = fullname.rpartition(".")[0]
        return self._modules.get(fullname)

    def _entry(self, frame: Frame, fullname: str) -> tuple[Data, summaries.Reader] | None:
        module, flow = self._home(fullname.rpartition(".")[0]), frame.flow
        if module is None or module.is_stub or module is flow.module:
            return None
        name = module.fullname
        flow.consulted.add(f"{name}.{module_notes.UNITS}")
        flow.consulted_modules.add(name)
        is_due = module_notes.read(
            module, module_notes.UNITS
        ) is None and module_notes.awaits_check(module)
        if is_due and len(self._writers) < _DEEPEST_CYCLE:
            self._analyse(module)
        if name in self._writers:
            writer = self._writers[name]
            data, unknowns = (
                exports.entry_now(self._analyses[name], writer, self._symbol(fullname)),
                writer.unknowns,
            )
        else:
            entries, unknowns = self._read(module, module_notes.UNITS) or (None, [])
            data = entries and entries.get(fullname[len(name) + 1 :])
        flow.frame = frame
        return data and (
            data,
            summaries.Reader(
                frame, name, unknowns, self._imports[flow].unknowns, self._class_named
            ),
        )

    def _read(self, module: MypyFile, note: str) -> Data:
        text = module_notes.read(module, note)
        if text is not None and text not in self._parsed:
            self._parsed[text] = json.loads(text)
        return text and self._parsed[text]

    def _symbol(self, fullname: str, start: MypyFile | None = None) -> object:
        """With `start`, the name is one as that module writes it."""
        module = start or self._home(fullname.rpartition(".")[0])
        node: object = module
        for part in fullname[0 if start or module is None else len(module.fullname) + 1 :].split(
            "."
        ):
            symbol = (
                node.get(part)
                if isinstance(node, TypeInfo)
                else getattr(node, "names", {}).get(part)
            )
            node = symbol and symbol.node
        return node

    def _class_named(self, fullname: str) -> TypeInfo | None:
        node = self._symbol(fullname)
        return node if isinstance(node, TypeInfo) else None

    def signature(self, frame: Frame, fullname: str) -> Signature | None:
        known = self._imports[frame.flow].signatures
        if fullname not in known:
            entry = self._entry(frame, fullname) if self._settings.infer else None
            known[fullname] = (
                entry[1].signature(entry[0][1]) if entry and entry[0][0] == "function" else None
            )
        return known[fullname]

    def binding(self, frame: Frame, variable: Var) -> Binding | None:
        known, fullname = self._imports[frame.flow].bindings, variable.fullname
        if fullname in known:
            return known[fullname]
        # Stands while the definition is read, in case that names the variable itself.
        known[fullname] = None
        frame.flow.consulted.add(fullname)
        entry = self._entry(frame, fullname)
        binding = entry[1].binding(entry[0][1]) if entry and entry[0][0] == "variable" else None
        known[fullname] = binding = binding or self._constant(frame, variable)
        if binding is not None or variable.info:
            return binding
        del known[fullname]
        if variable.type is None:
            return None
        is_vague = is_outside(frame.flow.scope, fullname)
        if (
            is_vague
            or names.package_of(fullname) in names.FOREIGN_PACKAGES
            or not type_tree.mentions_quantity(variable.type)
        ):
            return Binding(
                members.read_foreign(frame, variable.type, variable.name, is_vague=False)
            )
        return Binding(shape_types.Reader(frame, is_declared=True).read(variable.type))

    def _constant(self, frame: Frame, variable: Var) -> Binding | None:
        """The value that another module's text gives a name."""
        module, flow = self._home(variable.fullname.rpartition(".")[0]), frame.flow
        if module is None or self._depth > _LONGEST_CHAIN:
            return None
        flow.consulted.add(f"{module.fullname}.{module_notes.CONSTANTS}")
        flow.consulted_modules.add(module.fullname)
        name = variable.fullname[len(module.fullname) + 1 :]
        formula = (self._read(module, module_notes.CONSTANTS) or {}).get(name)
        if (
            formula is None
            and variable.is_final
            and isinstance(variable.final_value, int | float)
            and not isinstance(variable.final_value, bool)
        ):
            formula = variable.final_value
        if formula is None or formula == written_constants.QUANTITY_ALIAS:
            return None
        count = len(flow.findings)
        self._depth += 1
        number = self._work_out(frame, formula, module, name.rpartition(".")[0])
        self._depth -= 1
        del flow.findings[count:]
        if number is None or number.constant is None:
            return None
        declared = flow.scope.types.value_of(variable.type) if not variable.is_inferred else None
        if declared is not None and declared.unit is not ONE:
            number = Number(
                declared,
                number.constant
                if variables.keeps_value(declared.unit) and not number.is_zero
                else None,
                marks=terms.DECLARED,
            )
        return Binding(number)

    def _work_out(self, frame: Frame, formula: Data, module: MypyFile, owner: str) -> Number | None:
        if isinstance(formula, int | float):
            return constants.literal(frame, formula, None)
        if isinstance(formula, str):
            node = (owner and self._symbol(f"{owner}.{formula}", module)) or self._symbol(
                formula, module
            )
            if (
                isinstance(node, Var)
                and self._imports[frame.flow].bindings.get(node.fullname, node) is None
            ):
                node = self._symbol(formula, module)
            if not isinstance(node, Var):
                return None
            shape = references.library_constant(frame, node.fullname, node)
            if shape is None and (
                binding := frame.find(node) or frame.flow.steps.variable(frame, node)
            ):
                shape = binding.shape
            return shape if isinstance(shape, Number) and shape.constant is not None else None
        symbol, *parts = formula
        left = self._work_out(frame, parts[0], module, owner)
        right = left and self._work_out(frame, parts[1], module, owner)
        result = (
            left and right and operations.operate(frame, symbol, left, right, (None, None), module)
        )
        return result if isinstance(result, Number) else None

    def says_plain(self, module: MypyFile, written: Type | None, typ: Type | None) -> bool:
        """Whether an annotation has such a part as `Quantity[One]`, which mypy sees as `float`."""
        if written is None or typ is None:
            return False
        stated, pending = 0, [written]
        while pending:
            part = pending.pop()
            if isinstance(part, UnboundType) and self._states_unit(module, part):
                stated += 1
            elif isinstance(part, UnboundType | UnionType):
                pending += part.args if isinstance(part, UnboundType) else part.items
        kept = sum(
            isinstance(p, Instance)
            and p.type.fullname in names.WITH_UNIT | names.UNKNOWNS | names.TABLES
            for p in type_tree.walk(typ)
        )
        return stated > kept

    def _states_unit(self, module: MypyFile, written: UnboundType) -> bool:
        node = self._symbol(written.name, module)
        fullname = getattr(node, "fullname", "")
        if fullname in names.ANNOTATED:
            return self._settings.annotated and any(
                getattr(text, "literal_value", None) in ("1", "-", "") for text in written.args[1:]
            )
        if names.package_of(fullname) == "sitypes":
            return "Quantity" in fullname
        home = self._home(fullname.rpartition(".")[0]) if isinstance(node, TypeAlias) else None
        formulas: Data = home and self._read(home, module_notes.CONSTANTS)
        return (
            bool(formulas)
            and formulas.get(fullname.rpartition(".")[2]) == written_constants.QUANTITY_ALIAS
        )


def _is_installed(module: MypyFile) -> bool:
    from ..expressions import installed

    return installed.is_installed(module) or names.package_of(module.fullname) == "sitypes"


def _own_symbols(module: MypyFile) -> Iterator[SymbolTableNode]:
    for symbol in module.names.values():
        if not getattr(symbol, "cross_ref", None):
            yield symbol
