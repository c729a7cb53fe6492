"""What each rule edition asks of the hull girder's modulus and inertia."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullkit.core.checks import Check
from hullkit.structure.loads.rule_loads import DesignLoads
from hullkit.structure.rules.iacs import S11A_BENDING_CLAUSE, S11A_STIFFNESS_CLAUSE, UrS11A
from hullkit.structure.scantlings.cut import Cut
from hullkit.structure.scantlings.members import Members
from hullkit.structure.section.elements import Sizes
from hullkit.structure.section.properties import about_neutral_axis, parts
from hullkit_geometry.numbers import Floats


@dataclass(frozen=True, eq=False)
class GirderNeed:
    """`modulus` is for mild steel, and each strake divides it by its `factor` at its `heights` (bottom, top).

    `deductions` are the millimetres taken off the plates and the stiffeners for a net section. `topic` starts
    the ids of the checks, and `prefix` their names.
    """

    members: Members
    topic: str
    prefix: str
    edition: str
    modulus_clause: str
    inertia_clause: str
    note: str
    modulus: float
    inertia: float
    factor: Floats
    deductions: tuple[Floats, Floats] | None = None

    def sums(self, sizes: Sizes) -> Floats:
        counted = sizes if self.deductions is None else sizes.less(*self.deductions)
        return parts(self.members.elements, counted).sums

    @property
    def heights(self) -> Floats:
        """Camber does not count: the deck, and what hangs from it, is taken at its height at the side."""
        elements = self.members.elements
        heights = np.array([elements.bottom, elements.top])
        return np.where(elements.kinds == "coaming", heights, np.minimum(heights, self.members.deck))

    def usage(self, sums: Any) -> Floats:
        """The greatest of required over actual, for sums that may each be an array of candidates."""
        axis, inertia = about_neutral_axis(*sums)
        asked = self.inertia
        heights = self.heights
        for factor in np.unique(self.factor):
            reach = heights[:, self.factor == factor]
            asked = np.maximum(asked, self.modulus / factor * np.maximum(reach.max() - axis, axis - reach.min()))
        return asked / inertia

    def mild_steel_modulus(self, sizes: Sizes) -> float:
        """The modulus of a mild steel section that is as strong as this one."""
        axis, inertia = about_neutral_axis(*self.sums(sizes))
        return float(inertia / (abs(self.heights - axis) / self.factor).max())

    def checks(self, sizes: Sizes) -> Iterator[Check]:
        elements = self.members.elements
        axis, inertia = about_neutral_axis(*self.sums(sizes))
        lever = np.maximum(abs(self.heights - axis).max(axis=0), 1e-9)
        for place, is_there in self._places(axis).items():
            if is_there.any():
                strake = int(np.argmax(np.where(is_there, lever / self.factor, 0.0)))
                yield Check(
                    f"{self.prefix}modulus at {place.replace('_', ' ')}",
                    required=float(self.modulus / self.factor[strake]),
                    actual=float(inertia / lever[strake]),
                    unit="m³",
                    clause=self.modulus_clause,
                    edition=self.edition,
                    note=f"{self.note}; {elements.strake_names[strake]}, {elements.steel[strake]:g} MPa",
                    id=f"{self.topic}.modulus_{place}",
                )
        if self.inertia:
            yield Check(
                f"{self.prefix}inertia",
                required=self.inertia,
                actual=float(inertia),
                unit="m⁴",
                clause=self.inertia_clause,
                edition=self.edition,
                id=f"{self.topic}.inertia",
            )

    def _places(self, axis: float) -> dict[str, np.ndarray]:
        """The strakes of each place at which the modulus is checked."""
        bottom, top = self.heights
        is_coaming = self.members.elements.kinds == "coaming"
        at_deck = ~is_coaming & (top > self.members.deck - 1e-6)
        at_keel = bottom < self.members.keel + 1e-6
        is_weaker_than_deck = (top > axis) & (self.factor < self.factor[at_deck].min(initial=np.inf))
        is_weaker_than_keel = (bottom < axis) & (self.factor < self.factor[at_keel].min(initial=np.inf))
        return {
            "deck": at_deck,
            "coaming": is_coaming,
            "keel": at_keel,
            "change_of_steel": (is_weaker_than_deck | is_weaker_than_keel) & ~is_coaming,
        }


def rule_set_need(members: Members, cut: Cut, loads: DesignLoads) -> GirderNeed:
    """On the gross section: the modulus for the design moment, and within 0.4 L the minimum modulus and inertia."""
    rules = loads.rule.rules
    is_amidships = loads.is_amidships(cut.x)
    moment = max(map(abs, loads.moments_for(cut.x)))
    for_moment = moment / float(rules.bending_stress(loads.rule.x).max()) / 1e3
    minimum = rules.minimum_modulus if is_amidships else 0.0
    return GirderNeed(
        members=members,
        topic="girder",
        prefix="",
        edition=rules.edition,
        modulus_clause=rules.clauses["modulus"],
        inertia_clause=rules.clauses["inertia"],
        note="the minimum modulus" if minimum >= for_moment * (1 - 1e-9) else f"for {moment:,.0f} kN·m",
        modulus=max(minimum, for_moment),
        inertia=rules.minimum_inertia if is_amidships else 0.0,
        factor=members.f1,
    )


def s11a_need(members: Members, cut: Cut, loads: DesignLoads) -> GirderNeed:
    """On the net section, which has lost half of UR S11A's corrosion additions."""
    rules = loads.rule.rules
    s11a = UrS11A(rules.ship)
    elements = members.elements
    moment = max(map(abs, loads.moments_for(cut.x, loads.rule.s11a_wave_moment)))
    between = np.array([[s11a.deduction(one.kind, other.kind) for other in cut.spaces] for one in cut.spaces])
    sides = members.plate.sides
    off_plates = elements.worst(between[sides[:, 0], sides[:, 1]].max(axis=0))
    within = members.stiffener.sides[:, 0]
    off_stiffeners = between[within, within].max(axis=0)
    return GirderNeed(
        members=members,
        topic="s11a",
        prefix="S11A net ",
        edition=s11a.edition,
        modulus_clause=S11A_BENDING_CLAUSE,
        inertia_clause=S11A_STIFFNESS_CLAUSE,
        note=f"for {moment:,.0f} kN·m, with the still-water part from {rules.edition} and the loadings",
        modulus=moment / s11a.bending_stress / 1e3,
        inertia=s11a.required_inertia(moment),
        factor=s11a.material_factor(elements.steel),
        deductions=(off_plates, off_stiffeners),
    )
