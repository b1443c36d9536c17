"""Annotations, operations and calls, put together at random from ill-matched parts."""

import itertools
import math
import statistics
import warnings

ARGUMENTS = [
    *("", "()", "...", "None", "1", "1.5", "-1", "True", "b'm'", "''", "'m/s'", "'Length'", "'['"),
    *("[]", "[Length]", "{}", "x", "u.m", "math", "print", "Undefined", "Length.x", "f()", "1:2"),
    *("int", "float", "object", "Any", "Never", "Self", "D", "P", "P.args", "*Ts", "Unpack[Ts]"),
    *("Length", "Money", "One", "Torque", "Dimension", "type[Length]", "Length[Time]"),
    *("Length | Time", "Length * Time", "Length | None", "Quantity", "Quantity[Length]", "Mul"),
    *("Literal", "Literal[()]", "Literal[0]", "Literal[2]", "Literal[-1]", "Literal[True]"),
    *("Literal[0.5]", "Literal[None]", "Literal['']", "Literal['m', 's']", "Literal['m/']"),
    *("Literal['degC']", "Literal['dB']", "Literal['m^(1/0)']", "Literal['0 m']", "Literal[b'm']"),
    *("Literal['\\x00']", "Literal['{0}%s']", "Literal['D`x']", "Annotated[Length, 1]", "Final"),
]
HEADS = ["Quantity", "ComplexQuantity", "Mul", "Div", "Pow", "Sqrt", "Annotated"]
PLACES = [
    "a{n}: {0} = 1.0\nprint(a{n} * a{n} + x)",
    "a{n}: Final[{0}] = 2",
    "a{n}: {0!r}\nprint(math.sqrt(a{n}))",
    "def f{n}(a: {0} = 1.0, *b: {0}, **c: {0}) -> {0}: return 1.0\nprint(f{n}(x, t) * x)",
    "A{n} = {0}\na{n}: list[A{n}] = [x]\nb{n}: Quantity[A{n}]",
    "A{n}: TypeAlias = {0}\na{n}: A{n}[Time] = 1.0",
    "@dataclass\nclass C{n}(Generic[D]):\n    a: {0} = 1.0\nprint(C{n}(x).a / t)",
    "class C{n}({0}): ...",
    "print(cast({0}, x) + x)",
]

OPERANDS = {
    "anything": "Any",
    "unknown": "Quantity[Any]",
    "either": "Quantity[Length] | Quantity[Time] | float",
    "maybe": "Quantity[Length] | None",
    "point": "Quantity[Literal['degC']]",
    "feet": "Quantity[Literal['ft']]",
    "level": "Quantity[Literal['dB']]",
    "torque": "Quantity[Torque]",
    "phasor": "ComplexQuantity[Voltage]",
    "generic": "Quantity[D]",
    "opaque": "E",
    "lengths": "list[Quantity[Length]]",
    "pair": "tuple[Quantity[Length], Quantity[Time]]",
    "variadic": "tuple[Quantity[Length], *Ts]",
    "named": "dict[str, Quantity[Time]]",
    "function": "Callable[..., Quantity[Length]]",
}
ARRAY_OPERANDS = {
    "array": "QuantityArray[Length]",
    "points": "QuantityArray[Literal['degC'], np.float32]",
    "blurred": "QuantityArray[Any, Any]",
    "plain": "np.ndarray[Any, Any]",
    "arrays": "list[QuantityArray[Time]]",
}
LITERALS = ["x", "t", "0", "2", "273.15", "1j", "None", "'m'", "[]", "()", "[[x], t]", "missing"]
LITERALS += ["(lambda a: a * x)", "(a for a in lengths)", "[*lengths]", "Quantity", "..."]
OPERATORS = ["+", "-", "*", "/", "//", "%", "**", "@", "&", "<<", "<", "==", "in", "is", "and"]
KEYWORDS = ["key", "default", "start", "abs_tol", "ndigits", "out", "axis", "weights", "x", "unit"]
STARRED = ["", "*lengths", "*x", "x, **named"]
FUNCTIONS = [
    *(f"math.{name}" for name in dir(math) if not name.startswith("_")),
    *(f"statistics.{name}" for name in statistics.__all__),
    *("abs", "min", "max", "sum", "round", "pow", "divmod", "sorted", "int", "float", "complex"),
    *("convert", "factor", "parse_quantity", "format_quantity", "levels.power_level"),
    *("random.uniform", "random.gauss", "cmath.sqrt", "operator.mul", "functools.reduce"),
    *("functools.partial", "map", "x.__add__", "x.__pow__", "x.__lt__", "x.__round__"),
    *("solved", "Box", "Box(x).scaled", "overloaded", "wrapped", "function"),
    *("itertools.accumulate", "itertools.chain", "itertools.starmap", "replace", "relayed"),
]
CALLEES = """
def solved(a: Quantity[Pow[D, Literal[2]]], /, *b: Quantity[Mul[D, E]], **c: Quantity[E]
           ) -> Quantity[Div[D, E]]: ...
@dataclass
class Box(Generic[D]):
    a: Quantity[D]
    def scaled(self, by: Quantity[E] = 1.0) -> "Box[Mul[D, E]]": ...
@overload
def overloaded(a: Quantity[Length]) -> Quantity[Time]: ...
@overload
def overloaded(a: Quantity[D], *b: *Ts) -> tuple[Quantity[Sqrt[D]], *Ts]: ...
def overloaded(*a: Any) -> Any: ...
def wrap(f: Callable[P, Quantity[D]]) -> Callable[P, Quantity[Div[D, Time]]]: ...
wrapped = wrap(solved)
def relayed(f: Callable[P, E], /, *a: P.args, **b: P.kwargs) -> E: ...
"""


