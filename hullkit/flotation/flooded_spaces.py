"""What `flooded=` stands for: the names of spaces, or the shape of a damage that breaches them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from hullkit.model.kinds import KINDS
from hullkit.model.ship import Ship
from hullkit.model.spaces import Compartment, Superstructure
from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError, MissingData, warn
from hullkit_geometry.regions.shapes import Region

if TYPE_CHECKING:
    from manifold3d import Manifold

Space = str | Compartment | Superstructure
Flooded = Iterable[Space] | Space | Region

UNCOVERED = 1e-3  # the fraction of the hull that may lie in no compartment without a warning
GRAZED = 1e-9  # a damage that takes a smaller fraction of a space only touches it


def flooded_spaces(ship: Ship, flooded: Flooded | None) -> tuple[str, ...]:
    """The compartments and buoyant superstructures that are open to the sea, each named once."""
    if flooded is None or (isinstance(flooded, tuple) and not flooded):
        return ()
    if isinstance(flooded, Region):
        if not (breached := spaces_reached(ship, flooded)):
            raise HullkitError(f"The damage {flooded} reaches no compartment. Check its limits; starboard is y < 0.")
        return breached
    given = [flooded] if isinstance(flooded, str) or not isinstance(flooded, Iterable) else flooded
    return tuple(dict.fromkeys(_space_name(ship, space) for space in given))


def _space_name(ship: Ship, space: object) -> str:
    name = space.name if isinstance(space, Compartment | Superstructure) else space
    if not isinstance(name, str):
        raise HullkitError(f"flooded takes the names of spaces, or one shape such as hk.Box(x=(40, 52)), not {name!r}.")
    if name not in ship.superstructures:
        return ship.compartments[name].name
    house = ship.superstructures[name]
    if not house.buoyant:
        raise HullkitError(f"The superstructure {name!r} is not buoyant, so it has no buoyancy to lose by flooding.")
    if house.space is not None:
        raise HullkitError(f"The superstructure {name!r} floods with {house.space!r}. Name that space instead.")
    return name


def permeability_of(ship: Ship, name: str) -> float:
    """Of a compartment, or of a buoyant superstructure, which is taken for accommodation."""
    if name in ship.superstructures:
        return KINDS["accommodation"].permeability
    return ship.compartments[name].permeability


def floodable_parts(ship: Ship) -> list[tuple[str, Body]]:
    """Every watertight body, under the name of the space that floods when it is holed."""
    geometry = ship.geometry
    houses = [(house.space or name, name) for name, house in ship.superstructures.items() if house.buoyant]
    return [*geometry.compartments.items(), *((space, geometry.superstructures[name]) for space, name in houses)]


def part_manifolds(ship: Ship) -> list[Manifold]:
    """Of `floodable_parts`, in the same order."""
    from hullkit_geometry.booleans import to_manifold

    shared = ship.geometry.shared
    if "part manifolds" not in shared:
        shared["part manifolds"] = [to_manifold(body) for _, body in floodable_parts(ship)]
    return shared["part manifolds"]


def spaces_reached(ship: Ship, damage: Region) -> tuple[str, ...]:
    """The compartments and buoyant superstructures that share volume with a damage."""
    warn_of_uncovered_volume(ship)
    shape = damage.manifold(ship.geometry.cutter)
    box = shape.bounding_box()
    found = []
    for (name, body), part in zip(floodable_parts(ship), part_manifolds(ship), strict=True):
        low, high = body.bounds
        meets = all(low[axis] < box[axis + 3] and box[axis] < high[axis] for axis in range(3))
        if meets and (part ^ shape).volume() > GRAZED * body.volume:
            found.append(name)
    return tuple(dict.fromkeys(found))


def require_compartments(ship: Ship) -> None:
    if not ship.compartments:
        raise MissingData("The ship has no compartments, so no damage can flood it. Add them under [compartments].")


def warn_of_uncovered_volume(ship: Ship) -> list[str]:
    """Warn if part of the hull can never flood; return the warning, for a result's notes."""
    notes = uncovered_volume_notes(ship)
    for note in notes:
        warn(note)
    return notes


def uncovered_volume_notes(ship: Ship) -> list[str]:
    require_compartments(ship)
    whole = ship.hull.body.volume
    left = whole - sum(body.volume for body in ship.geometry.compartments.values())
    if left <= UNCOVERED * whole:
        return []
    message = (
        f"{left:,.1f} m³ of the hull ({left / whole:.1%}) lies in no compartment. It keeps its buoyancy in every "
        "damage, so the result cannot be relied on. Fill the gaps with compartments."
    )
    return [message]
