"""Curves of form: sectional areas, Bonjean curves and hydrostatics by draught and trim."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.blocks import Block, Table
from hullkit.core.constants import SEA_WATER
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.measures.drafts import deepest_table_draft
from hullkit.model.ship import Ship, as_ship
from hullkit.stability.hydrostatics import UNITS, hydrostatics
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull, design_draft
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import Floats, finite, series
from hullkit_geometry.waterplane import Waterplane

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MAIN_COLUMNS = ["draft", "trim", "displacement", "lcb", "kb", "lcf", "kmt", "tpc", "mct", "cb"]


@dataclass(frozen=True, eq=False)
class SectionalAreas(Result):
    """The sectional area curve.

    Attributes
    ----------
    x
        The stations [m].
    area
        The immersed area of the section at each [m²].
    draft
        The draught amidships [m].
    hull
        The hull measured.
    """

    x: Floats
    area: Floats
    draft: float
    hull: Hull = field(repr=False)

    def _summary(self) -> Iterator[Block]:
        yield Table(f"Sectional areas at a draught of {self.draft:g} m", self.table())

    def table(self) -> pd.DataFrame:
        """The curve as a table.

        Returns
        -------
        pandas.DataFrame
            `x` and `area`, one row for each station.
        """
        return table({"x": self.x, "area": self.area}, {"x": "m", "area": "m²"})

    def to_frame(self) -> pd.DataFrame:
        """The same as `table`.

        Returns
        -------
        pandas.DataFrame
            `x` and `area`, one row for each station.
        """
        return self.table()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the area along the ship.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own, which several curves can share.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.hulls.plots import plot_areas

        return plot_areas(self.hull, self.draft, self.x, self.area, path, ax)


@dataclass(frozen=True, eq=False)
class BonjeanCurves(Result):
    """The area of each section by draught.

    Attributes
    ----------
    x
        The stations [m].
    drafts
        The heights of the waterline above the baseline [m].
    area
        The immersed area, with a row for each station and a column for each draught [m²].
    moment
        The moment of `area` about the baseline [m³].
    hull
        The hull measured.
    """

    x: Floats
    drafts: Floats
    area: Floats
    moment: Floats
    hull: Hull = field(repr=False)

    def _summary(self) -> Iterator[Block]:
        yield Table(f"Bonjean curves, {len(self.x)} stations by {len(self.drafts)} draughts", self.table())

    def table(self) -> pd.DataFrame:
        """The curves as a table.

        Returns
        -------
        pandas.DataFrame
            `x`, `draft`, `area` and `moment`, one row for each station and draught.
        """
        x, drafts = np.meshgrid(self.x, self.drafts, indexing="ij")
        columns = {"x": x, "draft": drafts, "area": self.area, "moment": self.moment}
        return table(
            {name: grid.ravel() for name, grid in columns.items()},
            {"x": "m", "draft": "m", "area": "m²", "moment": "m³"},
        )

    def to_frame(self) -> pd.DataFrame:
        """The same as `table`.

        Returns
        -------
        pandas.DataFrame
            `x`, `draft`, `area` and `moment`, one row for each station and draught.
        """
        return self.table()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw each station's curve on the hull's profile.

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
        from hullkit.hulls.plots import plot_bonjean

        return plot_bonjean(self.hull, self.x, self.drafts, self.area, path, ax)


@dataclass(frozen=True, eq=False)
class HydrostaticCurves(Result):
    """The hydrostatic particulars by draught and trim.

    Attributes
    ----------
    rows
        The table that `hydrostatic_table` gives.
    """

    rows: pd.DataFrame

    def _summary(self) -> Iterator[Block]:
        yield Table("Hydrostatics", self.rows[MAIN_COLUMNS])

    def table(self) -> pd.DataFrame:
        """The particulars as a table.

        Returns
        -------
        pandas.DataFrame
            A copy of `rows`.
        """
        return self.rows.copy()

    def to_frame(self) -> pd.DataFrame:
        """The same as `table`.

        Returns
        -------
        pandas.DataFrame
            A copy of `rows`.
        """
        return self.table()

    def plot(self, path: PathLike | None = None, *, ax: Axes | Sequence[Axes] | None = None) -> Figure:
        """Draw twelve of the particulars against draught, with a curve for each trim.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own for the displacement, or twelve of them for all the panels.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.hulls.plots import plot_hydrostatics

        return plot_hydrostatics(self.rows, path, ax)


