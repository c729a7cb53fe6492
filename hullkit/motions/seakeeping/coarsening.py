"""Thin a fine closed mesh down to even triangles that keep its shape, its sharp edges and its volume.

Edges collapse in rounds, each to the point nearest the original faces (Garland and Heckbert's quadrics) among those
that keep the volume and the waterplane's area (Lindstrom and Turk).
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from hullkit_geometry.mesh import area_vectors
from hullkit_geometry.numbers import Floats, Integers

Flags = NDArray[np.bool_]

SHAPE_WEIGHT = 20.0  # leaving the surface by a metre costs as much as an edge this many metres long
CENTRING = 1e-3  # the pull towards the middle of the neighbours, which settles a point where the surface is flat
BINDING = 1e6  # the weight of a condition that must hold
CHEAPEST_SHARE = 0.3  # of the edges compete in one round
LEAST_ALIGNMENT = 0.5  # the cosine of the angle by which a face may turn
SLIVER = 0.1  # twice the area over the longest side squared; 0.87 if equilateral


def loose_area_vectors(corners: Floats) -> Floats:
    """`area_vectors` of triangles given by their corners, (n, 3, 3)."""
    return area_vectors(corners.reshape(-1, 3), np.arange(3 * len(corners)).reshape(-1, 3))


def in_planes(vertices: Floats, faces: Integers, axes: tuple[int, ...]) -> Flags:
    """Which faces lie where one of these coordinates is zero."""
    return (vertices[:, axes] == 0)[faces].all(axis=1).any(axis=1)


def coarsen(
    vertices: Floats, faces: Integers, count: int, longest: float, axes: tuple[int, ...]
) -> tuple[Floats, Integers]:
    """About `count` faces with no side over `longest`, besides the caps, which stay where one of `axes` is zero."""
    vertices = vertices.copy()
    shuffle = np.random.default_rng(0)
    planes, areas = _planes(vertices[faces])
    quadrics = _incidence(faces, len(vertices)) @ np.einsum("n,ni,nj->nij", areas, planes, planes).reshape(-1, 16)
    while (excess := int(np.count_nonzero(~in_planes(vertices, faces, axes))) - count) > 0:
        edges = _collapsible(faces, len(vertices))
        around = _touching(faces, len(vertices), edges)
        points, costs = _targets(vertices, faces, edges, around, quadrics, axes)
        wanted = max(int(CHEAPEST_SHARE * min(len(edges), 10 * excess)), 1)
        order = np.argsort(costs)
        for tried in (order[: 2 * wanted], order):
            sound = tried[_keeps_shape(vertices, faces, edges[tried], around[tried], points[tried], longest, axes)]
            if 2 * len(sound) >= wanted:
                break
        if not len(sound):
            break
        chosen = _apart(shuffle.permutation(sound[:wanted]), around)
        kept, gone = edges[chosen].T
        vertices[kept] = points[chosen]
        quadrics[kept] += quadrics[gone]
        renamed = np.arange(len(vertices))
        renamed[gone] = kept
        faces = renamed[faces]
        faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    return vertices, faces


def _planes(corners: Floats) -> tuple[Floats, Floats]:
    vectors = loose_area_vectors(corners)
    areas = np.linalg.norm(vectors, axis=1)
    normals = vectors / np.maximum(areas, 1e-300)[:, None]
    return np.column_stack([normals, -np.einsum("ni,ni->n", normals, corners[:, 0])]), areas


def _incidence(faces: Integers, count: int) -> sparse.csr_array:
    columns = np.repeat(np.arange(len(faces)), faces.shape[1])
    return sparse.csr_array((np.ones(faces.size), (faces.ravel(), columns)), shape=(count, len(faces)))


def _touching(parts: Integers, count: int, edges: Integers) -> sparse.csr_array:
    """(edges, parts): 1 where a face or a side has a vertex in common with the edge."""
    incidence = _incidence(parts, count)
    return (incidence[edges[:, 0]] + incidence[edges[:, 1]]).sign().tocsr()


def _collapsible(faces: Integers, count: int) -> Integers:
    """The edges whose ends share just two neighbours. Any other would pinch the surface."""
    start = faces.ravel()
    end = np.roll(faces, -1, axis=1).ravel()
    neighbours = sparse.csr_array((np.ones(len(start)), (start, end)), shape=(count, count))
    edges = np.column_stack([start, end])[start < end]
    return edges[(neighbours[edges[:, 0]] * neighbours[edges[:, 1]]).sum(axis=1) == 2]


def _targets(
    vertices: Floats,
    faces: Integers,
    edges: Integers,
    around: sparse.csr_array,
    quadrics: Floats,
    axes: tuple[int, ...],
) -> tuple[Floats, Floats]:
    """Where each edge would collapse to, and the cost."""
    corners = vertices[faces]
    ends = vertices[edges]
    planes, areas = _planes(corners)
    patch = np.maximum(around @ areas, 1e-300)[:, None]
    swept = around @ (planes * areas[:, None]) / patch
    middle = around @ (corners.mean(axis=1) * areas[:, None]) / patch
    shape = quadrics[edges].sum(axis=1).reshape(-1, 4, 4)
    shape /= np.maximum(np.einsum("nii->n", shape[:, :3, :3]), 1e-300)[:, None, None]
    kept = np.stack([swept, _swept_waterplane(vertices, faces, edges)])
    total = shape + np.einsum("kni,knj->nij", kept, kept) / CENTRING
    pinned = np.zeros((len(edges), 3), dtype=bool)
    pinned[:, axes] = (ends[:, :, axes] == 0).any(axis=1)
    matrix = total[:, :3, :3] + np.eye(3) * (CENTRING + BINDING * pinned / CENTRING)[:, None]
    points = np.linalg.solve(matrix, (CENTRING * middle - total[:, :3, 3])[..., None])[..., 0]
    points[pinned] = 0
    extended = np.column_stack([points, np.ones(len(points))])
    error = np.einsum("ni,nij,nj->n", extended, total, extended)
    return points, ((ends[:, 0] - ends[:, 1]) ** 2).sum(axis=1) + SHAPE_WEIGHT**2 * error


def _swept_waterplane(vertices: Floats, faces: Integers, edges: Integers) -> Floats:
    """(edges, 4): the upright plane in which each edge must end up to keep the area of the cap at z = 0."""
    sides = faces[~in_planes(vertices, faces, (2,))][:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    waterline = sides[(vertices[sides, 2] == 0).all(axis=1)]
    (x0, x1), (y0, y1), _ = vertices[waterline].T
    touching = _touching(waterline, len(vertices), edges)
    lengths = np.maximum(touching @ np.hypot(x1 - x0, y1 - y0), 1e-300)
    return touching @ np.column_stack([y1 - y0, x0 - x1, 0 * x0, x1 * y0 - x0 * y1]) / lengths[:, None]


def _keeps_shape(
    vertices: Floats,
    faces: Integers,
    edges: Integers,
    around: sparse.csr_array,
    points: Floats,
    longest: float,
    axes: tuple[int, ...],
) -> Flags:
    """Which collapses fold, stretch or flatten no face, and stay on the hull's side of the caps."""
    edge, face = around.nonzero()
    moved = (faces[face] == edges[edge, :1]) | (faces[face] == edges[edge, 1:])
    survives = moved.sum(axis=1) == 1
    edge = edge[survives]
    face = face[survives]
    moved = moved[survives]
    corners = np.where(moved[..., None], points[edge, None], vertices[faces[face]])
    old_normals, old_sides, old_fullness = (values[face] for values in _triangle_shapes(vertices[faces]))
    normals, sides, fullness = _triangle_shapes(corners)
    # A sliver's own normal means little, so it answers to the patch around it.
    patch = (around @ area_vectors(vertices, faces))[edge]
    aligned = np.einsum("ni,ni->n", normals, old_normals) > LEAST_ALIGNMENT
    aligned |= (old_fullness < SLIVER / 100) & (np.einsum("ni,ni->n", normals, patch) >= 0)
    worst = np.full(len(edges), SLIVER)
    np.minimum.at(worst, edge, old_fullness)
    sound = aligned & (sides <= np.maximum(longest, old_sides)) & (fullness >= worst[edge] / 2)
    sound &= (corners[:, :, axes] == 0).all(axis=1).any(axis=1) == in_planes(vertices, faces, axes)[face]
    inside = (points[:, axes] * vertices[:, axes].mean(axis=0) >= 0).all(axis=1)
    return inside & (np.bincount(edge[~sound], minlength=len(edges)) == 0)


def _triangle_shapes(corners: Floats) -> tuple[Floats, Floats, Floats]:
    planes, areas = _planes(corners)
    squares = ((corners - np.roll(corners, 1, axis=1)) ** 2).sum(axis=2).max(axis=1)
    return planes[:, :3], np.sqrt(squares), 2 * areas / np.maximum(squares, 1e-300)


def _apart(candidates: Integers, around: sparse.csr_array) -> list[int]:
    """As many of the edges, taken in order, as touch no face in common."""
    taken: set[int] = set()
    chosen = []
    for edge in candidates.tolist():
        faces = around.indices[around.indptr[edge] : around.indptr[edge + 1]].tolist()
        if taken.isdisjoint(faces):
            taken.update(faces)
            chosen.append(edge)
    return chosen
