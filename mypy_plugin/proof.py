"""Stops a build in which units would go unchecked, since mypy would call that a success."""

from __future__ import annotations

from collections.abc import Mapping

from mypy.errors import CompileError
from mypy.nodes import MypyFile
from mypy.options import Options
from mypy.plugin import Plugin

from . import names

_ENTRY = "sitypes.mypy"
_CLAIMED = (names.FIRST_ANNOTATION, names.QUANTITY_ANNOTATION, names.ARRAY_ANNOTATION)
_PUBLIC = ("units", "constants", "levels", "arrays", "pandas", "xarray")
_STUBS = (
    *("sitypes", names.ANNOTATIONS, names.DIMENSION_NAMES, names.CHECKED, names.CHECKED_ARRAYS),
    *(f"sitypes.{name}" for name in _PUBLIC),
)


def hooks_did_not_run(options: Options) -> str:
    """The message for a build that reached a module's contents without the hook at its start."""
    listed = [entry.partition(":")[0] for entry in options.plugins]
    if earlier := listed[: listed.index(_ENTRY)] if _ENTRY in listed else listed:
        return (
            f"sitypes cannot check units: a plugin listed before it ({', '.join(earlier)}) takes "
            f'the annotations that it needs; put "{_ENTRY}" first in `plugins`'
        )
    return (
        "sitypes cannot check units: this mypy does not call its hook at the start of a module; "
        "update sitypes, or install an older mypy"
    )


def require_annotations(earlier: list[Plugin], options: Options, reads_metadata: bool) -> None:
    """mypy gives an annotation to the first plugin that claims it, and to no other."""
    needed = (*_CLAIMED, *(names.ANNOTATED if reads_metadata else ()))
    if any(plugin.get_type_analyze_hook(name) for plugin in earlier for name in needed):
        raise CompileError([f"error: {hooks_did_not_run(options)}"])


def require_stubs(module: MypyFile, modules: Mapping[str, MypyFile], options: Options) -> None:
    """For a module that uses sitypes. Without the stubs, every quantity is `Any`."""
    package = modules.get("sitypes")
    if skipped := _skipped_stub(options):
        cause = (
            f"mypy is set to skip {skipped}; set `follow_imports = normal` for sitypes.*, "
            "or leave `follow_imports_for_stubs` off"
        )
    elif package is not None and not package.is_stub:
        cause = f"mypy takes {package.path} for sitypes; rename or exclude it"
    elif names.IN_USE in modules:
        return
    elif options.python_executable is None:
        cause = "mypy cannot find sitypes with --no-site-packages; leave that option out"
    else:
        cause = f"mypy cannot find sitypes; install it for {options.python_executable}"
    raise CompileError([f"{module.path}: error: sitypes cannot check units: {cause}"])


def _skipped_stub(options: Options) -> str | None:
    for name in _STUBS:
        own = options.clone_for_module(name)
        if own.follow_imports in ("skip", "error") and own.follow_imports_for_stubs:
            return name
    return None
