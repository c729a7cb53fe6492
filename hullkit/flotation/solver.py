"""The compiled search for floating positions. Angles are radians, and masses are volumes of the water outside.

The waterplane's integrals are the exact Jacobian, so Newton's method needs about three immersions an angle. Where
it cannot be trusted (no waterplane, no stiffness, a long step) a bracketed descent takes over, which follows the
moment downhill as the ship would, and so finds only stable positions.
"""

import math
from typing import NamedTuple

import numpy as np

from hullkit.flotation import wave_kernel
from hullkit.flotation.wave_kernel import find_wave_level, immerse_in_wave
from hullkit_geometry.kernel import immersion as k
from hullkit_geometry.kernel.compiling import compiled
from hullkit_geometry.kernel.immersion import dot, earth_axes, find_level, immerse, moved
from hullkit_geometry.kernel.tree import Forest
from hullkit_geometry.numbers import Floats, Integers

# Columns of a position. POINT lies in the waterplane; it and the centres B and G are in ship axes.
HEEL, PITCH, POINT, BUOYANCY, GRAVITY = 0, 1, 2, 5, 8
GZ, TRIM_LEVER, GMT, GML, COUPLING, FREE_SURFACE = 11, 12, 13, 14, 15, 16
SLOPE, PITCH_RATE, STATUS = 17, 18, 19  # SLOPE and PITCH_RATE are per radian of heel
ENERGY, COLUMNS = 20, 21  # potential energy over weight, in metres: the height of G above B in calm water

FLOATS, PLUNGES, CAPSIZES, FAILED = 0, 1, 2, 3

MAX_PITCH, MAX_HEEL = math.radians(60), math.radians(89)
MAX_STEP = math.radians(2)
# The last Newton step is applied without another immersion, so the error is about the square of this.
NEWTON_TOLERANCE = 1e-7
ANGLE_TOLERANCE = 1e-11
NO_LEVER = 1e-11  # of the ship's size


class Load(NamedTuple):
    """What floats and what weighs, by body numbers in a `Forest`."""

    bodies: Integers
    weights: Floats  # 1 for a buoyant body, minus the permeability for a flooded one
    tanks: Integers  # slack tanks
    tank_volumes: Floats
    tank_densities: Floats  # relative to the water outside
    solid_moment: Floats  # of everything that does not shift, in ship axes
    volume: float  # to be displaced
    size: float
    facets: Floats = np.empty((0, wave_kernel.FACET_COLUMNS))  # on a wave, these stand for `bodies`


