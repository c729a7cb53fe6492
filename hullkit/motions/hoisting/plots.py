"""The plot of heave compensation."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit.core.plotting import finish, new_figure
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats


class Run(Protocol):
    """What is drawn of one simulation."""

    @property
    def compensation(self) -> str: ...
    @property
    def reduction(self) -> float: ...
    @property
    def settled(self) -> float: ...
    @property
    def time(self) -> Floats: ...
    @property
    def heave(self) -> Floats: ...
    @property
    def crown(self) -> Floats: ...
    @property
    def hook_load(self) -> Floats: ...
    @property
    def weight_on_bit(self) -> Floats: ...


def plot_hoisting(runs: Sequence[Run], path: PathLike | None, ax: Axes | None) -> Figure:
    figure, (crown, hook, bit) = new_figure(3, 1, (9, 7), sharex=True, ax=ax)
    deck_label = None if crown.lines else "Deck"
    for run in runs:
        shown = run.time >= run.settled
        time = run.time[shown]
        crown.plot(time, run.crown[shown], label=f"{run.compensation.capitalize()}: {run.reduction:z.1%} less")
        hook.plot(time, run.hook_load[shown], linewidth=1.1)
        bit.plot(time, run.weight_on_bit[shown], linewidth=1.1)
    crown.plot(time, run.heave[shown], ":", color="black", linewidth=1, label=deck_label)
    crown.set(ylabel="Crown block (m)", xmargin=0)
    hook.set(ylabel="Hook load (kN)", xmargin=0)
    bit.set(ylabel="Weight on bit (kN)", xlabel="Time (s)", xmargin=0)
    if ax is None:
        figure.legend(loc="outside upper center", ncols=4, frameon=False)
    else:
        crown.set_xlabel("Time (s)")
        crown.legend(fontsize="small")
    return finish(figure, path)
