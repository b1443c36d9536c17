"""Reads the code blocks and the examples of a page of the manual."""

import re
import sys
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple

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


def blocks_in(text):
    return [
        Block(
            text.count("\n", 0, match.start("text")),
            match["language"],
            dedent(match["text"]),
            match["file"],
        )
        for match in FENCED.finditer(text)
    ]


def examples_in(page, blocks):
    files = {}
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