@compiled
def _weigh(forest: Forest, load: Load, state: Floats, surfaces: Floats, work: Floats, level: bool) -> float:
    """Fill `state` with the levers and stiffnesses at its attitude; return how far the waterplane had to rise.

    With `level` the draught is solved first; otherwise the missing volume is added as a thin layer.
    """
    axes = earth_axes(state[HEEL], state[PITCH])
    mx, my, mz = load.solid_moment[0], load.solid_moment[1], load.solid_moment[2]
    free_xx = free_yy = free_xy = 0.0
    whole = np.ones(1)
    for i in range(len(load.tanks)):
        start = (surfaces[i, 0], surfaces[i, 1], surfaces[i, 2])
        volume, density = load.tank_volumes[i], load.tank_densities[i]
        point = find_level(forest, load.tanks[i : i + 1], whole, axes, start, volume, work)
        centre = moved(point, axes, work[k.VOLUME_X] / volume, work[k.VOLUME_Y] / volume, work[k.VOLUME_Z] / volume)
        mx, my, mz = (
            mx + density * volume * centre[0],
            my + density * volume * centre[1],
            mz + density * volume * centre[2],
        )
        x, y, xx, yy, xy = _waterplane(work, 0.0)
        free_xx, free_yy, free_xy = free_xx + density * xx, free_yy + density * yy, free_xy + density * xy
        surfaces[i, 0], surfaces[i, 1], surfaces[i, 2] = moved(point, axes, x, y, 0.0)

    point, volume = (state[POINT], state[POINT + 1], state[POINT + 2]), load.volume
    work[wave_kernel.VOLUME_ELEVATION] = 0.0
    if len(load.facets) and level:
        point = find_wave_level(load.facets, axes, point, volume, work)
    elif len(load.facets):
        immerse_in_wave(load.facets, axes, point, work)
    elif level:
        point = find_level(forest, load.bodies, load.weights, axes, point, volume, work)
    else:
        immerse(forest, load.bodies, load.weights, axes, point, work)
    no_area, missing = 1e-12 * load.size**2, volume - work[k.VOLUME]
    x, y, xx, yy, xy = _waterplane(work, no_area)
    rise = 0.0 if level else missing / work[k.AREA] if work[k.AREA] > no_area else np.inf
    bx, by = (work[k.VOLUME_X] + missing * x) / volume, (work[k.VOLUME_Y] + missing * y) / volume
    bz = work[k.VOLUME_Z] / volume
    g = (mx / volume - point[0], my / volume - point[1], mz / volume - point[2])
    height = bz - dot(g, axes[2])
    state[GZ], state[TRIM_LEVER] = dot(g, axes[1]) - by, bx - dot(g, axes[0])
    state[GMT], state[GML] = height + (yy - free_yy) / volume, height + (xx - free_xx) / volume
    state[ENERGY] = work[wave_kernel.VOLUME_ELEVATION] / volume - height
    state[COUPLING], state[FREE_SURFACE] = (xy - free_xy) / volume, free_yy / volume
    state[BUOYANCY], state[BUOYANCY + 1], state[BUOYANCY + 2] = moved(point, axes, bx, by, bz)
    state[GRAVITY], state[GRAVITY + 1], state[GRAVITY + 2] = mx / volume, my / volume, mz / volume
    # Turning about the centre of flotation keeps the volume, which makes it the best start for the next attitude.
    state[POINT], state[POINT + 1], state[POINT + 2] = moved(point, axes, x, y, rise if rise < np.inf else 0.0)
    return rise


@compiled
def _waterplane(work: Floats, no_area: float) -> tuple[float, float, float, float, float]:
    """The waterplane's centroid, and its second moments about that."""
    area = work[k.AREA]
    if area <= no_area:
        return 0.0, 0.0, 0.0, 0.0, 0.0
    x, y = work[k.AREA_X] / area, work[k.AREA_Y] / area
    return x, y, work[k.AREA_XX] - area * x * x, work[k.AREA_YY] - area * y * y, work[k.AREA_XY] - area * x * y


@compiled
def _descend(angle: float, lever: float, slope: float, bracket: Floats, noise: float) -> float:
    """The next step towards a stable zero of a restoring lever, or 0 on arrival.

    `bracket` holds the angles known to lie below and above that zero, and the length of the last step.
    """
    if not (math.isfinite(lever) and math.isfinite(slope)):
        return np.nan  # or the steps would run on to the limit, and a failure would pass for a lost ship
    if abs(lever) <= noise and slope <= noise:
        if slope >= -noise:
            return 0.0
        lever = -noise  # balanced on an unstable root: it falls to starboard, or by the head
    bracket[0 if lever < 0 else 1] = angle
    step = -lever / slope if slope > 0 else -lever * np.inf
    if abs(step) < ANGLE_TOLERANCE or bracket[1] - bracket[0] < ANGLE_TOLERANCE:
        return 0.0
    step = min(max(step, -MAX_STEP), MAX_STEP)
    if bracket[1] - bracket[0] < np.inf and not (
        bracket[0] < angle + step < bracket[1] and abs(step) < 0.75 * bracket[2]
    ):
        step = (bracket[0] + bracket[1]) / 2 - angle
    bracket[2] = abs(step)
    return step


@compiled
def _passed_crest(lever: float, slope: float, new_lever: float, new_slope: float, step: float) -> bool:
    """Whether a step went over a crest of the lever's curve that may have reached zero on the way."""
    within_reach = abs(lever) < 4 * max(slope, -new_slope) * abs(step)
    return lever * new_lever > 0 and slope > 0 > new_slope and within_reach and abs(step) > 1e-6


