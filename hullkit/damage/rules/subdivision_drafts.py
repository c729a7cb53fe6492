"""The three draughts of SOLAS II-1/2.10 to 2.12, from `[subdivision]` or else from the ship's loading conditions."""

from __future__ import annotations

from typing import NamedTuple

from hullkit.flotation.condition import Condition
from hullkit.flotation.position import Position
from hullkit.measures.caching import once_per_ship
from hullkit.measures.drafts import draft_at_marks, subdivision_draft
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship
from hullkit_geometry.errors import HullkitError

DRAFT_NAMES = ("deepest", "partial", "light")
PARTIAL_SHARE = 0.6  # of the way from the light to the deepest draught, 2.12
SAME_DRAFT = 0.01  # m; draughts are stated to the centimetre


class ServiceCondition(NamedTuple):
    """One of the ship's loading conditions, held upright. `kg` includes free surfaces."""

    draft: float
    trim: float
    gm: float
    kg: float
    name: str
    draft_at_marks: float


def end_drafts(ship: Ship, position: Position) -> tuple[float, float]:
    """At the aft and the forward perpendicular."""
    plane = position.waterplane
    return plane.draft_at(ship.hull.x_ap), plane.draft_at(ship.hull.x_fp)


@once_per_ship
def service_conditions(ship: Ship) -> list[ServiceCondition]:
    """From the lightest to the deepest. A bare lightship counts only if there is nothing else."""
    laden = {
        name: loading
        for name, loading in ship.loadings.items()
        if loading.fills or loading.containers or loading.masses != ship.lightship
    }
    found = []
    for name, loading in (laden or ship.loadings).items():
        upright = Condition(ship, loading).upright
        aft, fore = end_drafts(ship, upright)
        kg = upright.kg + upright.free_surface_correction
        at_marks = draft_at_marks(ship, loading).value
        found.append(
            ServiceCondition(
                draft=(aft + fore) / 2, trim=aft - fore, gm=upright.gm, kg=kg, name=name, draft_at_marks=at_marks
            )
        )
    return sorted(found)


def subdivision_drafts(ship: Ship, settings: SubdivisionData, service: list[ServiceCondition]) -> dict[str, float]:
    """By name. Only the deepest is there if the light draught is not known."""
    deepest = subdivision_draft(ship, settings.deepest_draft).value
    if settings.light_draft is None and not service:
        return {"deepest": deepest}
    light = settings.light_draft or service[0].draft
    if settings.light_draft is None and service[0].draft_at_marks <= deepest:
        light = min(light, deepest)  # with trim, or in a river, it reads more amidships than at the marks
    if light > deepest + 1e-9:
        raise HullkitError(f"The light draught, {light:g} m, is deeper than the deepest draught, {deepest:g} m.")
    return {"deepest": deepest, "partial": light + PARTIAL_SHARE * (deepest - light), "light": light}


def drafts_either_side(ship: Ship, settings: SubdivisionData, draft: float) -> tuple[str, ...]:
    """The subdivision draught that `draft` is at or beyond, or else all that it may lie between, lightest first."""
    known = _known_drafts(ship, settings)
    same = [name for name in known if abs(known[name] - draft) <= SAME_DRAFT]
    if same:
        return (min(same, key=lambda name: round(abs(known[name] - draft), 6)),)
    deeper = [DRAFT_NAMES.index(name) for name in known if known[name] > draft]
    lighter = [DRAFT_NAMES.index(name) for name in known if known[name] < draft]
    first = max(deeper, default=0)
    last = min(lighter, default=len(DRAFT_NAMES) - 1)
    return tuple(reversed(DRAFT_NAMES[first : last + 1]))


def _known_drafts(ship: Ship, settings: SubdivisionData) -> dict[str, float]:
    """A fault in another loading condition must not stop this case. It leaves only the draughts that are given."""
    try:
        return subdivision_drafts(ship, settings, service_conditions(ship))
    except HullkitError:
        return {"deepest": settings.deepest_draft} if settings.deepest_draft else {}
