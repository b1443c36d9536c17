"""Series and frames: selection, groups, and the methods that change columns."""

from datetime import datetime
from typing import Literal, NotRequired, TypedDict, TypeVar, assert_type

import numpy as np
import pandas as pd

from sitypes import Energy, Length, Mul, Power, Quantity, Speed, Time, convert
from sitypes import units as u
from sitypes.arrays import QuantityLike
from sitypes.pandas import QuantityFrame, QuantitySeries

D = TypeVar("D")
kW = Literal["kW"]


class Log(TypedDict):
    site: str
    time: datetime
    output: Quantity[kW]
    wind: Quantity[Speed]
    air: Quantity[Literal["degC"]]
    share: float


class Wind(TypedDict):
    wind: Quantity[Speed]
    gust: NotRequired[Quantity[Speed]]


class Wrong(TypedDict):
    wind: Quantity[Literal["km/h"]]


def needs_wind(frame: QuantityFrame[Wind]) -> None: ...
def needs_speeds(speeds: QuantitySeries[Speed]) -> None: ...
def any_series(series: "pd.Series[float]", frame: pd.DataFrame) -> None: ...


def square(x: QuantitySeries[D]) -> QuantitySeries[Mul[D, D]]:
    return x**2


def reach(v: QuantityLike[Speed], t: Quantity[Time]) -> QuantityLike[Length]:
    if isinstance(v, pd.Series):
        needs_speeds(v)
        return pd.Series(v * t, index=v.index)
    return v * t


def arithmetic(p: QuantitySeries[Power], given_v: QuantitySeries[Speed], t: Quantity[Time]) -> None:
    v: QuantitySeries[Speed] = given_v
    assert_type(v * t, QuantitySeries[Length])
    assert_type(t * v, QuantitySeries[Length])
    assert_type(np.ones(3) * v + np.float64(2) * v - v.to_numpy(), QuantitySeries[Speed])
    assert_type(np.sqrt(square(v)), QuantitySeries[Speed])
    assert_type(np.maximum(v, 0), QuantitySeries[Speed])
    assert_type(convert(p, "W", "kW"), QuantitySeries[kW])
    assert_type(reach(v, t), QuantitySeries[Length])
    assert_type(sum(v) + max(v) + v.iloc[0] + np.mean(v), Quantity[Speed])
    print(v[(v > 0) & ~(p < p.mean())], -v, abs(v), len(v), round(v, 1), v.sum().round(1))
    print(v + p)  # E: dimension
    print(v > 3)  # E: dimension
    print(np.ones(3) + v)  # E: dimension
    print(np.exp(v))  # E: dimension
    print((v > 0) * p + v)  # E: dimension
    print(list(v)[0] + t)  # E: dimension
    v += p  # E: dimension
    v[v < 0] = 0
    v.loc[v < 0] = np.nan
    v.iloc[0] = t  # E: dimension
    needs_speeds(p)  # E: arg-type
    needs_speeds(v / v)  # E: bare-number
    for speed in v:
        print(speed + t)  # E: dimension


def by_hand(p: QuantitySeries[Power], n: int) -> QuantitySeries[kW]:
    if n == 1:
        return p / 1000
    if n == 2:
        return p * 1000  # E: unit-scale
    return p  # E: return-value


def undeclared(
    raw: pd.DataFrame, column: "pd.Series[float]", v: QuantitySeries[Speed]
) -> Quantity[Energy]:
    needs_speeds(raw["wind"])
    needs_speeds(column)
    needs_wind(raw)
    any_series(v, raw.assign(wind=v))
    declared: QuantitySeries[Speed] = raw.wind
    declared = column
    print(column + v, v + column, column * u.m, u.m * column, v.where(column > 0, column))
    print(column + v + 3 * u.s)  # E: dimension
    names: list[str] = list(raw["site"])
    print([name.upper() for name in raw["site"].unique()], raw["site"].str.len(), raw["a"] == "x")
    print(
        raw["time"].diff().dt.total_seconds(),
        raw["time"] + pd.Timedelta("1h"),
        raw["time"].max().year,
    )
    return raw["energy"].sum()


