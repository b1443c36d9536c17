"""What the plugin adds to a run of mypy from the command line."""

import importlib.util
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from importlib.metadata import distribution
from pathlib import Path

import workloads
from library_study import check_pins, copy_code
from measuring import Cost, Row, run, time_row, typical

LINES = 10_000
# One package of general code, and one of numerical code that uses math and NumPy throughout.
PACKAGES = ("_pytest", "unyt")
LIBRARIES = ("fluids", "pvlib")
CONFIGS = {
    "default": "[mypy]\nplugins = sitypes.mypy\n",
    "alone": "[mypy]\n",
    "infer": "[mypy]\nplugins = sitypes.mypy\n[sitypes]\ninfer = true\n",
    "untyped": "[mypy]\ncheck_untyped_defs = true\n",
}


def config(folder: Path, mode: str) -> str:
    path = folder / f"{mode}.ini"
    path.write_text(CONFIGS[mode])
    return f"--config-file={path}"


def cold(folder: Path, mode: str, *arguments: str) -> Callable[[], Cost]:
    """A run of mypy with an empty cache."""
    command = [sys.executable, "-m", "mypy", config(folder, mode), *arguments]

    def check() -> Cost:
        with tempfile.TemporaryDirectory() as cache:
            return run([*command, f"--cache-dir={cache}"], folder)

    return check


def cold_on_files(folder: Path, mode: str, files: dict[str, str]) -> Callable[[], Cost]:
    for name, source in files.items():
        (folder / name).write_text(source)
    check = cold(folder, mode, *files)

    def check_clean() -> Cost:
        cost = check()
        if not cost.output.startswith("Success"):
            raise SystemExit(f"{min(files)} should be clean:\n{cost.output[:2000]}")
        return cost

    return check_clean


def _both_modes(what: str, sides: list[Callable[[], Cost]], rounds: int) -> Iterator[Row]:
    """`sides` are in the order of `CONFIGS`."""
    default, alone, infer, untyped = typical(sides, rounds)
    yield time_row(what, default, alone, 1.15)
    yield time_row("the same with `--infer`", infer, untyped, 1.5)
    per_mebibyte = 2**20 if sys.platform == "darwin" else 2**10
    sizes = (f"{each.peak_memory / per_mebibyte:.0f} MiB" for each in (infer, untyped))
    yield Row("its peak memory", infer.peak_memory / untyped.peak_memory, 1.5, ", ".join(sizes))


def scalars(folder: Path, rounds: int) -> Iterator[Row]:
    files = {"code.py": workloads.scalar_code(LINES)}
    sides = [cold_on_files(folder, mode, files) for mode in CONFIGS]
    return _both_modes(f"{LINES:,} lines of scalar arithmetic", sides, rounds)


def arrays(folder: Path, rounds: int) -> Iterator[Row]:
    # Without the plugin, mypy takes minutes over ten thousand lines of NumPy's overloads.
    files = {"code.py": workloads.array_code(LINES // 10)}
    sides = [cold_on_files(folder, mode, files) for mode in CONFIGS]
    return _both_modes(f"{LINES // 10:,} lines of array arithmetic", sides, 1 + rounds // 10)


def libraries(folder: Path, rounds: int) -> Iterator[Row]:
    check_pins()
    for name in LIBRARIES:
        package = copy_code(Path(str(distribution(name).locate_file(name))), folder / name)
        run([sys.executable, "-m", "sitypes", "annotate", "--write", name], folder)
        sides = [cold(folder, mode, name) for mode in CONFIGS]
        what = f"{name}, annotated: {_lines_in(package):,} lines, errors and all"
        yield from _both_modes(what, sides, 1 + rounds // 4)


def _lines_in(package: Path) -> int:
    return sum(path.read_bytes().count(b"\n") for path in package.rglob("*.py"))


def packages(folder: Path, rounds: int) -> Iterator[Row]:
    for name in PACKAGES:
        spec = importlib.util.find_spec(name)
        if spec is None or spec.origin is None:
            raise SystemExit(f"this benchmark checks the package {name}: install it first")
        copy = shutil.copytree(Path(spec.origin).parent, folder / name)
        arguments = (name, "--check-untyped-defs")
        on, off = typical([cold(folder, mode, *arguments) for mode in ("default", "alone")], rounds)
        if on.output != off.output:
            raise SystemExit(f"the plugin changes mypy's diagnostics on {name}")
        yield time_row(f"`{name}`: {_lines_in(copy):,} lines with no quantities", on, off, 1.02)


def growth(folder: Path, rounds: int) -> Iterator[Row]:
    for measure, (write, size) in workloads.GROWING.items():
        projects = ({"empty.py": workloads.SCALAR_HEADER}, write(size), write(10 * size))
        sides = []
        for files in projects:
            sides.append(cold_on_files(Path(tempfile.mkdtemp(dir=folder)), "infer", files))
        start, small, large = typical(sides, 1 + rounds // 4)
        yield time_row(f"ten times {measure}, from {size:,}, with `--infer`", large, small, 11)
        # Start-up flatters the ratio above, and could hide a cost that grows with the square.
        large, small = (c._replace(seconds=c.seconds - start.seconds) for c in (large, small))
        yield time_row("the same, less the time for the imports alone", large, small, None)


def small_file(folder: Path, rounds: int) -> Iterator[Row]:
    sides = [
        cold_on_files(folder, "default", {"two_lines.py": workloads.TWO_LINES}),
        cold_on_files(folder, "default", {"empty.py": ""}),
        cold_on_files(folder, "alone", {"empty.py": ""}),
    ]
    two_lines, empty, without_plugin = typical(sides, 5 * rounds)
    yield time_row("two lines using `sitypes.units`, against an empty file", two_lines, empty, 1.2)
    yield time_row("the same, against an empty file with no plugin", two_lines, without_plugin, 1.2)
