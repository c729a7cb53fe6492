"""Every distinct set of spaces that a damage of limited size, or any smaller one, can open."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hullkit.damage.flooding.boundaries import (
    SIDES,
    TOUCH,
    WaterlineSide,
    space_extents,
)
from hullkit.damage.flooding.loaded_ship import Spaces
from hullkit.flotation.flooded_spaces import floodable_parts
from hullkit.measures.bulkheads import transverse_bulkheads
from hullkit.model.ship import Ship
from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats
from hullkit_geometry.slicing.clipping import least_depths
from hullkit_geometry.slicing.flats import distinct, flat_faces

SLICES = 120  # at least, along the hull
STRIPS = 40  # at least, across its bottom
MAX_CELLS = 20_000_000
MAX_CASES = 20_000

Span = tuple[float, float]


class Extent(NamedTuple):
    """Along the ship, across the face that is struck, and into it."""

    length: float
    width: float
    depth: float


class Face(NamedTuple):
    """How deep each space lies behind each cell of a grid on the side or the bottom.

    The grid has lines on all flat bulkheads and decks, so it is exact for them. Where a boundary slopes or curves,
    a cell takes its least depth, which can add a case but not miss the spaces that a damage opens.
    """

    names: list[str]
    xs: Floats
    vs: Floats
    depths: Floats  # (spaces, slices, strips)

    def damages(self, extent: Extent, span: Span, from_bow: bool = False) -> Iterator[Spaces]:
        """Of the damages that lie within `span`, and if `from_bow` start at its fore end."""
        strips = list(_windows(self.vs, extent.width))
        count = len(self.vs) - 1
        middles = (self.xs[1:] + self.xs[:-1]) / 2
        inside = np.flatnonzero((middles > span[0]) & (middles < span[1]))
        if not len(inside):
            return
        depths = np.where(self.depths < extent.depth - TOUCH, self.depths, np.inf)[:, inside]
        seen = set()
        found = set()
        for first, last in _windows(self.xs[inside[0] : inside[-1] + 2], extent.length):
            if from_bow and last != len(inside) - 1:
                continue
            least = depths[:, first : last + 1].min(axis=1)
            if (key := least.round(3).tobytes()) in seen:
                continue
            seen.add(key)
            near = np.flatnonzero(np.isfinite(least).any(axis=1))
            running = np.full((count, count, len(near)), np.inf)
            for start in range(count):
                running[start, start:] = np.minimum.accumulate(least[near, start:].T)
            reach = running[tuple(np.transpose(strips))]
            # A damage that just opens one space opens all that lie no deeper.
            opened = (reach[:, None, :] <= reach[:, :, None] + TOUCH)[np.isfinite(reach)]
            for row in {bits.tobytes() for bits in opened}:
                spaces = frozenset(self.names[space] for space in near[np.frombuffer(row, dtype=bool)])
                if spaces not in found:
                    found.add(spaces)
                    yield spaces
            if len(found) > MAX_CASES:
                raise HullkitError(
                    f"The damages open over {MAX_CASES:,} sets of spaces, the limit. Merge small spaces."
                )


def _windows(edges: Floats, size: float) -> Iterator[tuple[int, int]]:
    """The first and last cell of every run that a damage of this size can touch."""
    for first in range(len(edges) - 1):
        for last in range(first, len(edges) - 1):
            if last > first and edges[last] - edges[first + 1] >= size - 2 * TOUCH:
                break
            yield first, last


def side_face(ship: Ship, draft: float, side: str) -> Face:
    """Depths are measured inboard from the waterline at `draft`; what lies outboard of it is at depth 0."""
    bodies = [body for _, body in floodable_parts(ship)]
    xs = _slices(ship)
    zs = np.array(distinct([*flat_faces(bodies, 2), *(end[2] for body in bodies for end in body.bounds)], 4 * TOUCH))
    surface = -WaterlineSide.of(ship.hull.body, draft, SIDES[side]).at(xs)
    face = _face(ship, xs, zs, (0, 2, 1), -SIDES[side], surface)
    return face._replace(depths=np.maximum(face.depths, 0))


def bottom_face(ship: Ship) -> Face:
    """Depths are heights above the baseline."""
    xs = _slices(ship)
    bodies = [body for _, body in floodable_parts(ship)]
    (_, right, _), (_, left, _) = ship.hull.body.bounds
    ys = _grid_lines([right, *flat_faces(bodies, 1), left], (left - right) / STRIPS)
    return _face(ship, xs, ys, (0, 1, 2), 1.0, np.zeros_like(xs))


def outer_bottom(ship: Ship, bottom: Face, height: float) -> Face:
    """Only the spaces that lie on the shell, where that is within `height` of the baseline."""
    shell = _depths(ship.hull.body, bottom.xs, bottom.vs, (0, 1, 2), 1.0, np.zeros_like(bottom.xs))
    return bottom._replace(depths=np.where((bottom.depths < shell + TOUCH) & (shell < height), 0.0, np.inf))


def _slices(ship: Ship) -> Floats:
    ends = [x for extent in space_extents(ship).values() for x in extent]
    return _grid_lines([min(ends), *transverse_bulkheads(ship), max(ends)], ship.hull.loa / SLICES)


def _grid_lines(lines: list[float], spacing: float) -> Floats:
    edges = distinct(lines, 4 * TOUCH)
    between = [np.linspace(a, b, math.ceil((b - a) / spacing), endpoint=False) for a, b in pairwise(edges)]
    return np.concatenate([*between, edges[-1:]])


def _face(ship: Ship, xs: Floats, vs: Floats, axes: tuple[int, int, int], inward: float, surface: Floats) -> Face:
    parts = floodable_parts(ship)
    names = list(space_extents(ship))
    if len(names) * len(xs) * len(vs) > MAX_CELLS:
        raise HullkitError(
            f"{len(names):,} spaces with {len(xs)} bulkheads are too many to search. Merge small spaces."
        )
    depths = np.full((len(names), len(xs) - 1, len(vs) - 1), np.inf)
    for name, body in parts:
        row = depths[names.index(name)]
        np.minimum(row, _depths(body, xs, vs, axes, inward, surface), out=row)
    return Face(names, xs, vs, depths)


def _depths(body: Body, xs: Floats, vs: Floats, axes: tuple[int, int, int], inward: float, surface: Floats) -> Floats:
    triangles = np.ascontiguousarray((body.vertices[:, axes] * (1, 1, inward))[body.faces])
    return least_depths(triangles, xs, vs, surface, TOUCH)
