"""Curves of form: sectional areas, Bonjean curves and hydrostatics by draught and trim."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.constants import SEA_WATER
from hullkit.core.tables import table
from hullkit.model.ship import Ship, as_ship
from hullkit.stability.hydrostatics import UNITS, hydrostatics
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull, design_draft
from hullkit_geometry.numbers import Floats, finite, series
from hullkit_geometry.waterplane import Waterplane

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class SectionalAreas:
    """The immersed `area` (m²) of the section at each `x`."""

    x: Floats
    area: Floats
    draft: float
    hull: Hull = field(repr=False)

    def table(self) -> pd.DataFrame:
        return table({"x": self.x, "area": self.area}, {"x": "m", "area": "m²"})

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.hulls.plots import plot_areas

        return plot_areas(self, path)


@dataclass(frozen=True, eq=False)
class BonjeanCurves:
    """`area[station, draft]` in m², and its `moment` about the baseline in m³."""

    x: Floats
    drafts: Floats
    area: Floats
    moment: Floats
    hull: Hull = field(repr=False)

    def table(self) -> pd.DataFrame:
        x, drafts = np.meshgrid(self.x, self.drafts, indexing="ij")
        columns = {"x": x, "draft": drafts, "area": self.area, "moment": self.moment}
        return table(
            {name: grid.ravel() for name, grid in columns.items()},
            {"x": "m", "draft": "m", "area": "m²", "moment": "m³"},
        )

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.hulls.plots import plot_bonjean

        return plot_bonjean(self, path)


@dataclass(frozen=True, eq=False)
class HydrostaticCurves:
    """The rows of `hydrostatic_table`, with their picture."""

    rows: pd.DataFrame

    def table(self) -> pd.DataFrame:
        return self.rows.copy()

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.hulls.plots import plot_hydrostatics

        return plot_hydrostatics(self.rows, path)


def sectional_areas(
    ship: Ship | Hull, draft: float | None = None, *, trim: float = 0, x: Iterable[float] | None = None
) -> SectionalAreas:
    """The sectional area curve, at the design draught and along the whole hull unless told otherwise."""
    hull = as_ship(ship).hull
    draft = design_draft(hull, draft)
    stations = np.linspace(hull.body.bounds[0][0], hull.body.bounds[1][0], 201) if x is None else series("x", x)
    plane = Waterplane.at_draft(hull.x_mid, draft, -finite("trim", trim) / hull.lpp)
    return SectionalAreas(stations, _sections(hull, stations, plane)[:, 0], draft, hull)


def bonjean_curves(
    ship: Ship | Hull, *, x: Iterable[float] | None = None, drafts: Iterable[float] | None = None
) -> BonjeanCurves:
    """Section areas by draught: at 21 stations from AP to FP and from keel to deck unless told otherwise."""
    hull = as_ship(ship).hull
    stations = np.linspace(hull.x_ap, hull.x_fp, 21) if x is None else series("x", x)
    heights = np.linspace(hull.body.bounds[0][2], hull.depth, 41) if drafts is None else series("drafts", drafts)
    values = np.stack([_sections(hull, stations, Waterplane((0, 0, z))) for z in heights], axis=1)
    return BonjeanCurves(stations, heights, values[..., 0], values[..., 2], hull)


def hydrostatic_table(
    ship: Ship | Hull,
    drafts: Iterable[float] | None = None,
    trims: Iterable[float] = (0,),
    *,
    density: float = SEA_WATER,
) -> pd.DataFrame:
    """One row of `hydrostatics` for each trim and draught; by default at 19 draughts up to 95 % of the depth."""
    hull = as_ship(ship).hull
    keel = max(hull.body.bounds[0][2], 0)
    heights = np.linspace(keel, hull.depth, 21)[1:-1] if drafts is None else series("drafts", drafts)
    rows = [
        vars(hydrostatics(hull, draft, trim, density=density))
        for trim in series("trims", trims).tolist()
        for draft in heights.tolist()
    ]
    columns = [name for name in rows[0] if name not in ("heel", "density")]
    return table({name: np.array([row[name] for row in rows]) for name in columns}, UNITS)


def hydrostatic_curves(
    ship: Ship | Hull,
    drafts: Iterable[float] | None = None,
    trims: Iterable[float] = (0,),
    *,
    density: float = SEA_WATER,
) -> HydrostaticCurves:
    """`hydrostatic_table` as curves, one for each trim."""
    return HydrostaticCurves(hydrostatic_table(ship, drafts, trims, density=density))


def _sections(hull: Hull, stations: Floats, plane: Waterplane) -> Floats:
    """A station on the transom itself counts as just inside it."""
    stern, inset = hull.body.bounds[0][0], 1e-10 * hull.loa
    return hull.body.sections(np.where(np.abs(stations - stern) < inset, stern + inset, stations), plane)
