"""Plots of the lightship and of the weight balance."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit.core.plotting import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, SKY, finish, new_figure
from hullkit.model.loading import Mass
from hullkit_geometry.files import PathLike

COLOURS = (BLUE, ORANGE, GREEN, PURPLE, SKY, GREY)  # red is for a negative mass
Parts = Mapping[str, float]


def plot_balance(lightship: Parts, deadweight: Parts, path: PathLike | None, ax: Axes | None) -> Figure:
    figure, (left, right) = new_figure(1, 2, (11, 3.8), ax=ax)
    _draw_bars(left, lightship, f"Lightship {sum(lightship.values()):,.0f} t", BLUE)
    is_one_panel = isinstance(ax, Axes)
    _draw_bars(left if is_one_panel else right, deadweight, f"Deadweight {sum(deadweight.values()):,.0f} t", ORANGE)
    return finish(figure, path)


def plot_lightship(
    title: str, parts: Parts, groups: Mapping[str, Sequence[Mass]], path: PathLike | None, ax: Axes | None
) -> Figure:
    """`groups` holds the masses of the steel, outfit and machinery, if they have been placed in a ship."""
    if groups:
        figure, (bars, curves) = new_figure(1, 2, (11, 3.8), ax=ax, width_ratios=(2, 3))
        _draw_distribution(curves, groups)
    else:
        figure, bars = new_figure(ax=ax)
    _draw_bars(bars, parts, title, BLUE)
    return finish(figure, path)


def _draw_distribution(axes: Axes, groups: Mapping[str, Sequence[Mass]]) -> None:
    ends = [end for masses in groups.values() for mass in masses for end in mass.extent or ()]
    x = np.linspace(min(ends), max(ends), 1500)
    curves = {group: np.zeros_like(x) for group in groups}
    for group, masses in groups.items():
        for mass in masses:
            if mass.extent:
                aft, fore = mass.extent
                curves[group][(aft <= x) & (x < fore)] += mass.mass / (fore - aft)
    axes.stackplot(x, *curves.values(), labels=list(curves), colors=COLOURS, alpha=0.85)
    axes.set(title="Mean mass per metre of each item", xlabel="x (m)", ylabel="t/m")
    axes.legend(reverse=True)


def _draw_bars(axes: Axes, parts: Parts, title: str, colour: str) -> None:
    """On axes that have bars already, these go below them in the next colour."""
    earlier = len(axes.containers)
    names = [label.get_text() for label in axes.get_yticklabels()] if earlier else []
    if earlier:
        colour = COLOURS[earlier % len(COLOURS)]
    masses = list(parts.values())
    colours = [colour if mass >= 0 else RED for mass in masses]
    bars = axes.barh(len(names) + np.arange(len(parts)), masses, color=colours, label=title)
    axes.bar_label(bars, [f"{mass:,.{0 if abs(mass) >= 100 else 1}f}" for mass in masses], padding=3)
    names += parts
    axes.set_yticks(range(len(names)), names)
    axes.use_sticky_edges = min(masses) >= 0
    axes.margins(x=0.18)
    axes.set(title="Masses" if earlier else title, xlabel="t", ylim=(len(names) - 0.4, -0.6))
    if earlier:
        axes.legend()
