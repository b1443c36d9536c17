"""Arrays beside other things: other stubs for NumPy, no NumPy, plain code, and libraries."""

import re
import subprocess
import sys
import sysconfig
from pathlib import Path

import numpy as np
import pytest
from support.checking import REPOSITORY, assert_as_marked, check, diagnostics, write

from sitypes import Length, Quantity, Speed, Time
from sitypes import units as u
from sitypes.arrays import QuantityArray

NUMPY = Path(np.__file__).parent
HEADER = """\
import numpy as np
from sitypes import Length, Time
from sitypes import units as u
from sitypes.arrays import QuantityArray
x: QuantityArray[Length]
t: QuantityArray[Time]
"""
# Each line leans on something private in NumPy's stubs.
PROBE = f"""{HEADER}
np.sqrt(x) + x  # E: dimension
np.add(x, t)  # E: dimension
np.add.outer(x, t)  # E: dimension
np.matmul(x, t) + x  # E: dimension
np.divmod(x, t)  # E: dimension
np.concatenate([x, t])  # E: dimension
np.r_[x, t]  # E: dimension
np.float64(2) < x  # E: dimension
zeros: QuantityArray[Length] = np.zeros(3)
single: QuantityArray[Length] = np.ones(3, np.float32) * u.m  # E: assignment
"""
EXAMPLES = {
    "orbit.py": ["period: 109.4 min", "highest altitude: 2000 km", "ellipse's: 1.0000", "True"],
    "ac_circuit.py": ["1.72 A", "phasors: 118.1 W", "waveforms: 118.1 W", "found at 112.5 Hz"],
}


def check_with_renamed_stubs(folder, pattern):
    for path in NUMPY.rglob("*.py*"):
        name = path.relative_to(NUMPY.parent)
        if path.suffix in (".py", ".pyi") and "tests" not in name.parts:
            text = re.sub(pattern, r"\g<0>Renamed", path.read_text("utf-8"))
            write(folder, {f"stubs/{name}": text}, config=None)
    config = (
        "[mypy]\nplugins = sitypes.mypy\nmypy_path = stubs\n[mypy-numpy.*]\nignore_errors = true"
    )
    return check(folder, {"probe.py": PROBE}, config=config)


def test_the_private_names_of_the_installed_stubs_are_known(tmp_path):
    assert_as_marked({"probe.py": PROBE}, check(tmp_path, {"probe.py": PROBE}))


def test_checking_survives_renamed_classes_of_ufuncs_and_constructors(tmp_path):
    found = check_with_renamed_stubs(
        tmp_path, r"\b_(G?UFunc_Nin\d_Nout\d|Constructor\w+|FloatOp)\b"
    )
    assert_as_marked({"probe.py": PROBE}, found)


@pytest.mark.parametrize("name", ["_32Bit", "RClass"])
def test_a_renamed_class_that_the_plugin_needs_fails_the_probe(tmp_path, name):
    found = check_with_renamed_stubs(tmp_path, rf"\b{name}\b")
    with pytest.raises(AssertionError, match="probe.py"):
        assert_as_marked({"probe.py": PROBE}, found)


@pytest.mark.slow
def test_plain_numpy_code_gets_mypys_own_diagnostics(tmp_path):
    """NumPy ships programs that test its stubs: some correct, and some with errors."""
    programs = [*NUMPY.glob("typing/tests/data/pass/*.py"), *NUMPY.glob("typing/tests/data/fail/*")]
    if not programs:
        pytest.skip("this NumPy was installed without its tests")
    files = {f"{p.parent.name}_{p.stem}.py": p.read_text("utf-8") for p in programs}
    files = {name: re.sub(r"# type: ignore.*", "", text) for name, text in files.items()}
    files["user.py"] = HEADER
    own = check(tmp_path, files, "--strict", "--cache-dir=own", config="[mypy]\n")
    assert len(own) > 100
    assert sorted(check(tmp_path, files, "--strict"), key=str) == sorted(own, key=str)


