"""Plots of the response to waves and of heave compensation."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.figure import Figure

from hullkit.core.plotting import BLUE, GREY, PALETTE, finish, new_figure
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Point

if TYPE_CHECKING:
    from hullkit.motions.hoisting.system import Hoisting
    from hullkit.motions.seakeeping.histories import HeaveHistory
    from hullkit.motions.seakeeping.response import Raos
    from hullkit.motions.seakeeping.seas import Jonswap


def plot_raos(raos: Raos, path: PathLike | None, point: Point | None, sea: Jonswap | None) -> Figure:
    from hullkit.motions.seakeeping.response import FEWEST_FREQUENCIES, IN_DEGREES, UNITS

    few = len(raos.frequencies) < FEWEST_FREQUENCIES
    omega = raos.frequencies if few else raos._dense_frequencies(2000)
    values = np.abs(raos._solved(omega) @ raos._carried_to(point).T * IN_DEGREES).round(6)
    if sea:
        values = values**2 * sea.spectrum(omega)[:, None, None]
    figure, axes = new_figure(2, 3, (11, 6.4), sharex=True)
    added = dict(zip(("heave", "roll", "pitch"), raos.damping_ratios, strict=True))
    for index, (panel, (mode, unit)) in enumerate(zip(axes.flat, UNITS.items(), strict=True)):
        for column, heading in enumerate(raos.headings):
            style = "o" if few else ("-", "--", ":")[column // len(PALETTE) % 3]
            panel.plot(omega, values[:, column, index], style, linewidth=1.3, label=f"{heading:g}°")
        damping = f", {100 * added[mode]:g} % damping added" if added.get(mode) else ", no viscous damping"
        panel.set_title(mode.capitalize() + (damping if mode in added else ""), fontsize=10)
        panel.set(ylabel=f"({unit})² s" if sea else f"{unit}/m", ylim=(0, None), xlim=(0, None))
    figure.supxlabel("Wave frequency (rad/s)", fontsize=10)
    figure.legend(handles=axes[0, 0].lines, loc="outside right center", title="Heading\n(180° is ahead)")
    what = (
        f"Response spectra, Hs {sea.height:g} m, Tp {sea.peak_period:g} s," if sea else "Response amplitude operators"
    )
    figure.suptitle(f"{what} at {'G' if point is None else '({:g}, {:g}, {:g})'.format(*point)}")
    return finish(figure, path)


def plot_heave(history: HeaveHistory, path: PathLike | None) -> Figure:
    figure, panel = new_figure(size=(10, 4))
    if history.wave is not None:
        panel.plot(history.time, history.wave, color=GREY, linewidth=0.6, label="Wave at G")
    panel.plot(history.time, history.heave, color=BLUE, linewidth=1.1, label="Heave")
    panel.axvspan(history.time[0], history.settled, color=GREY, alpha=0.15, linewidth=0, label="Start-up")
    panel.set(xlabel="Time (s)", ylabel="Height (m)", xlim=history.time[[0, -1]])
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    return finish(figure, path)


def plot_hoisting(runs: Sequence[Hoisting], path: PathLike | None) -> Figure:
    figure, (crown, hook, bit) = new_figure(3, 1, (9, 7), sharex=True)
    for run in runs:
        shown = run.time >= run.settled
        time = run.time[shown]
        crown.plot(time, run.crown[shown], label=f"{run.compensation.capitalize()}: {run.reduction:z.1%} less")
        hook.plot(time, run.hook_load[shown], linewidth=1.1)
        bit.plot(time, run.weight_on_bit[shown], linewidth=1.1)
    crown.plot(time, run.heave[shown], ":", color="black", linewidth=1, label="Deck")
    crown.set(ylabel="Crown block (m)")
    hook.set(ylabel="Hook load (kN)")
    bit.set(ylabel="Weight on bit (kN)", xlabel="Time (s)", xlim=time[[0, -1]])
    figure.legend(loc="outside upper center", ncols=4, frameon=False)
    return finish(figure, path)
