"""Which of mypy's errors would be gone if every quantity were a plain float or array."""

from types import SimpleNamespace

import pytest
from sitypes_mypy.review.unit_errors import is_only_about_units

M, S = "Quantity[Literal['m']]", "Quantity[Literal['s']]"
ARRAY = "QuantityArray[Literal['s'], float64]"


@pytest.mark.parametrize(
    ("given", "expected", "verdict"),
    [
        (S, M, True),
        ("int", M, True),
        (S, "float", True),
        (S, f"{M} | None", True),
        (f"{S} | {M}", M, True),
        (f"list[{S}]", f"Sequence[{M}]", True),
        (f"tuple[{S}, {M}]", f"tuple[{M}, ...]", True),
        (f"dict[str, {S}]", f"Mapping[str, {M}]", True),
        (ARRAY, "ndarray[Any, dtype[float64]]", True),
        (S, "int", False),
        (S, "str", False),
        (ARRAY, M, False),
        (f"Complex{S}", M, False),
        (f"{S} | None", M, False),
        (f"set[{S}]", f"list[{M}]", False),
        (f"tuple[{S}, {S}]", f"tuple[{M}]", False),
        (f"dict[bytes, {S}]", f"dict[str, {M}]", False),
        ("float", "int", False),
    ],
)
def test_verdict(given, expected, verdict):
    message = f'Argument 1 to "f" has incompatible type "{given}"; expected "{expected}"'
    assert is_only_about_units(SimpleNamespace(message=message)) is verdict
