"""The results of the pass, for tools that run mypy in their own process."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mypy.nodes import Expression, FuncDef, MypyFile, Var

from sitypes._algebra.unit import Unit

from ..algebra import terms
from ..algebra.arithmetic import points_like
from ..algebra.equations import Role, unknowns_in
from ..algebra.values import Form
from .analysis import Analysis
from .model import merging
from .model.flow import Finding, Frame
from .model.shapes import Items, Number, Shape


class Solved(NamedTuple):
    """`unit` may hold unknowns, and is None for what is no number. A tuple has `members`.

    `is_exact` says that it has no unknown, and that no constant factor may yet change its scale.
    """

    unit: Unit | None
    is_exact: bool = False
    is_scalar: bool = False
    members: tuple[Solved, ...] = ()


class Report:
    def __init__(self, analysis: Analysis, findings: Sequence[Finding]) -> None:
        self.analysis = analysis
        self.flow = analysis.flow
        self.findings = findings
        self.functions: dict[FuncDef, Frame] = {
            frame.function: frame
            for frame in self.flow.frames
            if isinstance(frame.function, FuncDef)
        }

    def solved(self, shape: Shape | None) -> Solved:
        shape = shape and merging.merged(self.analysis.top, shape)
        if isinstance(shape, Items) and shape.kind == "tuple" and shape.entries:
            return Solved(None, members=tuple(map(self.solved, shape.entries)))
        number = self.flow.current(shape) if isinstance(shape, Number) else None
        if number is None or number.unit is None:
            return Solved(None)
        may_be_point = number.marks & terms.OFFSET_TAKEN and points_like(number.unit)
        is_free = number.marks & terms.UNBOUND or number.is_zero or may_be_point
        is_exact = not (unknowns_in(number.unit) or number.soft or is_free) and not (
            number.factors and number.constant is None
        )
        unit = self.flow.equations.likely(number.unit)
        return Solved(unit, is_exact, number.value.form is Form.SCALAR)

    def expressions(self) -> Iterator[tuple[Expression, Solved]]:
        return ((expression, self.solved(shape)) for expression, shape in self.flow.shapes.items())

    def parameters(self, function: FuncDef) -> dict[str, Solved]:
        shapes = self.functions[function].parameters
        return {variable.name: self.solved(shape) for variable, shape in shapes.items()}

    def result(self, function: FuncDef) -> Solved:
        signature = self.analysis.signatures.get(function)
        return self.solved(self.functions[function].expected or (signature and signature.result))

    def variables(self) -> dict[Var, Solved]:
        """The module's variables, and the undeclared attributes of its classes."""
        bindings = self.analysis.top.layers[0] | self.flow.attributes
        return {variable: self.solved(binding.shape) for variable, binding in bindings.items()}

    def is_generic(self, unit: Unit) -> bool:
        return any(self.flow.equations.unknowns[b].role is Role.OPEN for b in unknowns_in(unit))


# The latest report on each module, once a tool has asked for them.
reports: dict[str, Report] = {}
_is_wanted = False


def keep_reports() -> None:
    global _is_wanted
    _is_wanted = True


def is_wanted() -> bool:
    return _is_wanted


def forget(module: MypyFile) -> None:
    reports.pop(module.fullname, None)


def record(analysis: Analysis, findings: Sequence[Finding]) -> None:
    if _is_wanted:
        reports[analysis.flow.module.fullname] = Report(analysis, findings)
