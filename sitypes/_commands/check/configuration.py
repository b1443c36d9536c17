"""The configuration that applies to a check, and the faults in it that mypy would pass over."""

from __future__ import annotations

import codecs
import locale
import os
import re
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from sitypes_mypy.settings import Settings

from sitypes._commands.check import CannotCheck

_MYPY_SECTION = re.compile(r"^[ \t]*\[ *(?:tool\.)?mypy\b", re.MULTILINE)


def require_readable(candidates: Sequence[str]) -> None:
    """mypy crashes on most files that are not UTF-8, and passes over the others' settings."""
    for name in candidates:
        path = Path(name).expanduser()
        try:
            data = path.read_bytes() if path.is_file() else b""
        except OSError as error:
            raise CannotCheck(f"cannot read {name}: {error.strerror}") from None
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or b"\0" in data:
            raise CannotCheck(f"mypy cannot read {name}: it is in UTF-16; save it as UTF-8")
        try:
            text = data.decode("utf-8" if path.suffix == ".toml" else _ini_encoding())
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
            raise CannotCheck(
                f"mypy cannot read {name}: line {line} is not in {error.encoding.upper()}; "
                f"save the file as {error.encoding.upper()}"
            ) from None
        if _MYPY_SECTION.search(text.lstrip("\ufeffï»¿")):
            if data.startswith(codecs.BOM_UTF8):
                raise CannotCheck(
                    f"mypy cannot read {name}: it begins with a byte-order mark; "
                    "save it as UTF-8 without one"
                )
            return


def _ini_encoding() -> str:
    return locale.getpreferredencoding(False)


def settings_for(
    files: Iterable[str], mypy_config: str | None, is_named: bool
) -> tuple[Settings, Path | None]:
    """The settings for these files, with their project's folder if the check starts outside it."""
    own = Settings(mypy_config)
    if is_named and own.files:
        return own, None
    here = Path.cwd()

    @cache
    def project_of(folder: Path) -> Path | None:
        if here.is_relative_to(folder):
            return None
        if Settings(None, folder).files:
            return folder
        is_last = folder == folder.parent or os.path.exists(folder / ".git")
        return None if is_last else project_of(folder.parent)

    folders = {project_of(Path(os.path.abspath(file)).parent) for file in files}
    inner = {
        Path(os.path.relpath(folder)): Settings(None, Path(os.path.relpath(folder)))
        for folder in sorted(filter(None, folders))
    }
    if inner and None not in folders and len(set(map(repr, inner.values()))) == 1:
        folder, settings = next(iter(inner.items()))
        if len(inner) > 1:
            # One project's baseline says nothing of another's errors.
            settings.baseline, settings.units_only = None, False
        return settings, folder
    for folder, settings in inner.items():
        if _asks_for_more(settings, own):
            raise CannotCheck(
                f"{settings.files[0]} has settings that the other files don't share; "
                f"run `sitypes check {folder}`, and leave it out of this run with --exclude"
            )
    return own, None


def _asks_for_more(inner: Settings, outer: Settings) -> bool:
    return (
        inner.annotated > outer.annotated
        or ("*" not in outer.infer and not set(inner.infer) <= set(outer.infer))
        or not set(inner.enable_error_code) <= set(outer.enable_error_code)
    )
