"""Programs written for the first release are judged as they were then.

Its examples, the examples in its manual and its marked cases come from git's history. A line that
passed must pass, and an error must keep its code, unless `REASONS` says why not.
"""

import ast
import io
import re
import subprocess
import tarfile
from collections import defaultdict
from pathlib import PurePosixPath
from typing import NamedTuple

import pytest
from support.checking import CONFIG, REPOSITORY, diagnostics, run, write
from support.manual import blocks_in, examples_in

RELEASE = "6285636"
CASE_FOLDERS = ("tests/plugin/cases", "tests/arrays/cases")
# The files that the manual checks by name.
WHOLE_FILES = ("energy.py", "units_canary.py", "geometry.py", "reports.py")
# One run serves all the programs, so these are the settings that any of them asks for.
SETTINGS = f"""{CONFIG}
[mypy-reports]
disable_error_code = bare-number
[sitypes]
annotated = true
"""
_MARK = re.compile(r"# E\b(?:: ([a-z-]+))?")

# For each reason: the lines of each program, with the codes that they have now.
REASONS = {
    "zeros take the unit of what is stored in them or added to them": {
        "docs_arrays_45": {13: []},
        "docs_errors_dimension_66": {9: []},
        "arrays_creation": {line: [] for line in (44, 65, 79, 86, 87, 88, 95, 101)},
        "plugin_bare_numbers": {line: [] for line in (154, 162, 214, 218, 231)},
    },
    "zeros are used in two units, and the error is now on the second use instead of the first": {
        "arrays_creation": {72: [], 73: ["dimension"], 140: [], 141: ["dimension"]},
        "plugin_bare_numbers": {222: [], 223: ["dimension"]},
    },
    "a parameter or an undeclared local takes a new unit": {
        "arrays_items": {74: [], 77: []},
        "plugin_held_factors": {79: [], 170: [], 171: []},
    },
    'line 74 has made "best" a time, which this line compares with a length': {
        "arrays_items": {78: ["dimension"]},
    },
    'line 126 has turned "r" into degrees': {"plugin_scale": {127: []}},
    'line 100 has made "f" a lambda that takes any unit': {"plugin_placement": {102: []}},
    "the mean of two temperatures in °C is right": {
        "docs_errors_unit_scale_50": {10: []},
        "docs_guide_182": {14: []},
        "plugin_temperatures_and_kinds": {47: []},
    },
    "the conversion is right: it is in an attribute, or merged with a 2": {
        "plugin_held_factors": {124: [], 125: [], 161: []},
    },
    "float() of a length is still a length": {"plugin_held_factors": {162: []}},
    "an exponent may be a name that is assigned once": {"plugin_arithmetic": {90: []}},
    "the function has a rule now, so its result is no longer unchecked": {
        "docs_arrays_142": {10: []},
        "arrays_libraries": {line: [] for line in (43, 44, 46, 48, 49, 51)},
    },
    "ttest_ind has a rule now, which shows that a plain number is added to a length": {
        "arrays_libraries": {47: ["dimension"]},
    },
}
DIFFERENCES = {
    (module, line): codes
    for programs in REASONS.values()
    for module, lines in programs.items()
    for line, codes in lines.items()
}


class Program(NamedTuple):
    source: str
    codes: dict[int, list[str]]


