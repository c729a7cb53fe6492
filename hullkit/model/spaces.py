"""Compartments, superstructures and openings."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any, get_args

from hullkit.model.inputs import NO_MEMBERS, NOT_GIVEN, Converted, GivenLimits, frozen_dataclass
from hullkit.model.kinds import KINDS, SYNONYMS, CompartmentKind, OpeningKind, SuperstructureKind
from hullkit.model.positions import mirror_limit
from hullkit.model.values import Default, NumberRows, Numbers, checked_flag, checked_name, one_of, settle
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Point, point, positive, within
from hullkit_geometry.regions.shapes import Box, Region, checked_limits
from hullkit_geometry.regions.solid import Solid

if TYPE_CHECKING:
    import cadquery

MAX_DEDUCTION = 0.9
MAX_DENSITY = 25  # t/m³
BY_KIND: Any = Default()


@dataclass(frozen=True)
class Compartment(Tabulated):
    """A watertight space: the part of the hull within the limits, and within `shape` if one is given.

    Parameters
    ----------
    name
        Unique within the ship.
    x, y, z
        The limits (from, to) along each axis [m]. A limit may also be a name or a frame, such as "collision",
        "side - 2" or "#52", which the `Ship` turns into metres. One that is left out or None reaches the shell.
    kind
        What the space is for. It decides the usual permeability and density, and which rules apply.
    permeability
        The fraction that flood water can fill [-]. If left out it follows from `kind`, or from the damage rule.
    density
        Of the contents [t/m³]. If left out, that of the usual contents of the `kind`.
    deduction
        The fraction of the moulded volume that steel takes up, at most 0.9 [-]. It lowers the capacity.
    shape
        A `Box`, `Prism`, `InnerHull`, `Solid` or CadQuery solid, or regions combined by `|`, `&` and `-`.
    sounding_pipe
        Points (x, y, z) from the striking plate upward [m]. If left out, the vertical through the tank's centre.
    """

    name: str
    x: Converted[GivenLimits, Any] = NOT_GIVEN
    y: Converted[GivenLimits, Any] = NOT_GIVEN
    z: Converted[GivenLimits, Any] = NOT_GIVEN
    kind: CompartmentKind = "void"
    permeability: Converted[float | None, float] = BY_KIND
    density: Converted[float | None, float] = BY_KIND
    deduction: float = 0.0
    shape: Converted[Region | cadquery.Shape | cadquery.Workplane | None, Region | None] = NOT_GIVEN
    sounding_pipe: Converted[NumberRows, tuple[Point, ...]] = NO_MEMBERS

    def __post_init__(self) -> None:
        owner = f"Compartment {checked_name('compartment', self.name)!r}:"
        kind = one_of(f"kind of compartment {self.name!r}:", self.kind, [*KINDS, *SYNONYMS])
        kind = SYNONYMS.get(kind, kind)
        deduction = within(f"{owner} deduction", self.deduction, 0, MAX_DEDUCTION)
        settle(self, kind=kind, deduction=deduction, **_limits(self, owner))
        if self._has_own_permeability:
            settle(self, permeability=within(f"{owner} permeability", self.permeability, 0, 1))
        else:
            settle(self, permeability=Default(KINDS[kind].permeability))
        if self._has_own_density:
            settle(self, density=within(f"{owner} density", self.density, 0, MAX_DENSITY))
        else:
            settle(self, density=Default(KINDS[kind].density))
        positive(f"{owner} density", self.density)
        if type(self.shape).__module__.startswith("cadquery"):
            settle(self, shape=Solid(self.shape))
        if not isinstance(self.shape, Region | None):
            raise HullkitError(f"{owner} shape must be a Box, Prism, InnerHull or Solid, not {self.shape!r}.")
        pipe = tuple(point(f"{owner} sounding_pipe point", corner) for corner in self.sounding_pipe)
        if len(pipe) == 1 or any(a[2] >= b[2] for a, b in pairwise(pipe)):
            raise HullkitError(f"{owner} sounding_pipe needs two or more points, each higher than the last.")
        settle(self, sounding_pipe=pipe)

    def _caption(self) -> str:
        return f"Compartment {self.name}"

    def _facts(self) -> Iterator[Fact]:
        yield "Kind", KINDS[self.kind].label, ""
        yield from _limit_facts(self)
        if self.shape is not None:
            yield "Shape", type(self.shape).__name__, ""
        yield "Permeability", float(self.permeability), ""
        if self.is_tank or self._has_own_density:
            yield "Density of the contents", float(self.density), "t/m³"
        yield "Steel deduction", self.deduction, ""

    @property
    def is_tank(self) -> bool:
        """Whether a space of this kind holds liquid."""
        return KINDS[self.kind].is_tank

    @property
    def net_fraction(self) -> float:
        """The fraction of the moulded volume that the steel leaves for contents [-]."""
        return 1 - self.deduction

    @property
    def _has_own_permeability(self) -> bool:
        """Whether the user gave it. If not, it follows from the kind, and a damage rule may put its own in place."""
        return not isinstance(self.permeability, Default | None)

    @property
    def _has_own_density(self) -> bool:
        """Whether the user gave it. If not, it is that of the kind's usual contents."""
        return not isinstance(self.density, Default | None)

    @property
    def region(self) -> Region:
        """The limits and the shape together, before the hull cuts them."""
        box = Box(self.x, self.y, self.z)
        return box if self.shape is None else box & self.shape

    def mirrored(self, name: str) -> Compartment:
        """The same space on the other side of the centreline.

        Parameters
        ----------
        name
            The name of the mirror image.

        Returns
        -------
        Compartment
            The mirror image, with its shape and sounding pipe.
        """
        return replace(
            self,
            name=name,
            y=(mirror_limit(self.y[1]), mirror_limit(self.y[0])),
            shape=self.shape and self.shape.mirrored(),
            sounding_pipe=tuple((x, 0.0 - y, z) for x, y, z in self.sounding_pipe),
        )

    def pair(self) -> tuple[Compartment, Compartment]:
        """A port and a starboard space, from this one drawn to port.

        Returns
        -------
        tuple of Compartment
            This space as "<name>P", and its mirror image as "<name>S".
        """
        return replace(self, name=f"{self.name}P"), self.mirrored(f"{self.name}S")


