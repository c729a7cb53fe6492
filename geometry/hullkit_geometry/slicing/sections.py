"""Cuts across a mesh at many stations at once."""

from __future__ import annotations

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.numbers import Floats, Integers


def runs(first: Integers, stop: Integers) -> tuple[Integers, Integers]:
    """Every whole number from each `first` up to its `stop`, as (which run it belongs to, the number)."""
    counts = np.maximum(stop - first, 0)
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (first - np.cumsum(counts) + counts)[owner]


def section_segments(body: Body, stations: Floats) -> tuple[Integers, Floats]:
    """The segments in which rising `stations` cut the surface: each one's station number, and its ends (2, n, 3)."""
    station, _, ends = cut_faces(body, stations)
    return station, ends


def cut_faces(body: Body, stations: Floats) -> tuple[Integers, Integers, Floats]:
    """As `section_segments`, with the number of the triangle that each segment lies in."""
    passed = np.searchsorted(stations, body.vertices[:, 0])[body.faces].T
    face, station = runs(np.minimum.reduce(passed), np.maximum.reduce(passed))
    corners, x = body.faces[face], stations[station]
    aft = (body.vertices[:, 0][corners] <= x[:, None]).T
    alone = np.where(aft[0] == aft[1], 2, np.where(aft[0] == aft[2], 1, 0))
    apex, left, right = (body.vertices[corners[np.arange(len(face)), (alone + turn) % 3]] for turn in range(3))
    return station, face, np.stack([_at(apex, left, x), _at(apex, right, x)])


def triangles_between(body: Body, stations: Floats) -> Floats:
    """(n, 3, 3): the surface in triangles that cross none of the rising `stations`, which must span the body."""
    corners = body.vertices[body.faces]
    x = corners[..., 0]
    crossed = np.searchsorted(stations, x.min(axis=1), "right") < np.searchsorted(stations, x.max(axis=1))
    order = np.argsort(x[crossed], axis=1)
    keeps_winding = (order[:, 1] - order[:, 0]) % 3 == 1
    aft, middle, fore = np.take_along_axis(corners[crossed], order[..., None], axis=1).transpose(1, 0, 2)
    pieces = [corners[~crossed]]
    for start, end in ((aft, middle), (middle, fore)):
        first = np.searchsorted(stations, start[:, 0], "right") - 1
        row, strip = runs(first, np.where(end[:, 0] > start[:, 0], np.searchsorted(stations, end[:, 0]), first))
        limits = np.maximum(stations[strip], start[row, 0]), np.minimum(stations[strip + 1], end[row, 0])
        a, b = (_at(start[row], end[row], limit) for limit in limits)
        d, c = (_at(aft[row], fore[row], limit) for limit in limits)
        for triangle in (np.stack([a, b, c], axis=1), np.stack([a, c, d], axis=1)):
            pieces.append(np.where(keeps_winding[row, None, None], triangle, triangle[:, ::-1]))
    return np.concatenate(pieces)


def _at(start: Floats, end: Floats, x: Floats) -> Floats:
    return start + ((x - start[:, 0]) / (end[:, 0] - start[:, 0]))[:, None] * (end - start)
