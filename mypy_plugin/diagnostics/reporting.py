"""Reports a mismatch: in the code's own words, with its likely cause, its notes and its details."""

from __future__ import annotations

from mypy.errorcodes import ErrorCode
from mypy.nodes import Context
from mypy.plugin import AnalyzeTypeContext

from sitypes._notation import error_details
from sitypes._notation.error_details import Details

from ..bridge import error_records
from ..bridge.error_records import Past as Past
from ..bridge.private_api import Checker
from ..bridge.source_files import shown_path, text_in_analysis
from .edits import span_of
from .mismatch import KnownUnits, Mismatch


def report(
    checker: Checker,
    mismatch: Mismatch,
    context: Context,
    past: Past = Past.NOTHING,
    *,
    as_note: bool = False,
    units: KnownUnits | None = None,
) -> None:
    """`as_note` is for what doesn't fail the check."""
    message, notes = worded(checker, mismatch, context, units)
    error_records.record(checker.api, message, context, mismatch.code, notes, past, as_note)


def slip_in(ctx: AnalyzeTypeContext, code: ErrorCode) -> Mismatch | None:
    """The error for an annotation that holds arithmetic or a unit's value, if this one does."""
    from .annotation_slips import slip_at
    from .source.parsed import parsed

    return slip_at(parsed(text_in_analysis(ctx)), ctx.type, code)


def report_in_annotation(ctx: AnalyzeTypeContext, mismatch: Mismatch) -> None:
    ctx.api.fail(mismatch.message, ctx.context, code=mismatch.code)
    if error_details.are_requested():
        details = Details(mismatch.message, span_of(ctx.context), fixes=tuple(mismatch.fixes))
        error_records.note_in_annotation(ctx, error_details.write_note(details), mismatch.code)


def worded(
    checker: Checker, mismatch: Mismatch, context: Context, units: KnownUnits | None = None
) -> tuple[str, list[str]]:
    """The error's sentence, and the notes that follow it."""
    # A check that finds nothing need not load what reads the source.
    from .explanation import explained

    try:
        details = explained(checker, mismatch, context, units)
    except Exception as failure:
        options = checker.api.options
        is_debugged = options.raise_exceptions and not options.fine_grained_incremental
        if is_debugged and not isinstance(failure, RecursionError):
            raise
        # The error matters more than its wording.
        details = Details(mismatch.message, span_of(context), related=tuple(mismatch.related))
    file = shown_path(checker.module.path)
    notes = [item.note(file) for item in details.related if item.is_noted]
    if error_details.are_requested():
        notes.append(error_details.write_note(details))
    return details.message, notes
