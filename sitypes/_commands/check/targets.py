"""Which files a check covers."""

from __future__ import annotations

import os
import re
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from sitypes._commands import mypy_bridge
from sitypes._commands.check.notebooks import SUFFIX

if TYPE_CHECKING:
    from mypy.options import Options

_NEVER_SEARCHED = ("__pycache__", "site-packages", "node_modules")
_BUILD_FOLDERS = ("build", "dist")
_PROJECT_FILES = ("pyproject.toml", "setup.py", "setup.cfg")
_ENVIRONMENT_MARKS = ("pyvenv.cfg", "conda-meta")


@dataclass
class Targets:
    # What mypy is given; None leaves it to `-m`, `-p` or `-c`.
    paths: list[str] | None
    # The name of each Python file's module.
    files: dict[str, str] = field(default_factory=dict)
    notebooks: list[str] = field(default_factory=list)
    # Each source that mypy counts, also one that has no file.
    count: int = 0


def find_targets(request: mypy_bridge.Request) -> Targets:
    """With no path named, this adds to the `exclude` of the request's options."""
    options = request.options
    if request.paths is None:
        files = {path: module for module, path in request.modules.items() if path}
        return Targets(None, files, count=len(request.modules))
    if not request.paths:
        _exclude_foreign_files(options)
    paths: list[str] = []
    modules: dict[str, str] = {}
    notebooks: list[str] = []
    for path in request.paths or [os.curdir]:
        if path.endswith(SUFFIX) and not os.path.isdir(path):
            notebooks.append(os.path.normpath(path))
            continue
        found, inside = mypy_bridge.modules_at(path, options), list(_notebooks_in(path, options))
        modules |= found
        notebooks += inside
        # mypy refuses a folder with no Python file.
        if found or not inside:
            paths.append(path)
    return Targets(paths, modules, list(dict.fromkeys(notebooks)), len(modules))


def _walk(top: str, options: Options) -> Iterator[tuple[str, list[str], list[str]]]:
    for folder, folders, names in os.walk(top):
        folders[:] = sorted(
            name
            for name in folders
            if not name.startswith(".")
            and name not in _NEVER_SEARCHED
            and not mypy_bridge.is_excluded(os.path.join(folder, name), options)
        )
        yield folder, folders, names


def _notebooks_in(top: str, options: Options) -> Iterator[str]:
    for folder, _, names in _walk(top, options):
        for name in sorted(names):
            path = os.path.join(folder, name)
            is_notebook = name.endswith(SUFFIX) and not name.startswith(".")
            if is_notebook and not mypy_bridge.is_excluded(path, options):
                yield os.path.normpath(path)


def _exclude_foreign_files(options: Options) -> None:
    ignored = _ignored_by_git()
    if ignored is None:
        options.exclude_gitignore = True
    _exclude(ignored or [], options)
    foreign = []
    for folder, folders, names in _walk(os.curdir, options):
        is_root = folder == os.curdir or not set(names).isdisjoint(_PROJECT_FILES)
        for name in list(folders):
            path = os.path.join(folder, name)
            is_output = is_root and name in _BUILD_FOLDERS and not _holds(path, "__init__.py")
            if is_output or any(_holds(path, mark) for mark in _ENVIRONMENT_MARKS):
                folders.remove(name)
                foreign.append(os.path.relpath(path).replace(os.sep, "/") + "/")
    _exclude(foreign, options)


def _holds(folder: str, name: str) -> bool:
    return os.path.exists(os.path.join(folder, name))


def _exclude(paths: list[str], options: Options) -> None:
    if paths:
        options.exclude = [*options.exclude, f"^(?:{'|'.join(map(re.escape, paths))})$"]


def _ignored_by_git() -> list[str] | None:
    """git knows that a tracked file is not ignored, whatever pattern it matches. mypy doesn't."""
    listing = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"]
    try:
        listed = subprocess.run(
            ["git", "-c", "core.fsmonitor=false", *listing],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=True,
            timeout=60,
        )
    except (OSError, subprocess.SubprocessError):
        return None
    paths = os.fsdecode(listed.stdout).split("\0")
    return [path for path in paths if path.endswith(("/", ".py", ".pyi", SUFFIX))]
