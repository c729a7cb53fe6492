"""A ship as the writer of a file sees it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

import numpy as np

from hullkit.model.kinds import KINDS
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit_geometry.body import Body, box_body
from hullkit_geometry.exporting.parts import Part
from hullkit_geometry.hull import Hull

if TYPE_CHECKING:
    import cadquery

Progress = Callable[[int, int], object]

HULL_COLOUR = "#8A96A3"
HOUSE_COLOUR = "#F4F1EA"
CONTAINER_COLOUR = "#B5533C"


class Afloat(Protocol):
    """A result that floats the ship in a loading condition."""

    @property
    def loading(self) -> Loading: ...


@dataclass
class ExportJob:
    """The `Export` that writers are given. `loading` is the state's, if there is a state."""

    ship: Ship
    path: Path
    with_compartments: bool
    loading: Loading | None
    state: Afloat | None
    stations: Iterable[float] | None
    waterlines: Iterable[float] | None
    progress: Progress | None
    has_reported: bool = False

    @property
    def name(self) -> str:
        return self.ship.name or "Ship"

    @property
    def hull(self) -> Hull:
        return self.ship.hull

    @property
    def compartments(self) -> Mapping[str, Body]:
        return self.ship.geometry.compartments if self.with_compartments else {}

    def parts(self) -> list[Part[Body]]:
        spaces = self.compartments
        parts = [Part(self._free_name("Hull"), self.hull.body, HULL_COLOUR, opacity=0.35 if spaces else 1.0)]
        parts += [Part(name, body, KINDS[self.ship.compartments[name].kind].colour) for name, body in spaces.items()]
        parts += [Part(name, body, HOUSE_COLOUR) for name, body in self.ship.geometry.superstructures.items()]
        return parts + self._containers()

    def solid(self, part: Part[Body]) -> cadquery.Shape:
        from hullkit_geometry.cad.solids import faceted_solid

        if part.places is not None:
            return faceted_solid(part.shape).clean()
        return self.hull.solid if part.name == self._free_name("Hull") else self.ship.geometry.solid(part.name)

    def report(self, done: int, total: int) -> None:
        self.has_reported = True
        if self.progress is not None:
            self.progress(done, total)

    def _containers(self) -> list[Part[Body]]:
        """One part for each size."""
        if self.loading is None or self.loading.containers is None:
            return []
        from hullkit.model.containers.stowed import stowed_containers

        stow = stowed_containers(self.ship, self.loading)
        sizes, size_of = np.unique(stow.sizes.round(3), axis=0, return_inverse=True)
        parts = []
        for number, (x, y, z) in enumerate(sizes.tolist()):
            name = self._free_name(f"Container {x:g} x {y:g} x {z:g} m")
            box = box_body((-x / 2, -y / 2, -z / 2), (x / 2, y / 2, z / 2))
            parts.append(Part(name, box, CONTAINER_COLOUR, places=stow.centres[size_of == number]))
        return parts

    def _free_name(self, name: str) -> str:
        """A name that none of the ship's spaces has."""
        while name in self.ship.geometry.numbers:
            name += "_"
        return name
