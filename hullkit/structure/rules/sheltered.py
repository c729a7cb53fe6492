"""A direct calculation for rivers, canals and harbours, where the sea-going loads do not apply."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from hullkit.core.constants import GRAVITY, SEA_WATER
from hullkit.structure.rules.dnv import Dnv2004, Values
from hullkit.structure.rules.iacs import Pair
from hullkit_geometry.numbers import Floats

ASSUMED_LEVER = 50  # the length over this, times the displacement, is the moment assumed without loadings


@dataclass(frozen=True)
class ShelteredWater(Dnv2004):
    """The ship's own loadings and a low wave of its own length, with DNV's plate, stiffener and buckling formulas."""

    edition: ClassVar[str] = "Sheltered water: direct loads, with the strength formulas of DNV Pt.3 Ch.1, 2004/2011"
    minimum_modulus: ClassVar[float] = 0.0
    minimum_inertia: ClassVar[float] = 0.0
    minimum_side_modulus: ClassVar[float] = 0.0
    acceleration_parameter: ClassVar[float] = 0.0
    roll: ClassVar[float] = 0.0
    out_of_range: ClassVar[tuple[str, ...]] = ()

    @property
    def notes(self) -> tuple[str, ...]:
        assumed = (
            f"With no loadings, a still-water moment of {self._assumed_moment:,.0f} kN·m is assumed. Add loadings."
        )
        return (
            "The sea-going rules do not apply in sheltered water: no rule still-water or wave loads (UR S11), minimum "
            "modulus, minimum inertia, sea pressures or accelerations are used. The loads are those of the ship's "
            f"loadings and of a wave {self.ship.wave_height:g} m high. No inland class rule is checked. "
            'For the open sea, set service = "sea" under [structure].',
            *(() if self.ship.has_loadings else (assumed,)),
        )

    def wave_moment(self, x: float | Floats) -> Pair:
        """Of a wall-sided hull poised on the wave."""
        curve = self._wave_load * (self.ship.length / (2 * math.pi)) ** 2 * (1 - np.cos(self._phase(x)))
        return curve, -curve

    def wave_shear(self, x: float | Floats) -> Pair:
        curve = self._wave_load * self.ship.length / (2 * math.pi) * abs(np.sin(self._phase(x)))
        return curve, -curve

    def still_water_moment(self, x: float | Floats) -> Pair:
        curve = self._assumed_moment * (1 - np.cos(self._phase(x))) / 2
        return curve, -curve

    def still_water_shear(self, x: float | Floats) -> Pair:
        curve = self._assumed_moment * math.pi / self.ship.length * abs(np.sin(self._phase(x)))
        return curve, -curve

    def dynamic_pressure(self, x: float, y: Values, z: Values) -> Values:
        return np.full(np.shape(z), 5 * self.ship.wave_height)

    def sea_pressure(self, x: float, y: Values, z: Values) -> Values:
        return np.maximum(10 * (self.ship.draft - z) + self.dynamic_pressure(x, y, z), 5.0)

    def deck_pressure(self, x: float, y: Values, z: Values) -> Values:
        return np.full(np.shape(z), 5.0)

    @property
    def ballast_draft(self) -> float:
        return 0.0

    @property
    def _assumed_moment(self) -> float:
        """Stands in for the loadings of a ship that has none yet."""
        ship = self.ship
        weight = SEA_WATER * GRAVITY * ship.cb * ship.length * ship.beam * ship.draft
        return 0.0 if ship.has_loadings else weight * ship.length / ASSUMED_LEVER

    @property
    def _wave_load(self) -> float:
        return SEA_WATER * GRAVITY * self.ship.beam * self.ship.wave_height / 2

    def _phase(self, x: float | Floats) -> Floats:
        return 2 * math.pi * np.clip(self.ship.along(x), 0, 1)
