"""The language server in untidy projects, and how it ends."""

import os
import signal

import pytest
from lsprotocol import types
from support.commands import SITYPES, WRONG_SUM, check, run, write
from support.editor import Editor, codes, live_processes

pytestmark = pytest.mark.slow
SUM_ERROR = [(2, "dimension")]
STEP = "from sitypes import units as u\nstep = 2 * u.m\n"
USES_STEP = "from base import step\nfrom sitypes import units as u\nwrong = step + u.s\n"


@pytest.fixture
def editor(tmp_path):
    with Editor(tmp_path) as editor:
        yield editor


def test_a_syntax_error_pauses_only_its_own_line(editor):
    (notice,) = editor.open("base.py", "def broken(:\n")
    assert notice.message.startswith("Units are not checked in this file: ")
    assert notice.severity == types.DiagnosticSeverity.Information
    assert editor.hover("base.py", "broken") is None
    assert codes(editor.open("other.py", WRONG_SUM)) == SUM_ERROR
    assert editor.save("base.py", STEP) == []
    assert codes(editor.open("user.py", USES_STEP)) == SUM_ERROR

    assert codes(editor.save("base.py", STEP + "if\n")) == [(2, "syntax")]
    assert editor.hints("base.py") == [(1, 4, ": m")]
    assert codes(editor.save("user.py")) == SUM_ERROR
    assert len(editor.save("base.py", STEP + "break\n")) == 1
    assert editor.save("base.py", STEP.replace("u.m", "u.s")) == []
    assert editor.save("user.py") == []
    assert editor.hints("base.py") == [(1, 4, ": s")]
    assert editor.messages == []


def test_a_syntax_error_in_a_closed_import_is_shown(editor):
    write(editor.folder, {"base.py": STEP + "if\n"})
    assert codes(editor.open("user.py", USES_STEP)) == SUM_ERROR
    editor.until(lambda: codes(editor.diagnostics.get("base.py", [])) == [(2, "syntax")])
    write(editor.folder, {"base.py": STEP})
    assert codes(editor.save("user.py")) == SUM_ERROR
    editor.until(lambda: editor.diagnostics["base.py"] == [])


def test_deleted_and_unsaved_files(editor):
    write(editor.folder, {"base.py": STEP})
    assert codes(editor.open("user.py", USES_STEP)) == SUM_ERROR
    assert codes(editor.open("gone/doomed.py", WRONG_SUM)) == SUM_ERROR
    editor.delete("gone/doomed.py")
    (editor.folder / "gone").rmdir()
    editor.until(lambda: editor.diagnostics["gone/doomed.py"] == [])
    assert editor.hover("gone/doomed.py", "u.m") is None
    editor.delete("base.py")
    editor.until(lambda: codes(editor.diagnostics["user.py"]) == [(0, "import-not-found")])

    write(editor.folder, {"base.py": STEP})
    assert codes(editor.save("user.py")) == SUM_ERROR
    # The server may answer the change before it hears of the save, while the file is still gone.
    editor.save("gone/doomed.py")
    editor.until(lambda: codes(editor.diagnostics["gone/doomed.py"]) == SUM_ERROR)
    assert codes(editor.open("never_saved.py", WRONG_SUM, on_disk=False)) == SUM_ERROR
    assert codes(editor.open("untitled:Untitled-1", USES_STEP, on_disk=False)) == SUM_ERROR
    assert editor.hover("untitled:Untitled-1", "step +") == "length (m)"
    assert editor.messages == []


def test_quantities_can_come_and_go(editor):
    plain = "import math\n\nroot = math.sqrt(2.0)\n"
    assert editor.open("model.py", plain) == []
    with_units = "import math\nfrom sitypes import units as u\nroot = math.sin(u.m)\n"
    assert codes(editor.save("model.py", with_units)) == SUM_ERROR
    assert editor.save("model.py", plain) == []
    assert editor.messages == []


def test_a_dead_daemon_is_replaced(editor):
    editor.open("base.py", STEP)
    (first,) = editor.daemons()
    os.kill(first, signal.SIGKILL)
    assert editor.hover("base.py", "step") == "length (m)"
    (second,) = editor.daemons()
    os.kill(second, signal.SIGKILL)
    assert codes(editor.save("base.py", WRONG_SUM)) == SUM_ERROR
    assert editor.messages == []


def test_modules_with_one_name_are_kept_apart(editor):
    write(editor.folder, {"a/base.py": STEP, "b/base.py": STEP.replace("u.m", "u.s")})
    assert codes(editor.open("a/main.py", USES_STEP)) == SUM_ERROR
    assert editor.open("b/main.py", USES_STEP) == []
    assert editor.hover("a/main.py", "step +") == "length (m)"
    assert editor.hover("b/main.py", "step +") == "time (s)"
    assert codes(editor.edit("a/main.py", USES_STEP + "\n")) == SUM_ERROR
    assert editor.edit("b/main.py", USES_STEP + "\n") == []
    assert len(editor.daemons()) == 1


def test_project_layouts(editor):
    write(editor.folder, {"src/base/__init__.py": STEP, "json.py": "raise SystemExit\n"})
    assert codes(editor.open("tests/test_base.py", USES_STEP)) == SUM_ERROR
    assert codes(editor.open("src/base/inner.py", USES_STEP)) == SUM_ERROR
    assert codes(editor.open("bin/script", WRONG_SUM)) == SUM_ERROR
    write(editor.folder, {"loose/other.py": "import loose.one\n"})
    assert codes(editor.open("loose/one.py", WRONG_SUM + "import loose.other\n")) == SUM_ERROR
    write(editor.folder, {"bad-name/__init__.py": ""})
    (notice,) = editor.open("bad-name/inner.py", WRONG_SUM)
    assert "not a valid Python package name" in notice.message
    assert codes(editor.save("tests/test_base.py")) == SUM_ERROR


