"""DNV Pt.3 Ch.1 Sec.4: the ship's motions and accelerations, and the pressures of sea, cargo and liquids."""

from __future__ import annotations

import math
from typing import ClassVar

import numpy as np

from hullkit.core.constants import GRAVITY, SEA_WATER
from hullkit.model.ship_types import traits_of
from hullkit.structure.rules.arrays import Values, interpolate
from hullkit.structure.rules.dnv_girder import DnvHullGirder

# Motions. GM and the radius of gyration are fractions of the breadth.
ROLL_RADIUS = 0.39
USUAL_GM = 0.07
BULK_CARGO_GM = 0.12  # tankers and bulk carriers
CONTAINER_SHIP_GM = {32.2: 0.05, 40: 0.08}  # by breadth in m
LONGEST_ROLL_PERIOD = 30  # s, in the formula for the roll angle
VERTICAL_ACCELERATION_DISTRIBUTION = {0: 1.3, 0.3: 0.7, 0.6: 0.7, 1: 1.5}  # kv, by fraction of the rule length

# Sea pressures, in kN/m²
HEAD_PRESSURE = 10  # for each metre of sea water
LONGEST_EFFECTIVE_LENGTH = 300  # m; minimum pressures and thicknesses grow no further
MINIMUM_DECK_PRESSURE = 5.0
FOREDECK = 0.85  # of the rule length; a deck forward of it takes the whole pressure of the sea
SHELTERED_DECK_FACTOR = 0.8

# Tanks
AIR_PIPE_HEIGHT = 0.76  # m above the deck
OVERFLOW_PRESSURE = 25  # kN/m² lost in the air pipe
TEST_PRESSURE = 25.0  # kN/m² at the tank's top
OCCASIONAL_LOAD_FACTOR = 0.67  # on the pressures of rolling, pitching and overflow
BALLAST_DRAUGHT = 0.35  # of the scantling draught, in ships other than tankers

# A watertight boundary may reach 220 MPa when flooded, where others are held to 160.
FLOODING_FACTOR = 160 / 220


