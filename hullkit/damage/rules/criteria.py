"""What each rule asks of a ship after damage."""

from __future__ import annotations

import math

import numpy as np

from hullkit.core.checks import Check, Checks
from hullkit.damage.flooding.outcomes import Assessor, Outcome
from hullkit.damage.flooding.positive_range import lowest_point
from hullkit.damage.flooding.residual import Residual
from hullkit.model.ship import Ship
from hullkit_geometry.numbers import Floats

RULES = ("solas", "marpol", "load_line")
SPAN = 20  # degrees beyond equilibrium within which MARPOL and the Load Line Convention look

# Clause, edition, and the heel allowed with the deck edge wet and dry.
DETERMINISTIC = {
    "marpol": ("MARPOL I/28.3", "2017", 25, 30),
    "load_line": ("Load Lines 27(13)", "1988 Protocol", 15, 17),
}


def deck_points(ship: Ship) -> Floats:
    """The corners of the weather deck's triangles, the lowest of which lie on its edge."""
    shared = ship.geometry.shared
    body = ship.hull.body
    if "deck points" not in shared:
        shared["deck points"] = body.vertices[np.unique(body.faces[ship.geometry.cutter.is_deck])]
    return shared["deck points"]


def deterministic_checks(rules: str, ship: Ship, residual: Residual) -> Checks:
    """A ship that is lost has NaN for every value, which fails."""
    clause, edition, wet_heel, dry_heel = DETERMINISTIC[rules]
    dry = residual.floats and lowest_point(residual.position.row, deck_points(ship))[1] >= 0
    rows = [
        *_openings(residual),
        ("heel", dry_heel if dry else wet_heel, abs(residual.heel), "°", "max"),
        ("range", SPAN, residual.range, "°", "min"),
        ("peak GZ", 0.1, residual.peak(SPAN), "m", "min"),
        ("area", 0.0175, residual.area(SPAN), "m·rad", "min"),
    ]
    if rules == "load_line":
        rows.append(("GM", 0.0, residual.position.gm, "m", "min"))
    return _checks(rows, residual, clause, edition)


def solas_checks(assessor: Assessor, outcome: Outcome) -> Checks:
    """What a case needs for s = 1. SOLAS itself judges only the index."""
    residual = outcome.residual
    standard = assessor.standard(outcome.spaces)
    rows = [
        *_openings(residual),
        ("heel", standard.full_heel, abs(residual.heel), "°", "max"),
        ("range", standard.range, residual.range, "°", "min"),
        ("peak GZ", standard.lever, residual.peak(), "m", "min"),
        ("s", 1.0, outcome.s, "", "min"),
    ]
    return _checks(rows, residual, "SOLAS II-1/7-2", assessor.settings.edition)


def _openings(residual: Residual) -> list[tuple]:
    return [("lowest opening above water", 0.0, residual.clearance, "m", "min")] if residual.nearest else []


def _checks(rows: list[tuple], residual: Residual, clause: str, edition: str) -> Checks:
    notes = {"lowest opening above water": residual.nearest and residual.nearest.name, "range": residual.limiting}
    lost = "the solver failed" if residual.fate == "failed" else f"the ship {residual.fate}"
    return Checks(
        tuple(
            Check(name, float(required), actual, unit, limit, clause, edition, notes.get(name) or "")
            if residual.floats
            else Check(name, float(required), math.nan, unit, limit, clause, edition, lost)
            for name, required, actual, unit, limit in rows
        )
    )
