"""A record of vertical motion in time."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.blocks import Block, Facts
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.model.values import Numbers, settle
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, finite, series

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class HeaveHistory(Result):
    """A record of vertical motion, simulated or measured.

    Parameters
    ----------
    time
        Four or more instants, rising [s].
    heave
        At each, upwards from the mean [m].
    settled
        The end of the start-up [s]. Single figures are taken from then on.
    wave
        The wave's elevation at G at each instant [m], if it is known.
    """

    time: Floats = field(repr=False)
    heave: Floats = field(repr=False)
    settled: float
    wave: Floats | None = field(default=None, repr=False, kw_only=True)

    if TYPE_CHECKING:
        # Lists are taken too, and stored as arrays.
        def __init__(self, time: Numbers, heave: Numbers, settled: float, *, wave: Numbers | None = None) -> None: ...

    def __post_init__(self) -> None:
        time = series("time", self.time)
        heave = series("heave", self.heave)
        if len(time) != len(heave) or len(time) < 4 or not (np.diff(time) > 0).all():
            raise HullkitError("time must rise through four or more values, with one heave for each.")
        if not time[0] < finite("settled", self.settled) < time[-2]:
            raise HullkitError(f"settled must lie between {time[0]:g} and {time[-2]:g} s, not at {self.settled:g}.")
        settle(self, time=time, heave=heave)

    @property
    def amplitude(self) -> float:
        """Half the range of the settled heave [m]."""
        return float(np.ptp(self.heave[self.time >= self.settled])) / 2

    def to_frame(self) -> pd.DataFrame:
        """The record as a table.

        Returns
        -------
        pandas.DataFrame
            `time` [s], `heave` [m] and, if it is known, `wave` [m], start-up included.
        """
        columns = {"time": self.time, "heave": self.heave} | ({} if self.wave is None else {"wave": self.wave})
        return table(columns, {name: "s" if name == "time" else "m" for name in columns})

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the heave and the wave against time.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own to draw on.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.motions.seakeeping.plots import plot_heave

        return plot_heave(self.time, self.heave, self.wave, path, ax, settled=self.settled, amplitude=self.amplitude)

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Amplitude, half the settled range", self.amplitude, "m"),
            ("Settled from", float(self.settled), "s"),
            ("End of the record", float(self.time[-1]), "s"),
            ("Samples", len(self.time), ""),
        )
        yield Facts("Heave in time", rows)


def fade_in(shares: Floats) -> Floats:
    """From 0 to 1 as `shares` are, starting and ending with no slope or curvature."""
    shares = np.clip(shares, 0, 1)
    return shares - np.sin(2 * np.pi * shares) / (2 * np.pi)
