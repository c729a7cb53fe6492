"""Segregated ballast: MARPOL Annex I, regulation 18."""

from __future__ import annotations

import math
from collections.abc import Iterator

from hullkit.arrangement.rules.clearances import MARPOL, clamped, greatest_deadweight, rule_length, spaces_of
from hullkit.core.checks import Check, Checks
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit_geometry.errors import MissingData, NoEquilibrium

LEAST_DEADWEIGHT = 20_000  # t, for a crude carrier; a product carrier's limit is higher


def segregated_ballast(ship: Ship, deadweight: float | None = None) -> Iterator[Check]:
    """The first filling that complies, or else the one with all tanks full."""
    if (deadweight or greatest_deadweight(ship)) < LEAST_DEADWEIGHT:
        return
    if not ship.lightship:
        raise MissingData("The lightship is not known. Add it under [lightship].")
    tried = (_in_ballast(ship, fills) for fills in _fillings(ship))
    all_full = next(tried)
    yield from all_full if all_full.passed else next((checks for checks in tried if checks.passed), all_full)
    if _propeller_tip(ship) is None:
        raise MissingData("The propeller's immersion needs its diameter under [propulsion].")


def _fillings(ship: Ship) -> Iterator[dict[str, float]]:
    """All tanks full, and then drained by tenths from the bow or from the stern. Tanks abreast go together."""
    centres = {name: round(body.centre[0], 2) for name, body in spaces_of(ship, "ballast").items()}
    places = sorted(set(centres.values()))
    yield dict.fromkeys(centres, 1.0)
    for tenths in range(1, 10 * len(places)):
        for order in (places[::-1], places):
            yield {name: clamped(order.index(x) + 1 - tenths / 10, 0.0, 1.0) for name, x in centres.items()}


def _in_ballast(ship: Ship, fills: dict[str, float]) -> Checks:
    from hullkit.stability.equilibrium import equilibrium

    slack = ", ".join(f"{name} at {fill:.0%}" for name, fill in fills.items() if fill < 1)
    note = "Lightship and all ballast tanks full" + (f" but {slack}" if slack else "")
    try:
        state = equilibrium(ship, Loading(ship.lightship, fills))
        draft, trim, aft = state.draft, state.trim, state.draft_aft
    except NoEquilibrium as fate:
        draft, trim, aft, note = math.nan, math.nan, math.nan, f"{note}. {fate}"
    length, tip = rule_length(ship.hull).length, _propeller_tip(ship)
    checks = [
        Check(
            "Ballast draught",
            2 + 0.02 * length,
            draft,
            "m",
            "min",
            "MARPOL I/18.2.1",
            MARPOL,
            note,
            id="arrangement.ballast.draft",
        ),
        Check(
            "Ballast trim by the stern",
            0.015 * length,
            trim,
            "m",
            "max",
            "MARPOL I/18.2.2",
            MARPOL,
            note,
            id="arrangement.ballast.trim",
        ),
    ]
    if tip is not None:
        checks.append(
            Check(
                "Ballast draught aft, over the propeller",
                tip,
                aft,
                "m",
                "min",
                "MARPOL I/18.2.3",
                MARPOL,
                note,
                id="arrangement.ballast.propeller_immersion",
            )
        )
    return Checks(tuple(checks))


def _propeller_tip(ship: Ship) -> float | None:
    from hullkit.powering.matching import SHAFT_HEIGHT

    diameter, shaft = ship.propulsion.diameter, ship.propulsion.shaft_height
    return diameter and (SHAFT_HEIGHT * diameter if shaft is None else shaft) + diameter / 2
