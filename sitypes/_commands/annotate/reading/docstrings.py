"""Splits NumPy, Google and Sphinx docstrings into entries, each with its line."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

_SECTIONS = {
    **dict.fromkeys(["parameters", "params", "args", "arguments", "inputs"], "parameters"),
    **dict.fromkeys(["other parameters", "keyword args", "keyword arguments"], "parameters"),
    **dict.fromkeys(["returns", "return", "outputs"], "returns"),
    **dict.fromkeys(["yields", "yield"], "yields"),
    "attributes": "attributes",
}
_FIELDS = {
    **dict.fromkeys(["param", "parameter", "arg", "argument", "key", "keyword"], "parameters"),
    **dict.fromkeys(["var", "ivar", "cvar"], "attributes"),
    **dict.fromkeys(["return", "returns"], "returns"),
}
_TYPE_FIELDS = {"type": "parameters", "vartype": "attributes", "rtype": "returns"}
_ODD_SPACE = re.compile(r"[^\S \t\r\n]")
_NAME = r"[\\*`]*[^\W\d]\w*[*`]*"
_NAMES = rf"{_NAME}(?: ?, ?{_NAME})*"
_NUMPY_ENTRY = re.compile(rf"({_NAMES})\s*(?::(.*))?")
_GOOGLE_ENTRY = re.compile(rf"(?:[-*] |:)?({_NAMES})\s*(\(.*?\)|\[.*?\])?\s*(?::|\s--?\s)(.*)")
_EITHER_ENTRY = re.compile(rf"({_NAME}(?: or {_NAME})+) : (.*)")
# "h = height above the datum (m)", in no section; but not the formula "h = a * b".
_LOOSE_ENTRY = re.compile(
    r"(?:[-*] |:)?(\w+) ?(?:[:=]| --? ) *"
    r"([A-Za-z][a-z'-]+(?: [A-Za-z][a-z'-]*)*(?:,.*| [(\[].*| in .*)?)"
)
_SPHINX_FIELD = re.compile(r"[:@](\w+)((?: [^:]*)?):(.*)")
_SENTENCE = re.compile(r" (containing|holding|giving|with|values) ")
_TYPE_START = re.compile(
    r"[(\[`]*(?:\w+\.)*(float|int|bool|str|list|tuple|dict|optional|union|sequence|iterable|none"
    r"|series|dataarray|numeric|ndarray|array|complex|callable|number|scalar|real|double|any)",
    re.I,
)


@dataclass(frozen=True)
class Line:
    number: int
    indent: int
    text: str


@dataclass
class Entry:
    """What a docstring says of one parameter, attribute or returned value."""

    name: str
    type: str
    lines: list[Line]

    @property
    def description(self) -> str:
        return " ".join(line.text for line in self.lines).strip()


@dataclass
class Docstring:
    summary: list[Line] = field(default_factory=list)
    sections: dict[str, list[Entry]] = field(default_factory=dict)

    def entries(self, section: str, name: str | None = None) -> list[Entry]:
        return [entry for entry in self.sections.get(section, []) if name in (None, entry.name)]


def parse_docstring(text: str, first_line: int, indent: int) -> Docstring:
    """`indent` is the column of the opening quotes, which the first line's text lacks."""
    lines = []
    for index, raw in enumerate(re.split(r"\r\n|\r|\n", _ODD_SPACE.sub(" ", text))):
        raw = raw.expandtabs()
        depth = len(raw) - len(raw.lstrip()) if index else indent
        lines.append(Line(first_line + index, depth, raw.strip()))
    docstring = Docstring(summary=_first_paragraph(lines))
    for section, entries in (*_numpy_sections(lines), *_google_sections(lines)):
        docstring.sections.setdefault(section, []).extend(entries)
    _add_sphinx_fields(lines, docstring)
    if "parameters" not in docstring.sections:
        docstring.sections["loose"] = [
            Entry(match[1], "", [_part(line, match[2])])
            for line in lines
            if (match := _LOOSE_ENTRY.fullmatch(line.text))
        ]
    return docstring


def _first_paragraph(lines: list[Line]) -> list[Line]:
    paragraph: list[Line] = []
    for line in lines:
        if (paragraph and not line.text) or _SPHINX_FIELD.match(line.text):
            break
        if line.text:
            paragraph.append(line)
    return paragraph


def _blocks(lines: list[Line]) -> Iterator[tuple[Line, list[Line]]]:
    """Each least indented line, with the deeper lines under it."""
    lines = [line for line in lines if line.text]
    starts = [index for index, line in enumerate(lines) if line.indent <= lines[0].indent]
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=False):
        yield lines[start], lines[start + 1 : end]


def _indented_under(lines: list[Line], index: int) -> list[Line]:
    end = index + 1
    while end < len(lines) and (not lines[end].text or lines[end].indent > lines[index].indent):
        end += 1
    return [line for line in lines[index + 1 : end] if line.text]


def _named(names: str, type_text: str, lines: list[Line]) -> list[Entry]:
    return [Entry(name.strip(" \\*`"), type_text.strip(), lines) for name in names.split(",")]


