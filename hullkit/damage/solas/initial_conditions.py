"""The three initial conditions of the subdivision index, from `[subdivision]` or else from the ship's loadings."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from hullkit.damage.rules.subdivision_drafts import (
    SAME_DRAFT,
    ServiceCondition,
    service_conditions,
    subdivision_drafts,
)
from hullkit.flotation.condition import Condition
from hullkit.measures.drafts import summer_draft
from hullkit.model.loading import Loading
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.ship import Ship
from hullkit.stability.loadings import loading_at_draft
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import MissingData, warn

WEIGHTS = {"deepest": 0.4, "partial": 0.4, "light": 0.2}  # regulation 7.1
TRIM_COVERED = 0.005  # of the length, regulation 7.2
SAME_GM = 0.005  # m; GM is stated to the centimetre
DOUBTFUL_LIGHT_DRAFT = 0.9  # of the deepest: a ship with no lighter loading probably lacks its ballast condition


@dataclass(frozen=True)
class InitialCondition(Tabulated):
    """`kg` includes free surfaces. `weight` is the share of this draught in the attained index."""

    name: str
    draft: float
    trim: float
    kg: float
    gm: float
    weight: float
    loading: Loading = field(repr=False)

    def __repr__(self) -> str:
        waterline = f"{self.name} draught {self.draft:.3f} m, trim {self.trim:z.3f} m"
        return f"<{waterline}, KG {self.kg:.3f} m, GM {self.gm:.3f} m>"

    def _caption(self) -> str:
        return f"Initial condition at the {self.name} draught"

    def _facts(self) -> Iterator[Fact]:
        yield "Draught", self.draft, "m"
        yield "Trim", self.trim, "m"
        yield "KG", self.kg, "m"
        yield "GM", self.gm, "m"
        yield "Share of the index", self.weight, ""


class InitialConditions(NamedTuple):
    conditions: list[InitialCondition]  # deepest, partial and light
    notes: list[str]  # on where they come from
    not_covered: dict[str, str]  # each loading condition for which the index does not hold, and why


def condition_with_kg(ship: Ship, name: str, draft: float, trim: float, kg: float) -> InitialCondition:
    loading = loading_at_draft(ship, draft, kg, trim)
    gm = Condition(ship, loading).upright.gm
    return InitialCondition(name=name, draft=draft, trim=trim, kg=kg, gm=gm, weight=WEIGHTS[name], loading=loading)


def condition_with_gm(ship: Ship, name: str, draft: float, trim: float, gm: float) -> InitialCondition:
    kg = draft
    for _ in range(2):  # with trim, GM is measured along a slightly different vertical, so one correction falls short
        kg += condition_with_kg(ship, name, draft, trim, kg).gm - gm
    return condition_with_kg(ship, name, draft, trim, kg)


def initial_conditions(ship: Ship, settings: SubdivisionData) -> InitialConditions:
    service = service_conditions(ship)
    if not service and (settings.light_draft is None or (settings.gm or settings.kg) is None):
        raise MissingData(
            "The subdivision index needs the ship's loadings, or else light_draft and gm (or kg), as keywords or "
            "under [subdivision]."
        )
    drafts = subdivision_drafts(ship, settings, service)
    notes = _notes_on_drafts(ship, settings, drafts, service)

    light_trim = settings.light_trim
    if light_trim is None:
        light_trim = service[0].trim if settings.light_draft is None else 0.0
    trims = {"deepest": 0.0, "partial": 0.0, "light": light_trim}  # regulation 7.2

    make_condition: Callable[[Ship, str, float, float, float], InitialCondition]
    heights: tuple[float, ...]
    if settings.gm is not None:
        make_condition = condition_with_gm
        heights = settings.gm
    elif settings.kg is not None:
        make_condition = condition_with_kg
        heights = settings.kg
    else:
        make_condition = condition_with_kg
        service_drafts = [loaded.draft for loaded in service]
        heights = tuple(np.interp(list(drafts.values()), service_drafts, [loaded.kg for loaded in service]).tolist())
        names = ", ".join(loaded.name for loaded in service)
        notes.append(f"KG, with free surfaces, is interpolated in the loadings {names}.")
    conditions = [
        make_condition(ship, name, drafts[name], trims[name], height)
        for name, height in zip(drafts, heights, strict=True)
    ]
    for condition in conditions:
        if condition.gm <= 0:
            warn(f"GM is {condition.gm:.3f} m at the {condition.name} draught: the ship is unstable before any damage.")
    return InitialConditions(conditions, notes, _loadings_not_covered(ship, settings, conditions[::-1], service))


def _notes_on_drafts(
    ship: Ship, settings: SubdivisionData, drafts: dict[str, float], service: list[ServiceCondition]
) -> list[str]:
    deepest = drafts["deepest"]
    light = drafts["light"]
    notes = []
    if settings.deepest_draft is None:
        notes.append(f"The deepest subdivision draught, {deepest:.3f} m, is taken from {summer_draft(ship).source}.")
    if settings.light_draft is None:
        notes.append(f"The light service draught, {light:.3f} m, is that of loading {service[0].name!r}.")
        if light > DOUBTFUL_LIGHT_DRAFT * deepest:
            warn(f"The lightest loading floats at {light:.2f} m, nearly the deepest draught. Give light_draft.")
    return notes


def _loadings_not_covered(
    ship: Ship, settings: SubdivisionData, rising: list[InitialCondition], service: list[ServiceCondition]
) -> dict[str, str]:
    drafts = [condition.draft for condition in rising]
    is_gm_given = settings.gm is not None or settings.kg is not None
    found = {}
    for loaded in service:
        gm = np.interp(loaded.draft, drafts, [condition.gm for condition in rising])
        trim = np.interp(loaded.draft, drafts, [condition.trim for condition in rising])
        reasons = []
        if min(loaded.draft, loaded.draft_at_marks) > drafts[-1] + SAME_DRAFT:
            reasons.append(f"it floats at {loaded.draft:.2f} m")
        if is_gm_given and loaded.gm < gm - SAME_GM:
            reasons.append(f"its GM of {loaded.gm:.2f} m is below {gm:.2f} m")
        if abs(loaded.trim - trim) > TRIM_COVERED * ship.hull.lpp:
            reasons.append(f"its trim of {loaded.trim:.2f} m needs a calculation of its own")
        if reasons:
            found[loaded.name] = " and ".join(reasons)
    return found
