"""The height of G from which the Load Line floodings start: regulation 27(11)(b)."""

from __future__ import annotations

import math
from typing import NamedTuple

from hullkit.core.constants import SEA_WATER
from hullkit.model.contents import net_capacity
from hullkit.model.ship import Ship
from hullkit.stability.hydrostatics import hydrostatics
from hullkit_geometry.errors import HullkitError, MissingData
from hullkit_geometry.numbers import Point

CARGO_SPACES = ("cargo", "container", "roro", "liquid_cargo")
CONSUMABLES = ("fuel", "lube_oil", "fresh_water")

LIQUID_CARGO_FILL = 0.98  # 27(11)(b)(ii)
CARGO_HEEL = 5.0  # degrees, at which the free surface of cargo is taken
CONSUMABLES_FILL = 0.5  # of the total capacity for each kind, 27(11)(b)(iv)

SLACK_FILLS = (0.25, 0.5, 0.75, 0.95)  # among which a tank's greatest free surface is sought
MIRRORED = 0.05  # m; two tanks whose centres mirror this closely are a transverse pair


class VerticalLoad(NamedTuple):
    mass: float  # t
    moment: float  # t·m about the baseline, with any free-surface moment


class StowedCargo(NamedTuple):
    volume: float  # m³
    height: float  # m, with the virtual rise from its free surface


class ConsumableTank(NamedTuple):
    centre: Point
    full_mass: float  # t
    free_surface_moment: float  # t·m, at its greatest

    @property
    def height(self) -> float:
        return self.centre[2]

    def is_abreast_of(self, other: ConsumableTank) -> bool:
        """True also of the tank itself."""
        x, y, z = self.centre
        other_x, other_y, other_z = other.centre
        return math.dist((x, abs(y), z), (other_x, abs(other_y), other_z)) < MIRRORED


def homogeneous_kg(ship: Ship, draft: float) -> float:
    """Full cargo spaces of one density and half the consumables, with free surfaces."""
    holds = [name for name, space in ship.compartments.items() if space.kind in CARGO_SPACES]
    if not ship.lightship or not holds:
        raise MissingData("The rule's KG needs the ship's lightship and cargo spaces. Add them, or give kg.")
    loads = [VerticalLoad(mass.mass, mass.mass * mass.centre[2]) for mass in ship.lightship]
    loads += [_consumable_load(ship, kind) for kind in CONSUMABLES]
    displacement = hydrostatics(ship, draft, density=SEA_WATER).displacement
    cargo_mass = displacement - sum(load.mass for load in loads)
    if cargo_mass <= 0:
        raise HullkitError(
            f"The lightship and half the consumables weigh more than the {displacement:,.0f} t displaced."
        )
    cargoes = [_cargo_in(ship, name) for name in holds]
    cargo_height = sum(cargo.volume * cargo.height for cargo in cargoes) / sum(cargo.volume for cargo in cargoes)
    return (sum(load.moment for load in loads) + cargo_mass * cargo_height) / displacement


def _cargo_in(ship: Ship, name: str) -> StowedCargo:
    body = ship.geometry.compartments[name]
    if ship.compartments[name].kind != "liquid_cargo":
        return StowedCargo(net_capacity(ship, name), body.centre[2])
    moulded_volume = LIQUID_CARGO_FILL * body.volume
    _, y, _ = body.filled(moulded_volume).centre
    _, y_heeled, z_heeled = body.filled(moulded_volume, CARGO_HEEL).centre
    virtual_height = z_heeled + (y - y_heeled) / math.tan(math.radians(CARGO_HEEL))
    return StowedCargo(LIQUID_CARGO_FILL * net_capacity(ship, name), virtual_height)


def _consumable_load(ship: Ship, kind: str) -> VerticalLoad:
    """Half of one kind. The pair or centre tank with the greatest free surface is slack, and the rest lies highest."""
    tanks = [_consumable_tank(ship, name) for name, space in ship.compartments.items() if space.kind == kind]
    groups = [[other for other in tanks if other.is_abreast_of(tank)] for tank in tanks]
    slack = max(groups, key=lambda group: sum(tank.free_surface_moment for tank in group), default=[])
    mass = CONSUMABLES_FILL * sum(tank.full_mass for tank in tanks)
    moment = 0.0
    left = mass
    for tank in slack:
        held = CONSUMABLES_FILL * tank.full_mass
        moment += held * tank.height + tank.free_surface_moment
        left -= held
    for tank in sorted((tank for tank in tanks if tank not in slack), key=lambda tank: -tank.height):
        held = min(tank.full_mass, left)
        moment += held * tank.height
        left -= held
    return VerticalLoad(mass, moment)


def _consumable_tank(ship: Ship, name: str) -> ConsumableTank:
    body = ship.geometry.compartments[name]
    density = ship.compartments[name].density
    inertia = max(body.filled(fill * body.volume).inertia_t for fill in SLACK_FILLS)
    return ConsumableTank(
        centre=body.centre, full_mass=net_capacity(ship, name) * density, free_surface_moment=inertia * density
    )
