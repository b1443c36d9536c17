"""The oracle and the generator must be right before their verdict on the plugin means anything."""

import subprocess
import sys
from pathlib import Path

import pytest

pytest.importorskip("pint")
pytest.importorskip("numpy")

from soundness import grammar, grammar_numpy, grammar_python  # noqa: E402
from soundness.generator import Program, Writer, generate  # noqa: E402
from soundness.oracle import MIXED, UNDECIDED, first_mistake  # noqa: E402
from soundness.trial import Outcome  # noqa: E402

PARAMETERS = (
    "x: Quantity[Length], t: Quantity[Time], h: Quantity[Literal['ft']], n: float, "
    "a: Quantity[Literal['deg']], c: Quantity[Literal['degC']], f: Quantity[Frequency], "
    "w: Quantity[AngularVelocity], v: QuantityArray[Length], vt: QuantityArray[Time], "
    "k: Quantity[Literal['km']]"
)
# Each pair is a right expression and a wrong one.
PAIRS = [
    ("x + 2 * x", "x + t"),
    ("x + abs(h * 0.3048)", "h + abs(h * 0.3048)"),
    ("x - 0", "x - 1"),
    ("x < math.inf", "x < 5"),
    ("x == x", "x == t"),
    ("x % x + x", "x // x + x"),
    ("(x**3) ** (1 / 3) + x", "(x**3) ** 0.33 + x"),
    ("n**n", "x**n"),
    ("x + h * 0.305", "x + h * 0.306"),
    ("h + x / 0.3048", "h + x * 0.3048"),
    ("convert(h, 'ft', 'm') + x", "convert(x, 'ft', 'm')"),
    ("math.sin(math.radians(a))", "math.sin(a)"),
    ("math.floor(x / x)", "math.floor(x)"),
    ("math.hypot(x, x) + x", "math.hypot(x, h)"),
    ("math.isclose(x, x)", "math.isclose(x, t)"),
    ("math.isclose(x, x, abs_tol=x)", "math.isclose(x, x, abs_tol=1e-3)"),
    ("c - c + (c + 273.15)", "c + c"),
    ("c + 273.15", "c + 273.15 + 273.15"),
    ("w + 2 * math.pi * f", "w + 2 * f"),
    ("x if n > 0 else x", "x if n > 0 else t"),
    ("sum([x, x]) + x", "sum([x, x]) + t"),
    ("max(map(lambda e: e / t, [x])) * t + x", "max(map(lambda e: e / t, [x])) + x"),
    ("functools.reduce(operator.add, [x])", "functools.reduce(operator.mul, [x])"),
    ("{'a': x}.get('b', x)", "{'a': x}.get('b', t)"),
    ("math.isclose(x, x, abs_tol=x / 2)", "math.isclose(c - c, c - c, abs_tol=c)"),
    ("side(x * x) + x", "between(x, t, n)"),
    ("np.gradient(v, vt) + x / t", "np.gradient(v, vt) + x"),
    ("np.where(v > 0, v, 0)", "np.where(v > 0, v, vt)"),
    ("np.minimum(v, 0) + v", "np.clip(v, x, t)"),
]


@pytest.mark.parametrize(("right", "wrong"), PAIRS)
def test_known_verdicts(right, wrong):
    source = f"def f({PARAMETERS}) -> float:\n {right}\n {wrong}\n"
    assert first_mistake(source)[0] == 3


@pytest.mark.parametrize(
    ("expression", "is_open"),
    [
        ("x + abs(k * 1000)", True),
        ("x + (y := k * 1000) * n", True),
        ("x + abs(h * 0.31)", False),
        ("x + abs(h)", False),
        ("x + math.sqrt(h * h * 0.3048)", False),
        ("x * x + (x + h * 0.3048) * h", False),
    ],
)
def test_only_a_right_factor_leaves_the_verdict_open(expression, is_open):
    _, reason = first_mistake(f"def f({PARAMETERS}) -> float:\n {expression}\n")
    assert (reason == UNDECIDED) == is_open


def test_the_oracle_agrees_with_what_the_generator_meant():
    programs = [generate(seed) for seed in range(600)]
    wrong = [each for each in programs if first_mistake(each.source)]
    assert [each.source for each in wrong if not each.mistake] == []
    # Some slips do no harm, such as `x * 2` for `x / 2`.
    assert len(wrong) > 0.45 * len(programs)


def test_every_template_is_used(monkeypatch):
    used = set()
    expand = Writer.expand
    monkeypatch.setattr(Writer, "expand", lambda *args: used.add(args[1]) or expand(*args))
    for seed in range(10_000):
        Writer(seed, uses_numpy=seed % 3 == 0).function()
    templates = {
        template
        for module in (grammar, grammar_numpy, grammar_python)
        for name, table in vars(module).items()
        if name.isupper() and name != "SLIPS"
        for template in table
    }
    assert templates - used == set()


def test_a_seed_gives_the_same_program_anywhere_without_loading_sitypes():
    script = (
        "import sys; from soundness.generator import generate; import soundness.oracle\n"
        "assert not any(name.startswith(('sitypes', 'mypy')) for name in sys.modules)\n"
        "print(ascii([generate(seed).source for seed in range(50)]))"
    )
    output = subprocess.check_output([sys.executable, "-c", script], cwd=Path(__file__).parents[1])
    assert output.decode().strip() == ascii([generate(seed).source for seed in range(50)])


@pytest.mark.parametrize(
    ("mistake", "errors", "fault"),
    [
        (None, [], None),
        ((2, "why"), [(2, "text")], None),
        ((2, "why"), [], "miss"),
        ((2, "why"), [(3, "text")], "miss"),
        ((2, UNDECIDED), [], None),
        ((3, UNDECIDED), [(2, "text")], "false error"),
        ((2, MIXED), [(3, "text")], None),
        (None, [(2, "text")], "false error"),
        ((3, "why"), [(2, "text"), (3, "text")], "false error"),
        ((2, "why"), [(2, "An internal error of sitypes")], "crash"),
    ],
)
def test_faults(mistake, errors, fault):
    assert Outcome(Program(0, "", False, None), mistake, errors).fault == fault
