"""What the checked types of pandas and xarray share. See `_checked`."""

from collections.abc import Iterator, Sequence
from typing import Any, Generic, Literal, Self, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sitypes._checked import Quantity
from sitypes._checked_arrays import Method, TruthOrArray, UnknownLike

_Unit = TypeVar("_Unit")
_Source_co = TypeVar("_Source_co", covariant=True)
_Way = TypeVar("_Way")

_Plain: TypeAlias = complex | np.generic | NDArray[Any] | Sequence[complex]

class Labelled(Generic[_Unit]):
    """What series and data arrays have in common. It comes before the library's own class."""

    def __add__(self, other: Self | Quantity[_Unit], /) -> Self: ...
    def __radd__(self, other: Self | Quantity[_Unit], /) -> Self: ...
    def __iadd__(self, other: Self | Quantity[_Unit], /) -> Self: ...
    def __sub__(self, other: Self | Quantity[_Unit], /) -> Self: ...
    def __rsub__(self, other: Self | Quantity[_Unit], /) -> Self: ...
    def __isub__(self, other: Self | Quantity[_Unit], /) -> Self: ...
    def __mod__(self, other: Self | Quantity[_Unit], /) -> Self: ...
    def __mul__(self, other: ArrayLike, /) -> UnknownLike: ...
    def __rmul__(self, other: _Plain, /) -> UnknownLike: ...
    def __imul__(self, other: _Plain, /) -> Self: ...  # type: ignore[misc]
    def __truediv__(self, other: ArrayLike, /) -> UnknownLike: ...
    def __rtruediv__(self, other: _Plain, /) -> UnknownLike: ...
    def __itruediv__(self, other: _Plain, /) -> Self: ...  # type: ignore[misc]
    def __floordiv__(self, other: ArrayLike, /) -> UnknownLike: ...
    def __pow__(self, other: float, /) -> UnknownLike: ...
    def __lt__(self, other: Self | Quantity[_Unit], /) -> TruthOrArray: ...
    def __le__(self, other: Self | Quantity[_Unit], /) -> TruthOrArray: ...
    def __gt__(self, other: Self | Quantity[_Unit], /) -> TruthOrArray: ...
    def __ge__(self, other: Self | Quantity[_Unit], /) -> TruthOrArray: ...
    def __neg__(self) -> Self: ...
    def __pos__(self) -> Self: ...
    def __abs__(self) -> Self: ...
    def __getitem__(self, key: Any, /) -> UnknownLike: ...
    def __setitem__(self, key: Any, value: Any, /) -> None: ...
    @property
    def T(self) -> Self: ...
    @property
    def loc(self) -> Indexer[Self, Literal["labels"]]: ...

class Table:
    """What frames and datasets have in common. It comes before the library's own class."""

    def __getitem__(self, key: Any, /) -> UnknownLike: ...
    def __setitem__(self, key: Any, value: Any, /) -> None: ...
    @property
    def loc(self) -> Indexer[Self, Literal["labels"]]: ...

# The first type argument of these is the series or table that they came from. The base Any stands
# for the library's own class.
class Indexer(Any, Generic[_Source_co, _Way]):  # type: ignore[misc]
    def __getitem__(self, key: Any, /) -> UnknownLike: ...
    def __setitem__(self, key: Any, value: Any, /) -> None: ...

class Groups(Any, Generic[_Source_co, _Way]):  # type: ignore[misc]
    """What `groupby`, `resample`, `rolling` and their like give."""

    def __getattr__(self, name: str) -> UnknownLike: ...
    def __getitem__(self, key: Any, /) -> UnknownLike: ...
    def __iter__(self) -> Iterator[Any]: ...
    agg: Method
    aggregate: Method
    all: Method
    any: Method
    apply: Method
    asfreq: Method
    bfill: Method
    count: Method
    cummax: Method
    cummin: Method
    cumsum: Method
    diff: Method
    ewm: Method
    expanding: Method
    ffill: Method
    filter: Method
    first: Method
    get_group: Method
    head: Method
    interpolate: Method
    last: Method
    map: Method
    max: Method
    mean: Method
    median: Method
    min: Method
    nearest: Method
    nlargest: Method
    nsmallest: Method
    nth: Method
    nunique: Method
    pct_change: Method
    prod: Method
    quantile: Method
    rank: Method
    resample: Method
    rolling: Method
    sem: Method
    shift: Method
    size: Method
    skew: Method
    std: Method
    sum: Method
    tail: Method
    transform: Method
    var: Method
