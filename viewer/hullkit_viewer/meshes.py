"""Triangles and lines, as the renderers take them."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hullkit_geometry.body import Body, box_body
from hullkit_geometry.numbers import Floats, Integers

CREASE = math.cos(math.radians(35))  # faces that meet at a sharper angle have an edge between them


@dataclass(frozen=True, eq=False)
class Mesh:
    """`cells` has three columns for triangles and two for lines. Triangles without `normals` are shaded flat."""

    vertices: Floats
    cells: Integers
    normals: Floats | None = None
    colours: NDArray[np.uint8] | None = None

    @property
    def is_lines(self) -> bool:
        return self.cells.shape[1] == 2


def flat(body: Body) -> Mesh:
    return Mesh(body.vertices, body.faces)


def lines(segments: Floats) -> Mesh:
    """From (n, 2, 3) ends."""
    return Mesh(segments.reshape(-1, 3), np.arange(2 * len(segments)).reshape(-1, 2))


def join_meshes(meshes: Iterable[Mesh]) -> Mesh:
    pieces = list(meshes)
    if not pieces:
        return Mesh(np.empty((0, 3)), np.empty((0, 3), dtype=np.int64))
    starts = np.cumsum([0] + [len(piece.vertices) for piece in pieces[:-1]])
    cells = [piece.cells + start for piece, start in zip(pieces, starts, strict=True)]
    return Mesh(np.concatenate([piece.vertices for piece in pieces]), np.concatenate(cells))


def boxes(centres: Floats, sizes: Floats) -> Mesh:
    unit = box_body((-0.5, -0.5, -0.5), (0.5, 0.5, 0.5))
    vertices = centres[:, None] + sizes[:, None] * unit.vertices
    return Mesh(vertices.reshape(-1, 3), (unit.faces + 8 * np.arange(len(centres))[:, None, None]).reshape(-1, 3))


def area_vectors(mesh: Mesh) -> Floats:
    """Each triangle's normal, twice as long as its area."""
    a, b, c = mesh.vertices[mesh.cells.T]
    return np.cross(b - a, c - a)


def unit(vectors: Floats) -> Floats:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)


def creases(mesh: Mesh) -> Mesh:
    """The sharp edges."""
    first, _, sharp = _shared_edges(mesh)
    corners = mesh.cells.ravel()
    return lines(mesh.vertices[np.column_stack([corners[first[sharp]], corners[_next(first[sharp])]])])


def smooth(mesh: Mesh) -> Mesh:
    """The mesh with normals, its vertices doubled along creases so that these stay sharp."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    first, second, sharp = _shared_edges(mesh)
    first = first[~sharp]
    second = second[~sharp]
    count = mesh.cells.size
    pairs = np.concatenate([first, _next(first)]), np.concatenate([_next(second), second])
    total, labels = connected_components(coo_array((np.ones(len(pairs[0])), pairs), (count, count)), directed=False)
    vertices = np.empty((total, 3))
    normals = np.zeros((total, 3))
    corners = mesh.vertices[mesh.cells]
    vertices[labels] = corners.reshape(-1, 3)
    # Max's weights (1999), which are exact for vertices on a sphere however uneven the triangles.
    squares = ((np.roll(corners, -1, axis=1) - corners) ** 2).sum(axis=2)
    weights = 1 / np.maximum(squares * np.roll(squares, 1, axis=1), 1e-24)
    np.add.at(normals, labels, (weights[..., None] * area_vectors(mesh)[:, None]).reshape(-1, 3))
    return Mesh(vertices, labels.reshape(-1, 3).astype(np.int64), unit(normals))


def _next(corners: Integers) -> Integers:
    return corners - corners % 3 + (corners + 1) % 3


def _shared_edges(mesh: Mesh) -> tuple[Integers, Integers, NDArray[np.bool_]]:
    """For each edge of two triangles, the corner at which it starts in either, and whether it is a crease."""
    starts = mesh.cells.ravel()
    ends = np.roll(mesh.cells, -1, axis=1).ravel()
    keys = np.minimum(starts, ends) * len(mesh.vertices) + np.maximum(starts, ends)
    order = np.argsort(keys)
    twins = np.flatnonzero(np.diff(keys[order]) == 0)
    first = order[twins]
    second = order[twins + 1]
    normals = unit(area_vectors(mesh))
    return first, second, (normals[first // 3] * normals[second // 3]).sum(axis=1) < CREASE
