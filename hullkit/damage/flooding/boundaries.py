"""Measures of the hull and its spaces that the damage rules refer to."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hullkit.damage.flooding.breaching import floodable_parts
from hullkit.model.ship import Ship
from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats

TOUCH = 1e-3  # m; a damage must go this far into a space to open it
SIDES = {"starboard": -1.0, "port": 1.0}  # the sign of y


class WaterlineSide(NamedTuple):
    """One side of a waterline: its distance from the centreline at each `x`, and 0 beyond its ends."""

    x: Floats
    breadth: Floats

    @classmethod
    def of(cls, hull: Body, draft: float, sign: float) -> WaterlineSide:
        segments = hull.cut_segments(2, draft)[..., :2] * (1, sign)
        if not len(segments):
            raise HullkitError(f"The hull has no waterline at a draught of {draft:g} m.")
        segments = segments[np.abs(segments[:, 1, 0] - segments[:, 0, 0]) > 1e-9]
        x = np.unique(segments[..., 0])
        (x0, y0), (x1, y1) = segments.transpose(1, 2, 0)
        breadth = np.empty_like(x)
        for start in range(0, len(x), 256):  # in batches, to bound the memory on a fine mesh
            share = (x[start : start + 256, None] - x0) / (x1 - x0)
            crossings = np.where((share >= 0) & (share <= 1), y0 + share * (y1 - y0), -np.inf)
            breadth[start : start + 256] = crossings.max(axis=1)
        return cls(np.r_[x[0] - TOUCH, x, x[-1] + TOUCH], np.r_[0.0, breadth, 0.0])

    def at(self, x: ArrayLike) -> Floats:
        return np.interp(np.asarray(x, dtype=float), self.x, self.breadth)


def distinct(values: Iterable[float], tolerance: float = 2 * TOUCH) -> list[float]:
    """In order, each run of near values given by its lowest."""
    kept: list[float] = []
    for value in sorted(values):
        if not kept or value > kept[-1] + tolerance:
            kept.append(float(value))
    return kept


def flat_faces(bodies: Iterable[Body], axis: int) -> list[float]:
    """Where the bodies have plating square to an axis: bulkheads for 0 and 1, decks for 2."""
    found: list[float] = []
    for body in bodies:
        corners = body.vertices[body.faces]
        flat = corners[np.ptp(corners[..., axis], axis=1) < 1e-7]
        areas = np.abs(np.cross(flat[:, 1] - flat[:, 0], flat[:, 2] - flat[:, 0])[:, axis])
        found += np.unique(flat[areas > 1e-6 * body.surface_area, 0, axis].round(7)).tolist()
    return distinct(found)


def transverse_bulkheads(ship: Ship) -> list[float]:
    """Every x inside the hull's length at which a space has a square end."""
    shared = ship.geometry.shared
    if "transverse bulkheads" not in shared:
        houses = [name for name, house in ship.superstructures.items() if house.buoyant and house.space is None]
        bodies = [*ship.geometry.compartments.values(), *(ship.geometry.superstructures[name] for name in houses)]
        (stern, _, _), (bow, _, _) = ship.hull.body.bounds
        shared["transverse bulkheads"] = [x for x in flat_faces(bodies, 0) if stern + 2 * TOUCH < x < bow - 2 * TOUCH]
    return shared["transverse bulkheads"]


def space_extents(ship: Ship) -> dict[str, tuple[float, float]]:
    """The aft and the fore end of every space that can flood."""
    found: dict[str, tuple[float, float]] = {}
    for name, body in floodable_parts(ship):
        aft, fore = found.get(name, (np.inf, -np.inf))
        found[name] = min(aft, body.bounds[0][0]), max(fore, body.bounds[1][0])
    return found
