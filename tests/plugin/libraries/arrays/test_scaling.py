"""The unit that mypy gives each sample, against what NumPy does when the units change size.

If a result is in m^2/s, then in a system whose metre is 2 and whose second is 3 its number is 4/3
as large. Nothing here reads the tables of rules.
"""

import re

import numpy as np
import pytest
from support.checking import check
from support.sampled import HEADER, SAMPLES

from sitypes._notation.spelling.spell import read_canonical

AVAILABLE = [sample for sample in SAMPLES if sample.is_available]
ACCEPTED = [sample for sample in AVAILABLE if not sample.is_refused]
REFUSED = [sample for sample in AVAILABLE if sample.is_refused]
# Powers of two keep rounding out of the comparison.
SYSTEMS = [(2.0, 1.0), (1.0, 4.0), (64.0, 0.125), (0.03125, 32.0)]
SCALARS = {"float", "complex", "int", "bool", "Quantity", "ComplexQuantity"}
SCALARS |= {"signedinteger", "floating", "float64", "complex128", "complexfloating"}
ARRAYS = {"ndarray", "QuantityArray"}
EITHER = {"QuantityOrArray", "ComplexOrArray"}
EITHER |= {"NumberOrArray", "IntegerOrArray", "TruthOrArray", "ItemOrArray"}
CODES = {"dimension", "bare-number", "arg-type"}


@pytest.fixture(scope="module")
def said(tmp_path_factory):
    """What mypy says of each sample."""
    source = HEADER + "".join(
        f"def _{index}() -> None: reveal_type({sample.text})  # type: ignore[func-returns-value]\n"
        for index, sample in enumerate(AVAILABLE)
    )
    found = check(tmp_path_factory.mktemp("scaling"), {"samples.py": source})
    first = HEADER.count("\n") + 1
    assert all(diagnostic.line >= first for diagnostic in found), found
    return {
        sample: [diagnostic for diagnostic in found if diagnostic.line == first + index]
        for index, sample in enumerate(AVAILABLE)
    }


def revealed(diagnostics):
    assert not [d for d in diagnostics if d.severity == "error"], diagnostics
    (text,) = [d.message for d in diagnostics if d.message.startswith("Revealed")]
    return text.split('"', 1)[1]


def class_of(text):
    return re.match(r"[\w.]+", text)[0].rpartition(".")[2]


def powers_of(text):
    """The exponents of the metre and the second in a type."""
    assert class_of(text) in SCALARS | ARRAYS | EITHER, text
    if not re.search("Quantity|ComplexOr", class_of(text)):
        return 0, 0
    unit = read_canonical(re.search(r"Literal\['(.*?)'\]", text)[1])
    exponents = dict(unit.exponents)
    assert set(exponents) <= {"m", "s"} and float(unit.scale) == 1
    return float(exponents.get("m", 0)), float(exponents.get("s", 0))


def scales_by(sample, length, time):
    expected = np.asarray(sample.run()) * 1.0
    for metre, second in SYSTEMS:
        result = np.asarray(sample.run(metre, second)) / (metre**length * second**time)
        floor = 1e-9 * np.max(np.abs(expected), initial=0, where=np.isfinite(expected))
        if result.shape != expected.shape or not np.allclose(result, expected, 1e-7, floor, True):
            return False
    return True


@pytest.mark.parametrize("sample", ACCEPTED, ids=lambda sample: sample.text)
def test_result_scales_as_its_unit_says(sample, said):
    text = revealed(said[sample])
    assert scales_by(sample, *powers_of(text)), text


@pytest.mark.parametrize("sample", ACCEPTED, ids=lambda sample: sample.text)
def test_result_is_of_the_class_that_mypy_gives(sample, said):
    text, result = revealed(said[sample]), np.asarray(sample.run())
    name = class_of(text)
    assert name in EITHER | (ARRAYS if result.ndim else SCALARS), text
    is_open = re.search(r"\bAny\]+\"$", text) or name in ("ItemOrArray", "IntegerOrArray")
    if not is_open:
        assert ("complex" in text.lower()) == np.iscomplexobj(result), text
        assert bool(re.search("bool|Truth", text)) == (result.dtype == bool), text
    if name == "QuantityArray" and not is_open:
        assert ("32Bit" in text) == (result.dtype in (np.float32, np.complex64)), text


def has_a_unit(sample):
    """Whether some powers of the units explain how the result changes, if there is one."""
    try:
        base = np.abs(np.asarray(sample.run()) * 1.0).sum()
        ratios = [
            np.abs(np.asarray(sample.run(*units)) * 1.0).sum() / base for units in SYSTEMS[:2]
        ]
        length, time = np.log2(ratios[0]), np.log2(ratios[1]) / 2
        # The results that have no size to compare are counts and truth values.
        is_finite = np.isfinite(base)
        return is_finite and scales_by(sample, *np.nan_to_num([length, time], posinf=0, neginf=0))
    except (TypeError, ValueError, AssertionError):
        return False


@pytest.mark.parametrize("sample", REFUSED, ids=lambda sample: sample.text)
def test_call_without_a_unit_gets_one_error(sample, said):
    errors = [d for d in said[sample] if d.severity == "error"]
    assert len(errors) == 1 and errors[0].code in CODES, said[sample]
    with np.errstate(all="ignore"):
        assert not has_a_unit(sample)
