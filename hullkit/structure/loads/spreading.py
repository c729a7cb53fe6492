"""How solid masses lie along the ship. Each distribution is (stations, 4): the mass aft of each, and its moments."""

from __future__ import annotations

import numpy as np

from hullkit.model.loading import Mass
from hullkit.model.ship import Ship
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats
from hullkit_geometry.slicing.slabs import aft_of, plane_of
from hullkit_geometry.waterplane import Waterplane

HULL_SHAPED_SHARE = 2 / 3  # of a lightship, spread like the buoyancy
END_ZONE = 0.2  # of the length; the rest of a lightship keeps its centre out of these


def is_lightship(ship: Ship, mass: Mass) -> bool:
    """One of the ship's lightship masses, or one that its user has called so."""
    return mass in ship.lightship or mass.name.casefold().replace(" ", "") in ("lightship", "lightweight")


def spread(mass: Mass, x: Floats) -> Floats:
    """A mass over its extent, or at its centre if it has none."""
    if mass.extent is None:
        return np.outer(x >= mass.centre[0], mass.mass * np.array([1, *mass.centre]))
    return _with_moments(mass, *_trapezoid(x, *mass.extent, mass.centre[0]))


def standard_lightship(mass: Mass, hull: Hull, x: Floats) -> Floats:
    """Two thirds like the buoyancy at the design draught, and the rest as a trapezoid that keeps the centre."""
    (stern, _, _), (bow, _, _) = hull.body.bounds
    centre = mass.centre[0]
    if not stern < centre < bow:
        return spread(mass, x)
    wet = aft_of(hull.body, x, None if hull.draft is None else plane_of(Waterplane((0, 0, hull.draft))))
    shape = wet[:, :2] / wet[-1, 0]
    middle = shape[-1, 1]
    margin = END_ZONE * (bow - stern)
    farthest = stern + margin if centre < middle else bow - margin
    share = float(np.clip((centre - farthest) / (middle - farthest), 0, HULL_SHAPED_SHARE))
    rest = np.column_stack(_trapezoid(x, stern, bow, (centre - share * middle) / (1 - share)))
    return _with_moments(mass, *(share * shape + (1 - share) * rest).T)


def spread_boxes(masses: Floats, centres: Floats, lengths: Floats, x: Floats) -> Floats:
    """Masses that are each even along their length, as containers are."""
    spans, which = np.unique(np.column_stack([centres[:, 0] - lengths / 2, lengths]), axis=0, return_inverse=True)
    mass, port, up = (np.bincount(which.ravel(), masses * lever) for lever in (1, centres[:, 1], centres[:, 2]))
    start, length = spans.T
    share = np.clip((x[:, None] - start) / length, 0, 1)
    return np.column_stack([share @ mass, share * (start + share * length / 2) @ mass, share @ port, share @ up])


def _trapezoid(x: Floats, aft: float, fore: float, centre: float) -> tuple[Floats, Floats]:
    """A unit mass and its moment. A centre outside the middle third gives a triangle on a shorter base."""
    start = max(aft, 3 * centre - 2 * fore)
    end = min(fore, 3 * centre - 2 * aft)
    length = end - start
    tilt = 6 * ((centre - start) / length - 0.5)
    u = np.clip((x - start) / length, 0, 1)
    share = (1 - tilt) * u + tilt * u**2
    return share, start * share + length * ((1 - tilt) * u**2 / 2 + 2 * tilt * u**3 / 3)


def _with_moments(mass: Mass, share: Floats, moment: Floats) -> Floats:
    return mass.mass * np.column_stack([share, moment, share * mass.centre[1], share * mass.centre[2]])
