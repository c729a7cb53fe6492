"""The wetted hull as panels of even size, checked against the hull they stand for."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from manifold3d import Manifold

from hullkit.core.blocks import Block, Facts
from hullkit.core.results import Result
from hullkit.motions.seakeeping.coarsening import coarsen, in_planes, loose_area_vectors
from hullkit_geometry.body import Body, Immersion
from hullkit_geometry.booleans import to_body
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.numbers import Floats
from hullkit_geometry.waterplane import Waterplane

DEFAULT_PANELS = 1000
MOST_PANELS = 9000
RADII_PER_WAVE = 8  # Capytaine's rule for the shortest wave that a panel resolves
LONGEST_SIDE = 1.6  # of the mean side
DETAIL = 0.005  # of the mean side; finer detail is dropped before the thinning starts
ASYMMETRY = 0.005  # of the largest section
POOR_FIT = 0.01
NO_FIT = 0.05
STILL_WATER = Waterplane((0.0, 0.0, 0.0))
Y = 1
Z = 2


@dataclass(frozen=True, eq=False)
class Panels(Result):
    """Triangles (n, 3, 3) in level axes with the water at z = 0; only those to port if `symmetric`.

    `lid` closes the waterplane. `errors` are the shares by which the panels miss the hull's own figures.
    `shortest_wave` is the least wave length in metres that they resolve.
    """

    count: int
    symmetric: bool
    shortest_wave: float
    errors: dict[str, float]
    hull: Floats = field(repr=False)
    lid: Floats = field(repr=False)

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Panels", self.count, ""),
            ("Shortest wave resolved", self.shortest_wave, "m"),
            *((f"Error in {name}", round(100 * error, 4), "%") for name, error in self.errors.items()),
        )
        yield Facts("Wetted hull, solved as one half" if self.symmetric else "Wetted hull", rows)


def below_water(solid: Manifold) -> Manifold:
    return solid.trim_by_plane((0, 0, -1), 0)


def side_for(wetted: Body, count: int) -> float:
    """The side of `count` equilateral triangles that together have the wetted area."""
    return math.sqrt(float(np.linalg.norm(loose_area_vectors(wetted_triangles(wetted)), axis=1).sum()) / count / 0.433)


def wetted_triangles(wetted: Body) -> Floats:
    vertices = _snap_to_planes(wetted, (Z,))
    return vertices[wetted.faces[~in_planes(vertices, wetted.faces, (Z,))]]


def panel_hull(solid: Manifold, exact: Immersion, count: int) -> Panels:
    """About `count` panels on a hull that floats with the water at z = 0, and whose true figures are `exact`."""
    wetted = below_water(solid)
    side = side_for(to_body(wetted), count)
    port = wetted.trim_by_plane((0, 1, 0), 0)
    symmetric = _are_alike(port, wetted.mirror((0, 1, 0)).trim_by_plane((0, 1, 0), 0))
    # Simplifying moves vertices, so it comes before the cuts that put them in the planes.
    part = below_water(solid.as_original().simplify(DETAIL * min(side, -wetted.bounding_box()[2])))
    axes = (Y, Z) if symmetric else (Z,)
    copies = 2 if symmetric else 1
    if symmetric:
        part = part.trim_by_plane((0, 1, 0), 0)
    fine = to_body(part.refine_to_length(side / 2))
    vertices, faces = coarsen(_snap_to_planes(fine, axes), fine.faces, count // copies, LONGEST_SIDE * side, axes)
    hull = vertices[faces[~in_planes(vertices, faces, axes)]]
    lid = vertices[faces[in_planes(vertices, faces, (Z,))]]
    if len(hull) * copies > MOST_PANELS:
        raise HullkitError(
            f"The wetted hull has so much detail that it needs {len(hull) * copies:,} panels, beyond the limit of "
            f"{MOST_PANELS:,}. Leave out its small appendages."
        )
    whole = np.vstack([hull, hull[:, ::-1] * (1, -1, 1)]) if symmetric else hull
    radius = float(np.linalg.norm(hull - hull.mean(axis=1, keepdims=True), axis=2).max())
    return Panels(len(whole), symmetric, RADII_PER_WAVE * radius, _fit_errors(whole, exact), hull, lid)


def quadrature(triangles: Floats) -> tuple[Floats, Floats]:
    """Points and their shares of the outward area vector. The middles of the sides integrate a quadratic exactly."""
    points = (triangles + np.roll(triangles, 1, axis=1)) / 2
    return points.reshape(-1, 3), np.repeat(loose_area_vectors(triangles) / 3, 3, axis=0)


def _snap_to_planes(body: Body, axes: tuple[int, ...]) -> Floats:
    vertices = body.vertices.copy()
    near = np.abs(vertices[:, axes]) < 1e-7 * math.dist(*body.bounds)
    vertices[:, axes] = np.where(near, 0.0, vertices[:, axes])
    return vertices


def _are_alike(port: Manifold, mirrored: Manifold) -> bool:
    if port.is_empty() or mirrored.is_empty():
        return False
    halves = to_body(port), to_body(mirrored)
    low = np.min([half.bounds[0] for half in halves], axis=0)
    high = np.max([half.bounds[1] for half in halves], axis=0)
    stations = low[0] + (high[0] - low[0]) * (np.arange(101) + 0.5) / 101
    first, second = (half.sections(stations) for half in halves)
    return bool((np.abs(first - second) <= ASYMMETRY * np.abs(first).max(axis=0)).all())


def _fit_errors(triangles: Floats, exact: Immersion) -> dict[str, float]:
    points, vectors = quadrature(triangles)
    x, y, z = points.T
    plan = -vectors[:, Z]
    area = plan.sum()
    errors = {
        "volume": -(plan @ z) / exact.volume - 1,
        "waterplane area": area / exact.area - 1,
        "transverse inertia": (plan @ y**2 - (plan @ y) ** 2 / area) / exact.inertia_t - 1,
        "longitudinal inertia": (plan @ x**2 - (plan @ x) ** 2 / area) / exact.inertia_l - 1,
    }
    name = max(errors, key=lambda key: abs(errors[key]))
    message = f"{len(triangles):,} panels miss the hull's {name} by {errors[name]:+.1%}. Ask for more panels."
    if not abs(errors[name]) <= NO_FIT:
        raise HullkitError(message)
    if abs(errors[name]) > POOR_FIT:
        warn(message)
    return {key: float(value) for key, value in errors.items()}
