"""Plates and profiles picked from the catalogues, until the stresses they give ask for no other."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hullkit.model.catalogue import THICKNESSES, standard_profiles
from hullkit.model.profiles import Profile
from hullkit.structure.loads.rule_loads import DesignLoads
from hullkit.structure.scantlings.cut import Cut
from hullkit.structure.scantlings.girder_needs import rule_set_need, s11a_need
from hullkit.structure.scantlings.members import GirderStress, Members, Stock
from hullkit.structure.scantlings.pressures import Pressures
from hullkit.structure.section.cross_section import CrossSection
from hullkit.structure.section.elements import Sizes
from hullkit_geometry.errors import MissingData, SolverFailure
from hullkit_geometry.numbers import Floats, Integers

FREE_ROUNDS = 5  # discrete sizes can swap for ever between two sets, so after these rounds they may only grow
MAX_ROUNDS = 80
STEP_DOWN = 0.5  # the share of the strakes under the upper flange, which eases the step in thickness


class FlangeShares(NamedTuple):
    """What each part takes of its flange's common thickness. The inner bottom belongs to the lower flange."""

    deck: float = 1.0
    coaming: float = 1.0
    sheer_strake: float = 1.0
    upper_bulkhead: float = 1.0
    inner_bottom: float = 0.0


USUAL_SHARES = FlangeShares()


class Scantlings(NamedTuple):
    """`usage` is the greatest of any requirement. It is over 1 if the catalogues fall short."""

    sizes: Sizes
    usage: float


