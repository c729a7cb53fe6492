"""Transverse bulkheads, found where the spaces end."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from hullkit.measures.caching import once_per_geometry, once_per_ship
from hullkit.measures.decks import bulkhead_deck_heights
from hullkit.model.ship import Ship
from hullkit_geometry.body import Body
from hullkit_geometry.numbers import Floats
from hullkit_geometry.slicing.flats import flat_faces
from hullkit_geometry.waterplane import Waterplane

CLOSED_SHARE = 0.6  # of the section's upper half and of its lower: ducts and wing tanks may run on through
HAIR = 1e-4  # m
AT_HULL_END = 2e-3  # m


@once_per_geometry
def transverse_bulkheads(ship: Ship) -> list[float]:
    """From aft, every x inside the hull's length at which a space has a square end, however small."""
    houses = [name for name, house in ship.superstructures.items() if house.buoyant and house.space is None]
    bodies = [*ship.geometry.compartments.values(), *(ship.geometry.superstructures[name] for name in houses)]
    return [x for x in flat_faces(bodies, 0) if _is_inside(ship, x)]


@once_per_ship
def main_bulkheads(ship: Ship) -> list[float]:
    """From aft, each x at which spaces end over most of the hull's section, up to the bulkhead deck."""
    bodies = list(ship.geometry.compartments.values())
    ends = np.array([[low[0], high[0]] for low, high in (body.bounds for body in bodies)]).reshape(-1, 2)
    found = []
    for x in np.unique(ends.round(6)).tolist():
        starting = [body for body, (aft, _) in zip(bodies, ends, strict=True) if abs(aft - x) < HAIR]
        ending = [body for body, (_, fore) in zip(bodies, ends, strict=True) if abs(fore - x) < HAIR]
        if _is_inside(ship, x) and (_fills_section(ship, starting, x + HAIR) or _fills_section(ship, ending, x - HAIR)):
            found.append(x)
    return found


def _is_inside(ship: Ship, x: float) -> bool:
    (stern, _, _), (bow, _, _) = ship.hull.body.bounds
    return stern + AT_HULL_END < x < bow - AT_HULL_END


def _fills_section(ship: Ship, spaces: list[Body], x: float) -> bool:
    hull = ship.hull.body
    heights = hull.cut_segments(0, x)[..., 2] if spaces else np.empty(0)
    if not heights.size:
        return False
    keel = float(heights.min())
    deck = min(float(bulkhead_deck_heights(ship, x)), float(heights.max()))
    if deck <= keel:
        return False
    return bool((_halves(spaces, x, keel, deck) >= CLOSED_SHARE * _halves([hull], x, keel, deck)).all())


def _halves(bodies: Iterable[Body], x: float, keel: float, deck: float) -> Floats:
    """The bodies' sectional area in the lower and in the upper half of the height between keel and deck."""
    planes = [Waterplane((x, 0.0, height)) for height in ((keel + deck) / 2, deck)]
    below = np.sum([[body.sections(x, plane)[0, 0] for plane in planes] for body in bodies], axis=0)
    return np.diff(below, prepend=0.0)
