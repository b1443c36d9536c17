"""Inferred signatures: as hints, and as the edits that write them down."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator
from typing import NamedTuple

from mypy.nodes import FuncDef
from mypy.types import CallableType
from sitypes_mypy.diagnostics import wording
from sitypes_mypy.diagnostics.advice.imports import Imports
from sitypes_mypy.diagnostics.edits import span_of
from sitypes_mypy.diagnostics.source.parsed import parsed
from sitypes_mypy.inference.model.shapes import NONE
from sitypes_mypy.inference.proofs import proofs_of
from sitypes_mypy.inference.report import Solved

from sitypes._algebra.unit import ONE
from sitypes._commands.lsp.analysis import Hint
from sitypes._commands.lsp.daemon.solved_units import SolvedUnits, type_in_words
from sitypes._commands.lsp.mending import Mended
from sitypes._notation.error_details import Edit, Fix, Span

_Function = ast.FunctionDef | ast.AsyncFunctionDef
_END_OF_PARAMETERS = re.compile(rb"#.*|(\))\s*:")


class _Slot(NamedTuple):
    """A parameter or the result. An annotation would follow `end`, after `sign`."""

    end: tuple[int, int]
    sign: str
    annotation: ast.expr | None
    solved: Solved
    may_be_none: bool


class Signature(NamedTuple):
    name: str
    header: Span
    last_line: int
    hints: list[Hint]
    writable: list[_Slot]

    def fix(self, text: str, *, takes_arrays: bool) -> Fix:
        """`takes_arrays`: whether a slot that nothing shows to be a scalar may be an array."""
        imports, edits = Imports(parsed(text), self.header.line), []

        def written(solved: Solved, is_float: bool) -> str:
            if solved.members:
                return f"tuple[{', '.join(written(each, False) for each in solved.members)}]"
            assert solved.unit is not None
            if solved.unit is ONE:
                return "float"
            annotation = wording.annotation(solved.unit)
            if is_float or solved.is_scalar or not takes_arrays:
                return imports.annotation(annotation)
            name = imports.name("sitypes.arrays.QuantityLike")
            return name + imports.annotation(annotation.removeprefix("Quantity"))

        for slot in self.writable:
            if slot.annotation:
                edits.append(Edit(span_of(_floats(slot.annotation)[0]), written(slot.solved, True)))
            else:
                new = slot.sign + written(slot.solved, False) + " | None" * slot.may_be_none
                edits.append(Edit(Span(*slot.end, *slot.end), new))
        return Fix(f"Write the inferred signature of `{self.name}`", (*imports.edits(), *edits))


def inferred_signatures(units: SolvedUnits, source: Mended) -> Iterator[Signature]:
    report = units.report
    if report is None or not report.flow.infers:
        return
    lines = source.text.encode(errors="replace").split(b"\n")
    # Only what `sitypes annotate --infer` would write too: a hint may be a mere likelihood.
    (proofs,) = proofs_of([report])
    proved = {(each.line, each.name) for each in proofs.proved()}
    definitions = {
        (node.lineno, node.name): node
        for node in source.statements()
        if isinstance(node, _Function)
    }
    for function, frame in report.functions.items():
        node = definitions.get((function.line, function.name))
        # With a switch between units, the pass has followed only one of its cases.
        if node is None or frame.switches:
            continue
        solved, declared = proofs.parameters(function), _declared(function)
        slots = [
            _Slot(span_of(each)[2:], ": ", each.annotation, solved[each.arg], _is_none(default))
            for each, default in _parameters(node.args)
            if each.arg in solved and each.arg not in declared
        ]
        end = span_of(node.returns)[2:] if node.returns else _after_parameters(node, lines)
        may_be_none = any(each is NONE for each in frame.returned)
        if "return" not in declared:
            slots.append(_Slot(end, " -> ", node.returns, proofs.result(function), may_be_none))
        hints = [
            Hint(*slot.end, (" in " if slot.annotation else slot.sign) + words)
            for slot in slots
            if (words := units.brief(slot.solved))
        ]
        header = Span(node.lineno, node.col_offset, *end)
        is_result_known = node.returns or _always_returns(node.body)
        is_proved = any((function.line, name) in proved for name in (*solved, None, 0))
        writable = [
            slot
            for slot in slots
            if is_proved and _can_be_written(slot) and (is_result_known or slot.end != end)
        ]
        yield Signature(node.name, header, node.end_lineno or node.lineno, hints, writable)


def _declared(function: FuncDef) -> set[str]:
    """The parameters whose annotations give their units, and "return" for the result."""
    if not isinstance(function.type, CallableType):
        return set()
    names = [*(each.variable.name for each in function.arguments), "return"]
    types = [*function.type.arg_types, function.type.ret_type]
    return {
        name for name, typ in zip(names, types, strict=False) if type_in_words(typ, named=False)
    }


def _can_be_written(slot: _Slot) -> bool:
    numbers = slot.solved.members or (slot.solved,)
    # An annotation that holds `...` would have to name one of the user's own dimensions.
    are_exact = all(
        n.is_exact and n.unit and "..." not in wording.annotation(n.unit) for n in numbers
    )
    if not are_exact or all(number.unit is ONE for number in numbers):
        return False
    return not slot.annotation or (len(_floats(slot.annotation)) == 1 and not slot.solved.members)


def _always_returns(block: list[ast.stmt]) -> bool:
    """False if it may run off its end, and so return None."""
    last = block[-1] if block else None
    if isinstance(last, ast.If):
        return _always_returns(last.body) and _always_returns(last.orelse)
    if isinstance(last, ast.With):
        return _always_returns(last.body)
    return isinstance(last, ast.Return | ast.Raise)


def _floats(annotation: ast.expr) -> list[ast.expr]:
    """In `float`, `float | None` and `Optional[float]`."""
    if isinstance(annotation, ast.BinOp):
        return _floats(annotation.left) + _floats(annotation.right)
    if isinstance(annotation, ast.Subscript) and ast.unparse(annotation.value).endswith("Optional"):
        return _floats(annotation.slice)
    return [annotation] if isinstance(annotation, ast.Name) and annotation.id == "float" else []


def _parameters(arguments: ast.arguments) -> Iterator[tuple[ast.arg, ast.expr | None]]:
    positional = [*arguments.posonlyargs, *arguments.args]
    defaults = [None] * (len(positional) - len(arguments.defaults)) + arguments.defaults
    yield from zip(positional, defaults, strict=True)
    yield from zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True)


def _is_none(default: ast.expr | None) -> bool:
    return isinstance(default, ast.Constant) and default.value is None


def _after_parameters(node: _Function, lines: list[bytes]) -> tuple[int, int]:
    parts = [each for each in ast.walk(node.args) if isinstance(each, ast.arg | ast.expr)]
    start = max((span_of(each)[2:] for each in parts), default=(node.lineno, node.col_offset))
    for line in range(start[0], node.body[0].lineno + 1):
        column = start[1] if line == start[0] else 0
        for found in _END_OF_PARAMETERS.finditer(lines[line - 1], column):
            if found[1]:
                return line, found.end(1)
    return start
