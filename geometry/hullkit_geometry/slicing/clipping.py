"""Compiled measures of how far a mesh reaches within part of a damage."""

import numpy as np

from hullkit_geometry.kernel.compiling import compiled
from hullkit_geometry.numbers import Floats, Integers


@compiled
def heights_reached(vertices: Floats, faces: Integers, depths: Floats, limit: float) -> tuple[float, float]:
    """The lowest and the highest z of the part of a mesh whose `depths` are less than `limit`."""
    low, high = np.inf, -np.inf
    for face in range(len(faces)):
        for corner in range(3):
            a, b = faces[face, corner], faces[face, (corner + 1) % 3]
            if depths[a] < limit:
                share = 1.0 if depths[b] < limit else (limit - depths[a]) / (depths[b] - depths[a])
                z = vertices[a, 2] + share * (vertices[b, 2] - vertices[a, 2])
                low, high = min(low, z, vertices[a, 2]), max(high, z, vertices[a, 2])
    return low, high


@compiled
def _kept(polygon: Floats, count: int, axis: int, sign: float, edge: float, out: Floats) -> int:
    """Put in `out` the part of a convex polygon on the `sign` side of an edge; return its number of corners."""
    kept = 0
    for i in range(count):
        j = (i + 1) % count
        here, there = sign * (polygon[i, axis] - edge), sign * (polygon[j, axis] - edge)
        if here >= 0:
            for column in range(3):
                out[kept, column] = polygon[i, column]
            kept += 1
        if here * there < 0:
            for column in range(3):
                out[kept, column] = polygon[i, column] + here / (here - there) * (
                    polygon[j, column] - polygon[i, column]
                )
            kept += 1
    return kept


@compiled
def least_depths(triangles: Floats, us: Floats, vs: Floats, surface: Floats, inset: float) -> Floats:
    """For triangles in (u, v, w), the least of `w - surface` in each cell of a grid, or infinity if it is empty.

    `surface` is given on the lines `us`. Cells are drawn in by `inset`, so that a face on their edge is in neither.
    """
    least = np.full((len(us) - 1, len(vs) - 1), np.inf)
    strip, first, second = np.empty((12, 3)), np.empty((12, 3)), np.empty((12, 3))
    for t in range(len(triangles)):
        triangle = triangles[t]
        u0, u1, v0, v1 = triangle[:, 0].min(), triangle[:, 0].max(), triangle[:, 1].min(), triangle[:, 1].max()
        for i in range(len(us) - 1):
            if us[i + 1] <= u0 or us[i] >= u1:
                continue
            count = _kept(first, _kept(triangle, 3, 0, 1.0, us[i] + inset, first), 0, -1.0, us[i + 1] - inset, strip)
            slope = (surface[i + 1] - surface[i]) / (us[i + 1] - us[i])
            for j in range(len(vs) - 1):
                if vs[j + 1] <= v0 or vs[j] >= v1:
                    continue
                above = _kept(strip, count, 1, 1.0, vs[j] + inset, first)
                for corner in range(_kept(first, above, 1, -1.0, vs[j + 1] - inset, second)):
                    depth = second[corner, 2] - surface[i] - slope * (second[corner, 0] - us[i])
                    least[i, j] = min(least[i, j], depth)
    return least
