"""The coverage for a terminal."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from sitypes._commands.coverage.model import Coverage, Function, Status, counts_of, percent_checked
from sitypes._commands.output import counted

HEADINGS = ("File", "Functions", "Checked", "Assumed", "Partly", "Unchecked", "Cover")
_MOST_LISTED = 20


def percentage(functions: Sequence[Function]) -> str:
    """Rounded down, so that a figure which is shown also passes as `--fail-under`."""
    return f"{math.floor(round(percent_checked(functions) * 10, 6)) / 10:g}%"


def rows_of(coverage: Coverage) -> list[tuple[str, ...]]:
    """One for each file that has a function, and the total."""
    files: dict[str, list[Function]] = {}
    for function in coverage.functions:
        files.setdefault(function.place.path, []).append(function)
    return [
        (name, str(len(own)), *(str(counts_of(own)[status]) for status in Status), percentage(own))
        for name, own in (*files.items(), ("Total", coverage.functions))
    ]


def as_text(coverage: Coverage, *, lists_all: bool = False) -> str:
    parts = [_listing(coverage, lists_all), _table(coverage), _advice(coverage)]
    return "\n\n".join(filter(None, map("\n".join, parts)))


def summary(coverage: Coverage) -> str:
    """For `sitypes init`."""
    functions, counts = coverage.functions, counts_of(coverage.functions)
    others = ", ".join(f"{counts[status]} {status}" for status in list(Status)[1:])
    checked = f"{counts[Status.CHECKED]} of {counted(len(functions), 'function')} checked"
    return "\n".join([f"{checked} ({percentage(functions)}); {others}.", *_advice(coverage)])


def _listing(coverage: Coverage, lists_all: bool) -> Iterator[str]:
    listed = [
        (module.source, function)
        for module in coverage.modules
        for function in module.functions
        if lists_all or function.status in (Status.ASSUMED, Status.PARTLY)
    ]
    for source, function in listed if lists_all else listed[:_MOST_LISTED]:
        heading = f"{function.place}: {function.name}: {function.status}"
        if function.status is Status.UNCHECKED:
            yield f"{heading}: {function.causes[0].text}"
            continue
        yield heading
        yield from (f"    line {source.place(n).line}: {text}" for n, text in function.causes)
    if not lists_all and len(listed) > _MOST_LISTED:
        yield f"... and {len(listed) - _MOST_LISTED} more; --functions lists all"


def _table(coverage: Coverage) -> Iterator[str]:
    rows = [HEADINGS, *rows_of(coverage)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for name, *numbers in rows:
        cells = (number.rjust(width) for number, width in zip(numbers, widths[1:], strict=True))
        yield "  ".join([name.ljust(widths[0]), *cells])


def _advice(coverage: Coverage) -> Iterator[str]:
    if coverage.suggestions:
        yield "Declare these units first:"
    for each in coverage.suggestions:
        yield f"    {each.place}: {each.subject} settles {counted(each.settles, 'value')}"
    if not coverage.infers and counts_of(coverage.functions)[Status.UNCHECKED]:
        yield "With --infer, units are also followed through code that declares none."
