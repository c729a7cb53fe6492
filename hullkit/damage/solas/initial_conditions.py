"""The three initial conditions of the subdivision index, from `[subdivision]` or else from the ship's loadings."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from hullkit.flotation.condition import Condition
from hullkit.model.loading import Loading
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship
from hullkit.stability.loadings import loading_at_draft
from hullkit_geometry.errors import HullkitError, MissingData, warn

NAMES = ("deepest", "partial", "light")
WEIGHTS = (0.4, 0.4, 0.2)
TRIM_COVERED = 0.005  # of the length, by regulation 7.2


@dataclass(frozen=True)
class InitialCondition:
    """`kg` includes free surfaces. `weight` is the share of this draught in the attained index."""

    name: str
    draft: float
    trim: float
    kg: float
    gm: float
    weight: float
    loading: Loading = field(repr=False)


class Service(NamedTuple):
    """One of the ship's loadings, held upright."""

    draft: float
    trim: float
    gm: float
    kg: float
    name: str


def service_conditions(ship: Ship) -> list[Service]:
    """From the lightest to the deepest. A bare lightship counts only if there is nothing else."""
    found = []
    laden = {n: x for n, x in ship.loadings.items() if x.fills or x.containers or x.masses != ship.lightship}
    for name, loading in (laden or ship.loadings).items():
        upright = Condition(ship, loading).upright
        aft, fore = (upright.waterplane.draft_at(x) for x in (ship.hull.x_ap, ship.hull.x_fp))
        kg = upright.kg + upright.free_surface_correction
        found.append(Service((aft + fore) / 2, aft - fore, upright.gm, kg, name))
    return sorted(found)


def deepest_draft(ship: Ship, settings: SubdivisionData, service: list[Service] | None = None) -> float:
    """The summer draught: as given, or else the deeper of the design draught and the deepest loading."""
    if settings.deepest_draft:
        return settings.deepest_draft
    loaded = service_conditions(ship) if service is None else service
    if not loaded and ship.hull.draft is None:
        raise MissingData("The deepest draught is not known. Give deepest_draft, as a keyword or under [subdivision].")
    return max([ship.hull.draft or 0.0, *(condition.draft for condition in loaded)])


def initial_condition(
    ship: Ship, number: int, draft: float, trim: float, kg: float | None, gm: float
) -> InitialCondition:
    """By its KG, or if that is None by its GM."""

    def gm_for(height: float) -> float:
        return Condition(ship, loading_at_draft(ship, draft, height, trim)).upright.gm

    if kg is None:
        kg = draft + gm_for(draft) - gm
        kg += gm_for(kg) - gm  # with trim, GM is measured along a slightly different vertical
    loading = loading_at_draft(ship, draft, kg, trim)
    return InitialCondition(NAMES[number], draft, trim, kg, gm_for(kg), WEIGHTS[number], loading)


def initial_conditions(ship: Ship, settings: SubdivisionData) -> tuple[list[InitialCondition], list[str]]:
    """The deepest, partial and light conditions, and notes on where they come from."""
    service = service_conditions(ship)
    notes = []
    if not service and (settings.light_draft is None or (settings.gm or settings.kg) is None):
        raise MissingData(
            "The subdivision index needs the ship's loadings, or else light_draft and gm (or kg), as keywords or "
            "under [subdivision]."
        )
    deepest = deepest_draft(ship, settings, service)
    if settings.deepest_draft is None:
        source = "the design draught" if deepest == ship.hull.draft else f"that of loading {service[-1].name!r}"
        notes.append(f"The deepest subdivision draught, {deepest:.3f} m, is {source}.")
    light = settings.light_draft
    trim = settings.light_trim
    if light is None:
        light = service[0].draft
        trim = service[0].trim if trim is None else trim
        notes.append(f"The light service draught, {light:.3f} m, is that of loading {service[0].name!r}.")
        if light > 0.9 * deepest:
            warn(f"The lightest loading floats at {light:.2f} m, nearly the deepest draught. Give light_draft.")
    if light > deepest + 1e-9:
        raise HullkitError(f"The light draught, {light:g} m, is deeper than the deepest draught, {deepest:g} m.")
    drafts = deepest, light + 0.6 * (deepest - light), light
    kgs: list[float] | None = list(settings.kg) if settings.kg else None
    if settings.gm is None and kgs is None:
        kgs = np.interp(drafts, [c.draft for c in service], [c.kg for c in service]).tolist()
        notes.append(f"KG, with free surfaces, is interpolated in the loadings {', '.join(c.name for c in service)}.")
    conditions = [
        initial_condition(ship, number, draft, (trim or 0.0) * (number == 2), kgs[number] if kgs else None, gm)
        for number, (draft, gm) in enumerate(zip(drafts, settings.gm or (0.0, 0.0, 0.0), strict=True))
    ]
    for condition in conditions:
        if condition.gm <= 0:
            warn(f"GM is {condition.gm:.3f} m at the {condition.name} draught: the ship is unstable before any damage.")
    return conditions, notes + _not_covered(ship, settings, conditions[::-1], service)


def _not_covered(
    ship: Ship, settings: SubdivisionData, rising: list[InitialCondition], service: list[Service]
) -> list[str]:
    """A note on each loading for which the index does not hold."""
    notes = []
    drafts = [condition.draft for condition in rising]
    for loaded in service:
        gm = np.interp(loaded.draft, drafts, [condition.gm for condition in rising])
        trim = np.interp(loaded.draft, drafts, [condition.trim for condition in rising])
        reasons = {
            f"it floats at {loaded.draft:.2f} m": loaded.draft > drafts[-1] + 0.01,
            f"its GM of {loaded.gm:.2f} m is below {gm:.2f} m": (settings.gm or settings.kg) and loaded.gm < gm - 0.005,
            f"its trim of {loaded.trim:.2f} m needs a calculation of its own": (
                abs(loaded.trim - trim) > TRIM_COVERED * ship.hull.lpp
            ),
        }
        if found := [reason for reason, holds in reasons.items() if holds]:
            notes.append(f"Loading {loaded.name!r} is not covered: {' and '.join(found)}.")
    return notes
