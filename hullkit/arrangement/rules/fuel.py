"""Oil fuel tank protection: MARPOL Annex I, regulation 12A."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from hullkit.arrangement.rules.clearances import MARPOL_EDITION, Shell, clamp, clearance, spaces_of, to_millimetre
from hullkit.core.checks import Check
from hullkit.measures.breadths import moulded_breadth
from hullkit.model.contents import net_capacity
from hullkit.model.ship import Ship
from hullkit_geometry.body import Body
from hullkit_geometry.errors import MissingData

FIRST_YEAR = 2010  # 12A.1: of delivery, from 1 August
APPLIES_FROM_CAPACITY = 600.0  # m³ in all, 12A.1
SMALL_TANK = 30.0  # m³, 12A.3.12
FILLING = 0.98  # 12A.3.14
MAXIMUM_EXCUSED_CAPACITY = 600.0  # m³ of small tanks in all, 12A.4
MAXIMUM_TANK = 2500.0  # m³, 12A.5
MINIMUM_HEIGHT = 0.76  # m, 12A.6
MAXIMUM_HEIGHT = 2.0  # m, 12A.6
LARGE_CAPACITY = 5000.0  # m³ in all, from which 12A.8 replaces 12A.7
MINIMUM_WIDTH = 1.0  # m, 12A.7 and 12A.8
MAXIMUM_WIDTH = 2.0  # m, 12A.8
REDUCED_WIDTH = 0.76  # m, 12A.7
REDUCED_WIDTH_BELOW = 500.0  # m³ in the tank, 12A.7


def bottom_distance(beam: float) -> float:
    """12A.6: the minimum distance h from the bottom."""
    return clamp(beam / 20, MINIMUM_HEIGHT, MAXIMUM_HEIGHT)


def side_distance(total: float, tank: float) -> float:
    """12A.7 and 12A.8: the minimum distance w from the side, for the ship's fuel capacity and one tank's, in m³."""
    if total >= LARGE_CAPACITY:
        return clamp(0.5 + total / 20_000, MINIMUM_WIDTH, MAXIMUM_WIDTH)
    return clamp(0.4 + 2.4 * total / 20_000, REDUCED_WIDTH if tank < REDUCED_WIDTH_BELOW else MINIMUM_WIDTH)


def fuel_tank_protection(ship: Ship) -> Iterator[Check]:
    if ship.delivered is not None and ship.delivered < FIRST_YEAR:
        return
    tanks = spaces_of(ship, "fuel")
    if not tanks:
        raise MissingData('The ship has no compartment of kind "fuel".')
    capacities = {name: FILLING * net_capacity(ship, name) for name in tanks}
    if sum(capacities.values()) < APPLIES_FROM_CAPACITY:
        return
    largest = max(tanks, key=lambda name: capacities[name])
    yield Check(
        id="arrangement.fuel_tank.size",
        name="Fuel tank size",
        limit="max",
        required=MAXIMUM_TANK,
        actual=capacities[largest],
        unit="m³",
        clause="MARPOL I/12A.5",
        edition=MARPOL_EDITION,
        note=largest,
    )
    if sum(size for size in capacities.values() if size <= SMALL_TANK) <= MAXIMUM_EXCUSED_CAPACITY:
        tanks = {name: body for name, body in tanks.items() if capacities[name] > SMALL_TANK}
    if not tanks:
        return
    shell = Shell.of(ship)
    lowest = shell.under(ship, tanks)
    yield Check(
        id="arrangement.fuel_tank.bottom",
        name="Fuel tank above the bottom",
        limit="min",
        required=to_millimetre(bottom_distance(moulded_breadth(ship))),
        actual=lowest.distance,
        unit="m",
        clause="MARPOL I/12A.6",
        edition=MARPOL_EDITION,
        note=lowest.note,
    )
    yield min(_side_checks(shell, tanks, capacities), key=lambda check: check.margin)


def _side_checks(shell: Shell, tanks: Mapping[str, Body], capacities: Mapping[str, float]) -> Iterator[Check]:
    """One for each distance that is required, since it depends on the tank's size."""
    total = sum(capacities.values())
    widths = {name: to_millimetre(side_distance(total, capacities[name])) for name in tanks}
    for width in sorted(set(widths.values())):
        nearest = clearance({name: body for name, body in tanks.items() if widths[name] == width}, shell.side)
        yield Check(
            id="arrangement.fuel_tank.side",
            name="Fuel tank from the side",
            limit="min",
            required=width,
            actual=nearest.distance,
            unit="m",
            clause="MARPOL I/12A.8" if total >= LARGE_CAPACITY else "MARPOL I/12A.7",
            edition=MARPOL_EDITION,
            note=nearest.note,
        )
