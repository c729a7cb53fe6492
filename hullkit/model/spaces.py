"""Compartments, superstructures and openings."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from hullkit.model.kinds import KINDS, SYNONYMS
from hullkit.model.positions import mirrored
from hullkit.model.values import Default, checked_flag, checked_name, one_of, settle
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Point, point, positive, within
from hullkit_geometry.regions.shapes import Box, Region, checked_limits
from hullkit_geometry.regions.solid import Solid


@dataclass(frozen=True)
class Compartment:
    """A watertight space: the part of the hull within the limits `x`, `y` and `z`, and within `shape` if given.

    A limit is in metres, or a name or frame such as "collision", "side - 2" or "#52", which the `Ship` turns into
    metres. A limit left out reaches the shell. `permeability` and `density` (t/m³) follow from `kind` unless given.
    `deduction` is the share taken up by steel, which lowers the capacity. `sounding_pipe` lists points from the
    striking plate upward.
    """

    name: str
    x: Any = None
    y: Any = None
    z: Any = None
    kind: str = "void"
    permeability: float = Default()
    density: float = Default()
    deduction: float = 0.0
    shape: Region | None = None
    sounding_pipe: tuple[Point, ...] = ()

    def __post_init__(self) -> None:
        owner = f"Compartment {checked_name('compartment', self.name)!r}:"
        kind = one_of(f"kind of compartment {self.name!r}:", self.kind, [*KINDS, *SYNONYMS])
        kind = SYNONYMS.get(kind, kind)
        settle(self, kind=kind, deduction=within(f"{owner} deduction", self.deduction, 0, 0.9), **_limits(self, owner))
        for key, value, highest in (("permeability", self.permeability, 1), ("density", self.density, 25)):
            if value is None or isinstance(value, Default):
                settle(self, **{key: Default(getattr(KINDS[kind], key))})
            else:
                settle(self, **{key: within(f"{owner} {key}", value, 0, highest)})
        positive(f"{owner} density", self.density)
        if type(self.shape).__module__.startswith("cadquery"):
            settle(self, shape=Solid(self.shape))
        if not isinstance(self.shape, Region | None):
            raise HullkitError(f"{owner} shape must be a Box, Prism, InnerHull or Solid, not {self.shape!r}.")
        pipe = tuple(point(f"{owner} sounding_pipe point", corner) for corner in self.sounding_pipe)
        if len(pipe) == 1 or any(a[2] >= b[2] for a, b in pairwise(pipe)):
            raise HullkitError(f"{owner} sounding_pipe needs two or more points, each higher than the last.")
        settle(self, sounding_pipe=pipe)

    @property
    def is_tank(self) -> bool:
        return KINDS[self.kind].is_tank

    @property
    def net_fraction(self) -> float:
        """The fraction of the moulded volume that the steel leaves for contents [-]."""
        return 1 - self.deduction

    @property
    def _has_own_permeability(self) -> bool:
        """Whether the user gave it. If not, it follows from the kind, and a damage rule may put its own in place."""
        return not isinstance(self.permeability, Default)

    @property
    def _has_own_density(self) -> bool:
        """Whether the user gave it. If not, it is that of the kind's usual contents."""
        return not isinstance(self.density, Default)

    @property
    def region(self) -> Region:
        """The limits and the shape together, before the hull cuts them."""
        box = Box(self.x, self.y, self.z)
        return box if self.shape is None else box & self.shape

    def mirrored(self, name: str) -> Compartment:
        """The same space on the other side."""
        return replace(
            self,
            name=name,
            y=(mirrored(self.y[1]), mirrored(self.y[0])),
            shape=self.shape and self.shape.mirrored(),
            sounding_pipe=tuple((x, 0.0 - y, z) for x, y, z in self.sounding_pipe),
        )

    def pair(self) -> tuple[Compartment, Compartment]:
        """This space, drawn to port, as "<name>P" and its mirror image as "<name>S"."""
        return replace(self, name=f"{self.name}P"), self.mirrored(f"{self.name}S")


@dataclass(frozen=True)
class Superstructure:
    """A forecastle, poop, deckhouse or hatch coaming: what lies above the deck within the limits.

    It counts for windage, and for buoyancy if `buoyant`. One that names a `space`, as a coaming names its hold,
    floods with that space.
    """

    name: str
    x: Any = None
    y: Any = None
    z: Any = None
    kind: str = "deckhouse"
    buoyant: bool = False
    space: str | None = None

    def __post_init__(self) -> None:
        owner = f"Superstructure {checked_name('superstructure', self.name)!r}:"
        kind = one_of(
            f"kind of superstructure {self.name!r}:", self.kind, ("forecastle", "poop", "deckhouse", "coaming")
        )
        settle(self, kind=kind, buoyant=checked_flag(f"{owner} buoyant", self.buoyant), **_limits(self, owner))
        if self.z[1] is None:
            raise HullkitError(f'{owner} z needs a top, as in z = ["shell", "deck + 2.5"].')


@dataclass(frozen=True)
class Opening:
    """A way in for water, at `position` (x, y, z).

    An "unprotected" opening floods as soon as it is under water; a "weathertight" one only has to be dry at
    equilibrium. It leads into `space`, from the open air or else from the space `outside`. `area` (m²) is needed
    only for flooding in time.
    """

    name: str
    position: Point
    kind: str = "unprotected"
    space: str | None = None
    outside: str | None = None
    area: float | None = None

    def __post_init__(self) -> None:
        owner = f"Opening {checked_name('opening', self.name)!r}:"
        kind = one_of(f"kind of opening {self.name!r}:", self.kind, ("unprotected", "weathertight"))
        settle(self, kind=kind, position=point(f"{owner} position", self.position))
        if self.area is not None:
            settle(self, area=positive(f"{owner} area", self.area))
        if self.outside is not None and self.space in (None, self.outside):
            raise HullkitError(f"{owner} an opening from {self.outside!r} needs another space to lead into.")

    def pair(self) -> tuple[Opening, Opening]:
        """This opening, drawn to port, as "<name>P" and its mirror image as "<name>S", into the same space."""
        x, y, z = self.position
        return replace(self, name=f"{self.name}P"), replace(self, name=f"{self.name}S", position=(x, 0.0 - y, z))


def _limits(space: Compartment | Superstructure, owner: str) -> dict[str, Any]:
    return {axis: checked_limits(f"{owner} {axis}", getattr(space, axis), names_allowed=True) for axis in "xyz"}
