"""The ship: a hull, what divides it, and the ways it is loaded."""

from __future__ import annotations

import builtins
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from hullkit.model import settings
from hullkit.model.bodies import ShipGeometry
from hullkit.model.loading import Loading, Mass
from hullkit.model.positions import Frames, built_in_planes, locate
from hullkit.model.ship_types import SHIP_TYPES
from hullkit.model.spaces import Compartment, Opening, Superstructure
from hullkit.model.values import Named, members, one_of, settle
from hullkit_geometry.errors import HullkitError, MissingData, unknown
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import finite, within

Space = TypeVar("Space", Compartment, Superstructure)


class Source(NamedTuple):
    """The file that a ship was read from."""

    name: str
    sha256: str


@dataclass(frozen=True, repr=False)
class Ship:
    """A hull with its arrangement. Making one cuts the spaces, and refuses any that are empty or overlap.

    `compartments`, `openings`, `superstructures` and `loadings` may be given as lists, and are read as mappings by
    name. `bulkheads`, `longitudinals` and `decks` name positions along x, y and z. `lightship` tells which of a
    loading's masses are not deadweight. The remaining attributes are the ship file's tables of the same names, and
    may be given as dicts. `delivered` is the year, for rules that spare older ships; a new ship leaves it out.
    `dataclasses.replace` gives a changed copy.
    """

    hull: Hull
    compartments: Any = ()
    openings: Any = ()
    loadings: Any = ()
    _: KW_ONLY
    name: str = ""
    type: str = "cargo"
    superstructures: Any = ()
    lightship: Sequence[Mass] = ()
    frames: Frames | None = None
    bulkheads: Mapping[str, Any] = field(default_factory=dict)
    longitudinals: Mapping[str, Any] = field(default_factory=dict)
    decks: Mapping[str, Any] = field(default_factory=dict)
    containers: settings.ContainerData = field(default_factory=settings.ContainerData)
    stability: settings.StabilityData = field(default_factory=settings.StabilityData)
    subdivision: settings.SubdivisionData = field(default_factory=settings.SubdivisionData)
    structure: settings.StructureData = field(default_factory=settings.StructureData)
    weights: settings.WeightsData = field(default_factory=settings.WeightsData)
    freeboard: settings.FreeboardData = field(default_factory=settings.FreeboardData)
    propulsion: settings.PropulsionData = field(default_factory=settings.PropulsionData)
    delivered: int | None = None
    motions: settings.MotionsData = field(default_factory=settings.MotionsData)
    # Not an argument, so that a changed copy does not claim to be the file's.
    source: Source | None = field(default=None, init=False, compare=False)

    def __post_init__(self) -> None:
        if not isinstance(self.hull, Hull):
            raise HullkitError(
                f"A ship needs a Hull, not {type(self.hull).__name__}. See Hull.parametric and load_hull."
            )
        if self.delivered is not None:
            settle(self, delivered=int(within("The year of delivery", self.delivered, 1800, 2200)))
        if not isinstance(self.name, str):
            raise HullkitError(f"The ship's name must be text, not {self.name!r}.")
        settle(
            self, type=one_of("ship type", self.type, SHIP_TYPES), lightship=members("lightship", self.lightship, Mass)
        )
        settle(self, **{key: model.read(getattr(self, key), key) for key, model in settings.SECTIONS.items()})
        for what, known in self._planes.values():
            settle(self, **{f"{what}s": Named(what, {name: known[name] for name in getattr(self, f"{what}s")})})
        settle(
            self,
            compartments=self._placed("compartment", Compartment),
            superstructures=self._placed("superstructure", Superstructure),
            openings=_by_name("opening", members("openings", self.openings, Opening)),
            loadings=_named_loadings(self.loadings),
        )
        self._check_references()
        self.geometry.check()

    def __repr__(self) -> str:
        return (
            f"Ship({self.name!r}, {self.hull!r}, {len(self.compartments)} compartments, loadings {list(self.loadings)})"
        )

    def __getstate__(self) -> dict[str, Any]:
        return {item.name: getattr(self, item.name) for item in fields(self)}

    @cached_property
    def geometry(self) -> ShipGeometry:
        """The cut meshes and solids, which ships with the same hull and spaces share."""
        return ShipGeometry.of(self.hull, tuple(self.compartments.values()), tuple(self.superstructures.values()))

    def with_hull(self, hull: Hull, stretch: bool = True) -> Ship:
        """The same arrangement, cut from another hull.

        Positions scale with Lpp, while double sides, double bottoms and heights above the deck keep their size.
        Masses move with the arrangement but keep their tonnes. With `stretch=False` the numbers stay as they are.
        """
        from hullkit.model.refit import refitted

        return refitted(self, hull) if stretch and isinstance(hull, Hull) else replace(self, hull=hull)

    def with_lightship(self, masses: Iterable[Mass]) -> Ship:
        """The ship with another lightship, in its loadings too."""
        new = members("lightship", masses, Mass)
        loadings = {
            name: replace(loading, masses=(*new, *(mass for mass in loading.masses if mass not in self.lightship)))
            for name, loading in self.loadings.items()
        }
        if not self.lightship and any(loading.masses for loading in self.loadings.values()):
            raise MissingData(
                "The ship has no `lightship`, so it is not known which of its loadings' masses to replace."
            )
        return replace(self, lightship=new, loadings=loadings)

    def locate(self, axis: str, where: float | str) -> float:
        """The coordinate along "x", "y" or "z" of a name or frame, such as "collision", "side - 2" or "#52"."""
        what, known = self._planes[axis]
        return locate(where, known, self.frames, what)

    @cached_property
    def _planes(self) -> dict[str, tuple[str, dict[str, float]]]:
        """For each axis, what its named planes are called and where they lie."""
        planes = dict(zip("xyz", built_in_planes(self.hull), strict=True))
        for what, known in planes.values():
            for name, where in Named(what, getattr(self, f"{what}s")).items():
                if name in known or name == "shell":
                    raise HullkitError(f"The name {name!r} is built in. Give the {what} another.")
                known[name] = locate(where, known, self.frames, what)
                finite(f"{what.capitalize()} {name!r}", known[name])
        return planes

    def _placed(self, what: str, kind: builtins.type[Space]) -> Named[Space]:
        """The compartments or superstructures, with their limits in metres."""
        placed = []
        for space in members(f"{what}s", getattr(self, f"{what}s"), kind):
            try:
                limits: dict[str, Any] = {
                    axis: [self.locate(axis, at) for at in getattr(space, axis)] for axis in "xyz"
                }
            except HullkitError as error:
                raise HullkitError(f"{kind.__name__} {space.name!r}: {error}") from None
            placed.append(replace(space, **limits))
        return _by_name(what, placed)

    def _check_references(self) -> None:
        references = [(f"Loading {name!r}", space) for name, item in self.loadings.items() for space in item.fills]
        references += [(f"Opening {o.name!r}", space) for o in self.openings.values() for space in (o.space, o.outside)]
        references += [(f"Superstructure {house.name!r}", house.space) for house in self.superstructures.values()]
        for owner, space in references:
            if space is not None and (not isinstance(space, str) or space not in self.compartments):
                raise HullkitError(f"{owner}: {unknown('compartment', space, self.compartments)}")
        for name in self.superstructures:
            if name in self.compartments:
                raise HullkitError(f"A compartment and a superstructure are both named {name!r}. Rename one.")


