"""The cargo tanks of oil tankers: MARPOL Annex I, regulations 19, 26 and 29."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hullkit.arrangement.rules.clearances import (
    HAIR,
    MARPOL_EDITION,
    Shell,
    clamp,
    clearance,
    spaces_of,
    to_millimetre,
)
from hullkit.core.checks import Check
from hullkit.measures.breadths import moulded_breadth
from hullkit.measures.deadweight import summer_deadweight
from hullkit.measures.drafts import summer_draft_or_usual
from hullkit.measures.lengths import load_line_length
from hullkit.model.contents import net_capacity
from hullkit.model.ship import Ship
from hullkit_geometry.body import Body
from hullkit_geometry.booleans import to_body, to_manifold
from hullkit_geometry.errors import MissingData
from hullkit_geometry.numbers import Floats

DOUBLE_BOTTOM_FROM = 600  # t of deadweight, 19.1
DOUBLE_HULL_FROM = 5000  # t of deadweight, 19.2
MINIMUM_DISTANCE = 1.0  # m, w and h, 19.3.1 and 19.3.2
MAXIMUM_DISTANCE = 2.0  # m, w and h, 19.3.1 and 19.3.2
BILGE_TOP = 1.5  # times h above the baseline, 19.3.3
SMALL_TANKER_DISTANCE = 0.76  # m, the minimum w and h, 19.6
SINGLE_SIDE_TANK = 700.0  # m³, the largest tank with no double side, 19.6.2

MINIMUM_OUTFLOW_LIMIT = 30_000  # m³, 26.2
MAXIMUM_OUTFLOW_LIMIT = 40_000  # m³, 26.2
WING_TANK_FRACTION = 0.75  # of the outflow limit, 26.3
MAXIMUM_CENTRE_TANK = 50_000.0  # m³, 26.3
ALWAYS_ALLOWED_LENGTH = 10.0  # m, 26.4
MAXIMUM_LENGTH_FRACTION = 0.2  # of L, 26.4
WELL_INBOARD = 0.2  # bi/B, 26.4.3.2.1

SLOP_FRACTION = 0.03  # of the oil carrying capacity, 29.2.3
SLOP_FRACTION_WITH_BALLAST_TANKS = 0.02  # 29.2.3.2
TWO_SLOP_TANKS_FROM = 70_000  # t of deadweight, 29.3
MINIMUM_SLOP_TANKS = 2  # 29.3

STATIONS = 41  # along a tank, for its distance from the side


class DoubleHull(NamedTuple):
    width: float
    height: float


def double_hull_distances(deadweight: float, beam: float) -> DoubleHull:
    """19.3 and 19.6: the minimum width w of the double side and height h of the double bottom."""
    if deadweight >= DOUBLE_HULL_FROM:
        return DoubleHull(
            width=clamp(0.5 + deadweight / 20_000, MINIMUM_DISTANCE, MAXIMUM_DISTANCE),
            height=clamp(beam / 15, MINIMUM_DISTANCE, MAXIMUM_DISTANCE),
        )
    return DoubleHull(
        width=clamp(0.4 + 2.4 * deadweight / 20_000, SMALL_TANKER_DISTANCE),
        height=clamp(beam / 15, SMALL_TANKER_DISTANCE, MAXIMUM_DISTANCE),
    )


def largest_wing_tank(deadweight: float) -> float:
    """26.2 and 26.3, in m³."""
    return WING_TANK_FRACTION * clamp(400 * deadweight ** (1 / 3), MINIMUM_OUTFLOW_LIMIT, MAXIMUM_OUTFLOW_LIMIT)


def longest_tank(length: float, inboard: float, bulkheads: int, is_wing: bool, at_centreline: bool) -> float:
    """26.4. `inboard` is bi/B, and `bulkheads` the number of longitudinal ones inside the cargo tanks."""
    if bulkheads >= 2 and (is_wing or inboard >= WELL_INBOARD):
        fraction = MAXIMUM_LENGTH_FRACTION
    elif at_centreline:
        fraction = 0.25 * inboard + 0.15
    else:
        fraction = 0.5 * inboard + 0.1
    return max(ALWAYS_ALLOWED_LENGTH, min(fraction, MAXIMUM_LENGTH_FRACTION) * length)


def double_hull(ship: Ship, deadweight: float | None = None) -> Iterator[Check]:
    tanks = _oil_tanks(ship)
    deadweight = deadweight or summer_deadweight(ship)
    if deadweight < DOUBLE_BOTTOM_FROM:
        return
    shell = Shell.of(ship)
    width, height = map(to_millimetre, double_hull_distances(deadweight, moulded_breadth(ship)))
    bottom = shell.under(ship, tanks)
    if deadweight >= DOUBLE_HULL_FROM:
        side_clause = "MARPOL I/19.3.1"
        bottom_clause = "MARPOL I/19.3.2"
        # Round the bilge, h holds up to 1.5 h above the baseline, and w from there on.
        tanks, lower_parts = _split(tanks, BILGE_TOP * height)
        bottom = min(bottom, clearance(lower_parts, shell.side), key=lambda found: found.distance)
    else:
        side_clause = "MARPOL I/19.6.2"
        bottom_clause = "MARPOL I/19.6.1"
        tanks = {name: body for name, body in tanks.items() if net_capacity(ship, name) > SINGLE_SIDE_TANK}
    if tanks:
        side = clearance(tanks, shell.side)
        yield Check(
            id="arrangement.double_hull.side",
            name="Double side width",
            limit="min",
            required=width,
            actual=side.distance,
            unit="m",
            clause=side_clause,
            edition=MARPOL_EDITION,
            note=f"{side.note}; deadweight {deadweight:,.0f} t",
        )
    yield Check(
        id="arrangement.double_hull.bottom",
        name="Double bottom height",
        limit="min",
        required=height,
        actual=bottom.distance,
        unit="m",
        clause=bottom_clause,
        edition=MARPOL_EDITION,
        note=bottom.note,
    )


def tank_limits(ship: Ship, deadweight: float | None = None) -> Iterator[Check]:
    """For each limit of regulation 26, the tank with the least margin."""
    tanks = _oil_tanks(ship)
    deadweight = deadweight or summer_deadweight(ship)
    length = load_line_length(ship).length
    lengths = []
    centre_sizes = []
    wing_sizes = []
    for name, body in tanks.items():
        (aft, right, _), (fore, left, _) = body.bounds
        abreast = _lanes(tanks, body.centre[0])
        is_wing = not (abreast[0].port <= right + HAIR and abreast[-1].starboard >= left - HAIR)
        spans_centreline = any(lane.starboard < -HAIR and lane.port > HAIR for lane in abreast)
        inboard = _distance_from_side(ship, body)
        longest = longest_tank(
            length,
            inboard=inboard / moulded_breadth(ship),
            bulkheads=len(abreast) - 1,
            is_wing=is_wing,
            at_centreline=len(abreast) > 1 and not spans_centreline,
        )
        lengths.append(
            Check(
                id="arrangement.cargo_tank.length",
                name="Cargo tank length",
                limit="max",
                required=longest,
                actual=fore - aft,
                unit="m",
                clause="MARPOL I/26.4",
                edition=MARPOL_EDITION,
                note=f"{name}, {inboard:.2f} m from the side, with {len(abreast)} tanks abreast",
            )
        )
        if is_wing:
            wing_sizes.append(_wing_tank_size(ship, name, deadweight))
        else:
            centre_sizes.append(_centre_tank_size(ship, name))
    for checks in (lengths, centre_sizes, wing_sizes):
        if checks:
            yield min(checks, key=lambda check: check.margin)


def _wing_tank_size(ship: Ship, tank: str, deadweight: float) -> Check:
    return Check(
        id="arrangement.cargo_tank.wing_size",
        name="Wing tank size",
        limit="max",
        required=largest_wing_tank(deadweight),
        actual=net_capacity(ship, tank),
        unit="m³",
        clause="MARPOL I/26.3",
        edition=MARPOL_EDITION,
        note=tank,
    )


def _centre_tank_size(ship: Ship, tank: str) -> Check:
    return Check(
        id="arrangement.cargo_tank.centre_size",
        name="Centre tank size",
        limit="max",
        required=MAXIMUM_CENTRE_TANK,
        actual=net_capacity(ship, tank),
        unit="m³",
        clause="MARPOL I/26.3",
        edition=MARPOL_EDITION,
        note=tank,
    )


def slop_tanks(ship: Ship, deadweight: float | None = None) -> Iterator[Check]:
    slops = spaces_of(ship, "slop")
    carried = sum(net_capacity(ship, name) for name in _oil_tanks(ship))
    fraction = SLOP_FRACTION_WITH_BALLAST_TANKS if spaces_of(ship, "ballast") else SLOP_FRACTION
    yield Check(
        id="arrangement.slop_tanks.capacity",
        name="Slop tank capacity",
        limit="min",
        required=fraction * carried,
        actual=sum(net_capacity(ship, name) for name in slops),
        unit="m³",
        clause="MARPOL I/29.2.3",
        edition=MARPOL_EDITION,
        note=f"{fraction:.0%} of {carried:,.0f} m³",
    )
    if (deadweight or summer_deadweight(ship)) >= TWO_SLOP_TANKS_FROM:
        yield Check(
            id="arrangement.slop_tanks.number",
            name="Number of slop tanks",
            limit="min",
            required=MINIMUM_SLOP_TANKS,
            actual=len(slops),
            clause="MARPOL I/29.3",
            edition=MARPOL_EDITION,
        )


def _oil_tanks(ship: Ship) -> dict[str, Body]:
    if not spaces_of(ship, "liquid_cargo"):
        raise MissingData('The tanker has no compartment of kind "liquid_cargo".')
    return spaces_of(ship, "liquid_cargo", "slop")


def _split(tanks: dict[str, Body], level: float) -> tuple[dict[str, Body], dict[str, Body]]:
    """The parts of the tanks above a level, and those below it."""
    parts: tuple[dict[str, Body], dict[str, Body]] = {}, {}
    for name, body in tanks.items():
        for side, piece in zip(parts, to_manifold(body).split_by_plane((0, 0, 1), level), strict=True):
            if piece.volume() > 1e-9 * body.volume:
                side[name] = to_body(piece)
    return parts


class _Lane(NamedTuple):
    """The limits in y of a tank, or of tanks one above another."""

    starboard: float
    port: float


def _lanes(tanks: dict[str, Body], x: float) -> list[_Lane]:
    """The tanks abreast at `x`, from starboard."""
    bounds = (tank.bounds for tank in tanks.values())
    spans = sorted(_Lane(starboard=low[1], port=high[1]) for low, high in bounds if low[0] < x <= high[0])
    lanes = spans[:1]
    for span in spans[1:]:
        if span.starboard < lanes[-1].port - HAIR:
            lanes[-1] = _Lane(starboard=lanes[-1].starboard, port=max(span.port, lanes[-1].port))
        else:
            lanes.append(span)
    return lanes


def _distance_from_side(ship: Ship, tank: Body) -> float:
    """bi: the least distance straight inboard from the side at the load waterline to the tank."""
    (_, _, floor), (_, _, top) = tank.bounds
    level = clamp(summer_draft_or_usual(ship), floor + HAIR, top - HAIR)
    outline = tank.cut_segments(2, level)
    stations = np.linspace(outline[..., 0].min() + HAIR, outline[..., 0].max() - HAIR, STATIONS)
    waterline = ship.hull.body.cut_segments(2, level)
    return min(
        float(np.min(_reach(waterline, stations, side) - _reach(outline, stations, side))) for side in (1.0, -1.0)
    )


def _reach(outline: Floats, stations: Floats, side: float) -> Floats:
    """How far (n, 2, 3) level segments reach towards one side at each station."""
    (x0, y0, _), (x1, y1, _) = outline[outline[:, 0, 0] != outline[:, 1, 0]].transpose(1, 2, 0)
    share = (stations[:, None] - x0) / (x1 - x0)
    return np.where((share >= 0) & (share <= 1), side * (y0 + share * (y1 - y0)), -np.inf).max(axis=1)
