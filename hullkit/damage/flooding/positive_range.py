"""The compiled walk along a residual GZ curve, from equilibrium to the end of its range. Angles are radians."""

import math

import numpy as np

from hullkit.flotation.solver import FAILED, FLOATS, GZ, HEEL, MAX_HEEL, PITCH, POINT, SLOPE, STATUS, Load, hold_heels
from hullkit_geometry.kernel.compiling import compiled
from hullkit_geometry.kernel.immersion import earth_axes
from hullkit_geometry.kernel.tree import Forest
from hullkit_geometry.numbers import Floats

# What ended the walk, if not an opening, which is given by its row.
STILL_POSITIVE = -1
VANISHES = -2
NOT_SOLVED = -3

END_TOLERANCE = math.radians(0.002)
CREST_TOLERANCE = math.radians(0.25)
MAX_SAMPLES = 400


@compiled
def lowest_point(state: Floats, points: Floats) -> tuple[int, float]:
    """The row of the point nearest the water, and its height above it."""
    up = earth_axes(state[HEEL], state[PITCH])[2]
    row = -1
    least = np.inf
    for i in range(len(points)):
        height = 0.0
        for axis in range(3):
            height += (points[i, axis] - state[POINT + axis]) * up[axis]
        if height < least:
            row = i
            least = height
    return row, least


@compiled
def _position_at(forest: Forest, load: Load, start: Floats, heel: float) -> Floats:
    # A literal True would make numba compile the whole solver a second time.
    return hold_heels(forest, load, start, np.full(1, heel), np.bool_(True))[0]  # type: ignore[arg-type]


@compiled
def _reserve(state: Floats, side: float, openings: Floats) -> float:
    """Positive within the range, and zero at its end."""
    if state[STATUS] != FLOATS:
        return -np.inf
    return min(side * state[GZ], lowest_point(state, openings)[1])


@compiled
def _end_of_range(
    forest: Forest, load: Load, inside: Floats, beyond: Floats, side: float, openings: Floats
) -> tuple[Floats, Floats]:
    """Close in on the end from both sides, by the Illinois method where the reserve can be interpolated."""
    near = _reserve(inside, side, openings)
    far = _reserve(beyond, side, openings)
    last = 0
    for _ in range(60):
        width = beyond[HEEL] - inside[HEEL]
        if abs(width) <= END_TOLERANCE or beyond[STATUS] == FAILED:
            break
        share = near / (near - far) if near > 1e-7 and far > -np.inf else 0.5
        least = 0.4 * END_TOLERANCE / abs(width)
        trial = _position_at(forest, load, inside, inside[HEEL] + min(max(share, least), 1 - least) * width)
        reserve = _reserve(trial, side, openings)
        if reserve > 0:
            inside = trial
            near = reserve
            far = far / 2 if last > 0 else far
            last = 1
        else:
            beyond = trial
            far = reserve
            near = near / 2 if last < 0 else near
            last = -1
    return inside, beyond


@compiled
def walk_range(
    forest: Forest, load: Load, rest: Floats, side: float, openings: Floats, step: float, span: float, lever: float
) -> tuple[Floats, int]:
    """(samples, 3) of heel, GZ and slope from the position `rest` towards `side`, and what ended the walk.

    It stops early once it has covered `span` and found `lever`. Crests below that lever, and all troughs, are
    sampled closely, so that neither the peak nor a dip below zero falls between two steps.
    """
    samples = np.empty((MAX_SAMPLES, 3))
    count = 1
    samples[0, 0] = rest[HEEL]
    samples[0, 1] = 0.0
    samples[0, 2] = rest[SLOPE]
    state = rest
    steps = 1
    peak = 0.0
    ending = STILL_POSITIVE
    while ending == STILL_POSITIVE and side * state[HEEL] < MAX_HEEL:
        if count == MAX_SAMPLES:
            return samples, NOT_SOLVED
        if peak >= lever and (steps - 1) * step >= span - END_TOLERANCE:
            break
        ahead = _position_at(forest, load, state, side * min(side * rest[HEEL] + steps * step, MAX_HEEL))
        whole_step = True
        while ahead[STATUS] == FLOATS and state[SLOPE] * ahead[SLOPE] < 0:
            width = ahead[HEEL] - state[HEEL]
            if abs(width) <= CREST_TOLERANCE or (state[SLOPE] > 0 and max(peak, side * ahead[GZ]) >= lever):
                break
            share = min(max(state[SLOPE] / (state[SLOPE] - ahead[SLOPE]), 0.1), 0.9)
            ahead = _position_at(forest, load, state, state[HEEL] + share * width)
            whole_step = False
        if _reserve(ahead, side, openings) <= 0:
            ahead, beyond = _end_of_range(forest, load, state, ahead, side, openings)
            row, height = lowest_point(beyond, openings)
            ending = NOT_SOLVED if beyond[STATUS] == FAILED else VANISHES
            if beyond[STATUS] == FLOATS and height <= 0:
                ending = row
        if ahead[HEEL] != state[HEEL]:
            samples[count, 0] = ahead[HEEL]
            samples[count, 1] = ahead[GZ]
            samples[count, 2] = ahead[SLOPE]
            count += 1
        state = ahead
        if whole_step:
            steps += 1
        peak = max(peak, side * ahead[GZ])
    return samples[:count], ending
