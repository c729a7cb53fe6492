"""DNV Pt.3 Ch.1 Sec.6 to 9: plates, stiffeners and simple girders under lateral pressure.

Stresses are in MPa for mild steel, and thicknesses in mm. A table by kind of panel has its value for others below it.
"""

from __future__ import annotations

from typing import ClassVar, NamedTuple

import numpy as np

from hullkit.structure.rules.arrays import Values, by_kind
from hullkit.structure.rules.dnv_pressures import LONGEST_EFFECTIVE_LENGTH
from hullkit.structure.rules.iacs import UrS11


class CorrosionAddition(NamedTuple):
    elsewhere: float
    near_deck: float


SPACE_GROUPS = {"ballast": "ballast", "liquid_cargo": "oil", "slop": "oil"}  # every other kind of space is "other"

# Corrosion additions tk, by the groups of the spaces on the two sides in alphabetical order
CORROSION_ADDITIONS = {
    ("ballast", "ballast"): CorrosionAddition(elsewhere=1.5, near_deck=3.0),
    ("ballast", "oil"): CorrosionAddition(elsewhere=1.5, near_deck=2.5),
    ("ballast", "other"): CorrosionAddition(elsewhere=1.0, near_deck=2.0),
    ("oil", "oil"): CorrosionAddition(elsewhere=1.0, near_deck=2.0),
    ("oil", "other"): CorrosionAddition(elsewhere=0.5, near_deck=1.0),
    ("other", "other"): CorrosionAddition(elsewhere=0.0, near_deck=0.0),
}
NEAR_DECK = 1.5  # m below a weather deck that tops the tank
FLANGED_CORROSION_FACTOR = 0.1  # of the modulus for each mm, in an angle or a tee
BULB_CORROSION_FACTOR = 0.06

# Sec.6 to 9 C: permissible stresses of plating
PLATE_STRESS_AT_AXIS = {"side": 140, "bilge": 140, "bulkhead": 160, "stringer": 160}
PLATE_STRESS = 120  # and that of every kind at the deck and the keel
PLATE_STRESS_INCREASE = {"inner_bottom": 20, "bottom_girder": 10}
MINIMUM_ASPECT_FACTOR = 0.72

# Sec.6 to 9 C: the minimum thickness is a base, plus a rate times the rule length over the root of f1.
KEEL_BASE = 7
KEEL_RATE = 0.05
CENTRE_GIRDER_RATE = 0.04
THICKNESS_BASES = {"deck": 5.5, "inner_bottom": 6, "bottom_girder": 6}
THICKNESS_BASE = 5
THICKNESS_RATES = {"bottom": 0.04, "bilge": 0.04, "inner_bottom": 0.03, "bulkhead": 0.03}
THICKNESS_RATE = 0.02
SIDE_RATE = 0.04  # up to SIDE_BELT above the waterline
SIDE_BELT = 4.6  # m
SIDE_RATE_STEP = 0.01  # less for each whole SIDE_TIER above that
SIDE_TIER = 2.3  # m
MINIMUM_SIDE_RATE = 0.01
WIDEST_KEEL = 1.8  # m

# Sec.6 to 9 C: longitudinals
MODULUS_FACTORS = {"bottom_girder": 100}
MODULUS_FACTOR = 83
MINIMUM_MODULUS = 15  # cm³
COMBINED_STRESS = 225  # of the hull girder, the double bottom and the longitudinal's own bending together
MAXIMUM_STIFFENER_STRESS = 160
KEEL_GIRDER_STRESSES = {"bottom": 130, "inner_bottom": 100, "bottom_girder": 110}  # times f2 at the keel
GIRDER_STRESS_AT_STIFFENER = 130  # times f2 at the longitudinal
DOUBLE_BOTTOM_FRACTIONS = {"bottom": 0.7, "inner_bottom": 0.7}
GROUP_FRACTION = 0.9  # of the largest requirement in a group
FLAT_BAR_SLENDERNESS = 20  # the web's height over its thickness
WEB_SLENDERNESS = 70
ANGLE_FLANGE_THICKNESS = 0.1  # of the flange's width
TEE_FLANGE_THICKNESS = 0.05

