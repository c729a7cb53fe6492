"""The first page of a loading condition: what is on board, and how the ship floats."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.blocks import Block, Table, Text
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.flotation.condition import Condition, containers_of, for_levers, free_surface_moment
from hullkit.measures.breadths import moulded_breadth
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.stability.criteria.weather import code_roll_period, roll_period
from hullkit.stability.equilibrium import equilibrium_at
from hullkit.stability.facts import readable_facts
from hullkit.stability.hydrostatics import upright_hydrostatics
from hullkit.stability.windage import Windage, windage
from hullkit_geometry.display import Fact
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Point

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

UNITS = {"fill": "%", "mass": "t", "lcg": "m", "tcg": "m", "vcg": "m", "fsm": "t·m", "percent": "%"}
FREE_SURFACE_METHODS = {
    "shift": 'Free surfaces: the liquids shift with heel and trim (free_surface = "shift").',
    "moment": 'Free surfaces: their upright moments raise G (free_surface = "moment"). In every analysis but the '
    "intact levers and criteria the liquids shift, which can give another heel.",
}


@dataclass(frozen=True)
class Weight(Result):
    """One line of the weight table. `fill` is in per cent, NaN for a solid mass; `fsm` is in t·m."""

    name: str
    kind: str
    fill: float
    mass: float
    lcg: float
    tcg: float
    vcg: float
    fsm: float

    @property
    def percent(self) -> float:
        return self.fill

    @property
    def fraction(self) -> float:
        return self.fill / 100

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Fill", self.fill, "%"),
            ("Mass", self.mass, "t"),
            ("LCG", self.lcg, "m"),
            ("TCG", self.tcg, "m"),
            ("VCG", self.vcg, "m"),
            ("Free-surface moment", self.fsm, "t·m"),
        )
        yield readable_facts(f"{self.name} ({self.kind})", _existing(rows))


def _existing(rows: tuple[tuple[str, float, str], ...]) -> list[Fact]:
    return [(label, value, unit) for label, value, unit in rows if not math.isnan(value)]


@dataclass(frozen=True, eq=False)
class LoadingSummary(Result):
    """What is on board, and how the ship floats with it.

    Attributes
    ----------
    name
        Of the loading condition.
    displacement
        The ship's mass [t].
    deadweight
        The displacement less the lightship [t]; NaN unless the loading condition holds the ship's `lightship`.
    lcg, tcg, kg
        The centre of `weights` in ship axes, with the liquids as they lie upright on an even keel [m].
    draft, draft_aft, draft_fwd
        The draughts amidships and at the perpendiculars [m].
    trim
        By the stern [m].
    heel
        To starboard [°].
    gm_solid, free_surface_correction, gm
        The upright metacentric height before the correction, the correction, and the height after it [m].
    roll_period
        By IS Code A 2.3.4, or from the ship's `roll_gyradius` [s]; NaN without a positive GM.
    density
        Of the water [t/m³].
    weights
        The lines of the weight table, with the columns of `table` as their attributes.
    windage
        The upright ship's side view.
    free_surface
        The method used, "shift" or "moment". `equilibrium` with the same `free_surface` gives the same position.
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
    free_surface: str = field(default="shift", kw_only=True)

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Displacement", self.displacement, "t"),
            ("Deadweight", self.deadweight, "t"),
            ("Water density", self.density, "t/m³"),
            ("Draught aft", self.draft_aft, "m"),
            ("Draught amidships", self.draft, "m"),
            ("Draught forward", self.draft_fwd, "m"),
            ("Trim by the stern", self.trim, "m"),
            ("Heel to starboard", self.heel, "°"),
            ("LCG", self.lcg, "m"),
            ("TCG", self.tcg, "m"),
            ("KG", self.kg, "m"),
            ("GM, solid", self.gm_solid, "m"),
            ("Free-surface correction", self.free_surface_correction, "m"),
            ("GM, fluid", self.gm, "m"),
            ("Roll period", self.roll_period, "s"),
        )
        name = f": {self.name}" if self.name else ""
        yield readable_facts(f"Floating position{name}", _existing(rows))
        yield Text(FREE_SURFACE_METHODS[self.free_surface])
        yield Table(f"Weights{name}", self.table().drop(columns=["fraction", "percent"]))

    def table(self) -> pd.DataFrame:
        """The weight table.

        Returns
        -------
        pandas.DataFrame
            Each item's `name`, `kind`, `mass`, `lcg`, `tcg`, `vcg` and free-surface moment `fsm`. A space's filling is
            its `fraction`, and its `percent` or `fill`.
        """
        rows = [vars(weight) | {"fraction": weight.fraction, "percent": weight.percent} for weight in self.weights]
        return table(rows, UNITS)

    def to_frame(self) -> pd.DataFrame:
        """The same as `table`.

        Returns
        -------
        pandas.DataFrame
            Each item's `name`, `kind`, `mass`, `lcg`, `tcg`, `vcg` and free-surface moment `fsm`. A space's filling is
            its `fraction`, and its `percent` or `fill`.
        """
        return self.table()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the side view with the waterline, each weight and the centre of gravity.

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
        from hullkit.stability.plots.side_view import plot_weights

        title = f"Draught {self.draft_aft:.2f} m aft, {self.draft_fwd:.2f} m forward; GM {self.gm:.2f} m"
        return plot_weights(title, self.windage, self.table(), self.lcg, self.kg, path, ax)


