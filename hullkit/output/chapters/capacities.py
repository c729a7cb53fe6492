"""Capacities and tonnage."""

from collections.abc import Iterator

from hullkit.arrangement.capacity.tonnage import tonnage
from hullkit.arrangement.capacity.volumes import capacities, capacities_by_kind, uncovered_spaces
from hullkit.core.blocks import Block, Facts, Table, Text
from hullkit.model.ship import Ship
from hullkit_geometry.errors import MissingData

TITLE, ORDER = "Capacities", 40


def blocks(ship: Ship) -> Iterator[Block]:
    if not ship.compartments:
        raise MissingData("The ship has no compartments. Add them under [compartments].")
    spaces, measured = capacities(ship), tonnage(ship)
    yield Table("Spaces", spaces)
    yield Table("By kind", capacities_by_kind(ship))
    if rest := spaces.attrs["uncovered"]:
        yield Text(
            f"{rest:,.1f} m³ of the hull ({rest / ship.hull.body.volume:.2%}) is in no compartment, and never floods."
        )
        yield Table("In no compartment", uncovered_spaces(ship))
    else:
        yield Text("The compartments fill the whole hull.")
    yield Facts(
        "Tonnage (1969 convention)",
        (
            ("Gross tonnage", f"{measured.gross:,}", ""),
            ("Net tonnage, with no passengers", f"{measured.net:,}", ""),
            ("Enclosed volume", measured.enclosed_volume, "m³"),
            ("Cargo volume", measured.cargo_volume, "m³"),
            ("Draught taken", measured.draft, "m"),
        ),
    )
