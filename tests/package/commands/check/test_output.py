"""The formats for CI services, and the output on a terminal."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest
from support.commands import SITYPES, check, environment, write

MODEL = """\
from sitypes import Length, Quantity, units as u

def walk(distance: Quantity[Length]) -> None:
    print("温度°", distance + u.s)
    print("温度°", distance + u.s)

walk(2.0)
len(3)
"""
SUM = "Cannot add length (m) and time (s)"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    repository = tmp_path_factory.mktemp("repository")
    write(repository, {".git/HEAD": "", "a, b/walking.py": MODEL})
    return repository / "a, b"


@pytest.fixture
def output(folder, shared_cache):
    def output(*arguments, **variables):
        result = check(folder, *arguments, MYPY_CACHE_DIR=shared_cache, **variables)
        assert result.returncode == 1
        assert "sitypes-details" not in result.stdout + result.stderr
        return result.stdout

    return output


def test_github(output):
    lines = output("--format", "github").splitlines()
    assert len(lines) == 4
    assert lines[0] == (
        "::error file=a%2C b/walking.py,line=4,endLine=4,col=18,endColumn=32,"
        f"title=sitypes (dimension)::{SUM}"
    )


def test_gitlab(output, folder):
    issues = json.loads(output("--format=gitlab"))
    fingerprints = [issue.pop("fingerprint") for issue in issues]
    assert issues[0] == {
        "description": SUM,
        "check_name": "dimension",
        "severity": "major",
        "location": {"path": "a, b/walking.py", "lines": {"begin": 4}},
    }
    assert len(set(fingerprints)) == 4
    write(folder, {"walking.py": "# Moved.\n" + MODEL})
    moved = json.loads(output("--format=gitlab"))
    write(folder, {"walking.py": MODEL})
    assert [issue["fingerprint"] for issue in moved] == fingerprints


def test_sarif(output):
    log = json.loads(output("--format", "sarif"))
    wrong_sum, _, bare, other = log["runs"][0]["results"]
    place = wrong_sum["locations"][0]["physicalLocation"]
    assert place["artifactLocation"]["uri"] == "a%2C%20b/walking.py"
    assert place["region"] == {"startLine": 4, "startColumn": 18, "endLine": 4, "endColumn": 32}
    assert (other["ruleId"], other["level"]) == ("arg-type", "error")
    assert bare["relatedLocations"][0]["physicalLocation"]["region"] == {"startLine": 3}
    assert "u.m" in json.dumps(bare["fixes"])
    jsonschema = pytest.importorskip("jsonschema")
    if "SARIF_SCHEMA" not in os.environ:
        pytest.skip("SARIF_SCHEMA names no copy of the schema; .ci/run fetches one")
    jsonschema.validate(log, json.loads(Path(os.environ["SARIF_SCHEMA"]).read_bytes()))


def test_a_clean_or_stopped_check_still_gives_a_document(tmp_path, quick_check):
    for text, status, is_complete in (("x = 1\n", 0, True), ("x = = 1\n", 2, False)):
        write(tmp_path, {"plain.py": text})
        result = quick_check("--format", "sarif")
        (run,) = json.loads(result.stdout)["runs"]
        assert (result.returncode, len(run["results"])) == (status, 0 if is_complete else 1)
        assert run["invocations"] == [{"executionSuccessful": is_complete}]


def test_a_long_line_is_cropped_around_its_marks(tmp_path, quick_check):
    line = f"\tprint({'1, ' * 40}u.m / u.s + u.kg, {'2, ' * 40})"
    write(tmp_path, {"long.py": f"from sitypes import units as u\nif u.m:\n{line}\n"})
    _, text, marks, units, *_ = quick_check("--pretty", COLUMNS="70").stdout.splitlines()
    assert len(text) <= 70
    assert marks.rindex("^^^^") == units.index("kg") == text.index("u.kg")


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="this system has no pseudo-terminals")
def test_a_terminal_gets_the_source_and_colour(folder, shared_cache):
    screen, terminal = os.openpty()
    variables = environment(MYPY_CACHE_DIR=shared_cache, TERM="xterm", NO_COLOR="", PYTHONUTF8="1")
    command = [*SITYPES, "check", "--units-only"]
    subprocess.run(command, cwd=folder, env=variables, stdout=terminal, timeout=900)
    os.set_blocking(screen, False)
    coloured = os.read(screen, 65536).decode().replace("\r", "")
    os.close(terminal)
    os.close(screen)
    text = re.sub(r"\x1b(\[[\d;]*m|\(B)", "", coloured)
    assert text != coloured
    assert text.splitlines()[:4] == [
        f"walking.py:4: error: {SUM}  [dimension]",
        '    4 |     print("温度°", distance + u.s)',
        "      |                    ^^^^^^^^   ^^^",
        "      |                    m          s",
    ]
    assert "    3 | def walk(distance: Quantity[Length]) -> None:\n      | length (m) is" in text
