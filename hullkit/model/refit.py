"""Carrying an arrangement over to a hull of other dimensions."""

from dataclasses import replace
from typing import Any

from hullkit.model.loading import Mass
from hullkit.model.positions import Frames, Position, built_in_planes, locate
from hullkit.model.settings import SECTIONS
from hullkit.model.ship import Ship
from hullkit.model.stretch import Stretch
from hullkit_geometry.hull import Hull
from hullkit_geometry.regions.shapes import moved_limits


def refitted(ship: Ship, hull: Hull) -> Ship:
    old, stretch = ship.hull, Stretch(ship.hull, hull)
    if (old.x_ap, old.lpp, old.beam, old.depth) == (hull.x_ap, hull.lpp, hull.beam, hull.depth):
        return replace(ship, hull=hull)
    scale, names = hull.lpp / old.lpp, built_in_planes(hull)
    frames = ship.frames and Frames(
        ship.frames.spacing * scale,
        [(frame, spacing * scale) for frame, spacing in ship.frames.changes],
        stretch.x(ship.frames.origin),
    )

    def move(axis: int, value: float) -> float:
        """Every position moves by the one rule, so neighbours still meet; a name is kept where it stays true."""
        moved = stretch.along(axis, value)
        if isinstance(value, Position):
            what, known = names[axis]
            named = locate(value.label, known, frames, what)
            if abs(named - moved) < 1e-6:
                return named
        return moved

    def limits(space: Any) -> dict[str, Any]:
        return {name: moved_limits(getattr(space, name), axis, move) for axis, name in enumerate("xyz")}

    def mass(item: Mass) -> Mass:
        extent = item.extent and (stretch.x(item.extent[0]), stretch.x(item.extent[1]))
        return replace(item, centre=stretch.point(item.centre), extent=extent)

    planes: dict[str, Any] = {}
    for axis, (what, known) in enumerate(names):
        for name, value in getattr(ship, f"{what}s").items():
            known[name] = planes.setdefault(f"{what}s", {})[name] = move(axis, value)
    return replace(
        ship,
        hull=hull,
        frames=frames,
        **planes,
        compartments=[
            replace(
                space,
                **limits(space),
                shape=space.shape and space.shape.moved(stretch.along),
                sounding_pipe=tuple(map(stretch.point, space.sounding_pipe)),
            )
            for space in ship.compartments.values()
        ],
        superstructures=[replace(house, **limits(house)) for house in ship.superstructures.values()],
        openings=[replace(opening, position=stretch.point(opening.position)) for opening in ship.openings.values()],
        lightship=[mass(item) for item in ship.lightship],
        loadings={name: replace(item, masses=[mass(m) for m in item.masses]) for name, item in ship.loadings.items()},
        **{key: getattr(ship, key).stretched(stretch) for key in SECTIONS},
    )
