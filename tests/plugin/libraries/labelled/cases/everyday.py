"""Ordinary pandas code. Adding `t` shows that a unit has survived."""

import math
import statistics
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Final, Generic, Literal, TypedDict, TypeVar

import numpy as np
import pandas as pd

import sitypes.pandas as spd
from sitypes import Length, Quantity, Speed, Time
from sitypes import units as u
from sitypes.pandas import QuantityFrame, QuantitySeries

D = TypeVar("D")
WIND: Final = "wind"


class Log(TypedDict):
    site: str
    output: Quantity[Literal["kW"]]
    wind: "Quantity[Speed]"
    air: Quantity[Literal["degC"]] | None
    n: int
    ok: bool


class G(TypedDict, Generic[D]):
    x: Quantity[D]


Funky = TypedDict("Funky", {"wind speed": Quantity[Speed]})
LogFrame = QuantityFrame[Log]
Speeds = QuantitySeries[Speed]
F = QuantityFrame
S = TypeVar("S", bound=Log)


def fwd(
    x: "QuantityFrame[Later]", y: spd.QuantitySeries[Speed], z: F[Later], a: QuantityFrame[Any]
) -> None:
    x["a"] + y  # E
    z.a + y  # E
    a["b"] + y


class Later(TypedDict):
    a: Quantity[Length]


def same(f: QuantityFrame[S]) -> QuantityFrame[S]:
    f["wind"] + f["output"]  # E
    return f.dropna().copy()


def gen(f: QuantityFrame[G[D]]) -> QuantitySeries[D]:
    return f["x"]


@dataclass
class Plant:
    log: LogFrame
    speeds: Speeds | None = None
    parts: list[LogFrame] = field(default_factory=list)

    def load(self, p: str) -> None:
        self.log = pd.read_csv(p)
        self.parts.append(pd.read_csv(p))
        self.parts = [pd.read_csv(q) for q in (p, p)]
        self.parts = [pd.read_csv(p), self.log.assign(wind=self.log.output)]  # E
        self.speeds = pd.read_csv(p)["x"]
        self.log = pd.concat(self.parts)
        self.log = pd.concat(pd.read_csv(q) for q in (p, p))

    @property
    def mean(self) -> Quantity[Speed]:
        return self.log[WIND].mean()

    def each(self) -> Iterator[LogFrame]:
        yield pd.read_csv("a")
        yield self.log.assign(wind=1.0)  # E
        for chunk in pd.read_csv("a", chunksize=3):
            yield chunk


def use(
    log: LogFrame,
    v: Speeds,
    g: QuantityFrame[G[Length]],
    k: QuantityFrame[Funky],
    t: Quantity[Time],
    o: Speeds | None,
    raw: pd.DataFrame,
) -> dict[str, LogFrame]:
    same(log)["wind"] + t  # E
    same(raw)
    gen(g) + t  # E
    k["wind speed"] + t  # E
    log["air"] + t  # E
    Plant(pd.read_csv("a"), v)
    Plant(raw, raw["a"], [raw, log])
    log.plot(x="wind", y="output")
    v.plot.hist(bins=3)
    v.hist()
    n: int = log["n"].sum()
    ok: bool = log["ok"].all()
    n = log["n"].max() + len(v) + v.count() + v.size + v.argmax()
    if v.empty or (v > 0).all() or v.isna().any() or o is None or not log.empty:
        pass
    print(
        f"{v.mean():.1f} {v.iloc[0]:.2f}",
        float(v.max() / (u.m / u.s)),
        math.sqrt(v.var()) + v.std(),
        statistics.mean(v),
    )
    np.polyfit(v, log.output, 1)
    np.histogram(v, bins=3)
    np.percentile(v, 90) + v.max()
    pd.cut(v, 5)
    pd.qcut(v, 4)
    pd.isna(v)
    pd.notna(v.iloc[0])
    pd.to_datetime(log["site"])
    pd.to_timedelta(t * log.n, unit="s")
    log.groupby(pd.cut(log.wind, 5))["output"].mean() + t  # E
    log.groupby(["site"]).agg(m=pd.NamedAgg("wind", "max"))
    log.groupby(pd.Grouper(freq="D")).sum(numeric_only=True).wind + t  # E
    for a, b in zip(v, log.output):
        a + b  # E
    for i, a in enumerate(v):
        a + v.iloc[i]
    log.sort_values("wind", ascending=False).head(3).to_dict("records")
    log.loc[v.idxmax(), "wind"] + t  # E
    log.loc[v.idxmax()]["wind"] + t  # E
    log.loc[log.ok, ["wind", "output"]].wind + t  # E
    log.loc[lambda d: d.wind > 0, "wind"] + t  # E
    log[log.site.isin(["a"]) & log.wind.between(0, 25 * u.m / u.s)].wind + t  # E
    log[log.site.str.startswith("a")].wind + t  # E
    log[log.index > "2020"].wind + t  # E
    log[~log.index.duplicated()].wind + t  # E
    log[np.isfinite(log.wind)].wind + t  # E
    log[log.site.map(bool)].wind + t  # E
    log.astype({"wind": "float32"}).wind + t  # E
    log.astype({"n": "float32"}).wind + t  # E
    log.round(2).wind + t  # E
    log.where(log.notna(), 0).wind + t  # E
    log.replace(-999, np.nan).wind + t  # E
    v.replace({-999: np.nan}) + t  # E
    v.replace([np.inf, -np.inf], np.nan) + t  # E
    v.fillna(pd.NA) + t  # E
    v.where(v > 0, None) + t  # E
    v.interpolate(method="time", limit=3).rolling("1h", min_periods=1).mean() + t  # E
    (v if t else v * 2) + t  # E
    v.astype(np.float32) + t  # E
    v.sum(min_count=1) + t  # E
    v.index.to_series().diff().dt.total_seconds() * v
    pd.DataFrame({"a": v, "b": "text", "c": [t, t]}, index=v.index).c + v  # E
    pd.DataFrame(dict(a=v)).a + t  # E
    pd.DataFrame(data={"a": v}).a + t  # E
    pd.DataFrame([(t, 1)], columns=["a", "b"])
    pd.DataFrame(np.column_stack([v, log.output]), columns=["a", "b"])
    pd.Series({"a": t, "b": v.max()})["a"] + v  # E
    pd.Series(np.nan, index=v.index).fillna(v) + t  # E
    pd.testing.assert_series_equal(v, v)
    pd.testing.assert_frame_equal(log, log)
    isinstance(log, pd.DataFrame)
    log.pipe(same).wind + t  # E
    v.apply(math.exp)  # E
    v.apply(abs) + t  # E
    v.apply(str)
    v.map("{:.1f}".format)
    v.map({1: 2})
    v.apply(np.sqrt)
    log["wind"].values + log["output"].values  # E
    log.wind.to_numpy(dtype=float) + t  # E
    np.sqrt(log[["wind"]])
    np.asarray(log)
    np.mean(log[["wind"]], axis=0)
    v.mean() ** 2 + v.var()
    x, y = v.agg(["min", "max"])
    v.describe()["mean"] + t
    lo, hi = v.quantile([0.1, 0.9])
    lo + t  # E
    return {"a": raw, "b": log}


def spans(wait: Quantity[Literal["min"]]) -> None:
    print(pd.Timedelta(minutes=wait), pd.Timedelta(wait, "min"), pd.to_timedelta(wait, unit="m"))
    print(pd.Timedelta(seconds=wait))  # E: arg-type
    print(pd.to_timedelta(wait, unit="s"))  # E: arg-type
