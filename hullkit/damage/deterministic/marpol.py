"""Damage stability of oil tankers: MARPOL Annex I, regulation 28."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

from hullkit.arrangement.rules.clearances import rule_length
from hullkit.damage.deterministic.extents import Extent, bottom_face, outer_bottom, side_face
from hullkit.damage.deterministic.main_compartments import (
    between,
    cut_at,
    engine_room,
    main_bulkheads,
    side_length,
    side_penetration,
)
from hullkit.damage.deterministic.rule_study import RuleStudy, run_study
from hullkit.damage.flooding.boundaries import SIDES
from hullkit.damage.flooding.breaching import warn_of_uncovered_volume
from hullkit.damage.flooding.loaded_ship import LoadedShip, Spaces
from hullkit.damage.flooding.parallel import Progress
from hullkit.damage.flooding.settings import settings_of
from hullkit.damage.solas.initial_conditions import deepest_draft
from hullkit.model.contents import contents
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit.stability.equilibrium import equilibrium
from hullkit.stability.hydrostatics import hydrostatics
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import positive


class MarpolExtents(NamedTuple):
    side: Extent
    fore_bottom: Extent  # within 0.3 L of the fore perpendicular
    bottom: Extent


def marpol_extents(length: float, beam: float) -> MarpolExtents:
    along = side_length(length)
    height = min(beam / 15, 6)
    return MarpolExtents(
        Extent(along, math.inf, side_penetration(beam)),
        Extent(along, min(beam / 6, 10), height),
        Extent(min(along, 5), min(beam / 6, 5), height),
    )


def marpol_damage(
    ship: Ship,
    loadings: Iterable[Loading | str] | Loading | str | None = None,
    *,
    deadweight: float | None = None,
    progress: Progress | None = None,
) -> RuleStudy:
    """Judge every side, bottom and raking damage, and all of lesser extent, in each loading.

    The loadings are by default those of the ship that carry liquid cargo. `deadweight` in tonnes sets the length of
    the raking damage; by default it is the summer displacement less the lightship.
    """
    ship = as_ship(ship)
    settings = settings_of(ship)
    notes = warn_of_uncovered_volume(ship)
    given = [loadings] if isinstance(loadings, Loading | str) else _laden(ship) if loadings is None else loadings
    if not (ships := [LoadedShip(ship, as_loading(ship, loading)) for loading in given]):
        raise HullkitError("loadings is empty. Name at least one, or leave it out for those with cargo.")
    if ship.loadings or ship.hull.draft or settings.deepest_draft:
        draft = deepest_draft(ship, settings)
    else:
        draft = max(equilibrium(ship, loaded.loading).draft for loaded in ships)
    if deadweight is None:
        deadweight = hydrostatics(ship, draft).displacement - sum(mass.mass for mass in ship.lightship)
        if not ship.lightship:
            notes.append("The ship has no lightship, so its whole displacement stands in for the deadweight.")
    else:
        deadweight = positive("deadweight", deadweight)
    length = rule_length(ship.hull).length
    damages = marpol_damages(ship, draft, deadweight)
    side, _, bottom = marpol_extents(length, ship.hull.beam)
    notes.append(
        f"L is {length:.2f} m, the summer draught {draft:.2f} m and the deadweight {deadweight:,.0f} t. Side damage is "
        f"{side.length:.2f} m long and {side.depth:.2f} m deep; bottom damage is {bottom.depth:.2f} m high."
    )
    return run_study("marpol", "MARPOL Annex I, regulation 28", length, ships, damages, settings, notes, progress)


def _laden(ship: Ship) -> list[Loading]:
    """Regulation 28.1 leaves out ballast voyages."""
    laden = [
        loading
        for loading in ship.loadings.values()
        if any(ship.compartments[held.name].kind == "liquid_cargo" for held in contents(ship, loading))
    ]
    return laden or list(ship.loadings.values()) or [as_loading(ship, None)]


def marpol_damages(ship: Ship, draft: float, deadweight: float) -> dict[Spaces, str]:
    """Each set of spaces that can be opened, and the first kind of damage that does it."""
    length, stem, _ = rule_length(ship.hull)
    hull = ship.hull
    extents = marpol_extents(length, ship.hull.beam)
    engine = engine_room(ship)
    sides = {side: side_face(ship, draft, side) for side in SIDES}
    bottom = bottom_face(ship)
    spans = cut_at([])
    found = dict[Spaces, str]()
    if length <= 150:
        spans = between(main_bulkheads(ship, list(sides.values()), extents.side.depth), extents.side.length)
    elif length <= 225 and engine and sum(engine[1]) / 2 < hull.x_mid:
        spans = cut_at(list(engine[1]))
        found = {frozenset([engine[0]]): "machinery space"}
    fore_body = stem - 0.3 * length
    for aft, fore in spans:
        kinds = [(f"{side} side", face, extents.side, aft) for side, face in sides.items()]
        # The larger bottom damage counts wherever any of it lies in the fore body.
        start = max(aft, fore_body - extents.fore_bottom.length)
        kinds += [("bottom", bottom, extents.bottom, aft), ("bottom", bottom, extents.fore_bottom, start)]
        for kind, face, extent, start in kinds:
            found = dict.fromkeys(face.damages(extent, (start, fore)), kind) | found
    if length <= 150 and engine:
        found = {spaces: kind for spaces, kind in found.items() if engine[0] not in spaces}
    if deadweight >= 20_000:
        span = stem - (0.6 if deadweight >= 75_000 else 0.4) * length, math.inf
        shell = outer_bottom(ship, bottom, extents.bottom.depth)
        found = dict.fromkeys(shell.damages(Extent(math.inf, hull.beam / 3, 1), span, from_bow=True), "raking") | found
    return found
