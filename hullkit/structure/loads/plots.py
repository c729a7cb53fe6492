"""Curves along the ship."""

from __future__ import annotations

from typing import TYPE_CHECKING

from matplotlib.figure import Figure

from hullkit.core.plotting import BLUE, GREEN, GREY, INK, ORANGE, RED, finish, new_figure, plain
from hullkit_geometry.files import PathLike

if TYPE_CHECKING:
    from hullkit.structure.girder_strength import GirderStrength
    from hullkit.structure.loads.girder_loads import GirderLoads

BESIDE = {"loc": "upper left", "bbox_to_anchor": (1, 1), "frameon": False}
MOST_NAMED = 8


def plot_loads(loads: GirderLoads, path: PathLike | None) -> Figure:
    figure, (masses, shear, moment) = new_figure(3, size=(9, 7.5), sharex=True)
    masses.fill_between(loads.x, loads.weight, color=ORANGE, alpha=0.55, linewidth=0, label="weight")
    masses.plot(loads.x, loads.buoyancy, color=BLUE, label="buoyancy")
    masses.set(ylabel="t/m", title=plain(loads.state.loading.name))
    masses.legend(frameon=False)
    for axes, curve, label in ((shear, loads.shear, "Shear (MN)"), (moment, loads.moment, "Moment (MN·m), hogging +")):
        axes.axhline(0, color=GREY, linewidth=0.8)
        axes.plot(loads.x, curve / 1e3, color=INK)
        axes.set_ylabel(label)
    moment.set_xlabel("x (m)")
    return finish(figure, path)


def plot_strength(strength: GirderStrength, path: PathLike | None) -> Figure:
    figure, (moment, shear, usage) = new_figure(3, size=(10, 8), sharex=True)
    x = strength.x
    for axes, name, label in (
        (moment, "moment", "Still-water moment (MN·m)"),
        (shear, "shear", "Still-water shear (MN)"),
    ):
        high, low = getattr(strength, name)
        axes.fill_between(x, low / 1e3, high / 1e3, color="#E2E5E9", label="envelope")
        for title, loads in strength.loadings.items() if len(strength.loadings) <= MOST_NAMED else ():
            axes.plot(loads.x, getattr(loads, name) / 1e3, linewidth=1.2, label=plain(f" {title}"))
        limits = {"permissible": (getattr(strength, f"permissible_{name}"), RED, "--")}
        if getattr(strength.rule_loads, f"still_water_{name}")[0].any():
            limits["rule value"] = getattr(strength.rule_loads, f"still_water_{name}"), GREY, ":"
        for title, ((high, low), colour, style) in limits.items():
            axes.plot(x, high / 1e3, style, color=colour, label=title)
            axes.plot(x, low / 1e3, style, color=colour)
        axes.set_ylabel(label)
    moment.set_title(strength.edition, fontsize=10)
    moment.legend(**BESIDE)
    usage.plot(x, strength.bending_utilisation, color=INK, label="bending")
    usage.plot(x, strength.shear_utilisation, color=GREEN, label="shear")
    usage.axhline(1, color=RED, linestyle="--")
    usage.set(xlabel="x (m)", ylabel="Utilisation, with the wave", ylim=(0, None))
    usage.legend(**BESIDE)
    return finish(figure, path)
