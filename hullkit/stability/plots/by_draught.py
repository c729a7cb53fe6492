"""Pictures of the cross curves and of the limiting KG."""

from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit.core.plotting import INK, finish, new_figure, plain
from hullkit.stability.plots.legend import add_legend
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats

LINE_STYLES = ("-", "--", ":", "-.")
MARKERS = "osD^vPX*"


def plot_cross_curves(
    displacements: Floats, heels: Floats, kn: Floats, trim: float, path: PathLike | None, ax: Axes | None
) -> Figure:
    figure, panel = new_figure(ax=ax)
    # The colours can run out, so each further set of curves on the panel takes another style of line.
    styles_in_use = {line.get_linestyle() for line in panel.lines}
    style = next((style for style in LINE_STYLES if style not in styles_in_use), "-")
    suffix = "" if ax is None else f", trim {trim:g} m"
    order = np.argsort(displacements)
    for heel, levers in zip(heels, kn[order].T, strict=True):
        panel.plot(displacements[order], levers, marker=".", linestyle=style, label=f"{heel:g}°{suffix}")
    panel.set(xlabel="Displacement (t)", ylabel="KN (m)", title="Cross curves")
    if ax is None:
        panel.set_title(f"Cross curves from a trim of {trim:g} m")
        figure.legend(loc="outside right center", frameon=False, title="Heel", reverse=True)
    else:
        panel.legend(title="Heel", reverse=True, fontsize=7, ncols=2)
    return finish(figure, path)


def plot_limits(limits: pd.DataFrame, path: PathLike | None, ax: Axes | None) -> Figure:
    """`limits` has the columns draft, trim, max_kg, min_gm and criterion."""
    figure, panels = new_figure(1, 2, (11, 5), ax=ax)
    limits = limits.sort_values("draft", kind="stable")
    found = limits.dropna(subset="max_kg")
    for panel, column, label in zip(panels, ("max_kg", "min_gm"), ("Maximum KG (m)", "Minimum GM (m)"), strict=True):
        for trim, rows in limits.groupby("trim", sort=False):
            panel.plot(rows["draft"], rows[column], marker=".", label=f"trim {trim:g} m")
        _mark_criteria(panel, found, column)
        panel.set(xlabel="Draught (m)", ylabel=label)
    panels[1].axhline(0, color=INK, linewidth=0.8)  # keeps the rounding of a constant GM from filling the panel
    unmet = len(limits) - len(found)
    gaps = f"; no KG passes at {unmet} of {len(limits)} points" if unmet else ""
    if ax is None:
        figure.suptitle(f"Intact limits, with free surfaces, and what sets them{gaps}")
        if len(found):
            figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=4, frameon=False)
    else:
        panels[0].set_title(f"Intact limits{gaps}")
        add_legend(panels[0], below=False)
    return finish(figure, path)


def _mark_criteria(panel: Axes, found: pd.DataFrame, column: str) -> None:
    """A criterion keeps the marker that an earlier result on the panel gave it."""
    markers = {line.get_label(): line.get_marker() for line in panel.lines if line.get_linestyle() == "None"}
    unused = cycle([marker for marker in MARKERS if marker not in markers.values()] or MARKERS)
    for name, rows in found.groupby("criterion", sort=False):
        label = f" {plain(str(name))}"
        panel.plot(
            rows["draft"],
            rows[column],
            linestyle="none",
            marker=markers.get(label) or next(unused),
            color=INK,
            markerfacecolor="none",
            label=None if label in markers else label,
        )
