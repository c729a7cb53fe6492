"""Grillages in plan, coloured by their results."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit.core.plotting import finish, new_figure, plain
from hullkit.structure.coloured_lines import draw_coloured_lines
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats


def plot_plans(
    points: Floats,
    views: Mapping[str, Floats],
    *,
    unit: str = "",
    title: str = "",
    path: PathLike | None,
    ax: Axes | None,
) -> Figure:
    """`points` are (beams, samples, 2) in `unit`, and each view has a value at each of them."""
    rows = len(views) // 2
    figure, panels = new_figure(rows, 2, size=(10, 4 * rows), ax=ax, sharex=True, sharey=True)
    segments = list(np.stack([points[:, :-1], points[:, 1:]], axis=2).reshape(-1, 2, 2))
    in_unit = f" ({unit})" if unit else ""
    for axes, (label, values) in zip(panels.flat, views.items(), strict=True):
        peak = float(abs(values).max())
        is_signed = values.min() < 0 < values.max()
        draw_coloured_lines(
            axes,
            segments,
            (values[:, 1:] + values[:, :-1]).ravel() / 2,
            limits=(-peak, peak) if is_signed else (values.min(), values.max()),
            title=f"{label}: {peak:.3g} at most",
            unit="",
            on_users_axes=ax is not None,
        )
        axes.set(xlabel=f"x{in_unit}", ylabel=f"y{in_unit}")
        if ax is None:
            axes.label_outer()
    if title and ax is None:
        figure.suptitle(plain(title))
    return finish(figure, path)
