"""A note on an annotation, for which mypy's interface for plugins has no method."""

from typing import cast

from mypy.errorcodes import ErrorCode
from mypy.plugin import AnalyzeTypeContext
from mypy.typeanal import TypeAnalyser


def note_on_annotation(ctx: AnalyzeTypeContext, message: str, code: ErrorCode) -> None:
    cast(TypeAnalyser, ctx.api).note(message, ctx.context, code=code)
