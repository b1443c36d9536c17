"""Finding the environment that has the project's packages."""

import sys
import sysconfig
import venv
from pathlib import Path

import pytest
from support.commands import write
from support.editor import Editor, codes

from sitypes._commands.lsp.environments import find_interpreter

USER = "from rig import span\nfrom sitypes import units as u\nspan + u.s\n"


def new_environment(folder, unit):
    """It has a package with a value in this unit, and no sitypes."""
    venv.create(folder, symlinks=True)
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": folder}))
    source = f"from sitypes import units as u\nspan = 2 * u.{unit}\n"
    write(packages, {"rig/__init__.py": source, "rig/py.typed": ""})
    return packages


def test_imports_come_from_the_projects_environment_or_the_editors(tmp_path):
    packages = new_environment(tmp_path / ".venv", "m")
    new_environment(tmp_path / "other", "kg")
    write(tmp_path, {"pyproject.toml": "[tool.sitypes]\nannotated = true\n"})
    with Editor(tmp_path) as editor:
        assert codes(editor.open("user.py", USER)) == [(2, "dimension")]
        daemons = editor.daemons()
        late = USER + "import late\nimport pytest\n"
        assert codes(editor.edit("user.py", late))[1:] == [(n, "import-not-found") for n in (3, 4)]
        write(packages, {"late/__init__.py": "", "late/py.typed": "", "pytest.py": ""})
        assert codes(editor.save("user.py")) == [(2, "dimension"), (4, "import-untyped")]
        assert editor.daemons() == daemons

        editor.configure({"python": {"pythonPath": str(tmp_path / "other/bin/python")}})
        assert editor.hover("user.py", "span +") == "mass (kg)"
        editor.configure({"sitypes": {"interpreter": "absent/python"}})
        (failure,) = editor.save("user.py")
        assert "cannot run the interpreter absent/python" in failure.message


@pytest.mark.parametrize(
    ("chosen", "variables", "expected"),
    [
        (None, {}, ".venv"),
        (None, {"VIRTUAL_ENV": "active"}, "active"),
        (None, {"VIRTUAL_ENV": "deleted"}, ".venv"),
        (None, {"VIRTUAL_ENV": sys.prefix}, ".venv"),
        ("../chosen", {"VIRTUAL_ENV": "active"}, "chosen"),
        ("../chosen/bin/python", {}, "chosen"),
    ],
)
def test_the_order_of_environments(tmp_path, monkeypatch, chosen, variables, expected):
    write(tmp_path, {f"{name}/bin/python": "" for name in (".venv", "active", "chosen")})
    write(tmp_path, {".git/HEAD": "", "member/pyproject.toml": ""})
    monkeypatch.delenv("VIRTUAL_ENV", raising=False)
    for name, folder in variables.items():
        monkeypatch.setenv(name, str(tmp_path / folder))
    found = find_interpreter(tmp_path / "member", chosen)
    assert Path(found).resolve() == tmp_path / expected / "bin/python"


def test_an_environment_above_the_project_is_not_taken(tmp_path, monkeypatch):
    write(tmp_path, {".venv/bin/python": "", "project/model.py": ""})
    for name in ("VIRTUAL_ENV", "CONDA_PREFIX"):
        monkeypatch.delenv(name, raising=False)
    assert find_interpreter(tmp_path / "project", None) == sys.executable
