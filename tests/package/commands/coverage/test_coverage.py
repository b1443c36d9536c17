"""`sitypes coverage` tells the truth about each function."""

import html
import json
import re
import shutil
import subprocess
import sys

import pytest
from support.commands import check, run, write
from support.wrong_units import with_wrong_units

EXPECTED = re.compile(r"# ((?:checked|assumed|partly|unchecked).*)")
BROWSER = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
PACE = """\
    from sitypes import Length, Quantity, Speed, Time

    def speed(d: Quantity[Length], t: Quantity[Time]) -> Quantity[Speed]:
        return d / t

    def slope(d: Quantity[Length], t: Quantity[Time]):
        return d / t

    def twice(x):
        return 2 * x
    """


def test_status_and_cause_of_every_function(project, measured):
    found = {(each["file"], each["line"]): each for each in measured["functions"]}
    wrong = []
    for file in [*project.glob("typed/*.py"), *project.glob("inferred/*.py")]:
        lines = file.read_text().splitlines()
        for number, line in enumerate(lines):
            if match := EXPECTED.fullmatch(line.strip()):
                expected = match[1].split(" | ")[-1 if file.parent.name == "inferred" else 0]
                status, _, cause = expected.partition(": ")
                start = max(n for n in range(number) if lines[n].lstrip().startswith("def "))
                function = found.pop((str(file.relative_to(project)), start + 1))
                causes = " ".join(each["cause"] for each in function["causes"])
                if function["status"] != status or cause not in causes:
                    wrong.append((function["file"], function["name"], function["status"], causes))
    assert (wrong, found) == ([], {})


def test_a_wrong_unit_in_a_checked_function_is_reported(project, measured):
    planted = {}
    for file in {each["file"] for each in measured["functions"]}:
        own = [each for each in measured["functions"] if each["file"] == file]
        lines = {each["line"] for each in own if each["status"] == "checked"}
        for wrong in ("WRONG_DIMENSION", "WRONG_SCALE"):
            name = file.replace(".py", f"_{wrong.lower()}.py")
            text, planted[name] = with_wrong_units((project / file).read_text(), lines, wrong)
            (project / name).write_text(text)
    try:
        output = check(project, "--units-only", *planted).stdout
    finally:
        for name in planted:
            (project / name).unlink()
    errors = {(file, int(line)) for file, line in re.findall(r"(?m)^(.*?):(\d+): error", output)}
    missed = [
        (name, each.function, each.expression)
        for name, mistakes in planted.items()
        for each in mistakes
        if not any((name, line) in errors for line in each.lines)
    ]
    assert sum(map(len, planted.values())) > 200
    assert missed == []


def test_table_and_gate_on_a_warm_cache(project, coverage):
    write(project, {"pace.py": PACE})
    assert check(project, "pace.py").returncode == 0
    passed, failed = (coverage("pace.py", "--fail-under", least) for least in ("33.3", "33.4"))
    assert passed.stdout == failed.stdout
    assert passed.stdout.splitlines()[:6] == [
        "pace.py:6: slope: partly checked",
        "    line 7: the result has no declared unit",
        "",
        "File     Functions  Checked  Assumed  Partly  Unchecked  Cover",
        "pace.py          3        1        0       1          1  33.3%",
        "Total            3        1        0       1          1  33.3%",
    ]
    assert (passed.returncode, passed.stderr, failed.returncode) == (0, "", 1)
    assert "33.3% of the functions are checked, which is under 33.4%" in failed.stderr


def test_two_runs_within_one_second_agree(project):
    # mypy takes a file of the same size and the same whole second for an unchanged one.
    with_a_stopped_clock = """if True:
        import os, pathlib, runpy
        write = pathlib.Path.write_bytes
        pathlib.Path.write_bytes = lambda path, data: (write(path, data), os.utime(path, (9, 9)))
        runpy.run_module("sitypes", run_name="__main__")
        """
    write(project, {"pace.py": PACE})
    command = [sys.executable, "-c", with_a_stopped_clock, "coverage", "pace.py"]
    assert ["33.3%" in run(command, project).stdout for _ in range(2)] == [True, True]


