"""Plots of the response to waves."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit.core.plotting import GREY, PALETTE, finish, new_figure, plain
from hullkit.motions.seakeeping.equations import FEWEST_FREQUENCIES, IN_DEGREES, UNITS, EquationsOfMotion
from hullkit.motions.seakeeping.rigid_body import HEAVE
from hullkit.motions.seakeeping.seas import Jonswap
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats

LINE_STYLES = ("-", "--", ":")  # one for each round of the colours
FREQUENCY_LABEL = "Wave frequency (rad/s)"


def plot_raos(
    equations: EquationsOfMotion,
    to_point: Floats,
    sea: Jonswap | None,
    path: PathLike | None,
    ax: Axes | None,
    *,
    place: str,
    loading: str,
) -> Figure:
    """`to_point` (6, 6) carries the motions of G to the `place`."""
    few = len(equations.frequencies) < FEWEST_FREQUENCIES
    omega = equations.frequencies if few else equations.dense_frequencies(2000)
    values = np.abs(equations.solve(omega) @ to_point.T * IN_DEGREES).round(6)
    if sea:
        values = values**2 * sea.spectrum(omega)[:, None, None]
    figure, axes = new_figure(2, 3, (11, 6.4), sharex=True, ax=ax, main=HEAVE)
    whose = "" if ax is None else plain(f" at {place} {loading}".rstrip())
    added = dict(zip(("heave", "roll", "pitch"), equations.damping_ratios, strict=True))
    for index, (panel, (mode, unit)) in enumerate(zip(axes.flat, UNITS.items(), strict=True)):
        for column, heading in enumerate(equations.headings):
            style = "o" if few else LINE_STYLES[len(panel.lines) // len(PALETTE) % len(LINE_STYLES)]
            panel.plot(omega, values[:, column, index], style, linewidth=1.3, label=f"{heading:g}°{whose}")
        damping = f", {100 * added[mode]:g} % damping added" if added.get(mode) else ", no viscous damping"
        panel.set_title(mode.capitalize() + (damping if mode in added and ax is None else ""), fontsize=10)
        panel.autoscale()  # the limits that an earlier result fixed may be too narrow
        panel.set(ylabel=f"({unit})² s" if sea else f"{unit}/m", ylim=(0, None), xlim=(0, None))
    if ax is not None:
        for panel in axes.flat:
            panel.set_xlabel(FREQUENCY_LABEL)
        axes.flat[HEAVE].legend(title="Heading", fontsize="small")
        return finish(figure, path)
    figure.supxlabel(FREQUENCY_LABEL, fontsize=10)
    figure.legend(handles=axes[0, 0].lines, loc="outside right center", title="Heading\n(180° is ahead)")
    what = (
        f"Response spectra, Hs {sea.height:g} m, Tp {sea.peak_period:g} s," if sea else "Response amplitude operators"
    )
    figure.suptitle(f"{what} at {place}")
    return finish(figure, path)


def plot_heave(
    time: Floats,
    heave: Floats,
    wave: Floats | None,
    path: PathLike | None,
    ax: Axes | None,
    *,
    settled: float,
    amplitude: float,
) -> Figure:
    figure, panel = new_figure(size=(10, 4), ax=ax)
    is_first = not panel.lines
    if wave is not None:
        panel.plot(time, wave, color=GREY, linewidth=0.6, label="Wave at G" if is_first else None)
    panel.plot(time, heave, linewidth=1.1, label=f"Heave, ±{amplitude:.3g} m")
    panel.axvspan(time[0], settled, color=GREY, alpha=0.15, linewidth=0, label="Start-up" if is_first else None)
    panel.set(xlabel="Time (s)", ylabel="Height (m)", xmargin=0)
    if ax is None:
        figure.legend(loc="outside upper center", ncols=3, frameon=False)
    else:
        panel.legend(fontsize="small")
    return finish(figure, path)