def released_files():
    paths = ["README.md", "docs", "examples", *CASE_FOLDERS]
    try:
        archive = subprocess.run(
            ["git", "archive", RELEASE, *paths], cwd=REPOSITORY, capture_output=True, check=True
        )
    except (FileNotFoundError, subprocess.CalledProcessError):
        pytest.skip(f"needs git, and a clone whose history has the commit {RELEASE}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tar:
        return {item.name: tar.extractfile(item).read().decode() for item in tar if item.isfile()}


def marked(module, source):
    """A mark with no code, which stands for any, gives an empty one."""
    lines = enumerate(source.splitlines(), 1)
    codes = {number: _MARK.findall(line) for number, line in lines}
    refused = {line for line in codes if codes[line] and (module, line) not in DIFFERENCES}
    return Program(with_parameters_kept(source, refused), codes)


def with_parameters_kept(source, refused):
    """Sends each refused assignment to a parameter to a new name of the parameter's type.

    A parameter now takes the unit that is assigned to it. The cases use `d = wrong` to ask for a
    unit, so that would end the error and change the meaning of every later line.
    """
    lines = source.splitlines()
    for function in ast.walk(ast.parse(source)):
        if not isinstance(function, ast.FunctionDef):
            continue
        types = {parameter.arg: parameter.annotation for parameter in function.args.args}
        for statement in ast.walk(function):
            match statement:
                case ast.Assign(value=ast.Constant()):
                    continue  # A declaration would give the number a unit.
                case ast.Assign([ast.Name(name)], value):
                    pass
                case ast.AugAssign(ast.Name(name) as target, operator, operand):
                    value = ast.BinOp(target, operator, operand)
                case _:
                    continue
            number, declared = statement.lineno, types.get(name) and ast.unparse(types[name])
            # An array that is changed in place is the caller's, and must still be refused.
            is_in_place = isinstance(statement, ast.AugAssign) and "Array" in (declared or "")
            if declared and number in refused and not is_in_place:
                indent = " " * statement.col_offset
                lines[number - 1] = f"{indent}{name}_{number}: {declared} = {ast.unparse(value)}"
    return "\n".join(lines) + "\n"


def shown(source, output, file):
    codes = defaultdict(list)
    for number, code in re.findall(rf"(?m)^{file}:(\d+): error: .*  \[([a-z-]+)\]$", output):
        codes[int(number)].append(code)
    return Program(source, codes)


def programs_in(files):
    """Each program under the name of a module, with the codes that the release gave its lines."""
    for name, text in files.items():
        path = PurePosixPath(name)
        if str(path.parent) in CASE_FOLDERS:
            module = f"{path.parts[1]}_{path.stem}"
            yield module, marked(module, text)
        elif path.parts[0] == "examples":
            yield path.stem, shown(text, files["README.md"], name)
        elif path.suffix == ".md":
            blocks = blocks_in(text)
            for block in blocks:
                if block.file in WHOLE_FILES:
                    yield block.file.removesuffix(".py"), shown(block.text, text, block.file)
            for example in examples_in(name, blocks):
                if not example.needs_newer_python:
                    module = re.sub(r"\W", "_", example.place.replace(".md", ""))
                    yield module, shown(example.source, example.expected, "example.py")


def agree(expected, found):
    return len(expected) == len(found) and all(
        code in ("", other) for code, other in zip(expected, found, strict=True)
    )


def test_released_programs_keep_their_verdicts(tmp_path):
    programs = dict(programs_in(released_files()))
    sources = {f"{module}.py": program.source for module, program in programs.items()}
    write(tmp_path, sources, SETTINGS)
    found = defaultdict(list)
    for said in diagnostics(run(tmp_path, *sources)):
        if said.severity == "error":
            assert said.file in sources, said
            found[said.file, said.line].append(said)
    breaks = []
    for module, program in programs.items():
        for number, line in enumerate(program.source.splitlines(), 1):
            expected = DIFFERENCES.get((module, number), program.codes.get(number, []))
            errors = found[f"{module}.py", number]
            if not agree(expected, [error.code for error in errors]):
                now = [f"{error.message} [{error.code}]" for error in errors]
                breaks.append(f"{module}:{number}: {line.strip()}: expected {expected}, got {now}")
    assert not breaks, "\n".join(breaks)
    needless = [
        (module, line)
        for (module, line), codes in DIFFERENCES.items()
        if programs[module].codes.get(line, []) == codes
    ]
    assert not needless
