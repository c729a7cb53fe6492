"""Curves along the ship. On a user's axes each result takes the next colour, and a legend names it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple, Protocol

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit.core.plotting import BLUE, GREEN, GREY, INK, ORANGE, RED, finish, new_figure, plain
from hullkit.structure.rules.arrays import Pair
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats

BESIDE = {"loc": "upper left", "bbox_to_anchor": (1, 1), "frameon": False}
MOST_NAMED = 8  # loading conditions; more are shown by their envelope alone


class LoadCurves(Protocol):
    @property
    def x(self) -> Floats: ...
    @property
    def weight(self) -> Floats: ...
    @property
    def buoyancy(self) -> Floats: ...
    @property
    def shear(self) -> Floats: ...
    @property
    def moment(self) -> Floats: ...


class StillWater(NamedTuple):
    """The moments or the shear forces along the ship. Each loading condition has its own x and its curve."""

    loadings: Mapping[str, tuple[Floats, Floats]]
    envelope: Pair
    permissible: Pair
    rule_value: Pair


def plot_loads(loads: LoadCurves, name: str, path: PathLike | None, ax: Axes | None) -> Figure:
    figure, (masses, shear, moment) = new_figure(3, size=(9, 7.5), ax=ax, main=2, sharex=True)
    masses.fill_between(loads.x, loads.weight, color=ORANGE, alpha=0.55, linewidth=0, label="weight")
    masses.plot(loads.x, loads.buoyancy, color=BLUE, label="buoyancy")
    masses.set(ylabel="t/m", title=plain(name))
    masses.legend(frameon=False)
    panels = (shear, loads.shear, "Shear (MN)"), (moment, loads.moment, "Moment (MN·m), hogging +")
    for axes, curve, label in panels:
        axes.axhline(0, color=GREY, linewidth=0.8)
        axes.plot(loads.x, curve / 1e3, color=INK if ax is None else None, label=_label(name))
        axes.set_ylabel(label)
    moment.set_xlabel("x (m)")
    if ax is not None:
        moment.legend(frameon=False)
    return finish(figure, path)


def plot_rule_loads(
    x: Floats,
    moments: Mapping[str, Pair],
    shears: Mapping[str, Pair],
    *,
    title: str,
    name: str,
    path: PathLike | None,
    ax: Axes | None,
) -> Figure:
    figure, (moment, shear) = new_figure(2, size=(9, 6.5), ax=ax, sharex=True)
    prefix = "" if ax is None else f"{name}: "
    for axes, pairs, label in ((moment, moments, "Moment (MN·m), hogging +"), (shear, shears, "Shear (MN)")):
        axes.axhline(0, color=GREY, linewidth=0.8)
        for load, pair in pairs.items():
            _plot_pair(axes, x, pair, prefix + load)
        axes.set_ylabel(label)
        axes.legend(**(BESIDE if ax is None else {"fontsize": "small"}))
    (shear if ax is None else moment).set_xlabel("x (m)")
    if ax is None:
        moment.set_title(plain(title), fontsize=10)
    return finish(figure, path)


def plot_strength(
    x: Floats,
    moments: StillWater,
    shears: StillWater,
    *,
    bending_utilisation: Floats,
    shear_utilisation: Floats,
    title: str,
    name: str,
    path: PathLike | None,
    ax: Axes | None,
) -> Figure:
    figure, (moment, shear, usage) = new_figure(3, size=(10, 8), ax=ax, main=2, sharex=True)
    _plot_still_water(moment, x, moments, "Still-water moment (MN·m)")
    _plot_still_water(shear, x, shears, "Still-water shear (MN)")
    moment.set_title(plain(title), fontsize=10)
    moment.legend(**BESIDE)
    usage.axhline(1, color=RED, linestyle="--")
    usage.set(xlabel="x (m)", ylabel="Utilisation, with the wave")
    if ax is None:
        usage.plot(x, bending_utilisation, color=INK, label="bending")
        usage.plot(x, shear_utilisation, color=GREEN, label="shear")
        usage.set_ylim(bottom=0)
        usage.legend(**BESIDE)
    else:
        (line,) = usage.plot(x, bending_utilisation, label=_label(f"{name} bending"))
        usage.plot(x, shear_utilisation, ":", color=line.get_color(), label=_label(f"{name} shear"))
        usage.legend(frameon=False)
    return finish(figure, path)


def _plot_still_water(axes: Axes, x: Floats, loads: StillWater, label: str) -> None:
    high, low = loads.envelope
    axes.fill_between(x, low / 1e3, high / 1e3, color="#E2E5E9", label="envelope")
    if len(loads.loadings) <= MOST_NAMED:
        for name, (stations, curve) in loads.loadings.items():
            axes.plot(stations, curve / 1e3, linewidth=1.2, label=_label(name))
    _plot_pair(axes, x, loads.permissible, "permissible", colour=RED, style="--")
    if loads.rule_value[0].any():
        _plot_pair(axes, x, loads.rule_value, "rule value", colour=GREY, style=":")
    axes.set_ylabel(label)


def _plot_pair(axes: Axes, x: Floats, pair: Pair, name: str, colour: str | None = None, style: str = "-") -> None:
    high, low = pair
    (line,) = axes.plot(x, high / 1e3, style, color=colour, label=_label(name))
    axes.plot(x, low / 1e3, style, color=line.get_color())


def _label(name: str) -> str:
    """The space keeps matplotlib from hiding a name that starts with an underscore."""
    return plain(f" {name.strip()}")
