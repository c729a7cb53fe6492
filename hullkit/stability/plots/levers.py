"""Pictures of the righting-lever curve."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from hullkit.core.plotting import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SKY, finish, new_figure, plain
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from hullkit.stability.criteria.intact import IntactCriteria
    from hullkit.stability.criteria.weather import Weather
    from hullkit.stability.gz_curve import GzCurve
    from hullkit.stability.levers import Levers


def gz_figure(curve: GzCurve, path: PathLike | None) -> Figure:
    figure, panel = new_figure(size=(8, 5.2))
    start, stop = min(curve.heels.min(), 0.0), max(curve.heels.max(), 0.0)
    _draw_curve(panel, curve.starboard, start, stop if stop > start else 5.0)
    panel.plot(curve.heels, curve.gz, "o", color=BLUE, markersize=3.5)
    _mark_features(panel, curve.starboard, stop)
    _mark_features(panel, curve.port, -start, sign=-1)
    panel.set(xlabel="Heel (°), starboard down", title=f"Righting levers at {curve.displacement:,.1f} t")
    _legend(panel)
    return finish(figure, path)


def criteria_figure(result: IntactCriteria, path: PathLike | None) -> Figure:
    figure, panels = new_figure(1, 2 if result.weather else 1, (12, 5.4) if result.weather else (8, 5.2), squeeze=False)
    panel, levers = panels[0, 0], getattr(result.curve, result.side)
    stop = min(max(10 * math.ceil((levers.vanishing_angle or 50) / 10 + 0.2), 30), 180)
    _draw_curve(panel, levers, 0, stop)
    _mark_features(panel, levers, stop)
    failed = len(result.failures)
    verdict = f"{failed} of {len(result)} criteria NOT met" if failed else f"all {len(result)} criteria met"
    panel.set_xlabel(f"Heel to {levers.side} (°)")
    panel.set_title(f"{levers.displacement:,.1f} t: {verdict}", color=RED if failed else INK)
    _legend(panel)
    if result.weather:
        _draw_weather(panels[0, 1], getattr(result.curve, result.weather.side), result.weather)
    return finish(figure, path)


def _sampled(levers: Levers, start: float, stop: float) -> tuple[Floats, Floats]:
    angles = np.unique([start, *range(math.ceil(start), math.floor(stop) + 1), stop]).astype(float)
    return angles, np.array([levers.gz(angle) for angle in angles])


def _draw_curve(panel: Any, levers: Levers, start: float, stop: float) -> None:
    panel.axhline(0, color=INK, linewidth=0.8)
    panel.plot(*_sampled(levers, start, stop), color=BLUE, linewidth=2)
    panel.set(xlim=(start, stop), ylabel="GZ (m)")


def _mark_features(panel: Any, levers: Levers, stop: float, sign: int = 1) -> None:
    if stop <= 0:
        return
    reach = min(stop, 15.0, (levers.angle_of_max or stop) * 0.7)
    tangent = sign * (levers.gz(0) + levers.gm * np.radians([0, reach]))
    panel.plot([0, sign * reach], tangent, color=GREY, linewidth=1, label=f"GM {levers.gm:.3f} m")
    opening = plain((levers.downflooding_opening or "")[:30])
    for angle, colour, style, text in (
        (levers.deck_edge_angle, GREEN, ":", "deck edge"),
        (levers.downflooding_angle, RED, "--", f"downflooding ({opening})"),
        (levers.vanishing_angle, PURPLE, "-.", "vanishing"),
    ):
        if angle is not None and angle <= stop:
            panel.axvline(sign * angle, color=colour, linestyle=style, label=f"{text} {sign * angle:z.1f}°")
    if levers.angle_of_max is not None and levers.angle_of_max <= stop:
        label = f"maximum {levers.max_gz:.3f} m at {sign * levers.angle_of_max:z.1f}°"
        panel.plot(sign * levers.angle_of_max, sign * levers.max_gz, "D", color=ORANGE, label=label)


def _draw_weather(panel: Any, levers: Levers, weather: Weather) -> None:
    start = np.nan_to_num(weather.steady_heel) - weather.roll.angle
    _draw_curve(panel, levers, min(start, 0) - 3, max(np.nan_to_num(weather.last_angle) + 5, 30))
    panel.axhline(weather.steady_lever, color=GREY, linestyle="--", label=f"steady wind {weather.steady_lever:.3f} m")
    panel.axhline(weather.gust_lever, color=RED, linewidth=1, label=f"gust {weather.gust_lever:.3f} m")
    if not math.isnan(weather.area_a):
        for name, area, span, colour in (
            ("a", weather.area_a, (start, weather.gust_heel), ORANGE),
            ("b", weather.area_b, (weather.gust_heel, weather.last_angle), SKY),
        ):
            label = f"area {name} {area:.4f} m·rad"
            panel.fill_between(*_sampled(levers, *span), weather.gust_lever, color=colour, alpha=0.45, label=label)
    heel = "the wind overturns it" if math.isnan(weather.steady_heel) else f"steady heel {weather.steady_heel:z.1f}°"
    panel.set(xlabel=f"Heel to {levers.side} (°)", title=f"Weather: {heel}, roll {weather.roll.angle:.1f}°")
    _legend(panel)


def _legend(panel: Any) -> None:
    handles, labels = panel.get_legend_handles_labels()
    if entries := dict(zip(labels, handles, strict=True)):
        options = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.13), "ncols": 2, "frameon": False, "fontsize": 9}
        panel.legend(entries.values(), entries.keys(), **options)
