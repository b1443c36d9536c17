"""Where a project begins, and which parts of it one run of mypy can check."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from sitypes_mypy.settings import CONFIG_NAMES

from sitypes._commands.check import CannotCheck
from sitypes._commands.check.run import Check

_ROOT_MARKS = (*CONFIG_NAMES, "setup.py", ".git")


def locate(paths: Sequence[Path]) -> tuple[Path, list[str]]:
    """The project's root, and from there the parts that are named: none if it is the whole."""
    if missing := next((path for path in paths if not path.exists()), None):
        raise CannotCheck(f"no such file or folder: {missing}")
    named = [Path(os.path.abspath(path)) for path in paths or [Path()]]
    common = Path(os.path.commonpath(named))
    folders = [folder for folder in (common, *common.parents) if folder.is_dir()]
    # A home folder may hold mypy's configuration, or be a repository, and is still no project.
    inside = [f for f in folders if f == folders[0] or not Path.home().is_relative_to(f)]
    marked = (f for f in inside if any(os.path.exists(f / mark) for mark in _ROOT_MARKS))
    unpackaged = (f for f in folders if not (f / "__init__.py").exists() and f.name != "src")
    root = next(marked, None) or next(unpackaged, folders[0])
    return root, [] if root in named else [path.relative_to(root).as_posix() for path in named]


def parts_without_clashes(check: Check) -> tuple[list[str], list[str]]:
    """mypy refuses two modules of one name, as two `conftest.py` or `main.py` often are.

    Gives the top-level files and folders that can be checked together, and those that can't.
    """
    modules: defaultdict[str, list[str]] = defaultdict(list)
    for file in check.files:
        modules[Path(file).parts[0]].append(check.targets.files.get(file, file))
    taken: set[str] = set()
    kept, left = [], []
    for part in sorted(modules, key=lambda part: (not _is_library(Path(part)), part)):
        if len(set(modules[part])) == len(modules[part]) and taken.isdisjoint(modules[part]):
            taken.update(modules[part])
            kept.append(part)
        else:
            left.append(part)
    return kept, left


def _is_library(part: Path) -> bool:
    return part.name == "src" or (part / "__init__.py").exists()
