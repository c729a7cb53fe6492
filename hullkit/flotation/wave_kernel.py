"""What lies below a wave, by the divergence theorem with fields that vanish on its surface.

The wave's elevation depends on the ship's x alone. So it is constant along the steepest direction within
a cross-section, and the body can be integrated in columns along that direction, one to each wetted facet.
"""

import numpy as np

from hullkit_geometry.kernel import immersion as k
from hullkit_geometry.kernel.compiling import compiled
from hullkit_geometry.kernel.immersion import Axes, clear, dot, moved
from hullkit_geometry.numbers import Floats, Point

# A facet is three corners of (x, y, z, the wave's elevation there), and then its weight.
WEIGHT, FACET_COLUMNS = 12, 13
# One more integral than in calm water: that of the elevation over the volume.
VOLUME_ELEVATION, COLUMNS = k.COLUMNS, k.COLUMNS + 1

Corner = tuple[float, float, float, float]  # the earth's X and Y, the height above the wave, and the elevation


@compiled
def _corner(facets: Floats, row: int, first: int, axes: Axes, point: Point) -> Corner:
    offset = (facets[row, first] - point[0], facets[row, first + 1] - point[1], facets[row, first + 2] - point[2])
    elevation = facets[row, first + 3]
    return dot(offset, axes[0]), dot(offset, axes[1]), dot(offset, axes[2]) - elevation, elevation


@compiled
def _between(a: Corner, b: Corner, t: float) -> Corner:
    return a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2]), a[3] + t * (b[3] - a[3])


@compiled
def _add_columns(a: Corner, b: Corner, c: Corner, area: float, lean: float, out: Floats) -> None:
    """Add the columns that stand on a triangle. The middles of its edges integrate a quadratic exactly."""
    share = area / 3
    for x, y, height, elevation in (_between(a, b, 0.5), _between(b, c, 0.5), _between(c, a, 0.5)):
        volume, top = -height * share, x - lean * height
        out[k.VOLUME] += volume
        out[k.VOLUME_X] += volume * (x + top) / 2
        out[k.VOLUME_Y] += volume * y
        out[k.VOLUME_Z] += volume * (elevation + height / 2)
        out[VOLUME_ELEVATION] += volume * elevation
        out[k.AREA] += share
        out[k.AREA_X] += share * top
        out[k.AREA_Y] += share * y
        out[k.AREA_XX] += share * top * top
        out[k.AREA_YY] += share * y * y
        out[k.AREA_XY] += share * top * y


@compiled
def immerse_in_wave(facets: Floats, axes: Axes, point: Point, out: Floats) -> None:
    """Fill `out` with the integrals below the wave whose mean level passes through `point`."""
    clear(out)
    out[VOLUME_ELEVATION] = 0.0
    cosine = axes[0][0]
    lean, rising = -axes[2][0] / cosine, (-axes[1][2], axes[1][1])
    for row in range(len(facets)):
        a, b, c = (
            _corner(facets, row, 0, axes, point),
            _corner(facets, row, 4, axes, point),
            _corner(facets, row, 8, axes, point),
        )
        wet = int(a[2] < 0) + int(b[2] < 0) + int(c[2] < 0)
        if wet == 0:
            continue
        ux, uy, uz = facets[row, 4] - facets[row, 0], facets[row, 5] - facets[row, 1], facets[row, 6] - facets[row, 2]
        vx, vy, vz = facets[row, 8] - facets[row, 0], facets[row, 9] - facets[row, 1], facets[row, 10] - facets[row, 2]
        area = -facets[row, WEIGHT] * ((uz * vx - ux * vz) * rising[0] + (ux * vy - uy * vx) * rising[1]) / (2 * cosine)
        if wet > 1:
            _add_columns(a, b, c, area, lean, out)
        if wet < 3:
            if (a[2] < 0) == (b[2] < 0):
                a, b, c = c, a, b
            elif (a[2] < 0) == (c[2] < 0):
                a, b, c = b, c, a
            tb, tc = a[2] / (a[2] - b[2]), a[2] / (a[2] - c[2])
            _add_columns(a, _between(a, b, tb), _between(a, c, tc), (area if wet == 1 else -area) * tb * tc, lean, out)


@compiled
def find_wave_level(facets: Floats, axes: Axes, start: Point, volume: float, out: Floats) -> Point:
    """Raise or lower the wave until `volume` lies below it; return a point in its mean level."""
    low, high = np.inf, -np.inf
    for row in range(len(facets)):
        for first in range(0, WEIGHT, 4):
            height = _corner(facets, row, first, axes, start)[2]
            low, high = min(low, height), max(high, height)
    rise, last_step, tolerance = min(max(0.0, low), high), high - low, k.LEVEL_TOLERANCE * (high - low)
    for _ in range(k.MAX_LEVEL_STEPS):
        immerse_in_wave(facets, axes, moved(start, axes, 0.0, 0.0, rise), out)
        missing = volume - out[k.VOLUME]
        low, high = (rise, high) if missing > 0 else (low, rise)
        step = missing / out[k.AREA] if out[k.AREA] > 0 else np.inf
        if abs(step) <= tolerance or high - low <= tolerance:
            break
        if not low < rise + step < high or abs(step) > 0.75 * last_step:
            step = (low + high) / 2 - rise
        rise, last_step = rise + step, abs(step)
    return moved(start, axes, 0.0, 0.0, rise)
