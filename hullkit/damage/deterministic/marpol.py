"""The damages of MARPOL Annex I, regulation 28, and the study of them all."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

from hullkit.damage.deterministic.extents import Extent, bottom_face, outer_bottom, side_face
from hullkit.damage.deterministic.main_compartments import (
    effective_bulkheads,
    engine_room,
    side_length,
    side_penetration,
    spans_between,
    spans_cut_at,
)
from hullkit.damage.deterministic.rule_study import RuleStudy, run_study
from hullkit.damage.flooding.boundaries import SIDES
from hullkit.damage.flooding.loaded_ship import Spaces
from hullkit.damage.flooding.parallel import Progress
from hullkit.damage.rules.marpol_rule import MARPOL
from hullkit.flotation.flooded_spaces import require_compartments
from hullkit.measures.breadths import moulded_breadth
from hullkit.measures.deadweight import deadweight_at
from hullkit.measures.drafts import draft_at_marks, has_summer_draft, summer_draft
from hullkit.measures.lengths import load_line_length
from hullkit.model.contents import contents
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import positive

# 28.1: the lengths in metres up to which a damage spares some bulkheads.
ENGINE_ROOM_BULKHEADS_SPARED = 225  # 28.1.2
ALL_BULKHEADS_SPARED = 150  # 28.1.3, with the machinery space itself

# 28.2.2: bottom damage. Each extent is a fraction of the beam, up to a limit in metres.
FORE_BODY = 0.3  # of L, from the forward perpendicular
BOTTOM_LENGTH_LIMIT = 5.0  # abaft the fore body
BOTTOM_WIDTH_DIVISOR = 6  # B/6
FORE_BOTTOM_WIDTH_LIMIT = 10.0
BOTTOM_WIDTH_LIMIT = 5.0
BOTTOM_HEIGHT_DIVISOR = 15  # B/15
BOTTOM_HEIGHT_LIMIT = 6.0

# 28.6: raking damage. Deadweights are in tonnes, and lengths are fractions of L from the forward perpendicular.
RAKING_DEADWEIGHT = 20_000
RAKING_LENGTH = 0.4  # 28.6.1.2
LONG_RAKING_DEADWEIGHT = 75_000
LONG_RAKING_LENGTH = 0.6  # 28.6.1.1
RAKING_WIDTH_DIVISOR = 3  # B/3, 28.6.2


class MarpolExtents(NamedTuple):
    side: Extent
    fore_bottom: Extent
    bottom: Extent


def marpol_extents(length: float, beam: float) -> MarpolExtents:
    along = side_length(length)
    across = beam / BOTTOM_WIDTH_DIVISOR
    height = min(beam / BOTTOM_HEIGHT_DIVISOR, BOTTOM_HEIGHT_LIMIT)
    return MarpolExtents(
        side=Extent(length=along, width=math.inf, depth=side_penetration(beam)),
        fore_bottom=Extent(length=along, width=min(across, FORE_BOTTOM_WIDTH_LIMIT), depth=height),
        bottom=Extent(length=min(along, BOTTOM_LENGTH_LIMIT), width=min(across, BOTTOM_WIDTH_LIMIT), depth=height),
    )


def marpol_damage(
    ship: Ship,
    loadings: Iterable[Loading | str] | Loading | str | None = None,
    *,
    deadweight: float | None = None,
    progress: Progress | None = None,
) -> RuleStudy:
    """Judge every side, bottom and raking damage of an oil tanker, and all of lesser extent.

    Parameters
    ----------
    ship
        The ship, divided into compartments.
    loadings
        The loading conditions, or their names. By default those of the ship that carry liquid cargo, or all of them
        if none does.
    deadweight
        Sets the length of the raking damage [t]. By default the summer displacement less the lightship.
    progress
        Is called with the number of cases done and their total.

    Returns
    -------
    RuleStudy
        Every case in every loading condition, and the worst value of each criterion.

    Raises
    ------
    MissingData
        If the ship has no compartments.

    References
    ----------
    MARPOL Annex I, regulation 28.
    """
    ship = as_ship(ship)
    require_compartments(ship)
    judged = _loadings_to_judge(ship, loadings)
    notes = []
    if has_summer_draft(ship):
        draft = summer_draft(ship).value
    else:
        draft = max(draft_at_marks(ship, loading).value for loading in judged)
    if deadweight is None:
        deadweight = deadweight_at(ship, draft)
        if not ship.lightship:
            notes.append("The ship has no lightship, so its whole displacement stands in for the deadweight.")
    else:
        deadweight = positive("deadweight", deadweight)
    length = load_line_length(ship).length
    side, _, bottom = marpol_extents(length, moulded_breadth(ship))
    notes.append(
        f"L is {length:.2f} m, the summer draught {draft:.2f} m and the deadweight {deadweight:,.0f} t. Side damage is "
        f"{side.length:.2f} m long and {side.depth:.2f} m deep; bottom damage is {bottom.depth:.2f} m high."
    )
    notes += _notes_on_loadings(ship, judged, were_chosen=loadings is not None)
    damages = marpol_damages(ship, draft, deadweight)
    return run_study(MARPOL, ship, judged, damages, title=MARPOL.title, length=length, notes=notes, progress=progress)


def _loadings_to_judge(ship: Ship, given: Iterable[Loading | str] | Loading | str | None) -> list[Loading]:
    """Regulation 28.1 leaves out ballast voyages."""
    if given is None:
        laden = [loading for loading in ship.loadings.values() if _has_liquid_cargo(ship, loading)]
        return laden or list(ship.loadings.values()) or [as_loading(ship, None)]
    chosen = [as_loading(ship, loading) for loading in ([given] if isinstance(given, Loading | str) else given)]
    if not chosen:
        raise HullkitError("loadings is empty. Name at least one, or leave it out for those with cargo.")
    return chosen


def _has_liquid_cargo(ship: Ship, loading: Loading) -> bool:
    return any(ship.compartments[held.name].kind == "liquid_cargo" for held in contents(ship, loading))


def _notes_on_loadings(ship: Ship, judged: list[Loading], were_chosen: bool) -> list[str]:
    notes = []
    if left_out := [repr(name) for name, loading in ship.loadings.items() if loading not in judged]:
        reason = "they were not asked for" if were_chosen else "no cargo tank is filled in them (28.1)"
        notes.append(f"These loading conditions are left out, since {reason}: {', '.join(left_out)}.")
    if not any(_has_liquid_cargo(ship, loading) for loading in judged):
        notes.append("No cargo tank is filled in the loading conditions that were judged.")
    return notes


def marpol_damages(ship: Ship, draft: float, deadweight: float) -> dict[Spaces, str]:
    """Each set of spaces that can be opened, and the first kind of damage that does it."""
    length, stem, _, _ = load_line_length(ship)
    hull = ship.hull
    extents = marpol_extents(length, moulded_breadth(ship))
    engine = engine_room(ship)
    sides = {side: side_face(ship, draft, side) for side in SIDES}
    bottom = bottom_face(ship)

    found: dict[Spaces, str] = {}
    if length <= ALL_BULKHEADS_SPARED:
        bulkheads = effective_bulkheads(ship, list(sides.values()), extents.side.depth)
        spans = spans_between(bulkheads, extents.side.length)
    elif length <= ENGINE_ROOM_BULKHEADS_SPARED and engine is not None and (engine.aft + engine.fore) / 2 < hull.x_mid:
        spans = spans_cut_at([engine.aft, engine.fore])
        found = {frozenset([engine.name]): "machinery space"}
    else:
        spans = spans_cut_at([])

    fore_body = stem - FORE_BODY * length
    for aft, fore in spans:
        kinds = [(f"{side} side", face, extents.side, aft) for side, face in sides.items()]
        # The larger bottom damage counts wherever any of it lies in the fore body.
        start = max(aft, fore_body - extents.fore_bottom.length)
        kinds += [("bottom", bottom, extents.bottom, aft), ("bottom", bottom, extents.fore_bottom, start)]
        for kind, face, extent, start in kinds:
            found = dict.fromkeys(face.damages(extent, (start, fore)), kind) | found
    if length <= ALL_BULKHEADS_SPARED and engine is not None:
        found = {spaces: kind for spaces, kind in found.items() if engine.name not in spaces}

    if deadweight >= RAKING_DEADWEIGHT:
        share = LONG_RAKING_LENGTH if deadweight >= LONG_RAKING_DEADWEIGHT else RAKING_LENGTH
        shell = outer_bottom(ship, bottom, extents.bottom.depth)
        raking = Extent(length=math.inf, width=moulded_breadth(ship) / RAKING_WIDTH_DIVISOR, depth=1)
        opened = shell.damages(raking, (stem - share * length, math.inf), from_bow=True)
        found = dict.fromkeys(opened, "raking") | found
    return found
