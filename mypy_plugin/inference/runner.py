"""Runs the pass when mypy begins to check a module, and reports what it finds."""

from __future__ import annotations

from functools import partial

from mypy.nodes import MypyFile
from mypy.types import Instance

from ..bridge import module_notes
from ..diagnostics import codes, reporting
from ..diagnostics.reporting import Past
from ..operands.handover import Handover
from ..operands.scope import Scope
from . import conclusions, report
from .handing_over import handover_of
from .project import Project


def run(project: Project, scope: Scope, module: MypyFile, function_class: Instance) -> Handover:
    module_notes.remove_refreshes(module)
    analysis = project.analysis_of(module, scope.checker.api)
    report.forget(module)
    if analysis is None:
        module_notes.depend_on(scope.checker.api, module, set(), set())
        return Handover()
    flow = analysis.flow
    findings = list(conclusions.to_report(flow))
    is_strict = codes.HIDDEN_UNIT in scope.checker.api.options.enabled_error_codes
    for finding in findings:
        is_note = finding.is_note and not (is_strict and finding.mismatch.code is codes.HIDDEN_UNIT)
        reporting.report(
            scope.checker,
            finding.mismatch,
            finding.place,
            Past.OVERLOADS,
            as_note=is_note,
            units=partial(conclusions.unit_of, flow),
        )
    handover = handover_of(flow)
    for block in handover.blocks.values():
        module_notes.insert_refreshes(block, handover.refreshes, handover.markers, function_class)
    module_notes.depend_on(scope.checker.api, module, flow.consulted, flow.consulted_modules)
    report.record(analysis, findings)
    return handover
