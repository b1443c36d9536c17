"""Settings, from `[tool.sitypes]` in a TOML file or `[sitypes]` in mypy's ini file."""

from __future__ import annotations

import configparser
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import ClassVar

_KEYS = ("annotated",)


class Settings:
    """`problems` holds a message for each fault of the file, to be shown when the build starts."""

    # The entry module's version includes these, since a daemon watches nothing else of a plugin.
    latest: ClassVar[Settings | None] = None

    def __init__(self, mypy_config: str | None) -> None:
        self.annotated = False
        self.problems: list[str] = []
        for path in _candidate_files(mypy_config):
            try:
                section = _read_toml(path) if path.suffix == ".toml" else _read_ini(path)
            except (OSError, ValueError, configparser.Error) as error:
                self.problems.append(f"{path}: error: Cannot read sitypes' settings: {error}")
                break
            if section is not None:
                self._apply(section, path)
                break
        Settings.latest = self

    def __repr__(self) -> str:
        return f"Settings(annotated={self.annotated}, problems={self.problems})"

    def _apply(self, section: Mapping[str, object], path: Path) -> None:
        for key, value in section.items():
            if key not in _KEYS:
                known = ", ".join(f'"{name}"' for name in _KEYS)
                problem = f'Unknown sitypes setting "{key}"; the settings are: {known}'
            elif not isinstance(value, bool):
                problem = f'The sitypes setting "{key}" must be true or false, not {value!r}'
            else:
                setattr(self, key, value)
                continue
            self.problems.append(f"{path}: error: {problem}")


def _candidate_files(mypy_config: str | None) -> Iterator[Path]:
    """mypy's own file, then the pyproject.toml beside it, or else the project's nearest."""
    folders = [Path.cwd(), *Path.cwd().parents]
    if mypy_config:
        yield Path(mypy_config)
        beside = Path(mypy_config).with_name("pyproject.toml")
        if beside.is_file():
            yield beside
            return
    for folder in folders:
        if (folder / "pyproject.toml").is_file():
            yield folder / "pyproject.toml"
            return
        if (folder / ".git").exists():
            return


def _read_toml(path: Path) -> Mapping[str, object] | None:
    text = path.read_text(encoding="utf-8-sig", errors="replace")
    if "sitypes" not in text:
        return None
    tools = tomllib.loads(text).get("tool")
    section = tools.get("sitypes") if isinstance(tools, dict) else None
    if section is not None and not isinstance(section, dict):
        raise ValueError("[tool.sitypes] must be a table")
    return section


def _read_ini(path: Path) -> Mapping[str, object] | None:
    parser = configparser.RawConfigParser(inline_comment_prefixes=("#", ";"), default_section="")
    parser.read_string(path.read_text(encoding="utf-8-sig", errors="replace"), str(path))
    if not parser.has_section("sitypes"):
        return None
    return {
        key: parser.BOOLEAN_STATES.get(text.lower(), text) for key, text in parser.items("sitypes")
    }
