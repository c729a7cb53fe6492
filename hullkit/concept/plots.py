"""Plots of weights and of the load line."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from hullkit.concept.load_line.freeboard import Freeboard
from hullkit.concept.load_line.regulations import STANDARD_AFT, STANDARD_FORE
from hullkit.concept.weights.balance import WeightBalance
from hullkit.concept.weights.estimates import Lightship
from hullkit.core.plotting import BLUE, GREEN, GREY, INK, ORANGE, RED, finish, new_figure
from hullkit_geometry.files import PathLike


def plot_balance(balance: WeightBalance, path: PathLike | None) -> Figure:
    figure, (light, dead) = new_figure(1, 2, (11, 3.8))
    _bars(light, balance.lightship_parts, f"Lightship {balance.lightship:,.0f} t", BLUE)
    _bars(dead, balance.deadweight_parts, f"Deadweight {balance.deadweight:,.0f} t", ORANGE)
    return finish(figure, path)


def plot_lightship(estimate: Lightship, path: PathLike | None) -> Figure:
    figure, _ = new_figure(1, 2, (11, 3.8), width_ratios=(2, 3)) if estimate.masses else new_figure()
    _bars(figure.axes[0], estimate.parts, f"Lightship {estimate.mass:,.0f} t ({estimate.method})", BLUE)
    if estimate.masses:
        spread = [(mass, mass.extent) for mass in estimate.masses if mass.extent]
        x = np.linspace(min(extent[0] for _, extent in spread), max(extent[1] for _, extent in spread), 1500)
        curves = {group: np.zeros_like(x) for group in ("steel", "outfit", "machinery")}
        for mass, (aft, fore) in spread:
            curves[mass.name.partition(",")[0]] += mass.mass / (fore - aft) * ((aft <= x) & (x < fore))
        figure.axes[1].stackplot(x, *curves.values(), labels=curves, colors=(BLUE, ORANGE, GREEN), alpha=0.85)
        figure.axes[1].set(title="Mean mass per metre of each item", xlabel="x (m)", ylabel="t/m")
        figure.axes[1].legend(reverse=True)
    return finish(figure, path)


def _bars(axes: Any, parts: Mapping[str, float], title: str, colour: str) -> None:
    bars = axes.barh(list(parts), list(parts.values()), color=[colour if mass >= 0 else RED for mass in parts.values()])
    axes.bar_label(bars, [f"{mass:,.{0 if abs(mass) >= 100 else 1}f}" for mass in parts.values()], padding=3)
    axes.invert_yaxis()
    axes.use_sticky_edges = min(parts.values()) >= 0
    axes.margins(x=0.18)
    axes.set(title=title, xlabel="t")


def plot_freeboard(result: Freeboard, path: PathLike | None) -> Figure:
    figure, (profile, mark) = new_figure(1, 2, (11, 4.2), width_ratios=(2, 1))
    _profile(profile, result)
    _mark(mark, result)
    return finish(figure, path)


def _profile(axes: Any, result: Freeboard) -> None:
    ship, shares = result.ship, np.linspace(0, 1, 121)
    axes.plot(shares * ship.length, ship.depth + ship.sheer_line(shares), color=INK, label="deck at side")
    standard = np.concatenate([STANDARD_AFT, STANDARD_FORE[-2::-1]]) * (ship.length / 3 + 10) / 1000
    axes.plot(np.linspace(0, ship.length, 7), ship.depth + standard, "o:", color=GREY, label="standard sheer")
    for number, erection in enumerate(ship.erections):
        x = np.linspace(*erection.x, 30).clip(0, ship.length)
        below = sum(item.height for item in ship.lower_tier if erection.upper_tier and item.within(*erection.x))
        base = ship.depth + ship.sheer_line(x / ship.length) + below
        axes.fill_between(x, base, base + erection.height, color=ORANGE, alpha=0.4, label="" if number else "enclosed")
    axes.axhline(result.summer_draft, color=BLUE, label=f"deepest summer draught, {result.summer_draft:.3f} m")
    if result.draft is not None:
        axes.axhline(
            result.draft, color=GREEN if result else RED, linestyle="--", label=f"checked, {result.draft:.3f} m"
        )
    axes.set(
        title=f"Type {result.type}", xlabel="From the aft end of L (m)", ylabel="Above the baseline (m)", ylim=(0, None)
    )
    axes.legend(loc="lower center", ncols=2)


def _mark(axes: Any, result: Freeboard) -> None:
    """The starboard mark to the sizes of regulations 5 and 6, in mm about the centre of the ring."""
    line = {"color": INK, "linewidth": 3, "solid_capstyle": "butt"}
    heights = {
        name: result.summer - value
        for name, value in result.marks.items()
        if name != "WNA" or value > result.marks["W"]
    }
    axes.add_patch(Circle((0, 0), 150, fill=False, edgecolor=INK, linewidth=3))
    axes.plot((-225, 225), (0, 0), **line)
    axes.plot((540, 540), (min(heights.values()), max(heights.values())), **line)
    for name, height in heights.items():
        side = -1 if "F" in name else 1
        axes.plot((540, 540 + 230 * side), (height, height), **line)
        label = f"{name} {result.marks[name]:,.0f}"
        axes.text(540 + 245 * side, height, label, ha="left" if side > 0 else "right", va="center", fontsize=9)
    axes.set(title="Freeboards (mm)", aspect="equal", xlim=(-260, 1100))
    axes.set_axis_off()
