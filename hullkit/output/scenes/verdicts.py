"""Rule checks, in the few words that the panel has room for."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from dataclasses import replace

from hullkit.core.checks import Check
from hullkit.damage.damage_case import DamageCase
from hullkit.damage.flooding.loaded_ship import own_permeabilities
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.output.scenes.panels import amount, figure
from hullkit.stability.criteria.intact import intact_criteria
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.errors import HullkitError, HullkitWarning
from hullkit_viewer.scene import Panel

LINES = 5
DECIMALS = {"°": 1, "m·rad": 4}
ILLUSTRATION = "It has no position of rest, so the attitude drawn is only an illustration."
JUST_SHORT = 0.999  # the s shown for a case that would otherwise be rounded up to 1


def intact_verdict(ship: Ship, loading: Loading) -> Panel:
    try:
        with warnings.catch_warnings(record=True) as cautions:
            warnings.simplefilter("always", HullkitWarning)
            checks = intact_criteria(ship, loading)
    except HullkitError as error:
        return Panel(verdict="Afloat, not judged", notes=(str(error),))
    failed = checks.failed_checks
    notes = (*_lines(failed), *(str(c.message) for c in cautions if c.category is HullkitWarning))
    if checks.passed:
        return Panel(verdict="Meets the intact criteria", tone="good", notes=(checks.basis, *notes))
    return Panel(verdict=f"Fails {len(failed)} of {len(checks)} intact criteria", tone="bad", notes=notes)


def damage_verdict(case: DamageCase) -> Panel:
    notes = onward_notes(case)
    if case.fate != "floats":
        return lost_verdict(case.fate, *notes)
    rule = case.rule
    if not rule.gives_survival_factor:
        verdict = f"{'Meets' if case.passed else 'Fails'} {rule.clause}"
    else:
        verdict = f"Survives: s = {case.s:.3f}" if case.passed else f"Afloat, but s = {min(case.s, JUST_SHORT):.3f}"
        notes = (*notes, f"What {rule.clause} asks for s = 1:")
    shown = [
        replace(check, name="lowest opening") if check.id == rule.check_id("opening") else check
        for check in sorted(case.checks, key=lambda check: check.passed)
        if check.id != rule.check_id("s")
    ]
    notes = (*notes, *_lines(shown), *case.not_checked)
    return Panel(verdict=verdict, tone="good" if case.passed else "bad", notes=notes)


def verdict_beside_state(case: DamageCase) -> Panel:
    """The rule's verdict, for a ship that is drawn where it floats with the spaces' own permeabilities."""
    note = "Drawn at its own permeabilities; judged at the rule's."
    if case.state is None:
        return Panel(verdict=f"By {case.rule.clause} the ship {case.fate}", tone="bad", notes=(note,))
    panel = damage_verdict(case)
    return replace(panel, notes=(note, *panel.notes))


def held_verdict(state: Equilibrium, righting_lever: float) -> Panel:
    moment = amount(righting_lever * state.displacement, "t·m")
    notes = f"GZ {figure(righting_lever, 'm', 3)}, righting moment {moment}.", "No water enters through the openings."
    return Panel(verdict=f"Held at {abs(state.heel):.4g}° of heel", notes=notes)


def lost_verdict(fate: str, *notes: str) -> Panel:
    return Panel(verdict=f"The ship {fate}", tone="bad", notes=(*notes, ILLUSTRATION))


def onward_notes(case: DamageCase) -> tuple[str, ...]:
    reached = [name for name in case.flooded if name not in case.breached]
    return (f"The water goes on into {', '.join(reached)}.",) if reached else ()


def permeability_note(ship: Ship, case: DamageCase) -> str:
    """The figures that the rule puts in place of the spaces' own."""
    own = own_permeabilities(ship)
    changed = [f"{name} {value:.2f}" for name, value in case.permeabilities.items() if value != own[name]]
    more = f" and {len(changed) - LINES} more" if len(changed) > LINES else ""
    return f"Permeability by the rule: {', '.join(changed[:LINES])}{more}."


def _lines(checks: Sequence[Check]) -> list[str]:
    lines = []
    for check in checks[:LINES]:
        actual, required = (figure(v, check.unit, DECIMALS.get(check.unit, 3)) for v in (check.actual, check.required))
        sign = "≥" if check.limit == "min" else "≤"
        lines.append(f"{'✓' if check.passed else '✗'} {check.name} {actual}, needs {sign} {required}")
    return lines
