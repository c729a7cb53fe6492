"""The damages of SOLAS II-1/7-1 and 7-2, found from the meshes: zones, penetrations and heights."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from hullkit.damage.flooding.boundaries import SIDES, TOUCH, WaterlineSide
from hullkit.damage.flooding.loaded_ship import Spaces
from hullkit.damage.solas.probability import DamageStatistics
from hullkit.flotation.flooded_spaces import floodable_parts, part_manifolds
from hullkit.measures.breadths import subdivision_breadth
from hullkit.measures.bulkheads import transverse_bulkheads
from hullkit.measures.lengths import subdivision_length
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship
from hullkit_geometry.body import Body
from hullkit_geometry.booleans import to_body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats
from hullkit_geometry.slicing.clipping import heights_reached
from hullkit_geometry.slicing.flats import distinct

MAX_ZONES = 100
# The directions in plan that are tried for the plane of a penetration, closest together near fore and aft.
SLOPES = np.sinh(np.linspace(-5, 5, 601)) / 30


class Layer(NamedTuple):
    """The damages that end at the height `top`: the one from the keel first, then those of lesser extent."""

    top: float
    extents: tuple[Spaces, ...]


class Damage(NamedTuple):
    """The damages that open zones `first` to `last`, counted from 0, and end at the `k`th barrier, `b` inboard."""

    side: str
    first: int
    last: int
    k: int
    b: float
    p: float  # with r
    layers: tuple[Layer, ...]


class Piece(NamedTuple):
    """The part of a space within one zone, seen from one side."""

    space: str
    body: Body
    reach: Floats  # for each of SLOPES, where the tangent from outboard crosses x = 0
    depths: Floats  # of its vertices, inboard of the waterline
    b: float


def zone_limits(ship: Ship, settings: SubdivisionData, deepest: float) -> list[float]:
    """From the aft to the fore end of the subdivision length."""
    aft, fore = subdivision_length(ship.hull, deepest)
    given = [float(ship.locate("x", at)) for at in (*(settings.zones or ()), *settings.virtual_bulkheads)]
    if outside := [at for at in given if not aft - 0.01 <= at <= fore + 0.01]:
        raise HullkitError(
            f"The zone limit x = {outside[0]:g} m lies outside the subdivision length, {aft:z.2f} to {fore:.2f} m."
        )
    found = transverse_bulkheads(ship) if settings.zones is None else []
    limits = [aft, *distinct((at for at in found + given if aft + 0.01 < at < fore - 0.01), 4 * TOUCH), fore]
    if len(limits) - 1 > MAX_ZONES:
        raise HullkitError(
            f"{len(limits) - 1} zones are beyond the limit of {MAX_ZONES}. List fewer limits as subdivision.zones."
        )
    return limits


def side_damages(ship: Ship, settings: SubdivisionData, deepest: float, side: str) -> list[Damage]:
    """Every damage to one side. They depend on no loading, so ships with the same spaces share them."""
    limits = zone_limits(ship, settings, deepest)
    heights = tuple((name, float(ship.locate("z", z))) for name, z in settings.heights)
    key = (deepest, tuple(limits), settings.penetrations, heights)
    shared = ship.geometry.shared
    kept = shared.get(("side damages", side))
    if kept is None or kept[0] != key:
        zoning = _Zoning(ship, limits, deepest, side, dict(settings.penetrations), dict(heights))
        damages = [damage for group in zoning.statistics.groups() for damage in zoning.damages(*group)]
        kept = shared["side damages", side] = key, damages
    return kept[1]


class _Zoning:
    def __init__(
        self, ship: Ship, limits: list[float], deepest: float, side: str, b: dict[str, float], floors: dict[str, float]
    ) -> None:
        self.limits = limits
        self.side = side
        self.given_b = b
        self.given_floors = floors
        breadth = subdivision_breadth(ship.hull, deepest)
        self.statistics = DamageStatistics(limits, breadth)
        self.deepest_b = breadth / 2
        self.shell = WaterlineSide.of(ship.hull.body, deepest, SIDES[side])
        self.areas = []
        self.shell_reach = []
        for aft, fore in pairwise(limits):
            x = np.r_[aft, self.shell.x[(self.shell.x > aft) & (self.shell.x < fore)], fore]
            self.areas.append(np.trapezoid(self.shell.at(x), x))
            self.shell_reach.append((self.shell.at(x) - SLOPES[:, None] * x).min(axis=1))
        self.pieces = [list(self._pieces(ship, zone)) for zone in range(len(limits) - 1)]

    def _pieces(self, ship: Ship, zone: int) -> Iterator[Piece]:
        aft = self.limits[zone] + TOUCH
        fore = self.limits[zone + 1] - TOUCH
        for number, (space, body) in enumerate(floodable_parts(ship)):
            (start, _, _), (end, _, _) = body.bounds
            if end <= aft or start >= fore:
                continue
            if start < aft - 2 * TOUCH or end > fore + 2 * TOUCH:
                part = part_manifolds(ship)[number].trim_by_plane((1, 0, 0), aft).trim_by_plane((-1, 0, 0), -fore)
                if part.volume() < 1e-9 * body.volume:
                    continue
                body = to_body(part)
            plan = body.vertices[:, :2] * (1, SIDES[self.side])
            x, y = shapely.get_coordinates(shapely.convex_hull(shapely.linestrings(plan))).T
            reach = (y - SLOPES[:, None] * x).max(axis=1)
            b = self.given_b.get(space, self._penetration(zone, zone, reach))
            yield Piece(space, body, reach, self.shell.at(plan[:, 0]) - plan[:, 1], b)

    def _penetration(self, first: int, last: int, reach: Floats) -> float:
        """The greatest mean distance from the shell to a tangent plane, but at most twice its least distance."""
        aft = self.limits[first]
        fore = self.limits[last + 1]
        mean = sum(self.areas[first : last + 1]) / (fore - aft) - reach - SLOPES * (aft + fore) / 2
        least = np.min(self.shell_reach[first : last + 1], axis=0) - reach
        return max(float(np.minimum(mean, 2 * least).max()), 0.0)

    def damages(self, first: int, last: int) -> Iterator[Damage]:
        """The spaces open in the order of their own b; each barrier is one plane outboard of all that stay dry."""
        pieces = [piece for zone in self.pieces[first : last + 1] for piece in zone]
        depth_of: dict[str, float] = {}
        for piece in pieces:
            depth_of[piece.space] = min(piece.b, depth_of.get(piece.space, math.inf))
        steps = distinct([0.0, *(b for b in depth_of.values() if b < self.deepest_b - 2 * TOUCH)])
        k = 0
        shallower = 0.0
        for step in [*steps[1:], self.deepest_b]:
            bound = step - 2 * TOUCH if step == self.deepest_b else step
            opened = {space for space, b in depth_of.items() if b < bound}
            b = step if step == self.deepest_b else self._barrier(first, last, pieces, opened)
            chance = self.statistics.exactly(first, last, b)
            if chance - shallower > 1e-12:
                k += 1
                reached = [piece for piece in pieces if piece.b < bound]
                yield Damage(self.side, first, last, k, b, chance - shallower, self._layers(reached, step))
                shallower = chance

    def _barrier(self, first: int, last: int, pieces: list[Piece], opened: set[str]) -> float:
        dry = [piece for piece in pieces if piece.space not in opened]
        limits = [self.deepest_b, *(piece.b for piece in dry if piece.space in self.given_b)]
        if reaches := [piece.reach for piece in dry if piece.space not in self.given_b]:
            limits.append(self._penetration(first, last, np.max(reaches, axis=0)))
        return min(limits)

    def _layers(self, pieces: list[Piece], b: float) -> tuple[Layer, ...]:
        spans = []
        for piece in pieces:
            # The rule's plane may open a space that lies deeper than b, measured along the curve of the waterline.
            limit = max(b, piece.depths.min() + b - piece.b) - TOUCH
            low, high = heights_reached(piece.body.vertices, piece.body.faces, piece.depths, limit)
            low = self.given_floors.get(piece.space, low)
            spans.append((piece.space, low, max(high, low + 10 * TOUCH)))
        bottoms = [-math.inf, *distinct(high for _, _, high in spans)]
        layers: list[Layer] = []
        for top in [*distinct(low for _, low, _ in spans), math.inf]:
            below = [span for span in spans if span[1] < top]
            lesser = (
                frozenset(space for space, _, high in below if high > bottom + 2 * TOUCH)
                for bottom in bottoms
                if bottom < top - 2 * TOUCH
            )
            extents = tuple(dict.fromkeys(filter(None, lesser))) or (frozenset(),)
            if layers and layers[-1].extents == extents:
                layers.pop()
            layers.append(Layer(top, extents))
        return tuple(layers)
