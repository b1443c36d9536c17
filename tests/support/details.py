"""Runs mypy as a command does that asks for the details of errors."""

import os

from sitypes._notation import error_details

from .checking import diagnostics, run

ASKING = os.environ | {error_details.REQUEST: "1"}


def detailed(folder, *arguments, module="mypy"):
    """Each error, with its details or None."""
    found = diagnostics(run(folder, *arguments, module=module, env=ASKING))
    notes = [(each, error_details.read_note(each.message)) for each in found]
    details = {(note.file, note.line, data.message): data for note, data in notes if data}
    errors = [each for each in found if each.severity == "error"]
    return [(each, details.get((each.file, each.line, each.message))) for each in errors]
