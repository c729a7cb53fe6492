"""The main dimensions and the form at the design draught."""

from collections.abc import Iterator

from hullkit.core.blocks import Block, Text
from hullkit.model.ship import Ship
from hullkit.output.summaries import hydrostatic_facts, particulars
from hullkit.stability.hydrostatics import hydrostatics

TITLE, ORDER = "Particulars", 10


def blocks(ship: Ship) -> Iterator[Block]:
    yield particulars(ship)
    if ship.hull.draft:
        yield hydrostatic_facts(hydrostatics(ship))
    yield from map(Text, ship.hull.notes)
