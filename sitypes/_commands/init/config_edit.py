"""Adds settings to a configuration file. It only inserts lines, so all else stays byte for byte."""

from __future__ import annotations

import json
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path

from sitypes._commands.check import CannotCheck

Value = bool | str | list[str]
_TOML_HEADING = re.compile(
    rb"""^[ \t]*\[ *["']?tool["']? *\. *["']?sitypes["']? *\].*\n?""", re.MULTILINE
)
_INI_HEADING = re.compile(rb"^\[sitypes\].*\n?", re.MULTILINE)


def file_for_settings() -> Path:
    """For a project, in the current folder, that has no settings yet."""
    for name in ("pyproject.toml", "setup.cfg", "mypy.ini", ".mypy.ini"):
        if Path(name).is_file():
            return Path(name)
    # A new pyproject.toml would change how pip builds the project.
    return Path("setup.cfg" if Path("setup.py").is_file() else "pyproject.toml")


def setting_lines(file: Path, settings: Mapping[str, Value]) -> list[str]:
    spell = _in_toml if file.suffix == ".toml" else _in_ini
    return [f"{key} = {spell(value)}" for key, value in settings.items()]


def _in_toml(value: Value) -> str:
    return json.dumps(value, ensure_ascii=False)


def _in_ini(value: Value) -> str:
    if isinstance(value, list):
        return ", ".join(value)
    return value if isinstance(value, str) else json.dumps(value)


def with_settings(file: Path, old: bytes, settings: Mapping[str, Value]) -> bytes:
    is_toml = file.suffix == ".toml"
    newline = b"\r\n" if b"\r\n" in old else b"\n"
    added = b"".join(line.encode() + newline for line in setting_lines(file, settings))
    ended = old + newline if old and not old.endswith(b"\n") else old
    # A byte-order mark is no part of the first line.
    mark = b"\xef\xbb\xbf" if old.startswith(b"\xef\xbb\xbf") else b""
    body = ended.removeprefix(mark)
    if heading := (_TOML_HEADING if is_toml else _INI_HEADING).search(body):
        end = heading.end()
        # An ini file takes a line that is indented further than the one above for its rest.
        indent = re.match(rb"(?:[ \t]*(?:[#;].*)?\r?\n)*([ \t]*)", body[end:])
        if indent and indent[1]:
            added = b"".join(indent[1] + line for line in added.splitlines(keepends=True))
        new = mark + body[:end] + added + body[end:]
    else:
        gap = newline if body.strip() and not body.endswith(newline * 2) else b""
        new = ended + gap + (b"[tool.sitypes]" if is_toml else b"[sitypes]") + newline + added
    if is_toml:
        _require_only_added(file, old, new, settings)
    return new


def _require_only_added(file: Path, old: bytes, new: bytes, settings: Mapping[str, Value]) -> None:
    try:
        expected = tomllib.loads(old.decode("utf-8-sig"))
    except ValueError as error:
        raise CannotCheck(f"cannot read {file}: {error}") from None
    try:
        expected.setdefault("tool", {}).setdefault("sitypes", {}).update(settings)
        if tomllib.loads(new.decode("utf-8-sig")) == expected:
            return
    except (ValueError, AttributeError):
        pass
    raise CannotCheck(
        f"cannot add to {file}, which has an inline table or dotted keys in the place of "
        f"[tool.sitypes]; add these by hand: {'; '.join(setting_lines(file, settings))}"
    )
