"""The oracle and the generator must be right before their verdict on the plugin means anything."""

import subprocess
import sys
from pathlib import Path

import pytest

pytest.importorskip("pint")
pytest.importorskip("numpy")

from soundness import grammar, grammar_habits, grammar_numpy, grammar_python  # noqa: E402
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
    ("(c + c) / 2 < c", "(c + c) / 3"),
    ("c * 9 / 5 + 32", "c * 5 / 9 + 32"),
    ("convert(c + 273.15, 'K', 'degF')", "convert(c - c, 'K', 'degF')"),
    ("(a + 180) % 360", "a + 170"),
    ("math.sin(math.atan2(x, x))", "math.radians(math.atan2(x, x))"),
    ("math.log(x) - math.log(x)", "math.log(x) - math.log(t)"),
    ("x + float(x)", "x + float(t)"),
    ("x + abs(k * 1000)", "x + k * 1000 * 1000"),
    ("x + k * 500", "x + k * 1000 / 1024"),
    ("x + h * FOOT", "x + h * FOOT * FOOT"),
    ("y = x; y /= t; y + x / t", "y + x"),
    ("y = 0.0; y += x", "y += t"),
    ("y = np.zeros(3); y[0] = x", "y[1] = t"),
    ("v *= n", "v /= t"),
    ("y = {'a': x, 'b': t}; y['a'] + x", "y['b'] + x"),
    ("len([x, t])", "(x, t) < (t, x)"),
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
    ("expression", "is_wrong"),
    [
        ("y * t + x", False),
        ("y * t + x + y", True),
        ("y * y + x * t", False),
        ("max(y, x) + math.hypot(y, t)", True),
        ("x + 5", False),
        ("x + 2 * t", True),
        ("x + 7.31 * t", False),
        ("x + 60 * t", True),
        ("x + 0.3048 * h", False),
        ("x + h", True),
    ],
)
def test_what_can_be_proved_of_a_stripped_program(expression, is_wrong):
    source = f"def f({PARAMETERS}, y: Stripped[float]) -> float:\n {expression}\n"
    assert bool(first_mistake(source, infer=True)) == is_wrong


def test_no_right_program_is_proved_wrong_once_stripped():
    programs = [generate(seed, infer=True) for seed in range(400)]
    proofs = [(each, first_mistake(each.marked, infer=True)) for each in programs]
    proved = [each for each, proof in proofs if proof and proof[1] != UNDECIDED]
    assert [each.marked for each in proved if not first_mistake(each.original)] == []
    assert len(proved) > 0.1 * len(programs)
    assert sum(each.source != each.original for each in programs) > 0.6 * len(programs)


def test_the_oracle_agrees_with_what_the_generator_meant():
    programs = [generate(seed) for seed in range(600)]
    wrong = [each for each in programs if first_mistake(each.source)]
    assert [each.source for each in wrong if not each.mistake] == []
    # Some slips do no harm, such as `x * 2` for `x / 2`.
    assert len(wrong) > 0.45 * len(programs)


@pytest.mark.slow
def test_every_template_is_used(monkeypatch):
    used = set()
    expand = Writer.expand
    monkeypatch.setattr(Writer, "expand", lambda *args: used.add(args[1]) or expand(*args))
    for seed in range(10_000):
        Writer(seed, uses_numpy=seed % 3 == 0, infer=seed % 2).function()
    templates = {
        template
        for module in (grammar, grammar_habits, grammar_numpy, grammar_python)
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
