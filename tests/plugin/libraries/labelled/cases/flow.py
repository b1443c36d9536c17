"""Columns follow the flow of a function, with the conversion factors applied to them."""

from typing import Literal, TypedDict

import numpy as np
import pandas as pd
import xarray as xr

from sitypes import Length, Power, Quantity, Speed, Temperature, Time
from sitypes.pandas import QuantityFrame, QuantitySeries
from sitypes.xarray import QuantityDataArray, QuantityDataset


class Raw(TypedDict):
    output: Quantity[Literal["kW"]]
    wind: Quantity[Speed]
    air: Quantity[Literal["degC"]]


class Clean(TypedDict):
    output: Quantity[Power]
    air: Quantity[Temperature]


def clean(frame: QuantityFrame[Clean]) -> None: ...
def add_columns(frame: pd.DataFrame) -> None: ...


def callers_frame(log: QuantityFrame[Raw], step: Quantity[Time]) -> None:
    log["wind"] = log["wind"].clip(0) * 1.1
    log["wind"] = 0
    log["air"] = log["air"] + 273.15  # E: unit-scale: in column "air", which is declared as
    log.loc[:, "wind"] = step  # E: dimension: in column "wind"
    log["wind"] *= step  # E: dimension: in column "wind"
    log["run"] = log["wind"] * step
    print(log["run"] + log["wind"])  # E: dimension
    print(log[log.run > 0].groupby("site").run.max() + step)  # E: dimension
    log["run"] /= step
    print(log["run"] + log["wind"])
    same = log
    same["output"] = step  # E: dimension: in column "output"


def own_copy(log: QuantityFrame[Raw], n: int) -> QuantityFrame[Clean]:
    log = log.copy()
    log["air"] = log["air"] + 273.15
    if n == 1:
        return log  # E: return-value: in column "output"
    if n == 2:
        return log.assign(output=log.output * 1000)
    if n == 3:
        return log.assign(output=lambda d: d.output * 1000)
    if n == 4:
        return log.assign(output=log.output / 1000)  # E: unit-scale: in column "output"
    log["output"] *= 1000
    clean(log.dropna().resample("D").mean())
    return log


def factors(log: QuantityFrame[Raw], n: int) -> QuantitySeries[Power]:
    watts = log[["output"]] * 1000
    if n == 1:
        return watts["output"]
    if n == 2:
        return (log.output * 1000).rolling(3).mean().iloc[2:]
    if n == 3:
        return pd.DataFrame({"p": log.output * 1000}).groupby(level=0).p.max()
    if n == 4:
        return log.output.mul(1000).clip(lower=0)
    return log.output.rolling(3).mean()  # E: return-value


def in_place(path: str, log: QuantityFrame[Raw], t: Quantity[Time]) -> QuantityFrame[Raw]:
    frame = pd.read_csv(path)
    frame["speed"] = log["wind"]
    frame.rename(columns={"speed": "wind"}, inplace=True)
    print(frame["wind"] + t)  # E: dimension
    frame.insert(0, "run", frame.wind * t)
    print(frame.pop("run") + t)  # E: dimension
    frame[["a", "b"]] = log[["wind", "output"]]
    print(frame.a + frame.b)  # E: dimension
    frame["late"] = np.nan
    frame.loc[frame.a > 0, "late"] = t
    print(frame.late + frame.a)  # E: dimension
    frame.loc[frame.a < 0, "late"] = frame.a  # E: dimension: in column "late"
    del frame["wind"]
    return frame  # E: return-value: a column "wind"


def forgotten(log: QuantityFrame[Raw], names: list[str]) -> None:
    first, second = log.copy(), log.copy()
    for name in names:
        first[name] = first[name] / first[name].max()
    second.columns = pd.Index(names)
    print(first["wind"] + 1, second["wind"] + 1)
    built = pd.DataFrame({"output": log["output"] * 1000})
    add_columns(built)
    clean(built)


def branches(log: QuantityFrame[Raw], t: Quantity[Time], n: int) -> None:
    frame = log.copy()
    if n:
        frame["run"] = frame.wind * t
        frame["either"] = frame.wind
    else:
        frame = frame.assign(run=2 * t * frame.wind, either=t)
    print(frame.run + t)  # E: dimension
    for _ in range(n):
        frame["run"] = frame["run"] + frame.wind * t
    for row in frame.itertuples():
        print(row.run + t)  # E: dimension
    for _, part in frame.groupby("site"):
        print(part.run + t)  # E: dimension


def rebound(log: QuantityFrame[Raw], t: Quantity[Time]) -> QuantitySeries[Length]:
    frame = pd.DataFrame({"count": [1, 2]})
    frame = frame.drop(columns="count")
    frame = log.rename(columns={"wind": "speed"})
    frame = frame.assign(wind=frame.speed * t)
    return frame["wind"]


def undeclared(frame: pd.DataFrame, v: QuantitySeries[Speed], t: Quantity[Time]) -> None:
    frame["v"] = v
    print(frame["v"] + t)  # E: dimension
    print(frame["w"] + t, frame["w"] + v)


class Plant:
    def __init__(self, log: QuantityFrame[Raw]) -> None:
        self.log: QuantityFrame[Raw] = log

    def warm(self) -> None:
        self.log["note"] = "warm"
        self.log["air"] = self.log["wind"]  # E: dimension: in column "air"


def dataset(data: QuantityDataset[Raw], t: Quantity[Time]) -> QuantityDataset[Clean]:
    data["wind"] = data.output  # E: dimension: in variable "wind"
    result = xr.Dataset()
    result["air"] = data.air + 273.15
    result["output"] = (data.output * 1000).mean("site")
    return result


def coordinates(p: QuantityDataArray[Literal["kW"]], t: Quantity[Time]) -> QuantityDataArray[Power]:
    watts = p * 1000
    watts["time"] = watts["time"] + t
    return watts.groupby("time.month").mean().loc[1:3]
