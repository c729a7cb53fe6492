"""Gross and net tonnage: International Convention on Tonnage Measurement of Ships, 1969, Annex I."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from hullkit.core.blocks import Block, Facts, Text
from hullkit.core.results import Result
from hullkit.measures.decks import upper_deck_depth
from hullkit.measures.drafts import summer_draft_or_usual
from hullkit.model.ship import Ship, as_ship
from hullkit.model.spaces import Superstructure
from hullkit_geometry.hull import Hull
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import not_negative, within
from hullkit_geometry.regions.shapes import Box, Combination

CARGO_KINDS = ("cargo", "container", "roro", "liquid_cargo", "slop")  # regulation 2(7)
# Regulation 4(1).
MAXIMUM_DRAFT_FACTOR = 1.0  # (4d / 3D)²
MINIMUM_CARGO_TERM = 0.25  # of the gross tonnage
MINIMUM_NET_TONNAGE = 0.30  # of the gross tonnage
MINIMUM_PASSENGERS = 13  # fewer count as none


@dataclass(frozen=True)
class Tonnage(Result):
    """Gross and net tonnage, and the figures that they come from.

    Attributes
    ----------
    gross, net
        The tonnages, rounded down as on the certificate [-].
    enclosed_volume
        V, the moulded volume of the hull and all its superstructures [m³].
    cargo_volume
        Vc, the moulded volume of the cargo spaces [m³].
    draft
        The moulded draught taken for the net tonnage [m].
    passengers
        The number of passengers given, in cabins or not [-].
    notes
        What was assumed.
    """

    gross: int
    net: int
    enclosed_volume: float
    cargo_volume: float
    draft: float
    passengers: float = 0
    notes: tuple[str, ...] = ()

    def _summary(self) -> Iterator[Block]:
        passengers = f"{self.passengers:,g}" if self.passengers else "no"
        yield Facts(
            "Tonnage (1969 convention)",
            (
                ("Gross tonnage", self.gross, ""),
                (f"Net tonnage, with {passengers} passengers", self.net, ""),
                ("Enclosed volume", self.enclosed_volume, "m³"),
                ("Cargo volume", self.cargo_volume, "m³"),
                ("Draught taken", self.draft, "m"),
            ),
        )
        yield from map(Text, self.notes)


@accepts_draught
def tonnage(
    ship: Ship | Hull, *, draft: float | None = None, cabin_passengers: int = 0, other_passengers: int = 0
) -> Tonnage:
    """The gross and net tonnage of the hull with all its superstructures and coamings.

    Parameters
    ----------
    ship
        The ship, or a bare hull.
    draft
        The moulded summer draught [m]. By default the ship's own, or 75 % of the depth if it has none.
    cabin_passengers
        The number of passengers in cabins of up to eight berths.
    other_passengers
        The number of other passengers. Fewer than 13 passengers in all count as none.

    Returns
    -------
    Tonnage
        Both tonnages, and the volumes and draught that they come from.

    References
    ----------
    International Convention on Tonnage Measurement of Ships, 1969, Annex I, regulations 3 and 4.
    """
    ship = as_ship(ship)
    hull = ship.hull
    is_stated = draft is not None or ship.freeboard.summer_draft is not None
    draft = summer_draft_or_usual(ship) if draft is None else within("draft", draft, 0, hull.body.bounds[1][2])
    notes = () if is_stated else (f"No summer draught is declared, so the net tonnage is for {draft:.2f} m.",)
    berthed = not_negative("cabin_passengers", cabin_passengers)
    others = not_negative("other_passengers", other_passengers)
    houses = list(ship.superstructures.values())
    cargo = [name for name, space in ship.compartments.items() if space.kind in CARGO_KINDS]
    enclosed = hull.body.volume + _volume_on_deck(ship, houses)
    cargo_volume = sum(ship.geometry.compartments[name].volume for name in cargo)
    cargo_volume += _volume_on_deck(ship, [house for house in houses if house.space in cargo])

    gross = _tonnage_of(enclosed)
    draft_factor = min((4 * draft / (3 * upper_deck_depth(ship))) ** 2, MAXIMUM_DRAFT_FACTOR)
    net = max(_tonnage_of(cargo_volume) * draft_factor, MINIMUM_CARGO_TERM * gross)
    if berthed + others >= MINIMUM_PASSENGERS:
        k3 = 1.25 * (gross + 10_000) / 10_000
        net += k3 * (berthed + others / 10)
    return Tonnage(
        gross=_round_down(gross),
        net=_round_down(max(net, MINIMUM_NET_TONNAGE * gross)),
        enclosed_volume=enclosed,
        cargo_volume=cargo_volume,
        draft=draft,
        passengers=berthed + others,
        notes=notes,
    )


def _tonnage_of(volume: float) -> float:
    """K1 V of regulation 3, and K2 Vc of regulation 4."""
    return (0.2 + 0.02 * math.log10(volume)) * volume if volume > 0 else 0.0


def _round_down(value: float) -> int:
    return math.floor(round(value, 6))


def _volume_on_deck(ship: Ship, houses: list[Superstructure]) -> float:
    """Of their union, since tiers of a deckhouse may overlap."""
    boxes = tuple(Box(house.x, house.y, house.z) for house in houses)
    return ship.geometry.cutter.above_deck(Combination("union", boxes)).volume() if boxes else 0.0
