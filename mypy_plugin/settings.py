"""Settings, from `[tool.sitypes]` in a TOML file or `[sitypes]` in an ini file."""

from __future__ import annotations

import configparser
import os
import re
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import ClassVar

# How `sitypes check` reaches the plugin, also in mypy's parallel workers: with `--infer`, and with
# the folder of a project that it checks from outside.
INFER_VARIABLE = "SITYPES_INFER"
PROJECT_VARIABLE = "SITYPES_PROJECT"

CONFIG_NAMES = ("mypy.ini", ".mypy.ini", "pyproject.toml", "setup.cfg")
_KEYS = ("annotated", "infer", "enable_error_code", "units_only", "baseline", "files")
_INI_HEADING = re.compile(r"^[ \t]*\[ *((?:tool[.:])?sitypes) *\]", re.IGNORECASE | re.MULTILINE)


class Settings:
    """`problems` holds a message for each fault of a file, to be shown when the build starts."""

    # The entry module's version includes these, since a daemon watches nothing else of a plugin.
    latest: ClassVar[Settings | None] = None

    def __init__(self, mypy_config: str | None, project: Path | None = None) -> None:
        """`project` is a folder whose files are read in the place of those around mypy's."""
        self.annotated = False
        # Patterns of the modules whose units are inferred; `true` is "*".
        self.infer: tuple[str, ...] = ()
        self.enable_error_code: tuple[str, ...] = ()
        self.units_only = False
        self.baseline: Path | None = None
        # What `files` names, from the current folder.
        self.paths: tuple[str, ...] = ()
        self.problems: list[str] = []
        # The files that hold settings. The first to set a key decides it.
        self.files: list[Path] = []
        self.keys: set[str] = set()
        if project is None and os.environ.get(PROJECT_VARIABLE):
            project = Path(os.environ[PROJECT_VARIABLE])
        for path in _files_in(project) if project else _candidate_files(mypy_config):
            self._read(path)
        if os.environ.get(INFER_VARIABLE) == "1":
            self.infer = ("*",)
        self._inferred = re.compile("|".join(map(_as_regex, self.infer)) or "(?!)")

    def __repr__(self) -> str:
        """All that bears on mypy's results."""
        return f"Settings{(self.annotated, self.infer, self.enable_error_code, self.problems)}"

    def infers(self, module: str) -> bool:
        return self._inferred.fullmatch(f".{module}") is not None

    def _read(self, path: Path) -> None:
        if any(path.resolve() == file.resolve() for file in self.files):
            return
        try:
            section = read_section(path)
        except (OSError, ValueError, configparser.Error) as error:
            cause = " ".join(str(error).split())
            self.problems.append(f"{path}: error: Cannot read sitypes' settings: {cause}")
            self.files.append(path)
            return
        if section is None:
            return
        self.files.append(path)
        for key, value in section.items():
            try:
                checked = _checked(key, value, path)
            except ValueError as problem:
                self.problems.append(f"{path}: error: {problem}")
                continue
            if key not in self.keys:
                self.keys.add(key)
                setattr(self, "paths" if key == "files" else key, checked)


def _checked(key: str, value: object, path: Path) -> object:
    if key in ("annotated", "units_only"):
        wanted = "true or false"
        if isinstance(value, bool):
            return value
    elif key == "infer":
        wanted = 'true, false or a list of modules such as ["main", "model.*"]'
        if isinstance(value, bool):
            return ("*",) if value else ()
        if isinstance(value, list) and all(map(_is_pattern, value)):
            return tuple(value)
    elif key == "enable_error_code":
        wanted = 'a list of error codes such as ["hidden-unit"]'
        if isinstance(value, list) and all(isinstance(code, str) for code in value):
            return tuple(value)
    elif key == "baseline":
        wanted = "the path of a file"
        if isinstance(value, str) and value and "\0" not in value:
            return path.parent / value
    elif key == "files":
        wanted = 'a list of files and folders such as ["src"]'
        if isinstance(value, list) and all(isinstance(name, str) and name for name in value):
            return tuple(os.path.relpath(path.parent / name) for name in value)
    else:
        known = ", ".join(f'"{name}"' for name in _KEYS)
        raise ValueError(f'Unknown sitypes setting "{key}"; the settings are: {known}')
    raise ValueError(f'The sitypes setting "{key}" must be {wanted}, not {value!r}')


def _is_pattern(text: object) -> bool:
    # A script's name, which is its module's, may hold a hyphen.
    return isinstance(text, str) and all(re.fullmatch(r"\*|[\w-]+", p) for p in text.split("."))


def _as_regex(pattern: str) -> str:
    """As in mypy's per-module sections, a star stands for any number of parts, or for none."""
    parts = pattern.split(".")
    return "".join(r"(?:\..*)?" if part == "*" else re.escape(f".{part}") for part in parts)


def _candidate_files(mypy_config: str | None) -> Iterator[Path]:
    """mypy's own file and those beside it; then, up to the project's root, the nearest."""
    if mypy_config and mypy_config != os.devnull:
        yield Path(mypy_config)
        yield from _files_in(Path(mypy_config).parent)
        if Path(mypy_config).with_name("pyproject.toml").is_file():
            return
    for folder in (Path.cwd(), *Path.cwd().parents):
        yield from _files_in(Path(os.path.relpath(folder)))
        if is_project_root(folder):
            return


def is_project_root(folder: Path) -> bool:
    return os.path.isfile(folder / "pyproject.toml") or os.path.exists(folder / ".git")


def _files_in(folder: Path) -> list[Path]:
    return [folder / name for name in CONFIG_NAMES if os.path.isfile(folder / name)]


def read_section(path: Path) -> Mapping[str, object] | None:
    """The settings in one file; None if it has no section for them."""
    text = path.read_text(encoding="utf-8-sig", errors="replace")
    if "sitypes" not in text.replace("\0", "").lower():
        return None
    if "\0" in text:
        raise ValueError("the file is in UTF-16; save it as UTF-8")
    return _toml_section(text) if path.suffix == ".toml" else _ini_section(text, path)


def _toml_section(text: str) -> Mapping[str, object] | None:
    tables = tomllib.loads(text)
    if "sitypes" in tables:
        raise ValueError("in a TOML file, write [tool.sitypes] in place of [sitypes]")
    tools = tables.get("tool")
    section = tools.get("sitypes") if isinstance(tools, dict) else None
    if section is not None and not isinstance(section, dict):
        raise ValueError("[tool.sitypes] must be a table")
    return section


def _ini_section(text: str, path: Path) -> Mapping[str, object] | None:
    headings = _INI_HEADING.findall(text)
    if not headings:
        return None
    if wrong := next((heading for heading in headings if heading != "sitypes"), None):
        raise ValueError(f"in an ini file, write [sitypes] in place of [{wrong}]")
    parser = configparser.RawConfigParser(inline_comment_prefixes=("#", ";"), default_section="")
    parser.read_string(text, str(path))
    if not parser.has_section("sitypes"):
        raise ValueError("write [sitypes] at the start of its line, with no spaces")
    return {key: _ini_value(key, value) for key, value in parser.items("sitypes")}


def _ini_value(key: str, text: str) -> object:
    if key == "files":
        return [name.strip() for name in re.split(r"[,\n]", text) if name.strip()]
    if text.lower() in configparser.RawConfigParser.BOOLEAN_STATES:
        return configparser.RawConfigParser.BOOLEAN_STATES[text.lower()]
    return text.replace(",", " ").split() if key in ("infer", "enable_error_code") else text
