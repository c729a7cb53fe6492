"""A record of vertical motion in time."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from hullkit.model.values import settle
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, finite, series

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class HeaveHistory:
    """`heave` in metres, upwards from the mean, at each `time` in seconds. Figures are taken from `settled` on."""

    time: Floats = field(repr=False)
    heave: Floats = field(repr=False)
    settled: float
    wave: Floats | None = field(default=None, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        time, heave = series("time", self.time), series("heave", self.heave)
        if len(time) != len(heave) or len(time) < 4 or not (np.diff(time) > 0).all():
            raise HullkitError("time must rise through four or more values, with one heave for each.")
        if not time[0] < finite("settled", self.settled) < time[-2]:
            raise HullkitError(f"settled must lie between {time[0]:g} and {time[-2]:g} s, not at {self.settled:g}.")
        settle(self, time=time, heave=heave)

    @property
    def amplitude(self) -> float:
        """Half the range of the settled heave."""
        return float(np.ptp(self.heave[self.time >= self.settled])) / 2

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.motions.plots import plot_heave

        return plot_heave(self, path)


def fade_in(shares: Floats) -> Floats:
    """From 0 to 1 as `shares` are, starting and ending with no slope or curvature."""
    shares = np.clip(shares, 0, 1)
    return shares - np.sin(2 * np.pi * shares) / (2 * np.pi)
