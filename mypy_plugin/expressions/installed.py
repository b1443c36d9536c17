"""Tells an installed library that knows nothing of units from the code that is checked."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path

from mypy.nodes import MypyFile

from .. import names

_INSTALL_FOLDERS = frozenset({"site-packages", "dist-packages"})
_IMPORT = re.compile(rb"^[ \t]*(?:from|import)[ \t]+sitypes\b", re.MULTILINE)


def is_installed(module: MypyFile) -> bool:
    """An editable install is not: it is somebody's own code, in its own folder."""
    return _root(module.path) is not None


def uses_sitypes(module: MypyFile) -> bool:
    """Whether any file of its package does. Which of them mypy has loaded varies by run."""
    package, root = names.package_of(module.fullname), _root(module.path)
    if package in names.ARRAY_LIBRARIES:
        return False
    return root is None or package == "sitypes" or _has_import(root)


@cache
def _root(path: str) -> Path | None:
    """The folder or the file that stands directly in site-packages."""
    file = Path(path).absolute()
    return next((p for p in (file, *file.parents) if p.parent.name in _INSTALL_FOLDERS), None)


@cache
def _has_import(root: Path) -> bool:
    files = root.rglob("*.py*") if root.is_dir() else [root]
    return any(_imports(file) for file in files if file.suffix in (".py", ".pyi"))


def _imports(file: Path) -> bool:
    try:
        text = file.read_bytes()
    except OSError:
        return False
    return b"sitypes" in text and _IMPORT.search(text) is not None
