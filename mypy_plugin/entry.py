"""What mypy asks of a plugin module: a class, and a version for its cache."""

import hashlib
import re
from pathlib import Path

import sitypes

OLDEST_MYPY = (1, 18)
FIRST_UNSUPPORTED_MYPY = (3, 0)


def plugin(version: str) -> type:
    """The plugin's class, or a plain refusal if this mypy lacks what the hooks lean on."""
    release = tuple(int(part) for part in re.findall(r"\d+", version)[:2])
    if not OLDEST_MYPY <= release < FIRST_UNSUPPORTED_MYPY:
        from mypy.errors import CompileError

        oldest = ".".join(map(str, OLDEST_MYPY))
        limit = FIRST_UNSUPPORTED_MYPY[0]
        raise CompileError(
            [
                f"error: sitypes supports mypy {oldest} to {limit - 1}.x, not {version}; "
                f'run: pip install "mypy>={oldest},<{limit}"'
            ]
        )
    from .plugin import SitypesPlugin

    return SitypesPlugin


def cache_version() -> str:
    """A digest of the plugin's and the catalogue's sources, and of the settings in force."""
    from .settings import Settings

    digest = hashlib.sha256(repr(Settings.latest).encode())
    sources = [*Path(__file__).parent.rglob("*.py"), *Path(sitypes.__file__).parent.glob("*.py")]
    for source in sorted(sources):
        digest.update(source.read_bytes())
    return digest.hexdigest()
