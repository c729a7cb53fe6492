"""Pictures of the side that a ship shows to the wind."""

from typing import Protocol

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from hullkit.core.plotting import BLUE, INK, ORANGE, RED, SKY, finish, new_figure
from hullkit.stability.plots.legend import add_legend
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, Point
from hullkit_geometry.waterplane import Waterplane

STEEL = "#C4C9CF"


class SideView(Protocol):
    @property
    def area(self) -> float: ...
    @property
    def centre(self) -> Point: ...
    @property
    def underwater_area(self) -> float: ...
    @property
    def underwater_centre(self) -> Point: ...
    @property
    def lever(self) -> float: ...
    @property
    def waterplane(self) -> Waterplane: ...
    @property
    def strips(self) -> Floats: ...


def plot_windage(view: SideView, path: PathLike | None, ax: Axes | None) -> Figure:
    figure, panel, colour = _draw_profile(view, ax)
    label = f"windage {view.area:,.0f} m², {view.lever:.2f} m above the centre under water"
    panel.plot(*view.centre[::2], "o", color=colour or RED, label=label)
    label = f"under water {view.underwater_area:,.0f} m²"
    panel.plot(*view.underwater_centre[::2], "s", color=colour or BLUE, label=label)
    add_legend(panel, below=True)
    return finish(figure, path)


def plot_weights(
    title: str, view: SideView, weights: pd.DataFrame, lcg: float, kg: float, path: PathLike | None, ax: Axes | None
) -> Figure:
    """`weights` has the columns lcg, vcg and mass."""
    figure, panel, colour = _draw_profile(view, ax)
    label = "weights" if ax is None else f"weights, {weights['mass'].sum():,.0f} t"
    sizes = 8 + 300 * weights["mass"] / weights["mass"].sum()
    panel.scatter(weights["lcg"], weights["vcg"], sizes, color=colour or ORANGE, edgecolors="white", label=label)
    panel.plot(lcg, kg, "+", color=colour or RED, markersize=12, markeredgewidth=2, label=f"KG {kg:.2f} m")
    panel.plot(*view.centre[::2], "x", color=colour or INK, label=f"windage {view.area:,.0f} m²")
    if ax is None:
        panel.set_title(title)
    add_legend(panel, below=True, columns=3 if ax is None else 2)
    return finish(figure, path)


def _draw_profile(view: SideView, ax: Axes | None) -> tuple[Figure, Axes, str | None]:
    """On a user's axes everything takes one colour, which it returns, so that a second result can be told apart."""
    aft, fore, bottom, top = view.strips.T
    length = fore.max() - aft.min()
    figure, panel = new_figure(size=(10, 1.7 + min(9.5 * (top.max() - bottom.min()) / length, 6)), ax=ax)
    ends = np.array([aft.min() - 0.02 * length, fore.max() + 0.02 * length])
    water = [view.waterplane.draft_at(x) for x in ends]
    (waterline,) = panel.plot(ends, water, linewidth=1)
    colour = None if ax is None else waterline.get_color()
    corners = list(np.array([[aft, bottom], [fore, bottom], [fore, top], [aft, top]]).transpose(2, 0, 1))
    if colour is None:
        panel.add_collection(PolyCollection(corners, color=STEEL, linewidth=0.3))
        panel.fill_between(ends, bottom.min() - 0.01 * length, water, color=SKY, alpha=0.3, linewidth=0)
    else:
        panel.add_collection(PolyCollection(corners, color=colour, alpha=0.2, linewidth=0, antialiased=False))
    panel.margins(x=0)
    panel.set(xlabel="x (m)", ylabel="z (m)", aspect="equal")
    return figure, panel, colour
