"""What a module imports."""

from __future__ import annotations

from mypy.nodes import Import, ImportFrom, MypyFile


def imported_modules(file: MypyFile) -> list[str]:
    """The absolute imports. A name that is imported from a package may be a module too."""
    modules = []
    for statement in file.imports:
        if isinstance(statement, Import):
            modules += [module for module, _ in statement.ids]
        elif not statement.is_unreachable and not getattr(statement, "relative", 0):
            source = getattr(statement, "id", "")
            modules.append(source)
            if isinstance(statement, ImportFrom):
                modules += [f"{source}.{name}" for name, _ in statement.names]
    return modules


def imports_arrays(file: MypyFile) -> bool:
    return any(name.partition(".")[0] in ("numpy", "scipy") for name in imported_modules(file))