class DnvPressures(DnvHullGirder):
    """The local design loads."""

    flooding_share: ClassVar[float] = FLOODING_FACTOR
    air_pipe: ClassVar[float] = AIR_PIPE_HEIGHT

    @property
    def acceleration_parameter(self) -> float:
        """The common parameter a0 of the accelerations [-], from the rule length and the speed."""
        root = math.sqrt(self.ship.length)
        speed_term = min(root / 50, 0.2) * max(self.ship.speed / root, 0.8)
        return 3 * self._load_coefficient / self.ship.length + speed_term

    @property
    def roll_period(self) -> float:
        """The roll period [s], with the GM that the rule assumes for the type of ship."""
        beam = self.ship.beam
        traits = traits_of(self.ship.ship_type)
        if traits.carries_containers:
            gm_over_beam = float(interpolate(CONTAINER_SHIP_GM, beam))
        elif traits.carries_oil or traits.carries_dry_bulk:
            gm_over_beam = BULK_CARGO_GM
        else:
            gm_over_beam = USUAL_GM
        return 2 * ROLL_RADIUS * beam / math.sqrt(gm_over_beam * beam)

    @property
    def roll(self) -> float:
        """The single amplitude of roll, with bilge keels [rad]."""
        return 50 * (1.25 - 0.025 * min(self.roll_period, LONGEST_ROLL_PERIOD)) / (self.ship.beam + 75)

    @property
    def pitch(self) -> float:
        """The single amplitude of pitch [rad]."""
        return 0.25 * self.acceleration_parameter / self.ship.cb

    def vertical_acceleration(self, x: float) -> float:
        """The combined vertical acceleration (Sec.4).

        Parameters
        ----------
        x
            The place along the ship [m].

        Returns
        -------
        float
            The acceleration, without that of gravity [m/s²].
        """
        kv = float(self._factor_at(x, VERTICAL_ACCELERATION_DISTRIBUTION))
        return kv * GRAVITY * self.acceleration_parameter / self.ship.cb

    def accelerations(self, x: float, z: float) -> tuple[float, float, float]:
        """The combined accelerations at a point (Sec.4).

        Parameters
        ----------
        x
            The place along the ship [m].
        z
            The height above the baseline [m].

        Returns
        -------
        tuple of float
            The longitudinal, the transverse and the vertical acceleration [m/s²]. The first two include the part of
            gravity that pitch and roll turn their way.
        """
        ship = self.ship
        common = GRAVITY * self.acceleration_parameter
        above_axis = z - min(ship.depth / 4 + ship.draft / 2, ship.depth / 2)
        rolling = GRAVITY * math.sin(self.roll) + self.roll * (2 * math.pi / self.roll_period) ** 2 * above_axis
        pitching = GRAVITY * math.sin(self.pitch) + 120 * self.pitch * above_axis / ship.length
        surge = 0.2 * common * math.sqrt(ship.cb)
        sway = 0.3 * common
        return math.hypot(surge, pitching), math.hypot(sway, rolling), self.vertical_acceleration(x)

    def dynamic_pressure(self, x: float, y: Values, z: Values) -> Values:
        """The part of the sea's pressure that waves and motions cause (Sec.4).

        Parameters
        ----------
        x
            The place along the ship [m].
        y
            The distance from the centreline [m]. Less than a quarter of the breadth counts as that quarter.
        z
            The height above the baseline [m]. Above the scantling draught it counts as that draught.

        Returns
        -------
        float or numpy.ndarray
            The pressure [kN/m²].
        """
        ship = self.ship
        kf = min(ship.draft, ship.depth - ship.draft, 0.8 * self._load_coefficient)
        speed_factor = max(1.0, 0.8 + 0.15 * ship.speed / math.sqrt(ship.length))
        of_waves = (self._ks(x) * self._load_coefficient + kf) * speed_factor
        of_rolling = 135 * np.maximum(y, ship.beam / 4) / (ship.beam + 75)
        return of_waves + of_rolling - 1.2 * np.maximum(ship.draft - z, 0)

    def sea_pressure(self, x: float, y: Values, z: Values) -> Values:
        """The design pressure on the shell, below or above the waterline at the scantling draught (Sec.4).

        Parameters
        ----------
        x
            The place along the ship [m].
        y
            The distance from the centreline [m].
        z
            The height above the baseline [m].

        Returns
        -------
        numpy.ndarray
            The static and the dynamic pressure together [kN/m²].
        """
        depth = self.ship.draft - z
        below = HEAD_PRESSURE * depth + self.dynamic_pressure(x, y, z)
        minimum_above = 6.25 + 0.025 * min(self.ship.length, LONGEST_EFFECTIVE_LENGTH)
        above = np.maximum(self._above_waterline(x, y, z), minimum_above)
        return np.where(depth >= 0, below, above)

    def deck_pressure(self, x: float, y: Values, z: Values) -> Values:
        """The design pressure of the sea on a weather deck (Sec.4).

        Parameters
        ----------
        x
            The place along the ship [m].
        y
            The distance from the centreline [m].
        z
            The height above the baseline [m].

        Returns
        -------
        float or numpy.ndarray
            The pressure [kN/m²], which is at least 5.
        """
        factor = 1.0 if self.ship.along(x) > FOREDECK else SHELTERED_DECK_FACTOR
        return np.maximum(factor * self._above_waterline(x, y, z), MINIMUM_DECK_PRESSURE)

    def _above_waterline(self, x: float, y: Values, z: Values) -> Values:
        return self.dynamic_pressure(x, y, z) - (4 + 0.2 * self._ks(x)) * (z - self.ship.draft)

    def _ks(self, x: float) -> float:
        cb = self.ship.cb
        return float(self._factor_at(x, {0: 3 * cb + 2.5 / math.sqrt(cb), 0.2: 2, 0.7: 2, 1: 3 * cb + 4 / cb}))

    @property
    def ballast_draft(self) -> float:
        """The minimum draught [m], whose sea pressure relieves that of a tank against the shell."""
        ship = self.ship
        is_tanker = traits_of(ship.ship_type).carries_oil
        return min(2 + 0.02 * ship.length if is_tanker else BALLAST_DRAUGHT * ship.draft, ship.draft)

    def cargo_pressure(self, x: float, load: Values) -> Values:
        """The pressure of cargo or liquid, under gravity and half the vertical acceleration (Sec.4).

        Parameters
        ----------
        x
            The place along the ship [m].
        load
            The mass that stands on the plating [t/m²].

        Returns
        -------
        float or numpy.ndarray
            The pressure [kN/m²].
        """
        return (GRAVITY + 0.5 * self.vertical_acceleration(x)) * load

    def tank_pressures(
        self,
        x: float,
        head: Values,
        *,
        pipe_head: Values = None,
        size: tuple[float, float, float] = (0, 0, 0),
        across: Values = 0.0,
        density: float = SEA_WATER,
        test: float = TEST_PRESSURE,
    ) -> dict[str, Values]:
        """The design pressures at a point in a full tank (Sec.4).

        Parameters
        ----------
        x
            The place along the ship [m].
        head
            The point's depth below the top of the tank [m].
        pipe_head
            Its depth below the top of the air pipe [m]. Without it, overflow is left out.
        size
            The tank's length, breadth and height [m].
        across
            The distance across the ship from the point to the tank's farthest corner [m].
        density
            Of the liquid [t/m³]. One lighter than sea water counts as sea water.
        test
            The pressure at the top of the tank when it is tested [kN/m²].

        Returns
        -------
        dict
            The pressure [kN/m²] of each load case: "tank heaving", "tank rolling", "tank pitching", "tank test" and,
            with a `pipe_head`, "tank overflow".
        """
        length, breadth, height = size
        density = max(density, SEA_WATER)
        weight = density * GRAVITY

        def when_inclined(angle: float, reach: Values, extent: float) -> Values:
            relief = 0.12 * math.sqrt(height * extent * angle)
            return weight * (OCCASIONAL_LOAD_FACTOR * (head + angle * reach) - relief)

        pressures = {
            "tank heaving": self.cargo_pressure(x, density * head),
            "tank rolling": when_inclined(self.roll, reach=across, extent=breadth),
            "tank pitching": when_inclined(self.pitch, reach=length, extent=length),
            "tank test": weight * head + test,
        }
        if pipe_head is not None:
            pressures["tank overflow"] = OCCASIONAL_LOAD_FACTOR * (weight * pipe_head + OVERFLOW_PRESSURE)
        return pressures

    @property
    def inner_bottom_pressure(self) -> float:
        """The minimum pressure on the inner bottom [kN/m²]: that of a flooded double bottom."""
        return HEAD_PRESSURE * self.ship.draft

    def flooding_pressure(self, z: Values) -> Values:
        """The pressure in a space that is flooded to the moulded depth.

        Parameters
        ----------
        z
            The height above the baseline [m].

        Returns
        -------
        float or numpy.ndarray
            The pressure [kN/m²], before it is reduced by `flooding_share`.
        """
        return HEAD_PRESSURE * np.maximum(self.ship.depth - z, 0)
