"""Flooding in time."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.blocks import Block, Facts, Table, Text
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.damage.flooding.flood_water import state_with_pools
from hullkit.damage.flooding.loaded_ship import LoadedShip
from hullkit.damage.flooding.settings import settings_of
from hullkit.damage.time_domain.holes import Breaches, checked_breaches, holes_of
from hullkit.damage.time_domain.time_steps import Moment, Stepper
from hullkit.model.loading import Loading
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit.model.values import Named
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.display import Fact
from hullkit_geometry.errors import warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, finite, positive

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

EQUALISED_HEAD = 1e-3  # m across a cross-connection
SHOWN_STEPS = 12
ENDINGS = {"floats": "settles", "flooding": "is still flooding", "sinks": "sinks", "capsizes": "capsizes"}


@dataclass(frozen=True, eq=False)
class FloodingHistory(Result):
    """The course of a flooding.

    Attributes
    ----------
    fate
        "floats", "sinks", "capsizes", or "flooding" if the duration ran out first.
    time
        When that was reached [s].
    cross_flooding_time
        When the flow between spaces ended; None if there was none, or it did not end [s].
    times
        Of each step [s].
    inflow
        The net volume that has come from the sea by each step [m³].
    volumes
        The water in each space at each step [m³].
    levels
        The height of that water above the baseline, at the middle of its surface [m].
    states
        The ship at each step. `flood_water` has each space's water, and `liquids` its surface.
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
        """The ship at the step nearest to a time.

        Parameters
        ----------
        time
            Since the damage [s].

        Returns
        -------
        Equilibrium
            One of `states`; nothing is interpolated.
        """
        return self.states[int(np.argmin(np.abs(self.times - finite("time", time))))]

    def table(self) -> pd.DataFrame:
        """One row for each step. GM is that of the ship with its flood water as a slack weight, held upright.

        Returns
        -------
        pandas.DataFrame
            `time` [s], `draft` [m], `trim` [m], `heel` [°] and `gm` [m], then each space's water [m³] and level [m].
        """
        units = {"time": "s", "draft": "m", "trim": "m", "heel": "°", "gm": "m"}
        columns = {
            "time": self.times,
            "draft": [state.draft for state in self.states],
            "trim": [state.trim for state in self.states],
            "heel": [state.heel for state in self.states],
            "gm": [state.gm for state in self.states],
        }
        for name in self.volumes:
            columns |= {f"{name} water": self.volumes[name], f"{name} level": self.levels[name]}
            units |= {f"{name} water": "m³", f"{name} level": "m"}
        return table(columns, units)

    def to_frame(self) -> pd.DataFrame:
        """The same as `table`.

        Returns
        -------
        pandas.DataFrame
            One row for each step.
        """
        return self.table()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the water levels, draughts, heel and GM against time.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Four axes of your own to draw on, or one, which takes the water levels.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.damage.plots.cases import plot_flooding_history

        return plot_flooding_history(ENDINGS[self.fate], self.times, self.levels, self.states, path, ax)

    def _summary(self) -> Iterator[Block]:
        ending = f"The ship {ENDINGS[self.fate]} after {self.time:,.0f} s."
        if self.cross_flooding_time is not None:
            ending += f" Flow between spaces ends after {self.cross_flooding_time:,.0f} s."
        yield Text(ending)
        last = self.states[-1]
        rows: tuple[Fact, ...] = (
            ("Water from the sea", float(self.inflow[-1]), "m³"),
            ("Draught", last.draft, "m"),
            ("Trim by the stern", round(last.trim, 6), "m"),
            ("Heel to starboard", round(last.heel, 6), "°"),
            ("GM upright", last.gm, "m"),
        )
        yield Facts("Last step", rows)

    def _details(self) -> Iterator[Block]:
        shown = np.unique(np.searchsorted(self.times, np.linspace(0, self.time, SHOWN_STEPS)))
        yield Table("Flooding", self.table().iloc[shown].round(6))


def flood_in_time(
    ship: Ship,
    loading: Loading | str | None,
    breaches: Breaches,
    *,
    duration: float | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> FloodingHistory:
    """Let the sea in until the ship settles, sinks or capsizes.

    Water goes on through the openings and cross-connections that have an area. No rule is applied: each space floods
    at its own permeability.

    Parameters
    ----------
    ship
        The ship, with its compartments and openings.
    loading
        A loading condition, the name of one of the ship's, or None for its first.
    breaches
        One `Breach` or several, or a dict from compartments to the areas of holes in their bottoms [m²].
    duration
        The time after which to stop [s]. By default there is no limit.
    progress
        Is called with an estimate of the percentage done, and 100.

    Returns
    -------
    FloodingHistory
        The ship and its flood water at every step.

    Raises
    ------
    SolverFailure
        If a step cannot be solved.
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
        state = state_with_pools(loaded.emptied(pools), pools, moment.position)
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
