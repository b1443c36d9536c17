"""Where units can't be checked, mypy stops with the cause. It never reports success."""

import os
import sys

import pytest
from sitypes_mypy.settings import Settings
from support.commands import WRONG_SUM, check, error_places, mypy, run, write

GREEDY = """\
from mypy.plugin import Plugin

class Greedy(Plugin):
    def get_type_analyze_hook(self, fullname):
        if fullname == {name!r}:
            return lambda ctx: ctx.api.named_type("builtins.str", [])

def plugin(version):
    return Greedy
"""
LISTED = "[mypy]\nplugins = sitypes.mypy\n"
ENTRIES = {
    "mypy": "from mypy.__main__ import console_entry; console_entry()",
    "check": "from sitypes._commands.main import main; sys.exit(main(['check', *sys.argv[1:]]))",
}


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    return {"MYPY_CACHE_DIR": str(tmp_path_factory.mktemp("cache"))}


def assert_stopped(result, cause):
    output = result.stdout + result.stderr
    assert result.returncode == 2, output
    assert cause in output
    assert not [word for word in ("Traceback", "INTERNAL", "Success", "report") if word in output]


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("builtins.str", []),
        ("builtins.str", [f"--cache-dir={os.devnull}"]),
        ("sitypes._annotations.Quantity", []),
    ],
    ids=["str", "str with no cache", "Quantity"],
)
def test_an_earlier_plugin_takes_the_annotations(tmp_path, cache, name, options):
    files = {"a.py": WRONG_SUM, "greedy.py": GREEDY.format(name=name)}
    write(tmp_path, files | {"mypy.ini": "[mypy]\nplugins = greedy.py, sitypes.mypy\n"})
    assert_stopped(mypy(tmp_path, *options, "a.py", **cache), "listed before it (greedy.py)")


def test_an_earlier_plugin_does_no_harm_to_plain_code_or_to_the_command(tmp_path, cache):
    files = {"a.py": WRONG_SUM, "b.py": "x = 1\n", "greedy.py": GREEDY.format(name="builtins.str")}
    write(tmp_path, files | {"mypy.ini": "[mypy]\nplugins = greedy.py, sitypes.mypy\n"})
    assert mypy(tmp_path, "b.py", **cache).returncode == 0
    assert error_places(check(tmp_path, "a.py", **cache)) == ["a.py:3"]


@pytest.mark.parametrize(
    ("files", "options", "cause"),
    [
        ({}, ["--no-site-packages"], "with --no-site-packages"),
        ({"sitypes.py": "from typing import Any\nunits: Any\n"}, [], "sitypes.py for sitypes"),
        (
            {
                "mypy.ini": f"{LISTED}[mypy-sitypes.units]\n"
                "follow_imports = skip\nfollow_imports_for_stubs = True\n"
            },
            [],
            "set to skip sitypes.units",
        ),
    ],
    ids=["no site packages", "a file of the same name", "skipped"],
)
def test_sitypes_itself_is_any(tmp_path, cache, files, options, cause):
    write(tmp_path, {"a.py": WRONG_SUM, "mypy.ini": LISTED} | files)
    command = [sys.executable, "-P", "-m", "mypy", "--ignore-missing-imports", *options, "a.py"]
    assert_stopped(run(command, tmp_path, **cache), cause)


@pytest.mark.parametrize("entry", ENTRIES)
@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("import mypy.main; sys.modules['mypy.checker_state'] = None", "mypy.checker_state"),
        (
            "import sitypes_mypy.bridge.private_api as api\n"
            "api.cast = lambda kind, value: object()",
            "has no attribute",
        ),
    ],
    ids=["a module", "an attribute"],
)
def test_mypys_private_api_has_moved(tmp_path, cache, entry, change, cause):
    write(tmp_path, {"a.py": WRONG_SUM, "mypy.ini": LISTED})
    program = f"import sys\n{change}\n{ENTRIES[entry]}"
    result = run([sys.executable, "-c", program, "a.py"], tmp_path, **cache)
    assert_stopped(result, cause)
    (line,) = (result.stdout + result.stderr).splitlines()
    assert "sitypes cannot check units with mypy" in line


@pytest.mark.parametrize(
    ("name", "text", "encoding", "cause"),
    [
        ("mypy.ini", "[mypy]\n# 20 °C\n", "cp1252", "line 2 is not in UTF-8"),
        ("pyproject.toml", "# 20 °C\n[tool.sitypes]\n", "cp1252", "line 1 is not in UTF-8"),
        ("setup.cfg", "[mypy]\n", "utf-16", "UTF-16"),
        ("mypy.ini", "[mypy]\n[sitypes]\nannotated = true\n", "utf-8-sig", "byte-order mark"),
    ],
)
def test_a_configuration_that_mypy_cannot_read(tmp_path, name, text, encoding, cause):
    write(tmp_path, {"a.py": WRONG_SUM})
    (tmp_path / name).write_text(text, encoding=encoding)
    result = check(tmp_path, PYTHONUTF8="1")
    assert_stopped(result, cause)
    (line,) = (result.stdout + result.stderr).splitlines()
    assert name in line


@pytest.mark.parametrize(
    ("name", "text", "encoding", "problem"),
    [
        ("setup.cfg", "[metadata]\n[sitypes]\nannotated = true\n", "utf-8", None),
        (".mypy.ini", "[sitypes]\nannotated = true\n", "utf-8-sig", None),
        ("pyproject.toml", "[tool.sitypes]\nannotated = true\n", "utf-8-sig", None),
        ("pyproject.toml", "[tool.sitypes]\nannotated = true\n", "utf-16", "UTF-16"),
        ("pyproject.toml", "[sitypes]\nannotated = true\n", "utf-8", "write [tool.sitypes]"),
        ("setup.cfg", "[tool:sitypes]\nannotated = true\n", "utf-8", "write [sitypes]"),
        ("mypy.ini", "[mypy]\n[tool.sitypes]\nannotated = true\n", "utf-8", "write [sitypes]"),
    ],
)
@pytest.mark.parametrize("mypy_config", [None, "../mypy.ini"])
def test_a_setting_is_never_lost(tmp_path, monkeypatch, mypy_config, name, text, encoding, problem):
    write(tmp_path, {"mypy.ini": "[mypy]\n[sitypes]\ninfer = main\n", "sub/a.py": ""})
    (tmp_path / name).write_text(text, encoding=encoding)
    monkeypatch.chdir(tmp_path / "sub")
    settings = Settings(mypy_config)
    if problem:
        (message,) = settings.problems
        assert problem in message and name in message
    else:
        assert (settings.annotated, settings.infer, settings.problems) == (True, ("main",), [])
