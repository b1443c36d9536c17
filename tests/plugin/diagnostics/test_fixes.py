"""Each fix that is offered makes its program pass, and gives the right number when it is run."""

import math
import random
from typing import NamedTuple

import pytest
from support.checking import check, write
from support.details import detailed

from sitypes._notation.error_details import apply_edits

HEADER = (
    '"""A module."""\nfrom typing import Final, Literal\nfrom sitypes import Length, Quantity\n'
)
# Two units, and what 12 of the first is in the second, from the units' definitions.
PAIRS = [
    ("ft", "m", 12 * 0.3048),
    ("km/h", "m/s", 12 / 3.6),
    ("psi", "hPa", 12 * 0.45359237 * 9.80665 / 0.0254**2 / 100),
    ("kbit/s", "bit/s", 12_000),
    ("rpm", "rad/s", 12 * math.tau / 60),
    ("Hz", "rad/s", 12 * math.tau),
]
# Each is worth 12, where `x` is 12 and `y` is 6.
VALUES = [
    "x",
    "y + y",
    "2 * y",
    "(x - y) * 2",
    "-(-x)",
    "x if x else y",
    "max(\n x, y)",
    "x % (x + y)",
]
PLACES = [
    "return {}",
    "return take({})",
    "if ({0}): return take({0})\n    return b",
    "_ = {0}; return {0}",
    "return take(value={})",
    "kept: B = {}\n    return kept",
    "items: list[B] = [{}]\n    return items[0]",
    "pair: tuple[str, B] = ('é', {})\n    return pair[1]",
    "b += {}\n    return b - ONE",
]


class Case(NamedTuple):
    """`f()` must give `right` after each fix."""

    source: str
    right: float


def conversion(given, expected, right, value, place):
    body = place.format(value)
    return Case(
        f'{HEADER}A = Quantity[Literal["{given}"]]\nB = Quantity[Literal["{expected}"]]\n'
        "ONE: B = 1.0\ndef take(value: B) -> B:\n    return value\n"
        f"def f(x: A = 12.0, y: A = 6.0, b: B = 1.0) -> B:\n    {body}\n",
        right,
    )


def function(signature, *lines, right, head=""):
    body = "".join(f"    {line}\n" for line in lines)
    return Case(f"{HEADER}{head}def f{signature}:\n{body}", right)


def unit(text):
    return f'Quantity[Literal["{text}"]]'


RANDOM = random.Random(0)
M, FT, S, KG = map(unit, ("m", "ft", "s", "kg"))
TAKE = f"def take(x: {M}) -> {M}:\n    return x\n"
CASES = [
    conversion(*RANDOM.choice(PAIRS), value, place) for value in VALUES for place in PLACES
] + [
    *(conversion(*pair, "x", "return {}") for pair in PAIRS),
    conversion("degC", "K", 285.15, "x", "return take({})"),
    conversion("degF", "degC", -100 / 9, "x", "return {}"),
    function(f"(a: {M} = 1, b: {FT} = 10) -> {M}", "return a + b", right=4.048),
    function(f"(a: {M} = 7, b: {FT} = 10) -> {M}", "return a % b", right=7 % 3.048),
    function(f"(a: {M} = 4, b: {FT} = 10) -> bool", "return b < a", right=True),
    function(f"(b: {FT} = 10) -> {M}", "return b / 0.3048", right=3.048),
    function(f"(b: {FT} = 10) -> {M}", "return (b) / (FOOT)", right=3.048, head="FOOT = 0.3048\n"),
    function(f"(b: {FT} = 10) -> {M}", "return (b * 0.3048) * 0.3048", right=3.048),
    function(f"(b: {M} = 10) -> {M}", "return 2 * b * 0.3048", right=20),
    function(f"(t: {unit('ms')} = 50) -> {S}", "return t / 1000 / 1000", right=0.05),
    function(f"(r: {unit('bit/s')} = 5e3) -> {unit('kbit/s')}", "return r / 1024 * 0.001", right=5),
    function(f"(b: {M} = 3.048) -> {FT}", "return 0.3048 * b", right=10),
    function(f"(r: {unit('bit/s')} = 5e3) -> {unit('kbit/s')}", "return r / 1024", right=5),
    function(
        f"(a: {unit('deg')} = 30) -> float", "return math.sin(a)", right=0.5, head="import math\n"
    ),
    function(f"(a: {unit('deg')} = 30) -> {unit('deg')}", "return a + 15", right=45),
    function(f"() -> {M}", "return take(2.5)", right=2.5, head=TAKE),
    function(f"(u: float = 2.5) -> {M}", "return take(u)", right=2.5, head=TAKE),
    function(f"() -> {M}", "depth = 2.5", "return take(depth)", right=2.5, head=TAKE),
    function(f"() -> {M}", "return take(DEPTH)", right=2.5, head=f"{TAKE}DEPTH: Final = 2.5\n"),
    function(f"(n: float = 1) -> {M}", "return take(n + 1.5)", right=2.5, head=TAKE),
    function(f"(b: {FT} = 10) -> bool", "return b > 9", right=True),
    function(f"(a: {unit('m/s^2')} = 10) -> bool", "return a > 9", right=True),
    function(f"(t: {unit('degC')} = 10) -> bool", "return t > 9", right=True),
    function(f"(a: {M} = 3) -> float", "return a * a", right=9),
    function(f"(a: {FT} = 3) -> float | None", "return a / 2", right=1.5),
    function(f"(m: {KG} = 2) -> {unit('N')}", "return m * 9.81", right=19.62),
    function(f"(w: {unit('N')} = 19.62) -> {KG}", "return w / 9.81", right=2),
    function(f"(m: {KG} = 2) -> {unit('N')}", "g = 9.81", "return m * g", right=19.62),
    function(f"(n: float = 10, r: {unit('rev/s')} = 5) -> {S}", "return n / r", right=2),
    function(f"(r: {unit('rev/s')} = 5) -> {S}", "return 1 / r", right=0.2),
    function(f"(a: {M} = 3) -> bool", "return a ^ 2 == a * a", right=True),
    function(f"(a: {FT} = 10) -> {M}", "return (a + a).to('m')", right=6.096),
]
FILES = {f"wrong_{number}.py": case.source for number, case in enumerate(CASES)}


@pytest.fixture(scope="module")
def fixed(tmp_path_factory):
    """For each wrong program, the title, the text and the remaining errors of each fixed one."""
    folder = tmp_path_factory.mktemp("fixes")
    write(folder, FILES)
    sources = {
        f"{error.file[:-3]}_{place}_{number}.py": (error.file, fix)
        for place, (error, details) in enumerate(detailed(folder, *FILES))
        for number, fix in enumerate(details.fixes if details else ())
    }
    texts = {name: apply_edits(FILES[file], fix.edits) for name, (file, fix) in sources.items()}
    remaining = check(folder, texts)
    results = {name: [] for name in FILES}
    for name, (file, fix) in sources.items():
        errors = [each.message for each in remaining if each.file == name]
        results[file].append((fix.title, texts[name], errors))
    return results


@pytest.mark.parametrize("number", range(len(CASES)))
def test_fix(number, fixed):
    results = fixed[f"wrong_{number}.py"]
    assert results, CASES[number].source
    for title, text, errors in results:
        assert not errors, f"{title}\n{text}"
        namespace = {}
        exec(text, namespace)
        assert namespace["f"]() == pytest.approx(CASES[number].right, rel=1e-9), f"{title}\n{text}"
