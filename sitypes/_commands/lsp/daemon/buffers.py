"""Show mypy the editor's text in place of the files on disk."""

from __future__ import annotations

import hashlib
import io
import os
import re
import stat
import tokenize
from functools import lru_cache
from pathlib import Path

from mypy.fscache import FileSystemCache

import sitypes

_STUBS = str(Path(sitypes.__file__).parents[1] / "sitypes-stubs")
# A folder that only mypy sees. It holds the stubs that match this plugin and nothing else, so
# it can go before the packages of any environment.
OWN_PACKAGES = os.path.join(_STUBS, "site-packages")
_OWN_STUBS = os.path.join(OWN_PACKAGES, "sitypes-stubs")
_LIBRARY = re.compile(r"[/\\](site-packages|dist-packages|mypy[/\\]typeshed)[/\\]")


class BufferedFiles(FileSystemCache):
    """mypy's view of the disk, with some files replaced."""

    def __init__(self) -> None:
        super().__init__()
        self.texts: dict[str, str] = {}
        self._opened: dict[str, list[str]] = {}

    def set_open(self, texts: dict[str, str]) -> None:
        """These can be imported even if they were never saved."""
        self.texts, self._opened = dict(texts), {}
        for folder, name in map(os.path.split, texts):
            self._opened.setdefault(folder, []).append(name)

    def stat_or_none(self, path: str) -> os.stat_result | None:
        if path in self.texts:
            return os.stat_result((stat.S_IFREG, 0, 0, 1, 0, 0, len(self.texts[path]), 0, 0, 0))
        return super().stat_or_none(_on_disk(path))

    def listdir(self, path: str) -> list[str]:
        if path == OWN_PACKAGES:
            return ["sitypes-stubs"]
        names = super().listdir(_on_disk(path))
        return [*names, *self._opened[path]] if path in self._opened else names

    def read(self, path: str) -> bytes:
        return _encode(self.texts[path]) if path in self.texts else super().read(_on_disk(path))

    def hash_digest(self, path: str) -> str:
        return hashlib.sha1(self.read(path), usedforsecurity=False).hexdigest()


@lru_cache(maxsize=8192)
def is_library(path: str) -> bool:
    """Installed files, which nobody edits."""
    return _LIBRARY.search(path) is not None


def _on_disk(path: str) -> str:
    if not path.startswith(OWN_PACKAGES):
        return path
    return _STUBS if path == OWN_PACKAGES else path.replace(_OWN_STUBS, _STUBS, 1)


def _encode(text: str) -> bytes:
    """The bytes that saving would write: mypy obeys a `coding` comment."""
    data = text.encode("utf-8", "replace")
    try:
        encoding, _ = tokenize.detect_encoding(io.BytesIO(data).readline)
        return text.encode(encoding, "replace")
    except (SyntaxError, LookupError):
        return data
