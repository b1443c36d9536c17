"""The long run: `python -m tests.soundness`. Exits with 1 on a miss, a false error or a crash."""

import argparse
import sys
import tempfile
from collections import Counter
from pathlib import Path

from .generator import generate
from .trial import judge

PROGRAMS_PER_RUN = 2000


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.soundness", description=__doc__)
    parser.add_argument("--programs", type=int, default=20_000, help="how many (20000)")
    parser.add_argument("--first-seed", type=int, default=0, help="each program has one seed (0)")
    parser.add_argument("--no-numpy", action="store_true", help="leave arrays out")
    parser.add_argument("--infer", action="store_true", help="strip them, and infer the units")
    parser.add_argument("--show", type=int, default=10, help="print the N shortest faults (10)")
    parser.add_argument("--folder", type=Path, help="keep the programs and mypy's cache here")
    options = parser.parse_args()
    if options.programs < 1 or options.first_seed < 0:
        parser.error("--programs must be positive, and --first-seed not negative")

    seeds = range(options.first_seed, options.first_seed + options.programs)
    outcomes = []
    with tempfile.TemporaryDirectory() as temporary:
        folder = options.folder or Path(temporary)
        folder.mkdir(parents=True, exist_ok=True)
        for start in range(0, len(seeds), PROGRAMS_PER_RUN):
            batch = seeds[start : start + PROGRAMS_PER_RUN]
            outcomes += judge(
                [generate(seed, not options.no_numpy, options.infer) for seed in batch], folder
            )
            print(f"{len(outcomes)} of {len(seeds)} judged", file=sys.stderr)

    faults = sorted((each for each in outcomes if each.fault), key=lambda o: len(o.program.source))
    for outcome in faults[: options.show]:
        print(outcome, end="\n\n")
    print(summary(outcomes))
    return 1 if faults else 0


def summary(outcomes):
    decided = [each for each in outcomes if not each.is_undecided]
    wrong = Counter(each.program.mistake or "unplanned" for each in decided if each.mistake)
    faults = Counter(each.fault for each in outcomes)
    lines = sum(each.program.source.count("\n") for each in outcomes)
    arrays = sum(each.program.uses_numpy for each in outcomes)
    sorts = ", ".join(f"{sort} {count}" for sort, count in wrong.most_common())
    return (
        f"programs: {len(outcomes)} ({lines} lines; {arrays} with NumPy)\n"
        f"right: {len(decided) - wrong.total()}\n"
        f"wrong: {wrong.total()} ({sorts})\n"
        f"left open by the contract: {len(outcomes) - len(decided)}\n"
        f"with an error that plain mypy gives too: {sum(bool(e.set_aside) for e in outcomes)}\n"
        f"misses: {faults['miss']}, false errors: {faults['false error']}, "
        f"crashes: {faults['crash']}"
    )


if __name__ == "__main__":
    sys.exit(main())
