"""The errors that a project knows of already, so that only new ones fail a check.

The file has a line for each error, sorted and with no line numbers, so two branches that mend
different errors merge cleanly.
"""

from __future__ import annotations

import json
import os
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from sitypes._commands.check import CannotCheck
from sitypes._commands.check.findings import Finding
from sitypes._commands.check.sources import Sources, without_line_numbers
from sitypes._commands.check.statements import Statements
from sitypes._commands.writing import replace_bytes

VERSION = 1
_HEADING = re.compile(r"# sitypes baseline, version (\d+)")


class Entry(NamedTuple):
    """`path` is from the baseline's folder, and `scope` names the function or class."""

    path: str
    scope: str
    statement: str
    code: str
    message: str


class Comparison(NamedTuple):
    new: list[Finding]
    known: int
    # A note for each entry whose error is no longer there.
    gone: list[Finding]


def entries_of(findings: Iterable[Finding], sources: Sources, folder: Path) -> list[Entry]:
    parsed: dict[str, Statements] = {}
    entries = []
    for finding in findings:
        source = sources[finding.path]
        if finding.path not in parsed:
            parsed[finding.path] = Statements(source.code)
        scope, statement = parsed[finding.path].at(finding.span.line, finding.span.column)
        message = without_line_numbers(finding.message)
        path = _from(folder, source.path)
        entries.append(Entry(path, scope, statement, finding.code or "", message))
    return entries


def _from(folder: Path, path: str) -> str:
    return Path(os.path.relpath(path, folder)).as_posix()


class Baseline:
    def __init__(self, file: Path, *, may_be_new: bool = False) -> None:
        self.file = file
        # The lines of the file on which each entry stands: two errors may be alike.
        self._lines: defaultdict[Entry, list[int]] = defaultdict(list)
        self._is_sound = False
        if may_be_new and not os.path.exists(file):
            return
        lines = self._read_lines()
        if may_be_new and not any(lines):
            return
        self._require_heading(lines)
        self._is_sound = True
        for number, line in enumerate(lines, 1):
            if line and not line.startswith("#"):
                if entry := _entry_in(line):
                    self._lines[entry].append(number)
                elif may_be_new:
                    self._is_sound = False
                else:
                    is_conflict = line.startswith(("<<<<<<<", "=======", ">>>>>>>"))
                    cause = "a merge conflict" if is_conflict else "no entry of a baseline"
                    raise CannotCheck(
                        f"{file}:{number} is {cause}; mend it, or run with --write-baseline {file}"
                    )

    def _read_lines(self) -> list[str]:
        try:
            data = self.file.read_bytes()
            return [line.strip() for line in data.decode(json.detect_encoding(data)).split("\n")]
        except FileNotFoundError:
            raise CannotCheck(
                f"there is no baseline {self.file}; make it with --write-baseline {self.file}"
            ) from None
        except OSError as error:
            raise CannotCheck(f"cannot read the baseline {self.file}: {error.strerror}") from None
        except UnicodeDecodeError:
            raise CannotCheck(f"the baseline {self.file} is not in UTF-8") from None

    def _require_heading(self, lines: list[str]) -> None:
        heading = next(filter(None, map(_HEADING.fullmatch, lines)), None)
        if heading is None:
            raise CannotCheck(f"{self.file} is not a baseline of sitypes; name another file")
        if heading[1] != str(VERSION):
            raise CannotCheck(
                f"{self.file} is a baseline of version {heading[1]}, and this sitypes reads "
                f"version {VERSION}; update sitypes, or delete the file and write it again"
            )

    def compare(self, findings: list[Finding], sources: Sources, checked: list[str]) -> Comparison:
        errors = [finding for finding in findings if finding.is_error]
        alike: defaultdict[Entry, list[Finding]] = defaultdict(list)
        for error, entry in zip(errors, entries_of(errors, sources, self.file.parent), strict=True):
            alike[entry].append(error)
        known: set[int] = set()
        for entry, twins in alike.items():
            allowed = len(self._lines.get(entry, ()))
            known.update(map(id, twins[:allowed]))
            for twin in twins[allowed:] if allowed else ():
                others = ", ".join(str(other.line) for other in twins[:allowed])
                twin.notes.append(
                    f"the baseline allows {allowed} of these {len(twins)} identical errors; "
                    f"the new one may instead be on line {others}"
                )
        covered = self._covered(checked, alike)
        gone = [
            Finding(str(self.file), number, "note", _gone(entry), "baseline")
            for entry, numbers in self._lines.items()
            if entry.path in covered
            for number in numbers[len(alike.get(entry, ())) :]
        ]
        new = [finding for finding in findings if id(finding) not in known]
        return Comparison(new, len(known), gone)

    def write(self, errors: list[Finding], sources: Sources, checked: list[str]) -> int:
        """Keeps the entries of files that were not checked. Gives the number of entries."""
        entries = entries_of(errors, sources, self.file.parent)
        covered = self._covered(checked, entries)
        entries += [e for e, lines in self._lines.items() if e.path not in covered for _ in lines]
        before = Counter({entry: len(lines) for entry, lines in self._lines.items()})
        if self._is_sound and before == Counter(entries):
            return len(entries)
        # git takes edits of adjacent lines for a conflict. So a blank line follows each entry, and
        # stays until the next change when its entry goes.
        rows = [(entry, json.dumps(entry, ensure_ascii=False) + "\n\n") for entry in entries]
        rows += [(entry, "\n") for entry in (before - Counter(entries)).elements()]
        text = f"# sitypes baseline, version {VERSION}\n\n" + "".join(r for _, r in sorted(rows))
        text += "# end\n"
        try:
            replace_bytes(self.file, text.encode(errors="backslashreplace"))
        except OSError as error:
            raise CannotCheck(f"cannot write the baseline {self.file}: {error.strerror}") from None
        return len(entries)

    def _covered(self, checked: list[str], found: Iterable[Entry]) -> set[str]:
        """The files about which this run knows best: those it checked, and those that are gone."""
        folder = self.file.parent
        deleted = {entry.path for entry in self._lines if not os.path.exists(folder / entry.path)}
        return deleted | {_from(folder, path) for path in checked} | {e.path for e in found}


def _entry_in(line: str) -> Entry | None:
    try:
        fields = json.loads(line)
    except (ValueError, RecursionError):
        return None
    is_entry = isinstance(fields, list) and list(map(type, fields)) == [str] * len(Entry._fields)
    return Entry(*fields) if is_entry else None


def _gone(entry: Entry) -> str:
    place = f"{entry.path}, {entry.scope}" if entry.scope else entry.path
    return f"This error is gone: {entry.message} ({place})"
