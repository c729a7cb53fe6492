"""The ship cut across at one x: its outline, the spaces inside it and its hatches."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from hullkit.model.ship import Ship
from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, Integers, Point, finite

CARGO = ("cargo", "container", "roro", "liquid_cargo", "slop")
# The first two of a cut's spaces
SEA = 0
WEATHER = 1
SEAM = 0.002  # m within which two outlines are the same plate
FAIRING = 0.008  # m by which a panel may leave a curved outline


@dataclass(frozen=True)
class Space:
    """`is_narrow` marks a double bottom or a double side, which plate webs cross from skin to skin."""

    name: str
    kind: str
    outline: shapely.Geometry
    bounds: tuple[Point, Point]
    is_tank: bool = False
    density: float = 0.0
    is_narrow: bool = False
    is_compartment: bool = False


@dataclass(frozen=True)
class Hatch:
    """An opening in the deck between two y, and the top of its coaming if it has one."""

    inner: float
    outer: float
    top: float | None


class Cut:
    def __init__(self, ship: Ship, x: float | None = None) -> None:
        self.ship = ship
        hull = ship.hull
        given = ship.structure.x if x is None else finite("x", x)
        self.x = _typical_station(ship) if given is None else given
        self.outline = outline_at(hull.body, self.x)
        if self.outline.is_empty:
            (stern, _, _), (bow, _, _) = hull.body.bounds
            raise HullkitError(f"x is {self.x:g} m, but the hull lies between {stern:zg} and {bow:zg} m.")
        self.port = shapely.box(0, -1e4, 1e4, 1e4)
        self.notes: list[str] = []
        if len(pieces := shapely.get_parts(self.outline)) > 1:
            self.outline = max(pieces, key=lambda piece: piece.area)
            self.notes.append("The hull is in several pieces here, and only the largest is taken.")
        if self.outline.interiors or not self.outline.bounds[0] < 0 < self.outline.bounds[2]:
            raise HullkitError(f"At x = {self.x:g} m the hull is not one solid piece across the centreline.")
        corners = shapely.get_coordinates(self.outline & self.port)
        self.deck_edge: Floats = corners[np.argmax(corners.sum(axis=1))]
        self.spaces = self._spaces()
        self.hatches = self._hatches()

    def _spaces(self) -> list[Space]:
        ship = self.ship
        whole_hull = ship.hull.body.bounds
        inner = []
        for name, body in ship.geometry.compartments.items():
            if body.bounds[0][0] < self.x <= body.bounds[1][0] and (outline := self._within(body)).area > 0.01:
                compartment = ship.compartments[name]
                inner.append(
                    Space(
                        name=name,
                        kind=compartment.kind,
                        outline=outline,
                        bounds=body.bounds,
                        is_tank=compartment.is_tank,
                        density=float(compartment.density),
                        is_compartment=True,
                    )
                )
        rest = self.outline - shapely.union_all([space.outline.buffer(SEAM, join_style="mitre") for space in inner])
        for number, part in enumerate((part for part in shapely.get_parts(rest) if part.area > 0.01), start=1):
            inner.append(Space(name=f"unnamed space {number}", kind="void", outline=part, bounds=whole_hull))
        widest = min(0.2 * ship.hull.beam, 0.6 * ship.hull.depth)
        narrow = [space.kind not in CARGO and space.outline.buffer(-widest / 2).is_empty for space in inner]
        if not all(narrow):
            inner = [replace(space, is_narrow=is_narrow) for space, is_narrow in zip(inner, narrow, strict=True)]
        outside = [
            Space(name=kind, kind=kind, outline=shapely.Polygon(), bounds=whole_hull) for kind in ("sea", "weather")
        ]
        return outside + inner

    def _within(self, body: Body) -> shapely.Geometry:
        pieces = shapely.get_parts(outline_at(body, self.x))
        return shapely.union_all([piece for piece in pieces if self.outline.contains(piece.representative_point())])

    def _hatches(self) -> list[Hatch]:
        """A hold's hatch counts along the whole hold, since a strip of deck between hatches takes no girder stress."""
        ship = self.ship
        found = []
        for space in self.spaces:
            coamings = [
                ship.geometry.superstructures[name].bounds
                for name, house in ship.superstructures.items()
                if house.kind == "coaming" and house.space == space.name
            ]
            distances = [max(low[0] - self.x, self.x - high[0], 0) for low, high in coamings]
            for (low, high), distance in zip(coamings, distances, strict=True):
                if distance <= min(distances) + SEAM and min(high[1], space.outline.bounds[2]) > 0:
                    top = high[2] if ship.structure.continuous_coaming else None
                    found.append(Hatch(max(low[1], 0.0), min(high[1], space.outline.bounds[2]), top))
            if (
                coamings
                or space.kind not in ("cargo", "container")
                or space.outline.bounds[3] < self.deck_edge[1] - 0.1
            ):
                continue
            inner, _, outer, _ = space.outline.bounds
            if space.kind == "container" and 0 < outer < self.deck_edge[0] - 0.3:
                found.append(Hatch(max(inner, 0.0), outer, None))
                self.notes.append(
                    f"{space.name!r} has no coaming, so the deck is taken as open over its whole breadth."
                )
            elif outer > 0:
                self.notes.append(f"{space.name!r} has no coaming to mark a hatch, so the deck is taken as closed.")
        return found

    def space_at(self, points: Floats) -> Integers:
        """Each (y, z) point's place in `spaces`."""
        found = np.where(points[:, 1] > self.deck_edge[1] - 1e-9, WEATHER, SEA)
        for index, space in enumerate(self.spaces):
            found[shapely.contains_xy(space.outline, *points.T)] = index
        return found

    def either_side(self, points: Floats, tangents: Floats) -> Integers:
        """(2, n): the spaces to the left and to the right of points in plating that runs along `tangents`."""
        step = 0.04 * tangents[:, ::-1] * (-1, 1)
        return np.array([self.space_at(points + step), self.space_at(points - step)])

    @property
    def inner_spaces(self) -> list[Space]:
        """All but the sea and the weather."""
        return self.spaces[WEATHER + 1 :]

    @cached_property
    def is_narrow(self) -> np.ndarray:
        return np.array([space.is_narrow for space in self.spaces])


def outline_at(body: Body, x: float) -> shapely.Geometry:
    """A body's cross-section, in (y, z)."""
    segments = body.cut_segments(0, x)[..., 1:].round(7)
    segments = segments[(segments[:, 0] != segments[:, 1]).any(axis=1)]
    if not len(segments):
        return shapely.Polygon()
    return shapely.build_area(shapely.union_all(shapely.linestrings(segments))).simplify(1e-5)


def _typical_station(ship: Ship) -> float:
    """Amidships, or the middle of the nearest cargo space if a bulkhead or a cofferdam stands there."""
    middle = ship.hull.x_mid
    bodies = ship.geometry.compartments
    holds = [name for name, space in ship.compartments.items() if space.kind in CARGO] or list(bodies)
    spans = [(bodies[name].bounds[0][0], bodies[name].bounds[1][0]) for name in holds]
    if not spans or any(aft + 0.1 < middle < fore - 0.1 for aft, fore in spans):
        return middle
    aft, fore = min(spans, key=lambda span: max(span[0] - middle, middle - span[1]))
    reach = min((fore - aft) / 2, 0.02 * ship.hull.lpp)
    nearest = float(np.clip(middle, aft + reach, fore - reach))
    return nearest if abs(nearest - middle) < 0.2 * ship.hull.lpp else middle
