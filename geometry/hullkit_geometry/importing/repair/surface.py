"""A set of triangles that may be open, doubled or wrongly wound."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from hullkit_geometry.errors import HullkitError
from hullkit_geometry.kernel.topology import edge_groups, equal_rows, wound_patches
from hullkit_geometry.mesh import area_vectors
from hullkit_geometry.numbers import Floats, Integers

MAX_TRIANGLES = 10_000_000


@dataclass(frozen=True, eq=False)
class Surface:
    """Edge 3 f + k runs from corner k of face f to its next corner. Some vertices may be unused."""

    vertices: Floats
    faces: Integers

    @cached_property
    def edges(self) -> Integers:
        return np.column_stack([self.faces.ravel(), np.roll(self.faces, -1, axis=1).ravel()])

    @cached_property
    def sharing(self) -> tuple[Integers, Integers]:
        """For each edge, a number that it has in common with those between the same vertices, and how many they are."""
        return edge_groups(self.faces)

    @cached_property
    def winding(self) -> tuple[Integers, Any]:
        """Each face's patch, which ends at open and at branching edges, and whether it is wound against the patch."""
        return wound_patches(self.faces, *self.sharing)

    @property
    def patches(self) -> Integers:
        return self.winding[0]

    @cached_property
    def free_edges(self) -> Integers:
        """The numbers of the edges that belong to one face only."""
        return np.flatnonzero(self.sharing[1] == 1)

    @cached_property
    def rim(self) -> Integers:
        """(n, 2): the edges that no neighbour runs back along, in their own direction. A closed surface has none."""
        start, end = self.edges.T
        surplus = np.bincount(self.sharing[0], np.sign(end - start)).astype(np.int64)
        loose = np.flatnonzero(surplus)
        pairs = np.sort(self.edges[loose], axis=1)
        return np.repeat(np.where(surplus[loose, None] > 0, pairs, pairs[:, ::-1]), abs(surplus[loose]), axis=0)

    @cached_property
    def normals(self) -> Floats:
        """As long as each face's area."""
        return area_vectors(self.vertices, self.faces)

    @cached_property
    def areas(self) -> Floats:
        return np.linalg.norm(self.normals, axis=1)

    @cached_property
    def bounds(self) -> tuple[Floats, Floats]:
        used = np.zeros(len(self.vertices), dtype=bool)
        used[self.faces] = True
        columns = [column[used] for column in self.vertices.T]
        return np.array([column.min() for column in columns]), np.array([column.max() for column in columns])

    @property
    def size(self) -> Floats:
        return self.bounds[1] - self.bounds[0]

    def only(self, kept: Any) -> Surface:
        return self if kept.all() else Surface(self.vertices, self.faces[kept])

    def turned(self, which: Any) -> Surface:
        if not which.any():
            return self
        return Surface(self.vertices, np.where(which[:, None], self.faces[:, ::-1], self.faces))

    def plus(self, other: Surface) -> Surface:
        faces = np.vstack([self.faces, other.faces + len(self.vertices)])
        return Surface(np.vstack([self.vertices, other.vertices]), faces)

    def mirror_image(self) -> Surface:
        return Surface(self.vertices * (1, -1, 1) + 0.0, np.ascontiguousarray(self.faces[:, ::-1]))

    def without_collapsed(self) -> Surface:
        """Less the faces that use a vertex twice."""
        a, b, c = self.faces.T
        return self.only((a != b) & (b != c) & (c != a))

    def without_folds(self) -> Surface:
        """Less the pairs of faces that lie back to back."""
        firsts, _, net = self.copies()
        return Surface(
            self.vertices, np.repeat(Surface(self.vertices, self.faces[firsts]).turned(net < 0).faces, abs(net), axis=0)
        )

    def copies(self) -> tuple[Integers, Integers, Integers]:
        """For each set of three corners: its first face, its faces, and those wound as the first less the rest."""
        numbers, firsts = equal_rows(np.sort(self.faces, axis=1))
        sense = np.sign(self.faces - np.roll(self.faces, 1, axis=1)).sum(axis=1)
        return firsts, np.bincount(numbers), np.bincount(numbers, sense).astype(np.int64) * sense[firsts]


def weld_corners(vertices: Floats, faces: Integers) -> tuple[Floats, Integers]:
    """The mesh with vertices in the very same place made one."""
    numbers, firsts = equal_rows(np.ascontiguousarray(vertices + 0.0).view(np.int64))  # + 0.0 turns -0.0 into 0.0
    return vertices[firsts], numbers[faces]


def loops_of(edges: Integers) -> list[Integers]:
    """Directed edges, as many leaving each vertex as reach it, as loops that pass no vertex twice."""
    onward: dict[int, list[int]] = {}
    for start, end in edges.tolist():
        onward.setdefault(start, []).append(end)
    loops = []
    for first in onward:
        path = [first]
        places = {first: 0}
        while onward[path[-1]]:
            vertex = onward[path[-1]].pop()
            if vertex in places:
                loops.append(np.array(path[places[vertex] :]))
                while path[-1] != vertex:
                    del places[path.pop()]
            else:
                places[vertex] = len(path)
                path.append(vertex)
    return loops


def check_size(triangles: int, name: str) -> None:
    if triangles > MAX_TRIANGLES:
        raise HullkitError(f"{name} has {triangles:,} triangles, beyond the limit of {MAX_TRIANGLES:,}.")


def extent(points: Floats) -> str:
    """Where some points lie, for a message."""
    spans = zip("xyz", points.min(axis=0).round(3), points.max(axis=0).round(3), strict=True)
    return ", ".join(f"{a} = {low:z.5g}" + (f" to {high:z.5g}" if high > low else "") for a, low, high in spans) + " m"


def count_text(count: int, thing: str, things: str = "") -> str:
    return f"{count:,} {thing if count == 1 else things or thing + 's'}"