def test_suggestions_are_few_and_none_follows_from_another(project, coverage):
    source = """\
        G = 3.7

        def fall(height, start, rate):
            top = height + start
            return (top + height - start) * top / rate

        def weight(mass):
            return G * mass
        """
    write(project, {"inferred/falling.py": source})
    suggestions = json.loads(coverage("inferred/falling.py", "--json").stdout)["suggestions"]
    (project / "inferred/falling.py").unlink()
    assert [(each["function"], each["name"], each["line"]) for each in suggestions] == [
        ("fall", "height", 3),
        (None, "G", 1),
        ("fall", "rate", 3),
        ("weight", "mass", 7),
    ]


def test_notebook_by_cell_and_a_file_with_no_unit(project, coverage):
    cells = [
        {"cell_type": "code", "source": text, "metadata": {}, "outputs": []}
        for text in re.sub(r"(?m)^    ", "", PACE).split("\n\n")
    ]
    notebook = json.dumps({"cells": cells, "metadata": {}, "nbformat": 4})
    write(project, {"pace.ipynb": notebook, "none.py": "def f(x: int) -> int:\n    return x\n"})
    result = coverage("pace.ipynb", "none.py", "--functions", "--html", "cells.html")
    assert result.stdout.splitlines()[:4] == [
        "none.py:1: f: unchecked: no declared unit reaches it",
        "pace.ipynb:cell 2:1: speed: checked",
        "pace.ipynb:cell 3:1: slope: partly checked",
        "    line 2: the result has no declared unit",
    ]
    assert "<h3>Cell 3</h3>" in (project / "cells.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.py"], "cannot read absent.py"),
        (["broken.py"], "broken.py:1: error"),
        (["--fail-under", "101"], "not a number from 0 to 100"),
        (["--html", "broken.py"], "would overwrite broken.py"),
    ],
)
def test_bad_input(project, coverage, arguments, cause):
    write(project, {"broken.py": "def f(:\n"})
    result = coverage(*arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr


# Follows the link to a file and points at expressions, as a reader would.
READER = """<pre id="seen"></pre><script>
const section = [...document.querySelectorAll("section")].find(
  (each) => each.firstChild.textContent == "typed/declared.py");
const seen = {wasShown: section.checkVisibility(), tips: {}};
[...document.querySelectorAll("td a")].find((a) => a.textContent == "typed/declared.py").click();
seen.isShown = section.checkVisibility();
seen.source = [...section.querySelectorAll("code")].map((code) => code.textContent).join("\\n");
const row = [...section.children].find((each) => each.textContent.includes("m * v**2 / 2"));
for (const span of row.querySelectorAll("span")) {
  span.dispatchEvent(new MouseEvent("mouseover", {bubbles: true}));
  const tip = document.querySelector("[role=tooltip]");
  seen.tips[span.textContent] = tip.checkVisibility() && tip.textContent;
}
seen.colours = new Set([...section.querySelectorAll("div:has(b)")].map(
  (each) => getComputedStyle(each).borderLeftColor)).size;
document.getElementById("seen").textContent = JSON.stringify(seen);
</script>"""


@pytest.mark.skipif(BROWSER is None, reason="no Chromium or Chrome on PATH")
def test_page_in_a_browser(project, measured, tmp_path):
    page = tmp_path / "page.html"
    page.write_bytes((project / "units.html").read_bytes() + READER.encode())
    options = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"]
    options += ["--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server"]
    shown = subprocess.run(
        [BROWSER, *options, f"--user-data-dir={tmp_path}/profile", "--dump-dom", page.as_uri()],
        capture_output=True,
        encoding="utf-8",
        timeout=300,
        check=True,
    )
    assert json.loads(html.unescape(re.search(r'id="seen">(.*)</pre>', shown.stdout)[1])) == {
        "wasShown": False,
        "isShown": True,
        "source": (project / "typed/declared.py").read_text(),
        "tips": {"m * v**2 / 2": "J", "m * v**2": "J", "m": "kg", "v**2": "m²/s²", "v": "m/s"},
        "colours": 3,
    }
