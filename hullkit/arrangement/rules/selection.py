"""Which arrangement rules apply to a ship, and their results together."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from hullkit.arrangement.capacity.tonnage import tonnage
from hullkit.arrangement.rules import bulkheads, cofferdams, fuel, tankers, visibility
from hullkit.arrangement.rules.ballast import segregated_ballast
from hullkit.core.checks import Check, Checks
from hullkit.model.ship import Ship, as_ship
from hullkit_geometry.errors import MissingData
from hullkit_geometry.numbers import positive

NOT_SEAGOING = ("inland", "barge")
LEAST_SOLAS_TONNAGE = 500  # for a cargo ship: SOLAS I/3

Rule = Callable[[Ship], Iterator[Check]]


@dataclass(frozen=True)
class ArrangementChecks(Checks):
    """`skipped` says, for each rule that applies but could not be checked, what the ship lacks."""

    skipped: tuple[str, ...] = ()


def arrangement_rules(ship: Ship, *, deadweight: float | None = None) -> ArrangementChecks:
    """The rules for the ship's `type`, each measured on its geometry. Where a rule covers many tanks, the check is
    that of the worst, which its `note` names.

    `deadweight` (t) matters to a tanker only; it defaults to the greatest of the ship's draughts and loadings.
    """
    ship = as_ship(ship)
    if not ship.compartments:
        raise MissingData("The ship has no compartments. Add them under [compartments].")
    checks: list[Check] = []
    skipped = []
    for name, rule in _rules(ship, None if deadweight is None else positive("deadweight", deadweight)).items():
        try:
            for check in rule(ship):
                checks.append(check)
        except MissingData as lack:
            skipped.append(f"{name}: {lack}")
    if not checks:
        reason = " ".join(skipped) or f"None applies to this ship, whose type is {ship.type!r}."
        raise MissingData(f"No arrangement rule could be checked. {reason}")
    return ArrangementChecks(tuple(checks), tuple(skipped), not_checked=tuple(skipped))


def _rules(ship: Ship, deadweight: float | None) -> dict[str, Rule]:
    rules: dict[str, Rule] = {}
    if ship.type not in NOT_SEAGOING:
        if ship.type == "passenger" or tonnage(ship).gross >= LEAST_SOLAS_TONNAGE:
            rules["Collision bulkhead"] = bulkheads.collision_bulkhead
            rules["Number of bulkheads"] = bulkheads.number_of_bulkheads
            if ship.type != "tanker":
                rules["Double bottom"] = bulkheads.double_bottom
        if ship.type == "tanker":
            rules["Double hull"] = partial(tankers.double_hull, deadweight=deadweight)
            rules["Cargo tanks"] = partial(tankers.tank_limits, deadweight=deadweight)
            rules["Slop tanks"] = partial(tankers.slop_tanks, deadweight=deadweight)
            rules["Segregated ballast"] = partial(segregated_ballast, deadweight=deadweight)
        rules["Fuel tanks"] = fuel.fuel_tank_protection
        rules["Visibility"] = visibility.bridge_visibility
    return rules | {"Cofferdams": cofferdams.cofferdams}
