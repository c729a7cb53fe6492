"""Oil fuel tank protection: MARPOL Annex I, regulation 12A."""

from __future__ import annotations

from collections.abc import Iterator

from hullkit.arrangement.capacity.volumes import net_capacity
from hullkit.arrangement.rules.clearances import MARPOL, Shell, clamped, clearance, spaces_of
from hullkit.core.checks import Check
from hullkit.model.ship import Ship
from hullkit_geometry.errors import MissingData

FILLING = 0.98
LEAST_TOTAL, SMALL_TANK, LARGEST_TANK = 600.0, 30.0, 2500.0  # m³
FIRST_YEAR = 2010  # of delivery, from 1 August: 12A.1


def side_distance(total: float, tank: float) -> float:
    """The least distance w from the side, for a ship's total fuel capacity and one tank's, in m³."""
    if total >= 5000:
        return clamped(0.5 + total / 20_000, 1.0, 2.0)
    return clamped(0.4 + 2.4 * total / 20_000, 1.0 if tank >= 500 else 0.76)


def fuel_tank_protection(ship: Ship) -> Iterator[Check]:
    if ship.delivered is not None and ship.delivered < FIRST_YEAR:
        return
    tanks = spaces_of(ship, "fuel")
    if not tanks:
        raise MissingData('The ship has no compartment of kind "fuel".')
    capacity = {name: FILLING * net_capacity(ship, name) for name in tanks}
    total = sum(capacity.values())
    if total < LEAST_TOTAL:
        return
    largest = max(tanks, key=capacity.__getitem__)
    yield Check(
        "Fuel tank size",
        LARGEST_TANK,
        capacity[largest],
        "m³",
        "max",
        "MARPOL I/12A.5",
        MARPOL,
        largest,
        id="arrangement.fuel_tank.size",
    )
    if sum(size for size in capacity.values() if size <= SMALL_TANK) <= LEAST_TOTAL:
        tanks = {name: body for name, body in tanks.items() if capacity[name] > SMALL_TANK}
    if not tanks:
        return
    shell = Shell.of(ship)
    required, (actual, note) = round(clamped(ship.hull.beam / 20, 0.76, 2.0), 3), shell.under(ship, tanks)
    yield Check(
        "Fuel tank above the bottom",
        required,
        actual,
        "m",
        "min",
        "MARPOL I/12A.6",
        MARPOL,
        note,
        id="arrangement.fuel_tank.bottom",
    )
    widths = {name: round(side_distance(total, capacity[name]), 3) for name in tanks}
    clause = "MARPOL I/12A.8" if total >= 5000 else "MARPOL I/12A.7"
    sides = []
    for width in sorted(set(widths.values())):
        actual, note = clearance({name: body for name, body in tanks.items() if widths[name] == width}, shell.side)
        sides.append(
            Check(
                "Fuel tank from the side",
                width,
                actual,
                "m",
                "min",
                clause,
                MARPOL,
                note,
                id="arrangement.fuel_tank.side",
            )
        )
    yield min(sides, key=lambda check: check.margin)
