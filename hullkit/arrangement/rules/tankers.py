"""The cargo tanks of oil tankers: MARPOL Annex I, regulations 19, 26 and 29."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullkit.arrangement.capacity.tonnage import load_draft
from hullkit.arrangement.capacity.volumes import net_capacity
from hullkit.arrangement.rules.clearances import (
    MARPOL,
    Shell,
    clamped,
    clearance,
    greatest_deadweight,
    rule_length,
    spaces_of,
)
from hullkit.core.checks import Check
from hullkit.model.ship import Ship
from hullkit_geometry.body import Body
from hullkit_geometry.booleans import to_body, to_manifold
from hullkit_geometry.errors import MissingData
from hullkit_geometry.numbers import Floats

SMALL_TANK, LARGEST_CENTRE_TANK = 700.0, 50_000.0  # m³
STATIONS = 41
HAIR = 1e-4


def double_hull_distances(deadweight: float, beam: float) -> tuple[float, float]:
    """The least width w of the double side and height h of the double bottom."""
    if deadweight >= 5000:
        return clamped(0.5 + deadweight / 20_000, 1.0, 2.0), clamped(beam / 15, 1.0, 2.0)
    return clamped(0.4 + 2.4 * deadweight / 20_000, 0.76), clamped(beam / 15, 0.76, 2.0)


def largest_wing_tank(deadweight: float) -> float:
    return 0.75 * clamped(400 * deadweight ** (1 / 3), 30_000, 40_000)


def longest_tank(length: float, inboard: float, bulkheads: int, is_wing: bool, at_centreline: bool) -> float:
    """`inboard` is bi/B, and `bulkheads` the number of longitudinal ones inside the cargo tanks."""
    if bulkheads >= 2 and (is_wing or inboard >= 0.2):
        share = 0.2
    else:
        share = min(0.25 * inboard + 0.15 if at_centreline else 0.5 * inboard + 0.1, 0.2)
    return max(10.0, share * length)


def double_hull(ship: Ship, deadweight: float | None = None) -> Iterator[Check]:
    tanks, deadweight = _oil_tanks(ship), deadweight or greatest_deadweight(ship)
    if deadweight < 600:
        return
    shell = Shell.of(ship)
    width, height = (round(value, 3) for value in double_hull_distances(deadweight, ship.hull.beam))
    bottom, clauses = shell.under(ship, tanks), ("19.6.2", "19.6.1")
    if deadweight >= 5000:
        # Round the bilge, h holds up to 1.5 h above the baseline, and w from there on.
        tanks, lower = _split(tanks, 1.5 * height)
        bottom = min(bottom, clearance(lower, shell.side), key=lambda found: found.distance)
        clauses = "19.3.1", "19.3.2"
    else:
        tanks = {name: body for name, body in tanks.items() if net_capacity(ship, name) > SMALL_TANK}
    if tanks:
        actual, note = clearance(tanks, shell.side)
        note += f"; deadweight {deadweight:,.0f} t"
        yield Check(
            "Double side width",
            width,
            actual,
            "m",
            "min",
            f"MARPOL I/{clauses[0]}",
            MARPOL,
            note,
            id="arrangement.double_hull.side",
        )
    yield Check(
        "Double bottom height",
        height,
        bottom[0],
        "m",
        "min",
        f"MARPOL I/{clauses[1]}",
        MARPOL,
        bottom.note,
        id="arrangement.double_hull.bottom",
    )


def tank_limits(ship: Ship, deadweight: float | None = None) -> Iterator[Check]:
    tanks, deadweight = _oil_tanks(ship), deadweight or greatest_deadweight(ship)
    length, found = rule_length(ship.hull).length, []
    for name, body in tanks.items():
        (aft, right, _), (fore, left, _) = body.bounds
        abreast = _lanes(tanks, body.centre[0])
        is_wing = not (abreast[0][1] <= right + HAIR and abreast[-1][0] >= left - HAIR)
        at_centreline = len(abreast) > 1 and not any(low < -HAIR and high > HAIR for low, high in abreast)
        inboard = _distance_from_side(ship, body) / ship.hull.beam
        longest = longest_tank(length, inboard, len(abreast) - 1, is_wing, at_centreline)
        note = f"{name}, {inboard * ship.hull.beam:.2f} m from the side, with {len(abreast)} tanks abreast"
        found.append(
            Check(
                "Cargo tank length",
                longest,
                fore - aft,
                "m",
                "max",
                "MARPOL I/26.4",
                MARPOL,
                note,
                id="arrangement.cargo_tank.length",
            )
        )
        what, largest = ("Wing", largest_wing_tank(deadweight)) if is_wing else ("Centre", LARGEST_CENTRE_TANK)
        size = net_capacity(ship, name)
        found.append(
            Check(
                f"{what} tank size",
                largest,
                size,
                "m³",
                "max",
                "MARPOL I/26.3",
                MARPOL,
                name,
                id=f"arrangement.cargo_tank.{what.lower()}_size",
            )
        )
    for title in sorted({check.name for check in found}):
        yield min((check for check in found if check.name == title), key=lambda check: check.margin)


def slop_tanks(ship: Ship, deadweight: float | None = None) -> Iterator[Check]:
    slops, carried = spaces_of(ship, "slop"), sum(net_capacity(ship, name) for name in _oil_tanks(ship))
    share = 0.02 if spaces_of(ship, "ballast") else 0.03
    actual, note = sum(net_capacity(ship, name) for name in slops), f"{share:.0%} of {carried:,.0f} m³"
    yield Check(
        "Slop tank capacity",
        share * carried,
        actual,
        "m³",
        "min",
        "MARPOL I/29.2.3",
        MARPOL,
        note,
        id="arrangement.slop_tanks.capacity",
    )
    if (deadweight or greatest_deadweight(ship)) >= 70_000:
        yield Check(
            "Number of slop tanks",
            2,
            len(slops),
            "",
            "min",
            "MARPOL I/29.3",
            MARPOL,
            id="arrangement.slop_tanks.number",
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


def _lanes(tanks: dict[str, Body], x: float) -> list[tuple[float, float]]:
    """From starboard, the limits in y of the tanks abreast at `x`. Tanks one above another are one lane."""
    spans = sorted((low[1], high[1]) for low, high in (t.bounds for t in tanks.values()) if low[0] < x <= high[0])
    lanes = spans[:1]
    for right, left in spans[1:]:
        if right < lanes[-1][1] - HAIR:
            lanes[-1] = lanes[-1][0], max(left, lanes[-1][1])
        else:
            lanes.append((right, left))
    return lanes


def _distance_from_side(ship: Ship, tank: Body) -> float:
    """bi: the least distance straight inboard from the side at the load waterline to the tank."""
    (_, _, floor), (_, _, top) = tank.bounds
    level = clamped(load_draft(ship), floor + HAIR, top - HAIR)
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
