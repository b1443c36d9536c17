"""`sitypes`, `sitypes.units`, `sitypes.constants` and the files generated with them."""

import ast
import math
import subprocess
import sys
from pathlib import Path

import pytest

import sitypes
from sitypes import constants
from sitypes import units as u
from sitypes._catalogue.lookup import POINT_NAMES, PREFIXES, ROWS, Entry, find, words
from sitypes._generate import generated_files
from sitypes._generate.listing import unit_attributes

ROOT = Path(__file__).resolve().parents[2]


def test_generated_files_are_current():
    files = generated_files().items()
    stale = [name for name, text in files if (ROOT / name).read_text(encoding="utf-8") != text]
    assert stale == [], "run `python -m sitypes._generate`"


def test_the_stub_exports_what_the_package_does():
    tree = ast.parse((ROOT / "stubs" / "__init__.pyi").read_text(encoding="utf-8"))
    listed = next(node.value for node in tree.body if ast.unparse(node).startswith("__all__"))
    assert sorted(ast.literal_eval(listed)) == sorted(sitypes.__all__)


def modules_loaded_by(statements):
    """Without `site`, which may load modules that would then go unnoticed."""
    script = (
        f"import sys; sys.path.insert(0, {str(Path(sitypes.__file__).parents[1])!r})\n"
        f"before = set(sys.modules)\n{statements}\nprint(*set(sys.modules) - before)"
    )
    return set(subprocess.check_output([sys.executable, "-S", "-c", script], text=True).split())


def test_using_a_unit_imports_nothing_else():
    loaded = modules_loaded_by("from sitypes import units, constants; units.km * constants.c")
    loaded -= {"unicodedata"}  # the compiler's, for names such as Ω, if there is no bytecode yet
    assert loaded == {"sitypes", "sitypes._public_names", "sitypes.units", "sitypes.constants"}


def test_a_conversion_does_not_load_the_speller():
    loaded = modules_loaded_by("import sitypes; sitypes.convert(1, 'km/h', 'm/s')")
    assert "sitypes._notation.conversion" in loaded
    assert "sitypes._notation.spelling" not in loaded


def test_nothing_public_loads_mypy_or_numpy():
    loaded = modules_loaded_by("from sitypes import *; import sitypes.levels; Quantity[Length]")
    assert not loaded & {"mypy", "numpy"}


def test_values():
    assert (u.km, u.ft, u.tonne, u.hour, u.kJ) == (1000, 0.3048, 1000, 3600, 1000)
    assert u.um == u.µm == getattr(u, "\u00b5m") == u.micrometre == u.micrometer == 1e-6  # noqa: B009
    assert u.kohm == u.kΩ == u.kiloohm == 1000
    assert (u.deg, u.percent, u.KiB, u.qg) == (math.pi / 180, 0.01, 8192, 1e-33)
    assert u.dB == u.bel == u.Np == 1
    assert (u.degC, u.degF) == (u.delta_degC, u.delta_degF) == (1, 5 / 9)
    assert all(type(getattr(u, each.name)) is float for each in unit_attributes())
    assert {"degC", "degF", "celsius", "degree_Fahrenheit"} <= POINT_NAMES <= set(dir(u))


def test_only_the_known_spellings_are_shadowed():
    shadowed = {
        prefix + symbol
        for row in ROWS
        for symbol in words(row.symbols)
        for prefix in ("", *row.prefixes.split())
        if find(prefix + symbol) != Entry(row, prefix)
    }
    # kg is its own row, B alone is the bel, and the others are refused as ambiguous.
    assert shadowed == {"kg", "B", "kt", "mb"}
    for row in ROWS:
        for name in words(row.names):
            for prefix in ("", *row.prefixes.split()):
                written = (PREFIXES[prefix].name if prefix else "") + name
                assert find(written).unit is Entry(row, prefix).unit, written


@pytest.mark.parametrize(("module", "name"), [(sitypes, "Length"), (u, "km"), (constants, "k_B")])
def test_dir_and_star_imports(module, name):
    names = {}
    exec(f"from {module.__name__} import *", names)
    assert names[name] is getattr(module, name)
    assert name in dir(module)


@pytest.mark.parametrize(
    ("module", "name", "advice"),
    [
        (u, "Kg", "'kg'"),
        (u, "feet", "'ft' or 'foot'"),
        (u, "kilometr", "'kilometre'"),
        (u, "kt", "'kn'"),
        (constants, "kB", "'k_B'"),
        (sitypes, "Lenght", "'Length'"),
    ],
)
def test_unknown_names_get_suggestions(module, name, advice):
    with pytest.raises(AttributeError, match=advice):
        getattr(module, name)


def test_suggestions_do_not_lead_to_another_quantity():
    from sitypes import constants, units

    with pytest.raises(AttributeError, match=r"write N \* m"):
        _ = units.Nm
    with pytest.raises(AttributeError, match=r"did you mean 'g_n'\?"):
        _ = constants.g
