"""Rule checks, in the few words that the panel has room for."""

from __future__ import annotations

import warnings

from hullkit.core.checks import Check, Checks
from hullkit.damage.damage_case import DamageCase
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.output.scenes.panels import figure
from hullkit.stability.criteria.intact import intact_criteria
from hullkit_geometry.errors import HullkitError, HullkitWarning
from hullkit_viewer.scene import Panel

LINES = 5
DECIMALS = {"°": 1, "m·rad": 4}
ONWARD = "The water goes on into"
ILLUSTRATION = "It has no position of rest, so the attitude drawn is only an illustration."


def intact_verdict(ship: Ship, loading: Loading) -> Panel:
    try:
        with warnings.catch_warnings(record=True) as cautions:
            warnings.simplefilter("always", HullkitWarning)
            checks = intact_criteria(ship, loading)
    except HullkitError as error:
        return Panel(verdict="Afloat, not judged", notes=(str(error),))
    notes = [*_lines(checks.failures), *(str(c.message) for c in cautions if c.category is HullkitWarning)]
    if checks.passed:
        return Panel(verdict="Meets the intact criteria", tone="good", notes=(checks.basis, *notes))
    return Panel(verdict=f"Fails {len(checks.failures)} of {len(checks)} intact criteria", tone="bad", notes=(*notes,))


def damage_verdict(case: DamageCase) -> Panel:
    reached = [name for name in case.flooded if name not in case.breached]
    notes: tuple[str, ...] = (f"{ONWARD} {', '.join(reached)}.",) if reached else ()
    if case.fate != "floats":
        return lost_verdict(case.fate, *notes)
    clause = case.checks[0].clause
    checks = Checks(tuple(check for check in case.checks if check.name != "s"))
    if len(checks) < len(case.checks):  # SOLAS gives a case a factor, and judges only the ship's index
        s = min(case.s, 1.0 if case.passed else 0.999)
        verdict = f"{'Survives:' if case.passed else 'Afloat, but'} s = {s:.3f}"
        notes = (*notes, f"What {clause} asks for s = 1:")
    else:
        verdict = f"{'Meets' if case.passed else 'Fails'} {clause}"
    ranked = sorted(checks, key=lambda check: check.passed)
    return Panel(verdict=verdict, tone="good" if case.passed else "bad", notes=(*notes, *_lines(ranked)))


def lost_verdict(fate: str, *notes: str) -> Panel:
    return Panel(verdict=f"The ship {fate}", tone="bad", notes=(*notes, ILLUSTRATION))


def _lines(checks: list[Check] | tuple[Check, ...]) -> list[str]:
    lines = []
    for check in checks[:LINES]:
        actual, required = (figure(v, check.unit, DECIMALS.get(check.unit, 3)) for v in (check.actual, check.required))
        sign = "≥" if check.limit == "min" else "≤"
        name = check.name.replace("lowest opening above water", "lowest opening")
        lines.append(f"{'✓' if check.passed else '✗'} {name} {actual}, needs {sign} {required}")
    return lines
