"""Without the plugin, annotated code is ordinary valid Python for every checker."""

import json
import re
import shutil
import sys
from importlib.util import find_spec

import pytest
from support.commands import REPOSITORY, run, write

CASES = REPOSITORY.parent / "shared" / "cases"
PYTHON = sys.executable
CHECKERS = {
    # typeshed makes `float ** float` Any, with sitypes or without.
    "mypy": ["--strict", "--no-warn-return-any", "."],
    "basedpyright": ["--pythonpath", PYTHON, "."],
    "ty": ["check", "--python", PYTHON, "--error-on-warning", "--output-format", "concise", "."],
    "pyrefly": ["check", "--python-interpreter-path", PYTHON],
}
SERVERS = {
    "basedpyright": ["basedpyright-langserver", "--stdio"],
    "ty": ["ty", "server"],
    "pyrefly": ["pyrefly", "lsp"],
}
SETTINGS = {
    # basedpyright's own default adds style rules, such as unused variables and call results.
    "pyrightconfig.json": json.dumps({"typeCheckingMode": "standard"}),
    "pyrefly.toml": "",
}
ANNOTATED = """\
from sitypes import Length, Quantity, Speed, Time

def speed(distance: Quantity[Length], duration: Quantity[Time]) -> Quantity[Speed]:
    return distance / duration

speed(1.0, 2.0)
"""
STUBTEST_ALLOWS = r"""
# Private modules have no stub, and the checked classes no run time.
sitypes\._(?!annotations|dimension_names|_).*
sitypes.__main__
sitypes._annotations.(MeasuredIn|annotate)
# At run time each alias is a subclass, so that it can be subscripted.
sitypes._annotations.(Complex)?Quantity(.__class_getitem__)?
# Its members are NumPy's, in the stubs as at run time.
sitypes.arrays.QuantityArray\..*
sitypes.(arrays.QuantityLike|pandas.Quantity.*|xarray.Quantity.*)
"""


def need(checker):
    if find_spec(checker) is None:
        pytest.skip(f"{checker} is not installed")


@pytest.mark.parametrize("checker", CHECKERS)
@pytest.mark.parametrize("folder", [CASES, REPOSITORY / "examples"], ids=["cases", "examples"])
def test_clean(tmp_path, checker, folder):
    need(checker)
    if folder == CASES and not CASES.is_dir():
        pytest.skip("../shared/cases is absent")
    sources = list(folder.rglob("*.py"))
    assert sources
    for source in sources:
        target = tmp_path / source.relative_to(folder)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, target)
    write(tmp_path, SETTINGS)
    result = run([PYTHON, "-m", checker, *CHECKERS[checker]], tmp_path)
    assert result.returncode == 0, result.stdout + result.stderr


@pytest.mark.parametrize("checker", CHECKERS)
def test_a_quantity_is_a_float_not_an_unknown(tmp_path, checker):
    need(checker)
    write(tmp_path, SETTINGS | {"wrong.py": ANNOTATED + "text: str = speed(1.0, 2.0)\n"})
    result = run([PYTHON, "-m", checker, *CHECKERS[checker]], tmp_path)
    assert result.returncode == 1
    assert set(re.findall(r"wrong\.py:(\d+)", result.stdout)) == {"7"}


@pytest.mark.parametrize("checker", SERVERS)
def test_hovers_show_the_alias(tmp_path, checker):
    need(checker)
    from support.editor import Editor

    write(tmp_path, SETTINGS)
    with Editor(tmp_path, SERVERS[checker]) as editor:
        editor.open("model.py", ANNOTATED, wait=False)
        annotation = editor.hover("model.py", "Quantity[Length]")
        call = editor.hover("model.py", "speed(1.0")
        editor.quit()
    assert "A float with a unit" in annotation
    if checker == "pyrefly":
        # It expands every alias of a single class, however that is declared.
        assert "distance: float" in call
    else:
        assert "distance: Quantity[Length]" in call
        assert "Quantity[Speed]" in call


@pytest.mark.slow
def test_stubs_match_the_run_time(tmp_path):
    write(tmp_path, {"allowed.txt": STUBTEST_ALLOWS})
    options = ["--allowlist=allowed.txt", "--ignore-unused-allowlist"]
    result = run([PYTHON, "-m", "mypy.stubtest", *options, "sitypes"], tmp_path)
    assert result.returncode == 0, result.stdout + result.stderr
