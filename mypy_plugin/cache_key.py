"""What mypy's cache depends on besides the code that it checks."""

import hashlib
from pathlib import Path

import sitypes
from sitypes._notation.error_details import are_requested

from .settings import Settings

_STAGES = ("_algebra", "_catalogue", "_notation")


def cache_version() -> str:
    """A digest of the plugin's and the catalogue's sources, and of the settings in force."""
    digest = hashlib.sha256(repr((Settings.latest, are_requested())).encode())
    package = Path(sitypes.__file__).parent
    folders = [Path(__file__).parent, *(package / name for name in _STAGES)]
    sources = [source for folder in folders for source in folder.rglob("*.py")]
    for source in sorted(sources):
        digest.update(source.read_bytes())
    return digest.hexdigest()
