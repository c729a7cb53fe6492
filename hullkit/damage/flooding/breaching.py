"""Which spaces a damage reaches, found from their meshes."""

from __future__ import annotations

from hullkit.flotation.flooded_spaces import spaces_reached
from hullkit.model.ship import Ship, as_ship
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.regions.shapes import Region


def breached_spaces(ship: Ship, damage: Region) -> tuple[str, ...]:
    """Find the spaces that a damage holes.

    Parameters
    ----------
    ship
        The ship, divided into compartments.
    damage
        A `Box` or other shape, in ship axes.

    Returns
    -------
    tuple of str
        The compartments and buoyant superstructures that share volume with the shape. A coaming counts as its space.

    Raises
    ------
    MissingData
        If the ship has no compartments.
    """
    ship = as_ship(ship)
    if not isinstance(damage, Region):
        raise HullkitError(f"A damage must be a shape such as hk.Box(x=(40, 52), y=(None, -8)), not {damage!r}.")
    return spaces_reached(ship, damage)
