"""The command: its diff, its report, and that nothing of a file is lost."""

import os
import shutil
import subprocess
import sys

import pytest

from sitypes._commands.annotate import command as command_module
from sitypes._commands.annotate import progress
from sitypes._commands.annotate.model import Options
from sitypes._commands.main import main

BEFORE = "# café\n\nG = 9.81  # m/s^2\nC = 4.2  # J/kg K\n"
AFTER = (
    "# café\n\nfrom typing import Literal\n\nfrom sitypes import Quantity\n\n"
    'G: Quantity[Literal["m/s^2"]] = 9.81  # m/s^2\nC = 4.2  # J/kg K\n'
)
FORMS = {
    "plain": str.encode,
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "mixed line ends": lambda text: (text + "x = 1\r\ny = 2\n").encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "latin-1": lambda text: f"# coding: latin-1\n{text}".encode("latin-1"),
    "no final newline": lambda text: text.rstrip().encode(),
    "odd spacing": lambda text: f"{text}\f\ntry :\n\tx=( 1 )\nexcept OSError :\n\tpass\n".encode(),
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_write_keeps_the_form_of_the_file(tmp_path, form):
    file = tmp_path / "a.py"
    file.write_bytes(form(BEFORE))
    file.chmod(0o750)
    mode = file.stat().st_mode
    assert main(["annotate", "--write", str(file)]) == 0
    assert file.read_bytes() == form(AFTER)
    assert file.stat().st_mode == mode
    written = file.stat().st_mtime_ns
    assert main(["annotate", "--write", str(file)]) == 0
    assert file.stat().st_mtime_ns == written
    assert os.listdir(tmp_path) == ["a.py"]


@pytest.mark.parametrize("tool", [["git", "apply"], ["patch", "-p1", "--binary"]])
def test_diff_applies(tmp_path, command, tool):
    if shutil.which(tool[0]) is None:
        pytest.skip(f"{tool[0]} is not installed")
    (tmp_path / "pkg").mkdir()
    for name, form in FORMS.items():
        (tmp_path / "pkg" / f"{name}.py").write_bytes(form(BEFORE))
    done = command("pkg")
    assert (tmp_path / "pkg/plain.py").read_bytes() == BEFORE.encode()
    subprocess.run(tool, input=done.stdout, cwd=tmp_path, check=True, capture_output=True)
    for name, form in FORMS.items():
        assert (tmp_path / "pkg" / f"{name}.py").read_bytes() == form(AFTER)


def test_report_gives_lines_of_the_file_on_disk(tmp_path, command):
    (tmp_path / "a.py").write_bytes(BEFORE.encode())
    finding, *summary = command("a.py").stderr.splitlines()
    assert finding.startswith("a.py:4: C: ") and "J/(kg K)" in finding
    assert summary == [
        "Would annotate 0 functions and 1 variable in 1 of 1 file: 1 unit, 0 Quantity[Any].",
        "Left alone and listed above: 1 place.",
        "Run again with --write to make these changes.",
    ]
    done = command("a.py", "--write", "--style", "annotated")
    assert done.stdout == b""
    assert done.stderr.startswith("a.py:6: C: ")
    assert "annotated = true" in done.stderr


BROKEN = {
    "syntax.py": (b"x = 1\ndef f(:\n", "syntax.py:2: skipped: cannot parse"),
    "python2.py": (b"print 'x'\n", "python2.py:1: skipped: cannot parse"),
    "cp1252.py": (b"x = 1\ny = 2\nz = 3  # \xb0C\n", "cp1252.py:3: skipped: cannot decode"),
    "utf16.py": ("x = 1".encode("utf-16"), "utf16.py: skipped: cannot decode"),
    "codec.py": (b"# coding: nonesuch\n", "codec.py: skipped: cannot decode"),
    "nested.py": (b"x = " + b"(" * 5000 + b")" * 5000, "nested.py:1: skipped: cannot parse"),
    "long.py": (b"x = " + b"1 + " * 50_000 + b"1", "long.py: skipped: "),
}


def test_broken_files_are_reported_and_skipped(tmp_path, command):
    for name, (content, _) in BROKEN.items():
        (tmp_path / name).write_bytes(content)
    (tmp_path / "empty.py").touch()
    (tmp_path / "sound.py").write_bytes(BEFORE.encode())
    done = command(".", "--write")
    assert done.returncode == 1
    for name, (content, message) in BROKEN.items():
        assert message in done.stderr
        assert (tmp_path / name).read_bytes() == content
    assert f"Skipped: {len(BROKEN)} files." in done.stderr
    assert (tmp_path / "sound.py").read_bytes() == AFTER.encode()


def test_syntax_newer_than_the_interpreter(annotate):
    source = (
        'type Pair[T] = tuple[T, T]\nprint(f"{é["x"]}")\ntry: pass\nexcept A, B: pass\n'
        'def f[\n    T: int,\n]():\n    """:returns: [m]"""\n    return G\nG = 9.81  # m/s^2\n'
    )
    expected = source.replace("]():", ']() -> Quantity[Literal["m"]]:')
    assert annotate(source).source.endswith(
        expected.replace("G =", 'G: Quantity[Literal["m/s^2"]] =')
    )


def test_nothing_to_read(command):
    missing, empty = command("nowhere"), command(".")
    assert (missing.returncode, empty.returncode) == (2, 2)
    assert "no such file or folder: nowhere" in missing.stderr
    assert "no Python files" in empty.stderr


def test_environments_and_links_out_of_a_folder_are_not_followed(tmp_path):
    untouched = ["src/.hidden/a.py", "src/env/a.py", "src/notes.txt", "outside.py"]
    for name in [*untouched, "src/env/pyvenv.cfg", "src/real.py"]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(BEFORE.encode())
    (tmp_path / "src/out.py").symlink_to(tmp_path / "outside.py")
    (tmp_path / "src/link.py").symlink_to("real.py")
    assert main(["annotate", "--write", str(tmp_path / "src")]) == 0
    assert (tmp_path / "src/link.py").is_symlink()
    assert (tmp_path / "src/real.py").read_bytes() == AFTER.encode()
    assert {(tmp_path / name).read_bytes() for name in untouched} == {BEFORE.encode()}


def test_failed_write_leaves_the_file_whole(tmp_path, monkeypatch, capsys):
    def fail(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "a.py").write_bytes(BEFORE.encode())
    monkeypatch.setattr(os, "fsync", fail)
    assert main(["annotate", "--write", str(tmp_path)]) == 1
    assert "skipped: cannot write: No space left on device" in capsys.readouterr().err
    assert os.listdir(tmp_path) == ["a.py"]
    assert (tmp_path / "a.py").read_bytes() == BEFORE.encode()


def test_star_imports_do_not_carry_our_names_over_others(tmp_path, command):
    (tmp_path / "own.py").write_text("class Quantity:\n    tag = 'own'\n")
    (tmp_path / "gravity.py").write_text("G = 9.81  # m/s^2\n")
    (tmp_path / "main.py").write_text(
        "from own import *\nfrom gravity import *\nprint(Quantity.tag, G)\n"
    )
    command("gravity.py", "--write")
    assert 'G: _Quantity[Literal["m/s^2"]]' in (tmp_path / "gravity.py").read_text()
    output = subprocess.check_output([sys.executable, "main.py"], cwd=tmp_path, text=True)
    assert output == "own 9.81\n"


def test_long_runs_show_progress(tmp_path, monkeypatch, capsys):
    (tmp_path / "a.py").touch()
    command_module.annotate_paths([tmp_path], Options(), write=False)
    assert capsys.readouterr().err == "Nothing to change in 1 file.\n"
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    command_module.annotate_paths([tmp_path], Options(), write=False)
    assert capsys.readouterr().err.startswith("Annotating file 1 of 1\n")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    progress.Report().progress("Annotating", 1, 2)
    assert capsys.readouterr().err == "\r[############------------] Annotating file 2 of 2"


@pytest.mark.skipif(os.name == "nt", reason="Windows has another error for a closed pipe")
def test_a_closed_pipe_ends_the_run_quietly(tmp_path):
    (tmp_path / "a.py").write_bytes(BEFORE.encode())
    reader, writer = os.pipe()
    os.close(reader)
    arguments = [sys.executable, "-m", "sitypes", "annotate", str(tmp_path)]
    with os.fdopen(writer, "wb") as pipe:
        done = subprocess.run(arguments, stdout=pipe, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (1, b"")


def test_only_newer_syntax_needs_libcst(tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "libcst", None)
    (tmp_path / "a.py").write_bytes(BEFORE.encode())
    (tmp_path / "b.py").write_text("future syntax\n")
    assert main(["annotate", "--write", str(tmp_path)]) == 1
    assert (tmp_path / "a.py").read_bytes() == AFTER.encode()
    assert "pip install libcst" in capsys.readouterr().err


def test_hard_links_are_kept(tmp_path, monkeypatch, capsys):
    first, second = tmp_path / "a.py", tmp_path / "b.py"
    first.write_bytes(BEFORE.encode())
    second.hardlink_to(first)
    sync, failures = os.fsync, iter([False, True, False])

    def fail_on_the_file_itself(descriptor):
        if next(failures):
            raise OSError(28, "No space left on device")
        sync(descriptor)

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fail_on_the_file_itself)
        assert main(["annotate", "--write", str(tmp_path)]) == 1
    assert second.read_bytes() == BEFORE.encode()
    assert main(["annotate", "--write", str(tmp_path)]) == 0
    assert first.samefile(second) and second.read_bytes() == AFTER.encode()
    assert "in 1 of 1 file" in capsys.readouterr().err
    assert sorted(os.listdir(tmp_path)) == ["a.py", "b.py"]
