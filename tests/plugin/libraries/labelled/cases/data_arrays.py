"""Data arrays and datasets."""

from typing import Literal, TypedDict

import numpy as np
import xarray as xr

from sitypes import Length, Pressure, Quantity, Speed, Time
from sitypes.arrays import QuantityArray, QuantityLike
from sitypes.xarray import QuantityDataArray, QuantityDataset


class Weather(TypedDict):
    wind: Quantity[Speed]
    pressure: Quantity[Literal["hPa"]]


def speeds(v: QuantityDataArray[Speed]) -> None: ...
def array(v: QuantityArray[Speed], one: Quantity[Speed]) -> None: ...
def weather(data: QuantityDataset[Weather]) -> None: ...


def reach(v: QuantityLike[Speed], t: Quantity[Time]) -> QuantityLike[Length]:
    return v * t


def one(v: QuantityDataArray[Speed], raw: xr.DataArray, t: Quantity[Time]) -> None:
    speeds(v.sel(time="2024").isel(x=0).mean("time", skipna=True).where(raw > 0))
    speeds(np.hypot(v, v) + raw + raw.mean() + reach(v, t) / t)
    speeds(v.weighted(np.cos(np.deg2rad(v.lat))).mean(("lat", "lon")))
    speeds(v.groupby("time.month") - v.groupby("time.month").mean())
    speeds(raw)
    speeds(v.cumulative_integrate("time", "s").differentiate("time", datetime_unit="s"))
    speeds(v.integrate("time", datetime_unit="h"))  # E: arg-type: not length
    array(v.values, v.max().item())
    print(v["time"] + t, v.time.dt.year, v.attrs["units"], v.dims, v.sizes["x"], len(v))
    print(v.to_netcdf("v.nc"), v.plot(), v.coords["time"], v.name)
    v["x"] = v["x"] * 2
    speeds(v * t)  # E: arg-type
    speeds(v.var("time"))  # E: arg-type
    print(v.loc["2024"] + t)  # E: dimension
    print(v[0] + t)  # E: dimension
    print(v.values + t)  # E: dimension
    print(np.mean(v).values + t)  # E: dimension
    xr.where(v > 0, v, t)  # E: dimension
    xr.concat([v, v * t], "x")  # E: dimension
    v[0] = t  # E: dimension


def converted(p: QuantityDataArray[Literal["hPa"]], n: int) -> QuantityDataArray[Pressure]:
    if n:
        return p.mean("time") * 100
    return p.mean("time")  # E: return-value


def many(data: QuantityDataset[Weather], t: Quantity[Time]) -> QuantityDataset[Weather]:
    speeds(data.wind + data["wind"] + data.mean("time").wind + data.other)
    weather(data.sel(x=1).resample(time="1D").mean() - data.mean("time"))
    weather(xr.open_dataset("weather.nc").isel(time=0))
    weather(xr.Dataset({"wind": ("x", data.wind.values), "pressure": data.pressure}))
    speeds(data.pressure)  # E: arg-type
    weather(data * t)  # E: arg-type: in variable "wind"
    weather(data.assign(wind=data.pressure))  # E: arg-type: in variable "wind"
    weather(data.drop_vars("wind"))  # E: arg-type: a variable "wind"
    weather(data.rename({"wind": "u"}))  # E: arg-type: a variable "wind"
    return data.var("time")  # E: return-value: in variable "wind"


def load(path: str) -> QuantityDataset[Weather]:
    with xr.open_dataset(path) as data:
        return data.load()
