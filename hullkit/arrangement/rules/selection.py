"""Which arrangement rules apply to a ship, and their results together."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from hullkit.arrangement.capacity.tonnage import tonnage
from hullkit.arrangement.rules import bulkheads, cofferdams, fuel, tankers, visibility
from hullkit.arrangement.rules.ballast import segregated_ballast
from hullkit.core.blocks import Block, Table
from hullkit.core.checks import Check, Checks
from hullkit.core.tables import table
from hullkit.model.ship import Ship, as_ship
from hullkit.model.ship_types import traits_of
from hullkit_geometry.errors import MissingData, warn
from hullkit_geometry.numbers import positive

SOLAS_FROM_TONNAGE = 500  # gross, for a cargo ship: SOLAS I/3

Rule = Callable[[Ship], Iterator[Check]]


@dataclass(frozen=True)
class ArrangementChecks(Checks):
    """The checks of the arrangement rules. Iterate over them, or pick one by its name or id.

    Attributes
    ----------
    skipped
        The same as `not_checked`: for each rule that applies but could not be checked, what the ship lacks.
    """

    skipped: tuple[str, ...] = ()

    def _title(self) -> str:
        return "Arrangement rules"

    def _in_full(self) -> Iterator[Block]:
        yield from super()._in_full()
        places = [{"check": check.name, "where": check.note} for check in self.checks if check.note]
        if places:
            yield Table("Where each was measured", table(places, {}))


def arrangement_rules(ship: Ship, *, deadweight: float | None = None) -> ArrangementChecks:
    """Check the bulkheads, double hull, tanks, cofferdams and bridge visibility, by the rules for the ship's `type`.

    Each is measured on the geometry. Where a rule covers many tanks, the check is that of the worst, which its `note`
    names.

    Parameters
    ----------
    ship
        A ship with compartments.
    deadweight
        The deadweight that a tanker's rules depend on [t]. By default the maximum over the ship's draughts and
        loading conditions. For any other type it is not used, and gives a warning.

    Returns
    -------
    ArrangementChecks
        The checks made, and in `not_checked` the rules for which the ship lacks data.

    Raises
    ------
    MissingData
        If the ship has no compartments, or no rule could be checked.

    References
    ----------
    SOLAS II-1/9, II-1/12 and V/22; MARPOL Annex I, regulations 12A, 18, 19, 26 and 29.
    """
    ship = as_ship(ship)
    if not ship.compartments:
        raise MissingData("The ship has no compartments. Add them under [compartments].")
    if deadweight is not None:
        deadweight = positive("deadweight", deadweight)
        if not traits_of(ship.type).carries_oil:
            warn(f"deadweight is not used: it matters only to a tanker, and this ship's type is {ship.type!r}.")
    checks: list[Check] = []
    skipped = []
    for name, rule in _rules(ship, deadweight).items():
        try:
            for check in rule(ship):
                checks.append(check)
        except MissingData as lack:
            skipped.append(f"{name}: {lack}")
    if not checks:
        reason = " ".join(skipped) or f"None applies to this ship, whose type is {ship.type!r}."
        raise MissingData(f"No arrangement rule could be checked. {reason}")
    return ArrangementChecks(tuple(checks), skipped=tuple(skipped), not_checked=tuple(skipped))


def _rules(ship: Ship, deadweight: float | None) -> dict[str, Rule]:
    rules: dict[str, Rule] = {}
    traits = traits_of(ship.type)
    if traits.is_seagoing:
        if traits.carries_passengers or tonnage(ship).gross >= SOLAS_FROM_TONNAGE:
            rules["Collision bulkhead"] = bulkheads.collision_bulkhead
            rules["Number of bulkheads"] = bulkheads.number_of_bulkheads
            if not traits.carries_oil:
                rules["Double bottom"] = bulkheads.double_bottom
        if traits.carries_oil:
            rules["Double hull"] = partial(tankers.double_hull, deadweight=deadweight)
            rules["Cargo tanks"] = partial(tankers.tank_limits, deadweight=deadweight)
            rules["Slop tanks"] = partial(tankers.slop_tanks, deadweight=deadweight)
            rules["Segregated ballast"] = partial(segregated_ballast, deadweight=deadweight)
        rules["Fuel tanks"] = fuel.fuel_tank_protection
        rules["Visibility"] = visibility.bridge_visibility
    return rules | {"Cofferdams": cofferdams.cofferdams}
