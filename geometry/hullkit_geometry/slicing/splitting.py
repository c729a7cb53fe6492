"""Adding vertices to a mesh where planes cross its edges. The shape stays as it is, and a closed mesh stays closed."""

import numpy as np

from hullkit_geometry.numbers import Floats, Integers


def split_at(
    vertices: Floats, faces: Integers, axis: int, planes: Floats, *, allowed: int = 0, margin: float = 0.0
) -> tuple[Floats, Integers]:
    """Split edges until none crosses more than `allowed` of the sorted `planes` along an axis.

    A plane within `margin` of an end of the edge does not count, which avoids slivers.
    """
    finished = []
    while True:
        along = vertices[:, axis]
        before = np.searchsorted(planes, along - margin, side="left")[faces]
        passed = np.searchsorted(planes, along + margin, side="right")[faces]
        first, last = np.minimum(passed, passed[:, [1, 2, 0]]), np.maximum(before, before[:, [1, 2, 0]])
        marked = last - first > allowed
        touched = marked.any(axis=1)
        finished.append(faces[~touched])
        if not touched.any():
            return vertices, np.vstack(finished)
        faces, marked, middle = faces[touched], marked[touched], ((first + last - 1) // 2)[touched]
        start, end, count = faces[marked], faces[:, [1, 2, 0]][marked], len(vertices)
        # From the lower end always, so that mirror-image edges get mirror-image points.
        low, high = np.where(along[start] < along[end], (start, end), (end, start))
        _, once, edge = np.unique(low * count + high, return_index=True, return_inverse=True)
        low, high, position = low[once], high[once], planes[middle[marked][once]]
        share = (position - along[low]) / (along[high] - along[low])
        points = vertices[low] + share[:, None] * (vertices[high] - vertices[low])
        points[:, axis] = position
        vertices, added = np.vstack([vertices, points]), np.full(faces.shape, -1)
        added[marked] = count + edge
        faces = _through_added(vertices, faces, added)


def _through_added(vertices: Floats, faces: Integers, added: Integers) -> Integers:
    """`added[f, k]` is the new vertex on the edge that leaves corner k, or -1. Longest edges are cut first."""
    finished = []
    while len(faces):
        lengths = ((vertices[faces] - vertices[faces[:, [1, 2, 0]]]) ** 2).sum(axis=2)
        order = (np.where(added < 0, -1, lengths).argmax(axis=1)[:, None] + np.arange(3)) % 3
        (a, b, c), (ab, bc, ca) = (np.take_along_axis(rows, order, axis=1).T for rows in (faces, added))
        none = np.full_like(a, -1)
        faces = np.column_stack([a, ab, c, ab, b, c]).reshape(-1, 3)
        added = np.column_stack([none, none, ca, none, bc, none]).reshape(-1, 3)
        whole = (added < 0).all(axis=1)
        finished.append(faces[whole])
        faces, added = faces[~whole], added[~whole]
    return np.vstack(finished)
