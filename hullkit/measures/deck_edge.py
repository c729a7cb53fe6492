"""Where the deck meets the side."""

from __future__ import annotations

import numpy as np

from hullkit.model.ship import Ship
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats
from hullkit_geometry.slicing.sections import section_segments

STATIONS = 81


def deck_edge(ship: Ship) -> Floats:
    """(n, 3): points of the hull's deck edge on both sides, between the perpendiculars."""
    if "deck edge" not in ship.geometry.shared:
        ship.geometry.shared["deck edge"] = _traced(ship.hull)
    return ship.geometry.shared["deck edge"]


def _traced(hull: Hull) -> Floats:
    """The edge is the point of each section that lies farthest up and out, at 45°."""
    (stern, _, _), (bow, _, _) = hull.body.bounds
    inset = 1e-9 * hull.loa
    stations = np.linspace(max(hull.x_ap, stern + inset), min(hull.x_fp, bow - inset), STATIONS)
    station, ends = section_segments(hull.body, stations)
    station, points = np.tile(station, 2), ends.reshape(-1, 3)
    edges = []
    for side in (1, -1):
        reach, farthest = side * points[:, 1] + points[:, 2], np.full(STATIONS, -np.inf)
        np.maximum.at(farthest, station, reach)
        edges.append(points[reach == farthest[station]])
    edge = np.vstack(edges)
    is_bulb = (edge[:, 0] > hull.x_fp - 0.1 * hull.lpp) & (edge[:, 2] < 0.8 * hull.depth)
    return edge[~is_bulb]
