"""Pictures of the curves of form."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit.core.plotting import GREY, INK, finish, new_figure
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats
from hullkit_geometry.slicing.outlines import closed, silhouette

PANELS = {
    "displacement": "Displacement",
    "lcb": "LCB",
    "lcf": "LCF",
    "kb": "KB",
    "kmt": "KMt",
    "kml": "KMl",
    "tpc": "TPC",
    "mct": "MCT",
    "wetted_area": "Wetted area",
    "cb": "Cb",
    "cp": "Cp",
    "cwp": "Cwp",
}


def plot_areas(hull: Hull, draft: float, x: Floats, area: Floats, path: PathLike | None, ax: Axes | None) -> Figure:
    figure, axes = new_figure(size=(9, 3.8), ax=ax)
    (curve,) = axes.plot(x, area, label=f"draught {draft:.2f} m")
    axes.fill_between(x, area, color=curve.get_color(), alpha=0.12, linewidth=0)
    curve.sticky_edges.y.append(0)
    axes.set(xlabel="x (m)", ylabel="Immersed area (m²)")
    if ax is None:
        marks = axes.secondary_xaxis("top")
        marks.set_xticks([hull.x_ap, hull.x_mid, hull.x_fp], ["AP", "midship", "FP"])
        axes.set_title(f"Sectional areas at a draught of {draft:.2f} m")
    else:
        axes.set_title("Sectional areas")
        axes.legend(fontsize=8)
    return finish(figure, path)


def plot_bonjean(hull: Hull, x: Floats, drafts: Floats, area: Floats, path: PathLike | None, ax: Axes | None) -> Figure:
    figure, axes = new_figure(size=(11, 4.2), ax=ax)
    for ring in silhouette(hull.body, 1):
        axes.plot(*closed(ring).T, color=INK, linewidth=1)
    axes.vlines(x, drafts.min(), drafts.max(), color=GREY, linewidth=0.6)
    per_metre = float(f"{max(area.max(), 1e-9) / (0.09 * hull.lpp):.1g}")
    scale = f"1 m to the right of a station is {per_metre:g} m² of its area"
    # One line with a gap after each station, so that all the curves take one colour.
    offsets = np.column_stack([x[:, None] + area / per_metre, np.full(len(x), np.nan)])
    axes.plot(offsets.ravel(), np.tile([*drafts, np.nan], len(x)), linewidth=1.1, label=scale)
    axes.xaxis.grid(False)
    axes.set(xlabel=f"x (m); {scale}" if ax is None else "x (m)", ylabel="Draught (m)", title="Bonjean curves")
    if ax is not None:
        axes.legend(fontsize=8)
    return finish(figure, path)


def plot_hydrostatics(rows: pd.DataFrame, path: PathLike | None, ax: Axes | Sequence[Axes] | None) -> Figure:
    figure, panels = new_figure(3, 4, size=(11, 8), ax=ax, sharey=True)
    for axes, (name, label) in zip(panels.flat, PANELS.items(), strict=True):
        for trim, group in rows.sort_values("draft").groupby("trim"):
            axes.plot(group[name], group["draft"], label=f"trim {trim:g} m", marker="o" if len(group) < 3 else "")
        unit = rows.attrs["units"].get(name)
        axes.set_xlabel(f"{label} ({unit})" if unit else label)
        axes.locator_params(axis="x", nbins=4)
        axes.ticklabel_format(axis="x", useOffset=False)
        low, high = axes.get_xlim()
        if high - low < 1e-3 * abs(high):  # a constant, whose rounding noise must not fill the panel
            axes.update_datalim([(0.95 * low, 0), (1.05 * high, 0)], updatey=False)
            axes.autoscale_view()
    for axes in panels[:, 0]:
        axes.set_ylabel("Draught (m)")
    first = panels[0, 0]
    if ax is None:
        figure.suptitle("Hydrostatic curves")
    if len(first.lines) > 1 and ax is None:
        figure.legend(*first.get_legend_handles_labels(), loc="outside lower center", ncols=6, frameon=False)
    elif len(first.lines) > 1:
        first.legend(fontsize=8)
    return finish(figure, path)
