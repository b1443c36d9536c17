"""Finds, decodes and replaces source files, and shows changes as a patch."""

from __future__ import annotations

import contextlib
import difflib
import io
import os
import re
import shutil
import tempfile
import tokenize
from collections.abc import Iterable, Iterator
from pathlib import Path

from sitypes._commands.annotate.model import SkippedFile

_FOREIGN_FOLDERS = ("__pycache__", "node_modules", "site-packages")


def find_sources(paths: Iterable[Path]) -> tuple[list[Path], list[OSError]]:
    """Each named file and the Python files in each named folder, once; and unreadable folders."""
    files: dict[object, Path] = {}
    errors: list[OSError] = []
    for path in paths:
        found = _walk(path.resolve(), errors) if path.is_dir() else [path]
        for file in found:
            files.setdefault(_identity(file), file.resolve())
    return list(files.values()), errors


def _identity(file: Path) -> object:
    """The same for all hard links to a file."""
    with contextlib.suppress(OSError):
        if (status := file.stat()).st_nlink > 1:
            return status.st_dev, status.st_ino
    return file.resolve()


def _walk(root: Path, errors: list[OSError]) -> Iterator[Path]:
    for folder, folders, names in os.walk(root, onerror=errors.append):
        folders[:] = sorted(name for name in folders if not _is_foreign(Path(folder, name)))
        for name in sorted(names):
            file = Path(folder, name)
            # A link may lead out of the folder that the user asked to change.
            if name.endswith(".py") and Path(os.path.realpath(file)).is_relative_to(root):
                yield from [file] if os.path.exists(file) else []


def _is_foreign(folder: Path) -> bool:
    is_environment = os.path.exists(folder / "pyvenv.cfg")
    return folder.name.startswith(".") or folder.name in _FOREIGN_FOLDERS or is_environment


def import_root(file: Path) -> Path:
    """The folder from which a file's package is imported."""
    return next((each for each in file.parents if not (each / "__init__.py").exists()), file.parent)


def display_name(file: Path) -> str:
    here = Path.cwd()
    return (file.relative_to(here) if file.is_relative_to(here) else file).as_posix()


def read_source(file: Path) -> tuple[bytes, str, str]:
    """A file's bytes, its text with the line ends as they are, and its encoding."""
    try:
        if not file.is_file():
            raise SkippedFile("not a regular file")
        data = file.read_bytes()
    except OSError as error:
        raise SkippedFile(f"cannot read: {error.strerror}") from None
    if data.startswith((b"\xff\xfe", b"\xfe\xff")) or b"\0" in data:
        raise SkippedFile("cannot decode: it is UTF-16 or binary; Python needs it saved as UTF-8")
    try:
        encoding, _ = tokenize.detect_encoding(io.BytesIO(data).readline)
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        cause = f"cannot decode as {error.encoding}; declare its encoding, or save it as UTF-8"
        raise SkippedFile(cause, data.count(b"\n", 0, error.start) + 1) from None
    except (SyntaxError, LookupError, UnicodeError) as error:
        raise SkippedFile(f"cannot decode: {error}") from None
    if text.encode(encoding, "replace") != data:
        raise SkippedFile(f"writing it as {encoding} would change other bytes")
    return data, text, encoding


def replace_file(file: Path, old: bytes, new: bytes) -> None:
    """Writes beside the file and renames, so that a failure leaves the old content whole."""
    try:
        if not os.access(file, os.W_OK):
            raise SkippedFile("cannot write: the file is read-only")
        descriptor, temporary = tempfile.mkstemp(dir=file.parent, prefix=".sitypes-")
        try:
            with os.fdopen(descriptor, "wb") as stream:
                stream.write(new)
                stream.flush()
                os.fsync(descriptor)
            _copy_owner_and_mode(file, temporary)
            if file.read_bytes() != old:
                raise SkippedFile("it was changed by another program during the run")
            if file.stat().st_nlink > 1:
                _overwrite(file, old, new)
            else:
                os.replace(temporary, file)
        finally:
            Path(temporary).unlink(missing_ok=True)
    except OSError as error:
        raise SkippedFile(f"cannot write: {error.strerror}") from None


def _overwrite(file: Path, old: bytes, new: bytes) -> None:
    """Writes in place, since renaming would part the file from its other hard links."""
    with file.open("r+b", buffering=0) as stream:
        try:
            _fill(stream, new)
        except BaseException:
            _fill(stream, old)  # this needs no new space on the disk
            raise


def _fill(stream: io.FileIO, content: bytes) -> None:
    stream.seek(0)
    while stream.tell() < len(content):
        stream.write(content[stream.tell() :])
    stream.truncate()
    os.fsync(stream.fileno())


def _copy_owner_and_mode(file: Path, copy: str) -> None:
    if hasattr(os, "chown"):
        status = file.stat()
        with contextlib.suppress(OSError):  # only a privileged user may give a file away
            os.chown(copy, status.st_uid, status.st_gid)
    shutil.copymode(file, copy)


def unified_diff(name: str, old: bytes, new: bytes) -> bytes:
    """A patch in the file's own encoding and line ends, for `git apply` or `patch -p1`."""
    path = os.fsencode(name.lstrip("/")) + (b"\t" if " " in name else b"")
    old_lines, new_lines = (re.findall(rb"[^\n]*\n|[^\n]+", data) for data in (old, new))
    lines = difflib.diff_bytes(
        difflib.unified_diff, old_lines, new_lines, b"a/" + path, b"b/" + path
    )
    return b"".join(
        line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n"
        for line in lines
    )
