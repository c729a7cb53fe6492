"""Plots of resistance, of the open-water curves, and of speed, power and rpm."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit.core.plotting import BLUE, GREEN, GREY, INK, ORANGE, PALETTE, finish, new_figure
from hullkit.model.settings.propulsion import Rating
from hullkit_geometry.files import PathLike

POWER_PANEL = 1
RESISTANCE_BAR = "resistance"


@dataclass(frozen=True, eq=False, kw_only=True)
class PoweringDiagram:
    """`parts` are those of the resistance at the speeds of `curve`. Each rating is one engine's (kW, rpm)."""

    curve: pd.DataFrame
    parts: Mapping[str, Sequence[float]]
    sea_margin: float
    speed: float
    total_ncr: float
    propeller: str
    open_water: pd.DataFrame
    advance_ratio: float
    calm: Rating
    ncr: Rating
    mcr: Rating
    layout: Sequence[Rating]


def plot_resistance(parts: Mapping[str, float], label: str, path: PathLike | None, ax: Axes | None) -> Figure:
    figure, axes = new_figure(size=(9, 2.6), ax=ax)
    earlier = [text for text in axes.texts if text.get_gid() == RESISTANCE_BAR]
    row = -len(earlier)
    total = 0.0
    for (name, force), colour in zip(parts.items(), cycle(PALETTE)):
        axes.barh(row, force, height=0.5, left=total, color=colour, label=None if earlier else name)
        total += force
    axes.text(0, row + 0.28, f" {label}: {total:,.1f} kN", va="bottom", gid=RESISTANCE_BAR)
    axes.set(xlabel="Resistance (kN)", yticks=[], ylim=(row - 0.9, 0.7))
    axes.legend(loc="lower left", ncols=4, fontsize="small", frameon=False)
    return finish(figure, path)


def plot_open_water(curves: pd.DataFrame, propeller: str, path: PathLike | None, ax: Axes | None) -> Figure:
    figure, axes = new_figure(ax=ax)
    _draw_open_water(axes, curves, propeller, is_shared=ax is not None)
    return finish(figure, path)


def plot_powering(diagram: PoweringDiagram, path: PathLike | None, ax: Axes | None) -> Figure:
    figure, ((resistance, power), (propeller, engine)) = new_figure(2, 2, (11, 7.5), ax=ax, main=POWER_PANEL)
    _draw_resistance(resistance, diagram)
    _draw_power(power, diagram, is_shared=ax is not None)
    _draw_open_water(propeller, diagram.open_water, diagram.propeller, is_shared=ax is not None)
    propeller.axvline(diagram.advance_ratio, color=GREY, linestyle=":")
    _draw_engine(engine, diagram)
    return finish(figure, path)


def _start_at_zero(axes: Axes) -> None:
    axes.autoscale()  # the limits that an earlier result fixed may be too narrow
    axes.set_ylim(bottom=0)


def _draw_resistance(axes: Axes, diagram: PoweringDiagram) -> None:
    curve = diagram.curve
    if diagram.parts:
        axes.stackplot(curve.speed, *diagram.parts.values(), labels=list(diagram.parts), alpha=0.85)
        axes.legend(loc="upper left", reverse=True)
    axes.plot(curve.speed, curve.resistance, color=INK)
    axes.set(title="Resistance", xlabel="Speed (kn)", ylabel="kN")
    _start_at_zero(axes)


def _draw_power(axes: Axes, diagram: PoweringDiagram, is_shared: bool) -> None:
    curve = diagram.curve
    whose = f" ({diagram.propeller})" if is_shared else ""
    axes.plot(curve.speed, curve.brake_power, label=f"brake, calm water{whose}")
    axes.plot(curve.speed, curve.brake_power * (1 + diagram.sea_margin), label=f"brake, sea margin{whose}")
    axes.plot(curve.speed, curve.effective_power, label=f"effective{whose}")
    axes.plot(diagram.speed, diagram.total_ncr, "o", color=INK, label=f"NCR at {diagram.speed:.4g} kn")
    axes.set(title="Power", xlabel="Speed (kn)", ylabel="kW")
    _start_at_zero(axes)
    axes.legend(fontsize="small" if is_shared else None)


def _draw_open_water(axes: Axes, curves: pd.DataFrame, propeller: str, is_shared: bool) -> None:
    for values, label in ((curves.kt, "KT"), (10 * curves.kq, "10 KQ"), (curves.efficiency, "efficiency")):
        axes.plot(curves.j, values, label=f"{label} ({propeller})" if is_shared else label)
    axes.set(title="Open-water curves" if is_shared else propeller, xlabel="Advance ratio J")
    _start_at_zero(axes)
    axes.set_xlim(left=0)
    axes.legend(fontsize="small" if is_shared else None)


def _draw_engine(axes: Axes, diagram: PoweringDiagram) -> None:
    calm_power, calm_rpm = diagram.calm
    ncr, ncr_rpm = diagram.ncr
    mcr, mcr_rpm = diagram.mcr
    rpm = np.linspace(0.75, 1.08, 30) * mcr_rpm
    axes.plot(rpm, calm_power * (rpm / calm_rpm) ** 3, color=BLUE, label="light propeller")
    axes.plot(rpm, mcr * (rpm / mcr_rpm) ** 3, color=ORANGE, label="heavy propeller")
    if diagram.layout:
        powers, speeds = zip(*diagram.layout, strict=True)
        axes.fill(speeds, powers, color=GREEN, alpha=0.2, label="layout diagram")
    axes.plot(calm_rpm, calm_power, "s", color=BLUE, label="calm water")
    axes.plot(ncr_rpm, ncr, "o", color=INK, label="NCR")
    axes.plot(mcr_rpm, mcr, "^", color=INK, label="MCR")
    axes.set(title="Engine", xlabel="Engine speed (rpm)", ylabel="kW per engine")
    axes.legend()
