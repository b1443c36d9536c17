import os
import subprocess
import sys
from importlib.metadata import PackageNotFoundError, version

import pytest

import sitypes
from sitypes._commands import check
from sitypes._commands.main import main


@pytest.mark.parametrize(
    ("arguments", "output"),
    [
        (["90 km/h", "m/s"], "25 m/s"),
        (["-40 degC", "degF"], "-40 degF"),
        (["-40degC", "degF", "--format", ".1f"], "-40.0 degF"),
        (["1,234 m", "cm", "--decimal", ","], "123,4 cm"),
        (["50 %", "-"], "0.5"),
    ],
)
def test_convert(arguments, output, capsys):
    assert main(["convert", *arguments]) == 0
    assert capsys.readouterr().out == output + "\n"


def test_explain(capsys):
    assert main(["explain", "J/(kg K)"]) == 0
    assert capsys.readouterr().out.splitlines() == [
        "unit:       J/(kg·K)",
        "dimension:  L²·T⁻²·Θ⁻¹",
        "base units: m²·s⁻²·K⁻¹",
        "factor:     1",
        "names:      SpecificHeatCapacity, SpecificEntropy",
    ]


@pytest.mark.parametrize(
    ("unit", "line"),
    [("rpm", "names:      AngularVelocity\n"), ("degF", "255.372"), ("m^5", "names:      none")],
)
def test_explain_kinds_and_points(unit, line, capsys):
    assert main(["explain", unit]) == 0
    assert line in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["convert", "1 m", "s"], 1),
        (["convert", "1 m", "ft", "--format", "zz"], 1),
        (["explain", "Kg"], 1),
        (["explain", "km^1000"], 1),
        (["convert", "1 m"], 2),
        (["nonsense"], 2),
        ([], 2),
    ],
)
def test_errors_go_to_stderr(arguments, status, capsys):
    assert main(arguments) == status
    output = capsys.readouterr()
    assert output.out == ""
    assert "error: " in output.err


def test_help_lists_every_command(capsys):
    assert main(["--help"]) == 0
    output = capsys.readouterr().out
    assert all(name in output for name in ("check", "annotate", "convert", "explain", "lsp"))


def test_version(capsys):
    assert main(["--version"]) == 0
    assert capsys.readouterr().out == f"sitypes {sitypes.__version__}\n"


def test_version_is_that_of_the_distribution():
    try:
        assert version("sitypes") == sitypes.__version__
    except PackageNotFoundError:
        pytest.skip("sitypes is importable but not installed")


def test_check_gets_its_arguments_untouched(monkeypatch):
    received = []
    monkeypatch.setattr(check, "run_check", lambda arguments: received.append(arguments) or 7)
    assert main(["check", "-n", "2", "a.py", "--version", "--", "-b.py"]) == 7
    assert received == [["-n", "2", "a.py", "--version", "--", "-b.py"]]


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_output_survives_a_narrow_encoding(encoding, tmp_path):
    result = subprocess.run(
        [sys.executable, "-m", "sitypes", "explain", "kohm/K"],
        capture_output=True,
        cwd=tmp_path,
        env=os.environ | {"PYTHONIOENCODING": encoding},
    )
    assert result.returncode == 0
    assert b"m^2*kg*s^-3*A^-2*K^-1" in result.stdout


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["convert", "90", "km/h", "m/s"], 'quote text with spaces: sitypes convert "90 km/h"'),
        (["explain", "N", "m"], 'quote text with spaces: sitypes explain "N m"'),
        (["convert", "1,234 m", "ft"], "name the decimal sign with --decimal"),
    ],
)
def test_errors_say_what_to_type(arguments, advice, capsys):
    assert main(arguments) != 0
    assert advice in capsys.readouterr().err


def explain_into(output, unbuffered):
    return subprocess.run(
        [sys.executable, "-m", "sitypes", "explain", "m"],
        stdout=output,
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | {"PYTHONUNBUFFERED": unbuffered},
    )


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_output_that_cannot_be_written_gives_no_traceback(unbuffered):
    with open("/dev/full", "w") as full:
        result = explain_into(full, unbuffered)
    assert result.returncode == 2
    assert result.stderr.startswith("sitypes: error: cannot write the output")
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "w") as abandoned:
        result = explain_into(abandoned, unbuffered)
    assert (result.returncode, result.stderr) == (1, "")
