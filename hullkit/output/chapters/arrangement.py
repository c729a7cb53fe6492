"""The general arrangement and the openings."""

from collections.abc import Iterator

from hullkit.arrangement.general_arrangement import general_arrangement
from hullkit.core.blocks import Block, Picture, Table, Text
from hullkit.core.tables import table
from hullkit.model.ship import Ship
from hullkit_geometry.errors import MissingData

TITLE = "Arrangement"
ORDER = 30


def blocks(ship: Ship) -> Iterator[Block]:
    if not ship.compartments:
        raise MissingData("The ship has no compartments. Add them under [compartments] in the ship file.")
    yield Picture("General arrangement", general_arrangement(ship).plot())
    if not ship.openings:
        yield Text("The ship has no openings, so no downflooding angle limits its stability.")
        return
    rows = [
        {"name": item.name, "kind": item.kind, "into": item.space or "", **dict(zip("xyz", item.position, strict=True))}
        for item in ship.openings.values()
    ]
    yield Table("Openings", table(rows, dict.fromkeys("xyz", "m")))
