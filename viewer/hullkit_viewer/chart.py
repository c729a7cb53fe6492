"""The layout of the panel's curve, which Pillow and the browser both draw."""

import math
from dataclasses import dataclass

import numpy as np

from hullkit_viewer.scene import Curve


@dataclass(frozen=True)
class Chart:
    """Positions run from 0 to 1, to the right and upward. The line breaks where there is no value."""

    title: str
    x_label: str
    runs: list[list[tuple[float, float]]]
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    zero: float
    mark: tuple[float, float] | None


def chart_of(curve: Curve | None) -> Chart | None:
    if curve is None or (known := np.isfinite(curve.y)).sum() < 2:
        return None
    left = min(float(curve.x.min()), 0.0)
    right = float(curve.x.max())
    if right <= left:
        return None
    low = min(curve.y[known].min(), 0.0)
    high = max(curve.y[known].max(), 0.0)
    step = _round_step(max(high - low, 0.01) / 4)
    low = step * math.floor(low / step + 1e-6)
    high = max(step * math.ceil(high / step - 1e-6), low + step)
    x = (curve.x - left) / (right - left)
    y = (curve.y - low) / (high - low)
    pieces = [piece[known[piece]] for piece in np.split(np.arange(len(x)), np.flatnonzero(~known))]
    runs = [list(zip(x[piece].tolist(), y[piece].tolist(), strict=True)) for piece in pieces if len(piece) > 1]
    mark = None
    if curve.mark is not None and left <= curve.mark <= right:
        height = float(np.interp(curve.mark, curve.x, y))
        mark = ((curve.mark - left) / (right - left), height) if math.isfinite(height) else None
    x_ticks = _ticks(left, right, _round_step((right - left) / 7))
    return Chart(curve.title, curve.x_label, runs, x_ticks, _ticks(low, high, step), -low / (high - low), mark)


def _round_step(least: float) -> float:
    decade = 10.0 ** math.floor(math.log10(least))
    return next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= least)


def _ticks(low: float, high: float, step: float) -> list[tuple[float, str]]:
    values = step * np.arange(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)
    return [(float((value - low) / (high - low)), f"{value:z,g}".replace("-", "−")) for value in values]
