"""A PID controller, written once for an error and an output of any dimensions."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from sitypes import Div, Force, Mass, Mul, Quantity, Speed, Time
from sitypes import units as u

In = TypeVar("In")
Out = TypeVar("Out")


@dataclass
class Controller(Generic[In, Out]):
    proportional: Quantity[Div[Out, In]]
    integral: Quantity[Div[Out, Mul[In, Time]]]
    derivative: Quantity[Div[Mul[Out, Time], In]]
    accumulated: Quantity[Mul[In, Time]] = 0.0
    previous: Quantity[In] | None = None

    def update(self, error: Quantity[In], dt: Quantity[Time]) -> Quantity[Out]:
        self.accumulated += error * dt
        trend = 0.0 if self.previous is None else (error - self.previous) / dt
        self.previous = error
        return (
            self.proportional * error + self.integral * self.accumulated + self.derivative * trend
        )


def cruise(target: Quantity[Speed], mass: Quantity[Mass]) -> Quantity[Speed]:
    """The speed of a car after a minute under cruise control."""
    control: Controller[Speed, Force] = Controller(
        proportional=800 * u.N / (u.m / u.s), integral=60 * u.N / u.m, derivative=50 * u.kg
    )
    speed: Quantity[Speed] = 0.0
    dt = 0.1 * u.s
    for _ in range(600):
        drag = 0.4 * u.kg / u.m * speed**2
        speed += (control.update(target - speed, dt) - drag) / mass * dt
    return speed


print(f"{cruise(90 * u.km / u.hour, 1.2 * u.tonne) / (u.km / u.hour):.0f} km/h")
