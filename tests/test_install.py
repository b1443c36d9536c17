"""However it is installed, sitypes checks a file outside the checkout."""

import re
import sys
import zipfile

import pytest
from support.commands import REPOSITORY, WRONG_SUM, run, write
from support.installing import copy_checkout, need_package_index, new_environment, succeed

pytestmark = pytest.mark.slow
FOLDERS = {"sitypes": "sitypes", "stubs": "sitypes-stubs", "mypy_plugin": "sitypes_mypy"}
ERROR = "model.py:3: error: Cannot add length (m) and time (s)  [dimension]"


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    need_package_index()
    return copy_checkout(tmp_path_factory.mktemp("install") / "checkout")


@pytest.fixture(scope="module")
def wheel(checkout):
    """Built by way of the source distribution, so that both must be complete."""
    succeed([sys.executable, "-m", "build", "--outdir", "dist", checkout], checkout.parent)
    (built,) = (checkout.parent / "dist").glob("*.whl")
    return built


def test_each_stub_has_a_link_for_checks_in_the_checkout():
    linked = {path.resolve() for path in (REPOSITORY / "sitypes").glob("*.pyi")}
    assert linked == {path.resolve() for path in (REPOSITORY / "stubs").glob("*.pyi")}


def test_the_wheel_holds_every_source_and_nothing_else(checkout, wheel):
    expected = {
        f"{package}/{path.relative_to(checkout / folder).as_posix()}"
        for folder, package in FOLDERS.items()
        for path in (checkout / folder).rglob("*")
        if path.is_file() and not path.is_symlink() and path.suffix != ".pyc"
    }
    with zipfile.ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == expected


@pytest.mark.parametrize("source", ["wheel", "git", "editable"])
def test_an_installation_checks_a_file(tmp_path, checkout, wheel, source):
    requirement = {
        "wheel": [f"{wheel}[mypy]"],
        # Older pips refuse a file URL with no host.
        "git": [f"sitypes[mypy] @ git+file://localhost{checkout.as_posix()}"],
        "editable": ["-e", f"{checkout}[mypy]"],
    }
    scripts = new_environment(tmp_path / ".venv")
    succeed([scripts / "pip", "install", "--no-compile", *requirement[source]], tmp_path)
    write(tmp_path, {"model.py": WRONG_SUM})
    succeed([scripts / "python", "model.py"], tmp_path)
    succeed([scripts / "mypy", "--strict", "model.py"], tmp_path)
    by_command = run([scripts / "sitypes", "check"], tmp_path)
    write(tmp_path, {"pyproject.toml": '[tool.mypy]\nplugins = ["sitypes.mypy"]\n'})
    by_setting = run([scripts / "mypy", "model.py"], tmp_path)
    for result in (by_command, by_setting):
        assert (result.returncode, result.stderr) == (1, "")
        assert result.stdout.splitlines()[:-1] == [ERROR]


def test_the_run_time_needs_no_extras(tmp_path, wheel):
    scripts = new_environment(tmp_path / ".venv")
    succeed([scripts / "pip", "install", wheel], tmp_path)
    assert succeed([scripts / "sitypes", "convert", "90 km/h", "m/s"], tmp_path).startswith("25")
    for command in (["check"], ["lsp"], ["init"]):
        result = run([scripts / "sitypes", *command], tmp_path)
        assert result.returncode == 2
        assert "pip install" in result.stderr
        assert "Traceback" not in result.stderr


def test_the_readmes_first_command_shows_the_readmes_error(tmp_path):
    need_package_index()
    readme = (REPOSITORY / "README.md").read_text(encoding="utf-8")
    command, shown = re.search(r"(?s)```sh\n(.*?)```.*?```text\n(.*?)```", readme).groups()
    result = run(["sh", "-c", command], copy_checkout(tmp_path / "clone"))
    assert result.returncode == 1, result.stderr
    # The summary line counts the examples.
    assert result.stdout.splitlines()[:-1] == shown.splitlines()
