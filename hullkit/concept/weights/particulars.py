"""The numbers that the weight formulas take, typed in or measured on the model."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import cast

from hullkit.core.constants import SEA_WATER
from hullkit.model.ship import Ship, ShipTypeName
from hullkit.model.ship_types import SHIP_TYPES, traits_of
from hullkit.model.spaces import Superstructure
from hullkit.model.values import one_of, settle
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import design_draft
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import not_negative, positive, within
from hullkit_geometry.waterplane import Waterplane


@accepts_draught
@dataclass(frozen=True, kw_only=True)
class Particulars(Tabulated):
    """A ship as plain numbers, for the weight formulas without a model.

    Parameters
    ----------
    lpp, beam, depth
        The length between perpendiculars, and the moulded breadth and depth [m].
    draft
        The design draught [m].
    cb
        The block coefficient at the design draught [-].
    type
        The ship type, which chooses the method and its coefficients.
    erections
        The side area of the forecastle and poop [m²].
    houses
        The side area of the deckhouses [m²].
    cb_deep
        The block coefficient at 0.8 of the depth [-]. By default it is estimated from `cb`.
    """

    lpp: float
    beam: float
    depth: float
    draft: float
    cb: float
    type: ShipTypeName = "cargo"
    erections: float = 0.0
    houses: float = 0.0
    cb_deep: float | None = None

    def __post_init__(self) -> None:
        for name, value in {"lpp": self.lpp, "beam": self.beam, "depth": self.depth, "draft": self.draft}.items():
            positive(name, value)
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
        """The moulded displacement [t], in fresh water for an inland vessel."""
        density = 1.0 if traits_of(self.type).is_inland else SEA_WATER
        return density * self.lpp * self.beam * self.draft * self.cb

    def _facts(self) -> Iterator[Fact]:
        yield "Type", self.type, ""
        yield "Length between perpendiculars", float(self.lpp), "m"
        yield "Moulded breadth", float(self.beam), "m"
        yield "Moulded depth", float(self.depth), "m"
        yield "Design draught", float(self.draft), "m"
        yield "Block coefficient", float(self.cb), ""
        yield "Moulded displacement", self.displacement, "t"
        yield "Side area of forecastle and poop", float(self.erections), "m²"
        yield "Side area of deckhouses", float(self.houses), "m²"


def measured_particulars(ship: Ship) -> Particulars:
    hull = ship.hull
    draft = design_draft(ship.hull)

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
        type=cast(ShipTypeName, ship.type),
        erections=sum(side_area(ship, house) for house in houses if house.kind in ("forecastle", "poop")),
        houses=sum(side_area(ship, house) for house in houses if house.kind == "deckhouse"),
    )


def side_area(ship: Ship, house: Superstructure) -> float:
    """Length times mean height."""
    body = ship.geometry.superstructures[house.name]
    (aft, _, _), (fore, _, top) = body.bounds
    return (fore - aft) * body.volume / body.immersed(Waterplane((aft, 0.0, top - 1e-6))).area
