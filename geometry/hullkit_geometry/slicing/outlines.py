"""Flat views of a body, for drawings. A view along an axis has the other two as its coordinates, in order."""

import numpy as np
import shapely
from manifold3d import Manifold

from hullkit_geometry.body import Body
from hullkit_geometry.booleans import to_manifold
from hullkit_geometry.numbers import Floats

_IN_VIEW = {0: [1, 2], 1: [0, 2], 2: [0, 1]}


def cut_lines(body: Body, axis: int, position: float) -> shapely.Geometry:
    """The polylines in which a plane cuts a surface, which need not be closed."""
    return shapely.line_merge(shapely.multilinestrings(body.cut_segments(axis, position)[..., _IN_VIEW[axis]]))


def polylines(lines: shapely.Geometry) -> list[Floats]:
    return [shapely.get_coordinates(part) for part in shapely.get_parts(lines) if part.length > 0]


def cut_rings(body: Body, axis: int, position: float) -> list[Floats]:
    """The closed outlines of a cut; holes run clockwise."""
    if not body.bounds[0][axis] < position < body.bounds[1][axis]:
        return []
    return list(_facing(body, axis).slice(position).to_polygons())


def silhouette(body: Body, axis: int) -> list[Floats]:
    """The closed outlines of the body's shadow."""
    rings = _facing(body, axis).project().to_polygons()
    areas = [shapely.Polygon(ring).area for ring in rings]
    return [ring for ring, area in zip(rings, areas, strict=True) if area > 1e-6 * max(areas)]


def closed(ring: Floats) -> Floats:
    return np.vstack([ring, ring[:1]])


def _facing(body: Body, axis: int) -> Manifold:
    return to_manifold(body).transform(np.eye(4)[[*_IN_VIEW[axis], axis]])
