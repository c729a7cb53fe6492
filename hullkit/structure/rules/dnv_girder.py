"""DNV Pt.3 Ch.1 Sec.5: the hull girder's still-water loads and permissible stresses, and the steels' factors."""

from __future__ import annotations

from typing import ClassVar

import numpy as np

from hullkit.structure.rules.arrays import Pair, Values, interpolate
from hullkit.structure.rules.iacs import UrS11
from hullkit_geometry.numbers import Floats

SHORT_SHIP = 100  # m of rule length, up to which the wave coefficient is in proportion to it
SHORT_SHIP_WAVE_COEFFICIENT = 0.0792  # for each metre

# Still-water loads, by fraction of the rule length from its aft end
STILL_WATER_MOMENT_DISTRIBUTION = {0: 0, 0.1: 0.15, 0.3: 1, 0.7: 1, 0.9: 0.15, 1: 0}
STILL_WATER_SHEAR_DISTRIBUTION = {0: 0, 0.15: 1, 0.3: 1, 0.4: 0.8, 0.6: 0.8, 0.7: 1, 0.85: 1, 1: 0}

# Sec.5 C: permissible bending stress in MPa, for mild steel
BENDING_STRESS_AMIDSHIPS = 175  # within 0.4 L
BENDING_STRESS_AT_ENDS = 125  # within 0.1 L of the ends
BENDING_STRESS = {
    0.1: BENDING_STRESS_AT_ENDS,
    0.3: BENDING_STRESS_AMIDSHIPS,
    0.7: BENDING_STRESS_AMIDSHIPS,
    0.9: BENDING_STRESS_AT_ENDS,
}

# Sec.5 D: permissible shear stress in MPa, for mild steel
SHEAR_STRESS = 110.0

# f1 for each yield stress in MPa. The first row scales it down for a steel weaker than mild steel.
MATERIAL_FACTORS = {0: 0, 235: 1, 265: 1.08, 315: 1.28, 355: 1.39, 390: 1.43}
STRESS_FACTOR = 5.7e-3  # f2 for each MPa of the hull girder's bending stress


class DnvHullGirder(UrS11):
    """What DNV adds to the wave loads and minimum section of UR S11."""

    shear_stress: ClassVar[float] = SHEAR_STRESS

    @property
    def _load_coefficient(self) -> float:
        length = self.ship.length
        return SHORT_SHIP_WAVE_COEFFICIENT * length if length <= SHORT_SHIP else self.wave_coefficient

    def still_water_moment(self, x: float | Floats) -> Pair:
        """The rule's still-water bending moments (Sec.5).

        Parameters
        ----------
        x
            Places along the ship [m].

        Returns
        -------
        tuple of numpy.ndarray
            The hogging moment, which is positive, and the sagging moment, which is negative [kN·m].
        """
        size = self._load_coefficient * self.ship.length**2 * self.ship.beam
        shape = self._factor_at(x, STILL_WATER_MOMENT_DISTRIBUTION)
        hogging = size * (0.1225 - 0.015 * self.cb) * shape
        sagging = -0.065 * size * (self.cb + 0.7) * shape
        return hogging, sagging

    def still_water_shear(self, x: float | Floats) -> Pair:
        """The rule's still-water shear forces, from the greater still-water moment amidships (Sec.5).

        Parameters
        ----------
        x
            Places along the ship [m].

        Returns
        -------
        tuple of numpy.ndarray
            The positive and the negative shear force, which are equal in size [kN].
        """
        moment = np.abs(self.still_water_moment(self.ship.x_aft + self.ship.length / 2)).max()
        force = 5 * moment / self.ship.length * self._factor_at(x, STILL_WATER_SHEAR_DISTRIBUTION)
        return force, -force

    def bending_stress(self, x: float | Floats) -> Floats:
        """The hull girder's permissible bending stress, for mild steel (Sec.5 C).

        Parameters
        ----------
        x
            Places along the ship [m].

        Returns
        -------
        numpy.ndarray
            175 within 0.4 L amidships, 125 within 0.1 L of the ends, and straight between [MPa].
        """
        return self._factor_at(x, BENDING_STRESS)

    @property
    def minimum_side_modulus(self) -> float:
        """The minimum section modulus about the vertical axis amidships, for mild steel [m³]."""
        ship = self.ship
        return 5 * ship.length**2.25 * (ship.draft + 0.3 * ship.beam) * ship.cb / 1e6

    def material_factor(self, steel: Values) -> Values:
        """The factor f1 by which a steel's permissible stresses exceed those of mild steel.

        Parameters
        ----------
        steel
            The yield stress [MPa].

        Returns
        -------
        float or numpy.ndarray
            f1 [-]: 1 at 235 MPa, 1.08 at 265, 1.28 at 315, 1.39 at 355 and 1.43 from 390, and straight between.
        """
        return interpolate(MATERIAL_FACTORS, steel)

    def stress_factor(self, stress: Values) -> Values:
        """The factor f2 by which the hull girder's bending uses up a member's permissible stress.

        Parameters
        ----------
        stress
            The hull girder's bending stress at the member, of either sign [MPa].

        Returns
        -------
        float or numpy.ndarray
            f2 [-], which is about 1 at 175 MPa.
        """
        return STRESS_FACTOR * abs(stress)
