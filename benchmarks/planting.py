"""Plants unit mistakes in a library's source. It uses nothing of sitypes, and so is blind to it."""

import ast
import random
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

FACTORS = {1e3, 1e-3, 1e6, 1e-6, 60, 3600, 1440, 86400, 0.3048, 0.0254, 25.4, 1852, 5280, 1.8, 3.6}
OFFSETS = {273.15, 459.67}
INVERSES = {"radians": "degrees", "degrees": "radians", "deg2rad": "rad2deg", "rad2deg": "deg2rad"}
OPERATORS = {
    ast.Mult: (b"*", b"/"),
    ast.Div: (b"/", b"*"),
    ast.Add: (b"+", b"-"),
    ast.Sub: (b"-", b"+"),
}
NAMED_UNIT = (
    r"(?:kilo|milli|centi|nano)?(?:met(?:er|re)|gram|second|minute|hour|day|degree|radian|kelvin"
    r"|pascal|watt|volt|ampere|ohm)s?|feet|m|km|kg|Pa|K|C|W|V|A|m/s|W/m\^?2"
)
DOCUMENTED_UNIT = re.compile(
    r"(?<!\w)\[(?![-\d]|(?i:unitless|dimensionless))[^\[\],'\"]{1,20}\](?!_)"
    rf"|\((?:{NAMED_UNIT})\)|\bin (?:decimal )?(?:{NAMED_UNIT})\b"
)


class Function(NamedTuple):
    file: Path
    content: bytes
    node: ast.FunctionDef | ast.AsyncFunctionDef


class Mistake(NamedTuple):
    """`place` counts the function's nodes of arithmetic, which annotating does not change."""

    function: str
    place: int
    kind: str


def functions_of(package: Path) -> dict[str, Function]:
    """Every function, method and nested function, the outer ones first."""
    found: dict[str, Function] = {}
    for file in sorted(package.rglob("*.py")):
        content, module = file.read_bytes(), file.relative_to(package).with_suffix("").as_posix()
        for node in ast.walk(ast.parse(content)):
            if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
                name = f"{module}:{node.name}"
                while name in found:
                    name += "'"
                found[name] = Function(file, content, node)
    return found


def documented_parameters(function: Function) -> set[str]:
    docstring, found = ast.get_docstring(function.node) or "", set()
    for node in ast.walk(function.node.args):
        if isinstance(node, ast.arg):
            head = rf"(?m)^( *)(?::param )?(?:\w+, ?)*{node.arg}(?:, ?\w+)* *(?:[:=(].*)?$"
            entry = re.search(rf"{head}(?:\n\1 +.*)*", docstring)
            found |= {node.arg} if entry and DOCUMENTED_UNIT.search(entry[0]) else set()
    return found


def arithmetic_of(node: ast.AST) -> Iterator[ast.BinOp | ast.AugAssign | ast.Call]:
    """Without nested functions, and without annotations."""
    for field, value in ast.iter_fields(node):
        if field in ("annotation", "returns", "decorator_list"):
            continue
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.BinOp | ast.AugAssign | ast.Call):
                yield child
            if isinstance(child, ast.AST) and not isinstance(child, ast.FunctionDef):
                yield from arithmetic_of(child)


def name_of(node: ast.AST) -> str:
    return getattr(node, "id", None) or getattr(node, "attr", "")


def operands(node: ast.BinOp | ast.AugAssign) -> tuple[ast.expr, ast.expr]:
    return (node.left, node.right) if isinstance(node, ast.BinOp) else (node.target, node.value)


def kinds_at(
    node: ast.BinOp | ast.AugAssign | ast.Call, documented: set[str], content: bytes
) -> list[str]:
    conversion = ["drop", "invert", "double"]
    if isinstance(node, ast.Call):
        if name_of(node.func) not in INVERSES or len(node.args) != 1:
            return []
        inverse = INVERSES[name_of(node.func)].encode()
        is_at_hand = isinstance(node.func, ast.Attribute) or re.search(
            rb"\b%b\(" % inverse, content
        )
        return conversion if is_at_hand else ["drop", "double"]
    right = operands(node)[1]
    if isinstance(node.op, ast.Add | ast.Sub):
        return conversion if isinstance(right, ast.Constant) and right.value in OFFSETS else []
    if not isinstance(node.op, ast.Mult | ast.Div):
        return []
    if isinstance(right, ast.Constant):
        return conversion if right.value in FACTORS else []
    if isinstance(right, ast.BinOp) and isinstance(right.op, ast.Pow):
        right = right.left
    return ["swap"] if isinstance(right, ast.Name) and right.id in documented else []


