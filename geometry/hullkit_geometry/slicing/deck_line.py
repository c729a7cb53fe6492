"""Where the deck meets the side, in a mesh that may also hold deckhouses, bridge wings, a skeg or a bulb.

In a plain section the deck edge is the point that lies farthest up and out, at 45°. Where the section steps in
below that point, the step is the deck and what stands on it is a house. A section that lies wholly low has an edge
only if it shows a working deck: wide, level and above the design waterline.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullkit_geometry.body import Body
from hullkit_geometry.mesh import area_vectors
from hullkit_geometry.numbers import Floats
from hullkit_geometry.slicing.half_breadths import farthest
from hullkit_geometry.slicing.sections import cut_faces

PORT, STARBOARD = 1, -1  # the sign of y
FACES_UP = 0.7  # the least upward part of a deck's unit normal
STEEPEST_SHEER = math.tan(math.radians(15))  # Load Lines 34(3)(c): a steeper rise is a bulkhead
MOST_SET_IN = 0.04  # of the breadth, Load Lines 3(10)(a): a side set in by less is still the ship's side
LOW = 0.8  # of the depth; under this, the top of a section may be that of a skeg or a bulb
NARROWEST_LOW_DECK = 0.25  # of the breadth
LONGEST_WING = 0.1  # of the length, for whatever overhangs a deck
SHORTEST_RECESS = 1.0  # m, Load Lines 3(9)(c)(i)


class Step(NamedTuple):
    """A stretch of deck that stands `height` above the lowest line of the deck."""

    aft: float
    fore: float
    height: float


@dataclass(frozen=True, eq=False)
class DeckLine:
    """The deck at one side. `y` and `z` are NaN at a station whose section has no deck."""

    x: Floats
    y: Floats
    z: Floats

    @property
    def is_found(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.z)

    @property
    def points(self) -> Floats:
        """(n, 3), at the stations that have a deck."""
        return np.column_stack([self.x, self.y, self.z])[self.is_found]

    def filled_in(self) -> DeckLine:
        """The line carried on through the stations that have no deck. It needs one that has."""
        x, y, z = self.points.T
        return DeckLine(self.x, np.interp(self.x, x, y), np.interp(self.x, x, z))

    def without_steps(self) -> tuple[Floats, list[Step]]:
        """The heights of the lowest line of the deck, continued under its raised parts, and those parts.

        This is the freeboard deck of Load Lines 3(9)(c)(i). The stations must be evenly spaced.
        """
        z = self.filled_in().z
        spacing = float(self.x[1] - self.x[0])
        rises = np.diff(z)
        is_step = np.abs(rises) > STEEPEST_SHEER * spacing
        levels = np.r_[0.0, np.where(is_step, rises, 0.0).cumsum()]
        stretches = np.split(np.arange(len(z)), np.flatnonzero(is_step) + 1)
        decks = [part for part in stretches if len(part) > 1 and len(part) * spacing > SHORTEST_RECESS]
        # A deck that only rounds off downwards at an end of the ship makes no recess.
        levels -= min((levels[part[0]] for part in decks if len(part) > 2), default=levels[len(z) // 2])
        levels[levels < STEEPEST_SHEER * spacing] = 0.0
        steps: list[Step] = []
        last = 0
        for part in decks:
            step = Step(float(self.x[part[0]]), float(self.x[part[-1]]), float(levels[part[0]]))
            if steps and levels[last : part[0] + 1].all():
                steps[-1] = Step(steps[-1].aft, step.fore, min(steps[-1].height, step.height))
            elif step.height:
                steps.append(step)
            last = int(part[-1])
        return z - levels, steps


def deck_lines(
    body: Body, stations: Floats, breadth: float, depth: float = -math.inf, draft: float | None = None
) -> tuple[DeckLine, DeckLine]:
    """The deck at side at rising stations, to port and to starboard. With no `depth`, no section counts as low."""
    (stern, _, _), (bow, _, _) = body.bounds
    inset = 1e-9 * (bow - stern)  # a cut exactly through an end of the hull is empty
    is_at_an_end = (np.abs(stations - stern) < inset) | (np.abs(stations - bow) < inset)
    cuts = np.where(is_at_an_end, np.clip(stations, stern + inset, bow - inset), stations)
    station, face, ends = cut_faces(body, cuts)
    normals = area_vectors(body.vertices, body.faces[face])
    faces_up = normals[:, 2] > FACES_UP * np.linalg.norm(normals, axis=1)
    is_level = faces_up & (np.abs(normals[:, 0]) <= STEEPEST_SHEER * normals[:, 2])
    sizes = _Sizes(breadth, LOW * depth, -math.inf if draft is None else draft, LONGEST_WING * (bow - stern))
    port, starboard = (
        _one_side(stations, station, ends.transpose(1, 0, 2) * (1, side, 1), faces_up, is_level, sizes)
        for side in (PORT, STARBOARD)
    )
    return port, DeckLine(starboard.x, -starboard.y, starboard.z)


def depth_at_side(body: Body, x: float, draft: float | None = None) -> float:
    """The height of the deck edge at x, or of the top of the body if it has no section there."""
    (stern, starboard, _), (bow, port, top) = body.bounds
    stations = x + LONGEST_WING * (bow - stern) * np.linspace(-1, 1, 5)
    lines = deck_lines(body, stations, port - starboard, draft=draft)
    edges = [(abs(line.y[2]) + line.z[2], float(line.z[2])) for line in lines if line.is_found[2]]
    return max(edges)[1] if edges else top


def width_below(segments: Floats, height: float) -> float:
    """The greatest width of (n, 2, 3) segments at or below a height; 0 if they all lie above it."""
    points = segments.reshape(-1, 3)
    level = np.array([height])
    crossings = farthest(segments, 2, level, 1), -farthest(segments * (1, -1, 1), 2, level, 1)
    y = np.concatenate([points[points[:, 2] <= height, 1], *crossings])
    return float(np.nanmax(y) - np.nanmin(y)) if np.isfinite(y).any() else 0.0


def body_width_below(body: Body, height: float) -> float:
    """The greatest width of a body at or below a height, anywhere along it."""
    y = np.r_[body.vertices[body.vertices[:, 2] <= height, 1], body.cut_segments(2, height)[..., 1].ravel()]
    return float(np.ptp(y)) if len(y) else 0.0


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
    lowest_line, _ = port_line.without_steps()
    hull = max(float(stretches.min(axis=1).max()), body_width_below(body, min(depth, lowest_line[count // 2])))
    return overall if hull >= nearly_all or hull <= 0 else hull


class _Sizes(NamedTuple):
    breadth: float
    low: float  # the height under which a deck must prove itself
    draft: float
    longest_wing: float

    @property
    def set_in(self) -> float:
        return MOST_SET_IN * self.breadth


class _Ledge(NamedTuple):
    y: float
    z: float
    is_overhung: bool


def _one_side(
    x: Floats, station: NDArray, segments: Floats, faces_up: NDArray, is_level: NDArray, sizes: _Sizes
) -> DeckLine:
    """The side on which y is positive."""
    points, owner = segments.reshape(-1, 3), np.repeat(station, 2)
    reach, farthest_reach = points[:, 1] + points[:, 2], np.full(len(x), -np.inf)
    np.maximum.at(farthest_reach, owner, reach)
    is_corner = reach == farthest_reach[owner]
    y, z = np.full((2, len(x)), np.nan)
    y[owner[is_corner]], z[owner[is_corner]] = points[is_corner, 1:].T

    is_low = z < sizes.low
    is_under_corner = faces_up & (segments[..., 2].min(axis=1) < z[station] - sizes.set_in)
    ledges = {}
    for index in np.union1d(station[is_under_corner], np.flatnonzero(is_low)).tolist():
        here = station == index
        if is_low[index] and np.ptp(segments[here, :, 1]) < NARROWEST_LOW_DECK * sizes.breadth:
            continue
        under = math.inf if is_low[index] else z[index] - sizes.set_in
        ledges[index] = _ledges(segments[here], faces_up[here], is_level[here], under, sizes)
    y[is_low], z[is_low] = np.nan, np.nan

    open_ledges = [(x[index], ledge.z) for index, found in ledges.items() for ledge in found if not ledge.is_overhung]
    for index, found in ledges.items():
        for ledge in found:
            # A deck runs on from under a bridge wing. The floor of a tunnel and the top of a pontoon do not.
            if any(
                abs(at - x[index]) <= 1.001 * sizes.longest_wing and abs(height - ledge.z) <= sizes.set_in
                for at, height in open_ledges
            ):
                y[index], z[index] = ledge.y, ledge.z
                break
    return DeckLine(x, y, z)


def _ledges(section: Floats, faces_up: NDArray, is_level: NDArray, under: float, sizes: _Sizes) -> list[_Ledge]:
    """The outer ends of the decks of one section that lie under a height, from the lowest up."""

    def half_breadths(heights: Floats) -> Floats:
        widths = farthest(section, 2, heights, 1)
        return np.where(np.isnan(widths), -np.inf, widths)

    is_low = section[..., 2].min(axis=1) < sizes.low
    decks = section[np.where(is_low, is_level, faces_up)]
    corners = decks[np.arange(len(decks)), decks[..., 1].argmax(axis=1)]
    corners = corners[(corners[:, 2] > sizes.draft) & (corners[:, 2] < under)]
    hair = 1e-4 * sizes.breadth
    is_at_side = half_breadths(corners[:, 2] + hair) <= corners[:, 1] + hair
    corners = corners[is_at_side & (half_breadths(corners[:, 2]) <= corners[:, 1] + hair)]
    points = section.reshape(-1, 3)

    found: list[_Ledge] = []
    for _, y, z in corners[np.argsort(corners[:, 2] - corners[:, 1])].tolist():
        if found and z < found[-1].z + sizes.set_in:
            continue
        is_this_deck = np.abs(decks[..., 2].mean(axis=1) - z) <= sizes.set_in
        width = np.ptp(decks[is_this_deck, :, 1], axis=1).sum()
        wall = float(half_breadths(np.array([z + sizes.set_in]))[0])
        if y - wall <= sizes.set_in or width < (NARROWEST_LOW_DECK * sizes.breadth if z < sizes.low else sizes.set_in):
            continue
        # Below a fender or a sponson, the same side goes on as above it.
        below = half_breadths(np.linspace(points[:, 2].min(), z, 22)[1:-1])
        if (np.abs(below[np.isfinite(below)] - wall) < sizes.set_in / 4).sum() >= 3:
            continue
        widest_above = points[points[:, 2] > z + sizes.set_in, 1].max(initial=-np.inf)
        found.append(_Ledge(y, z, is_overhung=widest_above > wall + sizes.set_in))
    return found
