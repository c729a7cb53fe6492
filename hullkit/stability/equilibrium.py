"""Where a loaded ship floats."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from hullkit.flotation.condition import Condition, buoyant_bodies
from hullkit.flotation.position import Position
from hullkit.flotation.waves import Wave as Wave
from hullkit.flotation.waves import sections_under, volume_under
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_ship
from hullkit.model.values import Named
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats, Point
from hullkit_geometry.waterplane import Waterplane


@dataclass(frozen=True)
class Equilibrium:
    """A floating position. Metres, tonnes and degrees; centres are in ship axes.

    `gm` is the metacentric height with the ship held upright and its liquids free, so it is negative for a ship
    that lolls; `gm_heeled` is the one at `heel`. `displacement` leaves out the flood water, whose volume in each
    space is in `flood_water`. `liquids` gives the level surface in each space that holds a liquid. On a
    `wave`, the draughts and the `waterplane` are those of its mean level.
    """

    draft: float
    draft_aft: float
    draft_fwd: float
    trim: float
    heel: float
    gm: float
    displacement: float
    gm_solid: float
    gm_heeled: float
    centre_of_gravity: Point
    centre_of_buoyancy: Point
    flooded: tuple[str, ...]
    flood_water: Mapping[str, float]
    waterplane: Waterplane = field(repr=False)
    liquids: Mapping[str, Waterplane] = field(repr=False)
    loading: Loading = field(repr=False)
    wave: Wave | None = None


def equilibrium(
    ship: Ship | Hull,
    loading: Loading | str | None = None,
    flooded: Iterable[str] = (),
    *,
    wave: Wave | None = None,
    free_surface: str = "shift",
) -> Equilibrium:
    """The draught, heel and trim at which the ship floats, with the `flooded` spaces open to the sea.

    `loading` may be the name of one of the ship's own. A ship that is unstable upright is found at its angle of
    loll, to starboard if it is symmetric. One that sinks or capsizes raises `NoEquilibrium`.

    Buoyant superstructures count. With a `wave` the ship is poised on it, and `immersed_sections` gives the section
    areas under it. `free_surface` is "shift" for liquids that really move, or "moment" for a virtual rise of G.
    """
    condition = Condition(ship, loading, flooded, wave=wave, free_surface=free_surface)
    return described(condition, condition.settle())


def described(condition: Condition, state: Position) -> Equilibrium:
    """The record of one of a condition's positions, be it an equilibrium or a forced heel."""
    ship, plane, upright = condition.ship, state.waterplane, condition.upright
    aft, fore = plane.draft_at(ship.hull.x_ap), plane.draft_at(ship.hull.x_fp)
    water = {name: volume_under(ship.geometry.compartments[name], plane, condition.wave) for name in condition.flooded}
    for name, house in ship.superstructures.items():
        if house.buoyant and house.space in water:
            water[house.space] += volume_under(ship.geometry.superstructures[name], plane, condition.wave)
    liquids = {
        held.name: held.body.filled(held.moulded_volume, plane.heel, plane.pitch).waterplane
        for held in condition.contents
        if not held.solid
    }
    x, y, z = state.centre_of_gravity
    return Equilibrium(
        draft=(aft + fore) / 2,
        draft_aft=aft,
        draft_fwd=fore,
        trim=aft - fore,
        heel=plane.heel,
        gm=upright.gm,
        displacement=condition.displacement,
        gm_solid=upright.gm + upright.free_surface_correction + condition.virtual_rise,
        gm_heeled=state.gm,
        centre_of_gravity=(x, y, z - condition.virtual_rise),
        centre_of_buoyancy=state.centre_of_buoyancy,
        flooded=condition.flooded,
        flood_water=Named(
            "flooded space", {name: v * ship.compartments[name].permeability for name, v in water.items()}
        ),
        waterplane=plane,
        liquids=Named("filled space", liquids),
        loading=condition.loading,
        wave=condition.wave,
    )


def immersed_sections(ship: Ship | Hull, state: Equilibrium, stations: ArrayLike) -> Floats:
    """(stations, 3): the buoyant area of the section at each x, and its moments in ship y and z.

    The area lies below the state's wave if it has one. Buoyant superstructures are added and flooded spaces taken
    away, so that its integral along the ship is the displaced volume.
    """
    x = np.array(stations, dtype=float, ndmin=1)
    bodies = buoyant_bodies(as_ship(ship), state.flooded)
    return np.sum(
        [weight * sections_under(body, x, state.waterplane, state.wave) for _, body, weight in bodies], axis=0
    )
