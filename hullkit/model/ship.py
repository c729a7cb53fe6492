"""The ship: a hull, what divides it, and the ways it is loaded."""

from __future__ import annotations

import builtins
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeVar

import numpy as np

from hullkit.model.bodies import ShipGeometry
from hullkit.model.inputs import NO_KEYS, NO_MEMBERS, Converted, Members
from hullkit.model.loading import Loading, Mass
from hullkit.model.positions import AXES, PLANE_KINDS, Axis, Frames, Planes
from hullkit.model.settings import SECTIONS
from hullkit.model.settings.containers import ContainerData, ContainerKeys
from hullkit.model.settings.freeboard import FreeboardData, FreeboardKeys
from hullkit.model.settings.motions import MotionsData, MotionsKeys
from hullkit.model.settings.propulsion import PropulsionData, PropulsionKeys
from hullkit.model.settings.stability import StabilityData, StabilityKeys
from hullkit.model.settings.structure import StructureData, StructureKeys
from hullkit.model.settings.subdivision import SubdivisionData, SubdivisionKeys
from hullkit.model.settings.weights import WeightsData, WeightsKeys
from hullkit.model.ship_types import SHIP_TYPES
from hullkit.model.spaces import Compartment, Opening, Superstructure
from hullkit.model.values import Named, Where, members, one_of, settle
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import HullkitError, MissingData, unknown
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import within

Space = TypeVar("Space", Compartment, Superstructure)
ShipTypeName = Literal["cargo", "container", "tanker", "bulk_carrier", "passenger", "inland", "barge"]

NAMED_LOADINGS = 6  # a repr counts any more than these


class Source(NamedTuple):
    """The file that a ship was read from."""

    name: str
    sha256: str


