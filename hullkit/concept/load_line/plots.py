"""The deck line with its draughts, and the load line mark."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from hullkit.concept.load_line.sheer import standard_sheer
from hullkit.concept.load_line.ship import LoadLineShip
from hullkit.core.plotting import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SKY, finish, new_figure
from hullkit_geometry.files import PathLike

FURTHER_COLOURS = (PURPLE, SKY, ORANGE, GREY)  # each for all of a ship that joins others on the same axes
DECK = "deck line"  # marks those ships' lines, to count them


@dataclass(frozen=True, kw_only=True)
class Assignment:
    """Draughts in metres, and the marks' freeboards in mm."""

    ship: LoadLineShip
    type: str
    summer_draft: float
    checked_draft: float | None
    passed: bool
    marks: Mapping[str, float]


def plot_freeboard(assignment: Assignment, path: PathLike | None, ax: Axes | None) -> Figure:
    figure, (profile, mark) = new_figure(1, 2, (11, 4.2), ax=ax, width_ratios=(2, 1))
    _draw_profile(profile, assignment)
    _draw_mark(mark, assignment.marks)
    return finish(figure, path)


def _draw_profile(axes: Axes, assignment: Assignment) -> None:
    ship = assignment.ship
    earlier = len([line for line in axes.lines if line.get_gid() == DECK])
    colour = FURTHER_COLOURS[(earlier - 1) % len(FURTHER_COLOURS)] if earlier else None
    fractions = np.linspace(0, 1, 121)
    deck = ship.depth + ship.sheer_line(fractions)
    axes.plot(
        fractions * ship.length, deck, color=colour or INK, gid=DECK, label=f"deck at side, type {assignment.type}"
    )
    standard = ship.depth + standard_sheer(ship.length) / 1000
    axes.plot(
        np.linspace(0, ship.length, 7), standard, "o:", color=colour or GREY, label="" if earlier else "standard sheer"
    )
    for number, erection in enumerate(ship.erections):
        x = np.linspace(erection.x[0], erection.x[1], 30).clip(0, ship.length)
        below = sum(item.height for item in ship.lower_tier if erection.upper_tier and item.within(*erection.x))
        base = ship.depth + ship.sheer_line(x / ship.length) + below
        label = "" if number or earlier else "enclosed"
        axes.fill_between(x, base, base + erection.height, color=colour or ORANGE, alpha=0.4, label=label)
    deepest = assignment.summer_draft
    axes.axhline(deepest, color=colour or BLUE, label=f"deepest summer draught, {deepest:.3f} m")
    if (checked := assignment.checked_draft) is not None:
        label = f"checked, {checked:.3f} m: {'pass' if assignment.passed else 'FAIL'}"
        axes.axhline(checked, color=colour or (GREEN if assignment.passed else RED), linestyle="--", label=label)
    axes.set(title="Freeboard", xlabel="From the aft end of L (m)", ylabel="Above the baseline (m)")
    axes.autoscale(axis="y")
    axes.set_ylim(bottom=0)
    axes.legend(loc="lower center", ncols=2, fontsize="small")


def _draw_mark(axes: Any, marks: Mapping[str, float]) -> None:
    """The starboard mark to the sizes of regulations 5 and 6, in mm about the centre of the ring."""
    line = {"color": INK, "linewidth": 3, "solid_capstyle": "butt"}
    heights = {name: marks["S"] - value for name, value in marks.items() if name != "WNA" or value > marks["W"]}
    axes.add_patch(Circle((0, 0), 150, fill=False, edgecolor=INK, linewidth=3))
    axes.plot((-225, 225), (0, 0), **line)
    axes.plot((540, 540), (min(heights.values()), max(heights.values())), **line)
    for name, height in heights.items():
        side = -1 if name in ("TF", "F") else 1
        axes.plot((540, 540 + 230 * side), (height, height), **line)
        label = f"{name} {marks[name]:,.0f}"
        axes.text(540 + 245 * side, height, label, ha="left" if side > 0 else "right", va="center", fontsize=9)
    axes.set(title="Freeboards (mm)", aspect="equal", xlim=(-260, 1100))
    axes.set_axis_off()