# The double bottom's own bending stress, by what lies on it
DOUBLE_BOTTOM_STRESS_UNDER_OIL = 85  # for a tank as broad as the ship
DOUBLE_BOTTOM_STRESS_UNDER_BALLAST = 50.0
DOUBLE_BOTTOM_STRESS = 20.0

# Web frames, floors and other simple girders
GIRDER_BENDING_STRESS = 160.0
GIRDER_SHEAR_STRESS = 100.0


class DnvScantlings(UrS11):
    """The local requirements. Each `kind` is a panel's, such as "bottom", and other arrays match an array of them."""

    girder_stress: ClassVar[float] = GIRDER_BENDING_STRESS
    girder_shear_stress: ClassVar[float] = GIRDER_SHEAR_STRESS

    def corrosion_addition(self, one_side: str, other_side: str, near_deck: bool) -> float:
        """The corrosion addition tk of a plate between two spaces.

        Parameters
        ----------
        one_side, other_side
            The kinds of the spaces. "ballast", "liquid_cargo" and "slop" corrode, and all others count as dry.
        near_deck
            Whether the plate lies within 1.5 m of a weather deck that tops the tank.

        Returns
        -------
        float
            tk [mm].
        """
        first, second = sorted(SPACE_GROUPS.get(side, "other") for side in (one_side, other_side))
        addition = CORROSION_ADDITIONS[first, second]
        return addition.near_deck if near_deck else addition.elsewhere

    def plate_thickness(self, pressure: Values, spacing: Values, span: Values, stress: Values) -> Values:
        """The thickness that a plate field needs for its lateral pressure (Sec.6 to 9 C).

        Parameters
        ----------
        pressure
            The design pressure [kN/m²].
        spacing
            The field's shorter side [m].
        span
            Its longer side [m].
        stress
            The permissible stress [MPa].

        Returns
        -------
        float or numpy.ndarray
            The thickness without the corrosion addition [mm].
        """
        aspect_factor = np.clip((1.1 - 0.25 * spacing / span) ** 2, MINIMUM_ASPECT_FACTOR, 1)
        return 15.8 * aspect_factor * spacing * np.sqrt(pressure / stress)

    def plate_stress(self, kind: Values, f1: Values, from_axis: Values) -> Values:
        """The permissible local bending stress of longitudinally framed plating amidships (Sec.6 to 9 C).

        Parameters
        ----------
        kind
            The kind of panel.
        f1
            The material factor [-].
        from_axis
            The plate's height, from 0 at the neutral axis to 1 at the deck or the keel [-].

        Returns
        -------
        float or numpy.ndarray
            The stress [MPa].
        """
        at_axis = by_kind(kind, PLATE_STRESS_AT_AXIS, otherwise=PLATE_STRESS)
        increase = by_kind(kind, PLATE_STRESS_INCREASE, otherwise=0)
        return f1 * (at_axis + (PLATE_STRESS - at_axis) * np.minimum(from_axis, 1) + increase)

    def transversely_framed_stress(self, f1: Values, f2: Values) -> Values:
        """The permissible local bending stress of transversely framed plating, 175 f1 − 120 f2.

        Parameters
        ----------
        f1
            The material factor [-].
        f2
            The stress factor at the plate [-].

        Returns
        -------
        float or numpy.ndarray
            The stress [MPa], before it is limited to `plate_stress`.
        """
        return 175 * f1 - 120 * f2

    def minimum_thickness(self, kind: Values, f1: Values, z: Values, on_centreline: Values) -> Values:
        """The minimum thickness of a strake, whatever its load (Sec.6 to 9 C).

        Parameters
        ----------
        kind
            The kind of panel.
        f1
            The material factor [-].
        z
            The height of the strake's lower edge above the baseline [m]. It counts in the side only.
        on_centreline
            Whether the strake reaches the centreline, as the keel plate and the centre girder do.

        Returns
        -------
        float or numpy.ndarray
            The thickness without the corrosion addition [mm].
        """
        tiers = np.floor(np.maximum(z - self.ship.draft - SIDE_BELT, 0) / SIDE_TIER)
        side_rate = np.clip(SIDE_RATE - SIDE_RATE_STEP * tiers, MINIMUM_SIDE_RATE, SIDE_RATE)
        is_keel = on_centreline & (kind == "bottom")
        is_centre_girder = on_centreline & (kind == "bottom_girder")
        base = np.where(is_keel, KEEL_BASE, by_kind(kind, THICKNESS_BASES, otherwise=THICKNESS_BASE))
        rate = by_kind(kind, THICKNESS_RATES, otherwise=THICKNESS_RATE)
        rate = np.where(kind == "side", side_rate, rate)
        rate = np.where(is_keel, KEEL_RATE, rate)
        rate = np.where(is_centre_girder, CENTRE_GIRDER_RATE, rate)
        return base + rate * min(self.ship.length, LONGEST_EFFECTIVE_LENGTH) / np.sqrt(f1)

    def sheer_strake(self, side: float, deck: float) -> float:
        """The thickness of the sheer strake: the mean of the side's and the deck's, and at least the side's.

        Parameters
        ----------
        side
            The thickness that the side needs there [mm].
        deck
            The thickness that the deck needs at the side [mm].

        Returns
        -------
        float
            The thickness [mm].
        """
        return (side + max(deck, side)) / 2

    @property
    def keel_width(self) -> float:
        """The width of the keel plate, and of the sheer strake [m]."""
        return min(0.8 + 0.005 * self.ship.length, WIDEST_KEEL)

    def rounded_thickness(self, thickness: Values) -> Values:
        """A required thickness to the nearest half millimetre, and upward from halfway.

        Parameters
        ----------
        thickness
            As calculated [mm].

        Returns
        -------
        float or numpy.ndarray
            As required [mm].
        """
        return np.floor(2 * thickness + 0.5) / 2

    def stiffener_modulus(
        self, kind: Values, pressure: Values, spacing: Values, span: Values, stress: Values
    ) -> Values:
        """The section modulus that a longitudinal and its plating need (Sec.6 to 9 C).

        Parameters
        ----------
        kind
            The kind of panel.
        pressure
            The design pressure [kN/m²].
        spacing
            The breadth of plating that it carries [m].
        span
            The distance between its supports [m].
        stress
            The permissible stress [MPa].

        Returns
        -------
        float or numpy.ndarray
            The modulus before the corrosion factor [cm³], which is at least 15.
        """
        factor = by_kind(kind, MODULUS_FACTORS, otherwise=MODULUS_FACTOR)
        return np.maximum(factor * span**2 * spacing * pressure / stress, MINIMUM_MODULUS)

    def corrosion_factor(self, shape: Values, tk: Values) -> Values:
        """The factor wk by which corrosion raises a longitudinal's required modulus.

        Parameters
        ----------
        shape
            "angle", "tee", "bulb" or "flat". A flat bar is taken as a bulb flat.
        tk
            The corrosion addition [mm].

        Returns
        -------
        float or numpy.ndarray
            wk [-].
        """
        is_flanged = (shape == "angle") | (shape == "tee")
        return 1 + np.where(is_flanged, FLANGED_CORROSION_FACTOR, BULB_CORROSION_FACTOR) * tk

    def stiffener_stress(self, kind: Values, f1: Values, f2: Values, f2_keel: Values, double_bottom: Values) -> Values:
        """The permissible local bending stress of a longitudinal amidships (Sec.6 to 9 C).

        Parameters
        ----------
        kind
            The kind of panel.
        f1
            The material factor [-].
        f2
            The stress factor at the longitudinal's height [-].
        f2_keel
            That at the keel [-], which the bottom, the inner bottom and the bottom girders take instead.
        double_bottom
            The double bottom's own bending stress over f1 [MPa], from `double_bottom_stress`.

        Returns
        -------
        float or numpy.ndarray
            The stress [MPa], which is at most 160 f1.
        """
        at_keel = by_kind(kind, KEEL_GIRDER_STRESSES, otherwise=0)
        of_hull_girder = np.where(at_keel > 0, at_keel * f2_keel, GIRDER_STRESS_AT_STIFFENER * f2)
        of_double_bottom = by_kind(kind, DOUBLE_BOTTOM_FRACTIONS, otherwise=0) * double_bottom * f1
        return np.minimum(COMBINED_STRESS * f1 - of_hull_girder - of_double_bottom, MAXIMUM_STIFFENER_STRESS * f1)

    def double_bottom_stress(self, kind_of_space: str, breadth: float) -> float:
        """The bending stress σdb that the rule assumes in the double bottom under a hold or a tank.

        Parameters
        ----------
        kind_of_space
            The kind of that compartment, such as "cargo".
        breadth
            Its breadth [m], which counts for "liquid_cargo" and "slop" only.

        Returns
        -------
        float
            σdb over f1 [MPa].
        """
        group = SPACE_GROUPS.get(kind_of_space)
        if group == "oil":
            return max(DOUBLE_BOTTOM_STRESS_UNDER_OIL * breadth / self.ship.beam, DOUBLE_BOTTOM_STRESS)
        return DOUBLE_BOTTOM_STRESS_UNDER_BALLAST if group == "ballast" else DOUBLE_BOTTOM_STRESS

    def group_requirement(self, mean: Values, largest: Values) -> Values:
        """The modulus that neighbouring longitudinals of one size need.

        Parameters
        ----------
        mean
            The mean of what each needs [cm³].
        largest
            The largest of those [cm³].

        Returns
        -------
        float or numpy.ndarray
            The mean, but at least 90 % of the largest [cm³].
        """
        return np.maximum(mean, GROUP_FRACTION * largest)

    def minimum_web(self, shape: Values, height: Values) -> Values:
        """The minimum thickness of a longitudinal's web, by the rule length and by its slenderness.

        Parameters
        ----------
        shape
            "angle", "tee", "bulb" or "flat".
        height
            Of the profile [mm].

        Returns
        -------
        float or numpy.ndarray
            The thickness without the corrosion addition [mm].
        """
        by_length = 5 + 0.01 * min(self.ship.length, LONGEST_EFFECTIVE_LENGTH)
        return np.maximum(by_length, height / np.where(shape == "flat", FLAT_BAR_SLENDERNESS, WEB_SLENDERNESS))

    def minimum_flange(self, shape: Values, width: Values) -> Values:
        """The minimum thickness of a longitudinal's flange, against its buckling.

        Parameters
        ----------
        shape
            "angle", "tee", "bulb" or "flat".
        width
            Of the flange [mm].

        Returns
        -------
        numpy.ndarray
            The thickness without the corrosion addition [mm]; 0 for a bulb flat or a flat bar.
        """
        of_angle = ANGLE_FLANGE_THICKNESS * width
        of_tee = TEE_FLANGE_THICKNESS * width
        return np.select([shape == "angle", shape == "tee"], [of_angle, of_tee], default=0.0)

    def girder_modulus(self, pressure: float, breadth: float, span: float, f1: float) -> float:
        """The section modulus that a web frame or another simple girder needs.

        Parameters
        ----------
        pressure
            The design pressure [kN/m²].
        breadth
            Of the plating that it carries [m].
        span
            The distance between its supports [m].
        f1
            The material factor [-].

        Returns
        -------
        float
            The modulus [cm³].
        """
        return 100 * span**2 * breadth * pressure / (self.girder_stress * f1)
