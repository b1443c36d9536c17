"""A mypy whose insides have moved. This module imports nothing that could have moved with them."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from traceback import extract_tb
from typing import NoReturn

from mypy.version import __version__

NEWEST_TESTED_MYPY = "2.5"
# The modules that do nothing but reach into mypy, so that a failure in them is not one of logic.
_REACHING = {Path(__file__).with_name(name) for name in ("private_api.py", "plugin_chain.py")}


def has_moved(error: BaseException) -> bool:
    """Whether mypy lacks a name, or has changed a signature, that the bridge leans on."""
    if isinstance(error, ImportError):
        return (error.name or "").partition(".")[0] == "mypy"
    frames = extract_tb(error.__traceback__)
    is_in_bridge = bool(frames) and Path(frames[-1].filename) in _REACHING
    return is_in_bridge and isinstance(error, AttributeError | TypeError)


def refusal(error: BaseException) -> str:
    cause = " ".join(str(error).split())
    return (
        f"error: sitypes cannot check units with mypy {__version__} ({cause}); "
        f'update sitypes, or run: pip install "mypy=={NEWEST_TESTED_MYPY}.*"'
    )


def stop(error: BaseException) -> NoReturn:
    """End the run from inside mypy's checker, which takes any `Exception` for its own crash."""
    print(refusal(error), file=sys.stderr, flush=True)
    raise SystemExit(2)


@contextmanager
def stopping_if_moved() -> Iterator[None]:
    try:
        yield
    except (ImportError, AttributeError, TypeError) as error:
        if has_moved(error):
            stop(error)
        raise