@dataclass(frozen=True, repr=False)
class Ship(Tabulated):
    """A hull with its arrangement and its loading conditions. `dataclasses.replace` gives a changed copy.

    Making one cuts the spaces from the hull, and refuses any that are empty or overlap.

    Parameters
    ----------
    hull
        The moulded hull.
    compartments, openings, superstructures
        Lists or mappings. The ship holds each as a mapping by name.
    loadings
        The loading conditions, as a mapping by name or a list of named ones. The first is the default.
    name
        What reports call the ship.
    type
        It decides which rules and methods apply.
    lightship
        Which of a loading condition's masses are not deadweight. It is not added to them.
    frames
        The frame table, for positions such as "#52".
    bulkheads, longitudinals, decks
        Named positions along x, y and z [m]. Each may also be text that uses a frame or an earlier name.
    containers, stability, subdivision, structure, weights, freeboard, propulsion, motions
        The ship file's tables of the same names, as dicts. "draught" serves for "draft" in their keys.
    delivered
        The year of delivery, for rules that spare older ships. A new ship leaves it out.

    Attributes
    ----------
    source
        The `name` and `sha256` of the file that the ship was read from. None for any other ship, or a changed copy.
    """

    hull: Hull
    compartments: Converted[Members[Compartment], Mapping[str, Compartment]] = NO_MEMBERS
    openings: Converted[Members[Opening], Mapping[str, Opening]] = NO_MEMBERS
    loadings: Converted[Members[Loading], Mapping[str, Loading]] = NO_MEMBERS
    _: KW_ONLY
    name: str = ""
    type: ShipTypeName = "cargo"
    superstructures: Converted[Members[Superstructure], Mapping[str, Superstructure]] = NO_MEMBERS
    lightship: Converted[Members[Mass], Sequence[Mass]] = NO_MEMBERS
    frames: Frames | None = None
    bulkheads: Converted[Mapping[str, Where], Mapping[str, float]] = NO_KEYS
    longitudinals: Converted[Mapping[str, Where], Mapping[str, float]] = NO_KEYS
    decks: Converted[Mapping[str, Where], Mapping[str, float]] = NO_KEYS
    containers: Converted[ContainerKeys | ContainerData, ContainerData] = NO_KEYS
    stability: Converted[StabilityKeys | StabilityData, StabilityData] = NO_KEYS
    subdivision: Converted[SubdivisionKeys | SubdivisionData, SubdivisionData] = NO_KEYS
    structure: Converted[StructureKeys | StructureData, StructureData] = NO_KEYS
    weights: Converted[WeightsKeys | WeightsData, WeightsData] = NO_KEYS
    freeboard: Converted[FreeboardKeys | FreeboardData, FreeboardData] = NO_KEYS
    propulsion: Converted[PropulsionKeys | PropulsionData, PropulsionData] = NO_KEYS
    delivered: int | None = None
    motions: Converted[MotionsKeys | MotionsData, MotionsData] = NO_KEYS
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
        settle(self, **{key: model.read(getattr(self, key), key) for key, model in SECTIONS.items()})
        planes = self._planes
        settle(
            self,
            bulkheads=planes.own("x"),
            longitudinals=planes.own("y"),
            decks=planes.own("z"),
            compartments=self._place_spaces("compartment", self.compartments, Compartment),
            superstructures=self._place_spaces("superstructure", self.superstructures, Superstructure),
            openings=_by_name("opening", members("openings", self.openings, Opening)),
            loadings=_named_loadings(self.loadings),
        )
        self._check_references()
        self.geometry.check()

    def __repr__(self) -> str:
        count = len(self.loadings)
        loadings = f"loadings {list(self.loadings)}" if count <= NAMED_LOADINGS else f"{count:,} loadings"
        return f"Ship({self.name!r}, {self.hull!r}, {len(self.compartments)} compartments, {loadings})"

    def _caption(self) -> str:
        return self.name or "Main particulars"

    def _facts(self) -> Iterator[Fact]:
        hull = self.hull
        yield "Type", self.type.replace("_", " "), ""
        yield "Length over all", float(hull.loa), "m"
        yield "Length between perpendiculars", float(hull.lpp), "m"
        yield "Beam", float(hull.beam), "m"
        yield "Depth", float(hull.depth), "m"
        if hull.draft is not None:
            yield "Design draught", float(hull.draft), "m"
        yield "Compartments", len(self.compartments), ""
        if self.lightship:
            yield "Lightship", sum(item.mass for item in self.lightship), "t"

    def __getstate__(self) -> dict[str, Any]:
        return {item.name: getattr(self, item.name) for item in fields(self)}

    @cached_property
    def geometry(self) -> ShipGeometry:
        """The cut meshes and solids, which ships with the same hull and spaces share."""
        return ShipGeometry.of(self.hull, tuple(self.compartments.values()), tuple(self.superstructures.values()))

    def with_hull(self, hull: Hull, stretch: bool = True) -> Ship:
        """The same arrangement, cut from another hull.

        Positions along the ship scale with Lpp, while double sides, double bottoms and heights above the deck keep
        their size. Every stored draught and trim scales with the design draught, or with the depth if either hull has
        none; a draught is held back from the new deck. Masses move with the arrangement but keep their tonnes, and
        equipment and scantlings keep their size.

        Parameters
        ----------
        hull
            The new hull.
        stretch
            With False, every number stays as it is, and only positions given by name follow the hull.

        Returns
        -------
        Ship
            A new ship. `structure.panels` are dropped if the main dimensions change, and the section is sized afresh.

        Warns
        -----
        HullkitWarning
            If the old hull has no design draught, and the new one's is deeper than the summer draught.
        """
        from hullkit.model.refit import refit

        return refit(self, hull) if stretch and isinstance(hull, Hull) else replace(self, hull=hull)

    def with_lightship(self, masses: Iterable[Mass]) -> Ship:
        """The ship with another lightship, in its loading conditions too.

        Parameters
        ----------
        masses
            The new lightship.

        Returns
        -------
        Ship
            A new ship.

        Raises
        ------
        MissingData
            If its loading conditions hold masses, but the ship has no `lightship` to say which to replace.
        """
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

    def locate(self, axis: Axis, where: Where) -> float:
        """The coordinate of a position that is given by name or by frame.

        Parameters
        ----------
        axis
            The axis that the position lies along.
        where
            Text such as "collision", "side - 2" or "#52". A number [m] passes through.

        Returns
        -------
        float
            The coordinate [m].
        """
        return self._planes.locate(axis, where)

    @cached_property
    def _planes(self) -> Planes:
        planes = Planes(self.hull, self.frames)
        for axis, given in zip(AXES, (self.bulkheads, self.longitudinals, self.decks), strict=True):
            for name, where in Named(PLANE_KINDS[axis], given).items():
                planes.define(axis, name, where)
        return planes

    def _place_spaces(self, what: str, given: Any, kind: builtins.type[Space]) -> Named[Space]:
        """The compartments or superstructures, with their limits in metres."""
        placed = []
        for space in members(f"{what}s", given, kind):
            try:
                x = [self.locate("x", limit) for limit in space.x]
                y = [self.locate("y", limit) for limit in space.y]
                z = [self.locate("z", limit) for limit in space.z]
            except HullkitError as error:
                raise HullkitError(f"{kind.__name__} {space.name!r}: {error}") from None
            placed.append(replace(space, x=x, y=y, z=z))
        return _by_name(what, placed)

    def _check_references(self) -> None:
        references: list[tuple[str, str | None]] = []
        references += [(f"Loading {name!r}", space) for name, item in self.loadings.items() for space in item.fills]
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


def space_names(
    ship: Ship, names: str | Compartment | Iterable[str | Compartment] | None, keyword: str = "flooded"
) -> tuple[str, ...]:
    """One or more of the ship's compartments, checked, and each named once. `keyword` is the argument they came in."""
    if names is None:
        return ()
    found = []
    for item in names if np.iterable(names) and not isinstance(names, str) else [names]:
        name = getattr(item, "name", item)
        if not isinstance(name, str):
            raise HullkitError(f"{keyword}= takes the name of a compartment, or a list of names, not {item!r}.")
        found.append(ship.compartments[name].name)
    return tuple(dict.fromkeys(found))


def _by_name(what: str, values: Iterable[Any]) -> Named[Any]:
    return Named(what, ((value.name, value) for value in values))


def _named_loadings(loadings: Any) -> Named[Loading]:
    values = members("loadings", loadings, Loading)
    names = loadings if isinstance(loadings, Mapping) else [loading.name for loading in values]
    return Named("loading", ((name, replace(loading, name=name)) for name, loading in zip(names, values, strict=True)))
