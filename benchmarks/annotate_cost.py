"""The time of `sitypes annotate` on fluids, 60,000 lines, against a cold run of plain mypy.

python -m pip install --no-deps -r benchmarks/library_study.txt
python benchmarks/annotate_cost.py
"""

import os
import sys
import tempfile
from importlib import metadata
from pathlib import Path

from library_study import check_pins, copy_code
from measuring import run, time_row, typical

ROUNDS = 3


def main() -> int:
    check_pins()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        copy_code(
            Path(str(metadata.distribution("fluids").locate_file("fluids"))), folder / "fluids"
        )
        annotate = [sys.executable, "-m", "sitypes", "annotate", "fluids"]
        mypy = [sys.executable, "-m", "mypy", f"--cache-dir={os.devnull}", "fluids"]
        own, plain = typical([lambda: run(annotate, folder), lambda: run(mypy, folder)], ROUNDS)
    row = time_row("`sitypes annotate`, against a cold mypy", own, plain, 1.0)
    print(row)
    return int(row.is_missed)


if __name__ == "__main__":
    sys.exit(main())
