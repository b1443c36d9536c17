"""Annotates a copy of ht 1.2.0, checks it, and counts its functions by outcome.

    python -m pip install ".[mypy,annotate]" ht==1.2.0 fluids==1.3.1
    python benchmarks/ht_study.py [--errors]

docs/adoption.md defines the counts. The status is 1 if a doctest changes its result, or if under
95 % of the sound functions are annotated and clean with fluids unchecked.
"""

import argparse
import ast
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections import Counter, defaultdict
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

VERSIONS = {"ht": "1.2.0", "fluids": "1.3.1"}
TARGET = 0.95
DATA = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
LABELS = {name: label for label, names in DATA["labels"].items() for name in names}
TABLES = "limit or table with a hidden unit"
CONFIG = "[mypy]\ncheck_untyped_defs = True\n[mypy-fluids.*]\n"
ERROR = re.compile(r"^ht[/\\](\w+)\.py:(\d+): error: (.*)  \[([a-z-]+)\]$", re.MULTILINE)
# ht ends each description with its unit. This does not use the reader under study.
UNIT = re.compile(r"\s\[(?!-?\]|\d+\])[^\[\]]+\]\.?\s*$", re.MULTILINE)
SECTION = re.compile(r"(?s)^(?:Parameters|Returns)\n-+\n(.*?)(?=\n\n\w[\w ]*\n-+\n|\Z)", re.M)
DOCTESTS = """
import doctest, importlib, pkgutil, ht
for module in pkgutil.iter_modules(ht.__path__, "ht."):
    if "numba" not in module.name and module.name != "ht.units":  # these need other packages
        for test in doctest.DocTestFinder().find(importlib.import_module(module.name)):
            runner = doctest.DocTestRunner(False, optionflags=doctest.NORMALIZE_WHITESPACE)
            output = []
            result = runner.run(test, out=output.append)
            got = [text.partition("Got")[2] for text in output]
            print("DOCTEST", test.name, result.attempted, result.failed, got)
"""


class Error(NamedTuple):
    offset: int  # lines below the `def`, which annotating does not change
    code: str
    message: str


Functions = dict[str, ast.FunctionDef]
Errors = dict[str, list[Error]]


