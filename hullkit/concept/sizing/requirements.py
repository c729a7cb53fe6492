"""An owner's requirements and a basis ship: the equations that any set of main dimensions must meet."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import TypedDict

from hullkit.concept.sizing.cost import RATES, building_cost
from hullkit.concept.sizing.result import MainDimensions, Stow
from hullkit.concept.weights import scaling
from hullkit.core.checks import Check, Checks
from hullkit.core.constants import GRAVITY, KNOT, SEA_WATER
from hullkit.model.basis import BasisShip
from hullkit.model.values import one_of, settle
from hullkit_geometry.errors import HullkitError, MissingData
from hullkit_geometry.numbers import positive, within

WEIGHT_CRITICAL = 0.77  # t of deadweight in a m³ of hold
MAXIMUM_OBESITY = 0.15  # Cb / (L/B), for manoeuvring
LECTURES = "Lee's lectures"


class RequirementKeys(TypedDict, total=False):
    """The further keywords of `main_dimensions`."""

    deadweight: float | None
    hold_volume: float | None
    teu: float | None
    draft: float | None
    draught: float | None
    scantling_draft: float | None
    scantling_draught: float | None
    max_length: float | None
    max_beam: float | None
    max_draft: float | None
    max_draught: float | None
    lightship: scaling.Way
    admiralty: float | None
    rating_ratio: float | None
    stringer: float
    stow: Sequence[int] | None
    keep_depth_ratio: bool
    rates: Sequence[float]


@dataclass(frozen=True, kw_only=True)
class Requirements:
    """The keywords of `main_dimensions`."""

    basis: BasisShip
    speed: float
    deadweight: float | None = None
    hold_volume: float | None = None
    teu: float | None = None
    draft: float | None = None
    scantling_draft: float | None = None
    max_length: float | None = None
    max_beam: float | None = None
    max_draft: float | None = None
    lightship: str = "components"
    admiralty: float | None = None
    rating_ratio: float | None = None
    stringer: float = 0.02
    stow: Sequence[int] | None = None
    keep_depth_ratio: bool = False
    rates: Sequence[float] = RATES

    def __post_init__(self) -> None:
        for item in fields(self):
            if item.type == float | None and getattr(self, item.name) is not None:
                positive(item.name, getattr(self, item.name))
        within("speed (knots)", self.speed, 3, 40)
        within("stringer (m)", self.stringer, 0, 0.2)
        settle(self, lightship=one_of("way to scale the lightship", self.lightship, scaling.WAYS))
        if not (self.deadweight or self.hold_volume or self.teu or self.stow):
            raise MissingData("Say what the ship must carry: deadweight (t), hold_volume (m³) or teu.")
        if self.draft and self.draft > min(self.max_draft or math.inf, self.scantling_draft or math.inf):
            raise HullkitError(f"draft, {self.draft:g} m, exceeds max_draft or scantling_draft.")

    @property
    def deepest(self) -> float:
        """The greatest design draught."""
        return min(self.max_draft or math.inf, self.scantling_draft or math.inf)

    @property
    def density(self) -> float:
        """Tonnes of displacement in a m³ of moulded volume."""
        return SEA_WATER * (1 + self.basis.shell_allowance)

    @property
    def hold_coefficient(self) -> float:
        basis = self.basis
        if basis.hold_volume is None:
            raise MissingData(f"Sizing by deadweight or volume needs the hold_volume of {basis.name}. Or give teu.")
        return basis.hold_volume / (basis.lpp * basis.beam * basis.depth)

    def froude(self, lpp: float) -> float:
        return self.speed * KNOT / math.sqrt(GRAVITY * lpp)

    def fullest(self, lpp: float) -> float:
        """Watson and Gilfillan's block coefficient for the speed."""
        return 0.70 + 0.125 * math.atan((23 - 100 * self.froude(lpp)) / 4)

    def powers(self, displacement: float) -> tuple[float, float]:
        """NCR and nominal MCR."""
        if self.admiralty:
            ncr = displacement ** (2 / 3) * self.speed**3 / self.admiralty
        else:
            ncr = scaling.service_power(self.basis, displacement, self.speed)
        return ncr, ncr * (self.rating_ratio or self.basis.mcr / self.basis.ncr)

    def groups(self, lpp: float, beam: float, depth: float, displacement: float) -> scaling.Groups:
        _, mcr = self.powers(displacement)
        return scaling.scale_lightship(self.basis, self.lightship, lpp, beam, depth, displacement, mcr)

    def displacement(self, lpp: float, beam: float, depth: float, deadweight: float) -> float:
        """The weight equation. The lightship grows more slowly than the displacement, so repeating it converges."""
        weight = deadweight
        for _ in range(10_000):
            previous = weight
            weight = deadweight + sum(self.groups(lpp, beam, depth, weight))
            if abs(weight - previous) < 1e-12 * weight:
                break
        return weight

    def freeboard_shares(self) -> tuple[float, float]:
        """The height of the freeboard deck, and the freeboard, as shares of the depth."""
        basis = self.basis
        freeboard = basis.freeboard or (basis.freeboard_deck or basis.depth) - (basis.scantling_draft or basis.draft)
        return (basis.freeboard_deck or basis.depth) / basis.depth, freeboard / basis.depth

    def design(
        self,
        size: tuple[float, float, float],
        draft: float,
        scantling: float,
        displacement: float,
        *,
        deadweight: float,
        governed_by: str,
        weighed_depth: float | None = None,
        teu: int | None = None,
        stow: Stow | None = None,
    ) -> MainDimensions:
        """The record of one design. The lightship is that of `weighed_depth`, if one is given."""
        lpp, beam, depth = size
        cb = displacement / (self.density * lpp * beam * draft)
        ncr, mcr = self.powers(displacement)
        groups = self.groups(lpp, beam, weighed_depth or depth, displacement)
        return MainDimensions(
            lpp=lpp,
            beam=beam,
            depth=depth,
            draft=draft,
            cb=cb,
            scantling_draft=scantling,
            speed=self.speed,
            displacement=displacement,
            deadweight=deadweight,
            lightship=sum(groups),
            steel=groups.steel,
            outfit=groups.outfit,
            machinery=groups.machinery,
            ncr=ncr,
            mcr=mcr,
            cost=building_cost(*groups, rates=self.rates),
            governed_by=governed_by,
            hold_volume=self.hold_coefficient * lpp * beam * depth if self.basis.hold_volume else None,
            checks=self._advised_limits(size, cb, scantling),
            basis=self.basis,
            teu=teu,
            stow=stow,
        )

    def _advised_limits(self, size: tuple[float, float, float], cb: float, scantling: float) -> Checks:
        lpp, beam, depth = size
        deck, freeboard = self.freeboard_shares()
        manoeuvring = Check(
            id="sizing.cb_for_manoeuvring",
            name="Cb / (L/B)",
            limit="max",
            required=MAXIMUM_OBESITY,
            actual=cb * beam / lpp,
            clause=LECTURES,
            note="for manoeuvring",
        )
        speed = Check(
            id="sizing.cb_for_speed",
            name="Cb for the speed",
            limit="max",
            required=self.fullest(lpp),
            actual=cb,
            clause="Watson and Gilfillan",
        )
        depth_for_freeboard = Check(
            id="sizing.depth_for_freeboard",
            name="Depth for freeboard",
            limit="min",
            required=scantling + freeboard * depth,
            actual=deck * depth + self.stringer,
            unit="m",
            clause=LECTURES,
        )
        return Checks((manoeuvring, speed, depth_for_freeboard))
