"""The numbers that the weight formulas take, typed in or measured on the model."""

from dataclasses import dataclass

from hullkit.core.constants import SEA_WATER
from hullkit.model.ship import Ship
from hullkit.model.ship_types import SHIP_TYPES
from hullkit.model.spaces import Superstructure
from hullkit.model.values import one_of, settle
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import design_draft
from hullkit_geometry.numbers import not_negative, positive, within
from hullkit_geometry.waterplane import Waterplane


@dataclass(frozen=True, kw_only=True)
class Particulars:
    """Main dimensions in metres. `erections` and `houses` are the side areas, in m², of forecastle and poop, and of
    the deckhouses. `cb_deep` is the block coefficient at 0.8 of the depth, estimated if it is left out."""

    lpp: float
    beam: float
    depth: float
    draft: float
    cb: float
    type: str = "cargo"
    erections: float = 0.0
    houses: float = 0.0
    cb_deep: float | None = None

    def __post_init__(self) -> None:
        for name in ("lpp", "beam", "depth", "draft"):
            positive(name, getattr(self, name))
        if self.draft > self.depth:
            raise HullkitError(f"The draught, {self.draft:g} m, exceeds the depth, {self.depth:g} m.")
        within("cb", self.cb, 0.2, 1.1)
        if self.cb_deep is not None:
            within("cb_deep", self.cb_deep, 0.2, 1.2)
        not_negative("erections", self.erections)
        not_negative("houses", self.houses)
        settle(self, type=one_of("ship type", self.type, SHIP_TYPES))

    @property
    def displacement(self) -> float:
        """Moulded, in fresh water for an inland vessel."""
        return (1.0 if self.type == "inland" else SEA_WATER) * self.lpp * self.beam * self.draft * self.cb


def measured_particulars(ship: Ship) -> Particulars:
    hull, draft = ship.hull, design_draft(ship.hull)

    def block(level: float) -> float:
        return hull.body.immersed(Waterplane((hull.x_mid, 0.0, level))).volume / (hull.lpp * hull.beam * level)

    houses = ship.superstructures.values()
    return Particulars(
        lpp=hull.lpp,
        beam=hull.beam,
        depth=hull.depth,
        draft=draft,
        cb=block(draft),
        cb_deep=block(0.8 * hull.depth),
        type=ship.type,
        erections=sum(side_area(ship, house) for house in houses if house.kind in ("forecastle", "poop")),
        houses=sum(side_area(ship, house) for house in houses if house.kind == "deckhouse"),
    )


def side_area(ship: Ship, house: Superstructure) -> float:
    """Length times mean height."""
    body = ship.geometry.superstructures[house.name]
    (aft, _, _), (fore, _, top) = body.bounds
    return (fore - aft) * body.volume / body.immersed(Waterplane((aft, 0.0, top - 1e-6))).area
