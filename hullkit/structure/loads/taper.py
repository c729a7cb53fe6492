"""How the hull's bare outline changes along the ship, by which the midship section stands for the rest."""

from typing import NamedTuple

import numpy as np

from hullkit.structure.rules.particulars import Particulars
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats

# Fractions of the rule length
AFT_STATIONS = (0.1, 0.15, 0.2, 0.25)
MIDSHIP_REGION = (0.3, 0.7)
FORWARD_STATIONS = (0.75, 0.8, 0.85, 0.9)
LEAST_TAPER = 0.05


class Shell(NamedTuple):
    """At each station: the girth of shell and deck, its centre's height, and its inertia over half its depth."""

    girth: Floats
    height: Floats
    modulus: Floats


def shell_along(hull: Hull, x: Floats) -> Shell:
    found = np.zeros((3, len(x)))
    for index, station in enumerate(x):
        segments = hull.body.cut_segments(0, station)[..., 1:]
        if len(segments) and np.ptp(segments[..., 1]) > 0:
            length = np.hypot(*(segments[:, 1] - segments[:, 0]).T)
            low, high = segments[..., 1].T
            girth = length.sum()
            centre = length @ (low + high) / (2 * girth)
            inertia = length @ (low**2 + low * high + high**2) / 3 - girth * centre**2
            found[:, index] = girth, centre, 2 * inertia / np.ptp(segments[..., 1])
    return Shell(*found)


def modulus_taper(hull: Hull, size: Particulars, x: Floats) -> Floats:
    """The modulus over that amidships. Outside 0.4 L it falls as the bare outline's does, to 0.1 L from the ends."""

    def modulus_at(*fractions: float) -> Floats:
        return shell_along(hull, size.x_aft + size.length * np.array(fractions)).modulus

    amidships = modulus_at(0.5)
    aft = np.clip(modulus_at(*AFT_STATIONS) / amidships, LEAST_TAPER, 1)
    forward = np.clip(modulus_at(*FORWARD_STATIONS) / amidships, LEAST_TAPER, 1)
    return np.interp(size.along(x), (*AFT_STATIONS, *MIDSHIP_REGION, *FORWARD_STATIONS), (*aft, 1, 1, *forward))