def loading_summary(ship: Ship | Hull, loading: Loading | str | None = None) -> LoadingSummary:
    """The weight table, draughts, trim, list, solid and fluid GM and roll period of a loading condition.

    Free surfaces are treated as the ship's `[stability]` table says, and the result names the method.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    loading
        A loading condition, or the name of one of the ship's; its first if not given.

    Returns
    -------
    LoadingSummary
        The weights and the floating position.

    Raises
    ------
    NoEquilibrium
        If the ship sinks or capsizes.
    """
    condition = for_levers(ship, loading)
    state = equilibrium_at(condition, condition.settle())
    weights = weights_of(condition)
    centres = [(weight.lcg, weight.tcg, weight.vcg) for weight in weights]
    lcg, tcg, kg = np.average(centres, axis=0, weights=[weight.mass for weight in weights]).tolist()
    return LoadingSummary(
        name=condition.loading.name,
        displacement=state.displacement,
        deadweight=_deadweight(condition),
        lcg=lcg,
        tcg=tcg,
        kg=kg,
        draft=state.draft,
        draft_aft=state.draft_aft,
        draft_fwd=state.draft_fwd,
        trim=state.trim,
        heel=state.heel,
        gm_solid=state.gm_solid,
        free_surface_correction=state.gm_solid - state.gm,
        gm=state.gm,
        roll_period=_natural_roll_period(condition),
        density=condition.loading.density,
        weights=weights,
        windage=windage(condition.ship, condition.loading, condition.upright.waterplane),
        free_surface=condition.free_surface,
    )


def _deadweight(condition: Condition) -> float:
    lightship = [mass.mass for mass in condition.loading.masses if mass in condition.ship.lightship]
    return condition.displacement - sum(lightship) if lightship else math.nan


def _natural_roll_period(condition: Condition) -> float:
    hull = condition.ship.hull
    breadth = moulded_breadth(condition.ship)
    upright = condition.upright
    if gyradius := condition.ship.stability.roll_gyradius:
        return roll_period(breadth, upright.gm, gyradius)
    return code_roll_period(breadth, upright_hydrostatics(hull, upright.waterplane), upright.gm)


def weights_of(condition: Condition) -> tuple[Weight, ...]:
    ship = condition.ship
    weights = []
    for mass in condition.loading.masses:
        kind = "lightship" if mass in ship.lightship else "mass"
        weights.append(_weight(mass.name, kind, mass.mass, mass.centre, fsm=mass.fsm))
    if (boxes := containers_of(ship, condition.loading)) is not None:
        for name, chosen in (("Containers in holds", ~boxes.on_deck), ("Containers on deck", boxes.on_deck)):
            if total := float(boxes.masses[chosen].sum()):
                x, y, z = (boxes.masses[chosen] @ boxes.centres[chosen] / total).tolist()
                weights.append(_weight(name, "containers", total, (x, y, z)))
    for held in condition.contents:
        kind = ship.compartments[held.name].kind
        moment = free_surface_moment(held)
        weights.append(_weight(held.name, kind, held.mass, held.upright_centre, fraction=held.fraction, fsm=moment))
    return tuple(weights)


def _weight(name: str, kind: str, mass: float, centre: Point, fraction: float = math.nan, fsm: float = 0.0) -> Weight:
    lcg, tcg, vcg = centre
    return Weight(name=name, kind=kind, fill=100 * fraction, mass=mass, lcg=lcg, tcg=tcg, vcg=vcg, fsm=fsm)
