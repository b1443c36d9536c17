"""The shapes of correct code. Each template gives a value in the unit U.

A template's last line is an expression; the lines before it are statements that it needs. `$y`
is a fresh name. `{form:unit}` is a slot for another value, in U unless it says otherwise; A and B
are random units. The forms are:

    x  scalar            v  vector        m  matrix        z  complex scalar
    l  list of scalars   c  condition     p  temperature point     k  scalar of a kind
    d  scalar where a unit is expected, so that it may hold a hand-written conversion
    b  scalar that a mistake may replace with a bare number          o  both d and b
    w  vector where a unit is expected
    a  kelvins that are no difference of two temperatures
    f  scalar whose unit is free, so that no mistake is planted in it
    i  int       n  literal       T, V  annotation of a scalar, a vector     t  unit text
"""

SCALAR = [
    "{x} + {o}",
    "{o} + {x}",
    "{x} - {o}",
    "{o} - {x}",
    "{x} % {b}",
    "{b} % {x}",
    "{x:U/A} * {x:A}",
    "{x:A} * {x:U/A}",
    "{x:U*A} / {x:A}",
    "{x:A} / {x:A/U}",
    "{x:U/A/B} * ({x:A} * {x:B})",
    "{x:U*A/B} / {x:A} * {x:B}",
    "{n} * {x}",
    "{x} * {n}",
    "{x} / {n}",
    "{n} / {x:U**-1}",
    "{i} * {x}",
    "{x} / {i}",
    "{x} * {x:ONE}",
    "{x:ONE} * {x}",
    "2 * math.pi * {x}",
    "{x} + 0",
    "0.0 - {x}",
    "-{x}",
    "+{x}",
    "{x:U**(1/2)} ** 2",
    "{x:U**-1} ** -1",
    "{x:U**2} ** 0.5",
    "{x:U**-2} ** -0.5",
    "{x:U**3} ** (1 / 3)",
    "{x:U**(2/3)} ** 1.5",
    "{x:U**(1/3)} ** CUBE",
    "{x:U/A**0.63} * {x:A} ** 0.63",
]

STANDARD_LIBRARY = [
    "abs({x})",
    "round({x}, 2)",
    "pow({x:U**(1/2)}, 2)",
    "max({x}, {b})",
    "min({b}, {x}, {x})",
    "max({x}, 0)",
    "max(0.0, {x})",
    "min(math.inf, {x})",
    "divmod({x}, {b})[1]",
    "sum({l})",
    "sum({l}, {x})",
    "max({l})",
    "min({l}, default={x})",
    "math.sqrt({x:U**2})",
    "math.cbrt({x:U**3})",
    "math.pow({x:U**(1/3)}, 3)",
    "math.fabs({x})",
    "math.hypot({x}, {b})",
    "math.fmod({x}, {b})",
    "math.remainder({b}, {x})",
    "math.copysign({x}, {f:A})",
    "math.fsum({l})",
    "math.dist({l}, {l})",
    "statistics.mean({l})",
    "statistics.fmean({l})",
    "statistics.median({l})",
    "statistics.pstdev({l})",
    "statistics.variance({l:U**(1/2)})",
    "statistics.covariance({l:A}, {l:U/A})",
    "{z}.real",
    "{z}.imag",
    "abs({z})",
]

GENERIC_CALLS = [
    "rate({x:U*s}, {o:s})",
    "rate(interval={o:s}, change={x:U*s})",
    "product({x:A}, {x:U/A})",
    "side({x:U**2})",
    "geometric({x:U*A}, {x:U/A})",
    "between({x}, {b}, {x:ONE})",
    "between(0, {x}, {n})",
    "affine({x:U/A}, {x:A}, {b})",
    "rms({l})",
    "Ramp({x}, {x:U/s}).at({o:s})",
    "def $f($a: {T:A}) -> {T:U*A}:\n return $a * {x}\nslope($f, {x:A}, {x:A})",
]

