"""Pictures of a study."""

import math
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullkit.core.plotting import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SKY, finish, new_figure, plain
from hullkit_geometry.files import PathLike

# These mark what an earlier result drew on the same axes.
STUDY = "study"
EFFECT = "effect"
FRONT_COLOURS = (RED, GREEN, PURPLE, ORANGE, INK)
EFFECT_LABEL = "Standardised effect"


def plot_tradeoff(
    variants: pd.DataFrame,
    front: pd.DataFrame,
    minimise: tuple[str, ...],
    maximise: tuple[str, ...],
    path: PathLike | None,
    ax: Axes | None,
) -> Figure:
    objectives = minimise + maximise
    pairs = list(combinations(objectives, 2)) or [("", objectives[0])]
    columns = min(len(pairs), 3)
    rows = math.ceil(len(pairs) / columns)
    figure, panels = new_figure(rows, columns, size=(3.5 + 4 * columns, 0.8 + 4 * rows), squeeze=False, ax=ax)
    first = panels[0, 0]
    earlier = sum(1 for drawn in first.collections if drawn.get_gid() == STUDY)
    colour = FRONT_COLOURS[earlier % len(FRONT_COLOURS)]
    whose = f", study {earlier + 1}" if earlier else ""
    pale: dict[str, Any] = {"color": colour, "alpha": 0.35} if earlier else {"color": SKY}
    crosses = {"color": GREY, "marker": "x", "s": 16, "linewidths": 0.8}
    groups: dict[str, tuple[pd.DataFrame, dict[str, Any]]] = {
        "breaks a constraint": (variants[~variants["feasible"]], crosses | (pale if earlier else {})),
        "feasible": (variants[variants["feasible"]], pale | {"s": 18}),
        "best" if len(objectives) == 1 else "Pareto front": (front, {"color": colour, "s": 36, "zorder": 3}),
    }
    for axes, (across, up) in zip(panels.flat, pairs, strict=False):
        drawn = [
            axes.scatter(group[across] if across else group.index, group[up], label=label + whose, **style)
            for label, (group, style) in groups.items()
            if len(group)
        ]
        if drawn:
            drawn[0].set_gid(STUDY)
        if not across:
            values = variants[up].where(variants["feasible"]).astype(float)
            record = values.cummin() if minimise else values.cummax()
            line = colour if ax is not None else BLUE
            axes.step(variants.index, record.ffill(), where="post", color=line, label=f"best so far{whose}")
        axes.set_xlabel(_aim(across, minimise) if across else "Variant")
        axes.set_ylabel(_aim(up, minimise))
    for axes in panels.flat[len(pairs) :]:
        axes.set_visible(False)
    if ax is None:
        figure.legend(*first.get_legend_handles_labels(), loc="outside upper center", ncols=4, frameon=False)
    else:
        first.legend(fontsize="small")
    return finish(figure, path)


def _aim(name: str, minimised: tuple[str, ...]) -> str:
    return f"{plain(name)} ({'less' if name in minimised else 'more'} is better)"


def plot_sensitivity(effects: pd.DataFrame, r_squared: pd.Series, path: PathLike | None, ax: Axes | None) -> Figure:
    outputs, inputs = effects.shape
    titles = [f"{plain(str(name))} (R² = {fit:.2f})" for name, fit in r_squared.items()]
    if ax is not None:
        figure, axes = new_figure(ax=ax)
        _add_effects(axes, effects, titles)
        return finish(figure, path)
    figure, panels = new_figure(
        1, outputs, size=(1.5 + 3.2 * outputs, 1.8 + 0.4 * inputs), sharey=True, sharex=True, squeeze=False
    )
    for axes, title, row in zip(panels.flat, titles, effects.to_numpy(), strict=True):
        axes.barh([plain(name) for name in effects.columns], row, color=np.where(row > 0, BLUE, RED), height=0.6)
        axes.axvline(0, color=GREY, linewidth=0.8)
        axes.set_title(title)
    panels[0, 0].invert_yaxis()
    figure.supxlabel(EFFECT_LABEL, fontsize="medium")
    return finish(figure, path)


def _add_effects(axes: Axes, effects: pd.DataFrame, titles: list[str]) -> None:
    """One group of bars for each output, below any that an earlier result drew."""
    names = [plain(name) for name in effects.columns]
    for title, row in zip(titles, effects.to_numpy(), strict=True):
        earlier = sum(1 for bar in axes.patches if bar.get_gid() == EFFECT)
        labels = [label.get_text() for label in axes.get_yticklabels()] if earlier else []
        axes.barh(-earlier - np.arange(len(names)), row, height=0.6, label=title, gid=EFFECT)
        axes.set_yticks(-np.arange(len(labels) + len(names)), labels + names)
    axes.axvline(0, color=GREY, linewidth=0.8)
    axes.set_xlabel(EFFECT_LABEL)
    axes.legend(fontsize="small")
