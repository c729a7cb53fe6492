"""The bay plan: a profile of the stacks, and a section through each 20 ft bay."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from hullkit.arrangement.containers.slots import container_slots
from hullkit.model.containers.iso import TWENTY_FOOT, WIDTH, StowagePosition
from hullkit.model.containers.sight import blind_limit, stacking_view
from hullkit.model.containers.stowed import stowed_containers
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit_geometry.errors import MissingData
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

SHEET_WIDTH = 16.0  # inches
FONT = 10.0  # points, on the whole sheet
SMALLEST_FONT = 6.0
HOLD = "#E6C98F"
DECK = "#A8DDF5"
EMPTY = "#FFFFFF"


def bay_plan(
    ship: Ship, loading: Loading | str | None = None, *, path: PathLike | None = None, ax: Axes | None = None
) -> Figure:
    """Draw the container slots in profile, and in a section through each 20 ft bay, seen from aft.

    Parameters
    ----------
    ship
        A ship with holds or open decks for containers.
    loading
        A loading condition, or its name, whose containers are coloured by mass. By default the slots are empty.
    path
        A .png, .pdf, .svg or .jpg file to save the figure in.
    ax
        Axes of your own, which take the profile alone.

    Returns
    -------
    matplotlib.figure.Figure
        The figure drawn on.

    Raises
    ------
    MissingData
        If no container fits the ship.
    """
    from hullkit.core.plotting import finish, new_figure

    plan = _BayPlan(as_ship(ship), loading)
    if ax is None:
        return finish(_sheet(plan), path)
    figure, axes = new_figure(ax=ax)
    inches = axes.bbox.width / figure.dpi
    plan.draw_profile(axes, min(max(FONT * inches / SHEET_WIDTH, SMALLEST_FONT), FONT))
    return finish(figure, path)


def _sheet(plan: _BayPlan) -> Figure:
    from hullkit.core.plotting import Plot

    bays = list(plan.slots.groupby("bay"))
    columns = min(max(math.ceil(math.sqrt(2.2 * len(bays))), 4), 8)
    (stern, right, keel), (bow, left, _) = plan.ship.hull.body.bounds
    roofs = [body.bounds[1][2] for body in plan.ship.geometry.superstructures.values()]
    section_height = SHEET_WIDTH / columns * min((plan.top - keel + 4.5) / (left - right + 4), 2) + 0.25
    heights = [SHEET_WIDTH * min((max([plan.top, *roofs]) - keel) / (bow - stern), 0.4) + 0.9]
    heights += [section_height] * math.ceil(len(bays) / columns)
    figure = Plot(figsize=(SHEET_WIDTH, sum(heights)), layout="constrained")
    grid = figure.add_gridspec(len(heights), columns, height_ratios=heights)
    plan.draw_profile(figure.add_subplot(grid[0, :]), FONT)
    font = min(0.55 * WIDTH * 72 * SHEET_WIDTH / columns / (left - right + 4), 9)  # two digits to a box
    for index, (bay, slots) in enumerate(bays):
        plan.draw_section(figure.add_subplot(grid[1 + index // columns, index % columns]), bay, slots, font)
    return figure


class _BayPlan:
    def __init__(self, ship: Ship, loading: Loading | str | None) -> None:
        from matplotlib.cm import ScalarMappable
        from matplotlib.colors import Normalize

        self.ship = ship
        self.slots = container_slots(ship)
        if self.slots.empty:
            raise MissingData("No container fits the ship, so there is no bay plan.")
        self.loading = None if loading is None else as_loading(ship, loading)
        self.boxes = stowed_containers(ship, self.loading or Loading())
        self.positions = [StowagePosition.read(code) for code in self.boxes.codes]
        self.colours = ScalarMappable(Normalize(0, max(30.0, self.boxes.masses.max(initial=0))), "YlOrBr")
        self.top = max(self.slots["z"].max(), self.boxes.centres[:, 2].max(initial=0)) + 2.0

    def draw_profile(self, axes: Any, font: float) -> None:
        from matplotlib.colorbar import Colorbar

        from hullkit.core.plotting import GREY, RED, plain

        ship = self.ship
        slots = self.slots
        for body in (ship.hull.body, *ship.geometry.superstructures.values(), *ship.geometry.compartments.values()):
            _outline(axes, body.cut_segments(1, 1e-3)[..., ::2], None if body is ship.hull.body else GREY)
        self._slots(axes, slots.drop_duplicates(["bay", "tier"]), "x", TWENTY_FOOT)
        self._boxes(axes, np.argsort(-self.boxes.centres[:, 1]), 0)
        if view := stacking_view(ship):
            ends = np.array([view.eye[0] + 1e-6, view.bow[0]])
            axes.plot(ends, view.ceiling(ends, blind_limit(ship)), "--", color=RED, linewidth=0.9, label="sight line")
            axes.legend(loc="upper right", frameon=False, fontsize=font)
        bays = slots.groupby("bay")["x"].mean()
        axes.set_xticks(bays, [f"{bay:02d}" for bay in bays.index], fontsize=0.8 * font)
        on_deck = int(slots["on_deck"].sum())
        title = f"{ship.name or 'Bay plan'}: {len(slots) - on_deck:,} TEU in holds and {on_deck:,} on deck"
        if self.loading:
            title += f"; {self.loading.name or 'loaded'}: {self.boxes.teu:,} TEU, {self.boxes.mass:,.0f} t"
        axes.set_title(plain(title), loc="left", fontsize=1.2 * font)
        axes.set(yticks=[], aspect="equal", frame_on=False, xmargin=0.01)
        axes.autoscale_view()
        if len(self.boxes):
            scale = axes.inset_axes((1.01, 0, 0.01, 1))
            Colorbar(scale, self.colours).set_label("gross mass (t)", fontsize=font)
            scale.tick_params(labelsize=font)

    def draw_section(self, axes: Any, bay: Any, slots: pd.DataFrame, font: float) -> None:
        ship = self.ship
        _outline(axes, ship.hull.body.cut_segments(0, slots["x"].mean())[..., 1:], None)
        self._slots(axes, slots, "y", WIDTH)
        self._boxes(axes, np.flatnonzero([bay in position.bays for position in self.positions]), 1)
        (_, right, keel), (_, left, _) = ship.hull.body.bounds
        on_deck = int(slots["on_deck"].sum())
        forty = slots["bay_40"].max()
        name = f"Bay {bay:02d} ({forty:02d})" if forty else f"Bay {bay:02d}"
        axes.set_title(f"{name}: {len(slots) - on_deck} + {on_deck}", fontsize=9, pad=2)
        axes.set(xlim=(left + 3, right - 1), ylim=(keel - 3, self.top + 1.5), aspect="equal")
        axes.set_axis_off()
        # Deck rows are numbered above the section and hold rows below it, since their counts differ.
        for is_deck, group in slots.groupby("on_deck"):
            level = group["z"].max() + 2.3 if is_deck else keel - 1.2
            for row, y in group.groupby("row")["y"].mean().items():
                axes.text(y, level, f"{row:02d}", fontsize=font, ha="center", va="center", in_layout=False)
        for tier, z in slots.groupby("tier")["z"].mean().items():
            axes.text(left + 0.6, z, f"{tier:02d}", fontsize=font, ha="right", va="center", in_layout=False)

    def _slots(self, axes: Any, slots: pd.DataFrame, along: str, length: float) -> None:
        colours = EMPTY if self.loading else np.where(slots["on_deck"], DECK, HOLD)
        _rectangles(
            axes, slots[[along, "z"]].to_numpy(), np.array([[length, self.ship.containers.box_height]]), colours
        )

    def _boxes(self, axes: Any, chosen: Any, axis: int) -> None:
        if len(chosen):
            centres = self.boxes.centres[chosen][:, [axis, 2]]
            sizes = self.boxes.sizes[chosen][:, [axis, 2]]
            _rectangles(axes, centres, sizes, self.colours.to_rgba(self.boxes.masses[chosen]))


def _rectangles(axes: Any, centres: Floats, sizes: Floats, colours: Any) -> None:
    from matplotlib.collections import PolyCollection

    corners = centres[:, None] + sizes[:, None] * np.array([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)])
    axes.add_collection(PolyCollection(list(corners), facecolors=colours, edgecolors="#5B6470", linewidths=0.35))


def _outline(axes: Any, segments: Floats, colour: str | None) -> None:
    from matplotlib.collections import LineCollection

    from hullkit.core.plotting import INK

    axes.add_collection(LineCollection(list(segments), colors=colour or INK, linewidths=0.5 if colour else 0.9))
