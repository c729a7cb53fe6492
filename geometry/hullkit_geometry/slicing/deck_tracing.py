"""Where the deck meets the side, in a mesh that may also hold deckhouses, bridge wings, a skeg or a bulb.

In a plain section the deck edge is the point that lies farthest up and out, at 45°. A ledge below that point is the
deck if it lies behind a bulwark, or if it runs on into the open deck beyond whatever stands on it. A section that lies
wholly low has an edge only if it shows a working deck: wide, level and above the design waterline.
"""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullkit_geometry.body import Body
from hullkit_geometry.mesh import area_vectors
from hullkit_geometry.numbers import Floats
from hullkit_geometry.slicing.deck_line import MOST_SET_IN, STEEPEST_SHEER, DeckLine
from hullkit_geometry.slicing.half_breadths import body_width_below, farthest
from hullkit_geometry.slicing.sections import cut_faces

PORT, STARBOARD = 1, -1  # the sign of y
FACES_UP = 0.7  # the least upward part of a deck's unit normal
LOW = 0.8  # of the depth; under this, the top of a section may be that of a skeg or a bulb
NARROWEST_LOW_DECK = 0.25  # of the breadth
LONGEST_WING = 0.1  # of the length, for whatever overhangs a deck
LONGEST_BULB = 0.1  # of the length
WIDEST_SPONSON = 0.15  # of the breadth, on each side
LOWEST_BEHIND_BULWARK = 0.6  # of the section's height; a lower floor is that of an open hold
THICKEST_BULWARK = 0.025  # of the breadth
TRACING_STATIONS = 81


def deck_lines(
    body: Body, stations: Floats, breadth: float, depth: float = -math.inf, draft: float | None = None
) -> tuple[DeckLine, DeckLine]:
    """The deck at side at rising stations, to port and to starboard. With no `depth`, no section counts as low."""
    (stern, _, _), (bow, _, _) = body.bounds
    sizes = _Sizes(breadth, LOW * depth, -math.inf if draft is None else draft, stern, bow)
    sides = _sections(body, stations, sizes)
    if any(side.ledges for side in sides):
        # What a ledge is shows only along the whole ship.
        sides = _sections(body, np.union1d(stations, np.linspace(stern, bow, TRACING_STATIONS)), sizes)
    asked = np.searchsorted(sides[0].x, stations)
    (port_y, port_z), (starboard_y, starboard_z) = (_trace(side, sizes)[:, asked] for side in sides)
    return DeckLine(stations, port_y, port_z), DeckLine(stations, -starboard_y, starboard_z)


def depth_at_side(body: Body, x: float, draft: float | None = None) -> float:
    """The height of the deck edge at x, or of the top of the body if it has no section there."""
    (_, starboard, _), (_, port, top) = body.bounds
    lines = deck_lines(body, np.array([x]), port - starboard, draft=draft)
    edges = [(abs(line.y[0]) + line.z[0], float(line.z[0])) for line in lines if line.is_found[0]]
    return max(edges)[1] if edges else top


