"""The lines of plating in a cut: shell, deck, coamings, the spaces' boundaries, and girders in the double hull."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse.csgraph import connected_components
from shapely.ops import substring

from hullkit.structure.scantlings.cut import FAIRING, SEAM, Cut
from hullkit.structure.section.elements import JOINT, welds_along
from hullkit.structure.section.panels import distances_along
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats

KNUCKLE = math.radians(20)  # a sharper turn starts another panel
SHORTEST_WEB = 0.3  # m
UPRIGHT_KINDS = ("bulkhead", "bottom_girder")
BILGE_TOP = 0.25  # of the depth; the shell above is side, however much it flares
UP = np.array([0.0, 1.0])
INBOARD = np.array([-1.0, 0.0])


class Wall(NamedTuple):
    """Plating whose stiffeners go on its left."""

    kind: str
    points: Floats

    @property
    def line(self) -> shapely.LineString:
        return shapely.LineString(self.points)


def walls(cut: Cut, girder_spacing: float) -> list[Wall]:
    """The port half, with bottom girders and side stringers at most `girder_spacing` apart."""
    shell, deck = _shell_and_deck(cut)
    inner = _inner_walls(cut, [*shell, deck])
    found = _drop_loose_walls(cut, [*shell, *_deck_strips(cut, deck), *inner])
    found += _bottom_girders(cut, found, girder_spacing)
    found += _side_stringers(cut, found, girder_spacing)
    if _is_lopsided(cut):
        cut.notes.append("The spaces differ between port and starboard. The port side is taken for both.")
    return found + _coamings(cut, deck, found)


def _drop_loose_walls(cut: Cut, found: list[Wall]) -> list[Wall]:
    lines = np.array([wall.line for wall in found])
    _, group = connected_components(shapely.dwithin(lines[:, None], lines, JOINT), directed=False)
    if group.any():
        cut.notes.append("A tank or space that does not touch the hull here is left out of the section.")
    return [wall for wall, number in zip(found, group, strict=True) if number == 0]


def _is_lopsided(cut: Cut) -> bool:
    edges = shapely.union_all([space.outline.boundary for space in cut.inner_spaces])
    mirrored = shapely.transform(edges, lambda points: points * (-1, 1))
    return bool((mirrored - edges.buffer(0.05)).length > 0.5)


def _shell_and_deck(cut: Cut) -> tuple[list[Wall], Wall]:
    ring = shapely.get_coordinates(shapely.orient_polygons(cut.outline & cut.port))[:-1]
    centre = np.flatnonzero(ring[:, 0] < SEAM)
    ring = np.roll(ring, -centre[np.argmin(ring[centre, 1])], axis=0)
    edge = int(np.argmax(ring.sum(axis=1)))
    crown = edge + int(np.argmax(ring[edge:, 0] < SEAM))
    shell = _fair(ring[: edge + 1])
    deck = _fair(ring[edge : crown + 1])
    slope = np.degrees(np.arctan2(*np.diff(shell, axis=0).T[::-1]))
    flat = int(np.argmax(np.append(slope > min(slope[0] + 4, 45), True)))
    is_high = shell[:-1, 1] > np.interp(BILGE_TOP, (0, 1), shell[[0, -1], 1])
    upright = max(flat, int(np.argmax(is_high | (slope >= min(86, slope.max() - 4)))))
    runs = {"bottom": shell[: flat + 1], "bilge": shell[flat : upright + 1], "side": shell[upright:]}
    return [Wall(kind, points) for kind, points in runs.items() if len(points) > 1], Wall("deck", deck)


def _fair(points: Floats) -> Floats:
    return shapely.get_coordinates(shapely.LineString(points).simplify(FAIRING))


def _deck_strips(cut: Cut, deck: Wall) -> list[Wall]:
    line = deck.line
    for hatch in cut.hatches:
        line -= shapely.box(hatch.inner or -1, -1e4, hatch.outer, 1e4)
    strips = [shapely.get_coordinates(part) for part in shapely.get_parts(line) if part.length > 5 * JOINT]
    return [Wall("deck", points if points[0, 0] > points[-1, 0] else points[::-1]) for points in strips]


def _coamings(cut: Cut, deck: Wall, others: list[Wall]) -> list[Wall]:
    """A plate up from each edge of a hatch, with a flange on top that points away from the opening."""
    found = []
    hull = shapely.multilinestrings([wall.line for wall in others])
    for hatch in cut.hatches:
        for y, away in ((hatch.outer, 1), (hatch.inner, -1)):
            foot = np.array([y, np.interp(y, *deck.points[::-1].T)])
            if y <= 0 or hatch.top is None or hatch.top - foot[1] < 0.1 or hull.distance(shapely.Point(foot)) > JOINT:
                continue
            room = cut.deck_edge[0] - y if away > 0 else y
            top = np.array([y, hatch.top])
            flange = min(0.5 * (hatch.top - foot[1]), 0.6, 0.8 * room)
            found.append(Wall("coaming", np.array([top, foot])[::away]))
            if flange > 0.15:
                found.append(Wall("coaming", np.array([top + np.array([away * flange, 0]), top])[::away]))
    return found


def _inner_walls(cut: Cut, skin: list[Wall]) -> list[Wall]:
    """Each boundary between spaces once, split where it meets another, given a kind, and joined up again by kind."""
    taken = cut.outline.boundary
    lines = [wall.points for wall in skin]
    half = shapely.box(-SEAM / 2, -1e4, 1e4, 1e4)
    for space in sorted(cut.inner_spaces, key=lambda space: -space.outline.area):
        if not space.is_compartment:
            continue
        fresh = (space.outline.boundary - taken.buffer(2 * SEAM)) & half
        runs = [part for part in shapely.get_parts(fresh) if part.length > 0]
        for run in shapely.get_parts(shapely.line_merge(shapely.multilinestrings(runs))) if runs else ():
            if run.length > 5 * JOINT:
                lines += _straight_runs(_extend_to_plating(_fair(shapely.get_coordinates(run)), lines))
        taken |= space.outline.boundary
    if len(lines) > 200:
        raise HullkitError(f"The section at x = {cut.x:g} m has {len(lines)} walls, beyond the limit of 200.")
    meetings = welds_along(lines)
    pieces = []
    for index, points in enumerate(lines[len(skin) :], start=len(skin)):
        line = shapely.LineString(points)
        stops = sorted({0.0, line.length, *meetings[index]})
        pieces += [shapely.get_coordinates(substring(line, a, b)) for a, b in pairwise(stops) if b - a > JOINT]
    everything = [*skin, *(Wall("bulkhead", points) for points in pieces)]
    classified = [_classify(cut, points, everything) for points in pieces]
    return [_turn_towards_webs(cut, wall) for wall in _rejoin(classified)]


def _extend_to_plating(points: Floats, lines: list[Floats]) -> Floats:
    """With the ends carried on to the plating that they stop just short of."""
    others = shapely.multilinestrings([shapely.LineString(line) for line in lines])
    points = points.copy()
    for end, inward in ((0, 1), (-1, -2)):
        heading = (points[end] - points[inward]) / math.dist(points[end], points[inward])
        probe = shapely.LineString([points[end] - JOINT * heading, points[end] + JOINT * heading])
        nearest = shapely.shortest_line(shapely.Point(points[end]), others)
        if probe.crosses(others):
            points[end] = shapely.get_coordinates(probe & others)[0]
        elif nearest.length < JOINT:
            points[end] = shapely.get_coordinates(nearest)[1]
    points[points[:, 0] < SEAM, 0] = 0.0
    return points


def _straight_runs(points: Floats) -> list[Floats]:
    points = points[np.append(True, np.diff(distances_along(points)) > 1e-4)]
    heading = np.diff(points @ (1, 1j))
    knuckles = [0, *(np.flatnonzero(abs(np.angle(heading[1:] / heading[:-1])) > KNUCKLE) + 1), len(points) - 1]
    return [points[first : last + 1] for first, last in pairwise(knuckles)]


def _classify(cut: Cut, points: Floats, everything: list[Wall]) -> Wall:
    """With its kind, and running outboard if it is level and upward otherwise."""
    across, up = points[-1] - points[0]
    is_level = abs(up) < math.tan(KNUCKLE) * abs(across)
    points = points if (across if is_level else up) > 0 else points[::-1]
    keel = cut.outline.bounds[1]
    is_low = points[:, 1].max() < keel + 0.4 * (cut.deck_edge[1] - keel)
    below, _ = _first_hit(_middle(points)[0] if is_level else points[0] + 2 * JOINT * UP, -UP, everything, points)
    on_bottom = is_low and below in ("bottom", "bilge")
    if is_level:
        return Wall("inner_bottom" if on_bottom else "stringer", points)
    return Wall("bottom_girder" if on_bottom and _narrow_sides(cut, points).all() else "bulkhead", points)


def _middle(points: Floats) -> tuple[Floats, Floats]:
    """Of the longest straight part, with its direction."""
    longest = int(np.argmax(np.diff(distances_along(points))))
    start, end = points[longest : longest + 2]
    return (start + end) / 2, (end - start) / math.dist(start, end)


def _narrow_sides(cut: Cut, points: Floats) -> np.ndarray:
    middle, tangent = _middle(points)
    return cut.is_narrow[cut.either_side(middle[None], tangent[None])[:, 0]]


def _rejoin(pieces: list[Wall]) -> list[Wall]:
    joined: list[Wall] = []
    for piece in sorted(pieces, key=lambda wall: wall.points[0, 1 if wall.kind in UPRIGHT_KINDS else 0]):
        for index, wall in enumerate(joined):
            turn = np.angle(
                ((piece.points[1] - piece.points[0]) @ (1, 1j)) / ((wall.points[-1] - wall.points[-2]) @ (1, 1j))
            )
            if wall.kind == piece.kind and math.dist(wall.points[-1], piece.points[0]) < JOINT and abs(turn) < KNUCKLE:
                joined[index] = Wall(wall.kind, np.vstack([wall.points, piece.points[1:]]))
                break
        else:
            joined.append(piece)
    return [Wall(kind, shapely.get_coordinates(shapely.LineString(points).simplify(SEAM))) for kind, points in joined]


def _turn_towards_webs(cut: Cut, wall: Wall) -> Wall:
    """Stiffeners go into the double hull, and otherwise under a deck or to port of a bulkhead."""
    left, right = _narrow_sides(cut, wall.points)
    return wall if left and not right else Wall(wall.kind, wall.points[::-1])


def _first_hit(start: Floats, heading: Floats, among: list[Wall], own: Floats | None = None) -> tuple[str, Floats]:
    """The kind of the first wall that a ray meets, and where."""
    ray = shapely.LineString([start + JOINT * heading, start + 1e3 * heading])
    best = ("", start + 1e3 * heading)
    for wall in among:
        if own is None or not np.shares_memory(wall.points, own):
            for point in shapely.get_coordinates(ray & wall.line):
                if math.dist(point, start) < math.dist(best[1], start):
                    best = wall.kind, point
    return best


def _steps_between(anchors: list[float], spacing: float) -> list[float]:
    """Even steps of at most `spacing` between the anchors, which are left out."""
    return [
        float(at)
        for low, high in pairwise(sorted(anchors))
        for at in np.linspace(low, high, math.ceil((high - low) / spacing - 0.05) + 1)[1:-1]
    ]


def _bottom_girders(cut: Cut, found: list[Wall], spacing: float) -> list[Wall]:
    """On the centreline unless a duct keel is there, under each longitudinal bulkhead, and evenly between."""
    girders = []
    standing = [wall.points[0, 0] for wall in found if wall.kind == "bottom_girder"]
    feet = [wall.points[np.argmin(wall.points[:, 1])] for wall in found if wall.kind == "bulkhead"]
    for floor in (wall for wall in found if wall.kind == "inner_bottom"):
        points = floor.points[np.argsort(floor.points[:, 0])]
        wanted = [foot[0] for foot in feet if floor.line.distance(shapely.Point(foot)) < JOINT]
        has_duct = points[0, 0] == 0 and min(standing, default=np.inf) < spacing / 2
        if points[0, 0] == 0 and not has_duct:
            wanted.append(0.0)
        anchors = [y for y in (*wanted, *standing, points[-1, 0]) if points[0, 0] <= y <= points[-1, 0]]
        for y in sorted([*wanted, *_steps_between(anchors, spacing)]):
            top = np.array([y, np.interp(y, *points.T)])
            kind, foot = _first_hit(top, -UP, found)
            is_free = all(abs(y - other) > SHORTEST_WEB for other in standing)
            if kind in ("bottom", "bilge") and is_free and top[1] - foot[1] > SHORTEST_WEB:
                girders.append(Wall("bottom_girder", np.array([top, (y, foot[1])])))
                standing.append(y)
    return girders


def _side_stringers(cut: Cut, found: list[Wall], spacing: float) -> list[Wall]:
    """Across a double side: at the knuckles of the inner side, and evenly between those and the decks."""
    stringers = []
    rises = [(wall, abs(wall.points[-1] - wall.points[0])) for wall in found if wall.kind == "bulkhead"]
    upright = [wall.line for wall, (across, up) in rises if up > 1.2 * across]
    for side in (wall for wall in found if wall.kind == "side"):
        points = side.points[np.argsort(side.points[:, 1])]
        ends = np.vstack([wall.points[[0, -1]] for wall in found if wall.kind != "bottom_girder"])
        outboard = ends[ends[:, 0] > 0.5 * cut.deck_edge[0]]
        levels = [
            wall.points[:, 1].mean()
            for wall in found
            if wall.kind in ("stringer", "inner_bottom") and wall.line.distance(side.line) < JOINT
        ]
        levels += [points[-1, 1]]
        knuckles = [
            z for wall in found if wall.kind == "bulkhead" for z in wall.points[[0, -1], 1] if z in outboard[:, 1]
        ]
        anchors = [*levels, *knuckles]
        anchors += [points[0, 1]] if min(anchors) > points[0, 1] + spacing else []
        for z in [*sorted(knuckles), *_steps_between(anchors, spacing)]:
            start = np.array([np.interp(z, *points.T[::-1]), z])
            _, end = _first_hit(start, INBOARD, found)
            is_free = points[0, 1] + SHORTEST_WEB < z and all(abs(z - other) > 2 * SHORTEST_WEB for other in levels)
            if (
                shapely.dwithin(shapely.Point(end), upright, JOINT).any()
                and is_free
                and start[0] - end[0] > SHORTEST_WEB
            ):
                line = np.array([start, (end[0], z)])
                if cut.is_narrow[cut.space_at(line.mean(axis=0)[None])[0]]:
                    stringers.append(Wall("stringer", line))
                    levels.append(z)
    return stringers
