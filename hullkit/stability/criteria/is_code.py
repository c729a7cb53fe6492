"""What the sets of the International Code on Intact Stability, 2008, have in common."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from hullkit.core.checks import Check
from hullkit.model.ship import Ship
from hullkit.stability.criteria.case import IntactCase
from hullkit_geometry.errors import HullkitError

EDITION = "IS Code 2008"
SOURCE = f"the {EDITION}"
SHORTEST_SHIP = 24.0  # m; Introduction, 1.2

# The angles in degrees by which A 2.2 and B 2.3 both measure the curve.
LOWER_ANGLE = 30.0
UPPER_ANGLE = 40.0
WHOLE_CURVE = 180.0


class Measurement(NamedTuple):
    value: float
    unit: str
    note: str = ""


def minimum(id: str, name: str, clause: str, required: float, found: Measurement) -> Check:
    return Check(
        name, required, found.value, found.unit, limit="min", clause=clause, edition=EDITION, note=found.note, id=id
    )


def maximum(id: str, name: str, clause: str, required: float, found: Measurement) -> Check:
    return Check(
        name, required, found.value, found.unit, limit="max", clause=clause, edition=EDITION, note=found.note, id=id
    )


def area_to_30(case: IntactCase) -> Measurement:
    """The Code does not cut this area at the downflooding angle."""
    stop = min(LOWER_ANGLE, case.levers.vanishing_angle or 0.0)
    return Measurement(case.levers.area(0, stop), "m·rad", case.capsize_note)


def area_to_40(case: IntactCase) -> Measurement:
    return Measurement(case.area(0, UPPER_ANGLE), "m·rad", case.cut_note(UPPER_ANGLE))


def area_from_30_to_40(case: IntactCase) -> Measurement:
    return Measurement(case.area(LOWER_ANGLE, UPPER_ANGLE), "m·rad", case.cut_note(UPPER_ANGLE))


def gz_from_30(case: IntactCase) -> Measurement:
    angle, lever = case.peak(LOWER_ANGLE)
    return Measurement(lever, "m", case.cut_note(angle))


def require_waterline(case: IntactCase) -> None:
    upright = case.levers.hydrostatics
    if upright.draft <= 0:
        raise HullkitError(
            f"The ship floats at a draught of {upright.draft:.3f} m, but the IS Code needs one measured "
            "up from the keel. load_hull(origin=...) puts the baseline there."
        )
    if upright.waterplane_area <= 0:
        raise HullkitError("The hull floats wholly under water, where the IS Code's criteria have no meaning.")


def scope_notes(ship: Ship) -> Iterator[str]:
    if ship.hull.lpp < SHORTEST_SHIP:
        yield f"The Code is written for ships of {SHORTEST_SHIP:g} m and more."


def scope_and_wind_notes(ship: Ship) -> Iterator[str]:
    yield from scope_notes(ship)
    if not ship.superstructures:
        yield "It has no superstructures, so the wind meets only the hull and any deck cargo."
