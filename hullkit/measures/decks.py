"""The freeboard deck, the bulkhead deck and the deck edge."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from hullkit.measures.caching import once_per_geometry, once_per_ship
from hullkit.model.ship import Ship
from hullkit_geometry.hull import Hull
from hullkit_geometry.mesh import area_vectors
from hullkit_geometry.numbers import Floats
from hullkit_geometry.slicing.deck_line import STEEPEST_SHEER, DeckLine, LowestLine
from hullkit_geometry.slicing.deck_tracing import deck_lines
from hullkit_geometry.slicing.half_breadths import farthest

STATIONS = 81  # between the perpendiculars
OVERHANG_STATIONS = 5
END_STATIONS = 4  # the deck's least height is not sought in the outer twentieth of each end, where it may round off
SAME_DECK = 0.01  # m


def deck_at_side(hull: Hull, stations: Floats) -> tuple[DeckLine, DeckLine]:
    """The hull's own deck at rising stations, to port and to starboard."""
    return deck_lines(hull.body, stations, hull.beam, hull.depth, hull.draft)


def lower_side(lines: tuple[DeckLine, DeckLine]) -> DeckLine:
    """One line for both sides, with y as a half-breadth."""
    port, starboard = lines
    return DeckLine(port.x, np.fmax(port.y, -starboard.y), np.fmin(port.z, starboard.z))


def freeboard_deck(ship: Ship) -> float | None:
    """The height of a lower deck declared the freeboard deck, by Load Lines 3(9)(b); None for the hull's own."""
    return _if_lower(ship, ship.freeboard.deck)


def bulkhead_deck(ship: Ship) -> float | None:
    """The height of the declared bulkhead deck, or else the freeboard deck's, as SOLAS II-1/2.19 allows."""
    declared = ship.subdivision.bulkhead_deck
    return freeboard_deck(ship) if declared is None else float(ship.locate("z", declared))


def freeboard_deck_heights(ship: Ship, x: ArrayLike) -> Floats:
    """At side. A forecastle, poop or bridge that is drawn as part of the hull stands on this deck."""
    return _capped(_lowest_heights(ship, x), freeboard_deck(ship))


def bulkhead_deck_heights(ship: Ship, x: ArrayLike) -> Floats:
    """At side."""
    return _capped(_lowest_heights(ship, x), bulkhead_deck(ship))


def moulded_depth(ship: Ship) -> float:
    """To the freeboard deck at side amidships: Load Lines 3(5)."""
    return float(freeboard_deck_heights(ship, ship.hull.x_mid))


def upper_deck_depth(ship: Ship) -> float:
    """The same to the hull's own deck, whatever deck is declared: Tonnage Convention, annex I, 2(2)."""
    return float(_lowest_heights(ship, ship.hull.x_mid))


def least_moulded_depth(ship: Ship) -> float:
    """The depth from which Load Lines 3(1) takes the waterline of L."""
    return freeboard_deck(ship) or _least_height(ship)


@once_per_ship
def deck_edge(ship: Ship) -> Floats:
    """(n, 3): the deck edge on both sides, from stern to bow. It is that of the lowest deck that the ship declares."""
    declared = [freeboard_deck(ship), _if_lower(ship, ship.subdivision.bulkhead_deck)]
    height = min((deck for deck in declared if deck is not None), default=None)
    return _edge(ship, height)


def deck_edge_between_perpendiculars(ship: Ship) -> Floats:
    edge, hull = deck_edge(ship), ship.hull
    return edge[(edge[:, 0] >= hull.x_ap) & (edge[:, 0] <= hull.x_fp)]


def bulkhead_deck_edge(ship: Ship) -> Floats:
    """(n, 3): the bulkhead deck at side, in profile: the heights are that deck's, the half-breadths the hull deck's."""
    x, y, z = _edge(ship, None).T
    raised = _between_perpendiculars(ship).filled_in().z - _lowest_line(ship).z
    heights = z - np.interp(x, _stations(ship.hull), raised)
    return np.column_stack([x, y, _capped(heights, bulkhead_deck(ship))])


def _edge(ship: Ship, height: float | None) -> Floats:
    """The hull's deck edge, or where that lies above `height`, the shell at that height."""
    sides = [line.without_sloping_ends().points for line in _hull_deck(ship)]
    if height is not None:
        shell = ship.hull.body.cut_segments(2, height)
        for sign, points in zip((1, -1), sides, strict=True):
            is_above = points[:, 2] > height
            points[is_above, 1] = sign * farthest(shell * (1, sign, 1), 0, points[is_above, 0], 1)
            points[is_above, 2] = height
    edge = np.vstack(sides)
    return edge[~np.isnan(edge[:, 1])]


def _stations(hull: Hull) -> Floats:
    (stern, _, _), (bow, _, _) = hull.body.bounds
    return np.linspace(max(hull.x_ap, stern), min(hull.x_fp, bow), STATIONS)


@once_per_geometry
def _hull_deck(ship: Ship) -> tuple[DeckLine, DeckLine]:
    """At the stations between the perpendiculars, and on to the very ends of the deck."""
    hull = ship.hull
    stations = _stations(hull)
    faces = hull.body.faces[ship.geometry.cutter.is_deck]
    normals = area_vectors(hull.body.vertices, faces)
    deck = hull.body.vertices[faces[np.abs(normals[:, 0]) <= STEEPEST_SHEER * normals[:, 2]], 0]
    if deck.size:
        inset = 1e-7 * hull.loa  # a cut through the very tip would miss it
        aft = np.linspace(deck.min() + inset, stations[0], OVERHANG_STATIONS, endpoint=False)
        fore = np.linspace(deck.max() - inset, stations[-1], OVERHANG_STATIONS, endpoint=False)
        stations = np.unique(np.r_[aft, stations, fore])
    return deck_at_side(hull, stations)


def _between_perpendiculars(ship: Ship) -> DeckLine:
    whole = lower_side(_hull_deck(ship))
    stations = _stations(ship.hull)
    rows = np.searchsorted(whole.x, stations)
    if not whole.is_found[rows].any():
        return DeckLine(stations, np.full(STATIONS, ship.hull.beam / 2), np.full(STATIONS, ship.hull.depth))
    return DeckLine(stations, whole.y[rows], whole.z[rows])


@once_per_geometry
def _lowest_line(ship: Ship) -> LowestLine:
    return _between_perpendiculars(ship).lowest_line()


def _lowest_heights(ship: Ship, x: ArrayLike) -> Floats:
    return np.interp(np.asarray(x, dtype=float), _stations(ship.hull), _lowest_line(ship).z)


def _least_height(ship: Ship) -> float:
    line = _lowest_line(ship)
    inner = slice(END_STATIONS, -END_STATIONS)
    return float(line.z[inner][~line.falls_away[inner]].min(initial=line.z[STATIONS // 2]))


def _if_lower(ship: Ship, deck: float | str | None) -> float | None:
    if deck is None:
        return None
    height = float(ship.locate("z", deck))
    return height if 0 < height < _least_height(ship) - SAME_DECK else None


def _capped(heights: Floats, deck: float | None) -> Floats:
    return heights if deck is None else np.minimum(heights, deck)
