"""A first design, as the sizing gives it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from hullkit.concept.sizing.cost import building_cost
from hullkit.core.blocks import Block, Facts
from hullkit.core.checks import Checks, HasChecks
from hullkit.model.basis import BasisShip
from hullkit_geometry.display import Fact


class Stow(NamedTuple):
    """20-foot containers along, across and up the holds."""

    bays: int
    rows: int
    tiers: int


@dataclass(frozen=True)
class MainDimensions(HasChecks):
    """A first design, scaled from a basis ship. It is true only if it meets the advised limits.

    Attributes
    ----------
    lpp, beam, depth
        The length between perpendiculars, and the moulded breadth and depth [m].
    draft
        The design draught [m].
    cb
        The block coefficient at the design draught [-].
    scantling_draft
        The draught of the freeboard check [m].
    speed
        The service speed [kn].
    displacement
        At the design draught, with the shell [t].
    deadweight
        At the design draught [t].
    lightship
        The sum of the three groups [t].
    steel, outfit, machinery
        The groups of the lightship [t].
    ncr, mcr
        The service power, and the engine's nominal maximum continuous rating [kW].
    cost
        The building cost [the currency of `rates`, by default US dollars of 2012].
    governed_by
        What settled the dimensions: "weight", "volume" or "cost".
    hold_volume
        The volume of the holds [m³], or None if the basis ship gives none.
    checks
        The two limits on `cb` and the rough freeboard check. They are advice: only the least-cost design is bound
        by them.
    basis
        The ship that it is scaled from.
    teu
        The capacity of a ship sized by its containers, in the holds and on deck; otherwise None.
    stow
        That ship's `bays`, `rows` and `tiers` in the holds; otherwise None.
    """

    lpp: float
    beam: float
    depth: float
    draft: float
    cb: float
    scantling_draft: float
    speed: float
    displacement: float
    deadweight: float
    lightship: float
    steel: float
    outfit: float
    machinery: float
    ncr: float
    mcr: float
    cost: float
    governed_by: str
    hold_volume: float | None
    checks: Checks
    basis: BasisShip
    teu: int | None = None
    stow: Stow | None = None

    def _title(self) -> str:
        return "Advised limits"

    def _summary(self) -> Iterator[Block]:
        capacity: Fact = ("Hold volume", self.hold_volume, "m³")
        if self.stow is not None:
            bays, rows, tiers = self.stow
            capacity = (f"Containers (holds: {bays} bays, {rows} rows, {tiers} tiers)", self.teu, "TEU")
        yield Facts(
            f"Scaled from {self.basis.name}, governed by {self.governed_by}",
            (
                ("Length between perpendiculars", float(self.lpp), "m"),
                ("Beam", float(self.beam), "m"),
                ("Depth", float(self.depth), "m"),
                ("Design draught", float(self.draft), "m"),
                ("Scantling draught", float(self.scantling_draft), "m"),
                ("Block coefficient", self.cb, ""),
                ("Displacement", self.displacement, "t"),
                ("Deadweight", float(self.deadweight), "t"),
                ("Lightship", self.lightship, "t"),
                ("Steel", self.steel, "t"),
                ("Outfit", self.outfit, "t"),
                ("Machinery", self.machinery, "t"),
                ("NCR", self.ncr, "kW"),
                ("Nominal MCR", self.mcr, "kW"),
                capacity,
                ("Building cost", self.cost / 1e6, self._cost_unit()),
            ),
        )

    def _cost_unit(self) -> str:
        is_at_default_rates = math.isclose(self.cost, building_cost(self.steel, self.outfit, self.machinery))
        return "million USD of 2012" if is_at_default_rates else "million, at the rates given"
