"""The midship section of an inland ship, measured for Michalski's scantling algorithm."""

from typing import Any

import numpy as np

from hullkit.model.settings.weights import InlandSection
from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of
from hullkit_geometry.body import Body

CARGO_KINDS = ("cargo", "container", "liquid_cargo")
WIDEST_FRAMES = 1.2  # m; a wider table counts web frames, which do not set the plating
THINNEST_SPACE = 0.2  # m between the cargo and the shell, for a double side or bottom


def cargo_of(ship: Ship) -> str:
    liquid = traits_of(ship.type).carries_oil or any(
        space.kind == "liquid_cargo" for space in ship.compartments.values()
    )
    return "liquid" if liquid else "dry"


def measured_section(ship: Ship, given: InlandSection) -> InlandSection:
    """`given`, with what it leaves out read from the frames, and the holds and coamings nearest amidships."""
    hull = ship.hull
    found = dict[str, Any]()
    if ship.frames and ship.frames.spacing_at(hull.x_mid) <= WIDEST_FRAMES:
        found["frame_spacing"] = ship.frames.spacing_at(hull.x_mid)
    holds = [ship.geometry.compartments[s.name] for s in ship.compartments.values() if s.kind in CARGO_KINDS]
    if holds:
        (_, starboard, bottom), (_, port, _) = _midship_bounds(holds, hull.x_mid)
        found["double_bottom"] = bottom if bottom > THINNEST_SPACE else 0.0
        found["double_side"] = bool(hull.beam - (port - starboard) > 2 * THINNEST_SPACE)
        found["inner_bottom_breadth"] = min(port - starboard, hull.beam)
    coamings = [ship.geometry.superstructures[s.name] for s in ship.superstructures.values() if s.kind == "coaming"]
    if coamings:
        (_, starboard, _), (_, port, top) = _midship_bounds(coamings, hull.x_mid)
        found |= {"hatch_breadth": port - starboard, "coaming_height": max(top - hull.depth, 0.0)}
    return given.model_copy(update={key: value for key, value in found.items() if getattr(given, key) is None})


def _midship_bounds(bodies: list[Body], x_mid: float) -> tuple[list[float], list[float]]:
    """The box around the body nearest amidships and those abreast of it."""
    x = min((body.centre[0] for body in bodies), key=lambda centre: abs(centre - x_mid))
    bounds = np.array([body.bounds for body in bodies if body.bounds[0][0] < x < body.bounds[1][0]])
    return bounds[:, 0].min(axis=0).tolist(), bounds[:, 1].max(axis=0).tolist()
