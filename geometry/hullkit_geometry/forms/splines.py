"""Cubic B-splines with clamped ends, as matrices that act on their poles."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import BSpline

from hullkit_geometry.numbers import Floats

DEGREE = 3


def clamped_knots(breaks: ArrayLike) -> Floats:
    """The knot vector with these breaks, which ends on its first and last poles."""
    return np.pad(np.asarray(breaks, dtype=float), DEGREE, mode="edge")


def _identity(knots: Floats) -> BSpline:
    return BSpline.construct_fast(knots, np.eye(len(knots) - DEGREE - 1), DEGREE)


def basis(knots: Floats, at: ArrayLike, derivative: int = 0) -> Floats:
    """(len(at), poles): the weight of each pole at each parameter."""
    return _identity(knots)(at, derivative)


def greville(knots: Floats) -> Floats:
    """The parameter to which each pole belongs. Poles sampled there from a curve add no ripple to it."""
    return (knots[1:-3] + knots[2:-2] + knots[3:-1]) / 3


def insert_knots(knots: Floats, added: ArrayLike) -> tuple[Floats, Floats]:
    """The knots with more added, and the matrix that gives the new poles of the same curve."""
    spline = _identity(knots)
    for knot in np.asarray(added, dtype=float):
        spline = spline.insert_knot(knot)
    return spline.t, spline.c


def subdivide_spans(breaks: Floats, parts: ArrayLike) -> Floats:
    """The breaks, with each interval between them cut into its number of equal parts."""
    reached = np.append(0, np.cumsum(np.broadcast_to(parts, len(breaks) - 1)))
    return np.interp(np.arange(reached[-1] + 1), reached, breaks)
