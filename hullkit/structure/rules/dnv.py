"""DNV's rules for ships of 100 m and above, Pt.3 Ch.1, on gross scantlings and with midship allowable stresses.

Pressures are in kN/m², spans and spacings in m, thicknesses in mm and stresses in MPa. `kind` is an array of panel
kinds, and the other arrays match it.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from hullkit.core.constants import GRAVITY, SEA_WATER
from hullkit.structure.rules.iacs import Pair, UrS11
from hullkit_geometry.numbers import Floats

YOUNGS_MODULUS = 206_000.0
Values = Any  # a float or an array of them


@dataclass(frozen=True)
class Dnv2004(UrS11):
    """The hull girder, load, plate, stiffener and buckling formulas. Its wave loads are those of UR S11."""

    edition: ClassVar[str] = "DNV Pt.3 Ch.1, January 2004 with 2011 clauses"
    shear_stress: ClassVar[float] = 110.0
    girder_stress: ClassVar[float] = 160.0
    girder_shear_stress: ClassVar[float] = 100.0
    stiffener_usage: ClassVar[float] = 0.85
    flooding_share: ClassVar[float] = 160 / 220  # a flooded boundary is allowed the higher stress
    air_pipe: ClassVar[float] = 0.76
    clauses: ClassVar[dict[str, str]] = {
        "modulus": "Sec.5 C", "inertia": "Sec.5 C", "shear": "Sec.5 D", "plate": "Sec.6 to 9 C",
        "stiffener": "Sec.6 to 9 C", "buckling": "Sec.13",
    }  # fmt: skip

    @property
    def out_of_range(self) -> tuple[str, ...]:
        length = self.ship.length
        text = f"The rule length is {length:.1f} m, but the sea-going girder rules are for 90 to 500 m."
        return () if 90 <= length <= 500 else (text,)

    @property
    def notes(self) -> tuple[str, ...]:
        ship = self.ship
        unusual = {
            "L is under 100 m, for which DNV has Pt.3 Ch.2 instead": ship.length < 100,
            "L/B is 5 or less": ship.length <= 5 * ship.beam,
            "B/D is 2.5 or more": ship.beam >= 2.5 * ship.depth,
            "Cb is under 0.6": ship.cb < 0.6,
        }
        found = [f"Class would consider this ship specially: {text}." for text, holds in unusual.items() if holds]
        return *self.out_of_range, *found

    # Hull girder, Sec.5

    @property
    def _load_coefficient(self) -> float:
        return 0.0792 * self.ship.length if self.ship.length <= 100 else self.wave_coefficient

    def still_water_moment(self, x: float | Floats) -> Pair:
        size = self._load_coefficient * self.ship.length**2 * self.ship.beam
        shape = self.distributed(x, (0, 0.1, 0.3, 0.7, 0.9, 1), (0, 0.15, 1, 1, 0.15, 0))
        return size * (0.1225 - 0.015 * self.cb) * shape, -0.065 * size * (self.cb + 0.7) * shape

    def still_water_shear(self, x: float | Floats) -> Pair:
        moment = np.abs(self.still_water_moment(self.ship.x_aft + self.ship.length / 2)).max()
        shape = self.distributed(x, (0, 0.15, 0.3, 0.4, 0.6, 0.7, 0.85, 1), (0, 1, 1, 0.8, 0.8, 1, 1, 0))
        return 5 * moment / self.ship.length * shape, -5 * moment / self.ship.length * shape

    def bending_stress(self, x: float | Floats) -> Floats:
        """Permissible, for mild steel."""
        return self.distributed(x, (0.1, 0.3, 0.7, 0.9), (125, 175, 175, 125))

    @property
    def minimum_side_modulus(self) -> float:
        """About the centreline, in m³, for mild steel."""
        ship = self.ship
        return 5 * ship.length**2.25 * (ship.draft + 0.3 * ship.beam) * ship.cb / 1e6

    def material_factor(self, steel: Values) -> Values:
        """f1."""
        return np.interp(steel, (0, 235, 265, 315, 355, 390), (0, 1, 1.08, 1.28, 1.39, 1.43))

    def stress_factor(self, stress: Values) -> Values:
        """f2, from the hull girder's bending stress."""
        return 5.7e-3 * abs(stress)

    # Motions and pressures, Sec.4

    @property
    def acceleration_parameter(self) -> float:
        root = math.sqrt(self.ship.length)
        return 3 * self._load_coefficient / self.ship.length + min(root / 50, 0.2) * max(self.ship.speed / root, 0.8)

    @property
    def roll_period(self) -> float:
        ship = self.ship
        gm = 0.12 if ship.ship_type in ("tanker", "bulk_carrier") else 0.07
        if ship.ship_type == "container":
            gm = float(np.interp(ship.beam, (32.2, 40), (0.05, 0.08)))
        return 2 * 0.39 * ship.beam / math.sqrt(gm * ship.beam)

    @property
    def roll(self) -> float:
        """In radians, with bilge keels."""
        return 50 * (1.25 - 0.025 * min(self.roll_period, 30)) / (self.ship.beam + 75)

    @property
    def pitch(self) -> float:
        """In radians."""
        return 0.25 * self.acceleration_parameter / self.ship.cb

    def vertical_acceleration(self, x: float) -> float:
        kv = float(self.distributed(x, (0, 0.3, 0.6, 1), (1.3, 0.7, 0.7, 1.5)))
        return kv * GRAVITY * self.acceleration_parameter / self.ship.cb

    def accelerations(self, x: float, z: float) -> tuple[float, float, float]:
        """The combined longitudinal, transverse and vertical accelerations in m/s²."""
        ship, common = self.ship, GRAVITY * self.acceleration_parameter
        lever = z - min(ship.depth / 4 + ship.draft / 2, ship.depth / 2)
        rolling = GRAVITY * math.sin(self.roll) + self.roll * (2 * math.pi / self.roll_period) ** 2 * lever
        pitching = GRAVITY * math.sin(self.pitch) + 120 * self.pitch * lever / ship.length
        surge = 0.2 * common * math.sqrt(ship.cb)
        return math.hypot(surge, pitching), math.hypot(0.3 * common, rolling), self.vertical_acceleration(x)

    def dynamic_pressure(self, x: float, y: Values, z: Values) -> Values:
        ship, coefficient = self.ship, self._load_coefficient
        kf = min(ship.draft, ship.depth - ship.draft, 0.8 * coefficient)
        speed_factor = max(1.0, 0.8 + 0.15 * ship.speed / math.sqrt(ship.length))
        base = (self._ks(x) * coefficient + kf) * speed_factor
        return base + 135 * np.maximum(y, ship.beam / 4) / (ship.beam + 75) - 1.2 * np.maximum(ship.draft - z, 0)

    def sea_pressure(self, x: float, y: Values, z: Values) -> Values:
        depth = self.ship.draft - z
        above = np.maximum(self._splash(x, y, z), 6.25 + 0.025 * min(self.ship.length, 300))
        return np.where(depth >= 0, 10 * depth + self.dynamic_pressure(x, y, z), above)

    def deck_pressure(self, x: float, y: Values, z: Values) -> Values:
        return np.maximum((1.0 if self.ship.along(x) > 0.85 else 0.8) * self._splash(x, y, z), 5.0)

    def _splash(self, x: float, y: Values, z: Values) -> Values:
        return self.dynamic_pressure(x, y, z) - (4 + 0.2 * self._ks(x)) * (z - self.ship.draft)

    def _ks(self, x: float) -> float:
        cb = self.ship.cb
        return float(self.distributed(x, (0, 0.2, 0.7, 1), (3 * cb + 2.5 / math.sqrt(cb), 2, 2, 3 * cb + 4 / cb)))

    @property
    def ballast_draft(self) -> float:
        """The least draught, whose sea pressure relieves that of a tank against the shell."""
        ship = self.ship
        return min(2 + 0.02 * ship.length if ship.ship_type == "tanker" else 0.35 * ship.draft, ship.draft)

    def cargo_pressure(self, x: float, load: Values) -> Values:
        """Under `load` t/m² of cargo or liquid."""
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
        test: float = 25.0,
    ) -> dict[str, Values]:
        """In a full tank of `size` (length, breadth, height), `head` below its top and `across` from its far corner."""
        length, breadth, height = size
        density = max(density, SEA_WATER)
        weight = density * GRAVITY

        def swung(angle: float, reach: Values, extent: float) -> Values:
            return weight * (0.67 * (head + angle * reach) - 0.12 * math.sqrt(height * extent * angle))

        found = {
            "tank heaving": self.cargo_pressure(x, density * head),
            "tank rolling": swung(self.roll, across, breadth),
            "tank pitching": swung(self.pitch, length, length),
            "tank test": weight * head + test,
        }
        return found if pipe_head is None else found | {"tank overflow": 0.67 * (weight * pipe_head + 25)}

    @property
    def inner_bottom_pressure(self) -> float:
        """The least, for a flooded double bottom."""
        return 10 * self.ship.draft

    def flooding_pressure(self, z: Values) -> Values:
        return 10 * np.maximum(self.ship.depth - z, 0)

    # Plates and stiffeners, Sec.6 to 9

    def corrosion_addition(self, one_side: str, other_side: str, near_deck: bool) -> float:
        """tk between spaces of two kinds. `near_deck` is within 1.5 m of a weather deck that tops the tank."""
        groups = {"ballast": "ballast", "liquid_cargo": "oil", "slop": "oil"}
        pair = "/".join(sorted(groups.get(side, "other") for side in (one_side, other_side)))
        additions = {
            "ballast/ballast": (1.5, 3.0), "ballast/oil": (1.5, 2.5), "ballast/other": (1.0, 2.0),
            "oil/oil": (1.0, 2.0), "oil/other": (0.5, 1.0), "other/other": (0.0, 0.0),
        }  # fmt: skip
        return additions[pair][near_deck]

    def plate_thickness(self, pressure: Values, spacing: Values, span: Values, stress: Values) -> Values:
        """Without tk. `spacing` is the field's shorter side."""
        return 15.8 * np.clip((1.1 - 0.25 * spacing / span) ** 2, 0.72, 1) * spacing * np.sqrt(pressure / stress)

    def plate_stress(self, kind: Values, f1: Values, from_axis: Values) -> Values:
        """`from_axis` runs from 0 at the neutral axis to 1 at the deck or the keel."""
        at_axis = by_kind(kind, 120, side=140, bilge=140, bulkhead=160, stringer=160)
        flat = by_kind(kind, 0, inner_bottom=20, bottom_girder=10)
        return f1 * (at_axis + (120 - at_axis) * np.minimum(from_axis, 1) + flat)

    def transversely_framed_stress(self, f1: Values, f2: Values) -> Values:
        return 175 * f1 - 120 * f2

    def minimum_thickness(self, kind: Values, f1: Values, z: Values, on_centreline: Values) -> Values:
        """Without tk. `z` is the strake's lower edge."""
        side = np.clip(0.04 - 0.01 * np.floor(np.maximum(z - self.ship.draft - 4.6, 0) / 2.3), 0.01, 0.04)
        keel = on_centreline & (kind == "bottom")
        base = np.where(keel, 7, by_kind(kind, 5, deck=5.5, inner_bottom=6, bottom_girder=6))
        rate = by_kind(kind, 0.02, bottom=0.04, bilge=0.04, inner_bottom=0.03, bulkhead=0.03)
        rate = np.select(
            [keel, kind == "side", on_centreline & (kind == "bottom_girder")], [0.05, side, 0.04], default=rate
        )
        return base + rate * min(self.ship.length, 300) / np.sqrt(f1)

    def sheer_strake(self, side: float, deck: float) -> float:
        return (side + max(deck, side)) / 2

    @property
    def keel_width(self) -> float:
        """Of the keel plate and of the sheer strake, in m."""
        return min(0.8 + 0.005 * self.ship.length, 1.8)

    def rounded_thickness(self, thickness: Values) -> Values:
        return np.floor(2 * thickness + 0.5) / 2

    def stiffener_modulus(
        self, kind: Values, pressure: Values, spacing: Values, span: Values, stress: Values
    ) -> Values:
        """In cm³, before the corrosion factor."""
        return np.maximum(by_kind(kind, 83, bottom_girder=100) * span**2 * spacing * pressure / stress, 15)

    def corrosion_factor(self, shape: Values, tk: Values) -> Values:
        """wk. A flat bar is taken as a bulb flat."""
        return 1 + np.where((shape == "angle") | (shape == "tee"), 0.1, 0.06) * tk

    def stiffener_stress(self, kind: Values, f1: Values, f2: Values, f2_keel: Values, double_bottom: Values) -> Values:
        """`f2` is the stress factor at the stiffener's height, and `double_bottom` is σdb/f1."""
        relief = by_kind(kind, 0, bottom=130, inner_bottom=100, bottom_girder=110)
        bending = by_kind(kind, 0, bottom=0.7, inner_bottom=0.7) * double_bottom * f1
        return np.minimum(225 * f1 - np.where(relief > 0, relief * f2_keel, 130 * f2) - bending, 160 * f1)

    def double_bottom_stress(self, kind_of_space: str, breadth: float) -> float:
        """σdb/f1 under a space of this kind and breadth."""
        if kind_of_space in ("liquid_cargo", "slop"):
            return max(85 * breadth / self.ship.beam, 20)
        return 50.0 if kind_of_space == "ballast" else 20.0

    def group_requirement(self, mean: Values, largest: Values) -> Values:
        """For neighbouring stiffeners of one size."""
        return np.maximum(mean, 0.9 * largest)

    def minimum_web(self, shape: Values, height: Values) -> Values:
        """Without tk."""
        return np.maximum(5 + 0.01 * min(self.ship.length, 300), height / np.where(shape == "flat", 20, 70))

    def minimum_flange(self, shape: Values, width: Values) -> Values:
        """Without tk."""
        return np.select([shape == "angle", shape == "tee"], [0.1 * width, 0.05 * width], default=0.0)

    def girder_modulus(self, pressure: float, breadth: float, span: float, f1: float) -> float:
        """In cm³, of a web frame or another simple girder that carries `breadth` metres of plating."""
        return 100 * span**2 * breadth * pressure / (self.girder_stress * f1)

    # Buckling, Sec.13

    def critical_stress(self, elastic: Values, yield_stress: Values) -> Values:
        """Johnson and Ostenfeld's correction."""
        plastic = yield_stress * (1 - yield_stress / (4 * np.maximum(elastic, yield_stress / 2)))
        return np.minimum(elastic, plastic)

    def plate_buckling(self, k: Values, net_thickness: Values, spacing: Values) -> Values:
        """The elastic stress."""
        return 0.9 * k * YOUNGS_MODULUS * (net_thickness / (1000 * spacing)) ** 2

    def compression_factor(self, psi: Values, breadth: Values, length: Values) -> Values:
        """k of a field that is `length` long in the direction of the stress. `psi` is its least over its greatest."""
        return np.where(breadth <= length, 8.4, 1.05 * (1 + (length / breadth) ** 2) ** 2 * 2.1) / (psi + 1.1)

    def shear_factor(self, spacing: Values, span: Values) -> Values:
        return 5.34 + 4 * (spacing / span) ** 2

    def compression_usage(self, kind: Values) -> Values:
        """η."""
        return by_kind(kind, 1.0, bottom=0.9, bilge=0.9, inner_bottom=0.9, bottom_girder=0.9)

    def shear_usage(self, kind: Values) -> Values:
        return by_kind(kind, 0.85, side=0.9)

    def least_compression(self, kind: Values, f1: Values) -> Values:
        return by_kind(kind, 0, side=30, bulkhead=30) * f1

    def column_buckling(self, inertia: Values, area: Values, span: Values) -> Values:
        """The elastic stress, from cm⁴ and cm² with 0.8 of the spacing as plate."""
        return 0.001 * YOUNGS_MODULUS * inertia / (area * span**2)

    def web_buckling(self, shape: Values, net_web: Values, height: Values) -> Values:
        """The elastic stress. A flat bar is held by its slenderness limit instead."""
        return np.where(shape == "flat", np.inf, 3.8 * YOUNGS_MODULUS * (net_web / height) ** 2)


def by_kind(kind: Values, otherwise: float, **values: float) -> Floats:
    found = np.full(np.shape(kind), float(otherwise))
    for name, value in values.items():
        found[np.equal(kind, name)] = value
    return found
