"""Guess which large libraries a project's files will need, before they are opened."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

_MOST_FOLDERS = 200
_MOST_FILES = 500
_HEAD_BYTES = 8000
_IMPORT = re.compile(
    r"^(?:import|from) +((?:scipy|pandas|xarray|matplotlib|sitypes)(?:\.\w+)*)"
    r"(?: +import +\(?([\w, ]+))?",
    re.ASCII | re.MULTILINE,
)


def likely_imports(root: str) -> list[str]:
    """The most used first. Some of the names may not be modules."""
    counts: Counter[str] = Counter()
    for path in islice(_python_files(root), _MOST_FILES):
        try:
            with open(path, encoding="utf-8", errors="replace") as file:
                head = file.read(_HEAD_BYTES)
        except OSError:
            continue
        for module, names in _IMPORT.findall(head):
            counts.update([module, *(f"{module}.{name}" for name in re.findall(r"\w+", names))])
    return ["sitypes.units", "numpy", *(module for module, _ in counts.most_common())]


def _python_files(root: str) -> Iterator[str]:
    for folder, folders, files in islice(os.walk(root), _MOST_FOLDERS):
        is_environment = "pyvenv.cfg" in files or "conda-meta" in folders
        folders[:] = [name for name in folders if name.isidentifier() and not is_environment]
        paths = (os.path.join(folder, name) for name in files if name.endswith(".py"))
        yield from filter(os.path.isfile, paths)
