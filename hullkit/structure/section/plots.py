"""Stresses drawn on the section."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit.core.plotting import GREY, finish, new_figure
from hullkit.structure.coloured_lines import draw_coloured_lines
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats


class StressView(NamedTuple):
    """`values` are (pieces, 3) in MPa, at the start, middle and end of each piece."""

    title: str
    values: Floats
    is_signed: bool


def plot_stresses(
    points: Floats, neutral_axis: float, views: list[StressView], main: int, path: PathLike | None, ax: Axes | None
) -> Figure:
    halves = np.concatenate([points[:, :2], points[:, 1:]])
    breadth, height = np.ptp(halves.reshape(-1, 2), axis=0)
    inches = float(np.clip(1.5 + 4 * height / max(breadth, 1e-3), 3, 8))
    figure, panels = new_figure(1, len(views), size=(11, inches), ax=ax, main=main, sharey=True)
    for axes, view in zip(panels, views, strict=True):
        peak = float(abs(view.values).max())
        reach = peak or 1.0
        draw_coloured_lines(
            axes,
            list(halves),
            np.concatenate([view.values[:, :2].mean(axis=1), view.values[:, 1:].mean(axis=1)]),
            limits=(-reach if view.is_signed else 0.0, reach),
            title=f"{view.title}: {peak:.0f} MPa at most",
            unit="MPa, tension positive" if view.is_signed else "MPa",
            on_users_axes=ax is not None,
        )
        axes.axhline(neutral_axis, color=GREY, linestyle="--", linewidth=0.8)
        axes.set_xlabel("y (m)")
    panels[0 if ax is None else main].set_ylabel("z (m)")
    return finish(figure, path)