def selection(log: QuantityFrame[Log], name: str, t: Quantity[Time]) -> None:
    assert_type(log.wind, QuantitySeries[Speed])
    assert_type(log[log["site"] == "north"].dropna().sort_values("time"), QuantityFrame[Log])
    assert_type(log.loc[log.wind > 0, "wind"], QuantitySeries[Speed])
    assert_type(log.iloc[1:]["wind"] * log["share"], QuantitySeries[Speed])
    print(log[name] + t, log["other"] + t, log.iloc[:, 2] + t, log.index, log.shape[0], log.columns)
    print(log.iloc[0]["wind"] + t)  # E: dimension
    print(log.loc["2024"].wind + t)  # E: dimension
    print(log.at[3, "wind"] + t)  # E: dimension
    print(log[["wind", "output"]].sum(axis=1))  # E: dimension
    print(log[["wind"]].to_numpy() + t)  # E: dimension
    print(log["air"].sum())  # E: unit-scale
    print(log["air"].diff() + 1 * u.K, log.sum()["output"], log.fillna(0), log.describe())
    log.loc[log.wind < 0, "wind"] = 0
    log.loc[log.wind < 0, "wind"] = t  # E: dimension: in column "wind"
    log.fillna({"wind": t})  # E: dimension: in column "wind"
    log.fillna(log["wind"].mean())  # E: dimension: in column "output"
    for row in log.itertuples():
        print(row.site.upper(), row.Index, row.wind + t)  # E: dimension
    for _, line in log.iterrows():
        print(line["wind"] + t)  # E: dimension
    for site, part in log.groupby("site"):
        print(site, part["wind"] + t)  # E: dimension
    for window in log.rolling(3):
        print(window)
    log.wind.plot()
    log.to_csv("log.csv", index=False)
    log["wind"].rolling(windw=3)  # E: call-overload


def no_rule(v: QuantitySeries[Speed], log: QuantityFrame[Log], t: Quantity[Time]) -> Quantity[Time]:
    print(v.describe() + t, v.compare(v) + t, v.searchsorted(v.max()), v.combine(v, max) + t)
    print(log.corr()["wind"] + t, log.T, log.stack() + t, np.sqrt(log), log.eval("wind * 2"))
    print(v.groupby(level=0).ohlc(), v.idxmax(), log.pivot_table(values="wind", index="site"))
    return v.describe().max()


def passing(log: QuantityFrame[Log], wrong: QuantityFrame[Wrong], t: Quantity[Time]) -> None:
    needs_wind(log)
    reach(log[["wind"]], t)
    reach(pd.read_csv("wind.csv"), t)
    reach(log, t)  # E: arg-type
    needs_wind(pd.read_csv("wind.csv"))
    needs_wind(pd.DataFrame({"wind": log["wind"]}))
    needs_wind(wrong)  # E: arg-type: in column "wind"
    needs_wind(log.assign(gust=log.output))  # E: arg-type: in column "gust"
    needs_wind(log.assign(wind=lambda d: d.wind * t))  # E: arg-type: in column "wind"
    needs_wind(log.drop(columns="wind"))  # E: arg-type: a column "wind"
    needs_wind(log.rename(columns={"wind": "v"}))  # E: arg-type: a column "wind"
    needs_wind(log.drop(columns=["wind"]).rename(columns={"output": "wind"}))  # E: arg-type
    needs_wind(log[["output"]])  # E: arg-type: a column "wind"
    pd.concat([log, wrong])  # E: unit-scale: in column "wind"
    log.merge(wrong, on="wind")  # E: unit-scale: in column "wind"
    both = log.merge(wrong, on="site")
    print(both["wind_x"] + both["wind_y"])  # E: unit-scale


def load(path: str, log: QuantityFrame[Log], n: int) -> QuantityFrame[Wind]:
    declared: QuantityFrame[Log] = pd.read_csv(path, parse_dates=["time"]).dropna()
    other: QuantityFrame[Wrong] = declared  # E: assignment: in column "wind"
    if n == 1:
        return pd.read_parquet(path)
    if n == 2:
        return log.resample("D").var()  # E: return-value: in column "wind"
    return log.set_index("time").resample("D").mean().reset_index()


def pair(log: QuantityFrame[Log], n: int) -> tuple[QuantityFrame[Wind], int] | None:
    if n == 1:
        return pd.read_csv("wind.csv"), n
    return log.assign(wind=log.output), n  # E: return-value: in column "wind"


no_schema: QuantityFrame[Length]  # E: unit-syntax: TypedDict
no_unit: QuantitySeries[Log]  # E: unit-syntax
