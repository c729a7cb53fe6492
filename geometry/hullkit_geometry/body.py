"""A closed, outward-facing triangle mesh that can be immersed: a hull, a tank or a flooded space."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from hullkit_geometry.kernel import immersion as kernel
from hullkit_geometry.kernel.tree import Forest, build_tree
from hullkit_geometry.numbers import Floats, Integers, Point
from hullkit_geometry.waterplane import Waterplane

if TYPE_CHECKING:
    import trimesh

_FIRST_BODY = np.zeros(1, dtype=np.int64)
_UNIT_WEIGHT = np.ones(1)


@dataclass(frozen=True)
class Immersion:
    """The part of a body below a waterplane. Centres are in ship axes.

    The inertias are the waterplane's, about its own centroid and the earth's level axes: `inertia_t` resists
    heel and `inertia_l` trim. A centre with no volume or area behind it is NaN.
    """

    waterplane: Waterplane
    volume: float
    centre: Point
    area: float
    area_centre: Point
    inertia_t: float
    inertia_l: float
    inertia_product: float
    wetted_area: float
    waterline_length: float
    waterline_breadth: float

    @classmethod
    def from_integrals(cls, waterplane: Waterplane, integrals: Floats) -> Immersion:
        volume, vx, vy, vz, area, ax, ay, axx, ayy, axy, wetted, aft, fore, right, left = integrals.tolist()
        axes = waterplane.axes
        nowhere = (math.nan, math.nan, math.nan)
        centre = nowhere
        if volume > 0:
            centre = kernel.moved(waterplane.point, axes, vx / volume, vy / volume, vz / volume)
        if area <= 0:
            return cls(waterplane, max(volume, 0.0), centre, 0.0, nowhere, 0.0, 0.0, 0.0, wetted, 0.0, 0.0)
        x = ax / area
        y = ay / area
        area_centre = kernel.moved(waterplane.point, axes, x, y, 0.0)
        inertias = ayy - area * y * y, axx - area * x * x, axy - area * x * y
        return cls(waterplane, max(volume, 0.0), centre, area, area_centre, *inertias, wetted, fore - aft, left - right)


class Body:
    """An immutable closed mesh with its tree, which is built on first use.

    It trusts its input: `hullkit_geometry.mesh.closed_body` is the way in for a mesh that may be open.
    """

    def __init__(self, vertices: ArrayLike, faces: ArrayLike) -> None:
        self.vertices: Floats = np.array(vertices, dtype=np.float64, order="C")
        self.faces: Integers = np.array(faces, dtype=np.int64, order="C")
        self.vertices.flags.writeable = self.faces.flags.writeable = False

    def __reduce__(self) -> tuple[Any, ...]:
        return Body, (self.vertices, self.faces)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Body):
            return NotImplemented
        return np.array_equal(self.vertices, other.vertices) and np.array_equal(self.faces, other.faces)

    def __hash__(self) -> int:
        return hash((len(self.vertices), len(self.faces)))

    def __repr__(self) -> str:
        return f"Body({len(self.faces)} triangles)"

    @cached_property
    def tree(self) -> Forest:
        return build_tree(self.vertices, self.faces)

    @cached_property
    def bounds(self) -> tuple[Point, Point]:
        """The lowest and the highest corner of the bounding box."""
        x, y, z = self.vertices.T
        return (float(x.min()), float(y.min()), float(z.min())), (float(x.max()), float(y.max()), float(z.max()))

    @cached_property
    def _whole(self) -> Immersion:
        (_, _, bottom), (x, y, top) = self.bounds
        return self.immersed(Waterplane((x, y, 2 * top - bottom)))

    @property
    def volume(self) -> float:
        return self._whole.volume

    @property
    def centre(self) -> Point:
        return self._whole.centre

    @property
    def surface_area(self) -> float:
        return self._whole.wetted_area

    def immersed(self, waterplane: Waterplane) -> Immersion:
        """The part below a waterplane."""
        # Integrating about the nearest point of the plane keeps the precision of a distant body.
        axes = waterplane.axes
        middle = tuple(self.tree.origins[0].tolist())
        depth = sum((p - m) * n for p, m, n in zip(waterplane.point, middle, axes[2], strict=True))
        if waterplane.heel == waterplane.pitch == 0:
            near = middle[0], middle[1], float(waterplane.point[2])  # exact, for a deck lying in the plane
        else:
            near = kernel.moved(middle, axes, 0.0, 0.0, depth)
        integrals = np.empty(kernel.COLUMNS)
        kernel.immerse(self.tree, _FIRST_BODY, _UNIT_WEIGHT, axes, near, integrals)
        return Immersion.from_integrals(Waterplane(near, waterplane.heel, waterplane.pitch), integrals)

    def filled(self, volume: float, heel: float = 0.0, pitch: float = 0.0) -> Immersion:
        """The lowest `volume` of the body, with the ship at an attitude in degrees."""
        start = Waterplane(tuple(self.tree.origins[0].tolist()), heel, pitch)
        integrals = np.empty(kernel.COLUMNS)
        point = kernel.find_level(
            self.tree, _FIRST_BODY, _UNIT_WEIGHT, start.axes, start.point, float(volume), integrals
        )
        return Immersion.from_integrals(Waterplane(point, heel, pitch), integrals)

    def sections(self, stations: ArrayLike, waterplane: Waterplane | None = None) -> Floats:
        """(stations, 3): the area of each cross-section, below a waterplane if given, and its moments in y and z."""
        plane = waterplane or Waterplane(self.bounds[1])
        x, y, z = map(float, plane.point)
        return kernel.sections(self.tree, 0, np.array(stations, dtype=float, ndmin=1), plane.normal, (x, y, z))

    def cut_segments(self, axis: int, position: float) -> Floats:
        """(n, 2, 3): the unordered segments in which the plane at `position` along axis 0, 1 or 2 cuts the surface."""
        below = (self.vertices[:, axis] < position)[self.faces]
        crossed = below.any(axis=1) & ~below.all(axis=1)
        below = below[crossed]
        corners = self.vertices[self.faces[crossed]]
        following = np.roll(below, -1, axis=1)
        rows = np.arange(len(below))
        ends = []
        for edge, step in (((~below & following).argmax(axis=1), -1), ((below & ~following).argmax(axis=1), 1)):
            # From the lower end always, so that the two triangles of an edge give the same point to the last bit.
            low, high = (corners[rows, edge], corners[rows, (edge + 1) % 3])[::step]
            share = (position - low[:, axis]) / (high[:, axis] - low[:, axis])
            ends.append(low + share[:, None] * (high - low))
        return np.stack(ends, axis=1)

    def to_trimesh(self) -> trimesh.Trimesh:
        """A copy that the caller may change. Vertices are not merged, since that can open a closed mesh."""
        import trimesh

        return trimesh.Trimesh(self.vertices.copy(), self.faces.copy(), process=False)


def box_body(low: Point, high: Point) -> Body:
    corners = [(x, y, z) for x in (low[0], high[0]) for y in (low[1], high[1]) for z in (low[2], high[2])]
    sides = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
    return Body(corners, [triangle for a, b, c, d in sides for triangle in ((a, b, c), (a, c, d))])
