"""Plates and profiles picked from the catalogues, until the stresses they give ask for no other."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from hullkit.model.catalogue import THICKNESSES, standard_profiles
from hullkit.model.profiles import Profile
from hullkit.structure.loads.rule_loads import DesignLoads
from hullkit.structure.scantlings.cut import Cut
from hullkit.structure.scantlings.girder_needs import girder_needs
from hullkit.structure.scantlings.members import GirderStress, Members, Stock
from hullkit.structure.scantlings.pressures import Pressures
from hullkit.structure.section.cross_section import CrossSection
from hullkit.structure.section.elements import Sizes
from hullkit_geometry.errors import MissingData, SolverFailure
from hullkit_geometry.numbers import Floats, Integers

FREE_ROUNDS, MAX_ROUNDS = 5, 80
FLANGE_PARTS = ("deck", "coaming", "sheer strake", "upper bulkhead", "inner bottom")
STEP_DOWN = 0.5  # the share of the strakes under the upper flange, which eases the step in thickness
USUAL_SHARES = {"inner bottom": 0.0}


class Sizer:
    """One laid-out section with its loads and catalogues."""

    def __init__(self, section: CrossSection, pressures: Pressures, loads: DesignLoads, web_spacing: float) -> None:
        cut = pressures.cut
        self.section, self.members = section, Members(section.elements, pressures, web_spacing)
        self.moments, self.shear = loads.moments_for(cut.x), loads.shear_for(cut.x)
        self.needs = girder_needs(self.members, cut, loads)
        self.ceiling = float(pressures.rules.bending_stress(loads.rule.x).max())
        self.plates = np.unique(cut.ship.structure.thicknesses or THICKNESSES)
        self.stock, self.barred = self._stock(cut)
        self.is_flange = np.add(*self._flanges({"inner bottom": 1.0})) > 0

    def _stock(self, cut: Cut) -> tuple[Stock, np.ndarray]:
        """The profiles from the lightest up, and which of them each group may not take."""
        given = cut.ship.structure
        listed = [Profile.named(name) for name in given.profiles] or standard_profiles()
        stock = Stock(sorted(listed, key=lambda profile: profile.area))
        if given.flat_bars and "flat" not in stock.shape:
            raise MissingData("structure.flat_bars asks for flat bars, but structure.profiles has none.")
        flat_only = np.isin(self.section.elements.kinds[self.members.group_strake], given.flat_bars)
        return stock, flat_only[:, None] & (stock.shape != "flat")

    def size(self, shares: Mapping[str, float] = USUAL_SHARES) -> tuple[Sizes, float]:
        """The scantlings, and their greatest usage of any requirement, which is over 1 if the catalogues fall short.

        This is the stress-factor iteration. Where the hull girder needs more than the local rules give, its two
        flanges are each raised to a common thickness, of which each of `FLANGE_PARTS` takes its share.
        """
        members, sizes = self.members, self.section.elements.sizes()
        picks = np.zeros(len(members.group_strake), dtype=int)
        upper, lower = self._flanges(shares)
        for round_ in range(MAX_ROUNDS):
            stress = members.girder_stress(sizes, self.moments, self.shear)._replace(ceiling=self.ceiling)
            # Discrete sizes can swap for ever between two sets, so after a few rounds they may only grow.
            held = round_ >= FREE_ROUNDS
            needed = np.max(list(members.plate_needs(stress).values()), axis=0)
            thickness = np.maximum(self._stocked(needed), sizes.thickness * held)
            new_picks, worst = self._profiles(stress, sizes.thickness, picks * held)
            profiles = [self.stock.profiles[pick] for pick in new_picks[members.group]]
            thickness, girder = self._stiffened(Sizes(thickness, profiles), upper, lower)
            if round_ and np.array_equal(thickness, sizes.thickness) and np.array_equal(new_picks, picks):
                exact = max(float(need.usage(need.sums(sizes))) for need in self.needs)
                if held or exact <= 1:
                    return sizes, max(worst, girder, exact, float((needed / thickness).max()))
            sizes, picks = Sizes(thickness, profiles), new_picks
        raise SolverFailure(f"The scantlings did not settle in {MAX_ROUNDS} rounds. Please report it.")

    def _stocked(self, thickness: Floats) -> Floats:
        return self.plates[np.minimum(np.searchsorted(self.plates, thickness - 1e-9), len(self.plates) - 1)]

    def _profiles(self, stress: GirderStress, thickness: Floats, lightest: Integers) -> tuple[Integers, float]:
        """Each group's lightest profile that passes, or else the one that comes nearest."""
        needs = self.members.stiffener_needs(stress, thickness, self.stock)
        usage = np.max([required / actual for required, actual in needs.values()], axis=0)
        usage[self.barred | (np.arange(usage.shape[1]) < lightest[:, None])] = np.inf
        picks = np.argmin(np.maximum(usage, 1), axis=1)
        return picks, float(usage[np.arange(len(picks)), picks].max(initial=0))

    def _flanges(self, shares: Mapping[str, float]) -> tuple[Floats, Floats]:
        """Each strake's share of the common thickness of the upper flange, and of the lower."""
        elements = self.section.elements
        at_deck, kinds = elements.top > self.members.deck - 0.01, elements.kinds
        places = {
            "deck": kinds == "deck",
            "coaming": kinds == "coaming",
            "sheer strake": at_deck & (kinds == "side"),
            "upper bulkhead": at_deck & (kinds == "bulkhead"),
        }
        upper = np.sum([there * shares.get(name, 1.0) for name, there in places.items()], axis=0)
        next_down = ~at_deck & (elements.top > self.members.deck - self.members.rules.keel_width - 0.01)
        upper += STEP_DOWN * (next_down & np.isin(kinds, ("side", "bulkhead")))
        return upper, np.isin(kinds, ("bottom", "bilge")) + (kinds == "inner_bottom") * shares.get("inner bottom", 0.0)

    def _stiffened(self, sizes: Sizes, upper: Floats, lower: Floats) -> tuple[Floats, float]:
        """The lightest pair of flange thicknesses that meets the girder's needs, out of every pair in stock."""
        elements = self.section.elements
        (low, high), area = (elements.start[:, 1], elements.end[:, 1]), elements.share * elements.length / 1e3
        levers = 1, (low + high) / 2, (low * low + low * high + high * high) / 3
        per_millimetre = np.array([np.bincount(elements.strake, area * lever) for lever in levers])
        tops, bottoms = (
            np.maximum(self._stocked(np.append(0, self.plates)[:, None] * share) - sizes.thickness, 0)
            for share in (upper, lower)
        )
        added = (per_millimetre @ tops.T)[:, :, None] + (per_millimetre @ bottoms.T)[:, None, :]
        usage = np.max([need.usage(need.sums(sizes)[:, None, None] + added) for need in self.needs], axis=0)
        best = np.argmin(np.where(usage <= 1, added[0], np.inf) if (usage <= 1).any() else usage)
        top, bottom = np.unravel_index(best, usage.shape)
        return self._stocked(sizes.thickness + tops[top] + bottoms[bottom]), float(usage[top, bottom])

    def built(self, sizes: Sizes) -> CrossSection:
        """The section with these scantlings and the rule's corrosion additions."""
        members = self.members
        plates = zip(sizes.thickness.tolist(), members.corrosion.tolist(), strict=True)
        bars = zip(sizes.profiles, members.group_corrosion[members.group].tolist(), strict=True)
        return CrossSection(
            [
                replace(
                    panel,
                    strakes=tuple(
                        replace(s, thickness=t, corrosion=tk) for s, (t, tk) in zip(panel.strakes, plates, strict=False)
                    ),
                    stiffeners=tuple(
                        replace(s, profile=p, corrosion=tk) for s, (p, tk) in zip(panel.stiffeners, bars, strict=False)
                    ),
                )
                for panel in self.section.panels
            ]
        )
