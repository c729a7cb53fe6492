"""A section's panels cut into straight pieces and joined up, as arrays."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely

from hullkit.model.profiles import Profile
from hullkit.structure.section.panels import Panel
from hullkit_geometry.numbers import Floats, Integers

JOINT = 0.02  # m within which a panel's end is welded to another
SAME_PLACE = 1e-6  # m
GAP = 1.0  # m between panels on the ruler
SHARPEST = 0.94  # the cosine of the sharpest joint whose overlap is counted in full


class Sizes(NamedTuple):
    """The thickness of each strake in mm, and the profile of each stiffener."""

    thickness: Floats
    profiles: Sequence[Profile]

    def less(self, plates: Floats, stiffeners: Floats) -> Sizes:
        thinner = [profile.corroded(loss) for profile, loss in zip(self.profiles, stiffeners.tolist(), strict=True)]
        return Sizes(self.thickness - plates, thinner)


class Elements:
    """Geometry that does not depend on the scantlings.

    A piece runs between neighbouring corners, seams, stiffeners and joints. It lies in one strake and in one plate
    field, which is the plating between two supports. `share` is 2 for what is mirrored and 1 on the centreline.
    """

    def __init__(self, panels: Sequence[Panel]) -> None:
        self.panels = panels
        self.strakes = [strake for panel in panels for strake in panel.strakes]
        self.stiffeners = [stiffener for panel in panels for stiffener in panel.stiffeners]
        self.strake_names = [
            f"{panel.name}, strake {number}" if len(panel.strakes) > 1 else panel.name
            for panel in panels
            for number in range(1, len(panel.strakes) + 1)
        ]
        self.strake_panel = np.repeat(np.arange(len(panels)), [len(panel.strakes) for panel in panels])
        self.kinds = np.array([panel.kind for panel in panels])[self.strake_panel]
        self.steel = np.array([strake.steel for strake in self.strakes], dtype=float)
        self._cut_pieces()

    def _cut_pieces(self) -> None:
        """All panels are laid end to end on one ruler, a gap apart, so that they are cut in one go."""
        panels = self.panels
        self._origins = origins = np.cumsum([0.0, *(panel.girth + GAP for panel in panels)])[:-1]

        def on_ruler(distances: list[Any]) -> Floats:
            return np.concatenate(distances) + np.repeat(origins, [len(item) for item in distances])

        lines = [np.array(panel.points) for panel in panels]
        owners, along = joint_pairs(lines)
        welds = origins[owners] + along
        corners = on_ruler([p.distances for p in panels])
        seams = on_ruler([p.seams for p in panels])
        self._feet = on_ruler([[stiffener.at for stiffener in panel.stiffeners] for panel in panels])
        self._supports = np.concatenate([welds.ravel(), self._feet])
        self._cuts = cuts = _distinct(np.concatenate([corners, seams, self._supports]))
        points = np.column_stack([np.interp(cuts, corners, axis) for axis in np.vstack(lines).T])
        owner = np.searchsorted(origins, cuts + GAP / 2) - 1
        self._tails = tails = np.flatnonzero(owner[1:] == owner[:-1])
        self._welds = _places(cuts, welds)
        self.start = points[tails]
        self.end = points[tails + 1]
        self.length = np.hypot(*(self.end - self.start).T)
        self.tangent = (self.end - self.start) / self.length[:, None]
        self.middle = (self.start + self.end) / 2
        self.share = np.where(self.middle[:, 0] < SAME_PLACE, 1.0, 2.0)
        self.strake = np.searchsorted(seams, (cuts[tails] + cuts[tails + 1]) / 2) - 1 - owner[tails]
        self.top = self.worst(np.maximum(self.start[:, 1], self.end[:, 1]))
        self.bottom = -self.worst(-np.minimum(self.start[:, 1], self.end[:, 1]))
        feet = _places(cuts, self._feet)
        self.foot = points[feet]
        self.stiffener_piece = np.searchsorted(tails, feet, side="right") - 1
        self.stiffener_strake = self.strake[self.stiffener_piece]

    def sizes(self, net: bool = False) -> Sizes:
        gross = Sizes(np.array([s.thickness for s in self.strakes], dtype=float), [s.profile for s in self.stiffeners])
        if not net:
            return gross
        return gross.less(*(np.array([part.corrosion for part in parts]) for parts in (self.strakes, self.stiffeners)))

    def worst(self, by_piece: Floats) -> Floats:
        """The largest value in each strake."""
        found = np.full(len(self.strakes), -np.inf)
        np.maximum.at(found, self.strake, by_piece)
        return found

    @cached_property
    def nodes(self) -> tuple[Integers, Integers, Integers]:
        """The node at each piece's start, at its end, and at each stiffener's foot. Welded points share one."""
        node = np.arange(len(self._cuts))
        while not np.array_equal(*node[self._welds].T):
            np.minimum.at(node, self._welds, node[self._welds].min(axis=1, keepdims=True))
        node = np.unique(node, return_inverse=True)[1]
        return node[self._tails], node[self._tails + 1], node[_places(self._cuts, self._feet)]

    @cached_property
    def meetings(self) -> Meetings:
        """Every two pieces of different panels that end at one node."""
        node = np.concatenate(self.nodes[:2])
        count = len(self.length)
        welded = np.zeros(len(self._cuts), dtype=bool)
        welded[self._welds] = True
        ends = np.flatnonzero(np.concatenate([welded[self._tails], welded[self._tails + 1]]))
        panel = self.strake_panel[self.strake[ends % count]]
        pairs = ends[np.argwhere((node[ends, None] == node[ends]) & (panel[:, None] < panel))]
        away = np.vstack([self.tangent, -self.tangent])
        cosine = np.minimum((away[pairs[:, 0]] * away[pairs[:, 1]]).sum(axis=1), SHARPEST)
        is_corner = (np.bincount(node)[node[pairs[:, 0]]] == 2) & (self.share[pairs % count] == 2).all(axis=1)
        return Meetings(pairs % count, pairs >= count, np.sqrt(np.maximum(1 + cosine, 0) / (1 - cosine)), is_corner)

    @cached_property
    def fields(self) -> Fields:
        rows = []
        spacings = []
        everywhere = _distinct(self._supports)
        for panel, origin in zip(self.panels, self._origins, strict=True):
            supports, cuts = (
                at[(at > -GAP / 2) & (at < panel.girth + GAP / 2)] for at in (everywhere - origin, self._cuts - origin)
            )
            edges = _distinct(np.array([0.0, *supports, panel.girth]))
            breadth = np.diff(edges)
            corners = panel.at(edges)
            middle = panel.at(edges[:-1] + breadth / 2)
            free = np.zeros(len(breadth))
            for end in (0, -1):
                if len(supports) and abs(supports[end] - edges[end]) <= 2 * SAME_PLACE:
                    continue
                if corners[end, 0] < JOINT and middle[end, 0] >= JOINT / 2:  # the field runs on into its mirror image
                    breadth[end] = 2 * breadth[end]
                    middle[end] = corners[end]
                else:
                    free[end] = 1
            columns = np.column_stack([breadth, free, middle, corners[:-1, 1], corners[1:, 1]])
            rows.append(columns[np.searchsorted(edges, (cuts[1:] + cuts[:-1]) / 2) - 1])
            carried = np.pad(np.where(free, breadth, breadth / 2), 1)
            place = np.searchsorted(edges, np.array([s.at for s in panel.stiffeners]) - 2 * SAME_PLACE)
            spacings.append(carried[place] + carried[place + 1])
        found = np.vstack(rows)
        return Fields(
            breadth=found[:, 0],
            has_free_edge=found[:, 1] > 0,
            middle=found[:, 2:4],
            edge_heights=found[:, 4:],
            stiffener_spacing=np.concatenate(spacings),
        )


class Meetings(NamedTuple):
    """(n, 2) `pieces`, and whether each meets at its end rather than its start. `mitre` is the cotangent of half the
    angle between them. A corner is where nothing else meets."""

    pieces: Integers
    at_end: np.ndarray
    mitre: Floats
    is_corner: np.ndarray


class Fields(NamedTuple):
    """Of the plate field that each piece lies in; and the breadth of plating that each stiffener carries."""

    breadth: Floats
    has_free_edge: np.ndarray
    middle: Floats
    edge_heights: Floats
    stiffener_spacing: Floats


def joint_pairs(polylines: Sequence[Floats]) -> tuple[Integers, Floats]:
    """(n, 2) twice: the lines that meet or cross, and how far along each they do."""
    owner = np.repeat(np.arange(len(polylines)), [len(points) for points in polylines])
    corners = np.vstack(polylines)
    lines = shapely.linestrings(corners, indices=owner)
    lengths = shapely.length(lines)
    first = np.searchsorted(owner, np.arange(len(lines) + 1))
    tips = corners[np.concatenate([first[:-1], first[1:] - 1])]
    ends = shapely.points(tips)
    tree = shapely.STRtree(lines)
    end, other = tree.query(ends, "dwithin", JOINT)
    is_another = end % len(lines) != other
    end = end[is_another]
    other = other[is_another]
    at = shapely.line_locate_point(lines[other], ends[end])
    at = np.where(at < JOINT, 0, np.where(at > lengths[other] - JOINT, lengths[other], at))
    rows = [np.column_stack([end % len(lines), other, np.where(end >= len(lines), lengths[end % len(lines)], 0.0), at])]
    is_ring = (np.hypot(*(tips[: len(lines)] - tips[len(lines) :]).T) < JOINT) & (lengths > 10 * JOINT)
    rows += [np.array([[ring, ring, 0, lengths[ring]]]) for ring in np.flatnonzero(is_ring)]
    for one, two in tree.query(lines, "crosses").T.tolist():
        for point in shapely.get_coordinates(lines[one] & lines[two]) if one < two else ():
            if np.hypot(*(tips[[one, two, one + len(lines), two + len(lines)]] - point).T).min() > JOINT:
                rows.append(np.array([[one, two, *shapely.line_locate_point(lines[[one, two]], shapely.Point(point))]]))
    found = np.vstack(rows)
    return found[:, :2].astype(np.int64), found[:, 2:]


def welds_along(polylines: Sequence[Floats]) -> list[list[float]]:
    """For each line, how far along it the others meet it; twice where two ends meet."""
    owners, along = joint_pairs(polylines)
    return [along[owners == index].tolist() for index in range(len(polylines))]


def _distinct(values: Floats) -> Floats:
    ordered = np.sort(values)
    return ordered[np.diff(ordered, prepend=-np.inf) > SAME_PLACE]


def _places(cuts: Floats, distances: Floats) -> Integers:
    return np.searchsorted(cuts, distances + SAME_PLACE / 2) - 1
