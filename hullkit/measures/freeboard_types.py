"""The ship's freeboard type, and what the type asks of it: Load Lines, regulation 27."""

from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of

# The L above which a type must survive flooding: 27(3) for type A, and 27(8) for the reduced type B freeboards.
FLOODING_ABOVE = {"A": 150.0, "B-60": 100.0, "B-100": 100.0}


def freeboard_type(ship: Ship) -> str:
    """As declared, or else the usual one for the type of ship."""
    return ship.freeboard.type or traits_of(ship.type).usual_freeboard_type


def must_survive_flooding(kind: str, length: float) -> bool:
    return kind in FLOODING_ABOVE and length > FLOODING_ABOVE[kind]
