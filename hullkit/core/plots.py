"""The pictures of results that have no curve of their own."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit.core.plotting import GREEN, INK, RED, finish, new_figure, plain
from hullkit_geometry.files import PathLike

TEXT_POINTS = 9
LONGEST_BAR = 100  # % of the required value


def plot_text(text: str, path: PathLike | None, ax: Axes | None) -> Figure:
    lines = text.splitlines()
    inches = TEXT_POINTS / 72
    size = 0.61 * inches * max(map(len, lines)) + 0.4, 1.25 * inches * len(lines) + 0.4
    figure, axes = new_figure(size=size, ax=ax)
    axes.set_axis_off()
    axes.text(0, 1, text, transform=axes.transAxes, va="top", family="monospace", size=TEXT_POINTS, parse_math=False)
    return finish(figure, path)


def plot_margins(
    title: str,
    names: Sequence[str],
    reserves: Sequence[float],
    passed: Sequence[bool],
    path: PathLike | None,
    ax: Axes | None,
) -> Figure:
    """One bar for each check. `reserves` are margins as fractions of the required values."""
    figure, axes = new_figure(size=(9, 1.4 + 0.28 * len(names)), ax=ax)
    rows = np.arange(len(names))
    lengths = np.clip(100 * np.array(reserves, dtype=float), -LONGEST_BAR, LONGEST_BAR)
    bars = axes.barh(rows, lengths, color=[GREEN if is_met else RED for is_met in passed])
    axes.bar_label(bars, ["pass" if is_met else "FAIL" for is_met in passed], padding=3, fontsize=8)
    axes.axvline(0, color=INK, linewidth=1)
    axes.set_yticks(rows, [plain(name) for name in names])
    axes.set(title=plain(title), xlabel=f"Margin (% of the required value, cut off at {LONGEST_BAR})")
    axes.margins(x=0.12)
    if not len(names):
        axes.set_xlim(-LONGEST_BAR, LONGEST_BAR)
    axes.invert_yaxis()
    return finish(figure, path)
