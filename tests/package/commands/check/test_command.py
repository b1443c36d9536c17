"""`sitypes check` is mypy with the plugin on."""

import json
import re
import sys

import pytest
from mypy.options import Options
from support.commands import WRONG_SUM, check, error_places, mypy, run, write

UNTYPED = "def untyped(x): ...\n"
FEET = """\
from typing import Annotated

def add(a: Annotated[float, "ft"], b: Annotated[float, "s"]) -> None:
    print(a + b)
"""
LOCAL_PLUGIN = """\
from mypy.plugin import Plugin

class Local(Plugin):
    def get_function_hook(self, fullname):
        return forbid if fullname.endswith(".forbidden") else None

def forbid(context):
    context.api.fail(f"plugins: {context.api.options.plugins}", context.context)
    return context.default_return_type

def plugin(version):
    return Local
"""
INI = """\
[mypy]
files = src
mypy_path = $MYPY_CONFIG_FILE_DIR/typings
disallow_untyped_defs = True
[mypy-legacy]
disallow_untyped_defs = False
disable_error_code = dimension
"""
TOML = """\
[tool.mypy]
files = ["src"]
mypy_path = "$MYPY_CONFIG_FILE_DIR/typings"
disallow_untyped_defs = true
[[tool.mypy.overrides]]
module = "legacy"
disallow_untyped_defs = false
disable_error_code = ["dimension"]
"""


def test_needs_no_set_up_and_exits_as_mypy_does(tmp_path, quick_check):
    write(tmp_path, {"deep/wrong.py": WRONG_SUM, "right.py": "x = 1\n"})
    result = quick_check()
    assert (result.returncode, result.stderr) == (1, "")
    assert result.stdout.splitlines() == [
        "deep/wrong.py:3: error: Cannot add length (m) and time (s)  [dimension]",
        "Found 1 error in 1 file (checked 2 source files)",
    ]
    result = quick_check("right.py")
    assert (result.returncode, result.stdout) == (0, "Success: no issues found in 1 source file\n")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["deep", "right.py"]


@pytest.mark.parametrize(
    "arguments",
    [
        ["missing.py"],
        ["broken.py"],
        ["--no-such-option"],
        ["--config-file", "missing.ini"],
        ["-p", "missing"],
        ["--version"],
        ["--non-interactive", "broken.py"],
    ],
    ids=" ".join,
)
def test_fails_exactly_as_mypy_does(tmp_path, arguments):
    write(tmp_path, {"broken.py": "def (:\n"})
    ours, theirs = check(tmp_path, *arguments), mypy(tmp_path, *arguments)
    assert (ours.returncode, ours.stdout, ours.stderr) == (
        theirs.returncode,
        theirs.stdout,
        theirs.stderr,
    )


def test_an_empty_folder_is_an_error(tmp_path):
    result = check(tmp_path)
    assert result.returncode == 2
    assert "no .py[i] files" in result.stderr


def test_help_describes_the_command_and_mypys_options(tmp_path):
    result = check(tmp_path, "--help")
    assert result.returncode == 0
    assert result.stdout.startswith("usage: sitypes check")
    assert "--strict" in result.stdout


@pytest.mark.parametrize(
    ("name", "text", "arguments"),
    [
        ("mypy.ini", INI, []),
        (".mypy.ini", INI, []),
        ("setup.cfg", INI, []),
        ("pyproject.toml", TOML, []),
        ("other.toml", TOML, ["--config-file", "other.toml"]),
    ],
    ids=["mypy.ini", ".mypy.ini", "setup.cfg", "pyproject.toml", "--config-file"],
)
def test_honours_the_configuration(tmp_path, quick_check, name, text, arguments):
    files = {
        name: text,
        "src/model.py": WRONG_SUM + UNTYPED + "import vendored\n",
        "src/legacy.py": WRONG_SUM + UNTYPED,
        "typings/vendored.pyi": "",
        "not_listed.py": WRONG_SUM,
    }
    write(tmp_path, files)
    result = quick_check(*arguments)
    assert (error_places(result), result.stderr) == (["src/model.py:3", "src/model.py:4"], "")


def test_the_plugins_codes_are_known_to_options(tmp_path, quick_check):
    source = """\
    from sitypes import Length, Quantity, units

    def walk(distance: Quantity[Length]) -> None: ...
    def untyped(value): ...

    walk(2.0)
    walk(untyped(units.m))
    """
    write(tmp_path, {"codes.py": source, "mypy.ini": "[mypy]\ndisable_error_code = bare-number\n"})
    result = quick_check("--enable-error-code", "unchecked-dimension")
    assert (error_places(result), result.stderr) == (["codes.py:7"], "")


@pytest.mark.parametrize("listed", ["local.py", "local.py, sitypes.mypy", "sitypes.mypy, local.py"])
def test_keeps_other_plugins_and_lists_ours_once_and_first(tmp_path, quick_check, listed):
    files = {
        "config/mypy.ini": f"[mypy]\nplugins = {listed}\n",
        "config/local.py": LOCAL_PLUGIN,
        "calls.py": WRONG_SUM + "def forbidden() -> int: return 1\nforbidden()\n",
    }
    write(tmp_path, files)
    result = quick_check("--config-file=config/mypy.ini", "calls.py")
    assert error_places(result) == ["calls.py:3", "calls.py:5"]
    assert "plugins: ['sitypes.mypy', 'local.py']" in result.stdout


