"""What mypy asks of a plugin module: its class."""

import re

OLDEST_MYPY = (1, 18)
FIRST_UNSUPPORTED_MYPY = (3, 0)


def plugin(version: str) -> type:
    """The plugin's class, or a plain refusal if this mypy lacks what the hooks lean on."""
    from mypy.errors import CompileError

    release = tuple(int(part) for part in re.findall(r"\d+", version)[:2])
    if not OLDEST_MYPY <= release < FIRST_UNSUPPORTED_MYPY:
        oldest = ".".join(map(str, OLDEST_MYPY))
        limit = FIRST_UNSUPPORTED_MYPY[0]
        raise CompileError(
            [
                f"error: sitypes supports mypy {oldest} to {limit - 1}.x, not {version}; "
                f'run: pip install "mypy>={oldest},<{limit}"'
            ]
        )
    from .bridge import faults

    try:
        from .plugin import SitypesPlugin
    except (ImportError, AttributeError, TypeError) as error:
        faults.stop(error)
    return SitypesPlugin
