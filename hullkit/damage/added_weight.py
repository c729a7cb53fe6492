"""A flooding by added weight, for comparison with lost buoyancy."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from hullkit.damage.damage_case import Flooded, damaged_spaces
from hullkit.damage.flooding.flood_water import Pool, described_with_pools, with_pools
from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces
from hullkit.flotation.position import Position, hold_heels, settle
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.errors import HullkitError, NoEquilibrium, SolverFailure
from hullkit_geometry.numbers import Floats, series

MAX_ROUNDS = 5000


@dataclass(frozen=True, eq=False)
class AddedWeight:
    """`displacement` (t) includes the flood water; `state.gm` and `gz` refer to it. `moment` is in t·m.

    The water is level with the sea at each heel, so the moment equals that by lost buoyancy, though GZ does not.
    `state.gm` treats the water as a slack tank, and so leaves out what runs in or out of a wing space as it heels.
    """

    state: Equilibrium
    displacement: float
    heels: Floats
    gz: Floats
    moment: Floats


def added_weight(
    ship: Ship,
    loading: Loading | str | None = None,
    flooded: Flooded = (),
    *,
    heels: Iterable[float] = range(0, 61, 10),
) -> AddedWeight:
    """Load the intact hull with flood water, round by round, until that is level with the sea."""
    ship = as_ship(ship)
    angles = series("heels", heels)
    if np.abs(angles).max() >= 90:
        raise HullkitError(f"heels must lie between -90 and 90 degrees, not reach {np.abs(angles).max():g}.")
    loaded = LoadedShip(ship, as_loading(ship, loading))
    spaces = damaged_spaces(loaded, flooded)
    density = loaded.loading.density
    position, pools, volume = _levelled(loaded, spaces, None)
    state = replace(described_with_pools(loaded.emptied(spaces), pools, position), loading=loaded.loading)
    gz, moment = np.full((2, len(angles)), np.nan)
    for place, heel in enumerate(angles):
        try:
            held, _, heeled_volume = _levelled(loaded, spaces, math.radians(heel))
        except NoEquilibrium:
            continue
        gz[place] = held.gz
        moment[place] = held.gz * heeled_volume * density
    return AddedWeight(state, volume * density, angles, gz, moment)


def _levelled(loaded: LoadedShip, spaces: Spaces, heel: float | None) -> tuple[Position, dict[str, Pool], float]:
    """The position, free or held at a heel, with its flood water and the volume that it displaces."""
    dry = loaded.emptied(spaces)
    forest = loaded.basins.forest
    position = loaded.intact.hold([heel or 0.0], loaded.intact.upright)[0]
    pools = loaded.water(spaces, position)
    names = ", ".join(loaded.ordered(spaces))
    for _ in range(MAX_ROUNDS):
        load = with_pools(loaded.basins, dry.load, pools)
        if load.volume >= loaded.buoyancy * (1 - 1e-9):
            raise NoEquilibrium(f"The ship sinks with {names} flooded.")
        if heel is None:
            position = dry.checked(settle(forest, load, position))
        else:
            position = dry.checked(hold_heels(forest, load, position, [heel])[0])
        level = loaded.water(spaces, position)
        if sum(abs(level[name].weight - pools[name].weight) for name in spaces) < 1e-10 * load.volume:
            return position, pools, load.volume
        pools = level
    raise SolverFailure(f"The flood water in {names} did not settle. Lost buoyancy, in damage_case, may still do.")
