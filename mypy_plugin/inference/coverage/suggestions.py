"""The declarations that would settle the units of the most values."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from fractions import Fraction
from typing import NamedTuple

from mypy.nodes import Argument, Expression, FuncDef, RefExpr, Var

from sitypes._algebra.unit import Unit

from ...algebra.equations import Role, substituted, unknowns_in
from ..model.shapes import Number
from ..report import Report
from .sites import Use, is_unfollowed, sites_in


class Declaration(NamedTuple):
    """`function` is empty but for a parameter."""

    module: str
    line: int
    name: str
    function: str = ""


def best_declarations(reports: Collection[Report], most: int) -> list[tuple[Declaration, int]]:
    """Each with the number of values that it settles. All are in the modules of the reports."""
    settled = Counter[Declaration]()
    for report in reports:
        if report.flow.infers:
            settled.update(dict(_greedy(report, most)))
            settled.update(_constants(report))
        else:
            settled.update(_untyped_parameters(report))
    modules = {report.flow.module.fullname for report in reports}
    own = [pair for pair in settled.items() if pair[0].module in modules]
    return sorted(own, key=lambda pair: (-pair[1], pair[0]))[:most]


def _of_variable(report: Report, variable: Var) -> Declaration:
    module = variable.info.module_name if variable.info else variable.fullname.rpartition(".")[0]
    name = f"{variable.info.name}.{variable.name}" if variable.info else variable.name
    return Declaration(module or report.flow.module.fullname, variable.line, name)


def _of_parameter(report: Report, function: FuncDef, argument: Argument, name: str) -> Declaration:
    owner = f"{function.info.name}.{function.name}" if function.info else function.name
    return Declaration(report.flow.module.fullname, max(argument.line, function.line), name, owner)


def _unknown_part(report: Report, unit: Unit) -> Unit:
    unit = report.flow.equations.likely(unit)
    bases = unknowns_in(unit)
    return Unit(tuple(item for item in unit.exponents if item[0] in bases))


def _candidates(report: Report) -> Iterator[tuple[Declaration, Unit]]:
    """The parameters and attributes that lack a declaration, each with its unknown."""
    for function, frame in report.functions.items():
        for argument in function.arguments:
            shape = frame.parameters.get(argument.variable)
            if isinstance(shape, Number) and shape.unit and unknowns_in(shape.unit):
                yield _of_parameter(report, function, argument, argument.variable.name), shape.unit
    for variable, binding in (report.analysis.top.layers[0] | report.flow.attributes).items():
        shape = binding.shape
        is_open = isinstance(shape, Number) and shape.constant is None and variable.line > 0
        if is_open and isinstance(shape, Number) and shape.unit and unknowns_in(shape.unit):
            yield _of_variable(report, variable), shape.unit


def _measured(report: Report) -> Iterator[tuple[Expression, Unit]]:
    """The values that have an unknown in their unit, and are sure to be numbers."""
    numeric = {
        base
        for shape in report.flow.shapes.values()
        if isinstance(shape, Number) and shape.unit and shape.parts is None
        for base in unknowns_in(shape.unit)
    }
    for expression, shape in report.flow.shapes.items():
        if isinstance(shape, Number) and shape.unit and numeric & {*unknowns_in(shape.unit)}:
            yield expression, shape.unit


def _greedy(report: Report, most: int) -> Iterator[tuple[Declaration, int]]:
    """A declaration is one more equation. It settles each value that is a power of its own."""
    units = Counter(unit for _, unit in _measured(report))
    values = Counter[Unit]()
    for unit, count in units.items():
        values[_unknown_part(report, unit)] += count
    candidates = {}
    for declaration, unit in _candidates(report):
        if not report.is_generic(unit):
            continue
        if unknowns_in(part := _unknown_part(report, unit)):
            candidates[declaration] = part
        elif units[unit]:
            # One formula gave it its unit, so nothing confirms that formula.
            yield declaration, units[unit]
    for _ in range(most):
        gains = defaultdict[Unit, int](int)
        for unit, count in values.items():
            gains[_direction(unit)] += count * bool(unit.exponents)
        best = max(candidates, key=lambda each: gains[_direction(candidates[each])], default=None)
        if best is None or not (gain := gains[_direction(candidates[best])]):
            return
        yield best, gain
        declared = _direction(candidates.pop(best))
        base = declared.exponents[0][0]
        solution = {base: Unit.base(base) / declared}
        candidates = {each: substituted(unit, solution) for each, unit in candidates.items()}
        before, values = values, Counter()
        for unit, count in before.items():
            values[substituted(unit, solution)] += count


def _direction(unit: Unit) -> Unit:
    """The same for all powers of a unit."""
    return unit ** (1 / Fraction(unit.exponents[0][1])) if unit.exponents else unit


def _constants(report: Report) -> Iterator[Declaration]:
    """A named constant, once for each value that it leaves free to be in any unit."""
    unknowns, owners = report.flow.equations.unknowns, dict[str, Declaration]()
    values = list(_measured(report))
    for expression, unit in values:
        variable = expression.node if isinstance(expression, RefExpr) else None
        if isinstance(variable, Var) and "." in variable.fullname and variable.line > 0:
            for base in unknowns_in(unit):
                if unknowns[base].role is Role.NAMED and unknowns[base].name == variable.name:
                    owners[base] = _of_variable(report, variable)
    return (owners[base] for _, unit in values for base in unknowns_in(unit) if base in owners)


def _untyped_parameters(report: Report) -> Iterator[Declaration]:
    """Without `infer`, a parameter of unknown type, once for each operation on it."""
    for function, frame in report.functions.items():
        arguments = {argument.variable: argument for argument in function.arguments}
        for site in sites_in(frame, function):
            variable = getattr(site.expression, "node", None)
            if (
                variable in arguments
                and site.use is Use.OPERAND
                and site.shape
                and is_unfollowed(site)
            ):
                yield _of_parameter(report, function, arguments[variable], variable.name)
