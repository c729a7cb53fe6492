"""A direct calculation for rivers, canals and harbours, where the sea-going loads do not apply."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from hullkit.core.constants import GRAVITY, SEA_WATER
from hullkit.structure.rules.arrays import Pair, Values
from hullkit.structure.rules.dnv import Dnv2004
from hullkit.structure.rules.dnv_pressures import HEAD_PRESSURE
from hullkit_geometry.numbers import Floats

# These are assumptions, and no rule's.
ASSUMED_LEVER = 50  # the length over this, times the displacement, is the moment without loading conditions
MINIMUM_SHELL_PRESSURE = 5.0  # kN/m²
DECK_PRESSURE = 5.0  # kN/m²


@dataclass(frozen=True, repr=False)
class ShelteredWater(Dnv2004):
    """The ship's loading conditions and a low wave of its own length. `rules="sheltered"` names it.

    Plates, stiffeners and buckling follow `Dnv2004`. There are no accelerations, and no minimum modulus or inertia.

    Parameters
    ----------
    ship
        The rule length, scantling draught and wave height, as `rule_loads(ship).particulars` gives them.
    """

    edition: ClassVar[str] = "Sheltered water: direct loads, with the strength formulas of DNV Pt.3 Ch.1, 2004/2011"
    minimum_modulus: ClassVar[float] = 0.0
    minimum_inertia: ClassVar[float] = 0.0
    minimum_side_modulus: ClassVar[float] = 0.0
    acceleration_parameter: ClassVar[float] = 0.0
    roll: ClassVar[float] = 0.0
    out_of_range: ClassVar[tuple[str, ...]] = ()
    not_checked: ClassVar[tuple[str, ...]] = ("No inland class rule for the hull's strength is built in.",)

    @property
    def notes(self) -> tuple[str, ...]:
        """Which loads are used, and the moment that is assumed for a ship without loading conditions."""
        loads = (
            "The sea-going rules do not apply in sheltered water: no rule still-water or wave loads (UR S11), minimum "
            "modulus, minimum inertia, sea pressures or accelerations are used. The loads are those of the ship's "
            f"loadings and of a wave {self.ship.wave_height:g} m high. "
            'For the open sea, set service = "sea" under [structure].'
        )
        if self.ship.has_loadings:
            return (loads,)
        moment = f"{self._assumed_moment:,.0f} kN·m"
        return loads, f"With no loadings, a still-water moment of {moment} is assumed. Add loadings."

    def wave_moment(self, x: float | Floats) -> Pair:
        """The bending moments of a wall-sided hull poised on a sine wave of the rule length.

        Parameters
        ----------
        x
            Places along the ship [m].

        Returns
        -------
        tuple of numpy.ndarray
            The hogging moment, and the sagging moment, which is its negative [kN·m].
        """
        curve = self._wave_load * (self.ship.length / (2 * math.pi)) ** 2 * (1 - np.cos(self._phase(x)))
        return curve, -curve

    def wave_shear(self, x: float | Floats) -> Pair:
        """The shear forces of a wall-sided hull poised on a sine wave of the rule length.

        Parameters
        ----------
        x
            Places along the ship [m].

        Returns
        -------
        tuple of numpy.ndarray
            The positive and the negative shear force, which are equal in size [kN].
        """
        curve = self._wave_load * self.ship.length / (2 * math.pi) * abs(np.sin(self._phase(x)))
        return curve, -curve

    def still_water_moment(self, x: float | Floats) -> Pair:
        """The moments assumed for a ship without loading conditions: amidships, its weight times L/50.

        Parameters
        ----------
        x
            Places along the ship [m].

        Returns
        -------
        tuple of numpy.ndarray
            The hogging and the sagging moment [kN·m]. Both are 0 for a ship that has loading conditions.
        """
        curve = self._assumed_moment * (1 - np.cos(self._phase(x))) / 2
        return curve, -curve

    def still_water_shear(self, x: float | Floats) -> Pair:
        """The shear forces that go with `still_water_moment`.

        Parameters
        ----------
        x
            Places along the ship [m].

        Returns
        -------
        tuple of numpy.ndarray
            The positive and the negative shear force [kN]. Both are 0 for a ship that has loading conditions.
        """
        curve = self._assumed_moment * math.pi / self.ship.length * abs(np.sin(self._phase(x)))
        return curve, -curve

    def dynamic_pressure(self, x: float, y: Values, z: Values) -> Values:
        """The head of the wave's crest, which is the same everywhere.

        Parameters
        ----------
        x, y, z
            The point [m]. Only the shape of `z` counts.

        Returns
        -------
        numpy.ndarray
            The pressure [kN/m²].
        """
        return np.full(np.shape(z), HEAD_PRESSURE * self.ship.wave_height / 2)

    def sea_pressure(self, x: float, y: Values, z: Values) -> Values:
        """The pressure on the shell under the wave's crest, at the scantling draught.

        Parameters
        ----------
        x, y
            The place along and across the ship [m], which makes no difference.
        z
            The height above the baseline [m].

        Returns
        -------
        float or numpy.ndarray
            The pressure [kN/m²], which is at least 5.
        """
        static = HEAD_PRESSURE * (self.ship.draft - z)
        return np.maximum(static + self.dynamic_pressure(x, y, z), MINIMUM_SHELL_PRESSURE)

    def deck_pressure(self, x: float, y: Values, z: Values) -> Values:
        """The pressure on a weather deck without cargo, which is the same everywhere.

        Parameters
        ----------
        x, y, z
            The point [m]. Only the shape of `z` counts.

        Returns
        -------
        numpy.ndarray
            5 [kN/m²].
        """
        return np.full(np.shape(z), DECK_PRESSURE)

    @property
    def ballast_draft(self) -> float:
        """0 [m], so that no water outside relieves the pressure of a tank against the shell."""
        return 0.0

    @property
    def _assumed_moment(self) -> float:
        ship = self.ship
        if ship.has_loadings:
            return 0.0
        weight = SEA_WATER * GRAVITY * ship.cb * ship.length * ship.beam * ship.draft
        return weight * ship.length / ASSUMED_LEVER

    @property
    def _wave_load(self) -> float:
        """In kN/m, under the crest."""
        return SEA_WATER * GRAVITY * self.ship.beam * self.ship.wave_height / 2

    def _phase(self, x: float | Floats) -> Floats:
        return 2 * math.pi * np.clip(self.ship.along(x), 0, 1)
