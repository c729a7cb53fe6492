"""Watertight bulkheads and the double bottom."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator

import numpy as np

from hullkit.arrangement.rules.clearances import SOLAS, clamped, height_above_keel, rule_length, spaces_of
from hullkit.core.checks import Check
from hullkit.model.ship import Ship
from hullkit_geometry.errors import MissingData
from hullkit_geometry.waterplane import Waterplane

CLOSED_SHARE = 0.6  # of the section's upper half and of its lower: ducts and wing tanks may run on through
SAME_BULKHEAD = 3.0  # m; the two walls of a cofferdam count once
HAIR = 1e-4
DRY_KINDS = ("cargo", "container", "roro", "machinery", "pump_room", "stores", "accommodation")

# DNV's table as given in Lee's lectures: the greatest length of each band, and the bulkheads it needs.
LENGTHS = (65, 85, 105, 125, 145, 165, 190, 225)
ENGINE_AFT = (3, 4, 4, 5, 6, 7, 8, 9)
ENGINE_ELSEWHERE = (4, 4, 5, 6, 7, 8, 9, 10)


def main_bulkheads(ship: Ship) -> list[float]:
    """From aft, each x at which spaces end over most of the hull's section."""
    bodies, hull = list(ship.geometry.compartments.values()), ship.hull.body
    ends = np.array([[low[0], high[0]] for low, high in (body.bounds for body in bodies)])
    found = []
    for x in np.unique(ends.round(6)).tolist():
        if not hull.bounds[0][0] + 10 * HAIR < x < hull.bounds[1][0] - 10 * HAIR:
            continue
        heights = hull.cut_segments(0, x)[..., 2]
        if not heights.size:
            continue
        planes = Waterplane((x, 0.0, float(heights.min() + heights.max()) / 2)), None
        for end, station in ((0, x + HAIR), (1, x - HAIR)):
            walled = [bodies[index] for index in np.flatnonzero(abs(ends[:, end] - x) < HAIR)]
            closed, whole = (
                np.diff([0.0, *(sum(body.sections(station, plane)[0, 0] for body in group) for plane in planes)])
                for group in (walled, [hull])
            )
            if walled and (closed >= CLOSED_SHARE * whole).all():
                found.append(x)
                break
    return found


def collision_limits(length: float, bulb: float) -> tuple[float, float]:
    """The least and the greatest distance abaft the forward perpendicular."""
    ahead = min(bulb / 2, 0.015 * length, 3.0)
    return min(0.05 * length, 10.0) - ahead, max(0.08 * length, 0.05 * length + 3.0) - ahead


def _collision_position(ship: Ship) -> float:
    """The foremost bulkhead within the limits, or else the nearest to them; NaN if there is none at all."""
    length, fore, bulb = rule_length(ship.hull)
    least, most = collision_limits(length, bulb)
    return min(main_bulkheads(ship)[::-1], key=lambda x: max(least - (fore - x), fore - x - most, 0), default=math.nan)


def collision_bulkhead(ship: Ship) -> Iterator[Check]:
    length, fore, bulb = rule_length(ship.hull)
    least, most = collision_limits(length, bulb)
    x, clause = _collision_position(ship), "SOLAS II-1/12.1"
    note = "No spaces end at a bulkhead across the ship" if math.isnan(x) else f"The bulkhead at x = {x:.2f}"
    note += f"; the limits are x = {fore - most:.2f} to {fore - least:.2f}, for L = {length:.2f} m"
    yield Check(
        "Collision bulkhead, least distance",
        least,
        fore - x,
        "m",
        "min",
        clause,
        SOLAS,
        note,
        id="arrangement.collision_bulkhead.minimum_distance",
    )
    yield Check(
        "Collision bulkhead, greatest distance",
        most,
        fore - x,
        "m",
        "max",
        clause,
        SOLAS,
        note,
        id="arrangement.collision_bulkhead.maximum_distance",
    )
    # Steps and recesses are allowed, so long as they keep within the limits.
    aftmost, foremost = np.nanmin([x, fore - most]), np.nanmax([x, fore - least])
    through = [
        name
        for name, body in ship.geometry.compartments.items()
        if body.bounds[0][0] < aftmost - HAIR and body.bounds[1][0] > foremost + HAIR
    ]
    name = "Spaces through the collision bulkhead"
    yield Check(
        name,
        0,
        len(through),
        "",
        "max",
        "SOLAS II-1/12",
        SOLAS,
        ", ".join(through),
        id="arrangement.collision_bulkhead.spaces_through",
    )


def number_of_bulkheads(ship: Ship) -> Iterator[Check]:
    length, engines = rule_length(ship.hull).length, spaces_of(ship, "machinery").values()
    engine_x = max(engines, key=lambda body: body.volume).centre[0] if engines else ship.hull.x_ap
    is_aft = engine_x - ship.hull.x_ap < 0.25 * length
    counts = ENGINE_AFT if is_aft else ENGINE_ELSEWHERE
    positions: list[float] = []
    for x in main_bulkheads(ship):
        if not positions or x - positions[-1] >= min(SAME_BULKHEAD, 0.02 * length):
            positions.append(x)
    note = f"At x = {', '.join(f'{x:.2f}' for x in positions)}" if positions else "None found"
    note += "; engine aft" if is_aft else "; engine amidships"
    if length > LENGTHS[-1] or ship.type == "passenger":
        note += "; the class society settles any further ones case by case"
        yield Check(
            "Number of bulkheads",
            counts[0],
            len(positions),
            "",
            "min",
            "SOLAS II-1/12",
            SOLAS,
            note,
            id="arrangement.number_of_bulkheads",
        )
    else:
        required = counts[bisect_left(LENGTHS, length)]
        yield Check(
            "Number of bulkheads",
            required,
            len(positions),
            "",
            "min",
            "DNV bulkhead table",
            "Lee, 2012",
            note,
            id="arrangement.number_of_bulkheads",
        )


def double_bottom(ship: Ship) -> Iterator[Check]:
    length, fore, bulb = rule_length(ship.hull)
    bulkheads, collision = main_bulkheads(ship), _collision_position(ship)
    # A peak with no bulkhead of its own must not excuse the holds next to it.
    aft = bulkheads[0] if bulkheads and bulkheads[0] < ship.hull.x_ap + 0.1 * length else -math.inf
    forward = collision if collision >= fore - collision_limits(length, bulb)[1] else math.inf
    dry = {
        name: body
        for name, body in spaces_of(ship, *DRY_KINDS).items()
        if body.bounds[1][0] > aft + HAIR and body.bounds[0][0] < forward - HAIR
    }
    if not dry:
        raise MissingData("The ship has no hold, machinery space or other dry space between its peaks.")
    required, (actual, note) = clamped(ship.hull.beam / 20, 0.76, 2.0), height_above_keel(ship, dry)
    yield Check(
        "Double bottom height",
        round(required, 3),
        actual,
        "m",
        "min",
        "SOLAS II-1/9.2",
        SOLAS,
        note,
        id="arrangement.double_bottom",
    )