def odd_annotations(rng, heads, count):
    def annotation(depth):
        if not depth:
            return rng.choice(ARGUMENTS)
        parts = [annotation(rng.randrange(depth)) for _ in range(rng.choice((1, 1, 2, 2, 3, 4)))]
        return f"{rng.choice(heads)}[{', '.join(parts)}]"

    simple = [*heads, *(f"{head}[{each}]" for head in heads[:1] for each in ARGUMENTS)]
    written = [*simple, *(f"{rng.choice(heads[:2])}[{annotation(2)}]" for _ in range(count))]
    written += [annotation(1) for _ in range(count // 3)]
    statements = [rng.choice(PLACES).format(each, n=n) for n, each in enumerate(written)]
    return "\n".join(filter(is_python, statements))


def odd_operations(operands):
    pairs = list(itertools.product([*operands, *LITERALS], operands))
    lines = [f"{a} {op} {b}" for pair in pairs for a, b in {pair, pair[::-1]} for op in OPERATORS]
    lines += [f"{b} {op}= {a}" for a, b in pairs for op in OPERATORS[:8]]
    lines += [line for a, b in pairs for line in (f"{b}[{a}]", f"{b}[{a}] = {a}", f"-{b}, ~{b}")]
    return sorted(set(lines))


def odd_calls(rng, functions, operands, count):
    def argument():
        prefix = rng.choice(["", "", "", "", "", "*", "**", f"{rng.choice(KEYWORDS)}="])
        return prefix + rng.choice([*operands, *LITERALS, *["x"] * 8])

    calls = [f"{name}({each})" for name in functions for each in STARRED]
    for _ in range(count):
        arguments = ", ".join(argument() for _ in range(rng.choice((1, 1, 2, 2, 3, 4))))
        calls.append(f"{rng.choice(functions)}({arguments})")
    return calls


def in_functions(lines, operands):
    """Each line has a function of its own, so that none makes the next unreachable."""
    parameters = {name: f"{name}: {annotation}" for name, annotation in operands.items()}
    functions = []
    for number, line in enumerate(filter(is_python, lines)):
        used = ", ".join(parameter for name, parameter in parameters.items() if name in line)
        functions.append(f"def f{number}({used}) -> None: {line}")
    return "\n".join(functions)


def is_python(source):
    try:
        with warnings.catch_warnings(action="ignore"):
            compile(source, "", "exec")
    except SyntaxError:
        return False
    return True
