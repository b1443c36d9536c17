"""Programs with arrays get exactly their marked errors, in each of mypy's modes."""

from pathlib import Path

import pytest
from mypy.version import __version__ as mypy_version
from support.checking import SHARED, assert_as_marked, diagnostics, run, shared, write

CASES = {path.name: path.read_text("utf-8") for path in Path(__file__).parent.glob("cases/*.py")}
_CONTRACT = SHARED / "cases/arrays.py"
CONTRACT = {"contract.py": _CONTRACT.read_text("utf-8")} if _CONTRACT.exists() else {}
FILES = CASES | CONTRACT


def said(project, *options, module="mypy"):
    return sorted(diagnostics(run(project, *options, "--strict", *FILES, module=module)), key=str)


def touch_all(project, comment):
    write(project, {name: f"{text}# {comment}\n" for name, text in FILES.items()})


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("arrays")
    write(folder, FILES)
    return folder


@pytest.fixture(scope="module")
def cold(project):
    return said(project)


@pytest.mark.parametrize("name", sorted(CASES))
def test_case(name, cold):
    assert_as_marked({name: CASES[name]}, [d for d in cold if d.file == name])


def test_the_contracts_case(cold):
    shared("cases/arrays.py")
    assert_as_marked(CONTRACT, [d for d in cold if d.file not in CASES])


def test_warm_cache(project, cold):
    touch_all(project, "checked again, with the stubs from the cache")
    assert said(project) == cold


@pytest.mark.slow
@pytest.mark.skipif(mypy_version.startswith("1."), reason="mypy 1 has no parallel mode")
def test_parallel(project, cold):
    assert said(project, "-n", "2", "--cache-dir", "parallel") == cold


@pytest.mark.slow
def test_daemon(project, cold):
    try:
        assert said(project, "run", "--", module="mypy.dmypy") == cold
        touch_all(project, "checked again by the daemon")
        assert said(project, "run", "--", module="mypy.dmypy") == cold
    finally:
        run(project, "kill", module="mypy.dmypy")
