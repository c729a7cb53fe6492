"""What each rule edition asks of the hull girder's modulus and inertia."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullkit.core.checks import Check
from hullkit.structure.loads.rule_loads import DesignLoads
from hullkit.structure.rules.iacs import UrS11A
from hullkit.structure.scantlings.cut import Cut
from hullkit.structure.scantlings.members import Members
from hullkit.structure.section.elements import Sizes
from hullkit.structure.section.properties import about_neutral_axis, parts
from hullkit_geometry.numbers import Floats


@dataclass(frozen=True, eq=False)
class GirderNeed:
    """`modulus` is for mild steel, and each strake divides it by its `factor` at its `heights` (bottom, top).

    `deductions` are the millimetres taken off the plates and the stiffeners for a net section.
    """

    members: Members
    topic: str
    prefix: str
    edition: str
    clauses: tuple[str, str]
    note: str
    modulus: float
    inertia: float
    factor: Floats
    deductions: tuple[Floats, Floats] | None = None

    def sums(self, sizes: Sizes) -> Floats:
        return parts(self.members.elements, sizes.less(*self.deductions) if self.deductions else sizes).sums

    @property
    def heights(self) -> Floats:
        """Camber does not count: the deck, and what hangs from it, is taken at its height at the side."""
        elements = self.members.elements
        heights = np.array([elements.bottom, elements.top])
        return np.where(elements.kinds == "coaming", heights, np.minimum(heights, self.members.deck))

    def usage(self, sums: Any) -> Floats:
        """The greatest of required over actual, for sums that may each be an array of candidates."""
        axis, inertia = about_neutral_axis(*sums)
        asked, heights = self.inertia, self.heights
        for factor in np.unique(self.factor):
            reach = heights[:, self.factor == factor]
            asked = np.maximum(asked, self.modulus / factor * np.maximum(reach.max() - axis, axis - reach.min()))
        return asked / inertia

    def mild_steel_modulus(self, sizes: Sizes) -> float:
        """The modulus of a mild steel section that is as strong as this one."""
        axis, inertia = about_neutral_axis(*self.sums(sizes))
        return float(inertia / (abs(self.heights - axis) / self.factor).max())

    def checks(self, sizes: Sizes) -> Iterator[Check]:
        elements, heights = self.members.elements, self.heights
        axis, inertia = about_neutral_axis(*self.sums(sizes))
        lever, is_coaming = np.maximum(abs(heights - axis).max(axis=0), 1e-9), elements.kinds == "coaming"
        places = {
            "deck": ~is_coaming & (heights[1] > self.members.deck - 1e-6),
            "coaming": is_coaming,
            "keel": heights[0] < self.members.keel + 1e-6,
        }
        upper, lower = (self.factor[places[flange]].min(initial=np.inf) for flange in ("deck", "keel"))
        is_weaker = (heights[1] > axis) & (self.factor < upper) | (heights[0] < axis) & (self.factor < lower)
        places["change_of_steel"] = is_weaker & ~is_coaming
        for place, there in places.items():
            if there.any():
                strake = int(np.argmax(there * lever / self.factor))
                required, actual = float(self.modulus / self.factor[strake]), float(inertia / lever[strake])
                note = f"{self.note}; {elements.strake_names[strake]}, {elements.steel[strake]:g} MPa"
                name = f"{self.prefix}modulus at {place.replace('_', ' ')}"
                yield Check(
                    name,
                    required,
                    actual,
                    "m³",
                    "min",
                    self.clauses[0],
                    self.edition,
                    note,
                    id=f"{self.topic}.modulus_{place}",
                )
        if self.inertia:
            yield Check(
                f"{self.prefix}inertia",
                self.inertia,
                float(inertia),
                "m⁴",
                "min",
                self.clauses[1],
                self.edition,
                id=f"{self.topic}.inertia",
            )


def girder_needs(members: Members, cut: Cut, loads: DesignLoads) -> list[GirderNeed]:
    """That of the ship's rule set, and that of UR S11A if the ship asks for it."""
    rules, amidships = loads.rule.rules, loads.is_amidships(cut.x)
    moment = max(map(abs, loads.moments_for(cut.x)))
    by_stress = moment / float(rules.bending_stress(loads.rule.x).max()) / 1e3
    least = rules.minimum_modulus * amidships
    note = "the minimum modulus" if least >= by_stress * (1 - 1e-9) else f"for {moment:,.0f} kN·m"
    clauses = rules.clauses["modulus"], rules.clauses["inertia"]
    inertia = rules.minimum_inertia * amidships
    needs = [
        GirderNeed(members, "girder", "", rules.edition, clauses, note, max(least, by_stress), inertia, members.f1)
    ]
    if cut.ship.structure.s11a:
        s11a, elements, kinds = UrS11A(rules.ship), members.elements, [space.kind for space in cut.spaces]
        moment = max(map(abs, loads.moments_for(cut.x, loads.rule.s11a_wave_moment)))
        halves = np.array([[s11a.deduction(one, other) for other in kinds] for one in kinds])
        plates, within = members.plate.sides, members.stiffener.sides[:, 0]
        deductions = elements.worst(halves[plates[:, 0], plates[:, 1]].max(axis=0)), halves[within, within].max(axis=0)
        needs.append(
            GirderNeed(
                members, "s11a", "S11A net ", s11a.edition, ("S11A.3.3.2", "S11A.3.2"),
                f"for {moment:,.0f} kN·m, with the still-water part from {rules.edition} and the loadings",
                moment / s11a.bending_stress / 1e3, s11a.required_inertia(moment),
                s11a.material_factor(elements.steel), deductions,
            )
        )  # fmt: skip
    return needs
