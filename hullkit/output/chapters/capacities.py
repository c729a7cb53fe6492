"""Capacities and tonnage."""

from collections.abc import Iterator

from hullkit.arrangement.capacity.tonnage import tonnage
from hullkit.arrangement.capacity.volumes import capacities, capacities_by_kind, uncovered_spaces, without_repeats
from hullkit.core.blocks import Block, Table, Text
from hullkit.core.results import blocks_of
from hullkit.model.ship import Ship
from hullkit_geometry.errors import MissingData

TITLE = "Capacities"
ORDER = 40


def blocks(ship: Ship) -> Iterator[Block]:
    if not ship.compartments:
        raise MissingData("The ship has no compartments. Add them under [compartments].")
    spaces = capacities(ship)
    yield Table("Spaces", without_repeats(spaces))
    yield Table("By kind", without_repeats(capacities_by_kind(ship)))
    if rest := spaces.attrs["uncovered"]:
        yield Text(
            f"{rest:,.1f} m³ of the hull ({rest / ship.hull.body.volume:.2%}) is in no compartment, and never floods."
        )
        yield Table("In no compartment", uncovered_spaces(ship))
    else:
        yield Text("The compartments fill the whole hull.")
    yield from blocks_of(tonnage(ship))
