"""Pictures of many damages along the ship."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection

from hullkit.core.plotting import BLUE, GREEN, GREY, INK, ORANGE, RED, finish, new_figure
from hullkit.damage.flooding.boundaries import space_extents
from hullkit.damage.rules.criteria import SPAN
from hullkit_geometry.files import PathLike

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from hullkit.damage.deterministic.rule_study import Judged, RuleStudy
    from hullkit.damage.floodable_length import FloodableLength
    from hullkit.damage.solas.attained_index import SubdivisionIndex
    from hullkit.damage.solas.partial_index import PartialIndex

ALONG = "Distance from the aft perpendicular (m)"


def triangles(index: SubdivisionIndex, parts: Sequence[PartialIndex], path: PathLike | None) -> Figure:
    """A group of zones is the cell of the damages, by centre and length, that open just those."""
    figure, panels = new_figure(len(parts), 1, (9, 8), sharex=True)
    x = np.array(index.zones)
    for axes, part in zip(panels, parts, strict=True):
        sums: dict[tuple[int, int], np.ndarray] = defaultdict(lambda: np.zeros(2))
        for case in part.cases:
            sums[case.damage.first, case.damage.last] += case.chance, case.chance * case.outcome.s
        cells = []
        for a, c in sums:
            ends = [(x[a], x[c + 1]), (x[a + 1], x[c + 1]), (x[a + 1], x[c]), (x[a], x[c])]
            cells.append([((aft + fore) / 2, fore - aft) for aft, fore in ends if fore >= aft])
        mean_s = [survived / chance for chance, survived in sums.values()]
        shading = PolyCollection(cells, array=mean_s, cmap="RdYlBu", clim=(0, 1), edgecolors="white", linewidths=0.8)
        axes.add_collection(shading)
        axes.set(xlim=(x[0], x[-1]), ylim=(0, 1.03 * max(corner[1] for cell in cells for corner in cell)))
        axes.set_ylabel("Damage length (m)")
        axes.grid(False)
        condition = part.condition
        title = f"{condition.name.capitalize()} draught {condition.draft:.2f} m, GM {condition.gm:.2f} m"
        axes.set_title(f"{title}: index {part.value:.4f}", size=10, loc="left")
    wide = np.flatnonzero(np.diff(x) > 0.02 * index.length)
    zones = panels[-1].secondary_xaxis(-0.17)
    zones.set_xticks((x[wide] + x[wide + 1]) / 2, wide + 1)
    zones.set_xticks(x, minor=True)
    zones.tick_params(which="major", length=0)
    zones.tick_params(which="minor", length=6)
    zones.set_xlabel(f"{ALONG}, and zones")
    figure.colorbar(shading, ax=panels, label="s, averaged over penetration and height", shrink=0.6)
    figure.suptitle(f"SOLAS {index.edition}: A = {index.attained:.4f}, R = {index.required:.4f}")
    return finish(figure, path)


def rule_margins(study: RuleStudy, cases: Sequence[Judged], path: PathLike | None) -> Figure:
    figure, panels = new_figure(3, 1, (9, 7), sharex=True)
    ship = cases[0].loaded.ship
    extents = space_extents(ship)
    volumes = cases[0].loaded.capacities
    middles = [
        np.average([np.mean(extents[name]) for name in case.spaces], weights=[volumes[n] + 1e-9 for n in case.spaces])
        for case in cases
    ]
    colours = [BLUE if case.checks.passed else RED for case in cases]
    limits = {check.required for case in cases for check in case.checks if check.name == "heel"}
    rows: tuple[tuple[str, list[float], set[float]], ...] = (
        ("Heel (°)", [abs(case.residual.heel) for case in cases], limits),
        ("Range (°)", [case.residual.range for case in cases], {SPAN}),
        ("Peak GZ within 20° (m)", [case.residual.peak(SPAN) for case in cases], {0.1}),
    )
    for axes, (label, values, lines) in zip(panels, rows, strict=True):
        axes.scatter(middles, values, s=14, c=colours, alpha=0.7, linewidths=0, clip_on=False)
        for line in lines:
            axes.axhline(line, color=INK, linestyle="--", linewidth=0.9)
        axes.set_ylabel(label)
        axes.set_ylim(bottom=0)
    panels[-1].set(xlabel="Middle of the flooded spaces, from the aft perpendicular (m)")
    panels[-1].set_xlim(ship.hull.body.bounds[0][0], ship.hull.body.bounds[1][0])
    figure.suptitle(f"{study.title}: {colours.count(RED)} of {len(cases)} cases fail (red); limits dashed")
    return finish(figure, path)


def floodable_curves(curve: FloodableLength, path: PathLike | None) -> Figure:
    figure, (axes, profile) = new_figure(2, 1, (9, 6), sharex=True, height_ratios=(4, 1))
    axes.plot(curve.x, curve.floodable, color=BLUE, label="floodable length")
    if not np.array_equal(curve.floodable, curve.permissible):
        axes.plot(curve.x, curve.permissible, color=ORANGE, label="permissible length")
    for end, place in ((curve.bulkheads[0], 0), (curve.bulkheads[-1], -1)):
        axes.plot([end, curve.x[place]], [0, curve.floodable[place]], color=GREY, linestyle=":")
    labels = {True: "compartment", False: "compartment too long"}
    for (aft, fore), check in zip(pairwise(curve.bulkheads), curve.checks, strict=True):
        colour = GREEN if check.passed else RED
        label = labels.pop(check.passed, None)
        axes.fill([aft, (aft + fore) / 2, fore], [0, fore - aft, 0], color=colour, alpha=0.3, label=label)
    axes.set(ylabel="Length (m)", title=f"Floodable length at a draught of {curve.draft:.2f} m")
    axes.set_ylim(bottom=0)
    axes.legend(fontsize=9)
    body = curve.hull.body
    profile.add_collection(LineCollection(list(body.cut_segments(1, 1e-6)[..., ::2]), color=INK, linewidth=1))
    for x in curve.bulkheads[1:-1]:
        heights = body.cut_segments(0, x)[..., 2]
        profile.plot([x, x], [heights.min(), heights.max()], color=INK, linewidth=1)
    profile.axhline(curve.draft, color=BLUE, linewidth=0.8)
    profile.autoscale()
    profile.grid(False)
    profile.set(xlabel=ALONG, ylabel="z (m)")
    return finish(figure, path)
