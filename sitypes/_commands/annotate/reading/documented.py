"""What a docstring's entry says: the unit of its value."""

from __future__ import annotations

import re
from dataclasses import replace

from sitypes._commands.annotate.model import Reading, System, Unclear, agree
from sitypes._commands.annotate.reading.docstrings import Entry
from sitypes._commands.annotate.reading.prose import read_description
from sitypes._commands.annotate.reading.unit_phrases import Context, read_unmarked


def read_entry(entry: Entry, name: str, system: System | None = None) -> Reading:
    """The unit of an entry, with the line that states it."""
    description = entry.description
    reading = agree([read_description(description, name, system), _unit_in_type(entry, name)])
    if reading is None:
        return None
    if " or " in entry.name:
        reading = Unclear(f"it is either {entry.name}, whose units may differ")
    quoted = re.search(r'"([^"]+)"', reading.cause) if isinstance(reading, Unclear) else None
    marks = [f"[{quoted[1]}", quoted[1]] if quoted else []
    lines = [line for mark in [*marks, "["] for line in entry.lines if mark in line.text]
    return replace(reading, line=(lines or entry.lines)[0].number)


def _unit_in_type(entry: Entry, name: str) -> Reading:
    """`speed : float [m/s]` and `speed (m/s): ...` state the unit where the type goes."""
    if not entry.type or entry.type.startswith(("'", '"', "{")):
        return None
    if re.fullmatch(r"[\w.]+", entry.type):
        return read_unmarked(entry.type, Context(name, entry.description), alone=True)
    return read_description(entry.type, name)


def split_members(entry: Entry, count: int) -> list[Reading] | None:
    """The units of a tuple described in one sentence: "Range [m] and flight time [s]"."""
    description = entry.description
    clauses = re.split(r"(?:,? and |[,;] )(?![\[(]|in )", description.rstrip("."))
    readings = [reading for part in clauses if (reading := read_description(part, "")) is not None]
    if len(readings) != count or len(clauses) != count:
        return None
    return [replace(reading, line=entry.lines[0].number) for reading in readings]
