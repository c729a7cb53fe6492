"""The summer draught, and the draughts that follow from it."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hullkit.core.constants import SEA_WATER
from hullkit.flotation.condition import Condition
from hullkit.measures.caching import once_per_ship
from hullkit.measures.decks import upper_deck_depth
from hullkit.measures.lengths import load_line_length
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.model.ship_types import traits_of
from hullkit_geometry.errors import HullkitError, MissingData
from hullkit_geometry.numbers import Floats

USUAL_DRAFT = 0.75  # of the depth
TABLE_ROWS = 7


class Draft(NamedTuple):
    """A moulded draught amidships, and where it comes from in a few words."""

    value: float
    source: str


@once_per_ship
def summer_draft(ship: Ship) -> Draft:
    """The draught at the marks: as declared, or else the deepest that the ship gives in any other way.

    A loading condition in which the ship sinks raises `NoEquilibrium`, unless the draught is declared.
    """
    if ship.freeboard.summer_draft is not None:
        return Draft(ship.freeboard.summer_draft, "summer_draft")
    if not has_summer_draft(ship):
        raise MissingData(
            "The summer draught is not known. Give summer_draft under [freeboard] or draft under [hull], or add a "
            "loading condition."
        )
    drafts = [*_stated_drafts(ship), *(draft_at_marks(ship, loading) for loading in ship.loadings.values())]
    return max(drafts, key=lambda draft: draft.value)


def has_summer_draft(ship: Ship) -> bool:
    return bool(ship.freeboard.summer_draft or _stated_drafts(ship) or ship.loadings)


def known_summer_draft(ship: Ship) -> float | None:
    """For a result that can do without it. A loading condition that does not float is passed over."""
    with suppress(HullkitError):
        return summer_draft(ship).value
    return max((draft.value for draft in [*_stated_drafts(ship), *_floating_drafts(ship)]), default=None)


def summer_draft_or_usual(ship: Ship) -> float:
    """For a ship with no draught at all, that of the Tonnage Convention, annex I, 4(2)(e)."""
    return known_summer_draft(ship) or USUAL_DRAFT * upper_deck_depth(ship)


def subdivision_draft(ship: Ship, given: float | None = None) -> Draft:
    """ds, which SOLAS II-1/2.10 makes the summer draught, unless it is `given` or under `[subdivision]`."""
    stated = given or ship.subdivision.deepest_draft
    return Draft(stated, "deepest_draft") if stated else summer_draft(ship)


def scantling_draft(ship: Ship) -> Draft:
    """As given under `[structure]`, or else the deepest draught of all; never less than the summer draught."""
    stated = ship.structure.draft
    if stated is not None:
        drafts = [Draft(stated, "draft under [structure]")]
    else:
        drafts = [*_stated_drafts(ship), *(_loaded_draft(ship, loading) for loading in ship.loadings.values())]
    if (summer := known_summer_draft(ship)) is not None:
        drafts.append(Draft(summer, "the summer draught"))
    if not drafts:
        raise MissingData("The rules need a draught. Give draft under [hull] or [structure], or add a loading.")
    return max(drafts, key=lambda draft: draft.value)


def deepest_table_draft(ship: Ship) -> float | None:
    """What a default table must reach: the summer draught, and any loading condition that floats deeper."""
    drafts = [draft.value for draft in (*_stated_drafts(ship), *_floating_drafts(ship))]
    drafts.append(ship.freeboard.summer_draft or 0.0)
    top = ship.hull.body.bounds[1][2]
    return max((draft for draft in drafts if 0 < draft < top), default=None)


def table_drafts(ship: Ship) -> Floats:
    """From a light ship's draught to a little beyond the design draught, or on to the summer draught."""
    hull = ship.hull
    design = hull.draft or 0.65 * hull.depth
    beyond_design = min(1.1 * design, (design + hull.depth) / 2, 0.98 * hull.depth)
    return np.linspace(0.5 * design, max(beyond_design, deepest_table_draft(ship) or 0.0), TABLE_ROWS)


def _stated_drafts(ship: Ship) -> list[Draft]:
    stated = {"the design draught": ship.hull.draft, "deepest_draft": ship.subdivision.deepest_draft}
    return [Draft(value, source) for source, value in stated.items() if value is not None]


@once_per_ship
def _floating_drafts(ship: Ship) -> list[Draft]:
    drafts = []
    for loading in ship.loadings.values():
        with suppress(HullkitError):
            drafts.append(draft_at_marks(ship, loading))
    return drafts


def draft_at_marks(ship: Ship, loading: Loading) -> Draft:
    """The summer mark is for sea water: in a river, a sea-going ship may float deeper by its allowance."""
    stays_inland = traits_of(ship.type).is_inland and ship.freeboard.type is None
    if not stays_inland:
        loading = replace(loading, density=SEA_WATER)
    return _loaded_draft(ship, loading)


def _loaded_draft(ship: Ship, loading: Loading) -> Draft:
    waterplane = Condition(ship, loading).upright.waterplane
    return Draft(waterplane.draft_at(load_line_length(ship).amidships), f"loading {loading.name!r}")
