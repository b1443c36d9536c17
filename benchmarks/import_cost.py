"""Compares importing sitypes and using a unit with importing `typing`.

Each is timed inside fresh interpreters, without `site` and with compiled bytecode at hand.
Exits with 1 unless sitypes is the cheaper.
"""

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import sitypes

RUNS = 31
STATEMENTS = {
    "sitypes": "import sitypes; from sitypes import units as u; 90 * u.km / u.hour",
    "typing": "import typing",
}


def seconds(statement: str, bytecode: str) -> float:
    script = (
        f"import sys, time; sys.path.append({str(Path(sitypes.__file__).parents[1])!r})\n"
        f"start = time.perf_counter(); {statement}; print(time.perf_counter() - start)"
    )
    command = [sys.executable, "-I", "-S", "-X", f"pycache_prefix={bytecode}", "-c", script]
    return float(subprocess.check_output(command))


def main() -> int:
    with tempfile.TemporaryDirectory() as bytecode:
        runs = [[seconds(each, bytecode) for each in STATEMENTS.values()] for _ in range(RUNS + 1)]
    # The first run compiles.
    ours, theirs = (statistics.median(times) for times in zip(*runs[1:], strict=True))
    print(f"sitypes {ours * 1e3:.2f} ms, typing {theirs * 1e3:.2f} ms, ratio {ours / theirs:.2f}")
    return 0 if ours < theirs else 1


if __name__ == "__main__":
    sys.exit(main())
