"""Polygons as triangles."""

from collections.abc import Sequence

import numpy as np
from manifold3d import triangulate

from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, Integers


def split_polygons(vertices: Floats, corners: Integers, sizes: Integers, name: str) -> Integers:
    """The triangles of polygons whose corners follow one another in `corners`. They may be concave."""
    if not corners.size or corners.min() < 0 or corners.max() >= len(vertices):
        raise HullkitError(f"{name} is damaged: a face uses a vertex that is not among its {len(vertices):,}.")
    if not np.isfinite(vertices).all():
        raise HullkitError(f"{name} has coordinates that are not finite numbers.")
    starts = np.cumsum(sizes) - sizes
    triangles, quads = (corners[starts[sizes == size, None] + np.arange(size)] for size in (3, 4))
    larger = [
        flat_triangles(vertices, [corners[start : start + size]])
        for start, size in zip(starts[sizes > 4], sizes[sizes > 4], strict=True)
    ]
    return np.vstack([triangles, split_quads(vertices, quads), *larger])


def split_quads(vertices: Floats, quads: Integers) -> Integers:
    """Along the shorter diagonal, which a mirror image shares, unless that one runs outside."""
    a, b, c, d = vertices[quads].transpose(1, 0, 2)
    first_folds = np.einsum("ij,ij->i", np.cross(b - a, c - a), np.cross(c - a, d - a)) <= 0
    second_folds = np.einsum("ij,ij->i", np.cross(c - b, d - b), np.cross(d - b, a - b)) <= 0
    first = np.linalg.norm(c - a, axis=1)
    second = np.linalg.norm(d - b, axis=1)
    rank = (vertices * (1.0, 0.0, 0.618)).sum(axis=1)[quads]  # settles a tie alike on both sides of the ship
    shorter = np.where(np.isclose(first, second, rtol=1e-9, atol=0), rank.argmin(axis=1) % 2 == 1, second < first)
    use_second = np.where(first_folds == second_folds, shorter, first_folds)
    return np.where(use_second[:, None], np.roll(quads, -1, axis=1), quads)[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)


def loop_area(points: Floats) -> Floats:
    """The normal of a closed loop, as long as the area that it surrounds."""
    points = points - points[0]
    return np.cross(points, np.roll(points, -1, axis=0)).sum(axis=0) / 2


def flat_triangles(vertices: Floats, loops: Sequence[Integers]) -> Integers:
    """Triangles within loops that lie about in one plane, wound as they are. A loop wound the other way is a hole."""
    normal = sum((loop_area(vertices[loop]) for loop in loops), np.zeros(3))
    axis = int(abs(normal).argmax())
    view = [(axis + 1) % 3, (axis + 2) % 3][:: 1 if normal[axis] >= 0 else -1]
    outlines = [np.ascontiguousarray(vertices[loop][:, view]) for loop in loops]
    return np.concatenate(loops)[triangulate(outlines, allow_convex=False)].reshape(-1, 3)
