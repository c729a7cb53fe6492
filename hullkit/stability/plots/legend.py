"""One legend for a panel, however many results are drawn on it."""

from matplotlib.axes import Axes
from matplotlib.transforms import ScaledTranslation

BELOW_AXIS_LABEL = 0.5  # inches


def add_legend(panel: Axes, *, below: bool, columns: int = 2) -> None:
    """A user's figure may have no room below its axes, so there only a long, low panel has its legend below it."""
    handles, _ = panel.get_legend_handles_labels()
    if not handles:
        return
    if below:
        lowered = panel.transAxes + ScaledTranslation(0, -BELOW_AXIS_LABEL, panel.figure.dpi_scale_trans)
        panel.legend(
            loc="upper center",
            bbox_to_anchor=(0.5, 0),
            bbox_transform=lowered,
            ncols=columns,
            frameon=False,
            fontsize=9,
        )
    else:
        panel.legend(fontsize=8)
