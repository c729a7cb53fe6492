"""Cross curves of stability."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.blocks import Block, Table
from hullkit.core.constants import SEA_WATER
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.model.ship import Ship, as_ship
from hullkit.model.values import one_of
from hullkit.stability.gz_curve import Trim, checked_heels, gz_curve
from hullkit.stability.loadings import checked_drafts, draft_for, loading_at_draft
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import Floats, series

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class CrossCurves(Result):
    """KN by draught and heel, from which GZ = KN − KG sin(heel).

    Attributes
    ----------
    drafts
        The upright draughts amidships [m].
    displacements
        At each draught [t].
    heels
        Positive with starboard down [°].
    kn
        The levers from the baseline on the centreline, with a row for each draught and a column for each heel [m].
    trim
        By the stern when upright [m].
    free_trim
        Whether the trim settled at every heel.
    """

    drafts: Floats
    displacements: Floats
    heels: Floats
    kn: Floats
    trim: float
    free_trim: bool = field(default=True, kw_only=True)

    def _summary(self) -> Iterator[Block]:
        start = f", from a trim of {self.trim:g} m" if self.trim else ""
        yield Table(f"Cross curves, with {'free' if self.free_trim else 'fixed'} trim{start}", self.table())

    def table(self) -> pd.DataFrame:
        """The cross curves as a table.

        Returns
        -------
        pandas.DataFrame
            One row for each draught, with its displacement and a column of KN for each heel.
        """
        levers = {f"KN {heel:g}°": column for heel, column in zip(self.heels, self.kn.T, strict=True)}
        units = {"draft": "m", "displacement": "t"} | dict.fromkeys(levers, "m")
        return table({"draft": self.drafts, "displacement": self.displacements} | levers, units)

    def to_frame(self) -> pd.DataFrame:
        """The same as `table`.

        Returns
        -------
        pandas.DataFrame
            One row for each draught, with its displacement and a column of KN for each heel.
        """
        return self.table()

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw KN against displacement, with a curve for each heel.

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
        from hullkit.stability.plots.by_draught import plot_cross_curves

        return plot_cross_curves(self.displacements, self.heels, self.kn, self.trim, path, ax)


@accepts_draught
def cross_curves(
    ship: Ship | Hull,
    drafts: Iterable[float] | None = None,
    heels: Iterable[float] = (5, 10, 20, 30, 40, 50, 60),
    *,
    displacements: Iterable[float] | None = None,
    trim: Trim = 0.0,
    free_trim: bool = True,
    kg: float = 0.0,
    density: float = SEA_WATER,
) -> CrossCurves:
    """The cross curves of stability: KN by upright draught, or by displacement.

    Parameters
    ----------
    ship
        A ship or a bare hull.
    drafts
        Up to 1,000 upright draughts amidships [m]; by default seven, from light to at least the summer draught.
    heels
        Positive with starboard down [°].
    displacements
        In place of `drafts` [t].
    trim
        By the stern when upright [m]. As in `gz_curve`, "free" and "fixed" say whether it settles; they start from an
        even keel.
    free_trim
        Whether the trim settles at every heel, or keeps its upright angle.
    kg
        The height of G above the baseline [m], on which KN depends a little with free trim.
    density
        Of the water [t/m³].

    Returns
    -------
    CrossCurves
        KN at each draught and heel.
    """
    ship = as_ship(ship)
    angles = checked_heels(heels)
    upright_trim, free_trim = _trim_and_freedom(trim, free_trim)
    if displacements is not None:
        if drafts is not None:
            raise HullkitError("Give either drafts or displacements, not both.")
        drafts = [draft_for(ship, mass, upright_trim, density) for mass in series("displacements", displacements)]
    levels = checked_drafts(ship, drafts)
    rows = []
    masses = []
    for draft in levels:
        loading = loading_at_draft(ship, draft, kg, upright_trim, density=density)
        curve = gz_curve(ship, loading, angles, trim="free" if free_trim else upright_trim)
        _, tcg, _ = loading.masses[0].centre
        rows.append(curve.gz + kg * np.sin(np.radians(angles)) - tcg * np.cos(np.radians(angles)))
        masses.append(curve.displacement)
    return CrossCurves(
        drafts=levels,
        displacements=np.array(masses),
        heels=angles,
        kn=np.array(rows),
        trim=float(upright_trim),
        free_trim=free_trim,
    )


def _trim_and_freedom(trim: Trim, free_trim: bool) -> tuple[float, bool]:
    if not isinstance(trim, str):
        return trim, bool(free_trim)
    is_free = one_of("trim", trim, ("free", "fixed")) == "free"
    if is_free and not free_trim:
        raise HullkitError('trim="free" frees the trim, and free_trim=False holds it. Give only one.')
    return 0.0, is_free
