"""Exact volumes and moments of a body between stations, below a plane.

Gauss's theorem is applied to a field that lies in the cross-section and vanishes on the plane. The station cuts and
the waterplane then add nothing, and only the clipped triangles are summed.
"""

import math

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.kernel.compiling import compiled
from hullkit_geometry.numbers import Floats, Integers
from hullkit_geometry.waterplane import Waterplane


def plane_of(waterplane: Waterplane) -> Floats:
    """(nx, ny, nz, d), such that n·p − d is the height of p above the water."""
    return np.array([*waterplane.normal, np.dot(waterplane.normal, waterplane.point)])


def aft_of(body: Body, stations: Floats, planes: Floats | None = None) -> Floats:
    """(stations, 4): the volume aft of each station and its moments in x, y and z.

    `planes` is one plane, or one for each interval; without it the whole body counts.
    """
    below = np.array([0.0, 0.0, 1.0, body.bounds[1][2] + 1]) if planes is None else planes
    each = np.ascontiguousarray(np.broadcast_to(below, (len(stations) - 1, 4))).copy()
    slabs = _slabs(body.vertices, body.faces, stations, each)
    return np.vstack([np.zeros(4), np.cumsum(slabs, axis=0)])


@compiled
def _clip(source: Floats, count: int, nx: float, ny: float, nz: float, level: float, target: Floats) -> int:
    """Write the part of a convex polygon with n·p ≤ level to `target`, and return its number of corners."""
    kept = 0
    for i in range(count):
        j = (i + 1) % count
        here = nx * source[i, 0] + ny * source[i, 1] + nz * source[i, 2] - level
        there = nx * source[j, 0] + ny * source[j, 1] + nz * source[j, 2] - level
        if here <= 0:
            for axis in range(3):
                target[kept, axis] = source[i, axis]
            kept += 1
        if here * there < 0:
            for axis in range(3):
                target[kept, axis] = source[i, axis] + here / (here - there) * (source[j, axis] - source[i, axis])
            kept += 1
    return kept


@compiled
def _slabs(vertices: Floats, faces: Integers, stations: Floats, planes: Floats) -> Floats:
    out = np.zeros((len(planes), 4))
    triangle, first, second = np.empty((3, 3)), np.empty((24, 3)), np.empty((24, 3))
    for face in range(len(faces)):
        for corner in range(3):
            for axis in range(3):
                triangle[corner, axis] = vertices[faces[face, corner], axis]
        aft = min(triangle[0, 0], triangle[1, 0], triangle[2, 0])
        fore = max(triangle[0, 0], triangle[1, 0], triangle[2, 0])
        slab = max(np.searchsorted(stations, aft) - 1, 0)
        while slab < len(planes) and stations[slab] < fore:
            nx, ny, nz, level = planes[slab, 0], planes[slab, 1], planes[slab, 2], planes[slab, 3]
            count = _clip(triangle, 3, nx, ny, nz, level, first)
            count = _clip(first, count, -1.0, 0.0, 0.0, -stations[slab], second)
            count = _clip(second, count, 1.0, 0.0, 0.0, stations[slab + 1], first)
            tilt = math.hypot(ny, nz)
            dy, dz = ny / tilt, nz / tilt
            for k in range(1, count - 1):
                ax, ay, az = first[k, 0] - first[0, 0], first[k, 1] - first[0, 1], first[k, 2] - first[0, 2]
                bx, by, bz = first[k + 1, 0] - first[0, 0], first[k + 1, 1] - first[0, 1], first[k + 1, 2] - first[0, 2]
                flux = ((az * bx - ax * bz) * dy + (ax * by - ay * bx) * dz) / 6
                # The integrands are quadratic, for which the three mid-edge points are exact.
                for i, j in ((0, k), (k, k + 1), (k + 1, 0)):
                    x = (first[i, 0] + first[j, 0]) / 2
                    y = (first[i, 1] + first[j, 1]) / 2
                    z = (first[i, 2] + first[j, 2]) / 2
                    rise = (nx * x + ny * y + nz * z - level) / tilt
                    out[slab, 0] += flux * rise
                    out[slab, 1] += flux * rise * x
                    out[slab, 2] += flux * rise * (y - dy * rise / 2)
                    out[slab, 3] += flux * rise * (z - dz * rise / 2)
            slab += 1
    return out
