"""A flooding by added weight, for comparison with lost buoyancy."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.blocks import Block, Facts, Table
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.damage.flooding.flood_water import Pool, state_with_pools, with_pools
from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces
from hullkit.flotation.flooded_spaces import Flooded, flooded_spaces
from hullkit.flotation.position import Position, hold_heels, settle
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.errors import HullkitError, NoEquilibrium, SolverFailure
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, series

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MAX_ROUNDS = 5000


@dataclass(frozen=True, eq=False)
class AddedWeight(Result):
    """A flooding by added weight.

    The water is level with the sea at each heel, so the moment equals that by lost buoyancy, though GZ does not.

    Attributes
    ----------
    state
        The equilibrium. Its `gm` refers to `displacement`, and treats the water as a slack tank: it leaves out what
        runs in or out of a wing space as the ship heels.
    displacement
        At the equilibrium, with the flood water [t].
    heels
        Positive to starboard [°].
    gz
        The righting lever at each heel, for the displacement with the flood water; NaN where the ship sinks [m].
    moment
        The righting moment at each heel; NaN where the ship sinks [t·m].
    """

    state: Equilibrium
    displacement: float
    heels: Floats
    gz: Floats
    moment: Floats

    def to_frame(self) -> pd.DataFrame:
        """The righting levers and moments.

        Returns
        -------
        pandas.DataFrame
            `heel` [°], `gz` [m] and `moment` [t·m].
        """
        columns = {"heel": self.heels, "gz": self.gz, "moment": self.moment}
        return table(columns, {"heel": "°", "gz": "m", "moment": "t·m"})

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the righting levers.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own to draw on.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.damage.plots.cases import plot_added_weight

        return plot_added_weight(tuple(self.state.flood_water), self.heels, self.gz, path, ax)

    def _summary(self) -> Iterator[Block]:
        state = self.state
        rows = (
            ("Displacement with the flood water", self.displacement, "t"),
            ("Flood water", sum(state.flood_water.values(), 0.0), "m³"),
            ("Draught", state.draft, "m"),
            ("Trim by the stern", state.trim, "m"),
            ("Heel to starboard", state.heel, "°"),
            ("GM upright", state.gm, "m"),
        )
        yield Facts(f"{', '.join(state.flood_water) or 'Nothing'} flooded, by added weight", rows)
        yield Table("Righting levers", self.to_frame())


def added_weight(
    ship: Ship,
    loading: Loading | str | None = None,
    flooded: Flooded = (),
    *,
    heels: Iterable[float] = range(0, 61, 10),
) -> AddedWeight:
    """Load the intact hull with flood water, round by round, until that is level with the sea.

    No rule is applied: each space floods at its own permeability.

    Parameters
    ----------
    ship
        The ship, with its compartments.
    loading
        A loading condition, or the name of one of the ship's. By default its first.
    flooded
        The names of the spaces that are holed, or a shape such as a `Box`, which holes all that it reaches.
    heels
        Where to find the righting lever, between -90 and 90 and positive to starboard [°].

    Returns
    -------
    AddedWeight
        The equilibrium, and the righting lever and moment at each heel.

    Raises
    ------
    NoEquilibrium
        If the ship sinks or capsizes.
    """
    ship = as_ship(ship)
    angles = series("heels", heels)
    if np.abs(angles).max() >= 90:
        raise HullkitError(f"heels must lie between -90 and 90 degrees, not reach {np.abs(angles).max():g}.")
    loaded = LoadedShip(ship, as_loading(ship, loading))
    spaces = frozenset(flooded_spaces(ship, flooded))
    density = loaded.loading.density
    position, pools, volume = _level_with_sea(loaded, spaces, None)
    state = replace(state_with_pools(loaded.emptied(spaces), pools, position), loading=loaded.loading)
    gz, moment = np.full((2, len(angles)), np.nan)
    for place, heel in enumerate(angles):
        try:
            held, _, heeled_volume = _level_with_sea(loaded, spaces, math.radians(heel))
        except NoEquilibrium:
            continue
        gz[place] = held.gz
        moment[place] = held.gz * heeled_volume * density
    return AddedWeight(state=state, displacement=volume * density, heels=angles, gz=gz, moment=moment)


def _level_with_sea(loaded: LoadedShip, spaces: Spaces, heel: float | None) -> tuple[Position, dict[str, Pool], float]:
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
