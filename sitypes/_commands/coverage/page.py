"""The coverage as one page of HTML, which needs no other file."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from html import escape
from importlib.resources import files
from string import Template

from sitypes._commands.check.sources import Place
from sitypes._commands.coverage import table
from sitypes._commands.coverage.model import Coverage, Module
from sitypes._commands.output import counted

# The first column, the last, and the unit.
_Mark = tuple[int, int, str]


def as_html(coverage: Coverage) -> str:
    template = Template(files(__package__).joinpath("page.html").read_text(encoding="utf-8"))
    anchors: dict[str, str] = {}
    for index, module in enumerate(coverage.modules):
        anchors.setdefault(module.source.path, f"f{index}")
    return template.substitute(
        summary=escape(table.summary(coverage).partition("\n")[0]),
        headings="".join(f"<th>{heading}</th>" for heading in table.HEADINGS),
        rows="\n".join(_row(row, anchors) for row in table.rows_of(coverage)),
        suggestions="\n".join(_suggestions(coverage)),
        sources="\n".join(_section(m, f"f{index}") for index, m in enumerate(coverage.modules)),
    )


def _row(row: tuple[str, ...], anchors: dict[str, str]) -> str:
    name, *numbers = row
    first = f'<a href="#{anchors[name]}">{escape(name)}</a>' if name in anchors else name
    return f"<tr>{''.join(f'<td>{cell}</td>' for cell in (first, *numbers))}</tr>"


def _suggestions(coverage: Coverage) -> Iterator[str]:
    if coverage.suggestions:
        yield "<h2>Declare these units first</h2><ol>"
        for each in coverage.suggestions:
            anchor = _anchor_of(each.place, coverage)
            words = f"{each.subject} settles {counted(each.settles, 'value')}"
            yield f'<li><a href="#{anchor}">{escape(str(each.place))}</a>: {escape(words)}</li>'
        yield "</ol>"


def _anchor_of(place: Place, coverage: Coverage) -> str:
    return next(
        f"f{index}-{source.places.index(place) + 1 if source.places else place.line}"
        for index, (source, _, _) in enumerate(coverage.modules)
        if source.path == place.path and place in (source.places or [place])
    )


def _section(module: Module, anchor: str) -> str:
    source, marks = module.source, _marks(module)
    # A function comes after the one that it is in, so the inner one wins.
    statuses = {line: function.status for function in module.functions for line in function.lines}
    remarks = defaultdict(list)
    for function in module.functions:
        remarks[function.lines[0]].append(f"<b>{function.status}</b>")
        for line, text in function.causes:
            remarks[line].append(f"<i>{escape(text)}</i>")
    lines = []
    for number, text in enumerate(source.shown, 1):
        place = source.place(number)
        if place.cell and place.line == 1:
            lines.append(f"<h3>Cell {place.cell}</h3>")
        widest = max(marks[number], key=lambda mark: mark[1] - mark[0], default=None)
        unit = f"<u>{escape(widest[2])}</u>" if widest else ""
        status = statuses[number].split()[0] if number in statuses else ""
        link = f'<a href="#{anchor}-{number}">{place.line}</a>'
        code = f"<code>{_marked(text, marks[number])}</code>"
        content = "".join([link, code, unit, *remarks[number]])
        lines.append(f'<div id="{anchor}-{number}" class="{status}">{content}</div>')
    body = "\n".join(lines)
    return f'<section id="{anchor}"><h2>{escape(source.path)}</h2>\n{body}</section>'


def _marks(module: Module) -> dict[int, list[_Mark]]:
    """An expression of several lines has a mark on each."""
    source, marks = module.source, defaultdict(list)
    for (first, column, last, end_column), unit in dict(module.labels).items():
        for line in range(first, last + 1):
            text = source.text_at(line)
            start = (
                source.characters(line, column) if line == first else len(text) - len(text.lstrip())
            )
            end = source.characters(line, end_column) if line == last else len(text)
            if start < end:
                marks[line].append((start, end, unit, (first, column, -last, -end_column)))
    return defaultdict(
        list,
        {
            line: [m[:3] for m in sorted(own, key=lambda m: (m[0], -m[1], m[3]))]
            for line, own in marks.items()
        },
    )


def _marked(text: str, marks: list[_Mark]) -> str:
    """`marks` are in order, an outer one before those within it."""
    parts, position, ends = [], 0, list[int]()
    for start, end, unit in (*marks, (len(text), len(text), "")):
        while ends and ends[-1] <= start:
            parts += [escape(text[position : ends[-1]]), "</span>"]
            position = ends.pop()
        parts.append(escape(text[position:start]))
        position = start
        if unit and (not ends or end <= ends[-1]):
            parts.append(f'<span data-unit="{escape(unit)}">')
            ends.append(end)
    return "".join(parts)
