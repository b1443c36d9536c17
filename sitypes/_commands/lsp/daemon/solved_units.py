"""Put the units that the inference pass has solved into words."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from mypy import nodes
from mypy.types import FunctionLike, Type, get_proper_type
from sitypes_mypy.algebra.equations import FUNCTION_LEVEL, substituted, unknowns_in
from sitypes_mypy.diagnostics import wording
from sitypes_mypy.inference.model import merging
from sitypes_mypy.inference.model.shape_types import type_of
from sitypes_mypy.inference.model.shapes import Items, Number, Shape, Table, children
from sitypes_mypy.inference.report import Report, Solved

from sitypes._algebra.unit import ONE, Unit
from sitypes._notation.printed_types import describe_type

_describe = lru_cache(maxsize=4096)(describe_type)
_DEEPEST = 3
_MOST_PARTS = 32
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class SolvedUnits:
    """`report` is None for a module that no quantity reaches."""

    def __init__(self, report: Report | None) -> None:
        self.report = report
        self._letters: dict[str, Unit] = {}
        self._shapes: dict[nodes.Context, Shape] = {}
        if report is None:
            return
        self._shapes.update(report.flow.shapes.items())
        for node, results in report.flow.checked.items():
            if isinstance(node, nodes.OperatorAssignmentStmt) and results:
                self._shapes[node.lvalue] = results[-1]
        self._shapes.update((var, bound.shape) for var, bound in report.flow.attributes.items())
        for function, frame in report.functions.items():
            self._shapes.update(frame.parameters.items())
            if report.flow.infers:
                self._name_unknowns(
                    [*report.parameters(function).values()], report.result(function)
                )

    def words(self, node: nodes.Context, typ: Type | None, *, named: bool) -> str | None:
        """The pass knows better than mypy's type, where it knows anything."""
        shape = self._shapes.get(node) or self._shapes.get(getattr(node, "def_var", None) or node)
        if self.report is None or shape is None:
            return type_in_words(typ, named=named)
        if self.report.solved(shape).unit is ONE:
            # A literal has the unit of its declaration, which only its type shows.
            is_literal = getattr(shape, "constant", None) is not None
            is_name = isinstance(node, nodes.RefExpr | nodes.Var)
            return type_in_words(typ, named=named) if is_literal and not is_name else None
        found, typed = self._in_words(shape, named, 0), type_in_words(typ, named=named)
        # The pass leaves out what is no number, such as the keys of a dict.
        is_vaguer = found and "…" in found and typed and "?" not in typed
        return found if found and "?" not in found and not is_vaguer else typed

    def is_zero(self, node: nodes.Context) -> bool:
        shape = self._shapes.get(node)
        return isinstance(shape, Number) and shape.is_zero

    def treat_as(self, node: nodes.Context, other: nodes.Context) -> None:
        if other in self._shapes:
            self._shapes[node] = self._shapes[other]

    def brief(self, solved: Solved) -> str | None:
        """Such as `m/s`, `D²` or `tuple[m, 1]`. None for a plain number, or an unknown unit."""
        if solved.members:
            texts = [self.brief(each) for each in solved.members]
            gaps = ["1" if each.unit is ONE else "?" for each in solved.members]
            listed = ", ".join(text or gap for text, gap in zip(texts, gaps, strict=True))
            return f"tuple[{listed}]" if any(texts) else None
        unit = solved.unit
        if unit is None or unit is ONE or not self._letters.keys() >= set(unknowns_in(unit)):
            return None
        letters = {base: self._letters[base] for base in unknowns_in(unit)}
        return wording.symbol(substituted(unit, letters) if letters else unit)

    def _name_unknowns(self, parameters: list[Solved], result: Solved) -> None:
        """A unit that may be anything is worth a letter if it ties two parts of a signature."""
        assert self.report is not None
        unknowns = self.report.flow.equations.unknowns
        used = [base for each in (*parameters, result) for base in _unknowns(each)]
        tying = [
            base
            for base in dict.fromkeys(used)
            if used.count(base) > 1
            and unknowns[base].level >= FUNCTION_LEVEL
            and base not in self._letters
        ]
        for number, base in enumerate(tying, 1):
            suffix = str(number).translate(_SUBSCRIPTS) if tying[1:] else ""
            self._letters[base] = Unit.base(f"D{suffix}")

    def _in_words(self, shape: Shape, named: bool, depth: int) -> str | None:
        assert self.report is not None
        shape = merging.merged(self.report.analysis.top, shape)
        if isinstance(shape, Number):
            solved = self.report.solved(shape)
            if solved.unit and unknowns_in(solved.unit):
                return self.brief(solved) or "?"
            return type_in_words(type_of(self.report.flow, shape.in_unit(solved.unit)), named=named)
        if not isinstance(shape, Items | Table) or getattr(shape, "info", None) or depth > _DEEPEST:
            return None
        parts = [part for part in children(shape) if part is not getattr(shape, "keys", None)]
        texts = [self._in_words(part, False, depth + 1) for part in parts[:_MOST_PARTS]]
        if not any(texts):
            return None
        if isinstance(shape, Items) and shape.kind == "tuple" and shape.entries:
            return f"tuple[{', '.join(text or '…' for text in texts)}]"
        units = " | ".join(dict.fromkeys(filter(None, texts)))
        return f"{shape.kind}[{units}]" if isinstance(shape, Items) else f"dict[…, {units}]"


def type_in_words(typ: Type | None, *, named: bool) -> str | None:
    if typ is None or isinstance(get_proper_type(typ), FunctionLike):
        return None
    return _describe(str(typ), named)


def _unknowns(solved: Solved) -> Iterator[str]:
    yield from unknowns_in(solved.unit) if solved.unit else ()
    for member in solved.members:
        yield from _unknowns(member)
