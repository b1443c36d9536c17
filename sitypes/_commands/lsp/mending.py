"""Replace the statements that are half typed, so that mypy can check the rest of a file.

Every other line keeps its number and its text, so places in the result hold for the original.
"""

from __future__ import annotations

import ast
import os
import re
import warnings
from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

# Stands in for a module that is past mending, so that its importers are still checked.
_UNKNOWN_MODULE = "from typing import Any\ndef __getattr__(name: str) -> Any: ...\n"
_MOST_FAULTS = 12
_LINES_BACK = 12
_SMALL_EDIT = 3
_BLOCKS = ("body", "handlers", "cases", "orelse", "finalbody")
_ASSIGNED = re.compile(r"\s*([^\W\d][\w.]*)\s*(?::[^=]*)?=(?!=)")
_DEFINED = re.compile(r"\s*(?:async\s+)?(def|class)\s+([^\W\d]\w*)")


class Fault(NamedTuple):
    line: int
    message: str
    code: str | None = "syntax"


class Mended(NamedTuple):
    """`intact` has, for each replaced line, how many bytes at its start are as written."""

    text: str
    tree: ast.Module
    faults: tuple[Fault, ...] = ()
    intact: dict[int, int] = {}
    is_given_up: bool = False

    @property
    def is_lost(self) -> bool:
        """Whether nothing is left to check."""
        return self.is_given_up or all(
            number in self.intact or not _is_code(line)
            for number, line in enumerate(self.text.split("\n"), 1)
        )

    def statements(self) -> Iterator[ast.AST]:
        """At any depth, in the order of the text. `ast.walk` would visit each expression too."""
        pending: list[ast.AST] = [self.tree]
        while pending:
            yield (node := pending.pop())
            pending += [inner for block in _BLOCKS for inner in getattr(node, block, ())][::-1]

    def is_as_written(self, line: int, column: int) -> bool:
        return not self.is_given_up and column < self.intact.get(line, column + 1)


def mend(text: str, earlier: Mended | None) -> Mended:
    """`earlier` is the file as it last was. Its lines stand in best: they keep names and units."""
    parsed = _parse(text)
    if isinstance(parsed, ast.Module):
        return Mended(text, parsed)
    return _mend_from(Mended(text, ast.Module([], [])), parsed, earlier)


def set_aside(mended: Mended, fault: Fault) -> Mended:
    """Replace a statement that Python can parse but mypy refuses, such as a stray `break`."""
    if fault.line in mended.intact or len(mended.faults) >= _MOST_FAULTS:
        return _given_up(mended.faults or (fault,), None)
    return _mend_from(mended, fault, None)


def _mend_from(start: Mended, fault: Fault, earlier: Mended | None) -> Mended:
    written = lines = start.text.split("\n")
    before = earlier.text.split("\n") if earlier and not earlier.is_given_up else []
    faults = [*start.faults]
    while len(faults) < _MOST_FAULTS:
        faults.append(fault._replace(line=min(fault.line, len(lines))))
        step = _best_replacement(lines, faults[-1].line - 1, before)
        if step is None:
            break
        lines, parsed = step
        if isinstance(parsed, Fault):
            fault = parsed
            continue
        intact = {
            number: len(os.path.commonprefix([old, new]).encode(errors="replace"))
            for number, (old, new) in enumerate(zip(written, lines, strict=True), 1)
            if old != new
        }
        placed = [_on_replaced_line(each, intact) for each in faults[len(start.faults) :]]
        faults = [*start.faults, *placed]
        return Mended("\n".join(lines), parsed, tuple(faults), intact | start.intact)
    return _given_up(tuple(faults), earlier)


def _on_replaced_line(fault: Fault, replaced: dict[int, int]) -> Fault:
    """Python may only notice a fault some lines later."""
    nearest = min(replaced, key=lambda line: abs(line - fault.line), default=fault.line)
    return fault._replace(line=nearest)


def _given_up(faults: tuple[Fault, ...], earlier: Mended | None) -> Mended:
    stand_in = earlier or Mended(_UNKNOWN_MODULE, ast.parse(_UNKNOWN_MODULE))
    return Mended(stand_in.text, stand_in.tree, faults[:1], {}, is_given_up=True)


