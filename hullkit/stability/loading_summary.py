"""The first page of a loading condition: what is on board, and how the ship floats."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.tables import table
from hullkit.flotation.condition import Condition, containers_of, for_levers, free_surface_moment
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.stability.criteria.weather import code_roll_period, roll_period
from hullkit.stability.equilibrium import described
from hullkit.stability.hydrostatics import upright_hydrostatics
from hullkit.stability.windage import Windage, windage
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Weight:
    """One line of the weight table. `fill` is in per cent, and the free-surface moment `fsm` in t·m."""

    name: str
    kind: str
    fill: float
    mass: float
    lcg: float
    tcg: float
    vcg: float
    fsm: float


@dataclass(frozen=True, eq=False)
class LoadingSummary:
    """Tonnes, metres, degrees and seconds.

    The centres are the totals of `weights`, with the liquids as they lie upright on an even keel. The draughts,
    `heel` and GMs are those of `equilibrium`. `deadweight` is NaN unless the loading holds the ship's `lightship`.
    """

    name: str
    displacement: float
    deadweight: float
    lcg: float
    tcg: float
    kg: float
    draft: float
    draft_aft: float
    draft_fwd: float
    trim: float
    heel: float
    gm_solid: float
    free_surface_correction: float
    gm: float
    roll_period: float
    density: float
    weights: tuple[Weight, ...]
    windage: Windage = field(repr=False)

    def table(self) -> pd.DataFrame:
        units = {"fill": "%", "mass": "t", "lcg": "m", "tcg": "m", "vcg": "m", "fsm": "t·m"}
        return table([vars(weight) for weight in self.weights], units)

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.stability.plots.conditions import summary_figure

        return summary_figure(self, path)


def loading_summary(ship: Ship | Hull, loading: Loading | str | None = None) -> LoadingSummary:
    """The weight table, draughts, trim, list, solid and fluid GM and roll period of a loading."""
    condition = for_levers(ship, loading)
    ship, loading = condition.ship, condition.loading
    state, weights = described(condition, condition.settle()), weights_of(condition)
    centre = np.average([(w.lcg, w.tcg, w.vcg) for w in weights], axis=0, weights=[w.mass for w in weights])
    plane, gyradius = condition.upright.waterplane, ship.stability.roll_gyradius
    if gyradius:
        period = roll_period(ship.hull.beam, state.gm, gyradius)
    else:
        period = code_roll_period(ship.hull, upright_hydrostatics(ship.hull, plane), state.gm)
    light = [weight.mass for weight in weights if weight.kind == "lightship"]
    return LoadingSummary(
        name=loading.name,
        displacement=state.displacement,
        deadweight=state.displacement - sum(light) if light else np.nan,
        lcg=float(centre[0]),
        tcg=float(centre[1]),
        kg=float(centre[2]),
        draft=state.draft,
        draft_aft=state.draft_aft,
        draft_fwd=state.draft_fwd,
        trim=state.trim,
        heel=state.heel,
        gm_solid=state.gm_solid,
        free_surface_correction=state.gm_solid - state.gm,
        gm=state.gm,
        roll_period=period,
        density=loading.density,
        weights=weights,
        windage=windage(ship, loading, plane),
    )


def weights_of(condition: Condition) -> tuple[Weight, ...]:
    ship, loading = condition.ship, condition.loading
    weights = [
        Weight(mass.name, "lightship" if mass in ship.lightship else "mass", np.nan, mass.mass, *mass.centre, mass.fsm)
        for mass in loading.masses
    ]
    if (boxes := containers_of(ship, loading)) is not None:
        for name, chosen in (("Containers in holds", ~boxes.on_deck), ("Containers on deck", boxes.on_deck)):
            if mass := float(boxes.masses[chosen].sum()):
                x, y, z = (boxes.masses[chosen] @ boxes.centres[chosen] / mass).tolist()
                weights.append(Weight(name, "containers", np.nan, mass, x, y, z, 0.0))
    for held in condition.contents:
        kind, moment = ship.compartments[held.name].kind, free_surface_moment(held)
        weights.append(Weight(held.name, kind, 100 * held.fraction, held.mass, *held.upright_centre, moment))
    return tuple(weights)
