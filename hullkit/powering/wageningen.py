"""Open-water curves of the Wageningen B-series, and Keller's limit on blade area."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from numpy.polynomial.polynomial import polyroots

from hullkit.core.constants import GRAVITY, SEA_WATER
from hullkit.core.tables import table
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, positive, within

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from hullkit_geometry.files import PathLike

PITCH_RATIOS = (0.5, 1.4)
AREA_RATIOS = (0.3, 1.05)
ABOVE_VAPOUR = 99.047  # kPa: the atmosphere less the vapour pressure of sea water at 15 °C
ROUGHNESS = 3e-5  # m, of a new blade


@cache
def _terms() -> Floats:
    return np.loadtxt(Path(__file__).with_name("wageningen_b.csv"), delimiter=",")


@dataclass(frozen=True)
class Propeller:
    """A B-series propeller: `diameter` in metres, P/D, AE/A0 and the number of blades.

    The curves are the series' own, at a Reynolds number of 2e6. `full_scale` adds the ITTC 1978 correction for blade
    drag, with the blade section that Holtrop and Mennen (1982) assume.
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
        """The advance ratio at which the curves end."""
        return float(min(root.real for root in polyroots(self._cubics[0]) if abs(root.imag) < 1e-9 and root.real > 0))

    def kt(self, advance: float) -> float:
        """The thrust coefficient at the advance ratio J."""
        return self._curve(0, advance)

    def kq(self, advance: float) -> float:
        """The torque coefficient at the advance ratio J."""
        return self._curve(1, advance)

    def efficiency(self, advance: float) -> float:
        return advance * self.kt(advance) / (2 * math.pi * self.kq(advance))

    def _curve(self, which: int, advance: float) -> float:
        j = within("The advance ratio of this propeller", advance, 0, self.zero_thrust_advance)
        a, b, c, d = self._cubics[which]
        return a + j * (b + j * (c + j * d))

    def table(self) -> pd.DataFrame:
        """The open-water curves, from rest to zero thrust."""
        advances = np.linspace(0, self.zero_thrust_advance, 41).tolist()
        return table(
            [{"j": j, "kt": self.kt(j), "kq": self.kq(j), "efficiency": self.efficiency(j)} for j in advances], {}
        )

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.powering.plots import plot_open_water

        return plot_open_water(self, path)


def keller_area_ratio(thrust: float, diameter: float, blades: int, immersion: float, screws: int = 1) -> float:
    """The least AE/A0 against cavitation, for one propeller's thrust in kN and its shaft's depth in metres."""
    pressure = ABOVE_VAPOUR + SEA_WATER * GRAVITY * immersion
    return (1.3 + 0.3 * blades) * thrust / (diameter**2 * pressure) + (0.2 if screws == 1 else 0.1)
