"""The highest centre of gravity that the intact criteria allow."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass
from functools import cache
from typing import TYPE_CHECKING

from hullkit.core.checks import Check
from hullkit.core.constants import SEA_WATER
from hullkit.core.tables import table
from hullkit.flotation.condition import Condition
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship, as_loading, as_ship
from hullkit.stability.criteria import is_code
from hullkit.stability.criteria.intact import Criterion, IntactCriteria, chosen_criteria, judged, reserve
from hullkit.stability.loadings import checked_drafts, loading_at_draft
from hullkit_geometry.errors import warn
from hullkit_geometry.files import PathLike
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import series

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

TOLERANCE = 5e-4  # m, on the safe side
FIRST_GM, GM_GROWTH = 0.2, 1.5


@dataclass(frozen=True)
class Limit:
    """`max_kg` includes the free-surface correction. It and `min_gm` are NaN if no KG above the keel passes."""

    draft: float
    trim: float
    displacement: float
    max_kg: float
    min_gm: float
    criterion: str
    note: str


@dataclass(frozen=True)
class LimitingKg:
    limits: tuple[Limit, ...]
    basis: str

    def table(self) -> pd.DataFrame:
        units = {"draft": "m", "trim": "m", "displacement": "t", "max_kg": "m", "min_gm": "m"}
        return table([asdict(limit) for limit in self.limits], units)

    def plot(self, path: PathLike | None = None) -> Figure:
        from hullkit.stability.plots.conditions import limiting_figure

        return limiting_figure(self, path)


def limiting_kg(
    ship: Ship | Hull,
    drafts: Iterable[float] | None = None,
    trims: Iterable[float] = (0.0,),
    *,
    criteria: Criterion | Iterable[Criterion] | None = None,
    extra: Criterion | Iterable[Criterion] = (),
    deck_cargo: Loading | str | None = None,
    density: float = SEA_WATER,
) -> LimitingKg:
    """The greatest KG and least GM at each draught and trim, and the criterion that sets them.

    `criteria` and `extra` are as for `intact_criteria`. The wind meets the containers and deck cargo of the loading
    `deck_cargo`, or none. A very stiff ship can fail too, by rolling hard, so check real loadings as well.
    """
    ship = as_ship(ship)
    chosen, basis = chosen_criteria(ship, criteria, extra)
    cargo = None if deck_cargo is None else as_loading(ship, deck_cargo)
    result = LimitingKg(tuple(limits_of(ship, drafts, trims, chosen, cargo, density)), basis)
    if outside := next((limit for limit in result.limits if limit.note), None):
        warn(f"At a draught of {outside.draft:g} m, and wherever the table has a note: {outside.note}")
    return result


def limits_of(
    ship: Ship,
    drafts: Iterable[float] | None,
    trims: Iterable[float],
    criteria: list[Criterion],
    cargo: Loading | None,
    density: float = SEA_WATER,
) -> list[Limit]:
    levels = checked_drafts(ship.hull, drafts).tolist()
    return [_limit(ship, d, trim, criteria, cargo, density) for trim in series("trims", trims).tolist() for d in levels]


def _limit(
    ship: Ship, draft: float, trim: float, criteria: list[Criterion], cargo: Loading | None, density: float
) -> Limit:
    def condition(kg: float) -> Condition:
        return Condition(ship, loading_at_draft(ship, draft, kg, trim, density=density))

    @cache
    def result(kg: float) -> IntactCriteria:
        return judged(condition(kg), criteria, deck_cargo=cargo)

    keel = ship.hull.body.bounds[0][2]
    stiffest = condition(keel)
    km = keel + stiffest.upright.gm * math.cos(stiffest.upright.pitch)
    passing, failing = _highest_pass(lambda kg: result(kg).passed, keel, km)
    if failing is None:
        name = "Positive GM"
    elif passing is None:
        name = _least(result(keel).failures).name
    else:
        name = _least(result(failing).failures).name
    if passing is None:
        return Limit(draft, trim, stiffest.displacement, math.nan, math.nan, name, "No KG meets the criteria.")
    found = result(passing)
    note = is_code.range_note(found.weather) if found.weather else ""
    return Limit(draft, trim, stiffest.displacement, passing, found.curve.gm, name, note)


def _least(checks: Iterable[Check]) -> Check:
    return min(checks, key=reserve)


def _highest_pass(passes: Callable[[float], bool], keel: float, km: float) -> tuple[float | None, float | None]:
    """The KGs just either side of the limit. It comes down from the metacentre, since a low KG need not pass."""
    if passes(km):
        return km, None
    low, high, gm = max(km - FIRST_GM, keel), km, FIRST_GM
    while not passes(low):
        if low == keel:
            return None, keel
        gm *= GM_GROWTH
        low, high = max(km - gm, keel), low
    while high - low > TOLERANCE:
        middle = (low + high) / 2
        low, high = (middle, high) if passes(middle) else (low, middle)
    return low, high
