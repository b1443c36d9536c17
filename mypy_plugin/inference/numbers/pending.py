"""Steps that are wrong alone. The error stands unless a later step makes up for it."""

from __future__ import annotations

from mypy.nodes import Context

from ...diagnostics.mismatch import Mismatch
from ..model.flow import Finding, Frame
from ..model.shapes import Pending, Shape


def fault(frame: Frame, mismatch: Mismatch, place: Context) -> Finding:
    frame.flow.touch()
    finding = frame.fail(mismatch, place, is_scale=True)
    finding.may_be_fit = True
    return finding


def withdraw(*parts: Shape) -> None:
    for part in parts:
        for finding in part.faults if isinstance(part, Pending) else ():
            finding.is_withdrawn = True
