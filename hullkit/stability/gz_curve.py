"""Righting levers."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.tables import table
from hullkit.flotation.condition import Condition, for_levers
from hullkit.flotation.heeling import Heeling
from hullkit.flotation.position import Position
from hullkit.flotation.waves import Wave
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.model.values import one_of
from hullkit.stability.levers import Levers
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats, series, within

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

MAX_HEELS = 10_000


@dataclass(frozen=True, eq=False)
class GzCurve:
    """GZ in metres and the trim angle (`pitch`, bow down) at each of `heels`, in degrees.

    `starboard` and `port` are the whole curve to each side, with its peak, areas and characteristic angles.
    """

    heels: Floats
    gz: Floats
    pitch: Floats
    displacement: float
    gm: float
    starboard: Levers = field(repr=False)
    port: Levers = field(repr=False)

    def table(self) -> pd.DataFrame:
        return table({"heel": self.heels, "gz": self.gz, "pitch": self.pitch}, {"heel": "°", "gz": "m", "pitch": "°"})

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.stability.plots.levers import gz_figure

        return gz_figure(self, path)


def gz_curve(
    ship: Ship | Hull,
    loading: Loading | str | None = None,
    heels: Iterable[float] = range(0, 61, 5),
    flooded: Iterable[str] = (),
    *,
    trim: str | float = "free",
    free_surface: str | None = None,
    wave: Wave | None = None,
) -> GzCurve:
    """The righting lever at each heel from -180 to 180 degrees, in the order asked.

    `trim` is "free" to settle at every heel, "fixed" to keep the upright trim angle, or a trim in metres to keep.
    `free_surface` and `wave` are as for `equilibrium`, but the ship's `[stability]` table may set the first.
    """
    angles = checked_heels(heels)
    condition = for_levers(ship, loading, flooded, wave, free_surface)
    curve = curve_of(Heeling(condition, held_pitch(condition, trim)), angles)
    if (lost := np.isnan(curve.gz)).any():
        warn(f"The ship sinks by its trim when held at {angles[lost].tolist()}° of heel; GZ is NaN there.")
    return curve


def curve_of(heeling: Heeling, heels: Floats) -> GzCurve:
    states = heeling.positions(heels.tolist())
    gz = np.array([state.gz if state.floats else math.nan for state in states])
    starboard, port = Levers(heeling, "starboard"), Levers(heeling, "port")
    pitch = np.degrees([state.pitch if state.floats else math.nan for state in states])
    return GzCurve(heels, gz, pitch, starboard.displacement, starboard.gm, starboard, port)


def checked_heels(heels: Iterable[float]) -> Floats:
    angles = series("heels", heels)
    if np.abs(angles).max() > 180:
        raise HullkitError(f"heels must lie between -180 and 180 degrees, not reach {np.abs(angles).max():g}.")
    if len(angles) > MAX_HEELS:
        raise HullkitError(f"{len(angles):,} heels are beyond the limit of {MAX_HEELS:,}.")
    return angles


def held_pitch(condition: Condition, trim: str | float) -> float | None:
    """The trim angle to keep, in radians, or None if it is free."""
    if isinstance(trim, str):
        return None if one_of("trim", trim, ("free", "fixed")) == "free" else condition.upright.pitch
    lpp = condition.ship.hull.lpp
    return math.atan(-within("trim (m)", trim, -lpp, lpp) / lpp)


def positions_at(condition: Condition, heels: Floats) -> list[Position]:
    """The free-trim position at each heel in radians, whatever their order."""
    return Heeling(condition).positions(np.degrees(heels).round(12).tolist())
