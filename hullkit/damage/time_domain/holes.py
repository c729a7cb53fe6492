"""The ways by which water moves: breaches, openings and cross-connections."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

import numpy as np

from hullkit.model.settings.subdivision import SHARP_EDGED_HOLE, SubdivisionData
from hullkit.model.ship import Ship
from hullkit.model.values import checked_name, members, settle
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Point, point, positive, within


@dataclass(frozen=True)
class Breach:
    """A hole from the sea into a compartment, through which Q = discharge · area · √(2 g head) flows.

    Parameters
    ----------
    space
        The compartment's name.
    area
        Of the hole [m²].
    position
        Its x, y and z [m]. By default the middle of the compartment's bottom.
    discharge
        The coefficient of discharge [-]. The default is that of a sharp-edged hole.
    """

    space: str
    area: float
    position: Point | None = None
    _: KW_ONLY
    discharge: float = SHARP_EDGED_HOLE

    def __post_init__(self) -> None:
        owner = f"The breach in {checked_name('compartment', self.space)!r}:"
        settle(
            self,
            area=within(f"{owner} area (m²)", positive(f"{owner} area", self.area), 1e-8, 1e4),
            discharge=within(f"{owner} discharge", self.discharge, 0.01, 1),
            position=None if self.position is None else point(f"{owner} position", self.position),
        )


Breaches = Breach | Iterable[Breach] | Mapping[str, float]


class Hole(NamedTuple):
    """Positive flow runs from `outside`, which is None for the sea, into `space`."""

    name: str
    outside: str | None
    space: str
    position: Point
    effective_area: float


def checked_breaches(breaches: Breaches) -> tuple[Breach, ...]:
    if isinstance(breaches, Mapping):
        breaches = [Breach(space, area) for space, area in breaches.items()]
    if not (found := members("breaches", breaches, Breach)):
        raise HullkitError('Flooding needs at least one breach, such as {"Hold3": 0.5} for a hole of 0.5 m².')
    return found


def holes_of(ship: Ship, settings: SubdivisionData, breaches: tuple[Breach, ...]) -> list[Hole]:
    """The breaches first, then the openings and cross-connections that have an area."""
    holes = [
        Hole(
            f"breach in {breach.space}", None, breach.space, _position_of(ship, breach), breach.discharge * breach.area
        )
        for breach in breaches
    ]
    for opening in ship.openings.values():
        if opening.area and opening.space:
            area = SHARP_EDGED_HOLE * opening.area
            holes.append(Hole(opening.name, opening.outside, opening.space, opening.position, area))
    for duct in settings.cross_connections:
        if duct.area:
            one, other = (_bottom(ship, name) for name in duct.spaces)
            between = (one[0] + other[0]) / 2, (one[1] + other[1]) / 2, max(one[2], other[2])
            name = f"cross-connection {' to '.join(duct.spaces)}"
            holes.append(Hole(name, *duct.spaces, duct.position or between, duct.discharge * duct.area))
    return holes


def _position_of(ship: Ship, breach: Breach) -> Point:
    low, high = np.array(ship.geometry.compartments[breach.space].bounds)
    if breach.position is None:
        return _bottom(ship, breach.space)
    # The hole may be in the shell outside an inner space, so only a position far off counts as a mistake.
    room = np.array([0.01 * ship.hull.lpp, ship.hull.beam / 5, 0.1 * ship.hull.depth])
    if (breach.position < low - room).any() or (breach.position > high + room).any():
        spans = ", ".join(f"{axis} {a:z.2f} to {b:z.2f}" for axis, a, b in zip("xyz", low, high, strict=True))
        raise HullkitError(f"The breach at {breach.position} is not on {breach.space!r}, which spans {spans} m.")
    return breach.position


def _bottom(ship: Ship, space: str) -> Point:
    vertices = ship.geometry.compartments[space].vertices
    lowest = vertices[vertices[:, 2] <= vertices[:, 2].min() + 1e-6]
    x, y, z = ((lowest.min(axis=0) + lowest.max(axis=0)) / 2).tolist()
    return x, y, z