def _part(line: Line, text: str) -> Line:
    return Line(line.number, line.indent, text.strip())


def _numpy_sections(lines: list[Line]) -> Iterator[tuple[str, list[Entry]]]:
    titles = [i - 1 for i, line in enumerate(lines) if i and re.fullmatch("[-=]{3,}", line.text)]
    for title, end in zip(titles, [*titles[1:], len(lines)], strict=False):
        section = _SECTIONS.get(lines[title].text.lower().rstrip(":"))
        if section is None:
            continue
        blocks = list(_blocks(lines[title + 2 : end]))
        if section in ("returns", "yields"):
            yield section, _numpy_results(blocks)
            continue
        entries: list[Entry] = []
        for head, body in blocks:
            if match := _NUMPY_ENTRY.fullmatch(head.text):
                entries += _named(match[1], match[2] or "", [_part(head, ""), *body])
        yield section, entries


def _numpy_results(blocks: list[tuple[Line, list[Line]]]) -> list[Entry]:
    entries: list[Entry] = []
    prose: list[Line] = []
    if len(blocks) > 2 and not blocks[0][1] and re.fullmatch(r"[^:]* [^:]*:", blocks[0][0].text):
        blocks = blocks[1:]  # "A tuple of the following:"
    for head, body in blocks:
        match, lines = _NUMPY_ENTRY.fullmatch(head.text), [_part(head, ""), *body]
        is_type = _TYPE_START.match(head.text) is not None
        is_sentence = is_type and _SENTENCE.search(head.text) is not None
        if prose and head.number == prose[-1].number + 1 and not (match and (body or match[2])):
            prose += [head, *body]
        elif match and (match[2] is not None or not is_type):
            entries += _named(match[1], match[2] or "", lines)
        elif either := _EITHER_ENTRY.fullmatch(head.text):
            entries.append(Entry(either[1], either[2], lines))
        elif " : " in head.text:  # named by a formula, as `H - H0 : float`
            entries.append(Entry("", head.text.partition(" : ")[2], lines))
        elif (body or is_type) and not is_sentence:
            entries.append(Entry("", head.text, lines))
        elif not prose:
            prose = [head, *body]
    return entries or ([Entry("", "", prose)] if prose else [])


def _google_sections(lines: list[Line]) -> Iterator[tuple[str, list[Entry]]]:
    for index, line in enumerate(lines):
        title, colon, inline = line.text.partition(":")
        section = _SECTIONS.get(title.lower())
        if not colon or section is None or not title[0].isupper():
            continue
        body = _indented_under(lines, index)
        if inline.strip():
            body.insert(0, _part(line, inline))
        if section in ("returns", "yields"):
            yield section, _google_results(body)
        else:
            yield section, _google_entries(body)


def _google_entries(lines: list[Line]) -> list[Entry]:
    entries: list[Entry] = []
    for head, body in _blocks(lines):
        if match := _GOOGLE_ENTRY.fullmatch(head.text):
            type_text = match[2] or ""
            type_text = type_text[1:-1] if type_text.startswith("(") else type_text
            entries += _named(match[1], type_text, [_part(head, match[3]), *body])
        elif entries:
            entries[-1].lines.extend([head, *body])
    return entries


def _google_results(lines: list[Line]) -> list[Entry]:
    if not lines:
        return []
    first, *rest = lines
    type_text, colon, description = first.text.partition(":")
    if re.search(r"(?i)\btuple\b", type_text) and len(members := _google_entries(rest)) > 1:
        return _typed_by_name(members)
    if len(members := _google_entries(lines)) > 1 or (members and " (" in type_text):
        return _typed_by_name(members)
    if colon and (_TYPE_START.match(type_text) or re.fullmatch(r"[A-Z][\w.]*(\[.*\])?", type_text)):
        return [Entry("", type_text, [_part(first, description), *rest])]
    return [Entry("", "", lines)]


def _typed_by_name(entries: list[Entry]) -> list[Entry]:
    """In `float: the speed` the word before the colon is a type, not a name."""
    return [
        Entry("", entry.name, entry.lines)
        if not entry.type and entry.name in ("float", "int", "bool", "str")
        else entry
        for entry in entries
    ]


def _add_sphinx_fields(lines: list[Line], docstring: Docstring) -> None:
    types = []
    for index, line in enumerate(lines):
        if not (match := _SPHINX_FIELD.fullmatch(line.text)):
            continue
        type_text, _, name = match[2].strip().rpartition(" ")
        name = name.strip("\\*")
        body = [_part(line, match[3]), *_indented_under(lines, index)]
        if match[1] in _FIELDS:
            entry = Entry(name, type_text, body)
            docstring.sections.setdefault(_FIELDS[match[1]], []).append(entry)
        elif match[1] in _TYPE_FIELDS:
            types.append((_TYPE_FIELDS[match[1]], Entry(name, "", body)))
    for section, typed in types:
        described = docstring.entries(section, typed.name or None)
        if not described:
            described = [Entry(typed.name, "", [_part(typed.lines[0], "")])]
            docstring.sections.setdefault(section, []).extend(described)
        if len(described) == 1:
            described[0].type = typed.description
