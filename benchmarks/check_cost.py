"""What the plugin adds to a run of mypy from the command line."""

import importlib.util
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import workloads
from measuring import Cost, Row, run, time_row, typical

LINES = 10_000
# One package of general code, and one of numerical code that uses math and NumPy throughout.
PACKAGES = ("_pytest", "unyt")


def config(folder: Path, plugin: bool) -> str:
    path = folder / ("on.ini" if plugin else "off.ini")
    path.write_text("[mypy]\n" + "plugins = sitypes.mypy\n" * plugin)
    return f"--config-file={path}"


def cold(folder: Path, plugin: bool, *arguments: str) -> Callable[[], Cost]:
    """A run of mypy with an empty cache."""
    command = [sys.executable, "-m", "mypy", config(folder, plugin), *arguments]

    def check() -> Cost:
        with tempfile.TemporaryDirectory() as cache:
            return run([*command, f"--cache-dir={cache}"], folder)

    return check


def cold_on_source(folder: Path, plugin: bool, name: str, source: str) -> Callable[[], Cost]:
    (folder / name).write_text(source)
    check = cold(folder, plugin, name)

    def check_clean() -> Cost:
        cost = check()
        if not cost.output.startswith("Success"):
            raise SystemExit(f"{name} should be clean:\n{cost.output[:2000]}")
        return cost

    return check_clean


def _on_against_off(what: str, source: str, folder: Path, rounds: int) -> Iterator[Row]:
    sides = [cold_on_source(folder, plugin, "code.py", source) for plugin in (True, False)]
    on, off = typical(sides, rounds)
    yield time_row(f"cold check of {LINES:,} lines of {what}", on, off, 1.25)
    per_mebibyte = 2**20 if sys.platform == "darwin" else 2**10
    detail = " against ".join(f"{each.peak_memory / per_mebibyte:.0f} MiB" for each in (on, off))
    yield Row("its peak memory", on.peak_memory / off.peak_memory, 1.25, detail)


def scalars(folder: Path, rounds: int) -> Iterator[Row]:
    return _on_against_off("scalar arithmetic", workloads.scalar_code(LINES), folder, rounds)


def arrays(folder: Path, rounds: int) -> Iterator[Row]:
    # Without the plugin, mypy takes minutes over NumPy's overloads.
    return _on_against_off("array code", workloads.array_code(LINES), folder, 1 + rounds // 10)


def packages(folder: Path, rounds: int) -> Iterator[Row]:
    for name in PACKAGES:
        spec = importlib.util.find_spec(name)
        if spec is None or spec.origin is None:
            raise SystemExit(f"this benchmark checks the package {name}: install it first")
        copy = shutil.copytree(Path(spec.origin).parent, folder / name)
        lines = sum(path.read_bytes().count(b"\n") for path in copy.rglob("*.py"))
        arguments = (name, "--check-untyped-defs")
        on, off = typical([cold(folder, plugin, *arguments) for plugin in (True, False)], rounds)
        if on.output != off.output:
            raise SystemExit(f"the plugin changes mypy's diagnostics on {name}")
        yield time_row(f"cold check of `{name}`, {lines:,} lines, no quantities", on, off, 1.05)


def growth(folder: Path, rounds: int) -> Iterator[Row]:
    pairs = {
        f"ten times the code, from {LINES:,} lines": [
            workloads.scalar_code(lines) for lines in (LINES, 10 * LINES)
        ],
        "300 expressions ten times longer, from 30 terms": [
            workloads.long_expressions(terms, 300) for terms in (30, 300)
        ],
    }
    for measure, sources in pairs.items():
        sides = [
            cold_on_source(folder, True, f"size_{index}.py", source)
            for index, source in enumerate([workloads.SCALAR_HEADER, *sources])
        ]
        start, small, large = typical(sides, 1 + rounds // 4)
        yield time_row(measure, large, small, 11)
        # Start-up flatters the ratio above, and could hide a cost that grows with the square.
        large, small = (c._replace(seconds=c.seconds - start.seconds) for c in (large, small))
        yield time_row("the same, less the time for the imports alone", large, small, None)


def small_file(folder: Path, rounds: int) -> Iterator[Row]:
    sides = [
        cold_on_source(folder, True, "two_lines.py", workloads.TWO_LINES),
        cold_on_source(folder, True, "empty.py", ""),
        cold_on_source(folder, False, "empty.py", ""),
    ]
    two_lines, empty, without_plugin = typical(sides, 5 * rounds)
    yield time_row("two lines using `sitypes.units`, against an empty file", two_lines, empty, 1.2)
    yield time_row("the same, against an empty file with no plugin", two_lines, without_plugin, 1.2)