STATEMENTS = [
    "$y = {x}\n$y",
    "$y: {T} = {d}\n$y",
    "$y: {T} = {n}\n$y",
    "$y: {T} = -{n} / 3\n$y",
    "$y: {T} = math.inf\n$y = min($y, {x})\n$y",
    "$y: Final = {x}\n$y",
    "$y = {x}\n$y += {o}\n$y",
    "$y = {x}\n$y -= {o}\n$y",
    "$y = {x}\n$y %= {b}\n$y",
    "$y = {x}\n$y *= {x:ONE}\n$y",
    "$y = {x}\n$y /= {x:ONE}\n$y",
    "$y = {x}\n$y *= {n}\n$y **= 1\n$y",
    "$y, $z = {x:A}, {x:U/A}\n$y * $z",
    "($y := {x}) + $y",
    "{x} if {c} else {x}",
    "{x} if {c} else 0.0",
    "if {c}:\n $y = {x}\nelse:\n $y = {x}\n$y",
    "$y: {T} = {d}\nif {c}:\n $y = {d}\n$y",
    "$y: {T} = {d}\nif $y < 0:\n $y = 0.0\n$y",
    "$y: {T} | None = None\nif {c}:\n $y = {x}\n{x} if $y is None else $y",
    "$y = {x}\nwhile $y > {o}:\n $y /= 2\n$y",
    "$y: {T} = 0.0\nfor $e in {l:A}:\n $y += $e * {x:U/A}\n$y",
    "{l}[{i}]",
    "({x:A}, {x:U/A})[1] * {x:A}",
    "$y: tuple[{T:A}, {T:U*A}] = ({x:A}, {x:U*A})\n$y[1] / $y[0]",
    '$y = {"a": {x}, "b": {x}}\n$y["a"]',
    '$y: dict[str, {T}] = {}\n$y["a"] = {x}\n$y["a"] += {o}\n$y["a"]',
    "def $f($a: {T:A}) -> {T}:\n return $a * {x:U/A}\n$f({o:A})",
    "def $f($a: {T}, $b: {T:A} = {n}) -> {T:U*A}:\n return $a * $b\n$f($a={o}) / {x:A}",
    "def $f($a: {T:A}) -> {T}:\n if $a <= 0:\n  return {n}\n return {d}\n$f(0)",
    "$f: Callable[[{T:A}], {T}] = lambda $a: $a * {x:U/A}\n$f({x:A})",
]

# mypy doesn't let a class use the type variables of a function around it.
RECORDS = [
    "@dataclass\nclass $C:\n a: {T:A}\n b: {T} = {n}\n$y = $C({o:A})\n$y.b += {o}\n$y.b",
    "@dataclass\nclass $C:\n a: {T}\n$y = $C(a={o})\n$y.a = {d}\n$y.a",
    "class $C(NamedTuple):\n a: {T:A}\n b: {T:U/A}\n$y = $C({o:A}, {o:U/A})\n$y.a * $y.b",
]

CONVERSIONS = [
    "convert({x:S}, {t:S}, {t})",
    "convert({x:ONE}, {t:S}, {t})",
    "{x:S} * factor({t:S}, {t})",
    "{x:S} / factor({t}, {t:S})",
]

PLAIN = [
    "{x:A} / {x:A}",
    "{x:A} // {b:A}",
    "{b:A} // {x:A}",
    "divmod({x:A}, {x:A})[0]",
    "{x} ** {x}",
    "{n} ** {x}",
    "{x} ** {i}",
    "{x} + {n}",
    "$y = {x}\n$y //= {x}\n$y",
    "int({x}) * 1.5",
    "round({x}) * 1.5",
    "math.floor({x}) * 1.5",
    "math.ceil({x}) * 1.5",
    "math.sin({d})",
    "$y = {x:deg}\nmath.cos($y * math.pi / 180)",
    "math.tan(math.radians({x:deg}))",
    "math.exp({x})",
    "math.log({x})",
    "math.log10({x})",
    "math.tanh({x})",
    "math.atan2({x:A}, {b:A})",
]

DEGREES = ["$y: {T} = math.degrees({x:ONE})\n$y"]
KELVINS = ["{p:degC} - {p:degC}", "{p:degC} + 273.15", 'convert({p:degF}, "degF", "K")']
RANKINES = ["{p:degF} - {p:degF}"]

# I is the interval of the point's scale.
POINT = [
    "{p} + {x:I}",
    "{x:I} + {p}",
    "{p} - {x:I}",
    "max({p}, {p})",
    "{p} if {c} else {p}",
    "[{p}, {p}][{i}]",
    "round({p}, 1)",
    "$y = {p}\n$y + ({p} - $y) * {x:ONE}",
    "$y: {T} = {n}\n$y",
    "$y = {p}\n$y += {x:I}\n$y",
    'convert({a}, "K", {t})',
]
CELSIUS = ["{a} - 273.15"]

