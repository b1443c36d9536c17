"""Show mypy the editor's text in place of the files on disk."""

from __future__ import annotations

import io
import os
import stat
import tokenize
from itertools import count

from mypy.fscache import FileSystemCache


class BufferedFiles(FileSystemCache):
    """mypy's view of the disk, with some files replaced.

    The daemon takes a file as unchanged if its size and its time in whole seconds are, which
    misses a quick `*` to `/`. So times are reported in microseconds, or as a revision number.
    """

    def __init__(self) -> None:
        super().__init__()
        self._replaced: dict[str, tuple[bytes, int]] = {}
        self._revisions = count(1)

    def replace(self, texts: dict[str, str]) -> None:
        previous, self._replaced = self._replaced, {}
        for path, text in texts.items():
            data = _encode(text)
            unchanged = path in previous and previous[path][0] == data
            self._replaced[path] = previous[path] if unchanged else (data, next(self._revisions))
        self.flush()

    def stat_or_none(self, path: str) -> os.stat_result | None:
        if path in self._replaced:
            data, revision = self._replaced[path]
            return _file_status(len(data), revision)
        status = super().stat_or_none(path)
        if status is None or not stat.S_ISREG(status.st_mode):
            return status
        return _file_status(status.st_size, int(status.st_mtime * 1e6))

    def read(self, path: str) -> bytes:
        return self._replaced[path][0] if path in self._replaced else super().read(path)

    def hash_digest(self, path: str) -> str:
        if path in self._replaced:
            return f"revision {self._replaced[path][1]}"
        return super().hash_digest(path)


def _file_status(size: int, time: int) -> os.stat_result:
    return os.stat_result((stat.S_IFREG, 0, 0, 1, 0, 0, size, time, time, time))


def _encode(text: str) -> bytes:
    """The bytes that saving would write: mypy obeys a `coding` comment."""
    text = text.removeprefix("\ufeff")
    data = text.encode("utf-8", "replace")
    try:
        encoding, _ = tokenize.detect_encoding(io.BytesIO(data).readline)
        return text.encode(encoding, "replace")
    except (SyntaxError, LookupError):
        return data
