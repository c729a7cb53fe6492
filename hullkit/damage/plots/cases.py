"""Pictures of single floodings."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from hullkit.core.plotting import BLUE, GREY, INK, RED, SKY, finish, new_figure, plain
from hullkit_geometry.files import PathLike

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from hullkit.damage.damage_case import DamageCase
    from hullkit.damage.time_domain.flooding_history import FloodingHistory


def listed(names: tuple[str, ...], most: int = 5) -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return plain(", ".join(names[:most])) + more if names else "Nothing"


def residual_curve(case: DamageCase, path: PathLike | None) -> Figure:
    figure, axes = new_figure()
    sign = 1 if case.side == "starboard" else -1
    heels = sign * case.heels
    gz = sign * case.gz
    axes.axhline(0, color=INK, linewidth=0.8)
    axes.plot(heels, gz, color=BLUE)
    if case.state is None:
        axes.text(0.5, 0.6, f"The ship {case.fate}", transform=axes.transAxes, ha="center", color=RED, size=14)
    else:
        rest = sign * case.state.heel
        inside = (heels >= rest - 1e-6) & (heels <= rest + case.range + 1e-6)
        figures = f"range {case.range:.1f}°, peak {case.peak:.3f} m, area {case.area:.4f} m·rad"
        axes.fill_between(heels[inside], gz[inside], color=SKY, alpha=0.35, label=figures)
        axes.plot(rest, 0, "o", color=INK, label=f"equilibrium at {abs(rest):.1f}°")
        if case.limiting_opening:
            label = f"{plain(case.limiting_opening)} goes under"
            axes.axvline(rest + case.range, color=RED, linestyle="--", label=label)
        figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize=9)
    axes.set(xlabel=f"Heel to {case.side} (°)", ylabel="Righting lever (m)", xlim=(0, heels.max(initial=60) + 2))
    axes.set_title(f"{listed(case.flooded)} flooded: s = {case.s:.3f}")
    return finish(figure, path)


def history(flooding: FloodingHistory, path: PathLike | None) -> Figure:
    figure, ((levels, drafts), (heel, gm)) = new_figure(2, 2, (10, 6.5), sharex=True)
    unit, seconds = ("min", 60) if flooding.time > 300 else ("s", 1)
    times = flooding.times / seconds
    frame = flooding.table()
    lines = [levels.plot(times, heights)[0] for heights in flooding.levels.values()]
    levels.legend(lines, [plain(name) for name in flooding.levels], fontsize=8, ncols=1 + len(lines) // 8)
    for end, label in (("draft_aft", "aft"), ("draft", "amidships"), ("draft_fwd", "forward")):
        drafts.plot(times, [getattr(state, end) for state in flooding.states], label=label)
    drafts.legend(fontsize=8)
    heel.plot(times, np.round(frame["heel"], 6))
    gm.plot(times, frame["gm"])
    if (frame["gm"] < 0).any():
        gm.axhline(0, color=GREY, linewidth=0.8)
    levels.set_ylabel("Water level above baseline (m)")
    drafts.set_ylabel("Draught (m)")
    heel.set(xlabel=f"Time ({unit})", ylabel="Heel, starboard down (°)")
    gm.set(xlabel=f"Time ({unit})", ylabel="GM upright, water as added weight (m)")
    ending = {"floats": "settles", "flooding": "is still flooding"}.get(flooding.fate, flooding.fate)
    figure.suptitle(f"The ship {ending} after {flooding.time / seconds:,.1f} {unit}")
    return finish(figure, path)
