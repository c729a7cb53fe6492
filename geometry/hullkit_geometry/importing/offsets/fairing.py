"""Smooth curves through offsets that keep straight runs and knuckles, and never overshoot."""

from itertools import pairwise
from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline

from hullkit_geometry.numbers import Floats

KNUCKLE = 4.0  # a point at which a curve turns this many times as sharply as at the points beside it
STRAIGHT = 1e-3  # a change of slope, as a share of the curve's mean slope, that is only rounding
SHARP = np.radians(50)  # a turn that no drawing of a fair section leaves between two of its points


def subdivide_knots(knots: Floats, count: int) -> Floats:
    """The knots, with about `count` steps in all shared out among them, and at least two between any two."""
    spans = np.diff(knots)
    steps = np.maximum(np.round(count * (spans / spans.sum() + 1 / len(spans)) / 2), 2).astype(int)
    parts = [np.linspace(a, b, n, endpoint=False) for (a, b), n in zip(pairwise(knots), steps, strict=True)]
    return np.concatenate([*parts, knots[-1:]])


def fair_curve(knots: Floats, values: Floats, at: Floats, corners: Any = None) -> Floats:
    """A cubic spline between corners, with its slopes limited as by Hyman (1983). Corners are found if not given."""
    secants = np.diff(values) / np.diff(knots)
    leaving = secants.copy()
    arriving = secants.copy()
    bends = abs(np.diff(secants))
    in_line = bends <= STRAIGHT * np.ptp(values) / np.ptp(knots)
    if corners is None:
        corners = np.zeros(len(knots), dtype=bool)
        corners[1:-1] = _stand_out(bends / (knots[2:] - knots[:-2]), in_line)
    straight = np.append(in_line, False) | np.append(False, in_line)
    breaks = corners | np.append(straight, True) | np.append(True, straight)
    for a, b in pairwise(np.flatnonzero(breaks)):
        if b == a + 1 and straight[a]:
            continue
        # A curve leaves a straight run along it, unless there is a corner between them.
        first = secants[a - 1] if a > 0 and not corners[a] else None
        last = secants[b] if b < len(secants) and not corners[b] else None
        slopes = _slopes(knots[a : b + 1], values[a : b + 1], first, last)
        before = np.append(secants[a], secants[a:b])
        after = np.append(secants[a:b], secants[b - 1])
        sign = np.where(before * after > 0, np.sign(after), 0)
        slopes = sign * np.clip(sign * slopes, 0, 3 * np.minimum(abs(before), abs(after)))
        leaving[a:b] = slopes[:-1]
        arriving[a:b] = slopes[1:]
    span = (np.searchsorted(knots, at, side="right") - 1).clip(0, len(secants) - 1)
    step = np.diff(knots)[span]
    t = ((at - knots[span]) / step).clip(0, 1)
    bulge = step * t * (1 - t) * ((leaving - secants)[span] * (1 - t) - (arriving - secants)[span] * t)
    return np.where(t == 1, values[span + 1], values[span] + t * np.diff(values)[span] + bulge)


def faired_breadths(knots: Floats, breadths: Floats, at: Floats, is_section: bool = False) -> Floats:
    """As `fair_curve`, for half-breadths in which 0 also stands for "beyond the hull"."""
    values = breadths.copy()
    secants = np.diff(breadths) / np.diff(knots)
    result = np.zeros(len(at))
    solid = np.concatenate([[False], breadths > 0, [False]])
    for start, stop in np.flatnonzero(np.diff(solid)).reshape(-1, 2):
        a = max(start - 1, 0)
        b = min(stop, len(knots) - 1)
        run = values[a : b + 1].copy()
        # One of several zeros says only that the hull has ended by there; the line's own slope says where.
        if stop - start > 1 and a > 0 and breadths[a - 1] == 0:
            run[0] = min(0, breadths[start] - secants[start] * (knots[start] - knots[a]))
        if stop - start > 1 and b < len(knots) - 1 and breadths[b + 1] == 0:
            run[-1] = min(0, breadths[b - 1] + secants[b - 2] * (knots[b] - knots[b - 1]))
        corners = None
        if is_section and len(run) > 3 and run[0] <= 0 and np.allclose(secants[a + 1 : b], secants[a + 1]):
            corners = np.arange(len(run)) == 1  # from the keel straight to a straight side: a hard chine
        inside = (at >= knots[a]) & (at <= knots[b])
        result[inside] = np.maximum(fair_curve(knots[a : b + 1], run, at[inside], corners), 0)
    return result


def knuckles(points: Floats) -> Any:
    """Which points of a section are corners. One of four points or fewer is drawn from straight lines."""
    steps = np.diff(points, axis=0)
    turns = abs(np.diff(np.unwrap(np.arctan2(steps[:, 1], steps[:, 0]))))
    sharp = (turns > SHARP) | (_stand_out(turns, turns < STRAIGHT) & (turns > SHARP / 10)) | (len(points) <= 4)
    return np.concatenate([[True], sharp, [True]])


def _stand_out(bends: Any, in_line: Any) -> Any:
    """Next to an end there is nothing to compare with on one side, so a bend there is never taken for a corner."""
    beside = np.concatenate([[np.inf], bends, [np.inf]])
    return (bends > KNUCKLE * np.maximum(beside[:-2], beside[2:])) & ~in_line


def _slopes(knots: Floats, values: Floats, first: float | None, last: float | None) -> Floats:
    if len(knots) == 2:  # a straight line, or a parabola if one slope is set
        secant = (values[1] - values[0]) / (knots[1] - knots[0])
        if first is None:
            first = secant if last is None else 2 * secant - last
        return np.array([first, 2 * secant - first if last is None else last])
    ends = ["not-a-knot" if slope is None else (1, slope) for slope in (first, last)]
    return CubicSpline(knots, values, bc_type=ends)(knots, 1)
