"""The types of ship, and the traits by which rules and methods tell them apart.

An analysis asks for a trait and never compares a type's name. A method's own coefficients may still be tabled by name.
"""

from dataclasses import dataclass

from hullkit.model.values import one_of


@dataclass(frozen=True)
class ShipType:
    name: str
    is_inland: bool = False
    is_self_propelled: bool = True
    carries_oil: bool = False
    carries_dry_bulk: bool = False
    carries_containers: bool = False
    carries_passengers: bool = False

    @property
    def is_seagoing(self) -> bool:
        """Whether the conventions and the rules for ships at sea apply without being asked for."""
        return self.is_self_propelled and not self.is_inland

    @property
    def usual_freeboard_type(self) -> str:
        """Load Lines 27(2) and 27(5)."""
        return "A" if self.carries_oil else "B"


SHIP_TYPES = {
    kind.name: kind
    for kind in (
        ShipType("cargo"),
        ShipType("container", carries_containers=True),
        ShipType("tanker", carries_oil=True),
        ShipType("bulk_carrier", carries_dry_bulk=True),
        ShipType("passenger", carries_passengers=True),
        ShipType("inland", is_inland=True),
        ShipType("barge", is_self_propelled=False),
    )
}


def traits_of(name: str) -> ShipType:
    """The traits of the type with this name, such as `ship.type`."""
    return SHIP_TYPES[one_of("ship type", name, SHIP_TYPES)]
