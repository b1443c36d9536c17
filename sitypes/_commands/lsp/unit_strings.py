"""Find unit text around the cursor, complete it, and say what it means. No mypy is needed."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from sitypes._algebra.errors import UnitError
from sitypes._algebra.unit import Unit
from sitypes._catalogue.lookup import PREFIXES, ROWS, Entry, find, words
from sitypes._notation.explanation import explain
from sitypes._notation.spelling.spell import spell, spell_with_name
from sitypes._notation.unit_text import parse_unit

_TOKEN = re.compile(
    r"""\#.*|(?P<long>'{3}|"{3})(?s:.*?)(?:(?P=long)|\Z)"""
    r"""|(?P<quote>['"])(?P<text>(?:\\.|(?!(?P=quote)).)*)(?P=quote)?"""
    r"""|(?P<name>[\w.]*)(?P<open>[(\[{])|(?P<close>[)\]}])|(?P<keyword>\w+)\s*=(?!=)|,|[\w.]+"""
)
# The places, by number and by keyword, at which each of these takes unit text.
_TAKE_UNITS: dict[str, tuple[int | str, ...]] = {
    "convert": (1, 2, "source", "target"),
    "factor": (0, 1, "source", "target"),
    "parse_quantity": (1, "unit"),
    "format_quantity": (1, "unit"),
    "Literal": (0,),
    "Annotated": (1,),
}
_WORD = re.compile(r"(?:[^\W\d²³¹⁰-⁹]|[°′″℃℉%‰])(?:[^\W²³¹⁰-⁹]|°)*$")
_EVERYDAY_PREFIXES = ("", "k", "m", "M", "µ", "c", "n", "G", "p", "T", "h", "d", "Ki", "Mi", "Gi")


class UnitString(NamedTuple):
    """`start` is where `text` begins in the source. `partner` is the unit converted from."""

    text: str
    start: int
    partner: str | None


class Completion(NamedTuple):
    label: str
    detail: str


@dataclass
class _Bracket:
    name: str
    start: int
    argument: int | str = 0
    unit: str | None = None


def unit_string_at(source: str, offset: int) -> UnitString | None:
    """The source need not parse, nor the string be closed."""
    brackets: list[_Bracket] = []
    for token in _TOKEN.finditer(source):
        if token.start() >= offset:
            break
        inner = brackets[-1] if brackets else None
        if token["open"]:
            brackets.append(_Bracket(token["name"], token.start()))
        elif inner is None:
            continue
        elif token["close"]:
            brackets.pop()
        elif token["keyword"]:
            inner.argument = token["keyword"]
        elif token[0] == ",":
            inner.argument = inner.argument + 1 if isinstance(inner.argument, int) else ""
        elif token["quote"] and offset <= token.end("text"):
            if not _takes_unit(inner, source):
                return None
            return UnitString(token["text"], token.start("text"), inner.unit)
        elif token["quote"] and inner.argument in _TAKE_UNITS["convert"] + (0,):
            inner.unit = token["text"]
    return None


def describe(text: str) -> str | None:
    """Such as `kilometre: length (km)`, and below it `1 km = 1000 m`."""
    try:
        unit, facts = parse_unit(text), explain(text)
    except (UnitError, OverflowError):
        return None
    entry = find(text.strip())
    name = _name(entry) if entry else ""
    base = "" if facts["base units"] == "1" else f" {spell(unit.coherent)}"
    lines = [f"{name}: {spell_with_name(unit)}" if name else spell_with_name(unit)]
    if "zero" in facts:
        lines.append(f"a step of {facts['factor']}{base}, with its zero at {facts['zero']}")
    elif facts["factor"] != "1":
        lines.append(f"1 {text.strip()} = {facts['factor']}{base}")
    elif facts["base units"] != text.strip():
        lines.append(f"1 {text.strip()} = 1 {facts['base units']}")
    return "\n".join(lines)


def completions(found: UnitString, offset: int) -> tuple[int, list[Completion]]:
    """The length of the word before the cursor, and the units that it may become, best first."""
    before = found.text[: offset - found.start]
    typed = word[0] if (word := _WORD.search(before)) else ""
    wanted = _dimension(found.partner) if found.partner and before == typed else None
    matches = [
        (entry.unit.exponents != wanted, not label.startswith(typed), rank, label, entry)
        for rank, (label, entry) in enumerate(_vocabulary().items())
        if label.lower().startswith(typed.lower())
    ]
    return len(typed), [Completion(label, _detail(entry)) for *_, label, entry in sorted(matches)]


def _takes_unit(bracket: _Bracket, source: str) -> bool:
    owner, _, name = bracket.name.rpartition(".")
    renamed = {new: old for old, new in re.findall(r"(\w+) +as +(\w+)", source)}
    name = name if owner else renamed.get(name, name)
    if bracket.argument not in _TAKE_UNITS.get(name, ()):
        return False
    if name == "Annotated":
        return (
            re.match(r"\[\s*[\w.]*(float|complex|Array|ndarray)", _after(bracket, source))
            is not None
        )
    if name == "Literal":  # `mode: Literal["r"]` is a plain string.
        is_plain = source[: bracket.start].rstrip().endswith((":", "->", "|"))
        return not is_plain and "sitypes" in source
    return renamed.get(owner, owner) in ("", "sitypes") and "sitypes" in source


def _after(bracket: _Bracket, source: str) -> str:
    return source[bracket.start + len(bracket.name) :]


def _dimension(text: str) -> object:
    try:
        return parse_unit(text).exponents
    except UnitError:
        return None


@cache
def _vocabulary() -> dict[str, Entry]:
    """Symbols before names, and plain units before those with a prefix."""
    return {label: entry for label, entry in _spellings() if find(label) == entry}


def _spellings() -> Iterator[tuple[str, Entry]]:
    for use_names in (False, True):
        for prefix in _EVERYDAY_PREFIXES:
            for row in (row for row in ROWS if not prefix or prefix in row.prefixes.split()):
                start = PREFIXES[prefix].name if prefix and use_names else prefix
                for word in words(row.names if use_names else row.symbols, text_only=False):
                    for spelt in dict.fromkeys([start, start.replace("µ", "u")]):
                        yield spelt + word, Entry(row, prefix)


def _name(entry: Entry) -> str:
    prefix = PREFIXES[entry.prefix].name if entry.prefix else ""
    names = words(entry.row.names)
    return prefix + names[0].replace("_", " ") if names else ""


def _detail(entry: Entry) -> str:
    return ": ".join(filter(None, [_name(entry), _kind_of(entry.unit.coherent)]))


@cache
def _kind_of(coherent: Unit) -> str:
    return spell_with_name(coherent).partition(" (")[0]