@compiled
def _settle_trim(forest: Forest, load: Load, state: Floats, surfaces: Floats, work: Floats) -> int:
    pitch, x, y, z = state[PITCH], state[POINT], state[POINT + 1], state[POINT + 2]
    for _ in range(8):
        rise = _weigh(forest, load, state, surfaces, work, False)
        step = -state[TRIM_LEVER] / state[GML]
        if not (state[GML] > 0 and abs(step) < 2 * MAX_STEP and abs(rise) < 0.05 * load.size):
            break
        state[PITCH] += step
        if abs(step) < NEWTON_TOLERANCE and abs(rise) < NEWTON_TOLERANCE * load.size:
            state[GZ] -= state[COUPLING] * step
            return FLOATS if abs(state[PITCH]) < MAX_PITCH else PLUNGES
    state[PITCH], state[POINT], state[POINT + 1], state[POINT + 2] = pitch, x, y, z
    bracket = np.array([-np.inf, np.inf, np.inf])
    lever = slope = step = 0.0
    for _ in range(1000):
        if abs(state[PITCH]) >= MAX_PITCH:
            return PLUNGES
        _weigh(forest, load, state, surfaces, work, True)
        if _passed_crest(lever, slope, state[TRIM_LEVER], state[GML], step):
            step /= 2
            state[PITCH] -= step
            continue
        lever, slope = state[TRIM_LEVER], state[GML]
        step = _descend(state[PITCH], lever, slope, bracket, NO_LEVER * load.size)
        if step == 0:
            return FLOATS
        if not math.isfinite(step):
            break
        state[PITCH] += step
    return FAILED


@compiled
def _hold_heel(
    forest: Forest, load: Load, heel: float, free: bool, state: Floats, surfaces: Floats, work: Floats
) -> None:
    """Move `state` to a heel, solving its draught, and its trim if that is `free`."""
    if free:
        state[PITCH] += min(max(state[PITCH_RATE] * (heel - state[HEEL]), -MAX_STEP), MAX_STEP)
    state[HEEL], state[PITCH_RATE] = heel, 0.0
    if free:
        state[STATUS] = _settle_trim(forest, load, state, surfaces, work)
    else:
        _weigh(forest, load, state, surfaces, work, True)
        state[STATUS] = FLOATS if math.isfinite(state[GZ]) else FAILED
    sine, cosine = math.sin(state[PITCH]), math.cos(state[PITCH])
    if free and state[GML] > NO_LEVER * load.size:
        state[PITCH_RATE] = (state[COUPLING] * cosine + state[GZ] * sine) / state[GML]
    state[SLOPE] = state[GMT] * cosine - state[COUPLING] * state[PITCH_RATE] + state[TRIM_LEVER] * sine


@compiled
def hold_heels(forest: Forest, load: Load, start: Floats, heels: Floats, free: bool) -> Floats:
    """(heels, COLUMNS): the position at each heel in turn, each started from the last one that floated."""
    states = np.empty((len(heels), COLUMNS))
    surfaces, work = forest.origins[load.tanks], np.empty(wave_kernel.COLUMNS)
    last = start
    for i in range(len(heels)):
        for column in range(COLUMNS):
            states[i, column] = last[column]
        _hold_heel(forest, load, heels[i], free, states[i], surfaces, work)
        if states[i, STATUS] == FLOATS:
            last = states[i]
    return states


@compiled
def settle(forest: Forest, load: Load, start: Floats) -> Floats:
    """The stable position that the ship reaches when let go at `start`."""
    state, heel = start.copy(), start[HEEL]
    surfaces, work = forest.origins[load.tanks], np.empty(wave_kernel.COLUMNS)
    bracket = np.array([-np.inf, np.inf, np.inf])
    lever = slope = step = 0.0
    for _ in range(1000):
        _hold_heel(forest, load, heel, True, state, surfaces, work)
        if state[STATUS] != FLOATS:
            return state
        if _passed_crest(lever, slope, state[GZ], state[SLOPE], step):
            step /= 2
            heel -= step
            continue
        lever, slope = state[GZ], state[SLOPE]
        step = _descend(heel, lever, slope, bracket, NO_LEVER * load.size)
        if step == 0:
            _weigh(forest, load, state, surfaces, work, True)
            if abs(heel) >= MAX_HEEL:
                state[STATUS] = CAPSIZES
            return state
        if not math.isfinite(step):
            break
        if abs(heel) >= MAX_HEEL and heel * step > 0:
            state[STATUS] = CAPSIZES
            return state
        heel += step
    state[STATUS] = FAILED
    return state
