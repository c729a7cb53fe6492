"""Pictures of single floodings."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Protocol

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.typing import ColorType

from hullkit.core.plotting import GREY, INK, RED, finish, new_figure, plain
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats

MOST_NAMES = 5
LONGEST_IN_SECONDS = 300


class ResidualCurve(Protocol):
    @property
    def flooded(self) -> tuple[str, ...]: ...
    @property
    def fate(self) -> str: ...
    @property
    def state(self) -> Equilibrium | None: ...
    @property
    def side(self) -> str: ...
    @property
    def heels(self) -> Floats: ...
    @property
    def gz(self) -> Floats: ...
    @property
    def range(self) -> float: ...
    @property
    def peak(self) -> float: ...
    @property
    def area(self) -> float: ...
    @property
    def limiting_opening(self) -> str | None: ...
    @property
    def s(self) -> float: ...


def plot_residual_curve(case: ResidualCurve, path: PathLike | None, ax: Axes | None) -> Figure:
    figure, axes = new_figure(ax=ax)
    sign = 1 if case.side == "starboard" else -1
    heels = sign * case.heels
    gz = sign * case.gz
    heading = f"{_list_of(case.flooded)} flooded: s = {case.s:.3f}"
    is_alone = ax is None
    axes.axhline(0, color=INK, linewidth=0.8)
    (line,) = axes.plot(heels, gz, label=None if is_alone else f"{heading}, to {case.side}")
    colour = line.get_color()
    if case.state is None:
        height = 0.6 - 0.08 * len(axes.texts)
        ink = RED if is_alone else colour
        axes.text(0.5, height, f"The ship {case.fate}", transform=axes.transAxes, ha="center", color=ink, size=14)
    else:
        rest = sign * case.state.heel
        inside = (heels >= rest - 1e-6) & (heels <= rest + case.range + 1e-6)
        figures = f"range {case.range:.1f}°, peak {case.peak:.3f} m, area {case.area:.4f} m·rad"
        at_rest = f"equilibrium at {abs(rest):.1f}°"
        axes.fill_between(heels[inside], gz[inside], color=colour, alpha=0.2, label=figures if is_alone else None)
        axes.plot(rest, 0, "o", color=INK if is_alone else colour, label=at_rest if is_alone else None)
        if case.limiting_opening:
            label = f"{plain(case.limiting_opening)} goes under"
            axes.axvline(rest + case.range, color=RED if is_alone else colour, linestyle="--", label=label)
    axes.set_ylabel("Righting lever (m)")
    axes.update_datalim([(0, 0), (60, 0)])
    axes.set_xlim(0, axes.dataLim.xmax + 2)
    if not is_alone:
        axes.set_xlabel("Heel (°)")
        axes.legend(fontsize=8)
        return finish(figure, path)
    axes.set(xlabel=f"Heel to {case.side} (°)", title=heading)
    if case.state is not None:
        figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize=9)
    return finish(figure, path)


def plot_added_weight(
    flooded: tuple[str, ...], heels: Floats, gz: Floats, path: PathLike | None, ax: Axes | None
) -> Figure:
    figure, axes = new_figure(ax=ax)
    order = np.argsort(heels)
    axes.axhline(0, color=INK, linewidth=0.8)
    axes.plot(heels[order], gz[order], marker="o", label=f"{_list_of(flooded)} flooded, by added weight")
    axes.set(xlabel="Heel to starboard (°)", ylabel="Righting lever (m)")
    axes.legend(fontsize=9)
    return finish(figure, path)


def plot_flooding_history(
    ending: str,
    times: Floats,
    levels: Mapping[str, Floats],
    states: Sequence[Equilibrium],
    path: PathLike | None,
    ax: Axes | None,
) -> Figure:
    """On the user's axes time is always in seconds, so that a short and a long flooding can share them."""
    figure, ((level_axes, draft_axes), (heel_axes, gm_axes)) = new_figure(2, 2, (10, 6.5), ax=ax, sharex=True)
    unit, seconds = ("min", 60) if ax is None and times[-1] > LONGEST_IN_SECONDS else ("s", 1)
    shown_times = times / seconds
    fate = f"The ship {ending} after {shown_times[-1]:,.1f} {unit}"
    colour: ColorType = INK
    for name, heights in levels.items():
        # The space keeps a name that starts with an underscore in the legend.
        (line,) = level_axes.plot(shown_times, heights, label=f" {plain(name)}")
        colour = line.get_color()
    if ax is not None:
        level_axes.axvline(shown_times[-1], color=colour, linestyle=":", label=fate)
    level_axes.legend(fontsize=8, ncols=1 + len(levels) // 8)
    draft_axes.plot(shown_times, [state.draft_aft for state in states], label="aft")
    draft_axes.plot(shown_times, [state.draft for state in states], label="amidships")
    draft_axes.plot(shown_times, [state.draft_fwd for state in states], label="forward")
    draft_axes.legend(fontsize=8)
    heel_axes.plot(shown_times, np.round([state.heel for state in states], 6))
    gm_axes.plot(shown_times, [state.gm for state in states])
    if any(state.gm < 0 for state in states):
        gm_axes.axhline(0, color=GREY, linewidth=0.8)
    level_axes.set_ylabel("Water level above baseline (m)")
    draft_axes.set_ylabel("Draught (m)")
    heel_axes.set(xlabel=f"Time ({unit})", ylabel="Heel, starboard down (°)")
    gm_axes.set(xlabel=f"Time ({unit})", ylabel="GM upright, water as added weight (m)")
    if ax is None:
        figure.suptitle(fate)
    else:
        level_axes.set_xlabel(f"Time ({unit})")
    return finish(figure, path)


def _list_of(names: tuple[str, ...]) -> str:
    more = f" and {len(names) - MOST_NAMES} more" if len(names) > MOST_NAMES else ""
    return plain(", ".join(names[:MOST_NAMES])) + more if names else "Nothing"
