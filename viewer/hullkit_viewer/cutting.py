"""Bodies cut by planes: pools of water, the sea round the hull, and the faces that a section lays open."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from manifold3d import CrossSection, Manifold, triangulate

from hullkit_geometry.body import Body, box_body
from hullkit_geometry.booleans import to_body
from hullkit_geometry.numbers import Floats
from hullkit_geometry.waterplane import Waterplane
from hullkit_viewer.meshes import Mesh, flat, lines

IN_PLANE = 1e-9  # of a body's distance from the origin


@dataclass(frozen=True, eq=False)
class Cut:
    """What is left of a solid behind a plane. `sides` and `face`, which lies in the plane, close it together."""

    solid: Manifold
    sides: Mesh
    face: Mesh


def cut(solid: Manifold, normal: Floats, offset: float) -> Cut:
    """Keep the points whose product with `normal` is at most `offset`."""
    kept = solid.trim_by_plane(tuple(-normal), -offset)
    body = to_body(kept)
    level = np.abs(body.vertices @ normal - offset) <= IN_PLANE * np.abs(body.vertices).max(initial=1)
    on_top = level[body.faces].all(axis=1)
    used, cells = np.unique(body.faces[on_top], return_inverse=True)
    return Cut(kept, Mesh(body.vertices, body.faces[~on_top]), Mesh(body.vertices[used], cells.reshape(-1, 3)))


def below(solid: Manifold, surface: Waterplane) -> Cut:
    normal = np.array(surface.normal)
    return cut(solid, normal, float(normal @ surface.point))


def to_earth(sea: Waterplane | None) -> Floats:
    """The 4 × 4 matrix from ship axes to the earth's, whose Z is 0 at the surface."""
    matrix = np.eye(4)
    if sea is not None:
        matrix[:3, :3] = sea.axes
        matrix[:3, 3] = sea.to_earth((0, 0, 0))
    return matrix


def contours(body: Body, axis: int, positions: Floats) -> Mesh:
    return lines(np.concatenate([body.cut_segments(axis, position) for position in positions]))


@dataclass(frozen=True, eq=False)
class Sea:
    """A block of water. Its `surface` stops at the `waterline`, so that a dry ship looks dry."""

    surface: Mesh
    walls: Mesh
    waterline: Mesh


def sea_round(hull: Body, solid: Manifold, sea: Waterplane) -> Sea:
    matrix = to_earth(sea)
    afloat = solid.transform(matrix[:3])
    low, high = np.reshape(afloat.bounding_box(), (2, 3))
    size = max(np.subtract(*hull.bounds[::-1]))
    margin = size * np.array([0.03, 0.085, 0.008])
    low = low - margin
    high = np.append((high + margin)[:2], 0.0)
    low[2] = min(low[2], -margin[2])
    waterplane = afloat.slice(0.0)
    rings = (CrossSection.square(tuple((high - low)[:2])).translate(tuple(low[:2])) - waterplane).to_polygons()
    edges = [np.stack([ring, np.roll(ring, -1, axis=0)], axis=1) for ring in waterplane.to_polygons()]

    def in_ship_axes(points: Floats) -> Floats:
        return (points - matrix[:3, 3]) @ matrix[:3, :3]

    def level(points: Floats) -> Floats:
        return in_ship_axes(np.concatenate([points, np.zeros((*points.shape[:-1], 1))], axis=-1))

    block = flat(box_body(tuple(low), tuple(high)))
    is_top = (block.vertices[block.cells, 2] == 0).all(axis=1)
    return Sea(
        Mesh(level(np.concatenate(rings)), np.asarray(triangulate(rings), dtype=np.int64)),
        Mesh(in_ship_axes(block.vertices), block.cells[~is_top]),
        lines(level(np.concatenate([np.empty((0, 2, 2)), *edges]))),
    )
