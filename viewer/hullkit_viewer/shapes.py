"""The meshes of one scene that do not change as the ship floods. Each is made once, when first drawn."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property, lru_cache

import numpy as np
from manifold3d import Manifold
from numpy.typing import NDArray

from hullkit_geometry.body import Body
from hullkit_geometry.booleans import to_body, to_manifold
from hullkit_geometry.numbers import Floats, Point
from hullkit_viewer import palette
from hullkit_viewer.curvature import shaded_by_curvature
from hullkit_viewer.cutting import Cut, below, contours
from hullkit_viewer.meshes import Mesh, boxes, creases, flat, join_meshes, lines, smooth
from hullkit_viewer.scene import Containers, LiquidBody, Scene

DETAIL = 1e-4  # of the ship's size, and so a fraction of a pixel
MAX_TRIANGLES = 60_000  # a finer hull is drawn simplified to DETAIL
CONTAINER_GAP = 0.22  # metres, so that single boxes can be told apart
STATIONS = 21
WATERLINES = 6


class Shapes:
    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self.size = float(np.ptp(scene.hull.bounds, axis=0).max())
        self._solids: dict[int, tuple[Body, Manifold]] = {}
        self.pool = lru_cache(maxsize=4 * len(scene.spaces))(self._pool)
        self.edges = lru_cache(maxsize=None)(self._edges)
        self.stacks = lru_cache(maxsize=4)(self._stacks)

    def solid(self, body: Body) -> Manifold:
        if id(body) not in self._solids:
            self._solids[id(body)] = body, to_manifold(body)  # holding the body keeps its id from being reused
        return self._solids[id(body)][1]

    def _simplify(self, body: Body) -> Mesh:
        return flat(to_body(self.solid(body).as_original().simplify(DETAIL * self.size)))

    def _edges(self, body: Body) -> Mesh:
        return creases(self._simplify(body))

    def _drawable(self, hull: Body) -> Mesh:
        return flat(hull) if len(hull.faces) <= MAX_TRIANGLES else self._simplify(hull)

    @cached_property
    def hull(self) -> Mesh:
        return smooth(self._drawable(self.scene.hull))

    @cached_property
    def hull_edges(self) -> Mesh:
        return self.edges(self.scene.hull)

    @cached_property
    def curvature(self) -> tuple[Mesh, list[tuple[str, str]]]:
        hull = self.scene.hull
        return shaded_by_curvature(self.hull if len(hull.faces) <= MAX_TRIANGLES else smooth(flat(hull)))

    @cached_property
    def design_waterline(self) -> Mesh:
        draft = self.scene.design_draft
        return lines(np.empty((0, 2, 3)) if draft is None else self.scene.hull.cut_segments(2, draft))

    @cached_property
    def hull_lines(self) -> Mesh:
        return self._lines_of(self.scene.hull)

    @cached_property
    def parent(self) -> tuple[Mesh, Mesh]:
        """Its surface, and its lines in the same planes as the hull's."""
        assert self.scene.parent is not None
        return smooth(self._drawable(self.scene.parent)), self._lines_of(self.scene.parent)

    def _lines_of(self, body: Body) -> Mesh:
        low, high = self.scene.hull.bounds
        stations = np.linspace(low[0], high[0], STATIONS)
        levels = np.linspace(low[2], high[2], WATERLINES)
        planes = (0, stations[1:-1]), (2, levels[1:-1]), (1, np.array([DETAIL * self.size]))
        return join_meshes(contours(body, axis, positions) for axis, positions in planes)

    @cached_property
    def kinds(self) -> dict[tuple[str, str], tuple[Mesh, Mesh]]:
        """The walls and edges of all the spaces of each kind and colour."""
        found = defaultdict(list)
        for space in self.scene.spaces:
            found[space.kind, space.colour].append(self._simplify(space.body))
        return {kind: (walls := join_meshes(meshes), creases(walls)) for kind, meshes in found.items()}

    @cached_property
    def superstructures(self) -> tuple[Mesh, Mesh, Mesh]:
        """The houses, the coamings, and the edges of both."""
        houses, coamings = (join_meshes(map(self._simplify, kind)) for kind in (self.scene.houses, self.scene.coamings))
        return houses, coamings, creases(join_meshes([houses, coamings]))

    @cached_property
    def solids(self) -> dict[str, tuple[Mesh, Mesh]]:
        return {name: (smooth(mesh), creases(mesh)) for name, mesh in self.scene.solids.items()}

    @cached_property
    def corners(self) -> list[Floats]:
        """Of the boxes round the hull and round each house."""
        return [corners_of(body.vertices) for body in (self.scene.hull, *self.scene.houses)]

    def _pool(self, pool: LiquidBody) -> Cut:
        if pool.surface is None:
            return Cut(self.solid(pool.body), flat(pool.body), join_meshes([]))
        return below(self.solid(pool.body), pool.surface)

    def _stacks(self, containers: Containers, bounds: tuple[tuple[Point, Point], ...]) -> tuple[Mesh, Mesh, Mesh]:
        """The boxes on deck, the outlines of those that stand just over any of the `bounds`, and those in the holds."""
        plan = containers.centres[:, :2]
        on_deck = containers.on_deck
        # A hold's outer stacks overhang it by a row, and are just those that would be in the way.
        reach = containers.sizes[:, :2] * (0, 1.5)
        over = [((low[:2] < plan + reach) & (plan - reach < high[:2])).all(axis=1) for low, high in bounds]
        deck = (containers.centres - 1.5 * containers.sizes)[on_deck, 2].min(initial=np.inf)
        within = np.any([boxes for boxes, (_, high) in zip(over, bounds, strict=True) if high[2] > deck], axis=0)
        choices = np.array([palette.rgb(colour) for colour in palette.CONTAINERS], dtype=np.uint8)
        colours = np.random.default_rng(0).choice(choices, len(plan))

        def stack(chosen: NDArray[np.bool_]) -> Mesh:
            mesh = boxes(containers.centres[chosen], containers.sizes[chosen] - CONTAINER_GAP)
            return Mesh(mesh.vertices, mesh.cells, colours=np.repeat(colours[chosen], 8, axis=0))

        return stack(on_deck & ~within), _stack_edges(containers, on_deck & within), stack(~on_deck)


def _stack_edges(containers: Containers, chosen: NDArray[np.bool_]) -> Mesh:
    """One outline for each tier of each bay, since one for every box would be a fog."""
    centres = containers.centres[chosen]
    halves = (containers.sizes[chosen] - CONTAINER_GAP) / 2
    _, tiers = np.unique(centres[:, ::2].round(2), axis=0, return_inverse=True)
    low, high = np.full((2, tiers.max(initial=-1) + 1, 3), np.inf) * [[[1]], [[-1]]]
    np.minimum.at(low, tiers.ravel(), centres - halves)
    np.maximum.at(high, tiers.ravel(), centres + halves)
    return creases(boxes((low + high) / 2, high - low))


def corners_of(points: Floats) -> Floats:
    """The eight corners of the box round some points."""
    low = points.min(axis=0)
    high = points.max(axis=0)
    return boxes((low + high)[None] / 2, (high - low)[None]).vertices
