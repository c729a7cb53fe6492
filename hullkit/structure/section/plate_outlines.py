"""The true outline of every plate and stiffener of a section."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from hullkit.structure.section.elements import Elements
from hullkit_geometry.numbers import Floats


class Outline(NamedTuple):
    """A closed (y, z) ring in metres."""

    name: str
    steel: float
    is_plate: bool
    ring: Floats


def outlines(elements: Elements, chords: int = 3) -> Iterator[Outline]:
    """Of both sides. Plates are centred on their lines and butt against each other; stiffeners stand on their faces."""
    laid: list[shapely.Geometry] = []
    for name, strake, line in zip(elements.strake_names, elements.strakes, _strake_lines(elements), strict=True):
        whole = shapely.LineString(line).buffer(strake.thickness / 2e3, cap_style="flat", join_style="mitre")
        plate = whole - shapely.union_all([other for other in laid if other.intersects(whole)])
        is_mirrored = line[:, 0].max() > 1e-6
        laid += [whole, shapely.transform(whole, lambda points: points * (-1, 1))]
        for part in shapely.get_parts(plate.simplify(1e-6)):
            if part.area > 1e-3 * whole.area:
                ring = shapely.get_coordinates(part.exterior)[:-1]
                yield from _both_sides(Outline(name, strake.steel, True, ring), is_mirrored)
    for stiffener, foot, piece in zip(elements.stiffeners, elements.foot, elements.stiffener_piece, strict=True):
        strake = elements.strake[piece]
        ty, tz = elements.tangent[piece]
        local = stiffener.profile.outline(chords) + np.array([0, elements.strakes[strake].thickness / 2])
        ring = foot + local @ np.array([[ty, tz], [-tz, ty]]) / 1e3
        name = f"{elements.strake_names[strake]}, {stiffener.profile.name}"
        yield from _both_sides(Outline(name, elements.steel[strake], False, ring), elements.share[piece] == 2)


def _strake_lines(elements: Elements) -> list[Floats]:
    """The middle line of each strake, carried on at a corner far enough to close it."""
    points = np.stack([elements.start, elements.end])
    half = elements.sizes().thickness[elements.strake] / 2e3
    for pair, at_end, mitre, is_corner in zip(*elements.meetings, strict=True):
        for piece, other, end in zip(pair, pair[::-1], at_end, strict=True) if is_corner else ():
            points[int(end), piece] += elements.tangent[piece] * half[other] * min(mitre, 1) * (1 if end else -1)
    runs = (np.flatnonzero(elements.strake == index) for index in range(len(elements.strakes)))
    lines = (shapely.LineString([*points[0, run], points[1, run[-1]]]) for run in runs)
    return [shapely.get_coordinates(line.simplify(1e-6)) for line in lines]


def _both_sides(outline: Outline, is_mirrored: bool) -> Iterator[Outline]:
    yield outline
    if is_mirrored:
        yield outline._replace(ring=outline.ring[::-1] * (-1, 1))
