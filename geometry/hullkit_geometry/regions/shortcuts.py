"""Ways for the mesh cutter to do less work for the same spaces."""

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.numbers import Integers


def is_symmetric(body: Body) -> bool:
    """Whether the mesh is its own mirror image in the centreline plane, triangle for triangle and to the last bit."""
    x, y, z = body.vertices.T
    order = np.lexsort((y, z, x))
    mirror_order = np.lexsort((-y, z, x))
    if not np.array_equal(y[order], -y[mirror_order]) or len(x) >= 2**21:
        return False
    twins = np.empty_like(order)
    twins[order] = mirror_order

    def keys(faces: Integers) -> Integers:
        return np.sort(np.sort(faces, axis=1) @ (1, 2**21, 2**42))

    return np.array_equal(keys(body.faces), keys(twins[body.faces]))


def mirror_image(body: Body) -> Body:
    return Body(body.vertices * (1, -1, 1) + 0.0, body.faces[:, ::-1])


def stretch_between(body: Body, aft: float, fore: float) -> Body | None:
    """A closed mesh that is the body's own between two values of x, and anything outside them; None if it is empty.

    The triangles that reach between the two are kept whole, and each open end is closed by a cone that points away.
    """
    x = body.vertices[:, 0]
    sides = ((x < aft) + 2 * (x > fore))[body.faces.T]
    faces = body.faces[(sides[0] & sides[1] & sides[2]) == 0]
    if not len(faces):
        return None
    used, renumbered = np.unique(faces, return_inverse=True)
    vertices = body.vertices[used]
    faces = renumbered.reshape(-1, 3)
    count = len(used)
    start = faces.ravel()
    end = np.roll(faces, -1, axis=1).ravel()
    beyond = (vertices[:, 0] < aft) | (vertices[:, 0] > fore)
    start, end = (corner[beyond[start] & beyond[end]] for corner in (start, end))
    rim = ~np.isin(start * count + end, end * count + start)
    start = start[rim]
    end = end[rim]
    low = vertices.min(axis=0)
    high = vertices.max(axis=0)
    tips = (low + high) / 2 + np.outer((-1, 1), (high[0] - low[0], 0, 0))
    cones = np.column_stack([end, start, count + (vertices[start, 0] > fore)])
    return Body(np.vstack([vertices, tips]), np.vstack([faces, cones]))
