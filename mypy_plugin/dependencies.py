"""The stubs that a module needs although it doesn't import them."""

from __future__ import annotations

from mypy.nodes import MypyFile

from . import names
from .bridge.imports import imported_modules, imports_arrays
from .settings import Settings

# As for an import at the top of a module, which mypy analyses first.
_PRIORITY = 10
_CHECKED_LIBRARIES = "sitypes._checked_libraries"
# Importing NumPy alone brings these into a build.
_WITH_ARRAYS = {"sitypes", names.ANNOTATIONS, names.DIMENSION_NAMES, names.CHECKED_ARRAYS}
_WITH_ARRAYS |= {_CHECKED_LIBRARIES}


def extra_dependencies(file: MypyFile, settings: Settings) -> list[tuple[int, str, int]]:
    package = names.package_of(file.fullname)
    if (package in names.FOREIGN_PACKAGES and file.is_stub) or file.fullname in _WITH_ARRAYS:
        return []
    imported = {names.package_of(module) for module in imported_modules(file)}
    needed = [names.IN_USE] if "sitypes" in imported else []
    if package != "sitypes":
        if settings.annotated or settings.infers(file.fullname):
            needed = [names.IN_USE, names.ANNOTATIONS]
        if imports_arrays(file):
            needed += [names.CHECKED_ARRAYS, _CHECKED_LIBRARIES]
    return [(_PRIORITY, module, -1) for module in needed]
