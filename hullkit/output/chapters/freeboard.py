"""The load line calculation."""

from collections.abc import Iterator

from hullkit.compliance.freeboard import freeboard_beside_damage
from hullkit.core.blocks import Block, Picture
from hullkit.core.results import blocks_of
from hullkit.model.ship import Ship

TITLE = "Freeboard"
ORDER = 75


def blocks(ship: Ship) -> Iterator[Block]:
    result = freeboard_beside_damage(ship)
    yield from blocks_of(result)
    yield Picture("Deck line and load line mark", result.plot())
