"""Measures of the hull and its spaces that the damage rules refer to."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hullkit.flotation.flooded_spaces import floodable_parts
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


def space_extents(ship: Ship) -> dict[str, tuple[float, float]]:
    """The aft and the fore end of every space that can flood."""
    found: dict[str, tuple[float, float]] = {}
    for name, body in floodable_parts(ship):
        aft, fore = found.get(name, (np.inf, -np.inf))
        found[name] = min(aft, body.bounds[0][0]), max(fore, body.bounds[1][0])
    return found
