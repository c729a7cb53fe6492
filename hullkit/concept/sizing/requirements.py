"""An owner's requirements and a basis ship: the equations that any set of main dimensions must meet."""

import math
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

from hullkit.concept.sizing.cost import RATES, building_cost
from hullkit.concept.weights import scaling
from hullkit.core.checks import Check, Checks
from hullkit.core.constants import GRAVITY, KNOT, SEA_WATER
from hullkit.model.basis import BasisShip
from hullkit.model.values import one_of, settle
from hullkit_geometry.errors import HullkitError, MissingData
from hullkit_geometry.numbers import positive, within

WEIGHT_CRITICAL = 0.77  # t of deadweight in a m³ of hold
MOST_OBESE = 0.15  # Cb / (L/B), for manoeuvring
LECTURES = "Lee's lectures"


class Stow(NamedTuple):
    """20-foot containers along, across and up the holds."""

    bays: int
    rows: int
    tiers: int


@dataclass(frozen=True)
class MainDimensions:
    """A first design, in metres, tonnes, knots and kW. `cost` is at the rates given, or in US dollars of 2012.

    `displacement` includes the shell. `checks` holds the two limits on `cb` and the rough freeboard check. They are
    advice: only the least-cost design is bound by them.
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
    stow: Any = None
    keep_depth_ratio: bool = False
    rates: Any = RATES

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
        return scaling.scaled(self.basis, self.lightship, lpp, beam, depth, displacement, self.powers(displacement)[1])

    def displacement(self, lpp: float, beam: float, depth: float, deadweight: float) -> float:
        """The weight equation. The lightship grows more slowly than the displacement, so repeating it converges."""
        weight = deadweight
        for _ in range(10_000):
            previous, weight = weight, deadweight + sum(self.groups(lpp, beam, depth, weight))
            if abs(weight - previous) < 1e-12 * weight:
                break
        return weight

    def freeboard_shares(self) -> tuple[float, float]:
        """The height of the freeboard deck, and the freeboard, as shares of the depth."""
        basis = self.basis
        freeboard = basis.freeboard or (basis.freeboard_deck or basis.depth) - (basis.scantling_draft or basis.draft)
        return (basis.freeboard_deck or basis.depth) / basis.depth, freeboard / basis.depth

    def design(
        self, size: tuple[float, float, float], draft: float, scantling: float, displacement: float, **described: Any
    ) -> MainDimensions:
        """The record of one design. `described` gives `deadweight`, `governed_by` and any container figures."""
        lpp, beam, depth = size
        cb, (ncr, mcr) = displacement / (self.density * lpp * beam * draft), self.powers(displacement)
        groups = self.groups(lpp, beam, described.pop("weighed_depth", depth), displacement)
        deck, freeboard = self.freeboard_shares()
        checks = (
            Check("Cb / (L/B)", MOST_OBESE, cb * beam / lpp, "", "max", LECTURES, note="for manoeuvring"),
            Check("Cb for the speed", self.fullest(lpp), cb, "", "max", "Watson and Gilfillan"),
            Check(
                "Depth for freeboard", scantling + freeboard * depth, deck * depth + self.stringer, "m", "min", LECTURES
            ),
        )
        hold = self.basis.hold_volume and self.hold_coefficient * lpp * beam * depth
        return MainDimensions(
            lpp=lpp, beam=beam, depth=depth, draft=draft, cb=cb, scantling_draft=scantling, speed=self.speed,
            displacement=displacement, lightship=sum(groups), **groups._asdict(), ncr=ncr, mcr=mcr,
            cost=building_cost(*groups, rates=self.rates), hold_volume=hold, checks=Checks(checks), basis=self.basis,
            **described,
        )  # fmt: skip
