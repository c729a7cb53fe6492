"""Bending stress, and shear flow round a section of any number of cells."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import spsolve

from hullkit.core.blocks import Block, Facts
from hullkit.core.results import Result
from hullkit.core.tables import table
from hullkit.structure.section.elements import JOINT, Elements, Sizes
from hullkit.structure.section.properties import Parts, about_neutral_axis, parts
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class Stresses(Result):
    """The hull girder's stresses at the start, middle and end of each straight piece of the port half's plating.

    Attributes
    ----------
    moment
        The bending moment applied, hogging positive [kN·m].
    force
        The shear force applied [kN].
    neutral_axis
        Its height above the baseline [m].
    strakes
        The name of each piece's strake.
    points
        (pieces, 3, 2): the (y, z) of each start, middle and end [m].
    bending
        (pieces, 3): the bending stress, tension positive [MPa].
    shear_flow
        (pieces, 3): positive in the direction of the piece [kN/m].
    shear
        (pieces, 3): the shear stress, with the sign of the flow [MPa].
    """

    moment: float
    force: float
    neutral_axis: float
    strakes: tuple[str, ...]
    points: Floats
    bending: Floats
    shear_flow: Floats
    shear: Floats

    def to_frame(self) -> pd.DataFrame:
        """The stresses as a table.

        Returns
        -------
        pandas.DataFrame
            Three rows for each piece, with its `strake`, `y`, `z`, `bending`, `shear_flow` and `shear`.
        """
        columns = {
            "strake": np.repeat(self.strakes, self.points.shape[1]),
            "y": self.points[..., 0].ravel(),
            "z": self.points[..., 1].ravel(),
            "bending": self.bending.ravel(),
            "shear_flow": self.shear_flow.ravel(),
            "shear": self.shear.ravel(),
        }
        return table(columns, {"y": "m", "z": "m", "bending": "MPa", "shear_flow": "kN/m", "shear": "MPa"})

    def plot(self, path: PathLike | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the port half, coloured by the bending stress and by the shear stress.

        Parameters
        ----------
        path
            A .png, .pdf, .svg or .jpg file to save the figure in.
        ax
            Axes of your own, which take the bending stress, or the shear stress if there is no moment.

        Returns
        -------
        matplotlib.figure.Figure
            The figure drawn on.
        """
        from hullkit.structure.section.plots import StressView, plot_stresses

        views = [
            StressView(f"Bending under {self.moment:,.0f} kN·m", self.bending, is_signed=True),
            StressView(f"Shear under {self.force:,.0f} kN", abs(self.shear), is_signed=False),
        ]
        return plot_stresses(self.points, self.neutral_axis, views, main=0 if self.moment else 1, path=path, ax=ax)

    def _summary(self) -> Iterator[Block]:
        rows = (
            ("Bending moment, hogging positive", self.moment, "kN·m"),
            ("Shear force", self.force, "kN"),
            ("Neutral axis", self.neutral_axis, "m"),
            ("Maximum tension", float(self.bending.max(initial=0)), "MPa"),
            ("Maximum compression", float((-self.bending).max(initial=0)), "MPa"),
            ("Maximum shear stress", float(abs(self.shear).max()), "MPa"),
        )
        yield Facts("Hull girder stresses", rows)


def stresses(elements: Elements, sizes: Sizes, moment: float, force: float) -> Stresses:
    found = parts(elements, sizes)
    axis, inertia = about_neutral_axis(*found.sums)
    points = np.stack([elements.start, elements.middle, elements.end], axis=1)
    flow = force * unit_shear_flow(elements, sizes.thickness, found)[:, :3]
    names = tuple(elements.strake_names[index] for index in elements.strake)
    bending = moment * (points[..., 1] - axis) / inertia / 1e3
    return Stresses(
        moment=moment,
        force=force,
        neutral_axis=axis,
        strakes=names,
        points=points,
        bending=bending,
        shear_flow=flow,
        shear=flow / sizes.thickness[elements.strake, None],
    )


def unit_shear_flow(elements: Elements, thickness: Floats, found: Parts) -> Floats:
    """(pieces, 4): the flow per unit of upward force at each start, middle and end, and nearest the neutral axis.

    The unknown is the warping at each node, so that the flow balances at every joint and no cell twists. This gives
    the same result as cutting the cells open and solving for their circulations, without having to find them.
    """
    tail, head, foot = elements.nodes
    count = max(tail.max(), head.max()) + 1
    pieces = len(tail)
    axis, inertia = about_neutral_axis(*found.sums)
    area = found.area[:pieces]
    low = (elements.start[:, 1] - axis) / inertia
    high = (elements.end[:, 1] - axis) / inertia
    at_tail = area * (2 * low + high) / 6
    at_head = area * (low + 2 * high) / 6
    at_foot = found.area[pieces:] * (found.centre[pieces:, 1] - axis) / inertia
    source = np.bincount(np.concatenate([tail, head, foot]), np.concatenate([at_tail, at_head, at_foot]), count)
    ease = elements.share * thickness[elements.strake] / elements.length
    rows = np.concatenate([tail, head, tail, head])
    columns = np.concatenate([tail, head, head, tail])
    matrix = coo_array((np.concatenate([ease, ease, -ease, -ease]), (rows, columns)), (count, count)).tocsc()
    _refuse_loose(elements, matrix, tail)
    warping = np.append(0.0, spsolve(matrix[1:, 1:], source[1:]))
    first = ease * (warping[head] - warping[tail]) + at_tail
    crossing = np.clip(np.divide(low, low - high, out=np.zeros(pieces), where=low != high), 0, 1)
    u = np.column_stack([np.zeros(pieces), np.full(pieces, 0.5), np.ones(pieces), crossing])
    flow = first[:, None] - area[:, None] * (low[:, None] * u + (high - low)[:, None] * u**2 / 2)
    return flow / elements.share[:, None]


def _refuse_loose(elements: Elements, matrix: object, tail: np.ndarray) -> None:
    count, group = connected_components(matrix, directed=False)
    if count > 1:
        loose = np.flatnonzero(group[tail] != np.bincount(group).argmax())[0]
        name = elements.panels[elements.strake_panel[elements.strake[loose]]].name
        raise HullkitError(f"Panel {name!r} is not joined to the rest. End it within {JOINT:g} m of another panel.")
