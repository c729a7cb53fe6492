"""Stresses drawn on the section."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from hullkit.core.plotting import GREY, finish, new_figure
from hullkit_geometry.files import PathLike

if TYPE_CHECKING:
    from hullkit.structure.section.stress import Stresses


def plot_stresses(stresses: Stresses, path: PathLike | None) -> Figure:
    halves = np.concatenate([stresses.points[:, :2], stresses.points[:, 1:]])
    breadth, height = np.ptp(halves.reshape(-1, 2), axis=0)
    figure, panels = new_figure(
        1, 2, size=(11, float(np.clip(1.5 + 4 * height / max(breadth, 1e-3), 3, 8))), sharey=True
    )
    views = (
        (stresses.bending, "coolwarm", -1, f"Bending under {stresses.moment:,.0f} kN·m", "MPa, tension positive"),
        (abs(stresses.shear), "viridis", 0, f"Shear under {stresses.force:,.0f} kN", "MPa"),
    )
    for axes, (values, colours, floor, title, unit) in zip(panels, views, strict=True):
        peak = float(abs(values).max())
        means = np.concatenate([values[:, :2].mean(axis=1), values[:, 1:].mean(axis=1)])
        lines = LineCollection(
            list(halves), array=means, cmap=colours, linewidths=4, clim=(floor * (peak or 1), peak or 1)
        )
        axes.add_collection(lines)
        axes.axhline(stresses.neutral_axis, color=GREY, linestyle="--", linewidth=0.8)
        axes.set(title=f"{title}: {peak:.0f} MPa at most", xlabel="y (m)", aspect="equal")
        axes.title.set_fontsize(10)
        axes.autoscale_view()
        axes.grid(False)
        figure.colorbar(lines, label=unit, shrink=0.8)
    panels[0].set_ylabel("z (m)")
    return finish(figure, path)
