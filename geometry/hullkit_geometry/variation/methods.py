"""The three ways of sliding sections. Each is a family of shifts with two parameters, for the volume and the LCB."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, not_negative
from hullkit_geometry.variation.area_curve import AreaCurve, Shift
from hullkit_geometry.variation.half_body import HalfBody, lackenby_split, one_minus_prismatic_split

SHORT_OF_FOLDING = 0.9  # of the shift at which sections would meet
PARALLEL_LIMITS = 1e-4, 0.97  # of a half body


@dataclass(frozen=True)
class Method:
    """`start(dcp, dz)` is the first-order answer, from which the exact one is sought between `low` and `high`."""

    title: str
    shift: Callable[[Floats], Shift]
    start: Callable[[float, float], Floats]
    low: Floats
    high: Floats


def lackenby(curve: AreaCurve, parallel_aft: float | None, parallel_fore: float | None) -> Method:
    halves = curve.half_bodies()
    asked = {"parallel_aft": parallel_aft, "parallel_fore": parallel_fore}
    dps = np.zeros(2)
    for side, (name, length) in enumerate(asked.items()):
        if length is not None:
            reach = abs(curve.reaches[side])
            if not_negative(name, length) > PARALLEL_LIMITS[1] * reach:
                raise HullkitError(f"{name} is {length:g} m, but can be from 0 to {PARALLEL_LIMITS[1] * reach:.4g} m.")
            dps[side] = max(length / reach, PARALLEL_LIMITS[0]) - halves[side].p

    def start(dcp: float, dz: float) -> Floats:
        changes = lackenby_split(*halves, dcp, dz, *dps)
        return np.array([half.bulge(change, dp) for half, change, dp in zip(halves, changes, dps, strict=True)])

    most = SHORT_OF_FOLDING * np.array([half.greatest_bulge(dp) for half, dp in zip(halves, dps, strict=True)])
    return Method("Lackenby's method", lambda bulges: _by_halves(curve, halves, bulges, dps), start, -most, most)


def one_minus_prismatic(curve: AreaCurve) -> Method:
    halves = curve.half_bodies()

    def start(dcp: float, dz: float) -> Floats:
        changes = one_minus_prismatic_split(*halves, dcp, dz)
        return np.array([half.parallel_change(change) for half, change in zip(halves, changes, strict=True)])

    present = np.array([half.p for half in halves])
    low = np.minimum(PARALLEL_LIMITS[0] - present, 0)
    high = np.maximum(PARALLEL_LIMITS[1] - present, 0)
    title = "the one-minus-prismatic method, which can make a half body finer only by shortening its parallel body"
    return Method(title, lambda dps: _by_halves(curve, halves, np.zeros(2), dps), start, low, high)


def swing(curve: AreaCurve) -> Method:
    """Each section moves forward in proportion to its area.

    A bulb or a wet transom would carry the perpendiculars along. So the area is measured from the line between the
    two end sections, and a small shift of Lackenby's kind restores the volume.
    """
    halves = curve.half_bodies()
    inside = (curve.aft < curve.x) & (curve.x < curve.fore)
    x = np.concatenate([[curve.aft], curve.x[inside], [curve.fore]])
    y = np.concatenate([[0], curve.areas[inside], [0]]) / curve.areas.max()
    for end, near in ((0, slice(1, 4)), (-1, slice(-4, -1))):  # extrapolated: a section in a transom's plane is empty
        y[end] = max(np.polyfit(x[near] - x[end], y[near], 2)[-1], 0)
    y -= np.interp(x, x[[0, -1]], y[[0, -1]])
    half_length = (curve.fore - curve.aft) / 2
    centroid = np.trapezoid(y * y / 2, x) / np.trapezoid(y, x)
    slopes = half_length * np.diff(y) / np.diff(x)

    def shift(parameters: Floats) -> Shift:
        tangent, bulge = parameters
        restoring = _by_halves(curve, halves, np.full(2, bulge), np.zeros(2))
        return lambda at: tangent * half_length * np.interp(at, x, y) + restoring(at)

    low, high = SHORT_OF_FOLDING * np.array([[-1 / slopes.max(), -0.5], [-1 / slopes.min(), 0.5]])
    return Method("swinging", shift, lambda dcp, dz: np.array([dz / centroid, 0.0]), low, high)


def _by_halves(curve: AreaCurve, halves: tuple[HalfBody, HalfBody], bulges: Floats, dps: Floats) -> Shift:
    def shift(x: Floats) -> Floats:
        aft, fore = (
            reach * half.shift((x - curve.middle) / reach, bulge, dp)
            for half, reach, bulge, dp in zip(halves, curve.reaches, bulges, dps, strict=True)
        )
        return np.where(x < curve.middle, aft, fore)

    return shift
