"""Why a requirement was not met, and what the reader of a design should know."""

import math
from collections.abc import Mapping
from dataclasses import replace

from hullkit.concept.weights.estimates import Lightship, lightship
from hullkit.core.checks import Check, Checks
from hullkit.model.ship import Ship
from hullkit.stability.equilibrium import equilibrium
from hullkit.structure.steel.mass import steel_mass
from hullkit.study.designing import assessment
from hullkit.study.designing.balance import AGREEMENT
from hullkit.study.designing.dimensions import length_for_speed, most_for_speed
from hullkit.study.designing.loadings import propeller_tip
from hullkit.study.designing.requirements import Requirements
from hullkit_geometry.errors import HullkitError

CAPACITIES = ("Deadweight", "Container slots", "Hold volume")
LEFT_OUT = {
    "container": "Torsion, stack weights and lashings are not checked.",
    "tanker": "The outflow of MARPOL I/23 and part cargoes are not checked.",
    "bulk_carrier": "Grain, ore in alternate holds and the flooded holds of SOLAS XII are not checked.",
    "inland": "The speed is for deep water. ES-TRIN and ADN are not checked.",
}


def undrawn(needs: Requirements, obstacle: str) -> str:
    if length_for_speed(needs) > min(most_for_speed(needs), needs.max_length or needs.max_loa or math.inf):
        obstacle = f"That speed needs a length of {length_for_speed(needs):.0f} m with these lines. {obstacle}"
    return f"No {needs.kind.label} could be drawn for {needs.speed:g} knots{_within(needs)}. {obstacle}"


def unmet(needs: Requirements, ship: Ship, topics: Mapping[str, Checks], obstacle: str) -> tuple[str, ...]:
    found = [
        f"{check.name} is {_figure(check.actual, check.unit)}, and must be at "
        f"{'least' if check.limit == 'min' else 'most'} {_figure(check.required, check.unit)}. "
        + _cause(needs, ship, check)
        for checks in topics.values()
        for check in checks.failures
    ]
    return (*found, *([f"The search ended early. {obstacle}"] if found and obstacle else []))


def remarks(needs: Requirements, ship: Ship, estimate: Lightship) -> tuple[float | None, list[str]]:
    """The steel by the midship section, and notes on the design."""
    steel, notes = None, []
    try:
        steel = steel_mass(ship).mass
    except HullkitError as error:
        notes.append(str(error))
    if steel and estimate.method != "midship_section":
        notes.append(
            f"The steel is {estimate.steel:,.0f} t by {estimate.method}, which governs. Built up from the midship "
            f"section it is {steel:,.0f} t ({steel / estimate.steel - 1:+.0%}), which would "
            f"{'take' if steel > estimate.steel else 'add'} {abs(steel - estimate.steel):,.0f} t of deadweight."
        )
    elif steel:
        other = lightship(replace(ship, weights=ship.weights.model_copy(update={"method": None})))
        notes.append(
            f"The steel is {estimate.steel:,.0f} t built up from the midship section, which governs. By "
            f"{other.method} it is {other.steel:,.0f} t ({other.steel / estimate.steel - 1:+.0%})."
        )
    floats = assessment.displacement(needs, ship)
    spare = floats - assessment.light_mass(ship) - needs.least_deadweight
    if spare > AGREEMENT * floats:
        notes.append(f"The ship is not sized by its weight, and carries {spare:,.0f} t more than was asked.")
    for name, loading in ship.loadings.items():
        if (boxes := loading.containers) and name.endswith("departure"):
            notes.append(f"The loading {name!r} has {boxes.teu:,} TEU of {boxes.mass_per_teu:g} t on board.")
    aft, tip = min(equilibrium(ship, loading).draft_aft for loading in ship.loadings.values()), propeller_tip(ship)
    if aft < tip:
        notes.append(f"In ballast the propeller's tip is {tip - aft:.2f} m out of the water.")
    return steel, [*notes, LEFT_OUT[needs.type]]


def _cause(needs: Requirements, ship: Ship, check: Check) -> str:
    hull = ship.hull
    if check.name in CAPACITIES:
        return (
            f"No larger {needs.kind.label} in sound proportions was found{_within(needs)}: this one has L/B "
            f"{hull.lpp / hull.beam:.1f} and B/T {hull.beam / (hull.draft or 1):.1f}. Ease a limit, or ask for less."
        )
    if check.name == "Froude number":
        return (
            f"A speed of {needs.speed:g} knots needs a length of {length_for_speed(needs):.0f} m with these lines, "
            f"and the cargo and limits give {hull.lpp:.0f} m. Lower the speed."
        )
    if check.name in ("Ballast at departure", "Mass of a box at departure"):
        return f"The widest ship found{_within(needs)} is too tender for boxes of that mass."
    if check.name == "Wave resistance":
        return "The power of this hull cannot be predicted at this speed. Lower the speed, or allow more draught."
    if check.name == "Speed":
        return f"The engine of {ship.weights.power:,.0f} kW is too small. Raise power under [weights], or leave it out."
    if check.name == "Blade area ratio":
        return "No propeller that fits the draught can absorb the power. Lower the speed, or allow more draught."
    return f"No change that was tried{_within(needs)} cured it." + (f" ({check.note})" if check.note else "")


def _within(needs: Requirements) -> str:
    limits = ", ".join(f"{name} = {value:g}" for name, value in needs.limits.items())
    return f" with {limits}" if limits else ""


def _figure(value: float, unit: str) -> str:
    return f"{value:,.0f} {unit}".strip() if abs(value) >= 1000 else f"{value:.4g} {unit}".strip()
