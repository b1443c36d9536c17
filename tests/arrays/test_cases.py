"""Programs with arrays, whose errors are marked on their lines."""

from pathlib import Path

import pytest
from checking import check, differences

CASES = {
    path.name: path.read_text(encoding="utf-8")
    for path in sorted(Path(__file__).with_name("cases").glob("*.py"))
}


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    return check(tmp_path_factory.mktemp("arrays"), CASES, "--strict")


@pytest.mark.parametrize("name", CASES)
def test_case_gets_its_marked_errors(name, found):
    problems = differences(name, CASES[name], found)
    assert not problems, "\n" + "\n".join(problems)
