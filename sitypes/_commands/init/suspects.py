"""Puts first the errors that are most likely to be real mistakes."""

from __future__ import annotations

import re
from collections import Counter
from pathlib import Path

from sitypes._commands.check.baseline import entries_of
from sitypes._commands.check.findings import Finding
from sitypes._commands.check.sources import Sources

# The other codes say that a unit is missing or assumed, and not that two units disagree.
_CONFLICTS = ("dimension", "unit-scale", "quantity-kind", "arg-type", "return-value", "assignment")
_UNDECLARED = re.compile(r"plain number|\bfloat\b")


def likeliest_first(findings: list[Finding], sources: Sources) -> list[Finding]:
    """A wrong declaration causes many errors alike, and a fit many in its function.

    A slip of the pen causes one, and a missed conversion is seldom meant.
    """
    errors = [f for f in findings if f.is_error and f.is_about_units and f.code in _CONFLICTS]
    entries = entries_of(errors, sources, Path())
    in_scope = Counter((entry.path, entry.scope) for entry in entries)
    alike = Counter(entry.message for entry in entries)

    def doubt(index: int) -> tuple[bool, bool, int, bool]:
        entry = entries[index]
        is_test = any(part.startswith("test") for part in entry.path.split("/"))
        crowd = in_scope[entry.path, entry.scope] + alike[entry.message]
        # A unit against a plain number is more often a missing declaration than wrong physics.
        is_one_sided = bool(_UNDECLARED.search(entry.message))
        return is_test, is_one_sided, crowd, entry.code != "unit-scale"

    return [errors[index] for index in sorted(range(len(errors)), key=doubt)]
