"""Find the project that a file belongs to."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path

# Each configuration file, and the sections that make it ours or mypy's.
_CONFIG_FILES = {
    "mypy.ini": (b"[mypy",),
    ".mypy.ini": (b"[mypy",),
    "pyproject.toml": (b"[tool.mypy", b"[tool.sitypes"),
    "setup.cfg": (b"[mypy", b"[sitypes"),
}
_SOURCES = (".py", ".pyi")


def project_root(file: Path, workspaces: Iterable[Path]) -> Path:
    """The folder to run mypy in: the nearest that is configured, a workspace or a repository."""
    stops = set(workspaces)
    for folder in file.parents:
        if folder in stops or os.path.exists(folder / ".git") or _is_configured(folder):
            return folder
    return _import_root(file)


def configuration(root: Path, config_file: Path | None) -> list[bytes]:
    """Everything that could configure a run in `root`, to notice when it changes."""
    files = [folder / name for folder in (root, *root.parents) for name in _CONFIG_FILES]
    return [_read(file) for file in (*files, config_file) if file]


def _import_root(file: Path) -> Path:
    return next((folder for folder in file.parents if not _is_package(folder)), file.parent)


def _is_package(folder: Path) -> bool:
    return any(os.path.isfile(folder / f"__init__{suffix}") for suffix in _SOURCES)


def _is_configured(folder: Path) -> bool:
    return any(
        section in _read(folder / name)
        for name, sections in _CONFIG_FILES.items()
        for section in sections
    )


def _read(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError:
        return b""