def test_configuration_is_honoured_and_reloaded(editor):
    noisy_plugin = """\
    from mypy.plugin import Plugin
    print("Content-Length: 1", flush=True)
    def plugin(version): return Plugin
    """
    settings = """\
    [tool.mypy]
    plugins = ["noisy.py"]
    files = ["lib"]
    pretty = true
    hide_error_codes = true
    follow_imports = "silent"
    """
    files = {"pyproject.toml": settings, "noisy.py": noisy_plugin, "lib/base.py": STEP}
    write(editor.folder / "nested", files)
    assert codes(editor.open("nested/app/user.py", USES_STEP)) == SUM_ERROR

    write(editor.folder, {"nested/pyproject.toml": '[tool.mypy]\nplugins = ["absent"]\n'})
    (failure,) = editor.save("nested/app/user.py")
    assert failure.message.startswith("Units are not checked: ")
    assert 'Error importing plugin "absent"' in failure.message
    editor.save("nested/app/user.py")
    assert editor.messages == [failure.message]

    write(editor.folder, {"nested/pyproject.toml": "[tool.sitypes]\nannotated = true\n"})
    feet = 'from typing import Annotated\nh: Annotated[float, "ft"] = 3.0\ntwice = 2 * h\n'
    assert editor.save("nested/app/user.py", feet) == []
    assert editor.hints("nested/app/user.py") == [(2, 5, ": ft")]


def test_a_daemon_that_always_crashes_is_reported(tmp_path):
    crash = "import os\nos._exit(1)\n"
    write(tmp_path, {"ci/types.ini": "[mypy]\nplugins = crash.py\n", "ci/crash.py": crash})
    with Editor(tmp_path, [*SITYPES, "lsp", "--stdio", "--config-file", "ci/types.ini"]) as editor:
        (failure,) = editor.open("sums.py", WRONG_SUM)
        assert "mypy stopped unexpectedly" in failure.message
        assert editor.hover("sums.py", "u.m") is None
        assert editor.quit() == 0


def test_a_missing_configuration_file_is_named(tmp_path):
    result = run([*SITYPES, "lsp", "--config-file", "absent.ini"], tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert "absent.ini" in result.stderr


@pytest.mark.parametrize("busy", [False, True], ids=["idle", "busy"])
@pytest.mark.parametrize("ending", ["quit", "client vanishes", "SIGINT", "SIGTERM", "SIGKILL"])
def test_leaves_nothing_behind(editor, ending, busy):
    if busy:
        endless = "import pathlib, time\npathlib.Path('busy').touch()\ntime.sleep(3600)\n"
        write(editor.folder, {"mypy.ini": "[mypy]\nplugins = endless.py\n", "endless.py": endless})
    editor.open("sums.py", WRONG_SUM, wait=not busy)
    editor.until(lambda: not busy or (editor.folder / "busy").exists())
    (daemon,) = editor.daemons()
    if ending == "quit":
        assert editor.quit() == 0
    elif ending == "client vanishes":
        editor.process.stdin.close()
    else:
        editor.process.send_signal(getattr(signal, ending))
    editor.until(lambda: not {daemon, editor.process.pid} & live_processes().keys())
    assert busy or [path.name for path in editor.folder.iterdir()] == ["sums.py"]


def test_ordinary_actions_keep_the_daemon(editor):
    assert codes(editor.open("first.py", WRONG_SUM)) == SUM_ERROR
    daemons = editor.daemons()
    editor.open("second.py", STEP)
    editor.close("second.py")
    assert editor.open("third.py", STEP) == []

    write(editor.folder, {"kit/__init__.py": "", "kit/old.py": STEP})
    user = USES_STEP.replace("from base import step", "from kit import old").replace(
        "step +", "old.step +"
    )
    assert codes(editor.open("user.py", user)) == SUM_ERROR
    (editor.folder / "kit/old.py").rename(editor.folder / "kit/new.py")
    assert codes(editor.save("user.py")) == [(0, "attr-defined")]
    assert codes(editor.edit("user.py", user.replace("old", "new"))) == SUM_ERROR
    (editor.folder / "kit/new.py").rename(editor.folder / "kit/old.py")
    assert codes(editor.edit("user.py", user)) == SUM_ERROR

    assert codes(editor.open("signal.py", WRONG_SUM)) == SUM_ERROR
    assert codes(editor.save("first.py")) == SUM_ERROR
    assert (editor.daemons(), editor.messages) == (daemons, [])


def test_errors_in_the_baseline_are_only_hints(editor):
    settings = '[tool.sitypes]\nbaseline = "known.txt"\n'
    write(editor.folder, {"pyproject.toml": settings, "old/sums.py": WRONG_SUM})
    assert check(editor.folder, "--write-baseline", "known.txt").returncode == 0
    editor.open("old/sums.py", WRONG_SUM)
    found = editor.edit("old/sums.py", WRONG_SUM.replace("wrong", "new = u.m + u.s\nwrong"))
    severities = [each.severity for each in found]
    assert severities == [types.DiagnosticSeverity.Error, types.DiagnosticSeverity.Hint]
