"""Runs real mypy on files, and compares what it says with the marks in them."""

import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import pytest

REPOSITORY = Path(__file__).resolve().parents[2]
SHARED = REPOSITORY.parent / "shared"
CONFIG = "[mypy]\nplugins = sitypes.mypy\n"
_LINE = re.compile(r"(.+?):(\d+): (error|note): (.*?)(?:  \[([a-z-]+)\])?")
_MARK = re.compile(r"#\s*([EN])(?:: ([^#]*?))?\s*(?=#|$)")


class Diagnostic(NamedTuple):
    file: str
    line: int
    severity: str
    message: str
    code: str | None


def shared(path):
    """A file of the outside data. The test is skipped where that is absent."""
    if not (SHARED / path).exists():
        pytest.skip(f"the outside data ../shared/{path} is absent")
    return SHARED / path


def write(folder, files, config=CONFIG):
    for name, text in {"mypy.ini": config, **files}.items():
        if text is not None:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")


def run(folder, *arguments, module="mypy", env=None):
    return subprocess.run(
        [sys.executable, "-X", "utf8", "-m", module, *arguments],
        cwd=folder,
        env=env,
        capture_output=True,
        encoding="utf-8",
        timeout=900,
    )


def diagnostics(finished):
    output = finished.stdout + finished.stderr
    assert finished.returncode in (0, 1) and "internal error" not in output.lower(), output
    assert finished.returncode == 0 or ": error: " in finished.stdout, output
    matches = filter(None, map(_LINE.fullmatch, finished.stdout.splitlines()))
    return [Diagnostic(m[1], int(m[2]), m[3], m[4], m[5]) for m in matches]


def check(folder, files, *options, config=CONFIG):
    """Write the files, and give mypy's diagnostics for them."""
    write(folder, files, config)
    sources = [name for name in files if name.endswith(".py")]
    return diagnostics(run(folder, *options, *sources))


def differences(name, source, found):
    """How the diagnostics of one file differ from its marks.

    `# E`, `# E: code` and `# E: code: fragment` each stand for one error, and `# N: fragment`
    for a note. Notes with no mark are let be.
    """
    by_line = defaultdict(list)
    for diagnostic in found:
        if diagnostic.file == name:
            by_line[diagnostic.line].append(diagnostic)
    problems = []
    for number, text in enumerate(source.splitlines(), 1):
        marks = _MARK.findall(text)
        errors = [d for d in by_line[number] if d.severity == "error"]
        notes = [d.message for d in by_line[number] if d.severity == "note"]
        expected = [mark.partition(": ")[::2] for kind, mark in marks if kind == "E"]
        is_right = (
            len(errors) == len(expected)
            and all(
                code in ("", error.code) and fragment in error.message
                for error, (code, fragment) in zip(errors, expected, strict=True)
            )
            and all(any(mark in note for note in notes) for kind, mark in marks if kind == "N")
        )
        if not is_right:
            said = [f"{d.severity}: {d.message} [{d.code}]" for d in by_line[number]]
            problems.append(
                "\n    ".join([f"{name}:{number}: {text.strip()}", *(said or ["clean"])])
            )
    return problems


def assert_as_marked(files, found):
    problems = [
        problem
        for name, source in files.items()
        if name.endswith(".py")
        for problem in differences(name, source, found)
    ]
    problems += [str(d) for d in found if d.file not in files and d.severity == "error"]
    assert not problems, "\n" + "\n".join(problems)
