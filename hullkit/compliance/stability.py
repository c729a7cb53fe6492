"""The intact stability verdicts of every loading condition."""

from __future__ import annotations

from collections.abc import Iterator

from hullkit.core.blocks import Verdicts
from hullkit.core.checks import Check, Checks
from hullkit.flotation.condition import for_levers
from hullkit.model.ship import Ship, as_loading
from hullkit.stability.criteria.intact import chosen_criteria, judged
from hullkit_geometry.errors import NoEquilibrium


def verdicts(ship: Ship) -> Iterator[Verdicts]:
    as_loading(ship, None)  # says what to add if there is none
    criteria, _ = chosen_criteria(ship)
    for name, loading in ship.loadings.items():
        try:
            yield Verdicts(verdict_title(ship, name), judged(for_levers(ship, loading), criteria))
        except NoEquilibrium as lost:
            yield sunk_verdict(name, lost)


def verdict_title(ship: Ship, name: str) -> str:
    is_yardstick = ship.type == "inland" and ship.stability.criteria is None
    return f"Intact stability{' (sea-going pontoon criteria as a yardstick)' if is_yardstick else ''}: {name}"


def sunk_verdict(name: str, lost: NoEquilibrium) -> Verdicts:
    return Verdicts(f"Intact stability: {name}", Checks((Check("The ship floats", 1.0, 0.0, note=str(lost)),)))
