"""The marked cases give exactly their errors, in each of mypy's modes."""

import re
from pathlib import Path

import pytest
from mypy.version import __version__ as mypy_version
from support.checking import CONFIG, SHARED, assert_as_marked, diagnostics, run, shared, write

SETTINGS = f"{CONFIG}[sitypes]\nannotated = true\n"
# Those that import NumPy take longer, and have runs of their own.
CASES = {
    path.name: path.read_text("utf-8")
    for pattern in ("*/cases/*.py", "libraries/stdlib/cases/*.py")
    for path in Path(__file__).parent.glob(pattern)
}
CONTRACT = {
    f"contract_{name}.py": (SHARED / f"cases/{name}.py").read_text("utf-8")
    for name in ("core", "units", "generics")
    if (SHARED / "cases").exists()
}
FILES = CASES | CONTRACT


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cases")
    write(folder, FILES, SETTINGS)
    return folder


@pytest.fixture(scope="module")
def cold(project):
    return sorted(diagnostics(run(project, *FILES)), key=str)


def touch_all(project, comment):
    write(project, {name: f"{text}# {comment}\n" for name, text in FILES.items()}, SETTINGS)


@pytest.mark.parametrize("name", sorted(CASES))
def test_case(name, cold):
    assert_as_marked({name: CASES[name]}, [d for d in cold if d.file == name])


def test_the_contracts_cases(cold):
    shared("cases")
    assert_as_marked(CONTRACT, [d for d in cold if d.file not in CASES])


def test_warm_cache(project, cold):
    assert sorted(diagnostics(run(project, *FILES)), key=str) == cold
    touch_all(project, "checked again, with the stubs from the cache")
    assert sorted(diagnostics(run(project, *FILES)), key=str) == cold


@pytest.mark.skipif(mypy_version.startswith("1."), reason="mypy 1 has no parallel mode")
def test_parallel(project, cold):
    found = diagnostics(run(project, "-n", "2", "--cache-dir", "parallel", *FILES))
    assert sorted(found, key=str) == cold


def without_self(found):
    """After an edit, the daemon of mypy 1 prints a protocol's methods without their `self`."""
    if not mypy_version.startswith("1."):
        return found
    return sorted(re.sub(r"\(self(, )?", "(", str(each)) for each in found)


def test_daemon(project, cold):
    def recheck():
        return sorted(diagnostics(run(project, "run", "--", *FILES, module="mypy.dmypy")), key=str)

    try:
        assert recheck() == cold
        touch_all(project, "checked again by the daemon")
        assert without_self(recheck()) == without_self(cold)
    finally:
        run(project, "kill", module="mypy.dmypy")


def test_the_contracts_cases_are_clean_without_the_plugin(tmp_path):
    shared("cases")
    write(tmp_path, CONTRACT, "[mypy]\n")
    assert diagnostics(run(tmp_path, *CONTRACT)) == []