# W is the dimension of the kind.
KIND = [
    "{k} + {k}",
    "{k} - {k}",
    "{n} * {k}",
    "{k} / {n}",
    "-{k}",
    "max({k}, {k})",
    "abs({k})",
    "sum([{k}, {k}])",
    "{k} if {c} else {k}",
    "{x:W/A} * {x:A}",
    "$y: {T} = {k}\n$y += {k}\n$y",
    "def $f($a: {T}) -> {T}:\n return $a\n$f({k})",
]

CONDITION = [
    "{x:A} < {o:A}",
    "{o:A} <= {x:A}",
    "{x:A} > {o:A}",
    "{o:A} >= {x:A}",
    "{x:A} == {o:A}",
    "{o:A} != {x:A}",
    "{b:A} < {x:A} <= {b:A}",
    "0 < {f:A} < math.inf",
    "{c} and not {c}",
    "math.isclose({x:A}, {b:A})",
    "math.isclose({x:A}, {x:A}, abs_tol={b:A})",
    "math.isfinite({f:A})",
    "{p:degC} < {p:degC}",
    "{p:degF} == {p:degF}",
]

LIST = [
    "[{x}, {x}]",
    "[$e * {x:A} for $e in {l:U/A}]",
    "[$e for $e in {l} if $e > {o}]",
    "[$a / $b for $a, $b in zip({l:U*A}, {l:A})]",
    "list($e ** 2 for $e in {l:U**(1/2)})",
    "sorted({l})",
    "{l}[1:]",
    "$y: list[{T}] = [{x}]\n$y.append({o})\n$y",
    "$y = [{x}]\n$y[0] = {x}\n$y",
]

COMPLEX = [
    "{x} * (3 + 4j)",
    "1j * {x}",
    "{z} + {x}",
    "{x} - {z}",
    "{z} + {z}",
    "{z:A} * {z:U/A}",
    "{x:U*A} / {z:A}",
    "{z:U**(1/2)} ** 2",
    "{z}.conjugate()",
]

# A slip of the pen in a template: the first text becomes the second.
SLIPS = [
    ("} * {", "} / {"),
    ("} / {", "} * {"),
    ("} + {", "} * {"),
    ("} - {", "} / {"),
    ("} // {", "} % {"),
    ("} % {", "} // {"),
    (" += ", " *= "),
    (" *= ", " += "),
    (" /= ", " -= "),
    ("} ** 2", "} ** 3"),
    ("} ** 0.5", "} ** 2"),
    ("} ** 0.63", "} ** 0.62"),
    ("} ** 1.5", "} ** {x:ONE}"),
    ("(1 / 3)", "0.33"),
    ("math.sqrt(", "abs("),
    ("np.sqrt(", "np.square("),
    ("math.radians(", "("),
    ("np.radians(", "("),
    ("* math.pi / 180", "* 180 / math.pi"),
    (".variance(", ".stdev("),
    ("np.std(", "np.var("),
    (" + 273.15", " - 273.15"),
    (" - 273.15", " + 273.15"),
    ("{t:S}, {t}", "{t}, {t:S}"),
    ("{p}) / 2", "{p}) / 3"),
    ("0.75 * ", "0.5 * "),
    ("(1 - $w)", "(1 + $w)"),
    ("9 / 5", "5 / 9"),
    ("* 5 / 9", "* 9 / 5"),
    (" + 32", " - 32"),
    (" - 32)", " + 32)"),
    ("* 1.8", "/ 1.8"),
    ("180", "170"),
    ("= math.radians($y)", "= math.radians(math.radians($y))"),
    ("math.sin(math.radians(math.degrees(", "math.sin((math.degrees("),
    ("math.sin((math.atan2(", "math.sin(math.radians(math.atan2("),
    ("np.angle({z:A})", "np.angle({z:A}, deg=True)"),
    ("$a = $a / ", "$a /= "),
    ('["p"] * $y["q"]', '["p"] * $y["p"]'),
    ("$k = 1 / 3", "$k = 1 / 2"),
]
