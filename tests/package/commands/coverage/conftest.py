import json
import shutil
from pathlib import Path

import pytest
from support.commands import SITYPES, run

CASES = Path(__file__).with_name("cases")


@pytest.fixture(scope="session")
def project(tmp_path_factory):
    """Each case twice: in `typed`, and in `inferred`, for which `infer` is on."""
    folder = tmp_path_factory.mktemp("coverage")
    (folder / "pyproject.toml").write_text('[tool.sitypes]\ninfer = ["inferred.*"]\n')
    for package in ("typed", "inferred"):
        shutil.copytree(CASES, folder / package)
        (folder / package / "__init__.py").touch()
    return folder


@pytest.fixture(scope="session")
def coverage(project):
    return lambda *arguments: run([*SITYPES, "coverage", *arguments], project)


@pytest.fixture(scope="session")
def measured(coverage):
    result = coverage("typed", "inferred", "--json", "--html", "units.html")
    assert (result.returncode, result.stderr) == (0, "Wrote units.html\n")
    return json.loads(result.stdout)
