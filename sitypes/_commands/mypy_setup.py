"""Switch the plugin on in the options that mypy read from a project's configuration."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mypy.options import Options

PLUGIN = "sitypes.mypy"


def preload_plugin() -> str | None:
    """Import the plugin, or give the reason why it refuses this mypy.

    Call it before options are read: mypy 1.18 rejects error codes that are not yet registered.
    """
    from mypy.errors import CompileError
    from mypy.version import __version__

    from sitypes.mypy import plugin

    try:
        plugin(__version__)
    except CompileError as refusal:
        return "\n".join(refusal.messages)
    return None


def enable_plugin(options: Options) -> None:
    """List the plugin once, and first: mypy asks plugins in order, and ours forwards."""
    others = [entry for entry in options.plugins if entry.partition(":")[0] != PLUGIN]
    options.plugins = [PLUGIN, *others]
    # mypy ignores `plugins` unless it has a configuration file, even an empty one.
    options.config_file = options.config_file or os.devnull