class Sizer:
    """One laid-out section with its loads and catalogues."""

    def __init__(self, section: CrossSection, pressures: Pressures, loads: DesignLoads, web_spacing: float) -> None:
        cut = pressures.cut
        self.section = section
        self.members = Members(section.elements, pressures, web_spacing)
        self.moments = loads.moments_for(cut.x)
        self.shear = loads.shear_for(cut.x)
        self.rule_need = rule_set_need(self.members, cut, loads)
        self.needs = [self.rule_need]
        if loads.rule.applies_s11a:
            self.needs.append(s11a_need(self.members, cut, loads))
        self.ceiling = float(pressures.rules.bending_stress(loads.rule.x).max())
        self.plates = np.unique(cut.ship.structure.thicknesses or THICKNESSES)
        self.stock, self.barred = self._stock(cut)
        self.is_flange = np.add(*self._flanges(FlangeShares(inner_bottom=1.0))) > 0

    def _stock(self, cut: Cut) -> tuple[Stock, np.ndarray]:
        """The profiles from the lightest up, and which of them each group may not take."""
        given = cut.ship.structure
        listed = [Profile.named(name) for name in given.profiles] or standard_profiles()
        stock = Stock(sorted(listed, key=lambda profile: profile.area))
        if given.flat_bars and "flat" not in stock.shape:
            raise MissingData("structure.flat_bars asks for flat bars, but structure.profiles has none.")
        flat_only = np.isin(self.section.elements.kinds[self.members.group_strake], given.flat_bars)
        return stock, flat_only[:, None] & (stock.shape != "flat")

    def size(self, shares: FlangeShares = USUAL_SHARES) -> Scantlings:
        """The stress-factor iteration.

        Where the hull girder needs more than the local rules give, its two flanges are each raised to a common
        thickness, of which each part takes its share.
        """
        members = self.members
        sizes = self.section.elements.sizes()
        picks = np.zeros(len(members.group_strake), dtype=int)
        lightest = np.zeros_like(picks)
        upper, lower = self._flanges(shares)
        for round_ in range(MAX_ROUNDS):
            stress = members.girder_stress(sizes, self.moments, self.shear)._replace(ceiling=self.ceiling)
            needed = np.max(list(members.plate_needs(stress).values()), axis=0)
            thickness = self._next_in_stock(needed)
            may_only_grow = round_ >= FREE_ROUNDS
            if may_only_grow:
                thickness = np.maximum(thickness, sizes.thickness)
                lightest = picks
            new_picks, profile_usage = self._profiles(stress, sizes.thickness, lightest)
            profiles = [self.stock.profiles[pick] for pick in new_picks[members.group]]
            thickness, flange_usage = self._thicken_flanges(Sizes(thickness, profiles), upper, lower)
            if round_ > 0 and np.array_equal(thickness, sizes.thickness) and np.array_equal(new_picks, picks):
                girder_usage = self.girder_usage(sizes)
                if may_only_grow or girder_usage <= 1:
                    plate_usage = float((needed / thickness).max())
                    return Scantlings(sizes, usage=max(profile_usage, flange_usage, girder_usage, plate_usage))
            sizes = Sizes(thickness, profiles)
            picks = new_picks
        raise SolverFailure(f"The scantlings did not settle in {MAX_ROUNDS} rounds. Please report it.")

    def girder_usage(self, sizes: Sizes) -> float:
        """The greatest of required over actual, among the hull girder's moduli and inertias."""
        return max(float(need.usage(need.sums(sizes))) for need in self.needs)

    def _next_in_stock(self, thickness: Floats) -> Floats:
        return self.plates[np.minimum(np.searchsorted(self.plates, thickness - 1e-9), len(self.plates) - 1)]

    def _profiles(self, stress: GirderStress, thickness: Floats, lightest: Integers) -> tuple[Integers, float]:
        """Each group's lightest profile that passes, or else the one that comes nearest."""
        needs = self.members.stiffener_needs(stress, thickness, self.stock)
        usage = np.max([need.usage for need in needs.values()], axis=0)
        usage[self.barred | (np.arange(usage.shape[1]) < lightest[:, None])] = np.inf
        picks = np.argmin(np.maximum(usage, 1), axis=1)
        return picks, float(usage[np.arange(len(picks)), picks].max(initial=0))

    def _flanges(self, shares: FlangeShares) -> tuple[Floats, Floats]:
        """Each strake's share of the common thickness of the upper flange, and of the lower."""
        kinds = self.section.elements.kinds
        top = self.section.elements.top
        at_deck = top > self.members.deck - 0.01
        next_down = ~at_deck & (top > self.members.deck - self.members.rules.keel_width - 0.01)
        upper = np.zeros(len(kinds))
        upper[kinds == "deck"] = shares.deck
        upper[kinds == "coaming"] = shares.coaming
        upper[at_deck & (kinds == "side")] = shares.sheer_strake
        upper[at_deck & (kinds == "bulkhead")] = shares.upper_bulkhead
        upper[next_down & np.isin(kinds, ("side", "bulkhead"))] = STEP_DOWN
        lower = np.zeros(len(kinds))
        lower[np.isin(kinds, ("bottom", "bilge"))] = 1.0
        lower[kinds == "inner_bottom"] = shares.inner_bottom
        return upper, lower

    def _thicken_flanges(self, sizes: Sizes, upper: Floats, lower: Floats) -> tuple[Floats, float]:
        """The lightest pair of flange thicknesses that meets the girder's needs, out of every pair in stock."""
        elements = self.section.elements
        low, high = (elements.start[:, 1], elements.end[:, 1])
        area = elements.share * elements.length / 1e3
        levers = 1, (low + high) / 2, (low * low + low * high + high * high) / 3
        per_millimetre = np.array([np.bincount(elements.strake, area * lever) for lever in levers])
        tops, bottoms = (
            np.maximum(self._next_in_stock(np.append(0, self.plates)[:, None] * share) - sizes.thickness, 0)
            for share in (upper, lower)
        )
        added = (per_millimetre @ tops.T)[:, :, None] + (per_millimetre @ bottoms.T)[:, None, :]
        usage = np.max([need.usage(need.sums(sizes)[:, None, None] + added) for need in self.needs], axis=0)
        best = np.argmin(np.where(usage <= 1, added[0], np.inf) if (usage <= 1).any() else usage)
        top, bottom = np.unravel_index(best, usage.shape)
        return self._next_in_stock(sizes.thickness + tops[top] + bottoms[bottom]), float(usage[top, bottom])

    def section_with(self, sizes: Sizes) -> CrossSection:
        """The section with these scantlings and the rule's corrosion additions."""
        members = self.members
        # Each panel takes as many as it has from these two, in turn.
        plates = zip(sizes.thickness.tolist(), members.corrosion.tolist(), strict=True)
        bars = zip(sizes.profiles, members.group_corrosion[members.group].tolist(), strict=True)
        panels = []
        for panel in self.section.panels:
            strakes = tuple(
                replace(strake, thickness=thickness, corrosion=tk)
                for strake, (thickness, tk) in zip(panel.strakes, plates, strict=False)
            )
            stiffeners = tuple(
                replace(stiffener, profile=profile, corrosion=tk)
                for stiffener, (profile, tk) in zip(panel.stiffeners, bars, strict=False)
            )
            panels.append(replace(panel, strakes=strakes, stiffeners=stiffeners))
        return CrossSection(panels)
