"""Which spaces a damage reaches, found from their meshes."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from hullkit.model.ship import Ship, as_ship, space_names
from hullkit.model.spaces import Compartment
from hullkit_geometry.body import Body
from hullkit_geometry.booleans import to_manifold
from hullkit_geometry.errors import HullkitError, MissingData, warn
from hullkit_geometry.regions.shapes import Region

if TYPE_CHECKING:
    from manifold3d import Manifold

UNCOVERED = 1e-3  # the share of the hull that may lie in no compartment without a warning

Flooded = Iterable[str] | str | Region


def floodable_parts(ship: Ship) -> list[tuple[str, Body]]:
    """Every watertight body, under the name of the space that floods when it is holed."""
    geometry = ship.geometry
    houses = [(house.space or name, name) for name, house in ship.superstructures.items() if house.buoyant]
    return [*geometry.compartments.items(), *((space, geometry.superstructures[name]) for space, name in houses)]


def part_manifolds(ship: Ship) -> list[Manifold]:
    """Of `floodable_parts`, in the same order."""
    shared = ship.geometry.shared
    if "part manifolds" not in shared:
        shared["part manifolds"] = [to_manifold(body) for _, body in floodable_parts(ship)]
    return shared["part manifolds"]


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
    warn_of_uncovered_volume(ship)
    shape = damage.manifold(ship.geometry.cutter)
    found = []
    box = shape.bounding_box()
    for (name, body), part in zip(floodable_parts(ship), part_manifolds(ship), strict=True):
        low, high = body.bounds
        meets = all(low[axis] < box[axis + 3] and box[axis] < high[axis] for axis in range(3))
        if meets and (part ^ shape).volume() > 1e-9 * body.volume:
            found.append(name)
    return tuple(dict.fromkeys(found))


def damaged_spaces(ship: Ship, flooded: Flooded) -> frozenset[str]:
    """Names, checked, or what a shape breaches."""
    if isinstance(flooded, Region):
        if not (found := breached_spaces(ship, flooded)):
            raise HullkitError(f"The damage {flooded} reaches no compartment. Check its limits; starboard is y < 0.")
        return frozenset(found)
    names = [flooded] if isinstance(flooded, str | Compartment) else list(flooded or ())
    floodable = {name for name, _ in floodable_parts(ship)}
    known = [name for name in names if isinstance(name, str) and name in floodable]
    return frozenset([*known, *space_names(ship, [name for name in names if name not in known])])


def require_compartments(ship: Ship) -> None:
    if not ship.compartments:
        raise MissingData("The ship has no compartments, so no damage can flood it. Add them under [compartments].")


def warn_of_uncovered_volume(ship: Ship) -> list[str]:
    """Warn if part of the hull can never flood; return the warning, for a result's notes."""
    require_compartments(ship)
    whole = ship.hull.body.volume
    left = whole - sum(body.volume for body in ship.geometry.compartments.values())
    if left <= UNCOVERED * whole:
        return []
    message = (
        f"{left:,.1f} m³ of the hull ({left / whole:.1%}) lies in no compartment. It keeps its buoyancy in every "
        "damage, so the result cannot be relied on. Fill the gaps with compartments."
    )
    warn(message)
    return [message]
