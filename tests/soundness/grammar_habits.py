"""Everyday habits that one type for each name can't follow, in the notation of `grammar`."""

NEW_UNITS = [
    "$y = {x:A}\n$y = $y * {x:U/A}\n$y",
    "$y = {x:A}\n$y = {x}\n$y",
    "$y = {x:U*A}\n$y /= {x:A}\n$y",
    "$y = {x:U/A}\n$y *= {x:A}\n$y += {o}\n$y",
    "$y = {x:U**(1/2)}\n$y **= 2\n$y",
    "$y, $z = {x:A}, {x:U/A}\n$y, $z = $z * $y, $y\n$y",
    "$y, $z = {x:A}, {x}\n$y, $z = $z, $y\n$y",
    "$y, $z = {x:U**2}, {x:A**2}\n$y, $z = map(math.sqrt, ($y, $z))\n$y",
    "$y = {x:A}\nif {c}:\n $y = $y * {x:U/A}\nelse:\n $y = {x}\n$y",
    "$y = {f:A}\n$z = {x}\nif {c}:\n $y = {x:U/B}\n $z += $y * {x:B}\n$z",
    "$y = {x}\nfor $e in {l:A}:\n $y = $y / $e\n $y = $y * {x:A}\n$y",
    "$y = {x}\nfor $e in {l:A}:\n $e = $e * {x:U/A}\n $y += $e\n$y",
    "$y = {x}\nwhile {c}:\n $y *= {x:ONE}\n$y",
    "def $f($a: {T:A}) -> {T}:\n $a = $a * {x:U/A}\n return $a\n$f({o:A})",
    "def $f($a: {T:U*A}, $b: {T:A}) -> {T}:\n $a /= $b\n return $a\n$f({o:U*A}, {o:A})",
]

BLANKS = [
    "$y = Box(0.0)\n$y.value += {x}\n$y.value -= {x}\n$y.value",
    "$y = 0.0\n$y += {x}\n$y",
    "$y = 0.0\nfor $e in {l:A}:\n $y += $e * {x:U/A}\n$y",
    "$y = 0.0\nfor $e in {l}:\n $y = max($y, $e)\n$y",
    "$y = math.inf\nfor $e in {l}:\n if $e < $y:\n  $y = $e\n$y",
    "$y = 0.0\nif {c}:\n $y = {x}\n$y",
    "$y = $z = 0.0\n$y += {x:A}\n$z += {x:U/A}\n$y * $z",
    "$y, $z = 0.0, 0.0\nfor $e in {l:A}:\n $y += $e * {x}\n $z += $e\n$y / $z",
    "$y = [0.0] * {i}\n$y[0] = {x}\n$y[1] = {x}\n$y[2]",
    "$y = [0.0]\n$y.append($y[-1] + {x})\n$y[0]",
    '$y = {}\n$y[str({i})] = {x}\n$y[str(-{i})] = {x}\n$y["a"]',
]

OTHERS = [
    '$y: {T} = {d}\n$y = json.loads("1")\n$y',
    '$y = {"p": {x:A}, "q": {x:U/A}}\n$y["p"] * $y["q"]',
    "$k = 1 / 3\n{x:U**3} ** $k",
    "$k = 2\n{x:U**(1/2)} ** $k",
    "$f = lambda $a: $a * {x:U/A}\n$f({x:A})",
    "$f = lambda $a, $b: $a / $b\n$f({x:U*A}, $f({x:A*B}, {x:B}))",
    "$y = {x}\nmatch $y:\n case float():\n  $y = $y + {o}\n$y",
]

# Under `infer`, `float` keeps the unit.
SOFT = ["$y: {T} = float({x})\n$y", "$y = {x}\n$y + float($y)"]
SOFT_AS_PLAIN = [
    "$y: float = float({f:A})\n$y",
    "$y: float = float({f:A}) * {n} + {n}\n$y",
    "$y: float = either(float({f:A}), {n})\n$y",
    "math.exp(float({f:A}))",
]

# Only `infer` checks these.
INFERRED = [
    "def $f($a):\n return $a * $a\n$f({x:A}) * $f({x:U**(1/2)/A})",
    "def $f($a, $b):\n return $a + $b\n$f({x:A}, {x:A}) * $f({x:U/A}, {x:U/A})",
    "def $f($a, $b):\n return math.sqrt($a / $b)\n$f({x:U**2*A}, {x:A})",
    "def $f($a):\n return $a ** 2\ndef $g($a):\n return $f($f($a))\n$g({x:U**(1/4)}) * $f({x:ONE})",
]

