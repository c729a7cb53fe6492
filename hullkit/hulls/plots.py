"""Pictures of the curves of form."""

import pandas as pd
from matplotlib.figure import Figure

from hullkit.core.plotting import BLUE, GREY, INK, finish, new_figure
from hullkit.hulls.curves import BonjeanCurves, SectionalAreas
from hullkit_geometry.files import PathLike
from hullkit_geometry.slicing.outlines import closed, silhouette

PANELS = {
    "displacement": "Displacement", "lcb": "LCB", "lcf": "LCF", "kb": "KB",
    "kmt": "KMt", "kml": "KMl", "tpc": "TPC", "mct": "MCT",
    "wetted_area": "Wetted area", "cb": "Cb", "cp": "Cp", "cwp": "Cwp",
}  # fmt: skip


def plot_areas(areas: SectionalAreas, path: PathLike | None) -> Figure:
    figure, axes = new_figure(size=(9, 3.8))
    axes.fill_between(areas.x, areas.area, color=BLUE, alpha=0.12, linewidth=0)
    axes.plot(areas.x, areas.area, color=BLUE)
    marks = axes.secondary_xaxis("top")
    marks.set_xticks([areas.hull.x_ap, areas.hull.x_mid, areas.hull.x_fp], ["AP", "midship", "FP"])
    axes.set(xlabel="x (m)", ylabel="Immersed area (m²)", ylim=(0, None))
    axes.set_title(f"Sectional areas at a draught of {areas.draft:.2f} m")
    return finish(figure, path)


def plot_bonjean(curves: BonjeanCurves, path: PathLike | None) -> Figure:
    figure, axes = new_figure(size=(11, 4.2))
    for ring in silhouette(curves.hull.body, 1):
        axes.plot(*closed(ring).T, color=INK, linewidth=1)
    per_metre = float(f"{max(curves.area.max(), 1e-9) / (0.09 * curves.hull.lpp):.1g}")
    for x, areas in zip(curves.x, curves.area, strict=True):
        axes.plot([x, x], curves.drafts[[0, -1]], color=GREY, linewidth=0.6)
        axes.plot(x + areas / per_metre, curves.drafts, color=BLUE, linewidth=1.1)
    axes.xaxis.grid(False)
    axes.set(xlabel=f"x (m); 1 m to the right of a station is {per_metre:g} m² of its area", ylabel="Draught (m)")
    axes.set_title("Bonjean curves")
    return finish(figure, path)


def plot_hydrostatics(rows: pd.DataFrame, path: PathLike | None) -> Figure:
    figure, panels = new_figure(3, 4, size=(11, 8), sharey=True)
    for axes, (name, label) in zip(panels.flat, PANELS.items(), strict=True):
        for trim, group in rows.sort_values("draft").groupby("trim"):
            axes.plot(group[name], group["draft"], label=f"trim {trim:g} m", marker="o" if len(group) < 3 else "")
        unit = rows.attrs["units"].get(name)
        axes.set_xlabel(f"{label} ({unit})" if unit else label)
        axes.locator_params(axis="x", nbins=4)
        axes.ticklabel_format(axis="x", useOffset=False)
        low, high = axes.get_xlim()
        if high - low < 1e-3 * abs(high):  # a constant, whose rounding noise must not fill the panel
            axes.set_xlim(low - 0.05 * abs(low), high + 0.05 * abs(high))
    for axes in panels[:, 0]:
        axes.set_ylabel("Draught (m)")
    if rows["trim"].nunique() > 1:
        figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=6, frameon=False)
    figure.suptitle("Hydrostatic curves")
    return finish(figure, path)
