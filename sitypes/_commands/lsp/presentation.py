"""Put the daemon's analysis into the protocol's terms."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from lsprotocol import types

from sitypes._commands.lsp.analysis import Analysis, Finding, whole_line
from sitypes._commands.lsp.documents import Documents, Module, Part
from sitypes._notation.error_details import Fix, Related

_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "note": types.DiagnosticSeverity.Information,
    "hint": types.DiagnosticSeverity.Hint,
}


def diagnostic(finding: Finding, module: Module, documents: Documents) -> types.Diagnostic:
    return types.Diagnostic(
        range=module.part_at(finding.span.line).range(finding.span),
        message=finding.message,
        severity=_SEVERITIES[finding.severity],
        code=finding.code,
        source="sitypes",
        related_information=[_related(each, documents) for each in finding.related] or None,
    )


def inlay_hints(analysis: Analysis, part: Part, shown: types.Range) -> Iterator[types.InlayHint]:
    for line, column, label in analysis.hints:
        if part.holds(line):
            position = part.to_editor(line, column)
            if shown.start <= position <= shown.end:
                yield types.InlayHint(position, label, types.InlayHintKind.Type)


def fixes_for_errors(
    analysis: Analysis, module: Module, part: Part, chosen: types.Range, documents: Documents
) -> Iterator[types.CodeAction]:
    """Those on the chosen lines: a cursor is seldom on the very expression."""
    for finding in analysis.findings:
        if Path(finding.path) == module.path and part.shares_a_line(finding.span, chosen):
            for fix in finding.fixes:
                action = code_action(fix, module)
                action.diagnostics = [diagnostic(finding, module, documents)]
                # With several, only the author knows which is meant.
                action.is_preferred = len(finding.fixes) == 1
                yield action


def code_action(fix: Fix, module: Module) -> types.CodeAction:
    changes: dict[str, list[types.TextEdit]] = {}
    for span, text in fix.edits:
        part = module.part_at(span.line)
        new_text = text.replace("\n", "\r\n") if "\r\n" in part.text else text
        changes.setdefault(part.uri, []).append(types.TextEdit(part.range(span), new_text))
    return types.CodeAction(
        fix.title, types.CodeActionKind.QuickFix, edit=types.WorkspaceEdit(changes)
    )


def _related(related: Related, documents: Documents) -> types.DiagnosticRelatedInformation:
    module = documents.module_at(Path(related.file))
    lines = module.text.split("\n")
    line = min(related.line_in(lines), len(lines))
    indent = len(lines[line - 1]) - len(lines[line - 1].lstrip())
    part = module.part_at(line)
    place = types.Location(part.uri, part.range(whole_line(line)._replace(column=indent)))
    return types.DiagnosticRelatedInformation(place, related.words)
