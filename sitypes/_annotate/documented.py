"""What a docstring's entry says: the value's type, and its unit."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from sitypes._annotate.docstrings import Entry
from sitypes._annotate.model import Reading, Stated, Unclear, agree
from sitypes._annotate.prose import read_description
from sitypes._annotate.unit_phrases import Context, read_unmarked

_FLOAT = r"(?:floats?|double|real|numbers?|numeric|scalar|(?:np|numpy)\.float(?:64|ing))"
_SCALAR = re.compile(rf"(?:int(?:eger)? ?(?:or|\||,|/) ?)?{_FLOAT}(?: ?(?:or|\||,|/) ?int)?")
_LIST = re.compile(rf"list(?: of {_FLOAT}| ?[\[(]{_FLOAT}[\])])")
_TUPLE = re.compile(r"(?:tuple(?: of)? ?)?[\[(](\w+(?:, ?\w+)+)[\])]")
_NONE = re.compile(r"\bnone ?(?:or|\||,) ?|,? ?(?:or|\||,) ?none\b")
_REMARK = re.compile(r"(?:^|[,;] ?| )\(?(?:opt[a-z]+l(?!\[)|default|required|keyword).*")
_UNIT_IN_TYPE = re.compile(r" \[.*| \(.*| in .*|, (?!int|none|float|str|list|array)[^\])]*$")


@dataclass(frozen=True)
class DocumentedType:
    """`template` is an annotation with `{}` for each float; None if there is none to write."""

    text: str = ""
    template: str | None = "{}"
    optional: bool = False

    @property
    def is_float(self) -> bool:
        return bool(self.text) and self.template is not None


def read_entry(entry: Entry, name: str) -> Reading:
    """The unit of an entry, with the line that states it."""
    description = entry.description
    reading = agree([read_description(description, name), _unit_in_type(entry, name)])
    if reading is None:
        return None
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


def documented_type(entry: Entry) -> DocumentedType:
    text = re.sub(r":\w+:|[`~]|typing\.", "", entry.type).strip().rstrip(".")
    if isinstance(read_description(text, ""), Stated | Unclear):
        is_only_unit = text.startswith("[") or read_unmarked(text, Context(""), alone=True)
        text = "" if is_only_unit else _UNIT_IN_TYPE.sub("", text)
    core = _REMARK.sub("", text.lower()).strip()
    if not core:
        return DocumentedType()
    if wrapped := re.fullmatch(r"optional\[(.*)\]", core):
        core = f"{wrapped[1]} or none"
    if wrapped := re.fullmatch(r"union\[(.*)\]", core):
        core = wrapped[1]
    core, nones = _NONE.subn("", core)
    return DocumentedType(text, _template(core), optional=nones > 0)


def _template(core: str) -> str | None:
    if _SCALAR.fullmatch(core):
        return "{}"
    if _LIST.fullmatch(core):
        return "list[{}]"
    if members := _TUPLE.fullmatch(core):
        parts = [part.strip() for part in members[1].split(",")]
        if all(re.fullmatch(_FLOAT, part) for part in parts):
            return f"tuple[{', '.join('{}' for _ in parts)}]"
    return None


def split_members(entry: Entry, count: int) -> list[Reading] | None:
    """The units of a tuple described in one sentence: "Range [m] and flight time [s]"."""
    description = entry.description
    clauses = re.split(r"(?:,? and |[,;] )(?![\[(]|in )", description.rstrip("."))
    readings = [reading for part in clauses if (reading := read_description(part, "")) is not None]
    if len(readings) != count or len(clauses) != count:
        return None
    return [replace(reading, line=entry.lines[0].number) for reading in readings]
