"""Derives the modules, stubs and reference page that list units from the catalogue."""

from sitypes._generate import modules, reference, stubs


def generated_files() -> dict[str, str]:
    """The content of each generated file, by its path from the repository's root."""
    return {
        "sitypes/units.py": modules.units_module(),
        "sitypes/constants.py": modules.constants_module(),
        "sitypes/_dimension_names.py": modules.dimensions_module(),
        "sitypes/_public_names.py": modules.public_names_module(),
        "stubs/units.pyi": stubs.units_stub(),
        "stubs/constants.pyi": stubs.constants_stub(),
        "stubs/_dimension_names.pyi": stubs.dimensions_stub(),
        "docs/units.md": reference.reference_page(),
    }
