"""Grillages in plan, coloured by their results."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from hullkit.core.plotting import finish, new_figure, plain
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    from hullkit.structure.grillage.beams import Grillage
    from hullkit.structure.grillage.double_bottom import DoubleBottom


def plot_grillage(grillage: Grillage, path: PathLike | None) -> Figure:
    return finish(
        _plans(grillage, {"Deflection, up": _deflections(grillage), "Bending moment": grillage.moment}, ""), path
    )


def plot_double_bottom(result: DoubleBottom, path: PathLike | None) -> Figure:
    grillage = result.grillage

    def scaled(curves: Floats, peaks: Floats) -> Floats:
        return abs(curves) * (peaks / np.maximum(abs(curves).max(axis=1), 1e-12))[:, None]

    views = {
        "Deflection, up (mm)": 1e3 * _deflections(grillage),
        "Bending moment (MN·m)": grillage.moment / 1e3,
        "Bending stress (MPa)": scaled(grillage.moment, result.bending_stress),
        "Shear stress (MPa)": scaled(grillage.shear, result.shear_stress),
    }
    figure = _plans(grillage, views, " (m)")
    figure.suptitle(plain(f"Double bottom under {result.hold}"))
    return finish(figure, path)


def _deflections(grillage: Grillage) -> Floats:
    """Along each beam, straight between its nodes."""
    at = dict(zip(map(tuple, grillage.nodes.tolist()), grillage.deflection, strict=True))
    return np.array([np.linspace(at[beam.start], at[beam.end], grillage.moment.shape[1]) for beam in grillage.beams])


def _plans(grillage: Grillage, views: dict[str, Floats], unit: str) -> Figure:
    rows = len(views) // 2
    figure, _ = new_figure(rows, 2, size=(10, 4 * rows), sharex=True, sharey=True)
    points = np.array([np.linspace(beam.start, beam.end, grillage.moment.shape[1]) for beam in grillage.beams])
    segments = list(np.stack([points[:, :-1], points[:, 1:]], axis=2).reshape(-1, 2, 2))
    for axes, (title, values) in zip(list(figure.axes), views.items(), strict=True):
        peak, is_signed = float(abs(values).max()), values.min() < 0 < values.max()
        lines = LineCollection(segments, array=(values[:, 1:] + values[:, :-1]).ravel() / 2, linewidths=4)
        lines.set(
            cmap="coolwarm" if is_signed else "viridis",
            clim=(-peak, peak) if is_signed else (values.min(), values.max()),
        )
        axes.add_collection(lines)
        axes.set(title=f"{title}: {peak:.3g} at most", xlabel=f"x{unit}", ylabel=f"y{unit}", aspect="equal")
        axes.title.set_fontsize(10)
        axes.label_outer()
        axes.autoscale_view()
        axes.grid(False)
        figure.colorbar(lines, shrink=0.85)
    return figure
