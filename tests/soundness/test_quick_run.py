"""The first seeds of the long run, `python -m tests.soundness`, with and without `--infer`."""

import pytest

pytest.importorskip("pint")
pytest.importorskip("numpy")

from soundness.generator import generate  # noqa: E402
from soundness.known_faults import KNOWN_FAULTS  # noqa: E402
from soundness.trial import judge  # noqa: E402

pytestmark = pytest.mark.slow
PROGRAMS = {"default": 1000, "infer": 400}


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    found = {}

    def of(mode):
        if mode not in found:
            programs = [generate(seed, infer=mode == "infer") for seed in range(PROGRAMS[mode])]
            found[mode] = judge(programs, tmp_path_factory.mktemp(mode))
        return found[mode]

    return of


@pytest.mark.parametrize("mode", PROGRAMS)
def test_no_miss_no_false_error_no_crash(outcomes, mode):
    faulty = [each for each in outcomes(mode) if each.fault]
    faults = [str(each) for each in faulty if (mode, each.program.seed) not in KNOWN_FAULTS]
    assert not faults, "\n\n".join(faults[:10])


@pytest.mark.parametrize(
    ("mode", "seed"),
    [
        pytest.param(*case, marks=pytest.mark.xfail(reason=reason, strict=True))
        for case, reason in KNOWN_FAULTS.items()
    ],
)
def test_known_fault(outcomes, mode, seed):
    assert not outcomes(mode)[seed].fault
