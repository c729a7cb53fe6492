"""Whether a ship floods alike on both sides, so that one side's results serve for the other."""

from __future__ import annotations

import numpy as np

from hullkit.damage.flooding.flood_water import basins_of
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship
from hullkit_geometry.body import Body
from hullkit_geometry.numbers import Floats
from hullkit_geometry.waterplane import Waterplane

ALIKE = 2e-5  # of the ship's length; the two sides of a mesh may be triangulated differently


def mirror_images(ship: Ship, settings: SubdivisionData) -> dict[str, str] | None:
    """Each space's twin, which may be itself; None unless the spaces, openings and settings all mirror."""
    bodies = basins_of(ship).bodies
    tolerance = ALIKE * ship.hull.lpp
    if np.abs(_marks(ship.hull.body, 1) - _marks(ship.hull.body, -1)).max() > tolerance:
        return None
    names = list(bodies)
    marks = np.array([_marks(body, 1) for body in bodies.values()])
    twins: dict[str, str] = {}
    for name, body in bodies.items():
        gaps = np.abs(marks - _marks(body, -1)).max(axis=1)
        twins[name] = names[int(gaps.argmin())]
        if gaps.min() > tolerance or _nature(ship, settings, name) != _nature(ship, settings, twins[name]):
            return None

    def twin_of(space: str | None) -> str | None:
        return None if space is None else twins.get(space)

    openings = set()
    mirrored = set()
    for opening in ship.openings.values():
        x, y, z = np.round(opening.position, 3).tolist()
        openings.add((opening.kind, opening.space, opening.outside, x, y, z))
        mirrored.add((opening.kind, twin_of(opening.space), twin_of(opening.outside), x, -y, z))
    ducts = {(frozenset(duct.spaces), duct.instantaneous) for duct in settings.cross_connections}
    mirrored_ducts = {(frozenset(twins[name] for name in pair), at_once) for pair, at_once in ducts}
    return twins if openings == mirrored and ducts == mirrored_ducts else None


def _marks(body: Body, sign: int) -> Floats:
    """Lengths that tell one shape from another, of the body or of its mirror image."""
    corners = np.sort(np.array(body.bounds) * (1, sign, 1), axis=0)
    half = body.immersed(Waterplane(body.centre, 30.0 * sign, 5.0))
    centres = np.array([body.centre, half.centre]) * (1, sign, 1)
    return np.r_[corners.ravel(), centres.ravel(), np.cbrt([body.volume, half.volume])]


def _nature(ship: Ship, settings: SubdivisionData, name: str) -> tuple[object, ...]:
    if name not in ship.compartments:
        return ()
    space = ship.compartments[name]
    kind = "tank" if space.is_tank and space.kind != "liquid_cargo" else space.kind
    overrides = dict(settings.penetrations).get(name), dict(settings.heights).get(name)
    return kind, space.permeability, space._has_own_permeability, overrides
