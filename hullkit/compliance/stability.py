"""The intact stability verdicts of every loading condition."""

from __future__ import annotations

from collections.abc import Iterator

from hullkit.core.blocks import Verdicts
from hullkit.core.checks import Check, Checks
from hullkit.flotation.condition import for_levers
from hullkit.model.ship import Ship, as_loading
from hullkit.stability.criteria.intact import apply_criteria
from hullkit.stability.criteria.selection import select_criteria
from hullkit_geometry.errors import NoEquilibrium


def verdicts(ship: Ship) -> Iterator[Verdicts]:
    as_loading(ship, None)  # says what to add if there is none
    selection = select_criteria(ship)
    selection.warn_of_scope()
    for name, loading in ship.loadings.items():
        try:
            result = apply_criteria(for_levers(ship, loading), selection)
        except NoEquilibrium as lost:
            yield sunk_verdict(name, lost)
        else:
            yield Verdicts(result._title(), result)


def sunk_verdict(name: str, lost: NoEquilibrium) -> Verdicts:
    floats = Check("The ship floats", required=1.0, actual=0.0, note=str(lost), id="stability.floats")
    return Verdicts(f"Intact stability: {name}", Checks((floats,)))
