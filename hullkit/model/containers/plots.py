"""The picture of a loading condition's containers."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit.core.plotting import finish, new_figure
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats


def plot_stow_profile(centres: Floats, sizes: Floats, label: str, path: PathLike | None, ax: Axes | None) -> Figure:
    """The containers from the side. Those abreast of one another are drawn once."""
    figure, axes = new_figure(size=(10, 3.4), ax=ax)
    x, z, length, height = np.unique(np.column_stack([centres[:, ::2], sizes[:, ::2]]).round(3), axis=0).T
    if len(x):
        axes.bar(x, height, length, z - height / 2, alpha=0.6, edgecolor="white", linewidth=0.5, label=label)
        axes.use_sticky_edges = False
        axes.legend(loc="lower left", bbox_to_anchor=(0, 1), frameon=False, ncols=2)
    else:
        axes.text(0.5, 0.5, "No containers", transform=axes.transAxes, ha="center")
    axes.set(xlabel="x (m)", ylabel="z (m)", aspect="equal")
    return finish(figure, path)
