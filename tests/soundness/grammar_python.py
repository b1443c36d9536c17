"""The ways of Python to carry a value about, in the notation of `grammar`."""

FLOW = [
    "try:\n $y = {x:U*A} / {x:A}\nexcept ZeroDivisionError:\n $y = {x}\n$y",
    "$y = {x}\ntry:\n $y += {o}\nfinally:\n $y -= {o}\n$y",
    "match {i}:\n case 0:\n  $y = {x}\n case _:\n  $y = {x}\n$y",
    "$y = {x}\nassert $y >= {o}\n$y",
    "$y = $z = {x}\n$y + $z",
    "$y, $z = {x}, {x}\n$y, $z = $z, $y + $z\n$y",
    "$y, *$z = {l}\n$y + $z[0]",
    "$y: {T} | None = {x} if {c} else None\n$y or {x}",
    "{x} or {x}",
    "$y = {x}\nif isinstance($y, float):\n $y = $y + {o}\n$y",
    "$y = {x}\nfor $e in range({i}):\n $y = $y + $e * {x}\n$y",
    "$y = {x}\nfor $k, $e in enumerate({l}):\n $y += $e / ($k + 1)\n$y",
    "$y = {x}\nfor $e in reversed({l}):\n if $e > $y:\n  $y = $e\n$y",
    "$y, $v = {x}, {x:U/s}\nwhile {c}:\n $t = {x:s}\n $v += {x:U/s/s} * $t\n $y += $v * $t\n$y",
    "$y = {x}\nfor $e in ({x}, {x}):\n $y = min($y, $e)\n$y",
    "$K: Final = 1 / 2\n{x:U**2} ** $K",
    "$K: Final[{T:A}] = {n}\n$K * {x:U/A}",
    "$K: Final[{T:U**(1/2)}] = {n}\n$K ** 2",
    "def $f($a: {T:A}) -> tuple[{T}, {T:A}]:\n return {x}, $a\n$y, $z = $f({o:A})\n$y",
    "def $f(*$a: {T}) -> {T}:\n return sum($a)\n$f({o}, {o})",
    "def $f(*$a: {T}) -> {T}:\n return max($a)\n$f(*{l})",
    "def $f(*, $a: {T} = {n}) -> {T}:\n return $a\n$f($a={o})",
    "def $f($a: {T:A}) -> Iterator[{T}]:\n yield $a * {x:U/A}\n yield from {l}\nnext($f({o:A}))",
    "@functools.cache\ndef $f($a: int) -> {T}:\n return {d}\n$f({i})",
]

CONTAINERS = [
    "{l}.pop()",
    "next(iter({l}))",
    "sorted({l}, reverse=True)[0]",
    "max({l}, key=abs)",
    "$y = {x}\nmin({l}, key=lambda $e: abs($e - $y))",
    "sum({l}) / len([{f:A}, {f:B}])",
    "sum($e * $w for $e, $w in zip({l:A}, {l:U/A}))",
    "max($e / {x:A} for $e in {l:U*A})",
    "sum(({x}, {x}))",
    "math.hypot(*{l})",
    "max(*{l}, {x})",
    "[{l}, {l}][0][1]",
    "$y = {str($e): $e * {x:A} for $e in {l:U/A}}\nsum($y.values())",
    '$y = {"a": {x}}\n$y.get(str({i}), {x})',
    '$y = {"a": {x}}\n$y.setdefault(str({i}), {x})',
    '$y = {"a": {x:A}}\nmax($e * {x:U/A} for $k, $e in $y.items())',
    "$y: deque[{T}] = deque({l})\n$y.append({o})\n$y.popleft()",
    "$y: list[tuple[{T:A}, {T}]] = [({x:A}, {x})]\nmax($y)[1]",
]

FUNCTIONS = [
    "operator.add({x}, {b})",
    "operator.mul({x:A}, {x:U/A})",
    "operator.truediv({x:U*A}, {x:A})",
    "operator.neg({x})",
    "functools.reduce(operator.add, {l})",
    "functools.reduce(lambda $a, $b: $a + $b * {x:ONE}, {l})",
    "functools.reduce(max, {l})",
    "sum(map(operator.mul, {l:A}, {l:U/A}))",
    "(lambda: {x})()",
    "def $f($a: {T:A}, $b: {T:U/A}) -> {T}:\n return $a * $b\n"
    "functools.partial($f, {x:A})({x:U/A})",
    "def $f($a: {T:A}) -> {T}:\n return $a * {x:U/A}\n$g = $f\n$g({o:A})",
    "slope(lambda $a: $a * {x}, {x:A}, {x:A})",
    "$g = rate\n$g({x:U*s}, {x:s})",
    "first({l})",
    "either({x}, {x})",
]

# mypy doesn't let a class use the type variables of a function around it.
CLASSES = [
    "class $C:\n def __init__(self, a: {T:A}) -> None:\n  self.b = a * {x:U/A}\n$C({o:A}).b",
    "class $C:\n def __init__(self, a: {T}) -> None:\n  self.a: {T} = {n}\n  self.a += a\n"
    "$C({o}).a",
    "@dataclass\nclass $C:\n a: {T:A}\n @property\n def b(self) -> {T}:\n"
    "  return self.a * {x:U/A}\n$C({o:A}).b",
    "@dataclass\nclass $C:\n a: {T}\n def step(self, b: {T:U/s}, t: {T:s}) -> None:\n"
    "  self.a += b * t\n$y = $C({o})\n$y.step({o:U/s}, t={o:s})\n$y.a",
    "@dataclass\nclass $C:\n a: {T:A}\n def __mul__(self, b: {T:U/A}) -> {T}:\n"
    "  return self.a * b\n$C({o:A}) * {x:U/A}",
    "class $C(TypedDict):\n a: {T:A}\n b: {T}\n$y = $C(a={x:A}, b={x})\n$y['b'] += {o}\n$y['b']",
    "@dataclass\nclass $C:\n a: {T}\nsum($e.a for $e in [$C({o}), $C({o})])",
]

LIST = [
    "{l} + {l}",
    "[{x}] * 3",
    "[*{l}, {x}]",
    "list(map(abs, {l}))",
    "list(map(math.sqrt, {l:U**2}))",
    "list(map(lambda $e: $e * {x:A}, {l:U/A}))",
    "list(filter(lambda $e: $e > {o}, {l}))",
    "list(itertools.accumulate({l}))",
    "list(itertools.chain({l}, {l}))",
    "[$b - $a for $a, $b in itertools.pairwise({l})]",
    "[$a * $b for $a in {l:A} for $b in {l:U/A}]",
    "[$e if $e > 0 else {x} for $e in {l}]",
    "list({$e / {x:A} for $e in {l:U*A}})",
    "$y = []\nfor $e in {l:A}:\n $y.append($e * {x:U/A})\n$y",
    "$y = list({l})\n$y.extend({l})\n$y",
    "$y = list({l})\n$y += {l}\n$y",
]

CONDITION = [
    "{x:A} in {l:A}",
    "any($e < {o:A} for $e in {l:A})",
    "abs({x:A} - {x:A}) < 1e-9 * {x:A}",
    "{x:A} / {x:A} > {n}",
]