def python(folder: Path, *arguments: str, allowed: tuple[int, ...] = (0,)) -> str:
    command = [sys.executable, "-X", "utf8", *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    if done.returncode not in allowed:
        sys.exit(f"{' '.join(arguments[:3])} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def copy_packages(folder: Path) -> Path:
    for name, version in VERSIONS.items():
        found = next(iter(metadata.distributions(name=name)), None)
        if found is None or found.version != version:
            sys.exit(f"The study needs `python -m pip install {name}=={version}`.")
        ignored = shutil.ignore_patterns("__pycache__")
        shutil.copytree(str(found.locate_file(name)), folder / name, ignore=ignored)
    return folder


def functions_of(folder: Path) -> Functions:
    return {
        f"{file.stem}.{node.name}": node
        for file in sorted((folder / "ht").glob("*.py"))
        for node in ast.parse(file.read_bytes()).body
        if isinstance(node, ast.FunctionDef)
    }


def errors_of(folder: Path, follow: str, *checker: str) -> Errors:
    """The errors in each function of ht. Those outside functions go under the module's name."""
    (folder / "mypy.ini").write_text(f"{CONFIG}follow_imports = {follow}\n")
    output = python(folder, "-m", *checker, "ht", allowed=(0, 1))
    functions, errors = functions_of(folder), defaultdict(list)
    for module, line, message, code in ERROR.findall(output):
        owner, offset = module, 0
        for name, node in functions.items():
            if name.startswith(f"{module}.") and node.lineno <= int(line) <= (node.end_lineno or 0):
                owner, offset = name, int(line) - node.lineno
        errors[owner].append(Error(offset, code, message))
    return errors


def new_errors(original: Path, annotated: Path, follow: str) -> Errors:
    """The errors that plain mypy does not give on the original, at that line with that code."""
    before = errors_of(original, follow, "mypy")
    found = defaultdict(list)
    for name, errors in errors_of(annotated, follow, "sitypes", "check").items():
        old = Counter(error[:2] for error in before[name])
        for error in errors:
            old[error[:2]] -= 1
            if old[error[:2]] < 0:
                found[name].append(error)
    return dict(found)


def declare_constants(folder: Path) -> None:
    """The one edit by hand: fluids states no unit for the constants that ht imports."""
    file = folder / "fluids/constants/__init__.py"
    lines = ["from typing import Literal", "from sitypes import Quantity"]
    lines += [f"{name}: Quantity[Literal[{unit!r}]]" for name, unit in DATA["constants"].items()]
    file.write_text(
        file.read_text().replace("from .constants", "\n".join([*lines, "from .constants"]))
    )


def states_unit(node: ast.FunctionDef) -> bool:
    return any(UNIT.search(text) for text in SECTION.findall(ast.get_docstring(node) or ""))


def signature(node: ast.FunctionDef) -> str:
    return ast.unparse(node.args) + (ast.unparse(node.returns) if node.returns else "")


def has_units(node: ast.FunctionDef) -> bool:
    return "Quantity[Literal" in signature(node)


def ratio(part: int, whole: int) -> str:
    return f"{part} of {whole} ({part / whole:.1%})"


def report(title: str, functions: Functions, errors: Errors, verbose: bool) -> float:
    """Returns the lower of two shares: among all sound functions, and those that state a unit."""
    sound = {name: node for name, node in functions.items() if name not in LABELS}
    stating = {name for name, node in sound.items() if states_unit(node)}
    missed = {name for name in stating if not has_units(sound[name])} | (sound.keys() & errors)
    good = stating - missed
    partly = sorted(name for name in good if "[Any" in signature(sound[name]))
    print(f"\n{title}: {sum(map(len, errors.values()))} new errors")
    for label, names in DATA["labels"].items():
        print(f"  {label}: {len(names)}, with an error: {len(names.keys() & errors)}")
    print(f"  sound, annotated and clean: {ratio(len(sound) - len(missed), len(sound))}")
    print(f"  the same, among those that state a unit: {ratio(len(good), len(stating))}")
    tables = DATA["labels"][TABLES].keys()
    wider = ratio(len(good) + len(tables - errors.keys()), len(stating) + len(tables))
    print(f"  the same, if limits and tables count as sound: {wider}")
    print(f"  clean, with a Quantity[Any]: {len(partly)}: {' '.join(partly)}")
    print(f"  missed: {' '.join(sorted(missed))}")
    print(f"  modules with a new error outside functions: {len(errors.keys() - functions.keys())}")
    for name, found in errors.items() if verbose else ():
        for error in found:
            print(f"{name}+{error.offset} ({LABELS.get(name, 'sound')}): {error.message}")
    return min(1 - len(missed) / len(sound), len(good) / len(stating))


def doctests(folder: Path) -> list[list[str]]:
    lines = python(folder, "-c", DOCTESTS).splitlines()
    return [line.split(maxsplit=4)[1:] for line in lines if line.startswith("DOCTEST ")]


def study(folder: Path, verbose: bool) -> bool:
    original, annotated = copy_packages(folder / "original"), copy_packages(folder / "annotated")
    python(annotated, "-m", "sitypes", "annotate", "--write", "ht")
    functions = functions_of(annotated)
    if unknown := LABELS.keys() - functions.keys():
        sys.exit(f"Labels of functions that ht does not have: {sorted(unknown)}")
    print(f"Functions: {len(functions)}")
    print(f"That state a unit: {sum(map(states_unit, functions.values()))}")
    before, after = doctests(original), doctests(annotated)
    for title, results in (("before", before), ("after", after)):
        tried, failed = (sum(int(result[column]) for result in results) for column in (1, 2))
        print(f"Doctest examples {title}: {tried}, failed: {failed}")
    print(f"The same results: {before == after}")

    share = report("fluids unchecked", functions, new_errors(original, annotated, "skip"), verbose)
    report("fluids as it comes", functions, new_errors(original, annotated, "silent"), verbose)
    python(annotated, "-m", "sitypes", "annotate", "--write", "fluids")
    declare_constants(annotated)
    report("fluids annotated", functions, new_errors(original, annotated, "silent"), verbose)
    return before == after and share >= TARGET


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Annotate and check a copy of ht 1.2.0.")
    parser.add_argument("--errors", action="store_true", help="list every new error")
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(0 if study(Path(scratch), parser.parse_args().errors) else 1)
