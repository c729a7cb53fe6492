"""The view of the sea ahead from the bridge: SOLAS V/22.1.1."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullkit.model.ship import Ship
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, Point
from hullkit_geometry.waterplane import Waterplane

EYE_UNDER_ROOF = 1.2  # an eye 1.8 m above the floor of a wheelhouse 3 m high
LEAST_LENGTH = 55.0  # m over all, from which V/22.1 applies
# V/22.1.1: the sea may be hidden for two ship lengths ahead of the bow, or for 500 m if that is less.
BLIND_SHIP_LENGTHS = 2
MAX_BLIND_DISTANCE = 500.0  # m


def conning_position(ship: Ship) -> Point | None:
    """The eye on the bridge: as given, or else at the front of the highest deckhouse that spans the centreline."""
    if ship.containers.conning_position:
        return ship.containers.conning_position
    bodies = ship.geometry.superstructures
    houses = [bodies[name].bounds for name, house in ship.superstructures.items() if house.kind == "deckhouse"]
    # A funnel or crane is often higher than the bridge, but is narrow.
    widest = max((high[1] - low[1] for low, high in houses), default=0.0)
    bridges = [high for low, high in houses if low[1] < 0 < high[1] and high[1] - low[1] >= widest / 2]
    if not bridges:
        return None
    front, _, roof = max(bridges, key=lambda high: (high[2], high[0]))
    return front, 0.0, roof - EYE_UNDER_ROOF


def blind_limit(ship: Ship) -> float:
    """How far ahead of the bow the sea may be hidden."""
    return min(BLIND_SHIP_LENGTHS * ship.hull.loa, MAX_BLIND_DISTANCE)


def stacking_waterplane(ship: Ship) -> Waterplane:
    """The waterline for which the deck stacks are laid out. With no draught at all, half the depth is taken."""
    hull = ship.hull
    data = ship.containers
    return Waterplane.at_draft(hull.x_mid, data.draft or hull.draft or hull.depth / 2, -data.trim / hull.lpp)


@dataclass(frozen=True)
class View:
    """What an eye at `eye` sees of the sea ahead of `bow`. All points are in ship axes, and heel is left out."""

    eye: Point
    bow: Point
    water: Waterplane

    @classmethod
    def of(cls, ship: Ship, eye: Point, water: Waterplane) -> View:
        upright = Waterplane.at_draft(0.0, water.draft_at(0.0), water.draft_at(1.0) - water.draft_at(0.0))
        if upright.height(eye) <= 0:
            raise HullkitError(f"The conning position, at z = {eye[2]:g} m, is under water. See [containers].")
        # A bulb under water is not the bow that the rule measures from.
        vertices = ship.hull.body.vertices
        heights = upright.height(vertices)
        dry = vertices[heights >= min(heights.max(), 0.0)]
        x, _, z = dry[dry[:, 0].argmax()].tolist()
        return cls(eye, (x, 0.0, z), upright)

    def blind_distances(self, points: Floats) -> Floats:
        """How far ahead of the bow the sea is hidden by each of (n, 3) points; inf for one at eye level or above."""
        eye, bow = self.water.to_earth([self.eye, self.bow])
        x, _, height = self.water.to_earth(points).T
        reach = np.divide((x - eye[0]) * eye[2], eye[2] - height, out=np.full(len(x), np.inf), where=height < eye[2])
        ahead = (points[:, 0] > self.eye[0] + 1e-6) & (height > 0)
        return np.where(ahead, np.maximum(eye[0] + reach - bow[0], 0.0), 0.0)

    def ceiling(self, x: Floats, distance: float) -> Floats:
        """The z of the sight line that meets the sea `distance` ahead of the bow; inf abaft the eye."""
        bow = self.water.to_earth([self.bow])[0]
        level = float(np.dot(self.water.point, self.water.normal))
        far_x, _, far_z = np.array([bow[0] + distance, 0.0, level]) @ np.array(self.water.axes)
        line = self.eye[2] + (x - self.eye[0]) * (far_z - self.eye[2]) / (far_x - self.eye[0])
        return np.where(x > self.eye[0], line, np.inf)


def stacking_view(ship: Ship) -> View | None:
    """The view that limits the deck stacks, if the rule applies and the ship has a bridge."""
    eye = conning_position(ship) if ship.hull.loa >= LEAST_LENGTH else None
    return View.of(ship, eye, stacking_waterplane(ship)) if eye else None