SCALARS = """\
import math
from sitypes import ComplexQuantity, Length, Quantity
from sitypes import units as u

def hypotenuse(sides: list[Quantity[Length]], z: ComplexQuantity[Length]) -> Quantity[Length]:
    for index, (a, b) in enumerate(zip(sides, sides)):
        print(2.0**index * max(a, b) + abs(z), pow(a / b, 0.5))
    return math.sqrt(sum(side**2 for side in sides))

assert hypotenuse([3 * u.m, 4 * u.m], 1j * u.m) == 5 * u.m
print(1 * u.m + 1 * u.s)  # E: dimension
"""


def test_scalars_need_no_numpy(tmp_path):
    packages = tmp_path / "packages"
    packages.mkdir()
    for path in Path(sysconfig.get_path("purelib")).iterdir():
        if not path.name.startswith(("numpy", "scipy")):
            (packages / path.name).symlink_to(path)
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "bare"], check=True)
    (site,) = (tmp_path / "bare").glob("lib/*/site-packages")
    (site / "all.pth").write_text(f"import site; site.addsitedir({str(packages)!r})\n")
    write(tmp_path, {"scalars.py": SCALARS})

    def python(*arguments):
        command = [tmp_path / "bare/bin/python", "-X", "utf8", *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")

    assert "No module named 'numpy'" in python("-c", "import numpy").stderr
    assert python("scalars.py").returncode == 0
    found = diagnostics(python("-m", "mypy", "--strict", "scalars.py"))
    assert_as_marked({"scalars.py": SCALARS}, found)


LIBRARIES = {
    "matplotlib": """
import matplotlib.pyplot as plt
_, axes = plt.subplots()
plt.plot(t, x)
axes.scatter(t, x, c=x)
axes.errorbar(t, x, yerr=x)
axes.hist(x, bins=x.tolist())
axes.boxplot([x, x])
axes.imshow(x)
axes.axhline(x[0] / u.m)
axes.axhline(1 * u.m)
low, high = plt.xlim(0, 1 * u.m)
print(high + x)
axes.set_title(1 * u.m)  # E: arg-type
""",
    "pandas-stubs": """
import pandas as pd
frame = pd.DataFrame({"t": t, "x": x})
pd.DataFrame(np.column_stack([t, x]), columns=["t", "x"])
pd.DataFrame(x, index=t)
pd.Series(x, index=pd.Index(t))
frame["x"] = x
frame["step"] = 1 * u.m
frame.assign(speed=x / t)
x = frame["x"].to_numpy() * u.m
""",
}


@pytest.mark.slow
@pytest.mark.parametrize("library", LIBRARIES)
def test_arrays_can_be_handed_to(library, tmp_path):
    if not (NUMPY.parent / library).exists():
        pytest.skip(f"{library} is not installed")
    files = {"handing.py": HEADER + LIBRARIES[library]}
    assert_as_marked(files, check(tmp_path, files))


def test_numba_compiles_an_annotated_function():
    numba = pytest.importorskip("numba")

    @numba.njit
    def top_speed(x: QuantityArray[Length], step: Quantity[Time]) -> Quantity[Speed]:
        speeds: QuantityArray[Speed] = np.diff(x) / step
        return max(speeds.max(), 36 * u.km / u.hour)

    assert top_speed(np.array([0.0, 1.0, 4.0]) * u.km, 1 * u.minute) == 50
    assert top_speed.nopython_signatures


def test_the_examples_check_under_strict(tmp_path):
    files = {name: (REPOSITORY / "examples" / name).read_text("utf-8") for name in EXAMPLES}
    assert not any(re.search(r"cast\(|type: ignore|\bAny\b", text) for text in files.values())
    header = "# mypy: enable-error-code=unchecked-dimension\n"
    assert check(tmp_path, {name: header + text for name, text in files.items()}, "--strict") == []


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_run(name):
    output = subprocess.check_output([sys.executable, REPOSITORY / "examples" / name], text=True)
    assert all(figure in output for figure in EXAMPLES[name]), output
