"""The first seeds of the long run, `python -m tests.soundness`."""

import pytest

pytest.importorskip("pint")
pytest.importorskip("numpy")

from soundness.generator import generate  # noqa: E402
from soundness.trial import judge  # noqa: E402


def test_no_miss_no_false_error_no_crash(tmp_path):
    outcomes = judge([generate(seed) for seed in range(1000)], tmp_path)
    faults = [str(each) for each in outcomes if each.fault]
    assert not faults, "\n\n".join(faults[:10])
