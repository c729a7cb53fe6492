"""Reading offsets from a plane cut of a mesh."""

import numpy as np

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
