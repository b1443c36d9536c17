"""Money, gauge pressures and volumes of gas."""

from typing import Literal

from sitypes import Quantity, convert
from sitypes import units as u

Dollars = Quantity[Literal["USD"]]
Gauge = Quantity[Literal["barg"]]
Bar = Quantity[Literal["bar"]]


def bill(price: Quantity[Literal["USD/MWh"]], used: Quantity[Literal["MWh"]]) -> Dollars:
    return price * used


def exchange(euros: Quantity[Literal["EUR"]], rate: Quantity[Literal["USD/EUR"]]) -> Dollars:
    euros + 5 * u.USD  # E: dimension
    convert(euros, "EUR", "USD")  # E: dimension: exchange rate
    return euros * rate + 5 * u.USD


def budget(cost: Quantity[Literal["kTHB"]]) -> Quantity[Literal["THB"]]:
    whole: Quantity[Literal["THB"]] = cost  # E: assignment
    return cost * 1000


def pressures(inlet: Gauge, given_outlet: Quantity[Literal["bar(g)"]], drop: Bar) -> Gauge:
    outlet: Quantity[Literal["bar(g)"]] = given_outlet
    absolute: Bar = inlet  # E: assignment
    absolute = convert(inlet, "barg", "bar")
    outlet = drop  # E: assignment
    return outlet


def gas(normal: Quantity[Literal["Nm³/h"]], heat: Quantity[Literal["kWh/Nm3"]]) -> None:
    actual: Quantity[Literal["m3/h"]] = normal  # E: assignment
    standard: Quantity[Literal["Sm3/h"]] = normal  # E: assignment
    power: Quantity[Literal["kW"]] = normal * heat
