"""The `[subdivision]` table as one calculation sees it."""

from __future__ import annotations

from typing import Any

from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship
from hullkit_geometry.errors import HullkitError, unknown


def settings_of(ship: Ship, **keys: Any) -> SubdivisionData:
    """The ship's table with the keywords that are not None in place of its own keys, and its names checked."""
    settings = ship.subdivision
    if given := {key: value for key, value in keys.items() if value is not None}:
        kept = dict(settings) | ({"gm": None, "kg": None} if given.keys() & {"gm", "kg"} else {})
        settings = SubdivisionData.read(kept | given, "subdivision")
    if settings.deepest_draft is None and ship.freeboard.summer_draft:
        settings = settings.model_copy(update={"deepest_draft": ship.freeboard.summer_draft})
    named = [("cross_connections", name) for duct in settings.cross_connections for name in duct.spaces]
    named += [("penetrations", name) for name, _ in settings.penetrations]
    named += [("heights", name) for name, _ in settings.heights]
    for key, name in named:
        if name not in ship.compartments:
            raise HullkitError(f"subdivision.{key}: {unknown('compartment', name, ship.compartments)}")
    return settings


def connected_spaces(settings: SubdivisionData, spaces: frozenset[str], at_once: bool = False) -> frozenset[str]:
    """The spaces with all that their cross-connections flood, or `at_once` only through the instantaneous ones."""
    pairs = [duct.spaces for duct in settings.cross_connections if duct.instantaneous or not at_once]
    while joining := [name for pair in pairs if (pair[0] in spaces) != (pair[1] in spaces) for name in pair]:
        spaces = spaces.union(joining)
    return spaces
