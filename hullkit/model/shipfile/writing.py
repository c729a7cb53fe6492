"""Ship files out, laid out as a person would write them."""

import hashlib
from collections.abc import Iterator
from dataclasses import fields
from pathlib import Path
from typing import Any

from hullkit.model.loading import Fill, Loading, Mass
from hullkit.model.settings import SECTIONS
from hullkit.model.ship import Ship, as_ship
from hullkit.model.shipfile import VERSION
from hullkit.model.shipfile.hulls import written_hull
from hullkit.model.shipfile.regions import ShapeWriter, written_limits
from hullkit.model.shipfile.toml_text import document_text
from hullkit.model.spaces import Compartment, Superstructure
from hullkit_geometry.files import PathLike, write_text
from hullkit_geometry.hull import Hull


def save_ship(ship: Ship | Hull, path: PathLike) -> None:
    """Write a ship file that reads back as the same ship.

    Parameters
    ----------
    ship
        A ship, or a bare hull.
    path
        The TOML file, which is replaced if it exists. A hull or CadQuery solid that has no file of its own gets one
        beside it.
    """
    ship = as_ship(ship)
    target = Path(path).expanduser()

    def sidecar(content: str, suffix: str) -> Path:
        # Named after its content, so that it never replaces a file that another ship file relies on.
        return target.with_name(f"{target.stem}-{hashlib.sha256(content.encode()).hexdigest()[:8]}{suffix}")

    spaces = list(_spaces_and_pairs(ship))
    shapes = ShapeWriter((space.shape for _, space, _ in spaces if space.shape), sidecar)
    document = {
        "version": VERSION,
        "name": ship.name,
        "type": ship.type,
        "delivered": ship.delivered,
        "hull": written_hull(ship.hull, target.parent, sidecar),
        "frames": _frames(ship),
        **{
            key: {name: getattr(at, "label", at) for name, at in getattr(ship, key).items()}
            for key in ("bulkheads", "longitudinals", "decks")
        },
        "shapes": shapes.named,
        "compartments": {
            name: _space(space) | ({"shape": shapes.written(space.shape)} if space.shape else {}) | pair
            for name, space, pair in spaces
        },
        "superstructures": {name: _space(house) for name, house in ship.superstructures.items()},
        "openings": {name: _set_fields(opening) for name, opening in ship.openings.items()},
        "lightship": _masses(tuple(ship.lightship)),
        "loadings": {name: _loading(loading, ship) for name, loading in ship.loadings.items()},
        **{key: getattr(ship, key).written() for key in SECTIONS},
    }
    write_text(target, document_text({key: value for key, value in document.items() if value not in (None, "", {})}))


def _set_fields(value: Any, *skipped: str) -> dict[str, Any]:
    """The fields of a dataclass that differ from their defaults."""
    return {
        item.name: getattr(value, item.name)
        for item in fields(value)
        if item.name not in ("name", *skipped) and getattr(value, item.name) != item.default
    }


def _frames(ship: Ship) -> dict[str, Any]:
    if ship.frames is None:
        return {}
    changes = {f"{frame:.15g}": spacing for frame, spacing in ship.frames.changes}
    return _set_fields(ship.frames, "changes") | ({"changes": changes} if changes else {})


def _space(space: Compartment | Superstructure) -> dict[str, Any]:
    keys: dict[str, Any] = {"kind": space.kind} | written_limits(space)
    if isinstance(space, Compartment):
        if space._has_own_permeability:
            keys["permeability"] = space.permeability
        if space._has_own_density:
            keys["density"] = space.density
    return keys | _set_fields(space, "x", "y", "z", "shape", "permeability", "density")


def _spaces_and_pairs(ship: Ship) -> Iterator[tuple[str, Compartment, dict[str, bool]]]:
    """Each compartment under its name, with a port space and the mirror image that follows it as one pair."""
    spaces = list(ship.compartments.values())
    while spaces:
        space = spaces.pop(0)
        stem = space.name.removesuffix("P")
        if spaces and stem.strip() and stem not in ship.compartments and spaces[0] == space.mirrored(f"{stem}S"):
            del spaces[0]
            yield stem, space, {"pair": True}
        else:
            yield space.name, space, {}


def _masses(masses: tuple[Mass, ...]) -> dict[str, Any]:
    """Masses by name. A repeated name is numbered, since a table holds each key once."""
    written: dict[str, Any] = {}
    for mass in masses:
        name = mass.name
        count = 1
        while name in written:
            count += 1
            name = f"{mass.name[:190]} ({count})"
        written[name] = _set_fields(mass)
    return written


def _loading(loading: Loading, ship: Ship) -> dict[str, Any]:
    lightship = tuple(ship.lightship)
    keys = _set_fields(loading, "masses", "fills", "containers")
    masses = tuple(loading.masses)
    if masses[: len(lightship)] == lightship:
        masses = masses[len(lightship) :]
    else:
        keys["lightship"] = False
    if loading.containers is not None:
        keys["containers"] = loading.containers.written()
    fills = {}
    for name, fill in loading.fills.items():
        stem = name[:-1]
        both = loading.fills.get(f"{stem}P") == loading.fills.get(f"{stem}S") == fill
        is_pair = both and name[-1] in "PS" and stem.strip() and stem not in ship.compartments
        fills[stem if is_pair else name] = _set_fields(fill) if isinstance(fill, Fill) else fill
    return keys | {key: table for key, table in (("masses", _masses(masses)), ("fills", fills)) if table}
