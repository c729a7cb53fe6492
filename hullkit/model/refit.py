"""Carrying an arrangement over to a hull of other dimensions."""

from dataclasses import replace
from typing import Any

from hullkit.model.contents import pipe_lengths, sounding_pipe
from hullkit.model.loading import Fill, Loading, Mass
from hullkit.model.positions import AXES
from hullkit.model.settings import SECTIONS
from hullkit.model.ship import Ship
from hullkit.model.spaces import Compartment, Superstructure
from hullkit.model.stretch import SAME_PLACE, Stretch
from hullkit_geometry.errors import warn
from hullkit_geometry.hull import Hull


def refit(ship: Ship, hull: Hull) -> Ship:
    """The ship on another hull, with every stored length moved by one `Stretch`."""
    stretch = Stretch(ship.hull, hull, ship._planes)
    tables: dict[str, Any] = {key: getattr(ship, key).stretched(stretch) for key in SECTIONS}
    marks = tables["freeboard"].summer_draft
    if marks and ship.hull.draft is None and hull.draft and hull.draft > marks + SAME_PLACE:
        warn(
            f"The new hull's design draught, {hull.draft:g} m, is deeper than the summer draught, {marks:g} m, at "
            "which the rules are checked. The old hull had no design draught to scale that by. Set summer_draft anew."
        )
    if stretch.keeps_positions:
        return replace(ship, hull=hull, **tables)
    planes = stretch.new_planes
    new = replace(
        ship,
        hull=hull,
        frames=planes.frames,
        bulkheads=planes.own("x"),
        longitudinals=planes.own("y"),
        decks=planes.own("z"),
        compartments=[_move_compartment(space, stretch) for space in ship.compartments.values()],
        superstructures=[replace(house, **_move_limits(house, stretch)) for house in ship.superstructures.values()],
        openings=[replace(opening, position=stretch.point(opening.position)) for opening in ship.openings.values()],
        lightship=[_move_mass(mass, stretch) for mass in ship.lightship],
        loadings={
            name: replace(loading, masses=[_move_mass(mass, stretch) for mass in loading.masses])
            for name, loading in ship.loadings.items()
        },
        **tables,
    )
    # Soundings come last, since a tank with no pipe of its own must be cut before its height is known.
    loadings = {name: _move_soundings(loading, ship, new) for name, loading in new.loadings.items()}
    return new if loadings == dict(new.loadings) else replace(new, loadings=loadings)


def _move_limits(space: Compartment | Superstructure, stretch: Stretch) -> dict[str, Any]:
    return {
        axis: [None if limit is None else stretch.coordinate(axis, limit) for limit in limits]
        for axis, limits in zip(AXES, (space.x, space.y, space.z), strict=True)
    }


def _move_compartment(space: Compartment, stretch: Stretch) -> Compartment:
    return replace(
        space,
        **_move_limits(space, stretch),
        shape=None if space.shape is None else space.shape.moved(stretch.along),
        sounding_pipe=[stretch.point(corner) for corner in space.sounding_pipe],
    )


def _move_mass(mass: Mass, stretch: Stretch) -> Mass:
    extent = None if mass.extent is None else [stretch.x(end) for end in mass.extent]
    return replace(mass, centre=stretch.point(mass.centre), extent=extent)


def _move_soundings(loading: Loading, old: Ship, new: Ship) -> Loading:
    """A sounding keeps its fraction of the pipe, so that a full tank stays full and an empty one empty."""
    fills = dict(loading.fills)
    for name, fill in loading.fills.items():
        if isinstance(fill, Fill) and fill.sounding is not None:
            ratio = pipe_lengths(sounding_pipe(new, name))[-1] / pipe_lengths(sounding_pipe(old, name))[-1]
            fills[name] = replace(fill, sounding=fill.sounding * ratio)
    return replace(loading, fills=fills)
