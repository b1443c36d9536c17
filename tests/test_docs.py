"""Every example in the README and under docs/ does what its page says.

- A `pycon` block is a doctest. A page has one namespace.
- A `python` block is a module that the plugin must pass, unless the next block is `text` that
  begins with `example.py:`. That is then its exact output, without the summary line.
- In a `console` block each `$ sitypes` or `$ python` line must give the output below it. A page
  has one folder.
- A block after `<!-- file: NAME -->` is written to NAME for the blocks that follow. A `diff`
  block there replaces its `-` lines in NAME with its `+` lines.
"""

import doctest
import os
import re
import shlex
import sys
from functools import cache
from pathlib import Path
from urllib.parse import unquote

import pytest
from support.commands import REPOSITORY, SITYPES, check, run, write
from support.manual import FENCED, blocks_in, examples_in

PAGES = [
    path.relative_to(REPOSITORY).as_posix()
    for path in [REPOSITORY / "README.md", *sorted((REPOSITORY / "docs").rglob("*.md"))]
]
PROGRAMS = {"sitypes": SITYPES, "python": [sys.executable]}


def text_of(page):
    return (REPOSITORY / page).read_text(encoding="utf-8")


@cache
def blocks_of(page):
    return blocks_in(text_of(page))


def pages_with(language):
    return [page for page in PAGES if any(block.language == language for block in blocks_of(page))]


EXAMPLES = [example for page in PAGES for example in examples_in(page, blocks_of(page))]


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
            text = patched(tmp_path, block) if block.language == "diff" else block.text
            write(tmp_path, {block.file: text})
            # mypy trusts its cache for a file whose size and second are unchanged.
            os.utime(tmp_path / block.file, (block.line, block.line))
        elif block.language == "console":
            for command, shown in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", block.text):
                program, *arguments = shlex.split(command, comments=True)
                if program in PROGRAMS:
                    result = run([*PROGRAMS[program], *arguments], tmp_path)
                    output = result.stdout + result.stderr
                    assert trimmed(output) == trimmed(shown), f"{page}:{block.line}: {command}"


def patched(folder, block):
    old, new = ("".join(re.findall(f"(?m)^[{sign}](.*\n)", block.text)) for sign in "-+")
    text = (folder / block.file).read_text(encoding="utf-8")
    assert text.count(old) == 1, f"{block.file} must hold these lines once:\n{old}"
    return text.replace(old, new)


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
