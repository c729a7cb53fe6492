"""The main dimensions and the form at the design draught."""

from collections.abc import Iterator

from hullkit.core.blocks import Block, Facts, Text
from hullkit.core.results import blocks_of
from hullkit.model.ship import Ship
from hullkit.stability.hydrostatics import hydrostatics

TITLE = "Particulars"
ORDER = 10


def particulars(ship: Ship) -> Facts:
    """The table that the ship shows in a notebook."""
    return Facts(ship._caption(), tuple(ship._facts()))


def blocks(ship: Ship) -> Iterator[Block]:
    yield particulars(ship)
    if ship.hull.draft:
        yield from blocks_of(hydrostatics(ship))
    yield from map(Text, ship.hull.notes)
