"""A baseline hides the errors that it lists, and no others."""

import re
from pathlib import Path

import pytest
from support.commands import error_places, run, write

from sitypes._commands.check import CannotCheck
from sitypes._commands.check.baseline import Baseline
from sitypes._commands.check.findings import Finding
from sitypes._commands.check.sources import Sources

OLD = "def f():\n    x = BAD + 1\n\ndef g():\n    if BAD:\n        pass\n"
KNOWN = Path("known.txt")


@pytest.fixture(autouse=True)
def in_the_project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def errors_in(files, message="Wrong, see line {}"):
    """An error at each `BAD`."""
    write(Path(), files)
    return [
        Finding(name, number, "error", message.format(number - 1), "dimension", match.start())
        for name, text in files.items()
        for number, line in enumerate(text.splitlines(), 1)
        for match in re.finditer("BAD", line)
    ]


def record(files):
    return Baseline(KNOWN, may_be_new=True).write(errors_in(files), Sources(), list(files))


def compare(files, **named):
    new, _, gone = Baseline(KNOWN).compare(errors_in(files, **named), Sources(), list(files))
    return [finding.line for finding in new], len(gone)


@pytest.mark.parametrize(
    ("text", "new", "gone"),
    [
        ("import os\n\n" + OLD, [], 0),
        ("def g():\n    if BAD:\n        return\ndef f():\n    x = BAD+1  # why\n", [], 0),
        (OLD.replace("BAD + 1", "(\n        BAD\n        + 1\n    )"), [], 0),
        (OLD.replace("+ 1\n", "+ 1\n    x = BAD + 1\n"), [3], 0),
        (OLD + "def h():\n    x = BAD + 1\n", [8], 0),
        (OLD.replace("BAD + 1", "1") + "def h():\n    x = BAD + 1\n", [8], 1),
        (OLD.replace("x = BAD", "y = BAD"), [2], 1),
        ("", [], 2),
    ],
    ids=["moved", "reordered", "wrapped", "twin", "copied", "swapped", "edited", "mended"],
)
def test_edits(text, new, gone):
    assert record({"a.py": OLD}) == 2
    assert compare({"a.py": text}) == (new, gone)


def test_another_error_on_a_known_line_is_new():
    record({"a.py": OLD})
    assert compare({"a.py": OLD}, message="Otherwise wrong") == ([2, 5], 2)


def test_a_row_of_a_long_table_stands_for_itself():
    rows = "".join(f"    ({n}, {n} * 1000.5),\n" for n in range(30))
    record({"a.py": f"TABLE = [\n{rows}    (30, BAD),\n]\n"})
    assert compare({"a.py": f"TABLE = [\n    (-1, 0),\n{rows}    (30, BAD),\n]\n"}) == ([], 0)


def test_a_check_of_some_files_leaves_the_others_entries():
    record({"a.py": OLD, "b.py": OLD})
    assert compare({"a.py": OLD}) == ([], 0)
    assert record({"a.py": ""}) == 2
    Path("b.py").unlink()
    assert compare({"a.py": ""}) == ([], 2)
    assert record({"a.py": ""}) == 0


def test_two_branches_that_mend_neighbours_merge(tmp_path):
    versions = {"base": OLD, "one": OLD.replace("BAD + 1", "1"), "two": OLD.replace("BAD:", "1:")}
    for name, text in versions.items():
        if name != "base":
            KNOWN.write_bytes(Path("base").read_bytes())
        record({"a.py": text, "b.py": OLD})
        KNOWN.rename(name)
    assert run(["git", "merge-file", "one", "base", "two"], tmp_path).returncode == 0
    Path("one").rename(KNOWN)
    assert compare({"a.py": "", "b.py": OLD}) == ([], 0)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_as_windows_saves_it(encoding):
    record({"a.py": OLD})
    KNOWN.write_text(KNOWN.read_text("utf-8"), encoding, newline="\r\n")
    assert compare({"a.py": OLD}) == ([], 0)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (None, "there is no baseline known.txt; make it with --write-baseline"),
        ("print(1)\n", "not a baseline"),
        ("# sitypes baseline, version 2\n", "version 2, and this sitypes reads version 1"),
        ("# sitypes baseline, version 1\n<<<<<<< HEAD\n", "known.txt:2 is a merge conflict"),
        ('# sitypes baseline, version 1\n["a.py", 1]\n', "known.txt:2 is no entry"),
    ],
)
def test_a_bad_file(text, cause):
    if text:
        KNOWN.write_text(text)
    with pytest.raises(CannotCheck, match=cause):
        Baseline(KNOWN)


def test_another_kind_of_file_is_never_overwritten():
    KNOWN.write_text("print(1)\n")
    with pytest.raises(CannotCheck, match="not a baseline"):
        record({"a.py": OLD})


def test_from_the_command_line(tmp_path, quick_check):
    header = "from sitypes import units as u\n"
    write(tmp_path, {"src/model.py": header + "u.m + u.s\nu.m + u.kg\nx: int = ''\n"})
    result = quick_check("--write-baseline", "ci/known.txt")
    assert (result.returncode, error_places(result)) == (0, [])
    assert "Wrote 3 errors to ci/known.txt" in result.stdout
    result = quick_check("--baseline", "ci/known.txt", "--units-only")
    assert (result.returncode, "gone" in result.stdout) == (0, False)

    setting = '[tool.sitypes]\nbaseline = "ci/known.txt"\n'
    edited = "\n" + header + "u.m + u.s\nx: int = ''\nu.m + u.s\n"
    write(tmp_path, {"src/model.py": edited, "pyproject.toml": setting})
    result = quick_check("--junit-xml", "junit.xml", folder=tmp_path / "src")
    assert (result.returncode, error_places(result)) == (1, ["model.py:5"])
    assert "the new one may instead be on line 3" in result.stdout
    assert "note: This error is gone: Cannot add length (m) and mass (kg)" in result.stdout
    assert (tmp_path / "src/junit.xml").read_text().count(": error:") == 1
    assert len(error_places(quick_check("--baseline="))) == 3
