"""How a loading's mass is spread about its centre of gravity."""

from __future__ import annotations

import numpy as np

from hullkit.flotation.condition import Condition, containers_of
from hullkit.model.contents import Contents
from hullkit.model.loading import Mass
from hullkit.motions.seakeeping.panels import quadrature
from hullkit_geometry.body import Body
from hullkit_geometry.booleans import to_body, to_manifold
from hullkit_geometry.errors import warn
from hullkit_geometry.numbers import Floats, Point

MOST_IN_POINTS = 0.2  # of the displacement


def inertia_tensor(condition: Condition, centre: Point) -> Floats:
    """(3, 3) in t·m², in ship axes about `centre`. Liquids count as frozen."""
    ship = condition.ship
    masses = condition.loading.masses
    light = [mass for mass in masses if mass in ship.lightship] or sorted(masses, key=lambda mass: mass.mass)[-1:]
    steel = max(light, key=lambda mass: mass.mass, default=None)
    shell = _shell_variances(ship.hull.body)
    parts = [(held.mass, held.upright_centre, _covariance(held)) for held in condition.contents]
    points = []
    for mass in masses:
        if mass.extent is not None:
            breadth = max(ship.hull.beam - 2 * abs(mass.centre[1]), 0)
            across = shell[1:] if mass in light else np.array([breadth, mass.height or 0]) ** 2 / 12
            variances = np.array([_lengthwise_variance(mass, *mass.extent), *across])
        elif mass is steel:
            variances = shell
        else:
            variances = np.zeros(3)
            points.append(mass)
        parts.append((mass.mass, mass.centre, np.diag(variances)))
    if (boxes := containers_of(ship, condition.loading)) is not None:
        parts += zip(boxes.masses, boxes.centres, map(np.diag, boxes.sizes**2 / 12), strict=True)
    if (share := sum(mass.mass for mass in points) / condition.displacement) > MOST_IN_POINTS:
        warn(
            f"Masses with no extent, such as {max(points, key=lambda mass: mass.mass).name!r}, make up {share:.0%} of "
            "the displacement and count as points, so the radii of gyration may be too small. Give them extents, or "
            "give radii_of_gyration."
        )
    tonnes, centres, covariances = (np.array(column) for column in zip(*parts, strict=True))
    arms = centres - centre
    second = np.tensordot(tonnes, covariances, 1) + (tonnes * arms.T) @ arms
    return np.trace(second) * np.eye(3) - second


def _lengthwise_variance(mass: Mass, aft: float, fore: float) -> float:
    """Of a trapezoid with the mass's centre, or beyond the middle third of a triangle, as the girder loads have it."""
    nearest = min(mass.centre[0] - aft, fore - mass.centre[0])
    length = min(fore - aft, 3 * nearest)
    return length**2 / 12 - (length / 2 - nearest) ** 2


def _shell_variances(body: Body) -> Floats:
    points, vectors = quadrature(body.vertices[body.faces])
    return np.diag(np.cov(points.T, aweights=np.linalg.norm(vectors, axis=1), ddof=0))


def _covariance(held: Contents) -> Floats:
    body = held.body
    if held.fraction < 1:
        level = body.filled(held.moulded_volume).waterplane.point[2]
        body = to_body(to_manifold(body).trim_by_plane((0, 0, -1), -level))
    corners = body.vertices[body.faces] - held.upright_centre
    with_sums = np.concatenate([corners, corners.sum(axis=1, keepdims=True)], axis=1)
    # Each face spans a tetrahedron with the centre.
    return np.einsum("n,nki,nkj->ij", np.linalg.det(corners) / 120, with_sums, with_sums) / held.moulded_volume
