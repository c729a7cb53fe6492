"""Members drawn as lines whose colour gives a value, for sections and grillages alike."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from hullkit_geometry.numbers import Floats

LINE_WIDTH = 4.0
LATER_COLOURS = ("autumn", "cool", "copper")


def draw_coloured_lines(
    axes: Axes,
    segments: Sequence[Floats],
    values: Floats,
    *,
    limits: tuple[float, float],
    title: str,
    unit: str,
    on_users_axes: bool,
) -> None:
    """A later result on the same axes is drawn finer, over the first, with colours and a scale of its own."""
    earlier = len(axes.collections)
    low, high = limits
    first_colours = "coolwarm" if low < 0 < high else "viridis"
    colours = LATER_COLOURS[(earlier - 1) % len(LATER_COLOURS)] if earlier else first_colours
    lines = LineCollection(segments, array=values, cmap=colours, clim=limits, linewidths=LINE_WIDTH / (1 + 2 * earlier))
    axes.add_collection(lines)
    axes.set_aspect("equal")
    axes.autoscale_view()
    axes.grid(False)
    if on_users_axes:
        # An inset leaves the layout of the user's figure alone.
        scale = axes.inset_axes((1.03 + 0.25 * earlier, 0, 0.03, 1))
        axes.figure.colorbar(lines, cax=scale).set_label(title, fontsize=8)
    else:
        axes.set_title(title, fontsize=10)
        axes.figure.colorbar(lines, ax=axes, label=unit, shrink=0.8)
