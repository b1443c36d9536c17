"""Every example in the README and under docs/ does what its page says.

- A `pycon` block is a doctest. A page has one namespace.
- A `python` block is a module that the plugin must pass, unless the next block is `text` that
  begins with `example.py:`. That is then its exact output, without the summary line.
- In a `console` block each `$ sitypes` line must give the output below it. A page has one folder.
- A block after `<!-- file: NAME -->` is written to NAME for the blocks that follow.
"""

import doctest
import os
import re
import shlex
import sys
from functools import cache
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple
from urllib.parse import unquote

import pytest
from tools.commands import REPOSITORY, SITYPES, check, run, write

PAGES = [
    path.relative_to(REPOSITORY).as_posix()
    for path in [REPOSITORY / "README.md", *sorted((REPOSITORY / "docs").rglob("*.md"))]
]
FENCED = re.compile(
    r"(?:^ *<!-- file: (?P<file>\S+) -->\n+)?"
    r"^(?P<fence> *```+)(?P<language>\w*).*\n(?P<text>(?:.*\n)*?)(?P=fence)$",
    re.MULTILINE,
)
TYPE_PARAMETERS = re.compile(r"^ *(?:(?:def|class) \w+\[|type \w+.* = )", re.MULTILINE)
CONFIGURATIONS = ("pyproject.toml", "mypy.ini", "setup.cfg")


class Block(NamedTuple):
    line: int
    language: str
    text: str
    file: str | None


class Example(NamedTuple):
    place: str
    source: str
    expected: str
    files: tuple[tuple[str, str], ...]

    @property
    def needs_newer_python(self):
        return sys.version_info < (3, 12) and TYPE_PARAMETERS.search(self.source) is not None


def text_of(page):
    return (REPOSITORY / page).read_text(encoding="utf-8")


@cache
def blocks_of(page):
    text = text_of(page)
    return [
        Block(
            text.count("\n", 0, match.start("text")),
            match["language"],
            dedent(match["text"]),
            match["file"],
        )
        for match in FENCED.finditer(text)
    ]


def pages_with(language):
    return [page for page in PAGES if any(block.language == language for block in blocks_of(page))]


def examples_of(page):
    blocks, files = blocks_of(page), {}
    for block, following in zip(blocks, [*blocks[1:], None], strict=False):
        if block.file:
            files[block.file] = block.text
        elif block.language == "python":
            output = following.text if following and following.language == "text" else ""
            expected = output if output.startswith("example.py:") else ""
            needed = tuple(item for item in files.items() if is_needed(item[0], block.text))
            yield Example(f"{page}:{block.line}", block.text, expected, needed)


def is_needed(file, source):
    module = re.escape(Path(Path(file).parts[0]).stem)
    return file in CONFIGURATIONS or re.search(rf"(?m)^ *(from|import) {module}\b", source)


EXAMPLES = [example for page in PAGES for example in examples_of(page)]


@pytest.fixture(scope="module")
def output_of(tmp_path_factory):
    """One run of mypy serves all the examples that need the same files."""

    @cache
    def check_together(files):
        names = {
            example: f"example_{number:04}"
            for number, example in enumerate(EXAMPLES)
            if example.files == files and not example.needs_newer_python
        }
        sources = {f"{name}.py": example.source for example, name in names.items()}
        folder = tmp_path_factory.mktemp("examples")
        write(folder, dict(files) | sources)
        result = check(folder, "--no-error-summary", *sources)
        assert result.returncode in (0, 1), result.stdout + result.stderr
        assert not result.stderr
        return names, result.stdout.splitlines(keepends=True)

    def output_of(example):
        names, lines = check_together(example.files)
        name = names[example]
        own = (line for line in lines if line.startswith(name) or not line.startswith("example_"))
        return "".join(own).replace(name, "example")

    return output_of


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.place)
def test_checked_example(example, output_of):
    if example.needs_newer_python:
        pytest.skip("type parameter lists need Python 3.12")
    assert output_of(example) == example.expected


@pytest.mark.parametrize("page", pages_with("pycon"))
def test_interactive_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    runner, namespace, report = doctest.DocTestRunner(verbose=False), {"__name__": "__main__"}, []
    for block in blocks_of(page):
        if block.file:
            write(tmp_path, {block.file: block.text})
        elif block.language == "pycon":
            test = doctest.DocTestParser().get_doctest(
                block.text, namespace, page, page, block.line
            )
            assert test.examples, f"{page}:{block.line} has no prompt"
            runner.run(test, out=report.append, clear_globs=False)
            namespace = test.globs
    assert not report, "".join(report)


@pytest.mark.parametrize("page", pages_with("console"))
def test_commands(page, tmp_path):
    for block in blocks_of(page):
        if block.file:
            write(tmp_path, {block.file: block.text})
            # mypy trusts its cache for a file whose size and second are unchanged.
            os.utime(tmp_path / block.file, (block.line, block.line))
        elif block.language == "console":
            for command, shown in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", block.text):
                program, *arguments = shlex.split(command, comments=True)
                if program == "sitypes":
                    result = run([*SITYPES, *arguments], tmp_path)
                    output = result.stdout + result.stderr
                    assert trimmed(output) == trimmed(shown), f"{page}:{block.line}: {command}"


def trimmed(text):
    return [line.rstrip() for line in text.strip("\n").splitlines()]


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]*`", "", FENCED.sub("", text_of(page)))
    broken = []
    for path, anchor in re.findall(r"\]\((?!\w+:)([^)#\s]*)#?([^)\s]*)\)", prose):
        target = REPOSITORY / (Path(page).parent / unquote(path) if path else page)
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            broken.append(f"{path}#{anchor}")
    assert broken == []


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", FENCED.sub("", text_of(page)))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}
