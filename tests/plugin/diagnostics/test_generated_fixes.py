"""On generated wrong programs: each message is in units, and the oracle agrees with each fix."""

import ast
import contextlib
import shutil

import pytest

pytest.importorskip("pint")

from soundness import library  # noqa: E402
from soundness.generator import HEADER, generate  # noqa: E402
from soundness.oracle import first_mistake  # noqa: E402
from support.checking import CONFIG, check, write  # noqa: E402
from support.details import detailed  # noqa: E402

from sitypes._notation.error_details import apply_edits, is_about_units  # noqa: E402

SETTINGS = f"{CONFIG}[sitypes]\nannotated = true\n"
PROGRAMS = [generate(seed, numpy=False) for seed in range(1, 500, 2)]
FILES = {f"wrong_{each.seed}.py": HEADER + each.source for each in PROGRAMS if each.mistake}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("generated")
    shutil.copy(library.__file__, folder)
    write(folder, FILES, SETTINGS)
    return folder


@pytest.fixture(scope="module")
def errors(folder):
    return detailed(folder, "--raise-exceptions", *FILES)


def test_every_error_is_in_units_and_known_for_a_unit_error(errors):
    assert len(errors) > 200
    assert [error for error, _ in errors if "Literal['" in error.message] == []
    assert [error for error, data in errors if not is_about_units(error.code, data)] == []


def test_fixes(folder, errors):
    files = [error.file for error, _ in errors]
    chosen, redeclared = {}, set()
    for error, details in errors:
        if files.count(error.file) == 1 and details and details.fixes:
            # The oracle knows a factor written by hand in fewer places than it knows `convert`.
            fix = max(details.fixes, key=lambda fix: fix.title.startswith("Convert"))
            chosen[f"fixed_{error.file}"] = error, apply_edits(FILES[error.file], fix.edits)
            if fix.title.startswith("Declare"):
                redeclared.add(f"fixed_{error.file}")
    texts = {name: text for name, (_, text) in chosen.items()}
    remaining = check(folder, texts, config=SETTINGS)
    # A fix ends its own error. It may bring out another that the first had hidden.
    assert [each for each in remaining if each.message == chosen[each.file][0].message] == []
    passing = texts.keys() - {each.file for each in remaining}
    assert len(passing) > 0.8 * len(texts) > 40
    for name in passing:
        function = ast.parse(texts[name]).body[-1]
        # A fix may declare a dimension by a name that the oracle doesn't have.
        with contextlib.suppress(KeyError) if name in redeclared else contextlib.nullcontext():
            assert first_mistake(ast.unparse(function)) is None, texts[name]
