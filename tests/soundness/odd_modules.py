"""Odd and broken modules. The test puts its own imports and names before each."""


def nested(template, core, depth):
    for _ in range(depth):
        core = template.format(core)
    return core


MODULES = {
    "cycle_a": """
from cycle_b import Rate, Coin, LIMIT, back
Span = Div[Length, Coin]
class Token(Dimension): ...
POWER: Final = LIMIT
value: Quantity[Rate] = 1.0
inferred = back(value) ** POWER
""",
    "cycle_b": """
from cycle_a import Span, Token, POWER, inferred
Rate = Div[Span, Token]
class Coin(Dimension): ...
LIMIT: Final = POWER
def back(a: Quantity[D] = 2.0) -> Quantity[Mul[D, Rate]]: return a * inferred ** LIMIT
""",
    "endless_a": "from endless_b import B\nA = Mul[B, Length]\na: Quantity[A] = 1.0\na * a",
    "endless_b": "from endless_a import A\nB = Div[A, Time]\nb: Quantity[B] = 1.0\nb + x",
    "forward_references": """
def f(a: "Quantity[Later]" = 1.0, b: Quantity["Later"] = 0) -> "Last": return 2.0
early: "Quantity[Div[Last, Never_defined]]" = 3.0
class Holder(NamedTuple):
    a: "Quantity[Later]" = 1.0
class Record(TypedDict):
    a: "list[Quantity[Coin]]"
@dataclass
class Node(Generic[D]):
    next: "Node[Div[D, Later]] | None"
    value: "Quantity[D]" = field(default=1.0)
def walk(n: Node[Length]) -> None:
    while n.next: n = n.next.next
def deferred() -> None: print(late * late ** LATE_POWER + math.sqrt(late), max(late, x))
class Base(list["Quantity[Later]"]): ...
Later = Div["Coin", Time]
Last = Quantity[Later]
class Coin(Dimension): ...
late = x * t
LATE_POWER: Final = 1 / 2
""",
    "recursive_aliases": """
Self_ = Mul["Self_", Length]
Own = Quantity["Own"]
Ping = Div["Pong", Time]
Pong = Sqrt[Ping]
Growing = Mul[D, "Growing[Mul[D, D]]"]
Tree = Union[Quantity[Length], list["Tree"]]
Nest = Union[Quantity[D], Sequence["Nest[D]"]]
Widening = Union[Quantity[D], list["Widening[Div[D, Time]]"]]
Call = Callable[["Call"], Quantity[Length]]
Pair = tuple[Quantity[D], "Pair[D]"]
def leaf(n: Nest[D], p: Pair[D]) -> Nest[Div[D, Time]]: return n
def f(a: Quantity[Self_], b: Own, c: Quantity[Ping], d: Quantity[Growing[Time]], e: Tree,
      g: Nest[Time], h: Widening[Length], i: Call, j: Pair[Mass]) -> Tree:
    print(a * b, c + d, e * e, sum(e), max(g), leaf(g, j), leaf(h, j), i(i) * j[1][0], abs(i))
    return 1.0
""",
    "recursive_definitions": """
A: Final = B * 2
B: Final = A / 2
C: Final = C
print(x**A, x**C, x * B + t, A * x + x)
class Loop(Loop, Dimension): ...
class Child(Money): ...
class Both(Length, Time): ...
class Boxed(Dimension, Generic[D]): ...
class Sub(Quantity[Length]): ...
Metres = NewType("Metres", Quantity[Length])
Bound = TypeVar("Bound", bound="Quantity[Bound]")
Some = TypeVar("Some", Length, Time)
def f(a: Quantity[Loop], b: Quantity[Boxed[Loop]], c: Sub, d: Bound, e: Quantity[Some],
      g: Metres, h: Quantity[Child], i: Quantity[Both]) -> Bound:
    return a * b * c * d * e * g * h * i + f(a, b, c, d, e, g, h, i)
def deeper(a: Quantity[D]) -> Quantity[D]: return deeper(a * a) / a
class Colour(enum.Enum):
    RED: Quantity[Length] = 1.0
    BLUE = x
print(Colour.RED.value * Colour.BLUE.value, x ** Colour.RED)
""",
    "huge_exponents": """
BIG: Final = 10**1000  # mypy itself folds an assigned constant, and would hang on 10**10**10
print(x**BIG, x ** 9**9**9, x**1e308, x**1e-320, x**1e999, x ** (1 / 0), x ** (0**-1))
print(x ** (1 << 10**9), x ** (-8) ** 0.5, x**1j, x ** (1 % 0), x**math.nan, x**math.pi)
h: Quantity[Literal["ft"]]
a: Quantity[Literal["deg"]]
print(h**999999999 + x**999999999, h**-999999999 + x**-999999999, h**0.123456789 + x)
print(((h**1000) ** 1000) ** 1000 + x, a**10**18 + 1, math.pow(h, 1e300), pow(h, 10**400))
print(h * 1e308 * 1e308 + x, h / 1e-320 + x, h * 10**400 + x, h / 0 + x, (h * 2) ** 1e5 + x)
b: Quantity[Pow[Literal["ft"], Literal[999999999999999999999]]] = 1.0
c: Quantity[Literal["km^999999999"]] = 10.0**10**10
print(b + x, b * b, b < c, convert(x, "km^1000", "nm^1000"), factor("Qm^900", "qm^900"))
"""
    + f"print(x ** {'9' * 4000}, (x ** {'9' * 4000}) ** {'9' * 4000} + x)\n"
    + f"print(h * 0x{'f' * 9000} + x, x ** 0x{'f' * 9000})",
    "repeated_squaring": 'h0: Quantity[Literal["ft"]]\nA0 = Literal["ft"]\nK0: Final = 3 / 7\n'
    + "".join(f"h{n + 1} = h{n} * h{n}\nK{n + 1}: Final = K{n} * K{n}\n" for n in range(60))
    + "".join(f"A{n + 1} = Mul[A{n}, A{n}]\n" for n in range(8))
    + "a: Quantity[A8] = h60 * K60\nprint(h60 + x, x**K60)",
    "shared_constants": "K0: Final = math.pi\n"
    + "".join(f"K{n + 1}: Final = (K{n} + K{n}) / 2\n" for n in range(60))
    + "print(x * K60 + t, x**K60)",
    "deep_nesting": f"""
def same(a: Quantity[D]) -> Quantity[Div[D, Time]]: return a / t
a: Quantity[{nested("Sqrt[{}]", "Length", 60)}] = {nested("-({})", "1.0", 60)}
print({nested("math.sqrt({})", "x", 40)}, {nested("same({})", "x", 40)})
print({nested("x * ({})", "x", 40)}, {nested("x + ({})", "x", 40)}, {nested("2 / ({})", "x", 40)})
print({nested("abs({})", "x", 40)}, {nested("max({}, x)", "x", 6)}, {nested("({}) ** 2", "x", 40)})
print({nested("x + ({})", "t", 14)})  # mypy itself doubles its time at each level above an error
print({nested("x if x > x else ({})", "t", 12)})
print({" + ".join(["x"] * 300)}, {" * ".join(["2.0 * x"] * 150)} + t, {" < ".join(["x"] * 200)})
b: Quantity[Literal["{"(" * 5000}m{")" * 5000}"]]
""",
    "shadowed_names": """
def f(math: Any, max: int, Quantity: Any, sum: Callable[..., float]) -> None:
    a: Quantity[Length] = math.sqrt(x) + max(x) + sum([x])
class Quantity_(Generic[D]):
    Length: Quantity[Length] = 1.0
    def Time(self) -> Quantity[Time]: return 1.0
def untyped(a, b=x): return a * b + t
def commented(a, b=1.0):
    # type: (Quantity[Length], Quantity[Time]) -> Quantity[Speed]
    return 2.0
c = 1.0  # type: Quantity[Length]
d, e = 1.0, 2.0  # type: Quantity[Length], Quantity[Time]
if not TYPE_CHECKING:
    g: Quantity[Nope] = x + t
async def stream() -> AsyncIterator[Quantity[Length]]:
    yield 1.0
    return
def narrow(a: object, b: Quantity[Length] | str) -> None:
    if isinstance(a, Quantity) or isinstance(b, float): print(a * b)
    match b:
        case float(real=0.0) | 1.5 | Quantity(): print(b + t)
print(Quantity(1.0), Quantity[Length](1.0), cast(Quantity, x), Mul[Length, Time](), Length * Time)
""",
}
