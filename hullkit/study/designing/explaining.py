"""Why a requirement was not met, and what the reader of a design should know."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

from hullkit.concept.weights.estimates import Lightship, lightship
from hullkit.core.checks import Check, Checks
from hullkit.measures.deadweight import lightship_mass
from hullkit.model.ship import Ship
from hullkit.powering.propeller_position import propeller_tip_height
from hullkit.stability.equilibrium import equilibrium
from hullkit.structure.steel.mass import steel_mass
from hullkit.study.designing import assessment
from hullkit.study.designing.balance import AGREEMENT
from hullkit.study.designing.dimensions import length_for_speed, most_for_speed
from hullkit.study.designing.loadings import DEPARTURE, SCANTLING_DEPARTURE
from hullkit.study.designing.requirements import Requirements
from hullkit_geometry.errors import HullkitError

NOT_BUILT_IN = {
    "container": "Torsion, stack weights and lashings are not built in.",
    "tanker": "The outflow of MARPOL I/23 and part cargoes are not built in.",
    "bulk_carrier": "Grain, ore in alternate holds and the flooded holds of SOLAS XII are not built in.",
    "inland": "ES-TRIN and ADN are not built in.",
}


def why_no_ship(needs: Requirements, obstacle: str) -> str:
    if length_for_speed(needs) > min(most_for_speed(needs), needs.max_length or needs.max_loa or math.inf):
        obstacle = f"That speed needs a length of {length_for_speed(needs):.0f} m with these lines. {obstacle}"
    return f"No {needs.kind.label} could be drawn for {needs.speed:g} knots{_within(needs)}. {obstacle}"


def why_unmet(needs: Requirements, ship: Ship, topics: Mapping[str, Checks], obstacle: str) -> tuple[str, ...]:
    found = [
        f"{check.name} is {_figure(check.actual, check.unit)}, and must be at "
        f"{'least' if check.limit == 'min' else 'most'} {_figure(check.required, check.unit)}. "
        + _cause(needs, ship, check)
        for checks in topics.values()
        for check in checks.failed_checks
    ]
    return (*found, *([f"The search ended early. {obstacle}"] if found and obstacle else []))


def remarks(needs: Requirements, ship: Ship, estimate: Lightship) -> tuple[float | None, list[str]]:
    """The steel by the midship section, and notes on the design."""
    steel = None
    notes = []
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
    spare = floats - lightship_mass(ship) - needs.least_deadweight
    if spare > AGREEMENT * floats:
        notes.append(f"The ship is not sized by its weight, and carries {spare:,.0f} t more than was asked.")
    for name, loading in ship.loadings.items():
        if (boxes := loading.containers) and name in (DEPARTURE, SCANTLING_DEPARTURE):
            notes.append(f"The loading {name!r} has {boxes.teu:,} TEU of {boxes.mass_per_teu:g} t on board.")
    aft = min(equilibrium(ship, loading).draft_aft for loading in ship.loadings.values())
    tip = propeller_tip_height(ship.propulsion)
    if tip is not None and aft < tip:
        notes.append(f"In ballast the propeller's tip is {tip - aft:.2f} m out of the water.")
    if needs.traits.is_inland:
        notes.append("The speed is for deep water.")
    return steel, notes


def _cause(needs: Requirements, ship: Ship, check: Check) -> str:
    if check.id in CAUSES:
        return CAUSES[check.id](needs, ship)
    return f"No change that was tried{_within(needs)} cured it." + (f" ({check.note})" if check.note else "")


def _too_small(needs: Requirements, ship: Ship) -> str:
    hull = ship.hull
    return (
        f"No larger {needs.kind.label} in sound proportions was found{_within(needs)}: this one has L/B "
        f"{hull.lpp / hull.beam:.1f} and B/T {hull.beam / (hull.draft or 1):.1f}. Ease a limit, or ask for less."
    )


def _too_short(needs: Requirements, ship: Ship) -> str:
    return (
        f"A speed of {needs.speed:g} knots needs a length of {length_for_speed(needs):.0f} m with these lines, "
        f"and the cargo and limits give {ship.hull.lpp:.0f} m. Lower the speed."
    )


def _too_tender(needs: Requirements, ship: Ship) -> str:
    return f"The widest ship found{_within(needs)} is too tender for boxes of that mass."


def _beyond_the_method(needs: Requirements, ship: Ship) -> str:
    return "The power of this hull cannot be predicted at this speed. Lower the speed, or allow more draught."


def _underpowered(needs: Requirements, ship: Ship) -> str:
    return f"The engine of {ship.weights.power:,.0f} kW is too small. Raise power under [weights], or leave it out."


def _cavitating(needs: Requirements, ship: Ship) -> str:
    return "No propeller that fits the draught can absorb the power. Lower the speed, or allow more draught."


# By the id of the check that fails.
CAUSES: dict[str, Callable[[Requirements, Ship], str]] = {
    "design.deadweight": _too_small,
    "design.container_slots": _too_small,
    "design.hold_volume": _too_small,
    "design.froude_number": _too_short,
    "design.ballast": _too_tender,
    "design.mass_per_teu": _too_tender,
    "design.wave_resistance": _beyond_the_method,
    "design.speed": _underpowered,
    "powering.blade_area": _cavitating,
}


def _within(needs: Requirements) -> str:
    limits = ", ".join(f"{name} = {value:g}" for name, value in needs.limits.items())
    return f" with {limits}" if limits else ""


def _figure(value: float, unit: str) -> str:
    return f"{value:,.0f} {unit}".strip() if abs(value) >= 1000 else f"{value:.4g} {unit}".strip()
