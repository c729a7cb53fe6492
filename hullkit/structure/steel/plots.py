"""The parts of the steel mass as bars."""

from collections.abc import Mapping

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit.core.plotting import finish, new_figure
from hullkit_geometry.files import PathLike


def plot_parts(parts: Mapping[str, float], path: PathLike | None, ax: Axes | None) -> Figure:
    """A later result on the same axes has narrower bars, over those of the first."""
    figure, axes = new_figure(size=(8, 3.2), ax=ax)
    height = 0.7 / (1 + len(axes.containers))
    names = [name.capitalize() for name in parts]
    axes.barh(names, list(parts.values()), height=height, label=f"{sum(parts.values()):,.0f} t in all")
    axes.yaxis.set_inverted(True)
    axes.set_xlabel("Steel mass (t)")
    axes.legend(frameon=False)
    return finish(figure, path)
