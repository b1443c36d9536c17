# mypy: enable-error-code=unchecked-dimension
from typing import assert_type

import aware.plain
import mine
import pump
import vendor
from space.part import lift

from sitypes import Length, Pressure, Quantity, Time
from sitypes import units as u


class Panel(vendor.Widget): ...


@vendor.compiled
def own(x: float) -> float:
    return x


def calls(x: Quantity[Length], xs: list[Quantity[Length]], t: Quantity[Time]) -> None:
    vendor.draw(x, label="x")
    vendor.draw(x, label=x)  # E: arg-type
    vendor.repeat(x)  # E: arg-type
    assert_type(vendor.smooth([1.0]), float)
    print(vendor.smooth(xs) + t)  # E: unchecked-dimension
    print(lift(x) + t)  # E: unchecked-dimension
    print(vendor.search(lambda k: k * x) + t)  # E: unchecked-dimension
    print(vendor.first(xs) + t)  # E: dimension
    Panel().resize(x, width=(x, x))


def floats_that_mean_plain(x: Quantity[Length]) -> None:
    mine.draw(x)  # E: arg-type
    aware.plain.draw(x)  # E: arg-type
    own(x)  # E: arg-type
    vendor.Box[float]().put(x)  # E: arg-type
    vendor.Box[Quantity[Time]]().put(x)  # E: arg-type


def declared_by_a_stub(x: Quantity[Length], t: Quantity[Time]) -> Quantity[Pressure]:
    pump.head_loss(t)  # E: arg-type
    print(pump.head_loss(x) + x, pump.anything_else(x))  # E: dimension
    return pump.head_loss(3 * u.m)
