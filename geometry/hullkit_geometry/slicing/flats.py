"""Plating that lies square to an axis."""

from collections.abc import Iterable

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.mesh import area_vectors

SAME_PLANE = 2e-3  # m


def distinct(values: Iterable[float], tolerance: float = SAME_PLANE) -> list[float]:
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
        positions = body.vertices[body.faces, axis]
        is_flat = np.ptp(positions, axis=1) < 1e-7
        areas = np.abs(area_vectors(body.vertices, body.faces[is_flat])[:, axis])
        found += np.unique(positions[is_flat][areas > 5e-7 * body.surface_area, 0].round(7)).tolist()
    return distinct(found)