def _best_replacement(
    lines: list[str], index: int, before: list[str]
) -> tuple[list[str], ast.Module | Fault] | None:
    """The first that parses, or else the one that lets the parser get furthest."""
    best, uncovering, furthest = None, None, index + 1
    for start, new in _replacements(lines, index, before):
        # Each try parses the whole file. With another fault far below, none would succeed.
        if furthest > index + _LINES_BACK and start < index and best:
            break
        tried = [*lines[:start], *new, *lines[start + len(new) :]]
        if tried == lines:
            continue
        parsed = _parse("\n".join(tried))
        if isinstance(parsed, ast.Module):
            return tried, parsed
        if parsed.line > furthest:
            best, furthest = (tried, parsed), parsed.line
        elif parsed.line <= start:  # An open bracket or quote hides the faults above it.
            uncovering = uncovering or (tried, parsed)
    return uncovering or best


def _replacements(
    lines: list[str], index: int, before: list[str]
) -> Iterator[tuple[int, list[str]]]:
    """Where to start, and the lines to put there; the least loss first."""
    yield from _undone_edits(lines, index, before)
    code = [number for number in range(index, -1, -1) if _is_code(lines[number])]
    for start in code[:_LINES_BACK]:
        for end in _ends(lines, start):
            for stand_in in _stand_ins(lines[start]):
                yield start, [stand_in, *[""] * (end - start - 1)]


def _undone_edits(
    lines: list[str], index: int, before: list[str]
) -> Iterator[tuple[int, list[str]]]:
    if not before:
        return
    # Most of the file is as it was, and matching it line by line would be slow.
    head = _shared(before, lines)
    tail = _shared(before[head:][::-1], lines[head:][::-1])
    old, new = before[head : len(before) - tail], lines[head : len(lines) - tail]
    edits = [
        (head + start, old[old_start:old_end], end - start)
        for tag, old_start, old_end, start, end in SequenceMatcher(None, old, new).get_opcodes()
        if tag != "equal" and old_end - old_start <= end - start <= _SMALL_EDIT
    ]
    for start, undone, count in sorted(edits, key=lambda edit: abs(edit[0] - index))[:2]:
        yield start, undone + [""] * (count - len(undone))


def _shared(one: list[str], other: list[str]) -> int:
    differences = (n for n, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differences, min(len(one), len(other)))


def _ends(lines: list[str], start: int) -> list[int]:
    """Where the statement may end: on its line, at a colon, or with all that is indented."""
    depth, colon, end = len(_indent(lines[start])), None, start + 1
    for number in range(start + 1, len(lines)):
        line = lines[number]
        if not _is_code(line):
            continue
        if len(_indent(line)) <= depth and not line.lstrip().startswith((")", "]", "}")):
            break
        end = number + 1
        if colon is None and line.partition("#")[0].rstrip().endswith(":"):
            colon = end
    return sorted({start + 1, colon or end, end})


def _stand_ins(line: str) -> list[str]:
    """`_unknown_` is not defined, so mypy takes it for anything."""
    indent = _indent(line)
    forms = ["pass", "if _unknown_:"]
    if defined := _DEFINED.match(line):
        rest = "(*args, **kwargs):" if defined[1] == "def" else "(_unknown_):"
        header = defined[0].strip() + rest
        forms = [header, f"{header} ..."]
    elif assigned := _ASSIGNED.match(line):
        forms.insert(0, f"{assigned[1]} = _unknown_")
    elif line.lstrip().startswith("except"):
        forms = ["except Exception:", "except Exception: pass"]
    elif line.lstrip().startswith("case "):
        forms.append("case _unknown_.value: pass")
    return [*(indent + form for form in forms), ""]


def _indent(line: str) -> str:
    return line[: len(line) - len(line.lstrip())]


def _is_code(line: str) -> bool:
    return line.lstrip()[:1] not in ("", "#")


def _parse(text: str) -> ast.Module | Fault:
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(text)
    except SyntaxError as error:
        return Fault(max(error.lineno or 1, 1), error.msg)
    except (ValueError, RecursionError, MemoryError) as error:
        return Fault(1, str(error) or "it is nested too deeply")
