"""Surge tanks and air vessels while a line runs. Their volumes follow the trapezoidal rule."""

import math
from abc import ABC, abstractmethod

from hydrobook._notation import written
from hydrobook.errors import NoSolutionError
from hydrobook.pipes.transient._ends import End
from hydrobook.pipes.transient._parts import AirVessel, Chamber, SurgeTank

_HEAD_TOLERANCE = 1e-11


class Store(ABC):
    """A chamber's state: the water that it has gained since the steady state, and the flow into it."""

    recorded: tuple[str, ...]
    room = math.inf
    """The most water that it could gain."""
    warning: str | None = None

    def __init__(self, chamber: Chamber, time_step: float) -> None:
        self.chamber, self.half_step = chamber, time_step / 2
        self.gained = self.chamber_flow = 0.0
        self.filling_time = math.inf
        """Its least time constant so far, which the time step must resolve."""

    @abstractmethod
    def inner_head(self, gained: float) -> tuple[float, float]:
        """The head behind the throttle, and its rise for each further m³."""

    @abstractmethod
    def warn_if_empty(self, time: float) -> None:
        """Set `warning` if air could now enter the pipe."""

    def share(self, end: End, offered: float, impedance: float) -> tuple[float, float]:
        """The flows into the chamber and into `end` that give both the pipe's head.

        Newton's method, within a bracket: the chamber's tangent and the pipe's line are combined into the
        one straight line that the end knows how to answer.
        """
        carried = self.gained + self.half_step * self.chamber_flow
        low, high = -math.inf, (self.room - carried) / self.half_step
        # Start from the last flow, unless that would take up over half of the air.
        inflow = min(self.chamber_flow, ((self.room + self.gained) / 2 - carried) / self.half_step)
        for _ in range(200):
            head, stiffness = self.inner_head(carried + self.half_step * inflow)
            throttle = self.chamber.inflow_resistance if inflow > 0 else self.chamber.outflow_resistance
            head += throttle * inflow * abs(inflow)
            slope = stiffness * self.half_step + 2 * throttle * abs(inflow)
            weight = slope / (slope + impedance)
            surplus = offered - impedance * inflow - head
            drawn = end.drawn(head + weight * surplus, weight * impedance)
            mismatch = surplus - impedance * drawn
            better = inflow + mismatch / (slope + impedance)
            # The bracket may close on a jump instead: a drooping pump whose check valve is about to shut.
            if min(abs(better - inflow), high - low) * slope <= _HEAD_TOLERANCE * (1 + abs(head)):
                return better, drawn
            low, high = (inflow, high) if mismatch > 0 else (low, inflow)
            inflow = better if low < better < high else (low + high) / 2
        raise NoSolutionError(f"No flow balances {self.chamber}. Check its size, or use more reaches.")

    def accept(self, inflow: float, time: float, impedance: float) -> None:
        """Finish the step with this flow into the chamber, from pipes of this impedance."""
        self.gained += self.half_step * (self.chamber_flow + inflow)
        self.chamber_flow = inflow
        throttle = self.chamber.inflow_resistance if inflow > 0 else self.chamber.outflow_resistance
        stiffness = self.inner_head(self.gained)[1]
        self.filling_time = min(self.filling_time, (impedance + 2 * throttle * abs(inflow)) / stiffness)
        if self.warning is None:
            self.warn_if_empty(time)


class TankStore(Store):
    recorded = ("chamber_flow", "water_level")

    def __init__(self, tank: SurgeTank, time_step: float, head: float, elevation: float) -> None:
        super().__init__(tank, time_step)
        if head <= elevation:
            raise NoSolutionError(
                f"The surge tank would stand empty: the steady head there is {written(head, 'm')}, and the "
                f"pipe is at {written(elevation, 'm')}. Move the tank, or lower the profile."
            )
        self.area, self.steady_level, self.floor = float(tank.area), head, elevation

    @property
    def water_level(self) -> float:
        return self.steady_level + self.gained / self.area

    def inner_head(self, gained: float) -> tuple[float, float]:
        return self.steady_level + gained / self.area, 1 / self.area

    def warn_if_empty(self, time: float) -> None:
        if self.water_level < self.floor:
            self.warning = (
                f"The surge tank empties after {written(time, 's')} and lets air into the pipe, "
                "so later results do not hold. Give it more area."
            )


class VesselStore(Store):
    recorded = ("chamber_flow", "air_volume")

    def __init__(self, vessel: AirVessel, time_step: float, head: float, vacuum_head: float) -> None:
        super().__init__(vessel, time_step)
        self.room, self.exponent = float(vessel.air_volume), vessel.polytropic_exponent
        self.total_volume = vessel.total_volume or math.inf
        self.vacuum_head, self.steady_absolute_head = vacuum_head, head - vacuum_head

    @property
    def air_volume(self) -> float:
        return self.room - self.gained

    def inner_head(self, gained: float) -> tuple[float, float]:
        air = self.room - gained
        absolute = self.steady_absolute_head * (self.room / air) ** self.exponent
        return self.vacuum_head + absolute, self.exponent * absolute / air

    def warn_if_empty(self, time: float) -> None:
        if self.air_volume > self.total_volume:
            self.warning = (
                f"The air vessel runs out of water after {written(time, 's')} and lets air into the pipe, "
                "so later results do not hold. Give it more total_volume."
            )
