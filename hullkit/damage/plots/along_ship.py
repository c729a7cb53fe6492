"""Pictures of many damages along the ship."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from hullkit.core.plotting import BLUE, GREEN, GREY, INK, ORANGE, RED, finish, new_figure, plain
from hullkit_geometry.body import Body
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats

ALONG = "Distance from the aft perpendicular (m)"
MARKERS = "o^sDv"  # one for each study that shares the axes
NARROWEST_NUMBERED_ZONE = 0.02  # of the subdivision length


class ZoneGroups(NamedTuple):
    """One draught's mean s, by the first and the last zone of each group."""

    title: str
    mean_s: Mapping[tuple[int, int], float]


class CaseMeasure(NamedTuple):
    label: str
    values: Floats  # one for each case
    limits: Collection[float]


class FloodableCurves(NamedTuple):
    x: Floats
    floodable: Floats
    permissible: Floats
    draft: float
    bulkheads: Sequence[float]
    passed: Sequence[bool]  # for each compartment between the bulkheads


def plot_zone_triangles(
    title: str, limits: Sequence[float], drafts: Sequence[ZoneGroups], path: PathLike | None, ax: Axes | None
) -> Figure:
    """A group of zones is the cell of the damages, by centre and length, that open just those.

    On axes that hold an index already, the triangle hangs below the baseline, as that one's mirror image.
    """
    figure, panels = new_figure(len(drafts), 1, (9, 8), ax=ax, sharex=True)
    x = np.array(limits)
    s_label = "s, averaged over penetration and height"
    for axes, groups in zip(panels, drafts, strict=True):
        is_second = any(isinstance(drawn, PolyCollection) for drawn in axes.collections)
        cells = [_cell(x, first, last) * (1, -1 if is_second else 1) for first, last in groups.mean_s]
        mean_s = list(groups.mean_s.values())
        shading = PolyCollection(cells, array=mean_s, cmap="RdYlBu", clim=(0, 1), edgecolors="white", linewidths=0.8)
        axes.add_collection(shading)
        axes.set_xlim(axes.dataLim.intervalx)
        axes.set_ylim(1.03 * axes.dataLim.intervaly)
        axes.set_ylabel("Damage length (m)")
        axes.yaxis.set_major_formatter(lambda length, _: f"{abs(length):g}")
        axes.grid(False)
        heading = f"{axes.get_title('left')}\nBelow: {groups.title}" if is_second else groups.title
        axes.set_title(heading, size=10, loc="left")
        if ax is not None and not is_second:
            axes.set_xlabel(ALONG)
            axes.figure.colorbar(shading, cax=axes.inset_axes((1.02, 0, 0.02, 1)), label="mean s")
    if ax is None:
        _number_zones(panels[-1], x)
        figure.colorbar(shading, ax=panels, label=s_label, shrink=0.6)
        figure.suptitle(title)
    return finish(figure, path)


def _cell(x: Floats, first: int, last: int) -> Floats:
    ends = [(x[first], x[last + 1]), (x[first + 1], x[last + 1]), (x[first + 1], x[last]), (x[first], x[last])]
    return np.array([((aft + fore) / 2, fore - aft) for aft, fore in ends if fore >= aft])


def _number_zones(axes: Axes, x: Floats) -> None:
    wide = np.flatnonzero(np.diff(x) > NARROWEST_NUMBERED_ZONE * (x[-1] - x[0]))
    zones = axes.secondary_xaxis(-0.17)
    zones.set_xticks((x[wide] + x[wide + 1]) / 2, [str(zone + 1) for zone in wide])
    zones.set_xticks(x, minor=True)
    zones.tick_params(which="major", length=0)
    zones.tick_params(which="minor", length=6)
    zones.set_xlabel(f"{ALONG}, and zones")


def plot_rule_margins(
    title: str,
    ends: tuple[float, float],
    middles: Sequence[float],
    passed: Sequence[bool],
    measures: Sequence[CaseMeasure],
    path: PathLike | None,
    ax: Axes | None,
) -> Figure:
    figure, panels = new_figure(len(measures), 1, (9, 7), ax=ax, main=len(measures) - 1, sharex=True)
    colours = [BLUE if is_met else RED for is_met in passed]
    heading = f"{plain(title)}: {colours.count(RED)} of {len(passed)} cases fail (red)"
    for axes, measure in zip(panels, measures, strict=True):
        marker = MARKERS[len(axes.collections) % len(MARKERS)]
        axes.scatter(
            middles, measure.values, s=14, c=colours, marker=marker, alpha=0.7, lw=0, clip_on=False, label=heading
        )
        for limit in measure.limits:
            axes.axhline(limit, color=INK, linestyle="--", linewidth=0.9)
        axes.update_datalim([(end, 0) for end in ends])
        axes.set_xlim(axes.dataLim.intervalx)
        axes.set_ylim(0, 1.05 * axes.dataLim.ymax)
        axes.set_ylabel(measure.label)
    panels[-1].set_xlabel("Middle of the flooded spaces, from the aft perpendicular (m)")
    if ax is None:
        figure.suptitle(f"{heading}; limits dashed")
    else:
        panels[-1].legend(fontsize=8)
    return finish(figure, path)


def plot_floodable_length(curves: FloodableCurves, hull: Body, path: PathLike | None, ax: Axes | None) -> Figure:
    figure, (axes, profile) = new_figure(2, 1, (9, 6), ax=ax, sharex=True, height_ratios=(4, 1))
    is_first = not axes.has_data()
    at_draft = "" if ax is None else f" at {curves.draft:.2f} m"
    (line,) = axes.plot(curves.x, curves.floodable, label=f"floodable length{at_draft}")
    if not np.array_equal(curves.floodable, curves.permissible):
        style = {"color": ORANGE} if ax is None else {"color": line.get_color(), "linestyle": "--"}
        axes.plot(curves.x, curves.permissible, label=f"permissible length{at_draft}", **style)
    for place in (0, -1):
        axes.plot([curves.bulkheads[place], curves.x[place]], [0, curves.floodable[place]], color=GREY, linestyle=":")
    labels = {True: "compartment", False: "compartment too long"} if is_first else {}
    for (aft, fore), is_met in zip(pairwise(curves.bulkheads), curves.passed, strict=True):
        triangle = [aft, (aft + fore) / 2, fore], [0, fore - aft, 0]
        axes.fill(*triangle, color=GREEN if is_met else RED, alpha=0.3, label=labels.pop(is_met, None))
    axes.set_ylabel("Length (m)")
    axes.set_ylim(0, 1.05 * axes.dataLim.ymax)
    axes.legend(fontsize=9)
    if ax is None:
        axes.set_title(f"Floodable length at a draught of {curves.draft:.2f} m")
    else:
        axes.set_xlabel(ALONG)

    profile.add_collection(LineCollection(list(hull.cut_segments(1, 1e-6)[..., ::2]), color=INK, linewidth=1))
    for x in curves.bulkheads[1:-1]:
        heights = hull.cut_segments(0, x)[..., 2]
        profile.plot([x, x], [heights.min(), heights.max()], color=INK, linewidth=1)
    profile.axhline(curves.draft, color=BLUE, linewidth=0.8)
    profile.autoscale()
    profile.grid(False)
    profile.set(xlabel=ALONG, ylabel="z (m)")
    return finish(figure, path)
