"""What the viewer is handed. Everything is in ship axes and metres, and every text is plain."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, Protocol

import numpy as np
from numpy.typing import NDArray

from hullkit_geometry.body import Body
from hullkit_geometry.numbers import Floats, Point
from hullkit_geometry.waterplane import Waterplane
from hullkit_viewer.meshes import Mesh


@dataclass(frozen=True)
class Space:
    name: str
    body: Body
    kind: str  # as the legend names it
    colour: str


@dataclass(frozen=True, eq=False)
class Scene:
    """The things that stay the same however the ship floats."""

    title: str
    hull: Body
    design_draft: float | None = None
    spaces: tuple[Space, ...] = ()
    houses: tuple[Body, ...] = ()
    coamings: tuple[Body, ...] = ()  # drawn clearer than houses, since the holds are seen through them
    openings: Mapping[str, Point] = field(default_factory=dict)
    solids: Mapping[str, Mesh] = field(default_factory=dict)
    parent: Body | None = None


@dataclass(frozen=True)
class LiquidBody:
    """What fills `body`, which is or belongs to the named space, up to `surface`; None for a full one."""

    space: str
    body: Body
    surface: Waterplane | None


@dataclass(frozen=True, eq=False)
class Containers:
    centres: Floats
    sizes: Floats
    on_deck: NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Curve:
    """A line for the panel, with the point at `mark` along x picked out."""

    title: str
    x_label: str
    x: Floats
    y: Floats
    mark: float | None = None


@dataclass(frozen=True)
class Panel:
    caption: str = ""
    verdict: str = ""
    tone: Literal["good", "bad", "plain"] = "plain"
    notes: tuple[str, ...] = ()
    readings: tuple[tuple[str, str], ...] = ()
    curve: Curve | None = None


@dataclass(frozen=True, eq=False)
class Situation:
    """The ship at one moment. Without a `sea` it stands upright and dry."""

    panel: Panel
    sea: Waterplane | None = None
    flooded: tuple[str, ...] = ()
    flood: tuple[LiquidBody, ...] = ()
    liquids: tuple[LiquidBody, ...] = ()
    containers: Containers | None = None
    buoyancy: Point | None = None
    gravity: Point | None = None


@dataclass(frozen=True)
class Scenario:
    """A loading, the spaces open to the sea, and the heel in degrees if the ship is held at one."""

    loading: str | None = None
    flooded: tuple[str, ...] = ()
    heel: float | None = None
    id: str = ""  # of a result that the source holds ready
    label: str = ""  # of a case taken from a study


class Timeline(Protocol):
    """Flooding as it goes on."""

    @property
    def times(self) -> Sequence[float]:
        """Seconds since the damage."""

    def at(self, index: int) -> Situation: ...


class Source(Protocol):
    """Whoever does the calculations. Each method may raise a `HullkitError`, which the viewer shows."""

    @property
    def loadings(self) -> Sequence[str]: ...

    def situation(self, scenario: Scenario) -> Situation: ...

    def worst_cases(self) -> Sequence[Scenario]: ...

    def timeline(self, scenario: Scenario) -> Timeline: ...
