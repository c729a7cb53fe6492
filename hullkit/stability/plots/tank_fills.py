"""The picture of a ballast plan."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit.core.plotting import GREEN, PALETTE, finish, new_figure, plain
from hullkit.stability.plots.legend import add_legend
from hullkit_geometry.files import PathLike

ROW = 0.8  # the height of a bar; each further plan on the panel is drawn narrower, over the others
LONGEST_NAME = 40


def plot_fills(
    title: str, fractions: Mapping[str, float], masses: Mapping[str, float], path: PathLike | None, ax: Axes | None
) -> Figure:
    figure, panel = new_figure(size=(8, 1.4 + 0.22 * len(fractions)), ax=ax)
    earlier = len(panel.containers)
    names = [plain(_short(name)) for name in fractions]
    shown = [label.get_text() for label in panel.get_yticklabels()] if earlier else []
    rows = list(dict.fromkeys([*shown, *names]))
    bars = panel.barh(
        [rows.index(name) for name in names],
        100 * np.array(list(fractions.values())),
        height=ROW / (earlier + 1),
        color=PALETTE[(PALETTE.index(GREEN) + earlier) % len(PALETTE)],
        label=title,
    )
    panel.bar_label(bars, [f"{mass:,.1f} t" if mass else "" for mass in masses.values()], padding=3, fontsize=8)
    panel.set_yticks(range(len(rows)), rows, fontsize=8)
    panel.set(xlim=(0, 115), ylim=(len(rows) - 0.4, -0.6), xticks=range(0, 101, 25), xlabel="Fill (%)")
    panel.set_title("Ballast" if earlier else title)
    if earlier:
        add_legend(panel, below=False)
    return finish(figure, path)


def _short(name: str) -> str:
    """Both ends are kept, since tanks often differ only in their last letters."""
    half = LONGEST_NAME // 2
    return name if len(name) <= LONGEST_NAME else f"{name[:half]}…{name[-half:]}"
