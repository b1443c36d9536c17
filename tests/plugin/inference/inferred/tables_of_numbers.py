"""Interpolants that are made from numbers written out."""

from typing import Literal

import numpy as np
from scipy import interpolate

from sitypes import Pressure, Quantity

Millimetres = Quantity[Literal["mm"]]
Megapascals = Quantity[Literal["MPa"]]


def by_depth(depth: Millimetres, load: Megapascals) -> Quantity[Pressure]:
    curve = interpolate.CubicSpline([300, 500, 800], [1, 2, 0.65])
    print(curve(depth))
    return curve(load)  # E: dimension


def on_a_grid(depth: Millimetres, load: Megapascals) -> None:
    field = interpolate.RegularGridInterpolator(([20, 30], [100, 200]), [[1, 2], [3, 4]])
    print(field((load, depth)))
    print(field((depth, load)))  # E: dimension


def scattered(depth: Millimetres, load: Megapascals) -> None:
    points = np.array(np.meshgrid((20, 30), (100, 200))).T.reshape(-1, 2)
    print(interpolate.griddata(points, np.ones(4), (load, depth)))
