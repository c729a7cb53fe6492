"""Open-water curves of the Wageningen B-series, and Keller's limit on blade area."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from numpy.polynomial.polynomial import polyroots

from hullkit.core.blocks import Block, Facts
from hullkit.core.constants import GRAVITY, SEA_WATER
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, positive, within

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from hullkit_geometry.files import PathLike

PITCH_RATIOS = (0.5, 1.4)
AREA_RATIOS = (0.3, 1.05)
ABOVE_VAPOUR = 99.047  # kPa: the atmosphere less the vapour pressure of sea water at 15 °C
ROUGHNESS = 3e-5  # m, of a new blade
# Keller's constant k, by the number of screws.
KELLER_ALLOWANCE = {1: 0.2, 2: 0.1}


@cache
def _terms() -> Floats:
    return np.loadtxt(Path(__file__).with_name("wageningen_b.csv"), delimiter=",")


@dataclass(frozen=True)
class Propeller(Result):
    """A propeller of the Wageningen B-series.

    Parameters
    ----------
    diameter
        D [m].
    pitch_ratio
        P/D [-], from 0.5 to 1.4.
    area_ratio
        The expanded blade area ratio AE/A0 [-], from 0.3 to 1.05.
    blades
        From 2 to 7.
    full_scale
        Add the ITTC 1978 correction for blade drag, with the blade section that Holtrop and Mennen (1982) assume.
        Without it the curves are the series' own, at a Reynolds number of 2e6.
    """

    diameter: float
    pitch_ratio: float
    area_ratio: float
    blades: int = 4
    full_scale: bool = False

    def __post_init__(self) -> None:
        positive("diameter", self.diameter)
        within("pitch_ratio, in the B-series,", self.pitch_ratio, *PITCH_RATIOS)
        within("area_ratio, in the B-series,", self.area_ratio, *AREA_RATIOS)
        if self.blades not in range(2, 8):
            raise HullkitError(f"A B-series propeller has 2 to 7 blades, not {self.blades!r}.")

    @cached_property
    def _cubics(self) -> list[list[float]]:
        """The coefficients of KT and KQ in rising powers of J."""
        curve, coefficient, of_advance, of_pitch, of_area, of_blades = _terms().T
        values = coefficient * self.pitch_ratio**of_pitch * self.area_ratio**of_area * self.blades**of_blades
        cubics = np.bincount((4 * curve + of_advance).astype(int), values, 8).reshape(2, 4).astype(float)
        if self.full_scale:
            chord = 2.073 * self.area_ratio * self.diameter / self.blades
            thickness = (0.0185 - 0.00125 * self.blades) * self.diameter / chord
            drag = (2 + 4 * thickness) * (0.003605 - (1.89 + 1.62 * math.log10(chord / ROUGHNESS)) ** -2.5)
            cubics[:, 0] += np.array([0.3 * self.pitch_ratio, -0.25]) * drag * chord * self.blades / self.diameter
        return cubics.tolist()

    @cached_property
    def zero_thrust_advance(self) -> float:
        """The advance ratio at which the thrust is nil and the curves end [-]."""
        return float(min(root.real for root in polyroots(self._cubics[0]) if abs(root.imag) < 1e-9 and root.real > 0))

    def kt(self, advance: float) -> float:
        """The thrust coefficient in open water.

        Parameters
        ----------
        advance
            The advance ratio J [-], from 0 to `zero_thrust_advance`.

        Returns
        -------
        float
            KT = T / (ρ n² D⁴) [-].
        """
        return self._curve(0, advance)

    def kq(self, advance: float) -> float:
        """The torque coefficient in open water.

        Parameters
        ----------
        advance
            The advance ratio J [-], from 0 to `zero_thrust_advance`.

        Returns
        -------
        float
            KQ = Q / (ρ n² D⁵) [-].
        """
        return self._curve(1, advance)

    def efficiency(self, advance: float) -> float:
        """The efficiency in open water.

        Parameters
        ----------
        advance
            The advance ratio J [-], from 0 to `zero_thrust_advance`.

        Returns
        -------
        float
            J KT / (2π KQ) [-].
        """
        return advance * self.kt(advance) / (2 * math.pi * self.kq(advance))

    def _curve(self, which: int, advance: float) -> float:
        j = within("The advance ratio of this propeller", advance, 0, self.zero_thrust_advance)
        a, b, c, d = self._cubics[which]
        return a + j * (b + j * (c + j * d))

    def table(self) -> pd.DataFrame:
        """The open-water curves, from rest to zero thrust.

        Returns
        -------
        pandas.DataFrame
            `j`, `kt`, `kq` and `efficiency` at 41 advance ratios [-].
        """
        advances = np.linspace(0, self.zero_thrust_advance, 41).tolist()
        return table(
            [{"j": j, "kt": self.kt(j), "kq": self.kq(j), "efficiency": self.efficiency(j)} for j in advances], {}
        )

    def to_frame(self) -> pd.DataFrame:
        """The same as `table`.

        Returns
        -------
        pandas.DataFrame
            `j`, `kt`, `kq` and `efficiency` at 41 advance ratios [-].
        """
        return self.table()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the open-water curves.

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
        from hullkit.powering.plots import plot_open_water

        return plot_open_water(self.table(), self._name, path, ax)

    @property
    def _name(self) -> str:
        return f"B{self.blades}-{100 * self.area_ratio:.0f}, P/D {self.pitch_ratio:.2f}, {self.diameter:.2f} m"

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Diameter", float(self.diameter), "m"),
            ("Pitch ratio", float(self.pitch_ratio), ""),
            ("Blade area ratio", float(self.area_ratio), ""),
            ("Blades", self.blades, ""),
            ("Advance ratio at zero thrust", self.zero_thrust_advance, ""),
        )
        yield Facts("B-series propeller" + (", corrected to full scale" if self.full_scale else ""), rows)


def keller_area_ratio(thrust: float, diameter: float, blades: int, immersion: float, screws: int = 1) -> float:
    """The least AE/A0 against cavitation, for one propeller's thrust in kN and its shaft's depth in metres."""
    pressure = ABOVE_VAPOUR + SEA_WATER * GRAVITY * immersion
    return (1.3 + 0.3 * blades) * thrust / (diameter**2 * pressure) + KELLER_ALLOWANCE[screws]
