"""Watertight bulkheads and the double bottom: SOLAS II-1, regulations 9 and 12."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hullkit.arrangement.rules.clearances import (
    HAIR,
    LECTURES_EDITION,
    SOLAS_EDITION,
    clamp,
    height_above_keel,
    spaces_of,
    to_millimetre,
)
from hullkit.core.checks import Check
from hullkit.measures.breadths import solas_breadth
from hullkit.measures.bulkheads import main_bulkheads
from hullkit.measures.decks import bulkhead_deck_heights
from hullkit.measures.lengths import load_line_length
from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of
from hullkit_geometry.errors import MissingData

# Regulation 9.2.
MINIMUM_DOUBLE_BOTTOM = 0.76  # m
MAXIMUM_DOUBLE_BOTTOM = 2.0  # m
# Regulation 12.1: the collision bulkhead's distance abaft the forward perpendicular.
NEAREST_FRACTION = 0.05  # of L
NEAREST_DISTANCE = 10.0  # m, if that is less
FARTHEST_FRACTION = 0.08  # of L
FARTHEST_ALLOWANCE = 3.0  # m beyond 0.05 L, if that is more
# Regulation 12.2: how far a bulb moves the point of measurement forward, at most.
BULB_FRACTION = 0.015  # of L
BULB_DISTANCE = 3.0  # m

# How the rules are read on the model.
SAME_BULKHEAD = 3.0  # m; the two walls of a cofferdam count once
SAME_BULKHEAD_FRACTION = 0.02  # of L, if that is less
ENGINE_AFT_WITHIN = 0.25  # of L from the aft perpendicular
AFT_PEAK_WITHIN = 0.1  # of L from the aft perpendicular
DRY_KINDS = ("cargo", "container", "roro", "machinery", "pump_room", "stores", "accommodation")


class BulkheadCount(NamedTuple):
    up_to_length: float
    engine_aft: int
    engine_elsewhere: int


# Regulation 12: the peak bulkheads, and those of the machinery space.
SOLAS_BULKHEADS = BulkheadCount(up_to_length=math.inf, engine_aft=3, engine_elsewhere=4)
# DNV's table as given in Lee's lectures.
CLASS_BULKHEADS = (
    BulkheadCount(up_to_length=65, engine_aft=3, engine_elsewhere=4),
    BulkheadCount(up_to_length=85, engine_aft=4, engine_elsewhere=4),
    BulkheadCount(up_to_length=105, engine_aft=4, engine_elsewhere=5),
    BulkheadCount(up_to_length=125, engine_aft=5, engine_elsewhere=6),
    BulkheadCount(up_to_length=145, engine_aft=6, engine_elsewhere=7),
    BulkheadCount(up_to_length=165, engine_aft=7, engine_elsewhere=8),
    BulkheadCount(up_to_length=190, engine_aft=8, engine_elsewhere=9),
    BulkheadCount(up_to_length=225, engine_aft=9, engine_elsewhere=10),
)


def class_bulkheads(length: float) -> BulkheadCount | None:
    """The row of the class table, or None for a ship beyond it."""
    return next((row for row in CLASS_BULKHEADS if length <= row.up_to_length), None)


def minimum_double_bottom(beam: float) -> float:
    """Regulation 9.2: the height h."""
    return clamp(beam / 20, MINIMUM_DOUBLE_BOTTOM, MAXIMUM_DOUBLE_BOTTOM)


class CollisionLimits(NamedTuple):
    """Distances abaft the forward perpendicular."""

    minimum: float
    maximum: float


def collision_limits(length: float, bulb: float) -> CollisionLimits:
    """Regulations 12.1 and 12.2, for a bulb that reaches `bulb` metres beyond the forward perpendicular."""
    ahead = min(bulb / 2, BULB_FRACTION * length, BULB_DISTANCE)
    return CollisionLimits(
        minimum=min(NEAREST_FRACTION * length, NEAREST_DISTANCE) - ahead,
        maximum=max(FARTHEST_FRACTION * length, NEAREST_FRACTION * length + FARTHEST_ALLOWANCE) - ahead,
    )


def _collision_position(ship: Ship) -> float:
    """The foremost bulkhead within the limits, or else the nearest to them; NaN if there is none at all."""
    length, fore, bulb, _ = load_line_length(ship)
    limits = collision_limits(length, bulb)

    def distance_outside(x: float) -> float:
        return max(limits.minimum - (fore - x), fore - x - limits.maximum, 0)

    return min(reversed(main_bulkheads(ship)), key=distance_outside, default=math.nan)


def collision_bulkhead(ship: Ship) -> Iterator[Check]:
    length, fore, bulb, _ = load_line_length(ship)
    limits = collision_limits(length, bulb)
    aft_limit = fore - limits.maximum
    fore_limit = fore - limits.minimum
    x = _collision_position(ship)
    note = "No spaces end at a bulkhead across the ship" if math.isnan(x) else f"The bulkhead at x = {x:.2f}"
    note += f"; the limits are x = {aft_limit:.2f} to {fore_limit:.2f}, for L = {length:.2f} m"
    yield Check(
        id="arrangement.collision_bulkhead.minimum_distance",
        name="Collision bulkhead, least distance",
        limit="min",
        required=limits.minimum,
        actual=fore - x,
        unit="m",
        clause="SOLAS II-1/12.1",
        edition=SOLAS_EDITION,
        note=note,
    )
    yield Check(
        id="arrangement.collision_bulkhead.maximum_distance",
        name="Collision bulkhead, greatest distance",
        limit="max",
        required=limits.maximum,
        actual=fore - x,
        unit="m",
        clause="SOLAS II-1/12.1",
        edition=SOLAS_EDITION,
        note=note,
    )
    # Steps and recesses are allowed, so long as they keep within the limits.
    aftmost = np.nanmin([x, aft_limit])
    foremost = np.nanmax([x, fore_limit])
    deck = float(bulkhead_deck_heights(ship, foremost))
    crossing = {
        name: body.bounds[0][2]
        for name, body in ship.geometry.compartments.items()
        if body.bounds[0][0] < aftmost - HAIR and body.bounds[1][0] > foremost + HAIR
    }
    through = [name for name, floor in crossing.items() if floor < deck - HAIR]
    yield Check(
        id="arrangement.collision_bulkhead.spaces_through",
        name="Spaces through the collision bulkhead",
        limit="max",
        required=0,
        actual=len(through),
        clause="SOLAS II-1/12",
        edition=SOLAS_EDITION,
        note=", ".join(through),
    )
    if above := [name for name in crossing if name not in through]:
        raise MissingData(
            f"{', '.join(above)} runs on over it, above the bulkhead deck. The weathertight extension of SOLAS "
            "II-1/12.6 is not checked."
        )


def number_of_bulkheads(ship: Ship) -> Iterator[Check]:
    length = load_line_length(ship).length
    engines = spaces_of(ship, "machinery").values()
    engine_x = max(engines, key=lambda body: body.volume).centre[0] if engines else ship.hull.x_ap
    is_engine_aft = engine_x - ship.hull.x_ap < ENGINE_AFT_WITHIN * length
    positions: list[float] = []
    for x in main_bulkheads(ship):
        if not positions or x - positions[-1] >= min(SAME_BULKHEAD, SAME_BULKHEAD_FRACTION * length):
            positions.append(x)
    note = f"At x = {', '.join(f'{x:.2f}' for x in positions)}" if positions else "None found"
    note += "; engine aft" if is_engine_aft else "; engine amidships"
    count = class_bulkheads(length)
    if count is None or traits_of(ship.type).carries_passengers:
        count = SOLAS_BULKHEADS
        clause = "SOLAS II-1/12"
        edition = SOLAS_EDITION
        note += "; the class society settles any further ones case by case"
    else:
        clause = "DNV bulkhead table"
        edition = LECTURES_EDITION
    yield Check(
        id="arrangement.number_of_bulkheads",
        name="Number of bulkheads",
        limit="min",
        required=count.engine_aft if is_engine_aft else count.engine_elsewhere,
        actual=len(positions),
        clause=clause,
        edition=edition,
        note=note,
    )


def double_bottom(ship: Ship) -> Iterator[Check]:
    length, fore, bulb, _ = load_line_length(ship)
    bulkheads = main_bulkheads(ship)
    collision = _collision_position(ship)
    # A peak with no bulkhead of its own must not excuse the holds next to it.
    aft = bulkheads[0] if bulkheads and bulkheads[0] < ship.hull.x_ap + AFT_PEAK_WITHIN * length else -math.inf
    forward = collision if collision >= fore - collision_limits(length, bulb).maximum else math.inf
    dry = {
        name: body
        for name, body in spaces_of(ship, *DRY_KINDS).items()
        if body.bounds[1][0] > aft + HAIR and body.bounds[0][0] < forward - HAIR
    }
    if not dry:
        raise MissingData("The ship has no hold, machinery space or other dry space between its peaks.")
    lowest = height_above_keel(ship, dry)
    yield Check(
        id="arrangement.double_bottom",
        name="Double bottom height",
        limit="min",
        required=to_millimetre(minimum_double_bottom(solas_breadth(ship))),
        actual=lowest.distance,
        unit="m",
        clause="SOLAS II-1/9.2",
        edition=SOLAS_EDITION,
        note=lowest.note,
    )
