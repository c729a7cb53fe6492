"""Pictures of cross curves, limiting KG, ballast and the ship's profile."""

from __future__ import annotations

from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.collections import PolyCollection

from hullkit.core.plotting import BLUE, GREEN, INK, ORANGE, PALETTE, RED, SKY, finish, new_figure, plain
from hullkit_geometry.files import PathLike

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from hullkit.stability.ballasting import Ballast
    from hullkit.stability.cross_curves import CrossCurves
    from hullkit.stability.limiting_kg import LimitingKg
    from hullkit.stability.loading_summary import LoadingSummary
    from hullkit.stability.windage import Windage


def cross_curves_figure(curves: CrossCurves, path: PathLike | None) -> Figure:
    figure, panel = new_figure()
    order = np.argsort(curves.displacements)
    for heel, levers in zip(curves.heels, curves.kn[order].T, strict=True):
        panel.plot(curves.displacements[order], levers, marker=".", label=f"{heel:g}°")
    panel.set(xlabel="Displacement (t)", ylabel="KN (m)", title=f"Cross curves from a trim of {curves.trim:g} m")
    figure.legend(loc="outside right center", frameon=False, title="Heel", reverse=True)
    return finish(figure, path)


def limiting_figure(result: LimitingKg, path: PathLike | None) -> Figure:
    figure, panels = new_figure(1, 2, (11, 5))
    found = sorted((limit for limit in result.limits if not np.isnan(limit.max_kg)), key=lambda limit: limit.draft)
    trims, criteria = (list(dict.fromkeys(getattr(limit, key) for limit in found)) for key in ("trim", "criterion"))
    for panel, key, label in zip(panels, ("max_kg", "min_gm"), ("Greatest KG (m)", "Least GM (m)"), strict=True):
        for trim, colour in zip(trims, cycle(PALETTE)):
            points = [(limit.draft, getattr(limit, key)) for limit in result.limits if limit.trim == trim]
            panel.plot(*np.transpose(sorted(points)), color=colour, label=f"trim {trim:g} m")
        for name, marker in zip(criteria, cycle("osD^vPX*")):
            points = [(limit.draft, getattr(limit, key)) for limit in found if limit.criterion == name]
            panel.plot(*np.transpose(points), marker, color=INK, markerfacecolor="white", label=f" {plain(name)}")
        panel.set(xlabel="Draught (m)", ylabel=label)
    unmet = len(result.limits) - len(found)
    gaps = f"; no KG passes at {unmet} of {len(result.limits)} points" if unmet else ""
    figure.suptitle(f"Intact limits, with free surfaces, and what sets them{gaps}")
    if found:
        figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=4, frameon=False)
    return finish(figure, path)


def ballast_figure(result: Ballast, path: PathLike | None) -> Figure:
    figure, panel = new_figure(size=(8, 1.4 + 0.22 * len(result.fills)))
    bars = panel.barh(range(len(result.fills)), [100 * fill for fill in result.fills.values()], color=GREEN)
    panel.bar_label(bars, [f"{mass:,.1f} t" if mass else "" for mass in result.masses.values()], padding=3, fontsize=8)
    panel.set_yticks(range(len(result.fills)), [plain(name[:40]) for name in result.fills], fontsize=8)
    title = f"{result.mass:,.1f} t of ballast: draught {result.state.draft:.3f} m, trim {result.state.trim:z.3f} m"
    panel.set(
        xlim=(0, 115), ylim=(len(result.fills) - 0.4, -0.6), xticks=range(0, 101, 25), xlabel="Fill (%)", title=title
    )
    return finish(figure, path)


def windage_figure(windage: Windage, path: PathLike | None) -> Figure:
    figure, panel = _profile(windage)
    label = f"windage {windage.area:,.0f} m², {windage.lever:.2f} m above the centre under water"
    panel.plot(*windage.centre[::2], "o", color=RED, label=label)
    panel.plot(*windage.underwater_centre[::2], "o", color=BLUE, label=f"under water {windage.underwater_area:,.0f} m²")
    figure.legend(loc="outside lower center", ncols=2, frameon=False)
    return finish(figure, path)


def summary_figure(summary: LoadingSummary, path: PathLike | None) -> Figure:
    figure, panel = _profile(summary.windage)
    x, z, masses = np.transpose([(weight.lcg, weight.vcg, weight.mass) for weight in summary.weights])
    panel.scatter(x, z, 8 + 300 * masses / summary.displacement, ORANGE, edgecolors="white", label="weights")
    panel.plot(
        summary.lcg, summary.kg, "+", color=RED, markersize=12, markeredgewidth=2, label=f"KG {summary.kg:.2f} m"
    )
    panel.plot(*summary.windage.centre[::2], "x", color=INK, label=f"windage {summary.windage.area:,.0f} m²")
    panel.set_title(f"Draught {summary.draft_aft:.2f} m aft, {summary.draft_fwd:.2f} m forward; GM {summary.gm:.2f} m")
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    return finish(figure, path)


def _profile(windage: Windage) -> tuple[Figure, Any]:
    aft, fore, bottom, top = windage.strips.T
    ends = np.array([aft.min(), fore.max()])
    figure, panel = new_figure(size=(10, 1.5 + min(9.5 * (top.max() - bottom.min()) / np.ptp(ends), 6)))
    corners = np.array([[aft, bottom], [fore, bottom], [fore, top], [aft, top]]).transpose(2, 0, 1)
    panel.add_collection(PolyCollection(list(corners), color="#C4C9CF", linewidth=0.3))
    ends += np.array([-0.02, 0.02]) * np.ptp(ends)
    water = [windage.waterplane.draft_at(x) for x in ends]
    panel.fill_between(ends, bottom.min() - 0.01 * np.ptp(ends), water, color=SKY, alpha=0.3, linewidth=0)
    panel.plot(ends, water, color=BLUE, linewidth=1)
    panel.set(xlim=ends, xlabel="x (m)", ylabel="z (m)", aspect="equal")
    return figure, panel
