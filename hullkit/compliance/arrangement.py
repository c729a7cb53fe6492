"""The verdicts of the arrangement rules."""

from collections.abc import Iterator

from hullkit.arrangement.rules.selection import arrangement_rules
from hullkit.core.blocks import Verdicts
from hullkit.model.ship import Ship

TITLE = "Arrangement rules"


def verdicts(ship: Ship) -> Iterator[Verdicts]:
    yield Verdicts(TITLE, arrangement_rules(ship))
