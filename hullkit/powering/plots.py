"""Plots of the open-water curves and of speed, power and rpm."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from hullkit.core.plotting import BLUE, GREEN, GREY, INK, ORANGE, finish, new_figure
from hullkit.powering import holtrop
from hullkit.powering.prediction import Powering
from hullkit.powering.wageningen import Propeller
from hullkit_geometry.files import PathLike


def plot_open_water(propeller: Propeller, path: PathLike | None) -> Figure:
    figure, axes = new_figure()
    _open_water(axes, propeller)
    return finish(figure, path)


def plot_powering(result: Powering, path: PathLike | None) -> Figure:
    figure, ((drag, power), (blade, engine)) = new_figure(2, 2, (11, 7.5))
    curve = result.curve()
    if result.resistance:
        rows = [holtrop.evaluate(result.resistance.hull_form, speed, result.resistance.method) for speed in curve.speed]
        parts = {name: [getattr(row, name) for row in rows] for name in holtrop.PARTS}
        parts = {name: values for name, values in parts.items() if max(values) > 1e-3 * result.resistance.total}
        drag.stackplot(curve.speed, *parts.values(), labels=parts, alpha=0.85)
        drag.legend(loc="upper left", reverse=True)
    drag.plot(curve.speed, curve.resistance, color=INK)
    drag.set(title="Resistance", xlabel="Speed (kn)", ylabel="kN", ylim=(0, None))

    power.plot(curve.speed, curve.brake_power * (1 + result.keys.sea_margin), color=ORANGE, label="brake, sea margin")
    power.plot(curve.speed, curve.brake_power, color=BLUE, label="brake, calm water")
    power.plot(curve.speed, curve.effective_power, color=GREEN, label="effective")
    power.plot(result.speed, result.engine.ncr, "o", color=INK, label="NCR")
    power.set(title="Power", xlabel="Speed (kn)", ylabel="kW", ylim=(0, None))
    power.legend()

    _open_water(blade, result.propeller)
    blade.axvline(result.calm.advance_ratio, color=GREY, linestyle=":")
    _engine(engine, result)
    return finish(figure, path)


def _open_water(axes: Any, propeller: Propeller) -> None:
    curves = propeller.table()
    for values, label in ((curves.kt, "KT"), (10 * curves.kq, "10 KQ"), (curves.efficiency, "efficiency")):
        axes.plot(curves.j, values, label=label)
    name = f"B{propeller.blades}-{100 * propeller.area_ratio:.0f}"
    title = f"{name}, P/D {propeller.pitch_ratio:.2f}, {propeller.diameter:.2f} m"
    axes.set(title=title, xlabel="Advance ratio J", xlim=(0, None), ylim=(0, None))
    axes.legend()


def _engine(axes: Any, result: Powering) -> None:
    rating, keys = result.engine, result.keys
    rpm, screws = np.linspace(0.75, 1.08, 30) * rating.mcr_rpm, result.screws
    calm = keys.gear_ratio * result.calm.rpm, result.calm.brake_power / screws
    axes.plot(rpm, calm[1] * (rpm / calm[0]) ** 3, color=BLUE, label="light propeller")
    axes.plot(rpm, rating.mcr / screws * (rpm / rating.mcr_rpm) ** 3, color=ORANGE, label="heavy propeller")
    if keys.layout:
        powers, speeds = zip(keys.layout.l1, keys.layout.l2, keys.layout.l4, keys.layout.l3, strict=True)
        axes.fill(speeds, powers, color=GREEN, alpha=0.2, label="layout diagram")
    axes.plot(*calm, "s", color=BLUE, label="calm water")
    axes.plot(rating.ncr_rpm, rating.ncr / screws, "o", color=INK, label="NCR")
    axes.plot(rating.mcr_rpm, rating.mcr / screws, "^", color=INK, label="MCR")
    axes.set(title="Engine", xlabel="Engine speed (rpm)", ylabel="kW per engine")
    axes.legend()
