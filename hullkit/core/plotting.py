"""The look that all plots share. Import it inside a `plot` method, so that matplotlib loads only when needed."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike, atomic_path

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, RED, SKY, PURPLE, YELLOW = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#56B4E9",
    "#CC79A7",
    "#F0E442",
)
GREY, INK = "#8A8F98", "#1F2933"
PALETTE = (BLUE, ORANGE, GREEN, RED, SKY, PURPLE, INK, GREY)


class Plot(Figure):
    """A figure that needs no display, leaves pyplot's state alone and shows itself in a notebook."""

    def _repr_png_(self) -> bytes:
        image = io.BytesIO()
        self.savefig(image, format="png", dpi=110)
        return image.getvalue()

    def show(self, warn: bool = True) -> None:
        """Hand the figure to pyplot, which opens its window."""
        from matplotlib import pyplot

        manager = pyplot.figure(figsize=tuple(self.get_size_inches())).canvas.manager
        if manager is not None:
            manager.canvas.figure = self
            self.set_canvas(manager.canvas)
        pyplot.show()


def new_figure(
    rows: int = 1,
    columns: int = 1,
    size: tuple[float, float] = (8, 4.8),
    *,
    ax: Axes | Sequence[Axes] | None = None,
    main: int = 0,
    **options: Any,
) -> tuple[Figure, Any]:
    """A figure and its axes, as `pyplot.subplots` gives them.

    `ax` is the user's own axes, one for each panel. A single one takes the panel numbered `main`, and the other
    panels go to a figure that nobody sees.
    """
    figure = Plot(figsize=size, layout="constrained")
    axes = figure.subplots(rows, columns, **options)
    for panel in figure.axes:
        panel.set_prop_cycle(color=PALETTE)
        panel.set_axisbelow(True)
        panel.grid(color="#E2E5E9", linewidth=0.7)
        panel.spines[["top", "right"]].set_visible(False)
    if ax is None:
        return figure, axes
    panels = np.array(axes, dtype=object)
    given = list(np.array(ax, dtype=object).flat)
    if not all(isinstance(panel, Axes) for panel in given) or len(given) not in (1, panels.size):
        several = f", or {panels.size} of them for all the panels" if panels.size > 1 else ""
        raise HullkitError(f"ax must be one matplotlib Axes{several}, not {ax!r}.")
    if len(given) == 1:
        panels.flat[main] = given[0]
    else:
        panels.flat[:] = given
    return given[0].figure.figure, panels if panels.ndim else panels.item()


def plain(text: str) -> str:
    """A user's text, kept from being read as mathematics."""
    return text.replace("$", r"\$")


def finish(figure: Figure, path: PathLike | None = None) -> Figure:
    """Save the figure if a path is given, and hand it back."""
    if path is not None:
        if Path(path).suffix.lower() not in (".png", ".pdf", ".svg", ".jpg", ".jpeg"):
            raise HullkitError(f"Cannot write a plot as {Path(path).name}: end the name in .png, .pdf, .svg or .jpg.")
        with atomic_path(path) as scratch:
            figure.savefig(scratch, dpi=150)
    return figure
