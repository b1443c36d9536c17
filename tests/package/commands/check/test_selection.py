"""Which files are checked, under which settings, and which errors are shown."""

import pytest
from support.commands import WRONG_SUM, error_places, run, write

from sitypes._commands.check import CannotCheck
from sitypes._commands.check.run import Check

ANNOTATED = "[tool.sitypes]\nannotated = true\n"
FEET = (
    'from typing import Annotated as A\ndef f(a: A[float, "ft"], b: A[float, "s"]) -> None: a + b\n'
)
MIXED = """\
import absent
from sitypes import Length, Quantity, Time, units as u

def walk(distance: Quantity[Length]) -> Quantity[Time]:
    count: int = "one"
    len(3)
    walk(u.s)
    height: Quantity[Length] = u.s
    heights: list[Quantity[Length]] = [u.s]
    distance + u.s
    return distance
"""


OF_FORM = """\
from sitypes import Length, Quantity

class Base:
    def resize(self) -> None: ...

class Pipe(Base):
    def resize(self, bore: Quantity[Length]) -> None:
        bore[0] = bore[1]
    bore: Quantity[Length]
    def __eq__(self, other: "Pipe") -> bool: return True
"""


def test_units_only_leaves_out_what_no_unit_would_mend(tmp_path, quick_check):
    write(tmp_path, {"form.py": OF_FORM})
    assert error_places(quick_check()) == ["form.py:7", "form.py:8", "form.py:8", "form.py:10"]
    assert error_places(quick_check("--units-only")) == []


@pytest.fixture
def planned(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments, **named: Check(arguments, **named)


def test_units_only(tmp_path, quick_check):
    write(tmp_path, {"mixed.py": MIXED, "other.py": "x: int = ''\n"})
    about_units = [f"mixed.py:{line}" for line in range(7, 12)]
    result = quick_check("--units-only")
    assert (result.returncode, error_places(result)) == (1, about_units)
    assert "Not found: 1 import" in result.stdout
    assert result.stdout.endswith("Found 5 errors in 1 file (checked 2 source files)\n")
    write(tmp_path, {"setup.cfg": "[sitypes]\nunits_only = true\n"})
    result = quick_check("other.py")
    assert result.returncode == 0
    assert "declares no unit" in result.stderr
    assert len(error_places(quick_check("--no-units-only"))) == 9


def test_units_only_still_stops_at_a_syntax_error(tmp_path, quick_check):
    write(tmp_path, {"broken.py": "x = = 1\n"})
    result = quick_check("--units-only", "--write-baseline", "known.txt")
    assert (result.returncode, error_places(result)) == (2, ["broken.py:1"])
    assert not (tmp_path / "known.txt").exists()


def test_units_that_come_from_an_imported_module_are_met(tmp_path, quick_check):
    files = {"lib.py": "from sitypes.units import m as m\n", "use.py": "from lib import m\nm + m\n"}
    write(tmp_path, files)
    for _ in ("cold", "warm"):
        result = quick_check("use.py")
        assert (result.returncode, result.stderr) == (0, "")


def test_a_setting_enables_a_code(tmp_path, quick_check):
    source = "from sitypes import units as u\ndef untyped(x): ...\nuntyped(u.m)\n"
    setting = '[tool.sitypes]\nenable_error_code = ["unchecked-dimension"]\n'
    write(tmp_path, {"leak.py": source, "pyproject.toml": setting})
    assert error_places(quick_check()) == ["leak.py:3"]
    write(tmp_path, {"pyproject.toml": setting.replace("unchecked", "unheard")})
    result = quick_check()
    assert result.returncode == 2
    assert 'unknown code, "unheard-dimension"' in result.stdout + result.stderr


@pytest.mark.parametrize("has_git", [True, False])
def test_a_bare_check_passes_over_what_is_not_the_projects(tmp_path, planned, has_git):
    own = ["main.py", "pkg/__init__.py", "pkg/build/__init__.py", "tools/dist/pack.py"]
    foreign = [
        "build/lib/main.py",
        "dist/a.py",
        "env/bin/b.py",
        "conda/c.py",
        "out/d.py",
        "e_gen.py",
    ]
    marks = {"env/pyvenv.cfg": "", "conda/conda-meta/history": "", ".gitignore": "out\n*_gen.py\n"}
    write(tmp_path, dict.fromkeys([*own, *foreign, "out/e.ipynb", "kept_gen.py"], "") | marks)
    if has_git:
        run(["git", "init"], tmp_path)
        run(["git", "add", "--force", "kept_gen.py"], tmp_path)
    assert sorted(planned().files) == sorted(own + ["kept_gen.py"] * has_git)
    assert planned("build", "out").files == ["build/lib/main.py", "out/d.py", "out/e.ipynb"]


def test_mypy_is_told_what_to_pass_over(tmp_path, quick_check):
    write(tmp_path, {"sum.py": WRONG_SUM, "build/lib/sum.py": WRONG_SUM, "old/sum.py": WRONG_SUM})
    assert error_places(quick_check("--exclude", "old")) == ["sum.py:3"]


def test_the_files_setting(tmp_path, planned):
    write(tmp_path, {"my src/a.py": "", "b.py": "", "setup.cfg": "[sitypes]\nfiles = my src\n"})
    write(tmp_path, {"mypy.ini": "[mypy]\nfiles = b.py\n"})
    assert (planned().files, planned("b.py").files) == (["my src/a.py"], ["b.py"])


def test_a_projects_settings_apply_from_outside_it(tmp_path, quick_check):
    write(tmp_path, {"proj/pyproject.toml": ANNOTATED, "proj/src/feet.py": FEET})
    assert error_places(quick_check("proj/src")) == ["proj/src/feet.py:2"]


def test_projects_with_different_settings_are_not_checked_together(tmp_path, planned):
    write(tmp_path, {"proj/pyproject.toml": ANNOTATED, "proj/feet.py": FEET})
    assert planned().settings.annotated
    write(tmp_path, {"loose.py": ""})
    with pytest.raises(CannotCheck, match="run `sitypes check proj`"):
        planned()
    assert not planned("loose.py").settings.annotated
    write(tmp_path, {"pyproject.toml": ANNOTATED})
    assert planned().settings.annotated
