"""Under `infer`, a column that no schema names has one unit for its name."""

from typing import TypedDict

import pandas as pd

from sitypes import Length, Quantity, Speed, Time
from sitypes.pandas import QuantityFrame, QuantitySeries


class Log(TypedDict):
    wind: Quantity[Speed]


def beside_a_schema(log: QuantityFrame[Log], t: Quantity[Time]) -> None:
    print(log["gust"] - log["wind"], log["other"] + t, log["site"] == "north")
    print(log["gust"] + t)  # E: dimension
    print(log.dropna().other + log.wind)  # E: dimension


def undeclared(frame: pd.DataFrame, v: Quantity[Speed], t: Quantity[Time]) -> None:
    print(frame["gust"] - v, frame["other"] + t)
    print(frame["gust"] + t)  # E: dimension


def from_a_file(path: str, t: Quantity[Time]) -> QuantitySeries[Length]:
    frame = pd.read_csv(path)
    frame["run"] = frame["wind"] * t
    print(frame.loc[frame["wind"] > 3, "run"].sum() + frame["wind"].max())  # E: dimension
    return frame["run"]


def mean_wind(frame):  # type: ignore[no-untyped-def]
    return frame["wind"].mean()


def through_a_helper(log: QuantityFrame[Log], t: Quantity[Time]) -> None:
    print(mean_wind(log) + log["wind"])
    print(mean_wind(log) + t)  # E: dimension
