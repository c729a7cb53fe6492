"""How near a ship's spaces come to its shell."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hullkit.model.ship import Ship
from hullkit_geometry.body import Body
from hullkit_geometry.kernel.distance import least_distance
from hullkit_geometry.mesh import area_vectors
from hullkit_geometry.numbers import Floats

SOLAS_EDITION = "2020"  # consolidated
MARPOL_EDITION = "2017"  # consolidated
LECTURES_EDITION = "Lee, 2012"  # class rules as K.-Y. Lee's lectures on ship design give them
HAIR = 1e-4  # m; positions nearer than this are the same
BILGE_BEGINS = math.radians(0.5)  # steeper than the bottom at the keel


def spaces_of(ship: Ship, *kinds: str) -> dict[str, Body]:
    return {name: body for name, body in ship.geometry.compartments.items() if ship.compartments[name].kind in kinds}


def triangles(body: Body) -> Floats:
    return body.vertices[body.faces]


def clamp(value: float, minimum: float, maximum: float = math.inf) -> float:
    return min(max(value, minimum), maximum)


def to_millimetre(metres: float) -> float:
    """Distances and their limits are rounded alike, so that a tank drawn on its limit passes."""
    return round(metres, 3)


class Clearance(NamedTuple):
    """A distance to the millimetre, and where it is found."""

    distance: float
    note: str


def clearance(spaces: Mapping[str, Body], surface: Floats) -> Clearance:
    """How near the nearest of some spaces comes to (n, 3, 3) triangles."""
    least = math.inf
    note = ""
    for name, body in spaces.items():
        distance, (x, y, z) = least_distance(triangles(body), surface, least)
        if distance < least - 1e-6:
            least = distance
            note = f"{name}, at ({x:z.2f}, {y:z.2f}, {z:z.2f})"
    return Clearance(to_millimetre(least), note)


def height_above_keel(ship: Ship, spaces: Mapping[str, Body]) -> Clearance:
    """The floor of the lowest of some spaces, over the keel amidships."""
    keel = float(ship.hull.body.cut_segments(0, ship.hull.x_mid)[..., 2].min())
    floor, name = min((body.bounds[0][2], name) for name, body in spaces.items())
    return Clearance(to_millimetre(floor - keel), name)


@dataclass(frozen=True, eq=False)
class Shell:
    """The hull's triangles less the deck: the flat or straight-rising `bottom`, and the `side` with bilges and ends."""

    bottom: Floats
    side: Floats

    @classmethod
    def of(cls, ship: Ship) -> Shell:
        body = ship.hull.body
        faces = body.faces[~ship.geometry.cutter.is_deck]
        plates = body.vertices[faces]
        normals = area_vectors(body.vertices, faces)
        slopes = np.arctan2(np.hypot(normals[:, 0], normals[:, 1]), -normals[:, 2])
        aft, _, low = plates.min(axis=1).T
        fore, _, _ = plates.max(axis=1).T
        is_low = (low < ship.hull.body.bounds[0][2] + ship.hull.depth / 4) & normals.any(axis=1)
        amidships = is_low & (aft <= ship.hull.x_mid) & (ship.hull.x_mid <= fore)
        deadrise = slopes[amidships].min(initial=math.pi / 4)
        is_bottom = is_low & (slopes <= deadrise + BILGE_BEGINS)
        return cls(bottom=plates[is_bottom], side=plates[~is_bottom])

    def under(self, ship: Ship, spaces: Mapping[str, Body]) -> Clearance:
        """The bottom clearance of a boundary that runs on level over the bilge."""
        return min(clearance(spaces, self.bottom), height_above_keel(ship, spaces), key=lambda found: found.distance)
