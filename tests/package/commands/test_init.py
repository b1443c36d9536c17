"""`sitypes init` takes a project that declares no unit to a check that CI can hold."""

import re
from pathlib import Path

import pytest
from sitypes_mypy.settings import read_section
from support.commands import SITYPES, error_places, run, write

from sitypes._commands.check import CannotCheck
from sitypes._commands.check.findings import Finding
from sitypes._commands.check.sources import Sources
from sitypes._commands.init.config_edit import file_for_settings, with_settings
from sitypes._commands.init.project import locate
from sitypes._commands.init.suspects import likeliest_first

PYPROJECT = '# Flight.\n[project]\nname   = "flight"  # aligned\n'
MODEL = '''\
def speed(distance, time):
    """Mean speed.

    Parameters
    ----------
    distance : float
        Distance flown [m]
    time : float
        Time taken [s]

    Returns
    -------
    v : float
        Speed [m/s]
    """
    return distance * time

count: int = "many"
'''
SETTINGS = {"infer": True, "enable_error_code": ["hidden-unit"], "files": ["my src"]}


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_from_nothing_to_a_gate(tmp_path, tmp_path_factory):
    cache = str(tmp_path_factory.mktemp("cache"))

    def sitypes(*arguments):
        return run([*SITYPES, *arguments], tmp_path, MYPY_CACHE_DIR=cache)

    files = {"pyproject.toml": PYPROJECT, "flight/__init__.py": "", "flight/model.py": MODEL}
    write(tmp_path, files | {"examples/a/main.py": "", "examples/b/main.py": ""})
    before = contents(tmp_path)
    plan = run([*SITYPES, "init"], tmp_path)
    assert (plan.returncode, contents(tmp_path)) == (0, before)
    assert "infer = true" in plan.stdout and "two modules of one name: examples" in plan.stdout

    done = sitypes("init", "--write")
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "pyproject.toml").read_text().startswith(PYPROJECT)
    assert read_section(tmp_path / "pyproject.toml") == {
        "files": ["flight"],
        "infer": True,
        "enable_error_code": ["hidden-unit"],
        "baseline": "sitypes-baseline.txt",
        "units_only": True,
    }
    (suspect,) = error_places(done)
    model = (tmp_path / "flight/model.py").read_text()
    assert "distance * time" in model.splitlines()[int(suspect.split(":")[1]) - 1]
    counted = re.search(r"\nCoverage\n\d+ of (\d+) functions? checked", done.stdout)
    assert int(counted[1]) == model.count("def ")
    assert sitypes("check").returncode == 0

    write(tmp_path, {"flight/later.py": "from sitypes import units as u\n\nu.m + u.s\n"})
    before = contents(tmp_path)
    again = sitypes("init", "--write")
    assert (again.returncode, contents(tmp_path)) == (0, before)
    assert error_places(sitypes("check")) == ["flight/later.py:3"]


def test_nothing_is_written_if_the_configured_files_are_missing(tmp_path):
    write(tmp_path, {"mypy.ini": "[mypy]\nfiles = model.py, scripts\n", "model.py": MODEL})
    before = contents(tmp_path)
    result = run([*SITYPES, "init", "--write"], tmp_path)
    assert (result.returncode, contents(tmp_path)) == (2, before)
    assert "lists scripts, which is not there" in result.stderr


@pytest.mark.parametrize(
    ("name", "old"),
    [
        ("pyproject.toml", b""),
        ("pyproject.toml", b"[project]\r\nname = 'a'  # no end of line"),
        ("pyproject.toml", b"[tool.sitypes]  # units\n  annotated = true\n\n[tool.z]\nx = 1\n"),
        ("pyproject.toml", b"\xef\xbb\xbf[tool.sitypes]"),
        ("setup.cfg", b"[options]\ninstall_requires =\n    numpy\n"),
        ("mypy.ini", b"[sitypes]\r\n; why\r\n  annotated = true\r\n[mypy]\r\n"),
    ],
)
def test_settings_are_added_and_nothing_else_changes(tmp_path, name, old):
    file = tmp_path / name
    file.write_bytes(old)
    before = read_section(file) or {}
    new = with_settings(file, old, SETTINGS)
    file.write_bytes(new)
    assert read_section(file) == {**before, **SETTINGS}
    lines = iter(new.splitlines())
    assert all(line in lines for line in old.splitlines())
    assert new.count(b"\r\n") == (new.count(b"\n") if b"\r\n" in old else 0)


@pytest.mark.parametrize(
    ("old", "cause"),
    [(b"[tool]\nsitypes = { annotated = true }\n", "by hand: infer = true"), (b"[", "cannot read")],
)
def test_a_file_that_cannot_be_added_to(old, cause):
    with pytest.raises(CannotCheck, match=cause):
        with_settings(Path("pyproject.toml"), old, SETTINGS)


def test_a_project_built_by_setup_py_gets_no_pyproject(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert file_for_settings().name == "pyproject.toml"
    write(tmp_path, {"setup.py": ""})
    assert file_for_settings().name == "setup.cfg"


def test_the_root_is_found_from_a_part(tmp_path):
    write(tmp_path, {"a/pyproject.toml": "", "a/lib/x.py": "", "b/src/pkg/__init__.py": ""})
    assert locate([tmp_path / "a"]) == (tmp_path / "a", [])
    assert locate([tmp_path / "a/lib"]) == (tmp_path / "a", ["lib"])
    assert locate([tmp_path / "b/src/pkg"]) == (tmp_path / "b", ["src/pkg"])
    with pytest.raises(CannotCheck, match="no such file"):
        locate([tmp_path / "c"])


def test_a_lone_conflict_between_units_is_the_likeliest_mistake():
    listed = [
        ("tests/a.py", "Cannot add m and s", "dimension"),
        ("b.py", "Cannot add kg and a plain number", "dimension"),
        ("c.py", "Cannot add J and W", "dimension"),
        ("d.py", "Cannot add J and W", "dimension"),
        ("e.py", "0.0023 is taken to be in 1/K", "hidden-unit"),
        ("f.py", "Name is not defined", "name-defined"),
        ("g.py", "Cannot add N and Pa", "dimension"),
        ("h.py", "Cannot add ft and m", "unit-scale"),
    ]
    errors = [Finding(path, 1, "error", message, code) for path, message, code in listed]
    ranked = [error.path for error in likeliest_first(errors, Sources())]
    assert ranked == ["h.py", "g.py", "c.py", "d.py", "b.py", "tests/a.py"]
