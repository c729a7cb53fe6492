"""Flooding in time."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.tables import table
from hullkit.damage.flooding.flood_water import described_with_pools
from hullkit.damage.flooding.loaded_ship import LoadedShip
from hullkit.damage.flooding.settings import settings_of
from hullkit.damage.time_domain.holes import Breaches, checked_breaches, holes_of
from hullkit.damage.time_domain.time_steps import Moment, Stepper
from hullkit.model.loading import Loading
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit.model.values import Named
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.errors import warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, finite, positive

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

EQUALISED_HEAD = 1e-3  # m across a cross-connection


@dataclass(frozen=True, eq=False)
class FloodingHistory:
    """`states[i]` is the ship at `times[i]` seconds: `flood_water` has each space's water and `liquids` its surface.

    `fate` is "floats", "sinks", "capsizes", or "flooding" if the duration ran out first, and `time` is when. `inflow`
    is the net volume that has come from the sea. `levels` gives the height of each space's water above the
    baseline, over the middle of its surface. `cross_flooding_time` is when the flow between spaces ended, if it did.
    """

    fate: str
    time: float
    cross_flooding_time: float | None
    times: Floats
    inflow: Floats
    volumes: Mapping[str, Floats]
    levels: Mapping[str, Floats]
    states: tuple[Equilibrium, ...] = field(repr=False)

    def at(self, time: float) -> Equilibrium:
        """The step nearest to a time in seconds."""
        return self.states[int(np.argmin(np.abs(self.times - finite("time", time))))]

    def table(self) -> pd.DataFrame:
        """One row a step. GM is that of the ship with its flood water as a slack weight, held upright."""
        units = {"time": "s", "draft": "m", "trim": "m", "heel": "°", "gm": "m"}
        columns = {"time": self.times} | {key: [getattr(s, key) for s in self.states] for key in list(units)[1:]}
        for name in self.volumes:
            columns |= {f"{name} water": self.volumes[name], f"{name} level": self.levels[name]}
            units |= {f"{name} water": "m³", f"{name} level": "m"}
        return table(columns, units)

    def plot(self, path: PathLike | None = None) -> Figure:
        """Levels, draughts, heel and GM against time."""
        from hullkit.damage.plots.cases import history

        return history(self, path)


def flood_in_time(
    ship: Ship,
    loading: Loading | str | None,
    breaches: Breaches,
    *,
    duration: float | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> FloodingHistory:
    """Let the sea in until the ship settles, sinks or capsizes, or for at most `duration` seconds.

    `breaches` is a list of `Breach`, or maps compartments to the areas of holes in their bottoms. Water goes on
    through the openings and cross-connections that have an area. `progress` is called with (done, total).
    """
    ship = as_ship(ship)
    given = checked_breaches(breaches)
    settings = settings_of(ship)
    loaded = LoadedShip(ship, as_loading(ship, loading))
    stepper = Stepper(loaded, holes_of(ship, settings, given), frozenset(breach.space for breach in given))
    moments = []
    states = []
    peak_flow = 1e-300
    for moment in stepper.moments(math.inf if duration is None else positive("duration", duration)):
        pools = stepper.pools(moment.passed, moment.wet)
        moments.append(moment)
        state = described_with_pools(loaded.emptied(pools), pools, moment.position)
        states.append(replace(state, loading=loaded.loading))
        flow = float(np.abs(moment.flows).sum())
        peak_flow = max(peak_flow, flow)
        if progress and moment.time:  # the flow dies away about evenly with time
            progress(round(100 * max(1 - flow / peak_flow, moment.time / (duration or math.inf))), 100)
    wet = loaded.ordered(moments[-1].wet)
    _warn_of_shut_ways(loaded, settings, moments[-1], states[-1])
    from_sea = np.array([hole.outside is None for hole in stepper.holes])
    return FloodingHistory(
        fate=stepper.fate,
        time=moments[-1].time,
        cross_flooding_time=_cross_flooding_time(stepper, moments, ~from_sea),
        times=np.array([moment.time for moment in moments]),
        inflow=np.array([moment.passed[from_sea].sum() for moment in moments]),
        volumes=Named("flooded space", {n: np.array([s.flood_water.get(n, 0.0) for s in states]) for n in wet}),
        levels=Named("flooded space", {n: np.array([_level(loaded, n, s) for s in states]) for n in wet}),
        states=tuple(states),
    )


def _level(loaded: LoadedShip, name: str, state: Equilibrium) -> float:
    body = loaded.basins.bodies[name]
    (_, _, bottom), (_, _, top) = body.bounds
    if name not in state.liquids:
        return bottom
    surface = body.immersed(state.liquids[name])
    if surface.volume > body.volume * (1 - 1e-7):
        return top
    return surface.area_centre[2] if surface.area > 1e-9 else bottom


def _cross_flooding_time(stepper: Stepper, moments: list[Moment], internal: Floats) -> float | None:
    """The root of the head falls evenly with time, so that is what is interpolated."""
    roots = np.array([np.abs(moment.flows / stepper.rates)[internal].max(initial=0) for moment in moments])
    flowing = np.flatnonzero(roots > math.sqrt(EQUALISED_HEAD))
    if not len(flowing) or flowing[-1] == len(moments) - 1:
        return None
    pair = [flowing[-1] + 1, flowing[-1]]
    return float(np.interp(math.sqrt(EQUALISED_HEAD), roots[pair], [moments[step].time for step in pair]))


def _warn_of_shut_ways(loaded: LoadedShip, settings: SubdivisionData, last: Moment, state: Equilibrium) -> None:
    shut = [
        repr(opening.name)
        for opening in loaded.openings(last.wet).members
        if not (opening.area and opening.space) and state.waterplane.height(opening.position) < 0
    ]
    shut += [
        f"the cross-connection of {' and '.join(duct.spaces)}"
        for duct in settings.cross_connections
        if not duct.area and len(last.wet.intersection(duct.spaces)) == 1
    ]
    if shut:
        warn(
            f"The water reaches {', '.join(shut)}, which stayed shut. To let it through, give each an area and a space."
        )
