"""Segregated ballast: MARPOL Annex I, regulation 18."""

from __future__ import annotations

import math
from collections.abc import Iterator

from hullkit.arrangement.rules.clearances import MARPOL_EDITION, clamp, spaces_of
from hullkit.core.checks import Check, Checks
from hullkit.measures.deadweight import summer_deadweight
from hullkit.measures.lengths import load_line_length
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.powering.propeller_position import propeller_tip_height
from hullkit_geometry.errors import MissingData, NoEquilibrium

APPLIES_FROM_DEADWEIGHT = 20_000  # t, 18.1, for a crude oil tanker; a product carrier's limit is higher
MAXIMUM_TRIM = 0.015  # of L, by the stern, 18.2.2


def minimum_ballast_draft(length: float) -> float:
    """18.2.1: the moulded draught amidships."""
    return 2.0 + 0.02 * length


def segregated_ballast(ship: Ship, deadweight: float | None = None) -> Iterator[Check]:
    """The first filling that complies, or else the one with all tanks full."""
    if (deadweight or summer_deadweight(ship)) < APPLIES_FROM_DEADWEIGHT:
        return
    if not ship.lightship:
        raise MissingData("The lightship is not known. Add it under [lightship].")
    tried = (Checks(tuple(_ballast_checks(ship, fills))) for fills in _fillings(ship))
    all_full = next(tried)
    yield from all_full if all_full.passed else next((checks for checks in tried if checks.passed), all_full)
    if propeller_tip_height(ship.propulsion) is None:
        raise MissingData("The propeller's immersion needs its diameter under [propulsion].")


def _fillings(ship: Ship) -> Iterator[dict[str, float]]:
    """All tanks full, and then drained by tenths from the bow or from the stern. Tanks abreast go together."""
    centres = {name: round(body.centre[0], 2) for name, body in spaces_of(ship, "ballast").items()}
    places = sorted(set(centres.values()))
    yield dict.fromkeys(centres, 1.0)
    for tenths in range(1, 10 * len(places)):
        for order in (places[::-1], places):
            yield {name: clamp(order.index(x) + 1 - tenths / 10, 0.0, 1.0) for name, x in centres.items()}


def _ballast_checks(ship: Ship, fills: dict[str, float]) -> Iterator[Check]:
    from hullkit.stability.equilibrium import equilibrium

    slack = ", ".join(f"{name} at {fill:.0%}" for name, fill in fills.items() if fill < 1)
    note = "Lightship and all ballast tanks full" + (f" but {slack}" if slack else "")
    try:
        state = equilibrium(ship, Loading(ship.lightship, fills))
    except NoEquilibrium as fate:
        draft = trim = draft_aft = math.nan
        note = f"{note}. {fate}"
    else:
        draft = state.draft
        trim = state.trim
        draft_aft = state.draft_aft
    length = load_line_length(ship).length
    yield Check(
        id="arrangement.ballast.draft",
        name="Ballast draught",
        limit="min",
        required=minimum_ballast_draft(length),
        actual=draft,
        unit="m",
        clause="MARPOL I/18.2.1",
        edition=MARPOL_EDITION,
        note=note,
    )
    yield Check(
        id="arrangement.ballast.trim",
        name="Ballast trim by the stern",
        limit="max",
        required=MAXIMUM_TRIM * length,
        actual=trim,
        unit="m",
        clause="MARPOL I/18.2.2",
        edition=MARPOL_EDITION,
        note=note,
    )
    tip = propeller_tip_height(ship.propulsion)
    if tip is not None:
        yield Check(
            id="arrangement.ballast.propeller_immersion",
            name="Ballast draught aft, over the propeller",
            limit="min",
            required=tip,
            actual=draft_aft,
            unit="m",
            clause="MARPOL I/18.2.3",
            edition=MARPOL_EDITION,
            note=note,
        )
