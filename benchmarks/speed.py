"""Measures what sitypes costs, as ratios within one run. Exits with 1 if a target is missed."""

import argparse
import os
import platform
import sys
import tempfile
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

import check_cost
from daemon_cost import daemon
from measuring import Row


def _run_time(folder: Path, rounds: int) -> Iterator[Row]:
    # A child's peak memory starts at its parent's, so the large imports wait until last.
    from run_cost import run_time

    return run_time(rounds)


def _editor(folder: Path, rounds: int) -> Iterator[Row]:
    from editor_cost import editor

    return editor(folder, rounds)


BENCHMARKS = {
    "scalars": check_cost.scalars,
    "arrays": check_cost.arrays,
    "libraries": check_cost.libraries,
    "packages": check_cost.packages,
    "daemon": daemon,
    "growth": check_cost.growth,
    "small-file": check_cost.small_file,
    "editor": _editor,
    "run-time": _run_time,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(BENCHMARKS)}")
    parser.add_argument("--rounds", type=int, default=11, help="runs of each side (11)")
    options = parser.parse_args()
    if unknown := set(options.names) - BENCHMARKS.keys():
        parser.error(f"no benchmark {min(unknown)}; there are {', '.join(BENCHMARKS)}")
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")

    print(f"Python {platform.python_version()}, mypy {version('mypy')}, {platform.machine()}\n")
    print("| Measure | Ratio | Target | From |\n|---|---|---|---|")
    rows = []
    for name, benchmark in BENCHMARKS.items():
        if name in options.names or not options.names:
            with tempfile.TemporaryDirectory() as folder:
                # An installed plugin has its bytecode at hand; here the warm-up writes it.
                os.environ["PYTHONPYCACHEPREFIX"] = os.path.join(folder, ".bytecode")
                os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
                for row in benchmark(Path(folder), options.rounds):
                    print(row, flush=True)
                    rows.append(row)
    return 1 if any(row.is_missed for row in rows) else 0


if __name__ == "__main__":
    sys.exit(main())
