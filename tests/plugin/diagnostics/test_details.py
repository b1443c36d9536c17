"""What a command learns of an error besides its sentence, in each of mypy's modes."""

import pytest
from mypy.version import __version__ as mypy_version
from support.checking import run, write
from support.details import detailed

from sitypes._notation import error_details
from sitypes._notation.error_details import Related

STATION = """\
from typing import Literal
from sitypes import Quantity
Pressure = Quantity[Literal["hPa"]]
class Station:
    def log(
        self,
        pressure: Pressure,
    ) -> None: ...
"""
MAIN = """\
from typing import Literal, Protocol
from sitypes import Length, Quantity, Time
from station import Station
def f(s: Station, p: Quantity[Literal["psi"]], é: Quantity[Length], t: Quantity[Time]) -> None:
    s.log(p)
    print("é", é + t)
    s.log(é * 2 / t)
    name: str = t
    count: int = "many"
    s.log(p)  # type: ignore[arg-type]
class Gauge(Protocol):
    def read(self) -> Quantity[Length]: ...
class Clock:
    def read(self) -> Quantity[Time]: return 0
gauge: Gauge = Clock()
"""


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("details")
    write(folder, {"station.py": STATION, "main.py": MAIN})
    return folder


@pytest.fixture(scope="module")
def cold(project):
    return detailed(project, "main.py")


def labels(details):
    line = MAIN.splitlines()[details.span.line - 1].encode()
    return [(line[span.column : span.end_column].decode(), unit) for span, unit in details.operands]


def test_the_declaration_in_another_module_gives_the_spelling_and_the_line(cold):
    error, details = cold[0]
    assert error.message == '"log" needs hPa for "pressure", not psi; multiply it by 68.94757'
    (related,) = details.related
    assert related[:3] == ("station.py", 7, "pressure (hPa) is expected, as declared here")


def test_operands_have_their_units(cold):
    assert labels(cold[1][1]) == [("é", "m"), ("t", "s")]
    assert labels(cold[2][1]) == [("é", "m"), ("t", "s")]


def test_unit_errors_are_told_from_others(cold):
    verdicts = {error.line: error_details.is_about_units(error.code, data) for error, data in cold}
    assert verdicts == {5: True, 6: True, 7: True, 8: False, 9: False, 15: True}


def test_with_the_other_module_from_the_cache(project, cold):
    assert detailed(project, "main.py") == cold
    write(project, {"main.py": f"{MAIN}# edited\n"})
    assert detailed(project, "main.py") == cold


@pytest.mark.skipif(mypy_version.startswith("1."), reason="mypy 1 has no parallel mode")
def test_in_parallel(project, cold):
    assert detailed(project, "-n", "2", "--cache-dir", "parallel", "main.py") == cold


def test_in_the_daemon(project, cold):
    try:
        assert detailed(project, "run", "--", "main.py", module="mypy.dmypy") == cold
        write(project, {"main.py": f"{MAIN}# edited for the daemon\n"})
        assert detailed(project, "run", "--", "main.py", module="mypy.dmypy") == cold
    finally:
        run(project, "kill", module="mypy.dmypy")


def test_plain_mypy_never_shows_them(project, cold):
    output = run(project, "main.py").stdout
    assert output.count(": error: ") == len(cold)
    assert error_details.NOTE_PREFIX not in output


def test_a_related_line_is_found_after_it_has_moved():
    related = Related("a.py", 2, "declared here", source="x: L")
    assert related.line_in(["", "", "y: L", "    x: L"]) == 4
    assert related.line_in(["gone"]) == 2


@pytest.mark.parametrize("text", ["", "[]", "{", "[1,2,3,4,5,6]"])
def test_a_broken_note_is_no_details(text):
    assert error_details.read_note(error_details.NOTE_PREFIX + text) is None
