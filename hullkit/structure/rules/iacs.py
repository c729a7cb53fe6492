"""Hull girder rules of IACS. Moments are in kN·m with hogging positive, and forces in kN.

A distribution maps places along the rule length, from 0 at its aft end to 1 at the stem, to the factors there.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from hullkit.structure.rules.arrays import Pair, interpolate
from hullkit.structure.rules.particulars import Particulars
from hullkit_geometry.numbers import Floats

# UR S11 and S7
SHORTEST = 90  # m of rule length
LONGEST = 500  # m
MINIMUM_BLOCK_COEFFICIENT = 0.6
GREATEST_WAVE_COEFFICIENT = 10.75  # from 300 to 350 m
HOGGING_WAVE_FACTOR = 0.19
SAGGING_WAVE_FACTOR = 0.11
WAVE_MOMENT_DISTRIBUTION = {0: 0, 0.4: 1, 0.65: 1, 1: 0}
WAVE_SHEAR_FACTOR = 0.3
INERTIA_OVER_MODULUS = 0.03  # times the rule length

# UR S4: the material factor k for each yield stress in MPa
MATERIAL_FACTORS = {235: 1.0, 315: 0.78, 355: 0.72, 390: 0.68}

# UR S11A.2: wave moments
S11A_ROUTE_FACTOR = 0.85
S11A_MAXIMUM_HOGGING_FACTOR = 1.1
S11A_MINIMUM_SAGGING_FACTOR = 1.0
S11A_HOGGING_DISTRIBUTION = {0: 0, 0.1: 0.15, 0.35: 1, 0.55: 1, 0.8: 0.25, 1: 0}
S11A_SAGGING_DISTRIBUTION = {0: 0, 0.35: 1, 0.6: 1, 1: 0}

# UR S11A.3.2 and S11A.3.3.2: stiffness and bending strength
S11A_STIFFNESS_CLAUSE = "S11A.3.2"
S11A_INERTIA_FACTOR = 1.55e-7  # m⁴ for each kN·m of moment and metre of rule length
S11A_BENDING_CLAUSE = "S11A.3.3.2"
S11A_SAFETY_FACTOR = 1.24
MILD_STEEL = 235  # MPa

# UR S11A.1: corrosion additions in mm, for one face of a plate by the kind of space that it faces
S11A_CORROSION = {"sea": 1.0, "weather": 1.0, "ballast": 1.0, "container": 1.0, "accommodation": 0.0}
S11A_OTHER_CORROSION = 0.5
S11A_RESERVE_THICKNESS = 0.5

# UR S11A.1: the ships that its wave loads hold for
S11A_RANGES = {"L": (SHORTEST, LONGEST), "L/B": (5, 9), "B/T": (2, 6), "Cb": (0.55, 0.9)}


@dataclass(frozen=True, repr=False)
class UrS11:
    """Wave loads, minimum modulus and minimum inertia of IACS UR S11 and S7.

    Parameters
    ----------
    ship
        The rule length, scantling draught and coefficients, as `rule_loads(ship).particulars` gives them.
    """

    ship: Particulars
    edition: ClassVar[str] = "IACS UR S11 Rev.8, 2015"

    def __repr__(self) -> str:
        return f"<{type(self).__name__} for a rule length of {self.ship.length:.2f} m: {self.edition}>"

    @property
    def cb(self) -> float:
        """The block coefficient of the hull girder formulas [-]: the ship's, but at least 0.6."""
        return max(self.ship.cb, MINIMUM_BLOCK_COEFFICIENT)

    @property
    def wave_coefficient(self) -> float:
        """C [-]: 10.75 for rule lengths from 300 to 350 m, and less for shorter and for longer ships."""
        shorter = max(300 - self.ship.length, 0) / 100
        longer = max(self.ship.length - 350, 0) / 150
        return GREATEST_WAVE_COEFFICIENT - shorter**1.5 - longer**1.5

    @property
    def minimum_modulus(self) -> float:
        """The minimum section modulus amidships, for mild steel [m³]."""
        return self.wave_coefficient * self.ship.length**2 * self.ship.beam * (self.cb + 0.7) / 1e6

    @property
    def minimum_inertia(self) -> float:
        """The minimum moment of inertia amidships [m⁴]."""
        return INERTIA_OVER_MODULUS * self.ship.length * self.minimum_modulus

    def wave_moment(self, x: float | Floats) -> Pair:
        """The vertical wave bending moments of UR S11.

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
        shape = self._factor_at(x, WAVE_MOMENT_DISTRIBUTION)
        hogging = HOGGING_WAVE_FACTOR * size * self.cb * shape
        sagging = -SAGGING_WAVE_FACTOR * size * (self.cb + 0.7) * shape
        return hogging, sagging

    def wave_shear(self, x: float | Floats) -> Pair:
        """The vertical wave shear forces of UR S11.

        Parameters
        ----------
        x
            Places along the ship [m].

        Returns
        -------
        tuple of numpy.ndarray
            The positive and the negative shear force [kN].
        """
        size = WAVE_SHEAR_FACTOR * self._load_coefficient * self.ship.length * self.ship.beam * (self.cb + 0.7)
        ratio = 190 * self.cb / (110 * (self.cb + 0.7))  # of the hogging to the sagging moment
        positive = {0: 0, 0.2: 0.92 * ratio, 0.3: 0.92 * ratio, 0.4: 0.7, 0.6: 0.7, 0.7: 1, 0.85: 1, 1: 0}
        negative = {0: 0, 0.2: 0.92, 0.3: 0.92, 0.4: 0.7, 0.6: 0.7, 0.7: ratio, 0.85: ratio, 1: 0}
        return size * self._factor_at(x, positive), -size * self._factor_at(x, negative)

    def distributed(self, x: float | Floats, at: Sequence[float], factors: Sequence[float]) -> Floats:
        """A quantity that runs straight between its values at given places, and is constant beyond the outermost.

        Parameters
        ----------
        x
            Places along the ship [m].
        at
            Rising fractions of the rule length, from 0 at its aft end to 1 at the stem [-].
        factors
            The value at each of those [any unit].

        Returns
        -------
        numpy.ndarray
            The value at each `x` [that of `factors`].
        """
        return np.interp(self.ship.along(x), at, factors)

    def _factor_at(self, x: float | Floats, distribution: Mapping[float, float]) -> Floats:
        return self.distributed(x, tuple(distribution), tuple(distribution.values()))

    @property
    def _load_coefficient(self) -> float:
        return self.wave_coefficient


class NonLinearFactors(NamedTuple):
    hogging: float
    sagging: float


@dataclass(frozen=True)
class UrS11A:
    """Wave moments, stiffness and bending strength of container ships, on net scantlings."""

    ship: Particulars
    edition: ClassVar[str] = "IACS UR S11A, June 2015"
    bending_stress: ClassVar[float] = MILD_STEEL / S11A_SAFETY_FACTOR

    @property
    def wave_parameter(self) -> float:
        """C."""
        reference_length = 315 * self.ship.cwp**-1.3
        ratio = math.sqrt(self.ship.length / reference_length)
        return 1 - 1.5 * (1 - ratio) ** 2.2 if ratio <= 1 else 1 - 0.45 * (ratio - 1) ** 1.7

    @property
    def non_linear_factors(self) -> NonLinearFactors:
        ship = self.ship
        hogging = 0.3 * ship.cb / ship.cwp * math.sqrt(ship.draft)
        sagging = 4.5 * (1 + 0.2 * ship.bow_flare) / (ship.cwp * math.sqrt(ship.cb) * ship.length**0.3)
        return NonLinearFactors(
            hogging=min(hogging, S11A_MAXIMUM_HOGGING_FACTOR), sagging=max(sagging, S11A_MINIMUM_SAGGING_FACTOR)
        )

    def wave_moment(self, x: float | Floats) -> Pair:
        ship = self.ship
        factors = self.non_linear_factors
        breadth_factor = (ship.beam / ship.length) ** 0.8
        size = 1.5 * S11A_ROUTE_FACTOR * ship.length**3 * self.wave_parameter * ship.cwp * breadth_factor
        hogging = size * factors.hogging * interpolate(S11A_HOGGING_DISTRIBUTION, ship.along(x))
        sagging = -size * factors.sagging * interpolate(S11A_SAGGING_DISTRIBUTION, ship.along(x))
        return hogging, sagging

    def required_inertia(self, moment: float) -> float:
        """In m⁴ of the net section, under the still-water and the wave moment together."""
        return S11A_INERTIA_FACTOR * self.ship.length * abs(moment)

    def material_factor(self, steel: Floats) -> Floats:
        """1/k of UR S4, for a yield stress in MPa."""
        return 1 / interpolate(MATERIAL_FACTORS, steel)

    def deduction(self, one_side: str, other_side: str) -> float:
        """Half the corrosion addition in mm, between spaces of two kinds."""
        faces = sum(S11A_CORROSION.get(side, S11A_OTHER_CORROSION) for side in (one_side, other_side))
        return (faces + S11A_RESERVE_THICKNESS) / 2

    @property
    def out_of_range(self) -> tuple[str, ...]:
        ship = self.ship
        values = {"L": ship.length, "L/B": ship.length / ship.beam, "B/T": ship.beam / ship.draft, "Cb": ship.cb}
        return tuple(
            f"{symbol} is {values[symbol]:.2f}, outside the range of UR S11A, {low} to {high}."
            for symbol, (low, high) in S11A_RANGES.items()
            if not low <= values[symbol] <= high
        )
