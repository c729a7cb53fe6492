"""The hull in profile and in section, with its waterline and centres."""

from collections.abc import Mapping
from typing import Protocol

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from hullkit.core.plotting import INK, finish, new_figure, plain
from hullkit.stability.plots.legend import add_legend
from hullkit_geometry.body import Body
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats, Point
from hullkit_geometry.slicing.outlines import closed, cut_rings, silhouette
from hullkit_geometry.waterplane import Waterplane

X, Y, Z = range(3)
BORDER = 0.15  # of the hull's depth, around what is drawn
HIGHEST_CENTRE = 3  # hull depths; a metacentre beyond that would leave the hull too small to see
LONGEST_TITLE_LINE = 100


class Swell(Protocol):
    def elevation(self, x: ArrayLike) -> Floats: ...


def plot_afloat(
    title: str,
    body: Body,
    x_mid: float,
    plane: Waterplane,
    wave: Swell | None,
    centres: Mapping[str, Point],
    path: PathLike | None,
    ax: Axes | None,
) -> Figure:
    """Both views are in ship axes, so it is the waterline that slopes."""
    low, high = np.array(body.bounds)
    length, breadth, depth = high - low
    border = BORDER * depth
    shown = {name: point for name, point in centres.items() if point[Z] < low[Z] + HIGHEST_CENTRE * depth}
    levels = [low[Z], high[Z], *(point[Z] for point in shown.values())]
    bottom = min(levels) - border
    top = max(levels) + border
    heights = min(9 * (top - bottom) / length, 4), min(8 * (top - bottom) / breadth, 4)
    figure, (profile, section) = new_figure(2, 1, (10, sum(heights) + 2), ax=ax, main=1, height_ratios=heights)

    caption = "\n".join(plain(line[:LONGEST_TITLE_LINE]) for line in title.splitlines())

    def draw_view(panel: Axes, axis: int, rings: list[Floats]) -> None:
        along = np.linspace(low[axis] - border, high[axis] + border, 201)
        x = along if axis == X else np.full_like(along, x_mid)
        y = along if axis == Y else np.zeros_like(along)
        water = _water_heights(plane, wave, x, y)
        in_sight = (bottom <= water) & (water <= top)
        (waterline,) = panel.plot(along, np.where(in_sight, water, np.nan), linewidth=1.2, label=caption)
        colour = waterline.get_color()
        panel.fill_between(along, bottom, np.clip(water, bottom, top), color=colour, alpha=0.15, linewidth=0)
        for ring in rings:
            panel.plot(*closed(ring).T, color=INK, linewidth=1.2)
        for name, point in shown.items():
            place = point[axis], point[Z]
            panel.plot(*place, "o", color=colour, markersize=5)
            panel.annotate(name, place, xytext=(5, 0), textcoords="offset points", color=colour, va="center")
        panel.update_datalim([(along[0], bottom), (along[-1], top)])
        panel.margins(0)
        panel.set(ylabel="z (m)", aspect="equal")

    draw_view(profile, X, silhouette(body, Y))
    profile.set_xlabel("x (m); the waterline is that on the centreline")
    draw_view(section, Y, cut_rings(body, X, x_mid))
    section.xaxis.set_inverted(True)
    above = "".join(f"; {name} is at z = {point[Z]:.2f} m" for name, point in centres.items() if name not in shown)
    section.set_xlabel(f"y (m), amidships seen from astern{above}")
    if ax is None:
        profile.set_title(caption)
    else:
        add_legend(section, below=False)
    return finish(figure, path)


def _water_heights(plane: Waterplane, wave: Swell | None, x: Floats, y: Floats) -> Floats:
    """The z of the water's surface over each point of the baseplane."""
    heights = np.array([plane.draft_at(*point) for point in zip(x, y, strict=True)])
    return heights if wave is None else heights + wave.elevation(x) / plane.normal[Z]