@accepts_draught
def sectional_areas(
    ship: Ship | Hull, draft: float | None = None, *, trim: float = 0, x: Iterable[float] | None = None
) -> SectionalAreas:
    """The sectional area curve.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    draft
        The draught amidships [m]; the design draught if not given.
    trim
        By the stern [m].
    x
        The stations [m]; by default 201, from end to end of the hull.

    Returns
    -------
    SectionalAreas
        The immersed area at each station.
    """
    hull = as_ship(ship).hull
    draft = design_draft(hull, draft)
    stations = np.linspace(hull.body.bounds[0][0], hull.body.bounds[1][0], 201) if x is None else series("x", x)
    plane = Waterplane.at_draft(hull.x_mid, draft, -finite("trim", trim) / hull.lpp)
    return SectionalAreas(x=stations, area=_sections(hull, stations, plane)[:, 0], draft=draft, hull=hull)


@accepts_draught
def bonjean_curves(
    ship: Ship | Hull, *, x: Iterable[float] | None = None, drafts: Iterable[float] | None = None
) -> BonjeanCurves:
    """The Bonjean curves: each section's area and its moment, by draught.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    x
        The stations [m]; by default 21, from the aft to the forward perpendicular.
    drafts
        The draughts [m]; by default 41, from the keel to the deck.

    Returns
    -------
    BonjeanCurves
        The area and moment at each station and draught.
    """
    hull = as_ship(ship).hull
    stations = np.linspace(hull.x_ap, hull.x_fp, 21) if x is None else series("x", x)
    heights = np.linspace(hull.body.bounds[0][2], hull.depth, 41) if drafts is None else series("drafts", drafts)
    values = np.stack([_sections(hull, stations, Waterplane((0, 0, z))) for z in heights], axis=1)
    return BonjeanCurves(x=stations, drafts=heights, area=values[..., 0], moment=values[..., 2], hull=hull)


@accepts_draught
def hydrostatic_table(
    ship: Ship | Hull,
    drafts: Iterable[float] | None = None,
    trims: Iterable[float] = (0,),
    *,
    density: float = SEA_WATER,
) -> pd.DataFrame:
    """The hydrostatic particulars of the upright, moulded hull by draught and trim.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    drafts
        The draughts amidships [m]; by default 19, up to 95 % of the depth, and the summer draught if deeper.
    trims
        By the stern [m].
    density
        Of the water [t/m³].

    Returns
    -------
    pandas.DataFrame
        One row for each trim and draught, with the attributes of `hk.stability.Hydrostatics` as its columns, but
        for `heel` and `density`. The units are in `attrs["units"]`.
    """
    hull = as_ship(ship).hull
    heights = _default_table_drafts(as_ship(ship)) if drafts is None else series("drafts", drafts)
    rows = [
        vars(hydrostatics(hull, draft, trim, density=density))
        for trim in series("trims", trims).tolist()
        for draft in heights.tolist()
    ]
    columns = [name for name in rows[0] if name not in ("heel", "density")]
    return table({name: np.array([row[name] for row in rows]) for name in columns}, UNITS)


@accepts_draught
def hydrostatic_curves(
    ship: Ship | Hull,
    drafts: Iterable[float] | None = None,
    trims: Iterable[float] = (0,),
    *,
    density: float = SEA_WATER,
) -> HydrostaticCurves:
    """`hydrostatic_table` with its picture.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    drafts
        The draughts amidships [m]; by default 19, up to 95 % of the depth, and the summer draught if deeper.
    trims
        By the stern [m].
    density
        Of the water [t/m³].

    Returns
    -------
    HydrostaticCurves
        The particulars at each trim and draught.
    """
    return HydrostaticCurves(hydrostatic_table(ship, drafts, trims, density=density))


def _default_table_drafts(ship: Ship) -> Floats:
    keel = max(ship.hull.body.bounds[0][2], 0)
    drafts = np.linspace(keel, ship.hull.depth, 21)[1:-1]
    deepest = deepest_table_draft(ship) or 0.0
    return np.append(drafts, deepest) if deepest > drafts[-1] else drafts


def _sections(hull: Hull, stations: Floats, plane: Waterplane) -> Floats:
    """A station on the transom itself counts as just inside it."""
    stern = hull.body.bounds[0][0]
    inset = 1e-10 * hull.loa
    return hull.body.sections(np.where(np.abs(stations - stern) < inset, stern + inset, stations), plane)