def breadth_without_wings(body: Body, depth: float, draft: float | None = None) -> float:
    """The greatest breadth of the hull itself: of the whole body, unless something overhangs its deck."""
    (stern, starboard, keel), (bow, port, _) = body.bounds
    overall = port - starboard
    nearly_all = (1 - MOST_SET_IN / 2) * overall
    if np.ptp(body.vertices[body.vertices[:, 2] <= max((keel + depth) / 2, keel), 1]) >= nearly_all:
        return overall
    count = 101
    port_line, starboard_line = deck_lines(body, np.linspace(stern, bow, count), overall, draft=draft)
    if not port_line.is_found.any():
        return overall
    widths = np.nan_to_num(port_line.y - starboard_line.y)
    stretches = np.lib.stride_tricks.sliding_window_view(widths, round(LONGEST_WING * count) + 1)
    # Under a raised deck amidships, a wing lies below `depth` too.
    amidships = float(port_line.lowest_line().z[count // 2])
    hull = max(float(stretches.min(axis=1).max()), body_width_below(body, min(depth, amidships)))
    return overall if hull >= nearly_all or hull <= 0 else hull


class _Sizes(NamedTuple):
    breadth: float
    low: float  # the height under which a deck must prove itself
    draft: float
    stern: float
    bow: float

    @property
    def length(self) -> float:
        return self.bow - self.stern

    @property
    def set_in(self) -> float:
        return MOST_SET_IN * self.breadth


class _Ledge(NamedTuple):
    y: float
    z: float
    is_open: bool  # nothing stands on it but a bulwark
    is_wide: bool  # too wide for a sponson
    is_overhung: bool


class _Side(NamedTuple):
    """The side on which y is positive. `corners` holds (y, z) of each section's outer top, or NaN if that is low."""

    x: Floats
    corners: Floats
    ledges: dict[int, list[_Ledge]]


def _sections(body: Body, x: Floats, sizes: _Sizes) -> list[_Side]:
    """To port and, mirrored, to starboard."""
    inset = 1e-9 * sizes.length  # a cut exactly through an end of the hull is empty
    is_at_an_end = (np.abs(x - sizes.stern) < inset) | (np.abs(x - sizes.bow) < inset)
    station, face, ends = cut_faces(body, np.where(is_at_an_end, np.clip(x, sizes.stern + inset, sizes.bow - inset), x))
    normals = area_vectors(body.vertices, body.faces[face])
    faces_up = normals[:, 2] > FACES_UP * np.linalg.norm(normals, axis=1)
    is_level = faces_up & (np.abs(normals[:, 0]) <= STEEPEST_SHEER * normals[:, 2])
    bottoms = np.minimum(ends[0, :, 2], ends[1, :, 2])
    is_at_bow = x > sizes.bow - LONGEST_BULB * sizes.length
    may_be_deck = np.where(bottoms < sizes.low, is_level, faces_up) & (bottoms > sizes.draft)

    sides = []
    for sign in (PORT, STARBOARD):
        corners = _outer_tops(len(x), station, sign * ends[..., 1], ends[..., 2])
        is_low = corners[1] < sizes.low
        ceilings = np.where(is_low, np.inf, corners[1] - sizes.set_in / 4)
        ceilings[is_low & is_at_bow] = -np.inf
        ledges = {}
        for index in np.unique(station[may_be_deck & (bottoms < ceilings[station])]).tolist():
            here = station == index
            section = ends[:, here].transpose(1, 0, 2) * (1, sign, 1)
            if found := _ledges(section, section[may_be_deck[here]], ceilings[index], sizes):
                ledges[index] = found
        corners[:, is_low] = np.nan
        sides.append(_Side(x, corners, ledges))
    return sides


def _outer_tops(count: int, station: NDArray, y: Floats, z: Floats) -> Floats:
    """(2, count): y and z of the point of each section that lies farthest up and out. `y` and `z` are (2, n)."""
    reach = y + z
    farthest_reach = np.full(count, -np.inf)
    np.maximum.at(farthest_reach, station, reach.max(axis=0))
    end, segment = np.nonzero(reach == farthest_reach[station])
    corners = np.full((2, count), np.nan)
    corners[:, station[segment]] = y[end, segment], z[end, segment]
    return corners


def _trace(side: _Side, sizes: _Sizes) -> Floats:
    """(2, n): y and z of the deck edge. The open deck is followed in under houses, from aft and from forward."""
    edge = side.corners.copy()
    if not side.ledges:
        return edge
    is_deck = ~np.isnan(edge[1])
    for index, ledges in side.ledges.items():
        certain = [ledge for ledge in ledges if ledge.is_open or (ledge.is_wide and not ledge.is_overhung)]
        is_deck[index] = bool(certain)
        if certain:
            edge[:, index] = certain[0].y, certain[0].z
    for order in (range(len(side.x)), range(len(side.x) - 1, -1, -1)):
        _follow_deck(side, order, edge, is_deck, sizes)
    return edge


def _follow_deck(side: _Side, order: range, edge: Floats, is_deck: NDArray, sizes: _Sizes) -> None:
    """Put into `edge` each ledge that carries on the deck of the station before it."""
    under_sky = float(side.x[order[0]])  # the last x at which nothing overhung the deck
    for last, index in pairwise(order):
        x = float(side.x[index])
        reach = sizes.set_in / 4 + STEEPEST_SHEER * abs(x - side.x[last])
        # A deck runs on from under a bridge wing. The top of a pontoon stays under the platform.
        may_be_overhung = abs(x - under_sky) <= LONGEST_WING * sizes.length
        ledges = [
            ledge
            for ledge in side.ledges.get(index, ())
            if is_deck[last] and abs(ledge.z - edge[1, last]) <= reach and (may_be_overhung or not ledge.is_overhung)
        ]
        if ledges and not (is_deck[index] and edge[1, index] < ledges[0].z):
            edge[:, index] = ledges[0].y, ledges[0].z
            is_deck[index] = True
        if not (ledges and ledges[0].is_overhung):
            under_sky = x


def _ledges(section: Floats, decks: Floats, ceiling: float, sizes: _Sizes) -> list[_Ledge]:
    """The outer ends of those of a section's `decks` that lie under a ceiling, from the lowest up."""

    def half_breadths(heights: Floats) -> Floats:
        widths = farthest(section, 2, heights, 1)
        return np.where(np.isnan(widths), -np.inf, widths)

    set_in = sizes.set_in
    hair = 1e-4 * sizes.breadth
    corners = decks[np.arange(len(decks)), decks[..., 1].argmax(axis=1)]
    corners = corners[corners[:, 2] < ceiling]
    shell = np.maximum(half_breadths(corners[:, 2]), half_breadths(corners[:, 2] + hair))
    points = section.reshape(-1, 3)
    keel = points[:, 2].min()

    found: list[_Ledge] = []
    for index in np.argsort(corners[:, 2] - corners[:, 1]).tolist():
        _, y, z = corners[index].tolist()
        if shell[index] > y + set_in or any(abs(z - ledge.z) < set_in for ledge in found):
            continue
        width = np.ptp(decks[np.abs(decks[..., 2].mean(axis=1) - z) <= set_in, :, 1], axis=1).sum()
        if width < (NARROWEST_LOW_DECK * sizes.breadth if z < sizes.low else set_in):
            continue
        above = points[points[:, 2] > z + set_in]
        wall = float(half_breadths(np.array([z + set_in]))[0])
        if shell[index] > y + hair and half_breadths(np.array([z + set_in / 4]))[0] > y - set_in / 2:
            rail = points[points[:, 1] >= y - set_in / 2, 2].max()
            is_under_sky = farthest(section, 1, np.array([y - set_in / 2]), 2)[0] < z + set_in / 4
            is_thin = shell[index] - y <= THICKEST_BULWARK * sizes.breadth
            if is_thin and is_under_sky and z - keel >= LOWEST_BEHIND_BULWARK * (rail - keel):
                found.append(_Ledge(float(shell[index]), z, is_open=True, is_wide=True, is_overhung=False))
            continue
        if not len(above) and math.isfinite(ceiling):  # a fender just under the deck
            continue
        # Below a fender or a sponson, the same side may go on as above it.
        below = half_breadths(np.linspace(keel, z, 22)[1:-1])
        if y - wall <= set_in or (np.abs(below[np.isfinite(below)] - wall) < set_in / 4).sum() >= 3:
            continue
        is_overhung = above[:, 1].max(initial=-np.inf) > wall + set_in
        found.append(_Ledge(y, z, not len(above), y - wall > WIDEST_SPONSON * sizes.breadth, is_overhung))
    return sorted(found, key=lambda ledge: ledge.z)
