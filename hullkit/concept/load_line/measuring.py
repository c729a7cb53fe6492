"""The Load Line Convention's length, coefficients, sheer and superstructures, measured on the model."""

import math
from dataclasses import dataclass, replace

import numpy as np

from hullkit.concept.load_line.ship import (
    MINIMUM_LENGTH,
    MINIMUM_SUPERSTRUCTURE_BREADTH,
    TOUCHING,
    Erection,
    ErectionKind,
    LoadLineShip,
)
from hullkit.model.settings.freeboard import FreeboardData
from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of
from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError, MissingData
from hullkit_geometry.hull import Hull
from hullkit_geometry.mesh import area_vectors
from hullkit_geometry.numbers import Floats
from hullkit_geometry.slicing.half_breadths import half_breadths
from hullkit_geometry.waterplane import Waterplane

STATIONS = 121
STEEPEST_SHEER = math.tan(math.radians(15))  # regulation 34(3)(c): a steeper rise is a bulkhead
MAXIMUM_SET_IN = 0.04  # of the beam on each side, regulation 3(10)
ERECTION_KINDS: dict[str, ErectionKind] = {"forecastle": "forecastle", "poop": "poop", "deckhouse": "bridge"}


@dataclass(frozen=True)
class DeckLine:
    """The deck at side."""

    x: Floats
    half_breadth: Floats
    z: Floats

    @classmethod
    def of(cls, hull: Hull, aft: float, fore: float) -> "DeckLine":
        body = hull.body
        normals = area_vectors(body.vertices, body.faces)
        deck = Body(body.vertices, body.faces[normals[:, 2] > 0.5 * np.linalg.norm(normals, axis=1)])
        x = np.linspace(aft, fore, STATIONS)
        edges = np.full((STATIONS, 2), np.nan)
        nudge = 1e-6 * (fore - aft)  # a cut exactly through an end of the hull is empty
        for index, station in enumerate(np.clip(x, aft + nudge, fore - nudge)):
            points = abs(deck.cut_segments(0, station).reshape(-1, 3)[:, 1:])
            if len(points):
                edges[index] = points[points.sum(axis=1).argmax()]
        found = edges[:, 1] > 0.5 * hull.depth
        if not found[STATIONS // 2]:
            raise HullkitError("The hull has no deck amidships, so its freeboard cannot be measured.")
        return cls(x, np.interp(x, x[found], edges[found, 0]), np.interp(x, x[found], edges[found, 1]))


def measured_ship(ship: Ship, keys: FreeboardData) -> tuple[LoadLineShip, float]:
    """The ship in the convention's terms, and the x of the middle of L."""
    hull = ship.hull
    upper = _without_steps(DeckLine.of(hull, hull.x_ap + 0.05 * hull.lpp, hull.x_fp - 0.05 * hull.lpp))[0].min()
    lower = None if keys.deck is None else ship.locate("z", keys.deck)
    if lower is not None and not 0 < lower <= hull.depth + 1e-6:
        raise HullkitError(f"The freeboard deck, at {lower:g} m, must lie between the baseline and {hull.depth:g} m.")
    lower = lower if lower is not None and lower < upper - 0.01 else None
    d1 = 0.85 * float(upper if lower is None else lower)

    waterline = hull.body.cut_segments(2, d1)
    immersion = hull.body.immersed(Waterplane((hull.x_mid, 0.0, d1)))
    stern = float(waterline[..., 0].min())
    stem = float(waterline[..., 0].max())
    length = max(0.96 * (stem - stern), stem - max(hull.x_ap, stern) if traits_of(ship.type).is_self_propelled else 0)
    if length < MINIMUM_LENGTH:
        raise MissingData(f"The Load Line Convention applies from a length of 24 m, and this ship's is {length:.1f} m.")
    aft = stem - length
    middle = stem - length / 2
    forebody = middle + length / 2 * (np.arange(400) + 0.5) / 400

    deck = DeckLine.of(hull, aft, stem)
    line, erections = _without_steps(deck)
    depth = float(line[STATIONS // 2])
    for house in _houses(ship, keys, deck):
        stacked = any(house.within(*step.x) > TOUCHING for step in erections)
        erections += [replace(house, upper_tier=True) if stacked else house]
    sheer = (line - depth).round(9)
    if lower is not None:
        erections = [replace(item, upper_tier=True) for item in erections if item.kind in ("forecastle", "poop")]
        erections.append(Erection("bridge", (0, length), depth + sheer.min() - lower))
        sheer = sheer - sheer.min()
        depth = lower
    particulars = LoadLineShip(
        length=length,
        depth=depth,
        cb=immersion.volume / (length * hull.beam * d1),
        cwf=2 * float(half_breadths(waterline, forebody).mean()) / hull.beam,
        sheer=sheer.tolist(),
        erections=erections,
        tanker=traits_of(ship.type).carries_oil,
        waterplane_area=immersion.area,
    )
    if lower is not None and particulars.height_ratio(erections[-1]) < 1:
        particulars = replace(particulars, sheer=(0.0,) * 7)  # regulation 38(5) needs the standard height
    return particulars, middle


def _without_steps(deck: DeckLine) -> tuple[Floats, list[Erection]]:
    """A forecastle or poop drawn as part of the hull is a superstructure, and must not pass for sheer."""
    line = deck.z.copy()
    erections = []
    middle = STATIONS // 2
    spacing = deck.x[1] - deck.x[0]
    length = float(deck.x[-1] - deck.x[0])
    halves: dict[ErectionKind, Floats] = {"poop": line[middle::-1], "forecastle": line[middle:]}
    for kind, half in halves.items():
        rises = np.diff(half)
        steps = np.where(rises > STEEPEST_SHEER * spacing, rises, 0.0)
        half[1:] -= steps.cumsum()
        if steps.any() and (reach := float(middle - np.flatnonzero(steps)[-1] - 1) * spacing):
            x = (0, reach) if kind == "poop" else (length - reach, length)
            erections.append(Erection(kind, x, float(steps.sum())))
    return line, erections


def _houses(ship: Ship, keys: FreeboardData, deck: DeckLine) -> list[Erection]:
    """The enclosed superstructures that stand on the deck from side to side, and the named trunks."""
    hull = ship.hull
    trunks = {ship.superstructures[name].name for name in keys.trunks}
    found = []
    for name, house in ship.superstructures.items():
        body = ship.geometry.superstructures[name]
        (aft, _, bottom), (fore, _, top) = body.bounds
        start = max(aft, deck.x[0])
        end = min(fore, deck.x[-1])
        if end <= start or not (name in trunks or (house.buoyant and house.kind != "coaming")):
            continue
        along = np.linspace(start, end, 41)
        centre = (start + end) / 2
        under = np.interp(along, deck.x, deck.z)
        across = body.cut_segments(0, centre)[..., 1]
        breadth = float(np.ptp(across))
        full = 2 * float(np.interp(centre, deck.x, deck.half_breadth))
        x = (float(start - deck.x[0]), float(end - deck.x[0]))
        height = float(top - under.max())
        if name in trunks:
            mean_breadth = body.immersed(Waterplane((centre, 0.0, top - 1e-6))).area / (fore - aft)
            found.append(Erection("trunk", x, height, min(round(mean_breadth / hull.beam, 9), 1)))
        elif (
            height > 0
            and bottom <= under.max() + 0.01
            and full / 2 - min(across.max(), -across.min()) <= MAXIMUM_SET_IN * hull.beam
        ):
            fraction = 1.0 if breadth > 0.995 * full else max(breadth / full, MINIMUM_SUPERSTRUCTURE_BREADTH)
            found.append(Erection(ERECTION_KINDS[house.kind], x, height, fraction))
    return found
