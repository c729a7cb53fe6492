"""A ship's spaces as meshes and solids."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar
from weakref import WeakValueDictionary

import numpy as np

from hullkit.model.spaces import Compartment, Superstructure
from hullkit.model.values import Named
from hullkit_geometry.body import Body
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.hull import Hull
from hullkit_geometry.kernel.tree import Forest, join
from hullkit_geometry.regions.cutter import Cutter
from hullkit_geometry.regions.shapes import Box, Region
from hullkit_geometry.regions.shortcuts import mirror_image
from hullkit_geometry.tolerances import OVERLAP

if TYPE_CHECKING:
    import cadquery

MAX_COMPARTMENTS = 2000


class ShipGeometry:
    """The cut shapes of one hull and its spaces. Everything is built on first use and then kept."""

    _alive: ClassVar[WeakValueDictionary[Any, ShipGeometry]] = WeakValueDictionary()

    def __init__(self, hull: Hull, compartments: tuple[Compartment, ...], houses: tuple[Superstructure, ...]) -> None:
        if len(compartments) > MAX_COMPARTMENTS:
            raise HullkitError(f"{len(compartments):,} compartments are beyond the limit of {MAX_COMPARTMENTS:,}.")
        self.cutter = Cutter(hull)
        self.shared: dict[Any, Any] = {}  # for analyses to keep what depends on the geometry alone
        self._regions = {space.name: space.region for space in compartments}
        self._houses = houses
        self._checked = False
        self._solids: dict[str, cadquery.Shape] = {}

    @classmethod
    def of(cls, hull: Hull, compartments: tuple[Compartment, ...], houses: tuple[Superstructure, ...]) -> ShipGeometry:
        """The geometry of a living ship with this very hull and these spaces, or else a new one."""
        key = id(hull), compartments, houses
        return cls._alive.get(key) or cls._alive.setdefault(key, cls(hull, compartments, houses))

    @cached_property
    def compartments(self) -> Named[Body]:
        bodies: dict[str, Body] = {}
        twins: dict[Region, Body] = {}
        for name, region in self._regions.items():
            body = mirror_image(twins[region]) if region in twins else self.cutter.body(self.cutter.manifold(region))
            if body is None:
                spans = zip("xyz", *self.cutter.hull.body.bounds, strict=True)
                extent = ", ".join(f"{axis} {low:z.2f} to {high:z.2f}" for axis, low, high in spans)
                raise HullkitError(f"Compartment {name!r} is empty: no part of the hull ({extent} m) lies within it.")
            bodies[name] = body
            if self.cutter.is_symmetric and not region.is_curved:
                twins[region.mirrored()] = body
        return Named("compartment", bodies)

    @cached_property
    def superstructures(self) -> Named[Body]:
        bodies = {}
        for house in self._houses:
            body = self.cutter.body(self.cutter.above_deck(Box(house.x, house.y, house.z)))
            if body is None:
                raise HullkitError(f"Superstructure {house.name!r} is empty: its limits hold nothing above the deck.")
            bodies[house.name] = body
        return Named("superstructure", bodies)

    @cached_property
    def numbers(self) -> dict[str, int]:
        """Each compartment's and superstructure's number in `forest`, where the hull is 0."""
        return {name: number for number, name in enumerate([*self.compartments, *self.superstructures], start=1)}

    @cached_property
    def forest(self) -> Forest:
        bodies = self.cutter.hull.body, *self.compartments.values(), *self.superstructures.values()
        return join([body.tree for body in bodies])

    def solid(self, name: str) -> cadquery.Shape:
        """The CadQuery solid of a compartment or superstructure, checked against its mesh."""
        from hullkit_geometry.cad.solids import faceted_solid

        if name not in self._solids:
            if name in self.superstructures:
                self._solids[name] = faceted_solid(self.superstructures[name])
            else:
                body = self.compartments[name]
                self._solids[name] = self.cutter.solid(self._regions[name], body)
        return self._solids[name]

    def check(self) -> None:
        """Refuse empty spaces, and overlapping ones, whose buoyancy would be lost or gained twice."""
        if self._checked:
            return
        for first, second in _meeting_boxes(self.compartments):
            shared = self.cutter.common_volume(self._regions[first], self._regions[second])
            _refuse_overlap("Compartments", self.compartments, first, second, shared)
        boxes = {house.name: Box(house.x, house.y, house.z) for house in self._houses if house.buoyant}
        for first, second in _meeting_boxes(self.superstructures):
            if first in boxes and second in boxes:
                shared = self.cutter.above_deck(boxes[first] & boxes[second]).volume()
                _refuse_overlap("Buoyant superstructures", self.superstructures, first, second, shared)
        self._checked = True


def _meeting_boxes(bodies: Named[Body]) -> list[tuple[str, str]]:
    names = list(bodies)
    low, high = np.array([body.bounds for body in bodies.values()]).reshape(-1, 2, 3).transpose(1, 0, 2)
    meet = (np.minimum(high[:, None], high) - np.maximum(low[:, None], low) > 1e-9).all(axis=2)
    return [(names[first], names[second]) for first, second in np.argwhere(np.triu(meet, 1))]


def _refuse_overlap(what: str, bodies: Named[Body], first: str, second: str, shared: float) -> None:
    if shared > 0 and shared > OVERLAP * min(bodies[first].volume, bodies[second].volume):
        raise HullkitError(f"{what} {first!r} and {second!r} overlap by {shared:.6g} m³. Change the limits of one.")
