"""The arrangement rules."""

from collections.abc import Iterator

from hullkit.arrangement.rules.selection import arrangement_rules
from hullkit.core.blocks import Block
from hullkit.core.results import blocks_of
from hullkit.model.ship import Ship

TITLE = "Arrangement rules"
ORDER = 45


def blocks(ship: Ship) -> Iterator[Block]:
    yield from blocks_of(arrangement_rules(ship))