def as_ship(subject: Ship | Hull) -> Ship:
    """A bare hull serves wherever a ship does."""
    if isinstance(subject, Ship):
        return subject
    if not isinstance(subject, Hull):
        raise HullkitError(f"Expected a Ship or a Hull, not {type(subject).__name__}. See load_ship and load_hull.")
    if "_bare_ship" not in vars(subject):
        vars(subject)["_bare_ship"] = Ship(subject)
    return vars(subject)["_bare_ship"]


def as_loading(ship: Ship, loading: Loading | str | None) -> Loading:
    """A loading itself, one of the ship's by name, or for None the ship's first."""
    if isinstance(loading, Loading):
        return loading
    if not isinstance(loading, str | None):
        raise HullkitError(f"Expected a Loading or the name of one, not {loading!r}.")
    if not ship.loadings:
        raise MissingData("The ship has no loading. Pass a Loading, or add one under [loadings] in the ship file.")
    return ship.loadings[next(iter(ship.loadings)) if loading is None else loading]


def space_names(ship: Ship, names: str | Iterable[str | Compartment] | None) -> tuple[str, ...]:
    """One or more of the ship's compartments, checked, and each named once."""
    given = [names] if isinstance(names, str | Compartment) else () if names is None else names
    return tuple(dict.fromkeys(ship.compartments[getattr(name, "name", name)].name for name in given))


def _by_name(what: str, values: Iterable[Any]) -> Named[Any]:
    return Named(what, ((value.name, value) for value in values))


def _named_loadings(loadings: Any) -> Named[Loading]:
    values = members("loadings", loadings, Loading)
    names = loadings if isinstance(loadings, Mapping) else [loading.name for loading in values]
    return Named("loading", ((name, replace(loading, name=name)) for name, loading in zip(names, values, strict=True)))
