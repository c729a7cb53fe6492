"""The permeabilities that a rule puts in place of the spaces' own."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces, own_permeabilities
from hullkit.model.ship import Ship


class Permeabilities(NamedTuple):
    by_space: Mapping[str, float]
    reasons: Mapping[str, str]  # for a result's notes, by the space that each concerns
    full_tanks: Spaces = frozenset()  # these keep what they hold, and take in no water

    def apply_to(self, intact: LoadedShip) -> LoadedShip:
        return intact.with_permeabilities(self.by_space, self.full_tanks)

    def reasons_for(self, spaces: Iterable[str]) -> list[str]:
        return list(dict.fromkeys(self.reasons[name] for name in spaces if name in self.reasons))


def at_least(ship: Ship, by_kind: Mapping[str, float], clause: str) -> Permeabilities:
    """For a rule that allows no lower figure than its own. A higher one that the user gave stays."""
    by_space = own_permeabilities(ship)
    raised = []
    for name, space in ship.compartments.items():
        if space.kind in by_kind and by_space[name] < by_kind[space.kind]:
            by_space[name] = by_kind[space.kind]
            if space._has_own_permeability:
                raised.append(name)
    reason = f"{clause} allows no lower permeability than its own, which replaces that given for {', '.join(raised)}."
    return Permeabilities(by_space, dict.fromkeys(raised, reason))
