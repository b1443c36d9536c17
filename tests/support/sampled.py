"""Sample calls, and the values that they are made with.

Each line of samples/*.txt is an expression. One that begins with "!" has no one unit.
"""

import ast
import warnings
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np
import scipy
import scipy.fft
import scipy.linalg
import scipy.sparse.linalg
import scipy.special
from scipy import integrate, interpolate, ndimage, optimize, signal, sparse, spatial, stats
from scipy.spatial import distance
from scipy.spatial.transform import Rotation

HEADER = """
# mypy: enable-error-code=unchecked-dimension
import numpy as np
import scipy.fft
import scipy.linalg
import scipy.sparse.linalg
import scipy.special
from numpy.typing import NDArray
from scipy import integrate, interpolate, ndimage, optimize, signal, sparse, spatial, stats
from scipy.spatial import distance
from scipy.spatial.transform import Rotation

from sitypes import Length, Quantity, Speed, Time
from sitypes import units as u
from sitypes.arrays import QuantityArray

x: QuantityArray[Length]
y: QuantityArray[Length]
z: QuantityArray[Length, np.complex128]
t: QuantityArray[Time]
A: QuantityArray[Length]
M: QuantityArray[Time]
a: Quantity[Length]
b: Quantity[Length]
dt: Quantity[Time]
wave: QuantityArray[Length]
clock: QuantityArray[Time]
cloud: QuantityArray[Length]
lengths: list[Quantity[Length]]
p: NDArray[np.float64]
n: NDArray[np.intp]
mask: NDArray[np.bool]
rng: np.random.Generator
legacy: np.random.RandomState

def position(s: Quantity[Time]) -> Quantity[Length]:
    return a * (s / dt) ** 2

def gap(s: Quantity[Time], goal: Quantity[Length]) -> Quantity[Length]:
    return position(s) - goal

def relax(s: Quantity[Time], r: QuantityArray[Length]) -> QuantityArray[Speed]:
    return x / dt

def model(s: QuantityArray[Time], c: Quantity[Length], k: Quantity[Time]) -> QuantityArray[Length]:
    return c * s / (s + k)
"""

# mypy alone refuses these, or takes the function for `Any`.
NOT_IN_THE_STUBS_OF_2_1 = (
    *("np.linalg.vecdot(", "np.row_stack(", "np.in1d(", "np.trapz(", "np.nanquantile("),
    *("np.clip(x, min=", "np.clip(x, max=", "np.ma.zeros_like("),
)


def values(metre, second):
    """The variables of the header, as numbers in a system where these are the units' sizes."""
    matrix = np.array([[4.1, 1.2, 0.3], [1.2, 3.4, 0.7], [0.3, 0.7, 2.3]])
    a, b, dt = 1.7 * metre, 4.3 * metre, 0.9 * second
    np.random.seed(1)
    return {
        "np": np,
        "scipy": scipy,
        "integrate": integrate,
        "interpolate": interpolate,
        "ndimage": ndimage,
        "optimize": optimize,
        "signal": signal,
        "sparse": sparse,
        "spatial": spatial,
        "stats": stats,
        "distance": distance,
        "Rotation": Rotation,
        "u": SimpleNamespace(m=metre),
        "x": np.array([1.3, 2.9, 4.7]) * metre,
        "y": np.array([3.1, 0.6, 5.9]) * metre,
        "z": np.array([1.1 + 2j, 0.4 - 1j, 3.2 + 0.5j]) * metre,
        "t": np.array([0.7, 1.9, 5.3]) * second,
        "A": matrix * metre,
        "M": (matrix[::-1] + 0.4) * second,
        "a": a,
        "b": b,
        "dt": dt,
        "wave": (2 + np.sin(np.arange(32) ** 1.3)) * metre,
        "clock": np.linspace(0.1, 6, 32) * second,
        "cloud": np.sin(np.arange(24.0) ** 1.7).reshape(12, 2) * metre,
        "lengths": [a, b],
        "p": np.array([0.2, 0.5, 0.8]),
        "n": np.array([2, 0, 1]),
        "mask": np.array([True, False, True]),
        "rng": np.random.default_rng(1),
        "legacy": np.random.RandomState(1),
        "position": lambda s: a * (s / dt) ** 2,
        "gap": lambda s, goal: a * (s / dt) ** 2 - goal,
        "relax": lambda s, r: np.array([1.3, 2.9, 4.7]) * metre / dt,
        "model": lambda s, c, k: c * s / (s + k),
    }


class Sample(NamedTuple):
    text: str
    is_refused: bool

    def run(self, metre=1.0, second=1.0):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return eval(self.text, values(metre, second))

    @property
    def names(self):
        """The dotted names in it, such as "np.linalg.norm" and "x.sum"."""
        nodes = ast.walk(ast.parse(self.text))
        return {ast.unparse(node) for node in nodes if isinstance(node, ast.Attribute)}

    @property
    def is_available(self):
        """Whether this release of NumPy has its functions, and declares them in its stubs."""
        if np.__version__.startswith("2.1.") and self.text.startswith(NOT_IN_THE_STUBS_OF_2_1):
            return False
        parts = (name.split(".") for name in self.names if name.startswith("np."))
        return all(hasattr(np, names[1]) for names in parts if names[1].isidentifier())


SAMPLES = [
    Sample(line.removeprefix("! "), line.startswith("!"))
    for path in sorted(Path(__file__).parents[1].glob("plugin/libraries/arrays/samples/*.txt"))
    for line in path.read_text(encoding="utf-8").splitlines()
    if line and not line.startswith("#")
]
