"""Cross curves of stability."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.constants import SEA_WATER
from hullkit.core.tables import table
from hullkit.model.ship import Ship, as_ship
from hullkit.stability.gz_curve import checked_heels, gz_curve
from hullkit.stability.loadings import checked_drafts, draft_for, loading_at_draft
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats, series

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class CrossCurves:
    """`kn[draft][heel]` in metres, from the baseline on the centreline: GZ = KN − KG sin(heel)."""

    drafts: Floats
    displacements: Floats
    heels: Floats
    kn: Floats
    trim: float

    def table(self) -> pd.DataFrame:
        levers = {f"KN {heel:g}°": column for heel, column in zip(self.heels, self.kn.T, strict=True)}
        units = {"draft": "m", "displacement": "t"} | dict.fromkeys(levers, "m")
        return table({"draft": self.drafts, "displacement": self.displacements} | levers, units)

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.stability.plots.conditions import cross_curves_figure

        return cross_curves_figure(self, path)


def cross_curves(
    ship: Ship | Hull,
    drafts: Iterable[float] | None = None,
    heels: Iterable[float] = (5, 10, 20, 30, 40, 50, 60),
    *,
    displacements: Iterable[float] | None = None,
    trim: float = 0.0,
    free_trim: bool = True,
    kg: float = 0.0,
    density: float = SEA_WATER,
) -> CrossCurves:
    """KN by upright draught, or by displacement, starting from `trim` in metres.

    With free trim KN depends a little on the height of G, which is taken as `kg`.
    """
    ship, angles = as_ship(ship), checked_heels(heels)
    if displacements is not None:
        if drafts is not None:
            raise HullkitError("Give either drafts or displacements, not both.")
        drafts = [draft_for(ship, mass, trim, density) for mass in series("displacements", displacements)]
    levels = checked_drafts(ship.hull, drafts)
    rows, masses = [], []
    for draft in levels:
        loading = loading_at_draft(ship, draft, kg, trim, density=density)
        curve = gz_curve(ship, loading, angles, trim="free" if free_trim else trim)
        tcg = loading.masses[0].centre[1]
        rows.append(curve.gz + kg * np.sin(np.radians(angles)) - tcg * np.cos(np.radians(angles)))
        masses.append(curve.displacement)
    return CrossCurves(levels, np.array(masses), angles, np.array(rows), float(trim))
