"""Checks that a triangle mesh encloses a volume, before anything is integrated over it."""

import numpy as np
from numpy.typing import ArrayLike

from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.kernel.tree import BATCH
from hullkit_geometry.numbers import Floats, Integers


def unmatched_edges(faces: Integers) -> Integers:
    """(n, 2): the edges that no neighbour runs back along. A closed, consistently wound mesh has none."""
    start = faces.ravel()
    end = np.roll(faces, -1, axis=1).ravel()
    size = int(faces.max()) + 1
    keys, edge = np.unique(np.minimum(start, end) * size + np.maximum(start, end), return_inverse=True)
    return np.column_stack(np.divmod(keys[np.bincount(edge, weights=np.sign(end - start)) != 0], size))


def connected_pieces(faces: Integers) -> Integers:
    """For each triangle, the number of the piece that it is joined to by shared vertices."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    size = int(faces.max()) + 1
    links = coo_array((np.ones(2 * len(faces)), (faces[:, :2].ravel(), faces[:, 1:].ravel())), shape=(size, size))
    return np.unique(connected_components(links, directed=False)[1][faces[:, 0]], return_inverse=True)[1]


def area_vectors(vertices: Floats, faces: Integers) -> Floats:
    """(n, 3): each triangle's normal, as long as its area."""
    vectors = np.empty((len(faces), 3))
    for start in range(0, len(faces), BATCH):
        a, b, c = vertices[faces[start : start + BATCH]].transpose(1, 0, 2)
        vectors[start : start + BATCH] = np.cross(b - a, c - a) / 2
    return vectors


def signed_volume(vertices: Floats, faces: Integers) -> float:
    a, b, c = (vertices - vertices.mean(axis=0))[faces].transpose(1, 0, 2)
    return float(np.einsum("ij,ij->", a, np.cross(b, c)) / 6)


def closed_body(vertices: ArrayLike, faces: ArrayLike, name: str = "The mesh") -> Body:
    """The body that an indexed mesh encloses, or an error that says where it is open or that it is inside out."""
    points = np.asarray(vertices, dtype=np.float64)
    triangles = np.asarray(faces, dtype=np.int64)
    if not triangles.size:
        raise HullkitError(f"{name} has no triangles.")
    if not np.isfinite(points).all():
        raise HullkitError(f"{name} has coordinates that are not finite numbers.")
    loose = unmatched_edges(triangles)
    if len(loose):
        x, y, z = points[loose[0]].mean(axis=0)
        raise HullkitError(
            f"{name} is not closed: {len(loose)} edges are open or wrongly wound, one at ({x:.3f}, {y:.3f}, {z:.3f})."
        )
    if signed_volume(points, triangles) <= 0:
        raise HullkitError(f"{name} encloses no volume, or faces inward.")
    used, renumbered = np.unique(triangles, return_inverse=True)
    return Body(points[used], renumbered.reshape(-1, 3))


def drawn_out(vertices: Floats, faces: Integers, axis: int, position: float) -> Body:
    """The body between an open patch and the plane at `position` along an axis, which its triangles must face."""
    count = len(vertices)
    far = vertices.copy()
    far[:, axis] = position
    start = faces.ravel()
    end = np.roll(faces, -1, axis=1).ravel()
    rim = ~np.isin(start * count + end, end * count + start)
    start = start[rim]
    end = end[rim]
    walls = np.column_stack([start, end, end + count, start, end + count, start + count]).reshape(-1, 3)
    return Body(np.vstack([vertices, far]), np.vstack([faces[:, ::-1], faces + count, walls]))
