from typing import TypedDict

import pandas as pd

from sitypes import Length, Quantity, Speed, Time
from sitypes.pandas import QuantityFrame, QuantitySeries


class Log(TypedDict):
    d: Quantity[Length]
    t: Quantity[Time]


class Speeds(TypedDict):
    v: Quantity[Speed]


def of_series(d: QuantitySeries[Length], t: QuantitySeries[Time]) -> Quantity[Speed]:
    # checked
    return (d.diff() / t).mean()


def of_frame(log: QuantityFrame[Log]) -> QuantitySeries[Speed]:
    # checked
    return log["d"] / log["t"]


def into_frame(log: QuantityFrame[Log], speeds: QuantityFrame[Speeds]) -> None:
    # checked
    speeds["v"] = log["d"] / log["t"]


def other_column(log: QuantityFrame[Log]) -> QuantitySeries[Speed]:
    # partly checked: log['x']
    return log["x"] / log["t"]


def new_column(log: QuantityFrame[Log]) -> None:
    # partly checked: log['v']
    log["v"] = log["d"] / log["t"]


def plain_frame(log: pd.DataFrame, t: Quantity[Time]) -> QuantitySeries[Speed]:
    # partly checked: log['d']
    return log["d"] / t