@dataclass(frozen=True)
class Superstructure(Tabulated):
    """A forecastle, poop, deckhouse or hatch coaming: what lies above the deck within the limits.

    Parameters
    ----------
    name
        Unique among the ship's superstructures and compartments.
    x, y, z
        The limits (from, to) along each axis [m], as for a `Compartment`. `z` needs a top.
    kind
        What it is. Every kind counts for windage.
    buoyant
        Whether it is weathertight, and so counts for buoyancy.
    space
        The compartment that it floods with, as a coaming does with its hold.
    """

    name: str
    x: Converted[GivenLimits, Any] = NOT_GIVEN
    y: Converted[GivenLimits, Any] = NOT_GIVEN
    z: Converted[GivenLimits, Any] = NOT_GIVEN
    kind: SuperstructureKind = "deckhouse"
    buoyant: bool = False
    space: str | None = None

    def __post_init__(self) -> None:
        owner = f"Superstructure {checked_name('superstructure', self.name)!r}:"
        kind = one_of(f"kind of superstructure {self.name!r}:", self.kind, get_args(SuperstructureKind))
        settle(self, kind=kind, buoyant=checked_flag(f"{owner} buoyant", self.buoyant), **_limits(self, owner))
        if self.z[1] is None:
            raise HullkitError(f'{owner} z needs a top, as in z = ["shell", "deck + 2.5"].')

    def _caption(self) -> str:
        return f"Superstructure {self.name}"

    def _facts(self) -> Iterator[Fact]:
        yield "Kind", self.kind, ""
        yield from _limit_facts(self)
        yield "Buoyant", "yes" if self.buoyant else "no", ""
        if self.space is not None:
            yield "Floods with", self.space, ""


@frozen_dataclass
class Opening(Tabulated):
    """A way in for water.

    Parameters
    ----------
    name
        Unique among the ship's openings.
    position
        (x, y, z) of the point where water first enters [m].
    kind
        An "unprotected" opening floods as soon as it is under water. A "weathertight" one only has to be dry at
        equilibrium.
    space
        The compartment that it leads into.
    outside
        The compartment that it leads from. If left out, the open air.
    area
        Its clear area [m²], which only flooding in time needs.
    """

    name: str
    position: Converted[Numbers, Point]
    kind: OpeningKind = "unprotected"
    space: str | None = None
    outside: str | None = None
    area: float | None = None

    def __post_init__(self) -> None:
        owner = f"Opening {checked_name('opening', self.name)!r}:"
        kind = one_of(f"kind of opening {self.name!r}:", self.kind, get_args(OpeningKind))
        settle(self, kind=kind, position=point(f"{owner} position", self.position))
        if self.area is not None:
            settle(self, area=positive(f"{owner} area", self.area))
        if self.outside is not None and self.space in (None, self.outside):
            raise HullkitError(f"{owner} an opening from {self.outside!r} needs another space to lead into.")

    def _caption(self) -> str:
        return f"Opening {self.name}"

    def _facts(self) -> Iterator[Fact]:
        yield "Kind", self.kind, ""
        for axis, coordinate in zip("xyz", self.position, strict=True):
            yield axis, coordinate, "m"
        yield "From", self.outside or "the open air", ""
        if self.space is not None:
            yield "Into", self.space, ""
        if self.area is not None:
            yield "Area", self.area, "m²"

    def pair(self) -> tuple[Opening, Opening]:
        """A port and a starboard opening into the same space, from this one drawn to port.

        Returns
        -------
        tuple of Opening
            This opening as "<name>P", and its mirror image as "<name>S".
        """
        x, y, z = self.position
        return replace(self, name=f"{self.name}P"), replace(self, name=f"{self.name}S", position=(x, 0.0 - y, z))


def _limits(space: Compartment | Superstructure, owner: str) -> dict[str, Any]:
    return {axis: checked_limits(f"{owner} {axis}", getattr(space, axis), names_allowed=True) for axis in "xyz"}


def _limit_facts(space: Compartment | Superstructure) -> Iterator[Fact]:
    for axis, limits in (("x", space.x), ("y", space.y), ("z", space.z)):
        for end, limit in zip(("from", "to"), limits, strict=True):
            if isinstance(limit, float):
                yield f"{axis} {end}", float(limit), "m"
            else:
                yield f"{axis} {end}", limit or "shell", ""