@pytest.mark.parametrize(
    ("arguments", "place"),
    [
        (["-m", "pack.inner"], "pack/inner.py:3"),
        (["-p", "pack"], "pack/inner.py:3"),
        (["-c", WRONG_SUM], "<string>:3"),
        (["--config-file=", "pack"], "pack/inner.py:3"),
        (["--exclude", "outside"], "pack/inner.py:3"),
        (["@arguments.txt"], "pack/inner.py:3"),
    ],
    ids=["-m", "-p", "-c", "no configuration", "options only", "argument file"],
)
def test_takes_mypys_targets(tmp_path, quick_check, arguments, place):
    files = {"pack/__init__.py": "", "pack/inner.py": WRONG_SUM, "outside.py": WRONG_SUM}
    write(tmp_path, files | {"arguments.txt": "pack\n"})
    assert error_places(quick_check(*arguments)) == [place]


def test_keeps_mypys_formats(tmp_path, quick_check):
    write(tmp_path, {"formats.py": WRONG_SUM})
    result = quick_check("--output", "json", "--junit-xml", "report.xml")
    (error,) = map(json.loads, result.stdout.splitlines())
    assert result.returncode == 1
    assert (error["file"], error["line"], error["code"]) == ("formats.py", 3, "dimension")
    assert "Cannot add" in (tmp_path / "report.xml").read_text()


@pytest.mark.skipif(not hasattr(Options(), "num_workers"), reason="this mypy has no workers")
def test_workers_load_the_plugin_and_its_settings(tmp_path):
    settings = "[tool.sitypes]\nannotated = true\n"
    settings += 'enable_error_code = ["hidden-unit"]\n'
    inferred = """\
    from sitypes import Length, Quantity, Time, units as u

    def period(length: Quantity[Length]) -> Quantity[Time]:
        return 0.4731 * length
    def add(a, b):
        return a + b
    add(u.m, u.s)
    """
    write(tmp_path, {"a.py": WRONG_SUM, "b.py": FEET, "c.py": inferred, "pyproject.toml": settings})
    result = check(tmp_path, "-n", "2", "--infer")
    assert sorted(error_places(result)) == ["a.py:3", "b.py:4", "c.py:4", "c.py:7"]
    assert "[hidden-unit]" in result.stdout


@pytest.mark.parametrize(
    ("files", "errors"),
    [
        ({}, 0),
        ({"pyproject.toml": "[tool.sitypes]\nannotated = true\n"}, 1),
        ({"pyproject.toml": "[tool.mypy]\n[tool.sitypes]\nannotated = true\n"}, 1),
        ({"mypy.ini": "[mypy]\n[sitypes]\nannotated = true\n"}, 1),
        ({"mypy.ini": "[mypy]\n", "pyproject.toml": "[tool.sitypes]\nannotated = true\n"}, 1),
    ],
    ids=["unset", "alone", "with mypy's", "ini", "beside an ini"],
)
def test_the_plugins_settings_apply_from_a_subfolder(tmp_path, quick_check, files, errors):
    write(tmp_path, files | {"sub/feet.py": FEET})
    assert error_places(quick_check(folder=tmp_path / "sub")) == ["feet.py:4"] * errors


def test_explains_mismatches_in_plain_words(tmp_path, quick_check):
    source = """\
    from sitypes import Energy, Mass, Quantity, Speed

    def store(energy: Quantity[Energy]) -> None: ...
    def kinetic(m: Quantity[Mass], v: Quantity[Speed]) -> Quantity[Energy]:
        energy: Quantity[Energy] = m * v
        store(m * v)
        return m * v
    """
    write(tmp_path, {"words.py": source})
    output = quick_check().stdout
    note = r"words.py:(\d): error: .*energy.*not momentum.*a factor of m/s is missing"
    assert re.findall(note, output) == ["5", "6", "7"], output


def test_the_cache_survives_reruns_and_plain_mypy(tmp_path):
    write(tmp_path, {"model.py": "from sitypes import units as u\n\narea = u.m * u.m\n"})
    assert "Metadata not found for model" in check(tmp_path, "-v").stderr
    assert mypy(tmp_path, ".").returncode == 0
    for log in (check(tmp_path, "-v").stderr, mypy(tmp_path, "-v", ".").stderr):
        assert "Metadata fresh for model" in log
        assert "Metadata abandoned" not in log


@pytest.mark.parametrize(
    ("command", "hidden", "message"),
    [("check", "mypy", "mypy is not installed"), ("lsp", "pygls", "pygls is not installed")],
)
def test_a_missing_extra_is_named(tmp_path, command, hidden, message):
    program = (
        f"import sys; sys.modules['{hidden}'] = None; sys.argv = ['sitypes', '{command}']\n"
        "from sitypes._commands.main import main; sys.exit(main())"
    )
    result = run([sys.executable, "-c", program], tmp_path)
    assert result.returncode == 2
    assert message in result.stderr
    assert "Traceback" not in result.stderr


def test_refuses_to_run_if_the_plugin_cannot_be_switched_on(tmp_path):
    write(tmp_path, {"wrong.py": WRONG_SUM})
    program = (
        "import sys, mypy.main, mypy.options\n"
        "mypy.main.process_options = lambda *arguments, **named: ([], mypy.options.Options())\n"
        "from sitypes._commands.check import run_check; sys.exit(run_check([]))"
    )
    result = run([sys.executable, "-c", program], tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert "cannot switch the plugin on" in result.stderr
