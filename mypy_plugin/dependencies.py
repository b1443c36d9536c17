"""The stubs that a module needs although it doesn't import them."""

from __future__ import annotations

from mypy.nodes import Import, MypyFile

from . import names
from .settings import Settings

# As for an import at the top of a module, which mypy analyses first.
_PRIORITY = 10
# Importing NumPy alone brings these into a build.
_WITH_ARRAYS = {"sitypes", names.ANNOTATIONS, names.DIMENSION_NAMES, names.CHECKED_ARRAYS}


def extra_dependencies(file: MypyFile, settings: Settings) -> list[tuple[int, str, int]]:
    package = names.package_of(file.fullname)
    if (package in names.FOREIGN_PACKAGES and file.is_stub) or file.fullname in _WITH_ARRAYS:
        return []
    imported = {names.package_of(module) for module in _imports(file)}
    needed = [names.IN_USE] if "sitypes" in imported else []
    if package != "sitypes":
        if settings.annotated:
            needed = [names.IN_USE, names.ANNOTATIONS]
        if not imported.isdisjoint(("numpy", "scipy")):
            needed.append(names.CHECKED_ARRAYS)
    return [(_PRIORITY, module, -1) for module in needed]


def _imports(file: MypyFile) -> list[str]:
    modules = []
    for statement in file.imports:
        if isinstance(statement, Import):
            modules += [module for module, _ in statement.ids]
        elif not statement.is_unreachable and not getattr(statement, "relative", 0):
            modules.append(getattr(statement, "id", ""))
    return modules
