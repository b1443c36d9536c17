"""Annotates and checks copies of six libraries, with no edit by hand; then plants mistakes.

    python -m pip install ".[mypy,numpy,pandas,xarray]" scipy-stubs
    python -m pip install --no-deps -r benchmarks/library_study.txt
    python benchmarks/library_study.py [LIBRARY ...] [--errors] [--missed]

The status is 1 if under 95 % of all functions have no error, or under 75 % of the mistakes are
caught. A mistake is caught if its own function gets an error that it did not have.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from planting import choose, documented_parameters, functions_of, plant

LIBRARIES = ("ht", "pvlib", "pymap3d", "pysolar", "aerocalc3", "pyet")
PINS = Path(__file__).with_suffix(".txt")
CLEAN_TARGET, CAUGHT_TARGET = 0.95, 0.75
ERROR = re.compile(r"^(.+?\.py):(\d+): error: (.*)  \[([a-z-]+)\]$", re.MULTILINE)
NOTE_CODE = "hidden-unit"
OUTSIDE = ""  # owns the errors that are in no function


class Error(NamedTuple):
    offset: int  # lines below the `def`, which neither annotating nor planting changes
    code: str
    report: str


def sitypes(package: Path, *arguments: str, allowed: tuple[int, ...] = (0,)) -> str:
    command = [sys.executable, "-X", "utf8", "-m", "sitypes", *arguments, package.name]
    done = subprocess.run(command, cwd=package.parent, capture_output=True, encoding="utf-8")
    if done.returncode not in allowed:
        sys.exit(f"sitypes {' '.join(arguments)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def check_pins() -> None:
    for name, version in re.findall(r"(?m)^(\w+)==(\S+)", PINS.read_text()):
        found = next(iter(metadata.distributions(name=name)), None)
        if found is None or found.version != version:
            sys.exit(f"The study needs `python -m pip install --no-deps {name}=={version}`.")


def copy_code(source: Path, package: Path) -> Path:
    """Only `.py` files: a stub beside a module would hide the module's code from mypy."""
    shutil.rmtree(package, ignore_errors=True)
    for file in source.rglob("*.py"):
        copy = package / file.relative_to(source)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, copy)
    return package


def annotate(package: Path) -> None:
    sitypes(package, "annotate", "--infer", "--write")


def check(package: Path) -> list[dict[str, list[Error]]]:
    """Each function's errors, and its notes that a fitted coefficient was given a unit."""
    as_errors = f"--enable-error-code={NOTE_CODE}"  # mypy shows no code on a note
    output = sitypes(package, "check", "--infer", "--units-only", as_errors, allowed=(0, 1))
    owners = {
        (function.file, line): (name, line - function.node.lineno)
        for name, function in functions_of(package).items()
        for line in range(function.node.lineno, (function.node.end_lineno or 0) + 1)
    }
    errors, notes = defaultdict(list), defaultdict(list)
    for file, line, message, code in ERROR.findall(output):
        owner, offset = owners.get((package.parent / file, int(line)), (OUTSIDE, 0))
        found = notes if code == NOTE_CODE else errors
        found[owner].append(Error(offset, code, f"{file}:{line}: {message}  [{code}]"))
    return [dict(errors), dict(notes)]


def has_new(before: list[Error], after: list[Error]) -> bool:
    return bool(Counter(error[:2] for error in after) - Counter(error[:2] for error in before))


def study(name: str, folder: Path, options: argparse.Namespace) -> Counter[str]:
    installed = Path(str(metadata.distribution(name).locate_file(name)))
    original = copy_code(installed, folder / "original" / name)
    package = copy_code(original, folder / "work" / name)
    annotate(package)
    annotated = copy_code(package, folder / "annotated" / name)
    functions, (errors, notes) = functions_of(original), check(package)
    counts = Counter(functions=len(functions), clean=len(functions.keys() - errors))
    counts["outside"] = len(errors.get(OUTSIDE, []))
    for owner, found in errors.items() if options.errors else ():
        print(*(f"{error.report}  in {owner or 'no function'}" for error in found), sep="\n")
    for batch in choose(functions, options.rounds, options.seed):
        copy_code(annotated if options.later else original, package)
        lines = plant(functions_of(package), batch)
        if not options.later:
            annotate(package)
        after, notes_after = check(package)
        for mistake in batch:
            is_caught = has_new(errors.get(mistake.function, []), after.get(mistake.function, []))
            is_documented = bool(documented_parameters(functions[mistake.function]))
            groups = ["all", mistake.kind, "documented" if is_documented else "undocumented"]
            counts.update(f"planted {group}" for group in groups)
            counts.update(f"caught {group}" for group in groups if is_caught)
            is_noted = has_new(
                notes.get(mistake.function, []), notes_after.get(mistake.function, [])
            )
            counts["caught or noted"] += is_caught or is_noted
            if options.missed and not is_caught:
                print(f"missed {mistake.kind} in {name}/{mistake.function}: {lines[mistake]}")
    return counts


def share(part: int, whole: int) -> str:
    return f"{part} of {whole} ({100 * part / whole:.1f} %)" if whole else "none"


def caught(counts: Counter[str], group: str) -> str:
    return share(counts[f"caught {group}"], counts[f"planted {group}"])


def report(results: dict[str, Counter[str]]) -> bool:
    total = sum(results.values(), Counter())
    print("\n| Library | Functions without an error | Errors outside functions | Mistakes caught |")
    print("|---|---|---|---|")
    for name, counts in {**results, "all": total}.items():
        clean = share(counts["clean"], counts["functions"])
        print(f"| {name} | {clean} | {counts['outside']} | {caught(counts, 'all')} |")
    print("\n| Mistake | Caught |\n|---|---|")
    print(f"| `*` and `/` swapped | {caught(total, 'swap')} |")
    for kind, verb in (("drop", "dropped"), ("invert", "inverted"), ("double", "doubled")):
        print(f"| a conversion {verb} | {caught(total, kind)} |")
    print(f"| any, where a parameter has a documented unit | {caught(total, 'documented')} |")
    print(f"| any, where none has | {caught(total, 'undocumented')} |")
    noted = share(total["caught or noted"], total["planted all"])
    print(f"| any, if a new `hidden-unit` note counts too, as after `sitypes init` | {noted} |")
    is_clean = total["clean"] >= CLEAN_TARGET * total["functions"]
    return is_clean and total["caught all"] >= CAUGHT_TARGET * total["planted all"]


def main() -> int:
    parser = argparse.ArgumentParser(description="Annotate and check copies of six libraries.")
    parser.add_argument(
        "libraries",
        nargs="*",
        metavar="LIBRARY",
        help=f"{', '.join(LIBRARIES)}; or any installed one",
    )
    parser.add_argument("--errors", action="store_true", help="list the errors that remain")
    parser.add_argument("--missed", action="store_true", help="list the mistakes not caught")
    parser.add_argument("--later", action="store_true", help="plant after annotating, not before")
    parser.add_argument("--rounds", type=int, default=3, help="the most mistakes in one function")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="work there, and keep it")
    options = parser.parse_args()
    for name in options.libraries:
        if not any(metadata.distributions(name=name)):
            parser.error(f"the library {name} is not installed")
    check_pins()
    with tempfile.TemporaryDirectory() as scratch:
        folder = (options.keep or Path(scratch)).resolve()
        results = {name: study(name, folder, options) for name in options.libraries or LIBRARIES}
    return 0 if report(results) else 1


if __name__ == "__main__":
    sys.exit(main())
