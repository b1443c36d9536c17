"""Two teams share an impulse: one reports it in lbf·s, and the other converts it to N·s."""

from dataclasses import dataclass
from typing import Literal

from sitypes import Mass, Quantity, Speed, Time, convert
from sitypes import units as u


# The thruster team works in pounds-force.
@dataclass
class Burn:
    thrust: Quantity[Literal["lbf"]]
    duration: Quantity[Time]


THRUST: Quantity[Literal["lbf"]] = 0.2


def total_impulse(burns: list[Burn]) -> Quantity[Literal["lbf s"]]:
    return sum(burn.thrust * burn.duration for burn in burns)


# The navigation team works in the SI.
def change_of_speed(impulse: Quantity[Literal["N s"]], mass: Quantity[Mass]) -> Quantity[Speed]:
    return impulse / mass


impulse = total_impulse([Burn(THRUST, 40 * u.s), Burn(THRUST, 1.5 * u.minute)])
change = change_of_speed(convert(impulse, "lbf s", "N s"), 630 * u.kg)
print(f"The burns changed the speed by {change / (u.mm / u.s):.1f} mm/s")
