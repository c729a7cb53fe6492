"""Joining patches whose edges nearly meet."""

from itertools import pairwise

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from hullkit_geometry.importing.repair.surface import Surface
from hullkit_geometry.numbers import Floats, Integers

# A vertex moves by less than this share of its shortest open edge, so that no small feature collapses.
EDGE_SHARE = 0.3
NEIGHBOURS = 8


def merge_points(surface: Surface, gap: float, rounding: float) -> Surface:
    """Make one of the open vertices that are within `rounding` of each other, or within `gap` and clearly a pair."""
    free = surface.edges[surface.free_edges]
    if not len(free):
        return surface
    loose, ends = np.unique(free, return_inverse=True)
    points = surface.vertices[loose]
    reach = np.full(len(loose), gap)
    lengths = np.linalg.norm(points[ends[:, 0]] - points[ends[:, 1]], axis=1)
    np.minimum.at(reach, ends.ravel(), np.repeat(EDGE_SHARE * lengths, 2))
    distances, near = KDTree(points).query(points, NEIGHBOURS, distance_upper_bound=gap)
    first, rank = np.nonzero(np.isfinite(distances))
    second = near[first, rank]
    close = distances[first, rank] <= np.maximum(np.minimum(reach[first], reach[second]), rounding)
    links = coo_array((np.ones(close.sum()), (first[close], second[close])), shape=(len(loose),) * 2)
    count, clusters = connected_components(links, directed=False)
    if count == len(loose):
        return surface
    low = np.full((count, 3), np.inf)
    high = np.full((count, 3), -np.inf)
    np.minimum.at(low, clusters, points)
    np.maximum.at(high, clusters, points)
    vertices = surface.vertices.copy()
    numbers = np.arange(len(surface.vertices))
    vertices[loose] = ((low + high) / 2)[clusters]
    numbers[loose] = loose[np.unique(clusters, return_index=True)[1]][clusters]
    return Surface(vertices, numbers[surface.faces]).without_collapsed()


def zip_seams(surface: Surface, gap: float, edge_share: float = EDGE_SHARE) -> Surface:
    """Split each open edge at the open vertices within `gap` of it, so that both sides of a seam share them."""
    if not len(surface.free_edges):
        return surface
    vertex, edge, share = _nearest_edges(surface, gap, edge_share)
    if not len(vertex):
        return surface
    stops: dict[int, dict[int, list[int]]] = {}
    for index in np.argsort(share).tolist():
        face, side = divmod(int(edge[index]), 3)
        stops.setdefault(face, {}).setdefault(side, []).append(int(vertex[index]))
    pieces: list[tuple[int, int, int]] = []
    centres: list[Floats] = []
    for face, sides in stops.items():
        corners = surface.faces[face].tolist()
        if len(sides) == 1:
            ((side, between),) = sides.items()
            chain = [corners[side], *between, corners[(side + 1) % 3]]
            hub = corners[side - 1]
        else:
            chain = [stop for side in range(3) for stop in (corners[side], *sides.get(side, ()))] + corners[:1]
            hub = len(surface.vertices) + len(centres)
            centres.append(surface.vertices[corners].mean(axis=0))
        pieces += [(start, end, hub) for start, end in pairwise(chain)]
    faces = np.vstack([np.delete(surface.faces, list(stops), axis=0), pieces])
    return Surface(np.vstack([surface.vertices, *centres]), faces).without_collapsed()


def _nearest_edges(surface: Surface, gap: float, edge_share: float) -> tuple[Integers, Integers, Floats]:
    """Open vertices that lie beside an open edge: the vertex, the edge, and how far along the edge it lies."""
    numbers = surface.free_edges
    free = surface.edges[numbers]
    loose = np.unique(free)
    start = surface.vertices[free[:, 0]]
    span = surface.vertices[free[:, 1]] - surface.vertices[free[:, 0]]
    lengths = np.maximum(np.linalg.norm(span, axis=1), 1e-300)
    found = KDTree(surface.vertices[loose]).query_ball_point(
        start + span / 2, lengths / 2 + np.minimum(gap, edge_share * lengths)
    )
    edge = np.repeat(np.arange(len(free)), [len(near) for near in found])
    vertex = loose[np.concatenate(found).astype(np.int64)]
    offset = surface.vertices[vertex] - start[edge]
    share = np.einsum("ij,ij->i", offset, span[edge]) / lengths[edge] ** 2
    distance = np.linalg.norm(offset - share[:, None] * span[edge], axis=1)
    beside = (share > 0) & (share < 1) & (distance <= np.minimum(gap, edge_share * lengths[edge]))
    beside &= (surface.faces[numbers[edge] // 3] != vertex[:, None]).all(axis=1)
    # The far side of a narrow strip is near too, but it is joined to the vertex already, by edges inside the strip.
    size = len(surface.vertices)
    inner = surface.edges[surface.sharing[1] > 1]
    inner = inner[np.isin(inner[:, 0], loose)]
    for end in free.T:
        beside &= ~np.isin(vertex * size + end[edge], np.append(inner @ (size, 1), inner @ (1, size)))
    order = np.flatnonzero(beside)[np.argsort(distance[beside], kind="stable")]
    best = order[np.unique(vertex[order], return_index=True)[1]]
    return vertex[best], numbers[edge[best]], share[best]
