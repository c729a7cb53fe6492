"""Gross and net tonnage: International Convention on Tonnage Measurement of Ships, 1969, Annex I."""

from __future__ import annotations

import math
from dataclasses import dataclass

from hullkit.model.ship import Ship, as_ship
from hullkit.model.spaces import Superstructure
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import not_negative, within
from hullkit_geometry.regions.shapes import Box, Combination

CARGO_KINDS = ("cargo", "container", "roro", "liquid_cargo", "slop")


@dataclass(frozen=True)
class Tonnage:
    """`gross` and `net` are rounded down, as on the certificate. Volumes are moulded, in m³."""

    gross: int
    net: int
    enclosed_volume: float
    cargo_volume: float
    draft: float


def tonnage(
    ship: Ship | Hull, *, draft: float | None = None, cabin_passengers: int = 0, other_passengers: int = 0
) -> Tonnage:
    """The tonnages of the hull with all its superstructures and coamings.

    `draft` is the summer draught; it defaults to that of `[freeboard]`, the design draught, or 75 % of the depth.
    `cabin_passengers` are those in cabins of up to eight berths.
    """
    ship = as_ship(ship)
    hull, houses = ship.hull, list(ship.superstructures.values())
    draft = load_draft(ship) if draft is None else within("draft", draft, 0, hull.body.bounds[1][2])
    cargo = [name for name, space in ship.compartments.items() if space.kind in CARGO_KINDS]
    enclosed = hull.body.volume + _volume_on_deck(ship, houses)
    cargo_volume = sum(ship.geometry.compartments[name].volume for name in cargo)
    cargo_volume += _volume_on_deck(ship, [house for house in houses if house.space in cargo])
    gross = _measure(enclosed)
    net = max(_measure(cargo_volume) * min((4 * draft / (3 * hull.depth)) ** 2, 1.0), 0.25 * gross)
    berthed, others = (
        not_negative("cabin_passengers", cabin_passengers),
        not_negative("other_passengers", other_passengers),
    )
    if berthed + others >= 13:
        net += 1.25 * (gross + 10_000) / 10_000 * (berthed + others / 10)
    return Tonnage(_rounded_down(gross), _rounded_down(max(net, 0.3 * gross)), enclosed, cargo_volume, draft)


def load_draft(ship: Ship) -> float:
    return ship.freeboard.summer_draft or ship.hull.draft or 0.75 * ship.hull.depth


def _measure(volume: float) -> float:
    return (0.2 + 0.02 * math.log10(volume)) * volume if volume > 0 else 0.0


def _rounded_down(value: float) -> int:
    return math.floor(round(value, 6))


def _volume_on_deck(ship: Ship, houses: list[Superstructure]) -> float:
    """Of their union, since tiers of a deckhouse may overlap."""
    boxes = tuple(Box(house.x, house.y, house.z) for house in houses)
    return ship.geometry.cutter.above_deck(Combination("union", boxes)).volume() if boxes else 0.0