def choose(functions: Mapping[str, Function], rounds: int, seed: int) -> list[list[Mistake]]:
    """For each round, one mistake in each of many functions of which none reaches another."""
    chance, reached = random.Random(seed), reachable(functions)
    pool: dict[str, list[Mistake]] = {}
    for name, function in functions.items():
        documented = documented_parameters(function)
        places = [
            kinds_at(node, documented, function.content) for node in arithmetic_of(function.node)
        ]
        pool[name] = [
            Mistake(name, place, chance.choice(kinds))
            for place, kinds in enumerate(places)
            if kinds and not name.startswith("tests/")
        ]
        chance.shuffle(pool[name])
    batches = []
    for _ in range(rounds):
        batch: list[Mistake] = []
        for name in chance.sample(sorted(pool), len(pool)):
            others = (mistake.function for mistake in batch)
            if pool[name] and not any(
                name in reached[one] or one in reached[name] for one in others
            ):
                batch.append(pool[name].pop())
        batches.append(batch)
    return [batch for batch in batches if batch]


def reachable(functions: Mapping[str, Function]) -> dict[str, set[str]]:
    """The functions that each holds or may call, at any depth, judging by their names."""
    by_name = defaultdict(set)
    for name, function in functions.items():
        by_name[function.node.name].add(name)
    direct = {
        name: {
            other
            for node in ast.walk(function.node)
            for other in by_name.get(name_of(node) or getattr(node, "name", ""), ())
        }
        for name, function in functions.items()
    }
    reached = {}
    for name in functions:
        seen, fresh = set(), {name}
        while fresh := {other for each in fresh for other in direct[each]} - seen:
            seen |= fresh
        reached[name] = seen
    return reached


def plant(functions: Mapping[str, Function], mistakes: list[Mistake]) -> dict[Mistake, str]:
    """Rewrites the files, keeping their lines. Returns the line that each mistake is on."""
    edits, lines = defaultdict(list), {}
    for mistake in mistakes:
        function = functions[mistake.function]
        content, node = function.content, list(arithmetic_of(function.node))[mistake.place]
        start, end, text = edit_for(content, node, mistake.kind)
        edits[function.file, content].append((start, end, text))
        before, after = content[:start].rpartition(b"\n")[2], content[end:].partition(b"\n")[0]
        lines[mistake] = " ".join((before + text + after).decode().split())
    for (file, content), changes in edits.items():
        for start, end, text in sorted(changes, reverse=True):
            content = content[:start] + text + content[end:]
        file.write_bytes(content)
    return lines


def edit_for(
    content: bytes, node: ast.BinOp | ast.AugAssign | ast.Call, kind: str
) -> tuple[int, int, bytes]:
    starts = [0, 0, *accumulate(map(len, content.splitlines(keepends=True)))]

    def span(part: ast.expr) -> tuple[int, int]:
        last = starts[part.end_lineno or 0] + (part.end_col_offset or 0)
        return starts[part.lineno] + part.col_offset, last

    if isinstance(node, ast.Call):
        (start, end), name = span(node.func), name_of(node.func)
        if kind == "double":
            return *span(node), content[start:end] + b"(" + content[slice(*span(node))] + b")"
        inverse = content[start : end - len(name)] + INVERSES[name].encode()
        return start, end, b"" if kind == "drop" else inverse
    left, right = operands(node)
    own, opposite = OPERATORS[type(node.op)]
    start, end = span(right)
    if kind in ("swap", "invert"):
        gap = re.sub(
            rb"#.*", lambda comment: b" " * len(comment[0]), content[span(left)[1] : start]
        )
        at = span(left)[1] + gap.index(own)
        return at, at + 1, opposite
    is_sum, number = own in b"+-", content[start:end]
    if kind == "drop":
        return start, end, b"0" if is_sum else b"1"
    again = own if isinstance(node, ast.BinOp) else b"+" if is_sum else b"*"
    return start, end, b" ".join([number, again, number])
