"""A mypy that the plugin does not support gets a clear message."""

import sys
import tomllib

import pytest
from packaging.requirements import Requirement
from sitypes_mypy.entry import plugin
from support.commands import REPOSITORY, WRONG_SUM, run, write

from sitypes._commands.lsp.daemon.checker import CannotCheck, Checker

ENTRIES = {
    "mypy": "from mypy.__main__ import console_entry; console_entry()",
    "sitypes check": (
        "from sitypes._commands.main import main; sys.exit(main(['check', *sys.argv[1:]]))"
    ),
}


@pytest.mark.parametrize("entry", ENTRIES)
@pytest.mark.parametrize("version", ["1.17.1", "3.0.0+dev.0a1b"])
def test_an_unsupported_mypy_is_refused(tmp_path, entry, version):
    write(tmp_path, {"model.py": WRONG_SUM, "mypy.ini": "[mypy]\nplugins = sitypes.mypy\n"})
    pretence = f"import sys, mypy.version; mypy.version.__version__ = {version!r}\n"
    result = run([sys.executable, "-c", pretence + ENTRIES[entry], "model.py"], tmp_path)
    output = result.stdout + result.stderr
    assert result.returncode == 2
    assert f"sitypes supports mypy 1.18 to 2.x, not {version}" in output
    assert "pip install" in output
    assert "Traceback" not in output


def test_the_language_server_passes_the_refusal_on(monkeypatch):
    monkeypatch.setattr("mypy.version.__version__", "1.17.1")
    with pytest.raises(CannotCheck, match="sitypes supports mypy 1.18 to 2.x, not 1.17.1"):
        Checker("", sys.executable)


@pytest.mark.parametrize("version", ["0.991", "1.9.0", "1.17.1", "1.18.1", "2.10.0", "3.0.0"])
def test_the_plugin_and_the_package_agree_on_versions(version):
    from mypy.errors import CompileError

    project = tomllib.loads((REPOSITORY / "pyproject.toml").read_text())["project"]
    (requirement,) = project["optional-dependencies"]["mypy"]
    if version in Requirement(requirement).specifier:
        assert isinstance(plugin(version), type)
    else:
        with pytest.raises(CompileError):
            plugin(version)
