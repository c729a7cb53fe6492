"""Pictures of a study."""

from itertools import combinations

import numpy as np
from matplotlib.figure import Figure

from hullkit.core.plotting import BLUE, GREY, RED, SKY, finish, new_figure, plain
from hullkit.study.tradeoffs import Sensitivity, Tradeoff
from hullkit_geometry.files import PathLike


def plot_tradeoff(result: Tradeoff, path: PathLike | None) -> Figure:
    goal, variants = result.goal, result.variants
    pairs = list(combinations(goal.objectives, 2)) or [("", goal.objectives[0])]
    columns = min(len(pairs), 3)
    rows = -(-len(pairs) // columns)
    figure, panels = new_figure(rows, columns, size=(3.5 + 4 * columns, 0.8 + 4 * rows), squeeze=False)
    groups = (
        (
            "breaks a constraint",
            variants[~variants["feasible"]],
            {"color": GREY, "marker": "x", "s": 16, "linewidths": 0.8},
        ),
        ("feasible", variants[variants["feasible"]], {"color": SKY, "s": 18}),
        ("Pareto front" if pairs[0][0] else "best", result.front, {"color": RED, "s": 36, "zorder": 3}),
    )
    for axes, (across, up) in zip(panels.flat, pairs, strict=False):
        for label, group, style in groups:
            if len(group):
                axes.scatter(group[across] if across else group.index, group[up], label=label, **style)
        if not across:
            values = variants[up].where(variants["feasible"]).astype(float)
            record = values.cummin() if goal.minimise else values.cummax()
            axes.step(variants.index, record.ffill(), where="post", color=BLUE, label="best so far")
        axes.set_xlabel(_aim(across, goal.minimise) if across else "Variant")
        axes.set_ylabel(_aim(up, goal.minimise))
    for axes in panels.flat[len(pairs) :]:
        axes.set_visible(False)
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=4, frameon=False)
    return finish(figure, path)


def _aim(name: str, minimised: tuple[str, ...]) -> str:
    return f"{plain(name)} ({'less' if name in minimised else 'more'} is better)"


def plot_sensitivity(result: Sensitivity, path: PathLike | None) -> Figure:
    outputs, inputs = result.effects.shape
    figure, panels = new_figure(
        1, outputs, size=(1.5 + 3.2 * outputs, 1.8 + 0.4 * inputs), sharey=True, sharex=True, squeeze=False
    )
    for axes, (name, effects) in zip(panels.flat, result.effects.iterrows(), strict=True):
        axes.barh(
            [plain(label) for label in effects.index], effects, color=np.where(effects > 0, BLUE, RED), height=0.6
        )
        axes.axvline(0, color=GREY, linewidth=0.8)
        axes.set_title(f"{plain(str(name))} (R² = {result.r_squared[name]:.2f})")
    panels[0, 0].invert_yaxis()
    figure.supxlabel("Standardised effect", fontsize="medium")
    return finish(figure, path)
