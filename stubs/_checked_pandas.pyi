"""The checked types of pandas. They don't exist at run time; see `_checked`.

Each derives from pandas' own class, and so has its parameters checked by pandas-stubs. Rules give
the methods their results.
"""

# mypy: disable-error-code="misc, override, assignment"

from collections.abc import Iterator
from typing import Any, Generic, Literal, Self, TypeVar

import pandas as pd
from numpy.typing import NDArray

from sitypes._checked import Quantity
from sitypes._checked_arrays import QuantityArray, UnknownArray, UnknownLike
from sitypes._checked_labelled import Indexer, Labelled, Table

_Unit = TypeVar("_Unit")
_Dtype_co = TypeVar("_Dtype_co", covariant=True)
_Schema_co = TypeVar("_Schema_co", covariant=True)

class _Indexed:
    @property
    def iloc(self) -> Indexer[Self, Literal["positions"]]: ...
    @property
    def at(self) -> Indexer[Self, Literal["cell"]]: ...
    @property
    def iat(self) -> Indexer[Self, Literal["positions"]]: ...

class _Series(Labelled[_Unit], _Indexed, pd.Series[Any]):
    @property
    def array(self) -> UnknownLike: ...

class QuantitySeries(_Series[_Unit]):
    def __iter__(self) -> Iterator[Quantity[_Unit]]: ...
    @property
    def values(self) -> QuantityArray[_Unit, Any]: ...

class NumberSeries(_Series[Literal["1"]], Generic[_Dtype_co]):
    @property
    def values(self) -> NDArray[Any]: ...

# It may hold text or dates just as well.
class UnknownSeries(QuantitySeries[Any]):
    def __iter__(self) -> Iterator[Any]: ...
    @property
    def values(self) -> UnknownLike: ...

class QuantityFrame(Table, _Indexed, pd.DataFrame, Generic[_Schema_co]):
    def __getattr__(self, name: str) -> UnknownSeries: ...
    @property
    def values(self) -> UnknownArray: ...
    @property
    def T(self) -> pd.DataFrame: ...

class Row(Any, Generic[_Schema_co]):
    """One value for each column: a row, or a statistic of a frame."""

    def __getattr__(self, name: str) -> UnknownLike: ...
    def __getitem__(self, key: Any, /) -> UnknownLike: ...
    def __iter__(self) -> Iterator[Any]: ...
