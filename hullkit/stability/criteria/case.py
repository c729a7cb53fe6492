"""What a set of criteria is given: a loaded ship heeling to one side."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from hullkit.stability.criteria.weather import WIND_PRESSURE, Weather, roll_to_windward, wind_and_rolling
from hullkit.stability.levers import Levers


@dataclass(frozen=True, eq=False)
class IntactCase:
    """`levers` also gives the ship, the loading condition, KG, the upright hydrostatics and the windage.

    `area` and `peak` count only the part of the curve before `end`. Angles are in degrees.
    """

    levers: Levers
    other_side: Levers

    @cached_property
    def end(self) -> float:
        """Where the curve stops counting: at downflooding, or where it vanishes."""
        vanishing = self.levers.vanishing_angle or 0.0
        flooding = self.levers.downflooding_angle
        return vanishing if flooding is None else min(vanishing, flooding)

    @cached_property
    def weather(self) -> Weather:
        levers = self.levers
        roll = roll_to_windward(levers.ship, levers.hydrostatics, levers.kg, levers.gm)
        pressure = levers.ship.stability.wind_pressure or WIND_PRESSURE
        return wind_and_rolling(levers, self.other_side, pressure, roll)

    def area(self, start: float, stop: float) -> float:
        return self.levers.area(start, min(stop, self.end)) if self.end > start else 0.0

    def peak(self, start: float = 0.0) -> tuple[float, float]:
        """The angle and size of the maximum lever from `start` on."""
        return self.levers.peak(start, self.end) if self.end >= start else (self.end, 0.0)

    @property
    def capsize_note(self) -> str:
        return "The ship has no positive levers: it capsizes." if self.levers.vanishing_angle is None else ""

    def cut_note(self, angle: float) -> str:
        """Why the curve ends, if it does so by `angle`."""
        if self.capsize_note or self.end > angle:
            return self.capsize_note
        if self.end == self.levers.downflooding_angle:
            return f"The curve is cut at {self.end:.1f}°, where {self.levers.downflooding_opening!r} floods."
        return f"The levers vanish at {self.end:.1f}°."