# mypy doesn't let a class use the type variables of a function around it.
CLASSES = [
    "class $C(enum.Enum):\n a = {x}\n$C.a.value",
    "class $C(enum.Enum):\n a = {x}\n def __init__(self, b: {T}) -> None:\n  self.b = b\n$C.a.b",
    "class $C:\n def __init__(self) -> None:\n  self.a = 0.0\n def add(self, b: {T}) -> None:\n"
    "  self.a += b\n$y = $C()\n$y.add({o})\n$y.a",
    "class $C:\n def __init__(self) -> None:\n  self.a = 0.0\n def add(self, b: {T:A}) -> None:\n"
    "  self.a += b * {x:U/A}\n def get(self) -> {T}:\n  return self.a\n$C().get()",
    "@dataclass\nclass $C:\n a: {T} = field(default_factory=lambda: {n})\n$C().a",
]

METRES = ["def $f($a: {T}) -> {T}:\n return $a\n$f(300 * FOOT)"]

PLAIN = [
    "$y = {x:deg}\n$y = math.radians($y)\nmath.sin($y)",
    "$y, $z = {x:deg}, {x:deg}\n$y, $z = map(math.radians, ($y, $z))\nmath.cos($y) * math.sin($z)",
    "math.sin(math.radians(math.degrees({x})))",
    "math.sin((math.atan2({x:A}, {x:A})))",
    "math.cos(math.radians(90 - {x:deg}))",
    "math.log({x:A}) - math.log({x:A})",
    "math.log10({x:A}) - math.log10({x:A})",
]

DEGREES = [
    "({x} + 180) % 360",
    "90 - {x}",
    "$y = {x}\nif $y > 180:\n $y -= 360\n$y",
]

POINT = [
    "({p} + {p}) / 2",
    "0.5 * ({p} + {p})",
    "0.25 * {p} + 0.75 * {p}",
    "({p} + 2 * {p} + {p}) / 4",
    "2 * {p} - {p}",
    "$w = {x:ONE}\n$w * {p} + (1 - $w) * {p}",
]
CELSIUS = [
    "({p:degF} - 32) * 5 / 9",
    "({p:degF} - 32) / 1.8",
    "5 / 9 * ({p:degF} - 32)",
]
FAHRENHEIT = ["{p:degC} * 9 / 5 + 32", "{p:degC} * 1.8 + 32", "32 + 9 / 5 * {p:degC}"]

CONDITION = [
    "{a} - 273.15 < {p:degC}",
    'convert({a}, "K", "degF") > {p:degF}',
    "({x:A}, {x:B}) < ({x:A}, {x:B})",
    "({x:A}, {x:B}) == ({x:A}, {x:B})",
]

LIST = [
    "$y = [0.0] * {i}\nfor $k in range({i}):\n $y[$k] = {x}\n$y",
    "$y = [0.0]\nfor $e in {l:A}:\n $y.append($y[-1] + $e * {x:U/A})\n$y",
]

NUMPY_PLAIN = ["np.cos(np.angle({z:A}))"]
NUMPY_WITH_TEXT = [
    "def $f($a: Annotated[float | np.ndarray, {t}]) -> Annotated[float | np.ndarray, {t}]:\n"
    " return $a + {x}\nnp.mean($f({v}))",
]

VECTOR = [
    "def $f($a: {V:U*A}) -> {V}:\n $a = $a / {x:A}\n return $a\n$f({v:U*A})",
    "$y = np.zeros(3)\n$y[0] = {x}\n$y[1] = {x}\n$y",
    "$y = np.empty(3)\nfor $k in range(3):\n $y[$k] = {x}\n$y",
    "$y = np.zeros(3)\nfor $k in range(3):\n $y[$k] = $y[$k - 1] + {x:U/s} * {x:s}\n$y",
    "$y = np.zeros_like(np.ones(3) * {f:A})\n$y += {v}\n$y",
    "$y = np.full(3, math.nan)\n$y[:] = {v}\n$y",
    "$y = {v:A}\n$y = $y * {x:U/A}\n$y",
    "$y = {v:U*A}.copy()\n$y /= {x:A}\n$y",
]
