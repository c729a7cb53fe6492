"""The ship file's `[stability]` table."""

from typing import Literal

from pydantic import Field

from hullkit.model.settings.base import Section


class StabilityData(Section):
    """The keys of `[stability]`. What is left as None follows from the ship."""

    criteria: tuple[Literal["general", "weather", "container", "pontoon"], ...] | None = Field(None, min_length=1)
    free_surface: Literal["shift", "moment"] = "shift"
    wind_pressure: float | None = Field(None, gt=0, le=10_000)  # Pa
    bilge: Literal["round", "sharp"] | None = None
    bilge_keel_area: float = Field(0.0, ge=0)  # m², of all bilge keels and a bar keel together
    roll_gyradius: float | None = Field(None, ge=0.1, le=1)  # over the breadth, added inertia included
