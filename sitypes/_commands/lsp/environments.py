"""Find the Python environment that has a project's packages."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from sitypes._commands.lsp.analysis import CannotCheck

_FOLDERS = (".venv", "venv")
_EXECUTABLES = ("bin/python", "Scripts/python.exe", "python.exe")
_PROBE_SECONDS = 60
# The current folder is dropped first, since a `json.py` there must not run.
_PROBE = """\
import sys
sys.path[:] = [folder for folder in sys.path if folder]
import importlib.util, json
found = [importlib.util.find_spec(name) for name in ("sitypes", "mypy")]
print(json.dumps([sys.path, found[0].origin if all(found) else None]))
"""


class Environment(NamedTuple):
    """`sitypes` is that package's `__init__.py`, if mypy is installed as well."""

    path: list[str]
    sitypes: str | None


def find_interpreter(root: Path, chosen: str | None) -> str:
    """The editor's choice, an active environment, the project's own, or else the server's."""
    if chosen:
        place = root / os.path.expanduser(chosen)
        return _interpreter_in(place) or (os.path.isfile(place) and str(place)) or _on_path(chosen)
    active = os.environ.get("VIRTUAL_ENV")
    # The server's own environment may be active only so that the editor finds the server.
    folders = [Path(active)] if active and Path(active) != Path(sys.prefix) else []
    # What lies above a repository, or above a project without one, may be someone else's.
    upwards = [root, *root.parents]
    top = next((n for n, folder in enumerate(upwards) if os.path.exists(folder / ".git")), 0)
    folders += [folder / name for folder in upwards[: top + 1] for name in _FOLDERS]
    if not active and os.environ.get("CONDA_DEFAULT_ENV", "base") != "base":
        folders += [Path(prefix) for prefix in [os.environ.get("CONDA_PREFIX")] if prefix]
    return next(filter(None, map(_interpreter_in, folders)), sys.executable)


def daemon_interpreter(interpreter: str) -> str:
    """The project's, if it has this very server: only it can parse all of its own syntax."""
    if interpreter == sys.executable:
        return interpreter
    installed = describe(interpreter).sitypes
    here = Path(__file__).parent
    is_same = installed and _sources(Path(installed).parent / "_commands/lsp") == _sources(here)
    return interpreter if is_same else sys.executable


def describe(interpreter: str) -> Environment:
    try:
        output = subprocess.run(
            [interpreter, "-c", _PROBE],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=True,
            timeout=_PROBE_SECONDS,
        ).stdout
        return Environment(*json.loads(output.splitlines()[-1]))
    except (OSError, subprocess.SubprocessError, ValueError, LookupError, TypeError) as error:
        reason = error.strerror if isinstance(error, OSError) else "it does not answer as Python"
        raise CannotCheck(f"cannot run the interpreter {interpreter}: {reason}") from None


def _interpreter_in(folder: Path) -> str | None:
    found = next(
        (str(folder / name) for name in _EXECUTABLES if os.path.isfile(folder / name)), None
    )
    return sys.executable if found and folder == Path(sys.prefix) else found


def _on_path(command: str) -> str:
    return shutil.which(command) or command


def _sources(folder: Path) -> dict[Path, bytes]:
    return {file.relative_to(folder): file.read_bytes() for file in folder.rglob("*.py")}
