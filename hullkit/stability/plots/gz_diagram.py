"""Pictures of the righting-lever curve."""

import math
from collections.abc import Iterator
from typing import Protocol

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.typing import ColorType

from hullkit.core.plotting import GREEN, GREY, INK, ORANGE, PURPLE, RED, SKY, finish, new_figure, plain
from hullkit.stability.plots.legend import add_legend
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import Floats

ONE_PANEL = 8, 5.2
TWO_PANELS = 12, 5.4
LONGEST_LABEL = 60


class Curve(Protocol):
    """The levers to one side."""

    @property
    def side(self) -> str: ...
    @property
    def displacement(self) -> float: ...
    @property
    def gm(self) -> float: ...
    @property
    def max_gz(self) -> float: ...
    @property
    def angle_of_max(self) -> float | None: ...
    @property
    def deck_edge_angle(self) -> float | None: ...
    @property
    def downflooding_angle(self) -> float | None: ...
    @property
    def downflooding_opening(self) -> str | None: ...
    @property
    def vanishing_angle(self) -> float | None: ...
    def gz(self, angle: float) -> float: ...


class Swing(Protocol):
    @property
    def angle(self) -> float: ...


class WindBalance(Protocol):
    """The figures of the weather criterion."""

    @property
    def steady_lever(self) -> float: ...
    @property
    def gust_lever(self) -> float: ...
    @property
    def roll(self) -> Swing: ...
    @property
    def steady_heel(self) -> float: ...
    @property
    def gust_heel(self) -> float: ...
    @property
    def last_angle(self) -> float: ...
    @property
    def area_a(self) -> float: ...
    @property
    def area_b(self) -> float: ...


def plot_gz_curve(
    starboard: Curve, port: Curve, heels: Floats, gz: Floats, label: str, path: PathLike | None, ax: Axes | None
) -> Figure:
    figure, panel = new_figure(size=ONE_PANEL, ax=ax)
    is_alone = ax is None
    start = min(heels.min(), 0.0)
    stop = max(heels.max(), 0.0)
    colour = _draw_curve(
        panel, starboard, start, stop if stop > start else 5.0, None if is_alone else _legend_text(label)
    )
    panel.plot(heels, gz, "o", color=colour, markersize=3.5)
    _mark_features(panel, starboard, stop, 1, None if is_alone else colour)
    _mark_features(panel, port, -start, -1, None if is_alone else colour)
    title = f"Righting levers at {starboard.displacement:,.1f} t" if is_alone else "Righting levers"
    panel.set(xlabel="Heel (°), starboard down", title=title)
    add_legend(panel, below=is_alone)
    return finish(figure, path)


def plot_side(levers: Curve, label: str, path: PathLike | None, ax: Axes | None) -> Figure:
    figure, panel = new_figure(size=ONE_PANEL, ax=ax)
    _draw_side(panel, levers, None if ax is None else f"{_legend_text(label)}, to {levers.side}")
    if ax is None:
        panel.set_title(f"Righting levers at {levers.displacement:,.1f} t")
    return finish(figure, path)


def plot_criteria(
    levers: Curve,
    label: str,
    verdict: str,
    passed: bool,
    weather: WindBalance | None,
    leeward: Curve,
    path: PathLike | None,
    ax: Axes | None,
) -> Figure:
    columns = 1 if weather is None else 2
    figure, panels = new_figure(1, columns, ONE_PANEL if weather is None else TWO_PANELS, ax=ax, squeeze=False)
    panel = panels[0, 0]
    _draw_side(panel, levers, None if ax is None else f"{_legend_text(label)}, to {levers.side}: {verdict}")
    if ax is None:
        panel.set_title(f"{levers.displacement:,.1f} t: {verdict}", color=INK if passed else RED)
    if weather is not None:
        _draw_weather(panels[0, 1], leeward, weather)
        add_legend(panels[0, 1], below=ax is None)
    return finish(figure, path)


def _draw_side(panel: Axes, levers: Curve, label: str | None) -> None:
    """A curve with a `label` may share the panel."""
    stop = min(max(10 * math.ceil((levers.vanishing_angle or 50) / 10 + 0.2), 30), 180)
    colour = _draw_curve(panel, levers, 0, stop, label)
    if label is None:
        _mark_features(panel, levers, stop, 1, None)
        panel.set_xlabel(f"Heel to {levers.side} (°)")
    else:
        _mark_features(panel, levers, stop, 1, colour)
        panel.set(xlabel="Heel (°)", title="Righting levers")
    add_legend(panel, below=label is None)


def _legend_text(label: str) -> str:
    """The space keeps a name that starts with an underscore from being left out."""
    return f" {plain(label[:LONGEST_LABEL])}"


def _samples(levers: Curve, start: float, stop: float) -> tuple[Floats, Floats]:
    angles = np.unique([start, *range(math.ceil(start), math.floor(stop) + 1), stop]).astype(float)
    return angles, np.array([levers.gz(angle) for angle in angles])


def _draw_curve(panel: Axes, levers: Curve, start: float, stop: float, label: str | None = None) -> ColorType:
    """In the panel's next colour, which it returns."""
    panel.axhline(0, color=INK, linewidth=0.8)
    (line,) = panel.plot(*_samples(levers, start, stop), linewidth=2, label=label)
    panel.margins(x=0)
    panel.set_ylabel("GZ (m)")
    return line.get_color()


def _mark_features(panel: Axes, levers: Curve, stop: float, sign: int, shared_colour: ColorType | None) -> None:
    """On a panel that may be shared, only the peak and downflooding are marked, in the curve's own colour."""
    if stop <= 0:
        return
    if shared_colour is None:
        reach = min(stop, 15.0, (levers.angle_of_max or stop) * 0.7)
        tangent = sign * (levers.gz(0) + levers.gm * np.radians([0, reach]))
        label = f"GM {levers.gm:.3f} m"
        _, labels = panel.get_legend_handles_labels()
        panel.plot([0, sign * reach], tangent, color=GREY, linewidth=1, label=None if label in labels else label)
    for angle, colour, style, text in _angles_to_mark(levers, is_shared=shared_colour is not None):
        if angle is not None and angle <= stop:
            label = f"{text} {sign * angle:z.1f}°"
            panel.axvline(sign * angle, color=shared_colour or colour, linestyle=style, label=label)
    if levers.angle_of_max is not None and levers.angle_of_max <= stop:
        label = f"maximum {levers.max_gz:.3f} m at {sign * levers.angle_of_max:z.1f}°"
        panel.plot(sign * levers.angle_of_max, sign * levers.max_gz, "D", color=shared_colour or ORANGE, label=label)


def _angles_to_mark(levers: Curve, is_shared: bool) -> Iterator[tuple[float | None, str, str, str]]:
    opening = plain((levers.downflooding_opening or "")[:30])
    if not is_shared:
        yield levers.deck_edge_angle, GREEN, ":", "deck edge"
    yield levers.downflooding_angle, RED, "--", f"downflooding ({opening})"
    if not is_shared:
        yield levers.vanishing_angle, PURPLE, "-.", "vanishing"


def _draw_weather(panel: Axes, levers: Curve, weather: WindBalance) -> None:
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
            panel.fill_between(*_samples(levers, *span), weather.gust_lever, color=colour, alpha=0.45, label=label)
    heel = "the wind overturns it" if math.isnan(weather.steady_heel) else f"steady heel {weather.steady_heel:z.1f}°"
    panel.set(xlabel=f"Heel to {levers.side} (°)", title=f"Weather: {heel}, roll {weather.roll.angle:.1f}°")
