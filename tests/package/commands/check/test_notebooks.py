"""Notebooks are checked, with the cell and line of each error."""

import json

import pytest
from support.commands import error_places, write

from sitypes._commands.check.notebooks import Unreadable, read_notebook


def notebook(*cells, language="python"):
    listed = [
        {
            "cell_type": "markdown" if text.startswith("# ") else "code",
            "source": text.splitlines(True),
        }
        for text in cells
    ]
    metadata = {"kernelspec": {"language": language}}
    return json.dumps({"cells": listed, "metadata": metadata, "nbformat": 4}, indent=1)


def test_notebooks_are_checked(tmp_path, quick_check):
    cells = (
        "# Falling\nu.m + u.s",
        "%matplotlib inline\nfrom sitypes import *\nfrom sitypes import units as u\n"
        "from local import step\ndef f(x: Quantity[Length]) -> None: ...",
        "%%time\nfiles = !ls\n%time step + u.s\ndisplay(step + u.m)",
        "def f(x: Quantity[Time]) -> None: ...\nf(u.s)\nf(step)\nawait other()",
        "def (",
    )
    files = {
        "a/1 fall.ipynb": notebook(*cells),
        "a/local.py": "from sitypes import units as u\nstep = u.m\n",
        "a/.ipynb_checkpoints/old.ipynb": notebook(*cells),
        "b/clock.ipynb": notebook("from sitypes.units import s\nfrom local import step\nstep + s"),
        "b/local.py": "from sitypes import units as u\n\nstep = u.s\n",
        "b/pointer.ipynb": "version 1",
    }
    write(tmp_path, files)
    result = quick_check("--exclude", "local")
    assert error_places(result) == ["a/1 fall.ipynb:cell 3:3", "a/1 fall.ipynb:cell 4:3"]
    assert "a/1 fall.ipynb:cell 5:1: note: This cell is not checked" in result.stdout
    assert "b/pointer.ipynb: note: This notebook is not checked: it is not JSON" in result.stdout
    assert result.returncode == 1

    issues = json.loads(quick_check("a/1 fall.ipynb", "--format", "gitlab").stdout)
    issue = next(issue for issue in issues if issue["severity"] == "major")
    assert issue["description"].startswith("Cell 3, line 3: Cannot add")
    line = issue["location"]["lines"]["begin"]
    assert "%time step" in files["a/1 fall.ipynb"].splitlines()[line - 1]

    result = quick_check("b/pointer.ipynb")
    assert (result.returncode, result.stdout) == (2, "")
    assert "cannot read b/pointer.ipynb: it is not JSON" in result.stderr


@pytest.mark.parametrize(
    ("cell", "code"),
    [
        ("!pip install \\\n  numpy\nx = 1", "pass\n\nx = 1"),
        ("if x:\n    %cd ..\nnp.sin?", "if x:\n    pass\npass"),
        ('text = """\n%s\n"""\nrest = (7\n % 2)', None),
        ("%timeit -n 5 f(x)", "pass;        f(x)"),
        ("  x = 1\n  y = 2", "x = 1\ny = 2"),
        ("%%bash\nx = 1", ""),
    ],
)
def test_ipythons_syntax(tmp_path, cell, code):
    write(tmp_path, {"n.ipynb": notebook(cell)})
    read = read_notebook(str(tmp_path / "n.ipynb"))
    lines = [line for source in read.modules.values() for line in source.code]
    assert ("\n".join(lines), read.skipped) == (cell if code is None else code, [])


def test_another_language_is_passed_over(tmp_path):
    write(tmp_path, {"n.ipynb": notebook("x <- function(y) y", language="R")})
    read = read_notebook(str(tmp_path / "n.ipynb"))
    assert (read.modules, read.skipped) == ({}, [])


@pytest.mark.parametrize(
    "text", ["", "[]", '{"worksheets": []}', '{"cells": [{"source": 1}]}', '{"cells": [{}]}']
)
def test_what_is_no_notebook(tmp_path, text):
    write(tmp_path, {"n.ipynb": text})
    with pytest.raises(Unreadable):
        read_notebook(str(tmp_path / "n.ipynb"))
