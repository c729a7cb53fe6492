"""The dimensions that the rules' formulas are written in."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from hullkit.core.blocks import Block, Facts
from hullkit.core.constants import GRAVITY, KNOT
from hullkit.core.results import Result
from hullkit.measures.breadths import moulded_breadth
from hullkit.measures.drafts import scantling_draft
from hullkit.measures.lengths import scantling_length
from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of
from hullkit.model.values import settle
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, not_negative, positive, within
from hullkit_geometry.waterplane import Waterplane


@dataclass(frozen=True)
class Particulars(Result):
    """Rule `length`, scantling `draft` and the coefficients on those. `x_aft` is where the rule length starts."""

    length: float
    beam: float
    depth: float
    draft: float
    cb: float
    speed: float = 0.0
    cwp: float = 1.0
    bow_flare: float = 0.0
    x_aft: float = 0.0
    ship_type: str = "cargo"
    wave_height: float = 0.6
    has_loadings: bool = True
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        settle(self, **{key: positive(key, getattr(self, key)) for key in ("length", "beam", "depth", "draft")})
        settle(self, cb=within("cb", self.cb, 0.05, 1.5), speed=not_negative("speed", self.speed))

    def along(self, x: float | Floats) -> Floats:
        """x as a fraction of the rule length."""
        return (np.asarray(x, dtype=float) - self.x_aft) / self.length

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Rule length", self.length, "m"),
            ("Breadth", self.beam, "m"),
            ("Depth", self.depth, "m"),
            ("Scantling draught", self.draft, "m"),
            ("Block coefficient", self.cb, ""),
            ("Waterplane coefficient", self.cwp, ""),
            ("Speed", self.speed, "kn"),
        )
        yield Facts("Rule particulars", rows)


SAME_DRAFT = 0.005  # m


def particulars(ship: Ship, deepest: float = 0.0, at_sea: bool = True) -> Particulars:
    """Measured on the hull at the scantling draught. `deepest` is that of the deepest loading condition."""
    hull = ship.hull
    given = ship.structure
    notes = []
    draft, source = scantling_draft(ship)
    if given.draft is not None and draft > given.draft + SAME_DRAFT:
        notes.append(f"The scantling draught is raised from {given.draft:.2f} m to {source}, {draft:.2f} m.")
    beam = moulded_breadth(ship)
    wet = hull.body.immersed(Waterplane((0.0, 0.0, draft)))
    if wet.area <= 0 or draft > hull.depth:
        raise HullkitError(f"The scantling draught, {draft:g} m, must lie between the keel and the deck.")
    if deepest > draft + 0.05:
        notes.append(f"A loading floats at {deepest:.2f} m, deeper than the scantling draught of {draft:.2f} m.")
    waterline = hull.body.cut_segments(2, draft)
    span = scantling_length(hull, draft)
    stem = span.fore
    length = span.length
    if given.rule_length:
        length = within("structure.rule_length", given.rule_length, 0.8 * length, 1.2 * length)
    cb = wet.volume / (length * beam * draft)
    speed = given.speed if given.speed is not None else ship.propulsion.speed
    if speed is None and at_sea:
        speed = max((1.08 - cb) / 1.68, 0.0) * math.sqrt(GRAVITY * length) / KNOT
        notes.append(f"No speed is given, so {speed:.1f} knots is taken from the block coefficient (Alexander).")
    return Particulars(
        length=length,
        beam=beam,
        depth=hull.depth,
        draft=draft,
        cb=cb,
        speed=speed or 0.0,
        cwp=wet.area / (length * beam),
        bow_flare=_bow_flare(ship, waterline, stem, length, draft) if has_s11a_loads(ship) else 0.0,
        x_aft=stem - length,
        ship_type=ship.type,
        wave_height=given.wave_height,
        has_loadings=bool(ship.loadings),
        notes=tuple(notes),
    )


def has_s11a_loads(ship: Ship) -> bool:
    """Whether the wave moments of UR S11A are worked out at sea: for a container ship, or on request."""
    return traits_of(ship.type).carries_containers or ship.structure.s11a


def _bow_flare(ship: Ship, waterline: Floats, stem: float, length: float, draft: float) -> float:
    """S11A's f_Bow: how much the uppermost deck overhangs the waterplane in the forward fifth."""
    forecastles = [name for name, house in ship.superstructures.items() if house.kind == "forecastle"]
    bodies = [ship.hull.body, *(ship.geometry.superstructures[name] for name in forecastles)]
    above = np.vstack([body.vertices for body in bodies])
    above = above[above[:, 2] >= draft]
    bow = shapely.box(stem - 0.2 * length, -ship.hull.beam, stem + length, ship.hull.beam)
    water = shapely.build_area(shapely.multilinestrings(waterline.round(6)))
    deck = shapely.multipoints(above[:, :2]).convex_hull.union(water)
    cuts = np.vstack([body.cut_segments(0, stem - 1e-3).reshape(-1, 3) for body in bodies])
    height = cuts[:, 2].max() - draft
    return float((deck & bow).area - (water & bow).area) / (0.2 * length * height) if height > 0 else 0.0
