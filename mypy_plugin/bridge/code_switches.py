"""Error codes that sitypes' own settings enable.

In mypy's section such a code would stop every run of mypy that doesn't load the plugin.
"""

from __future__ import annotations

from collections.abc import Sequence

from mypy.errorcodes import error_codes
from mypy.options import Options


def enable_codes(options: Options, codes: Sequence[str]) -> list[str]:
    """Enables the codes that mypy's options don't disable. Gives a message for each unknown one."""
    for code in codes:
        if code in error_codes and code not in options.disable_error_code:
            options.enabled_error_codes.add(error_codes[code])
    return [
        f'error: The sitypes setting "enable_error_code" has an unknown code, "{code}"'
        for code in codes
        if code not in error_codes
    ]
