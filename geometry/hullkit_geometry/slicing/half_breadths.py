"""Reading offsets from a plane cut of a mesh."""

import numpy as np

from hullkit_geometry.body import Body
from hullkit_geometry.numbers import Floats


def farthest(segments: Floats, along: int, positions: Floats, across: int) -> Floats:
    """The greatest coordinate `across` that the (n, 2, 3) segments reach at each position; NaN where there is none."""
    start, step = segments[:, 0], segments[:, 1] - segments[:, 0]
    with np.errstate(divide="ignore", invalid="ignore"):
        share = (positions[:, None] - start[:, along]) / step[:, along]
        reached = np.where((share >= 0) & (share <= 1), start[:, across] + share * step[:, across], np.nan)
    return np.fmax.reduce(reached, axis=1, initial=np.nan)


def half_breadths(waterline: Floats, stations: Floats) -> Floats:
    """Half the breadth of a waterline at each station, and 0 beyond its ends."""
    return np.nan_to_num(farthest(waterline, 0, stations, 1) + farthest(waterline * (1, -1, 1), 0, stations, 1)) / 2


def width_at(segments: Floats, height: float) -> float:
    """The width of (n, 2, 3) segments at a height; 0 if they do not reach it."""
    level = np.array([height])
    return float(np.nan_to_num(farthest(segments, 2, level, 1) + farthest(segments * (1, -1, 1), 2, level, 1))[0])


def width_below(segments: Floats, height: float) -> float:
    """The greatest width at or below a height."""
    points = segments.reshape(-1, 3)
    y = points[points[:, 2] <= height, 1]
    return max(width_at(segments, height), float(np.ptp(y)) if len(y) else 0.0)


def body_width_below(body: Body, height: float) -> float:
    """The greatest width of a body at or below a height, anywhere along it."""
    y = np.r_[body.vertices[body.vertices[:, 2] <= height, 1], body.cut_segments(2, height)[..., 1].ravel()]
    return float(np.ptp(y)) if len(y) else 0.0
